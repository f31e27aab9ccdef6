/** Flink checks a table's whole schema after each change. This checks the parts that a change can have upset. */
import { type RefusalRule, attempt, refuse, refuseWith } from '../../base/refusal.ts';
import { type Span, locate } from '../../base/source.ts';
import { code } from '../../base/words.ts';
import { columnNamed, nonPhysicalColumns } from '../../catalog/columns.ts';
import { type DataType, sameType, spellType } from '../../catalog/data-types.ts';
import {
  type Bindings,
  type Column,
  type StoredExpression,
  type TableShape,
  type Watermark,
  shapeOf,
} from '../../catalog/objects.ts';
import { type Row, analyzeTableExpression, rowOfFields } from '../../query/index.ts';
import type { Expression, Identifier, KeyDefinition, WatermarkDefinition } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { isUnsettled, mayHave, suggestColumn } from './columns.ts';

/** What the statement wrote, so that a refusal can point at it. */
export interface Written {
  /** Takes the blame for a part of the table that the statement did not write. */
  readonly span: Span;
  /** The names of the columns that were there before and have changed or gone. */
  readonly changed?: ReadonlySet<string>;
  readonly key?: KeyDefinition;
  readonly watermark?: WatermarkDefinition;
  readonly partitionKeys?: readonly Identifier[];
  readonly bucketKeys?: readonly Identifier[];
}

/** Derives the types of computed columns, and refuses a shape that Flink would. */
export function settle(draft: Draft, shape: TableShape, written: Written): TableShape {
  const settled = shapeOf(shape);
  const changed = written.changed ? new Set(written.changed) : new Set<string>();
  const others = nonPhysicalColumns(shape.columns);
  if (others.length > 1) checkMetadataKeys(others, written.span);
  if (others.some((column) => column.kind === 'computed' && isStale(column.expression, changed))) {
    settled.columns = settleComputedColumns(draft, shape, changed, written.span);
  }
  const { watermark, primaryKey, partitionKeys, distribution } = shape;
  if (watermark && (isStale(watermark.expression, changed) || changed.has(watermark.column))) {
    settled.watermark = settleWatermark(draft, settled, watermark, written);
  }

  if (primaryKey) checkPrimaryKey(settled, primaryKey.columns, written);
  if (partitionKeys.length > 0) {
    checkPhysical(settled, 'invalid-partition', 'partition key', partitionKeys, written.partitionKeys, written.span);
  }
  // Flink does not look at the bucket keys of a materialized table.
  if (distribution && !('query' in shape)) {
    checkPhysical(
      settled,
      'invalid-distribution',
      'bucket key',
      distribution.columns,
      written.bucketKeys,
      written.span,
    );
  }
  return 'query' in shape ? { ...shape, ...settled } : settled;
}

function checkMetadataKeys(columns: readonly Column[], span: Span): void {
  const readers = new Map<string, string>();
  for (const column of columns) {
    if (column.kind !== 'metadata') continue;
    const key = column.from ?? column.name;
    const other = readers.get(key);
    if (other !== undefined) {
      refuse('duplicate-column', span, `${code(other)} and ${code(column.name)} both read the metadata '${key}'`, {
        help: `make one a computed column: ${code(column.name)} AS ${code(other)}`,
      });
    }
    readers.set(key, column.name);
  }
}

function isStale(expression: StoredExpression, changed: ReadonlySet<string>): boolean {
  return isUnsettled(expression) || (changed.size > 0 && expression.columns.some((name) => changed.has(name)));
}

function settleComputedColumns(draft: Draft, shape: TableShape, changed: Set<string>, span: Span): readonly Column[] {
  const { columns, incomplete } = shape;
  const input = rowOfFields(
    columns.filter((column) => column.kind !== 'computed'),
    incomplete,
  );
  const settled = columns.slice();
  const retyped: string[] = [];
  for (let index = 0; index < columns.length; index++) {
    const column = columns[index];
    if (column?.kind !== 'computed' || !isStale(column.expression, changed)) continue;
    const { kind, id, declaredAt, name, comment } = column;
    const owner = `computed column ${code(name)}`;
    const { type, expression } = settleExpression(draft, column.expression, input, owner, span, columns);
    if (!isUnsettled(column.expression) && sameType(type, column.type)) continue;
    settled[index] = { kind, id, declaredAt, name, type, comment, expression };
    retyped.push(name);
  }
  for (const name of retyped) changed.add(name);
  return settled;
}

function settleExpression(
  draft: Draft,
  stored: StoredExpression,
  input: Row,
  owner: string,
  span: Span,
  all: readonly Column[],
): { type: DataType; expression: StoredExpression } {
  const { value, refusal } = attempt(() => analyzeTableExpression(stored.tree, input, draft.state));
  if (value) {
    if (!isUnsettled(stored)) return { type: value.type, expression: stored };
    draft.doubts.push(...value.doubts);
    return {
      type: value.type,
      expression: {
        tree: stored.tree,
        source: stored.source,
        bindings: keptOf(value.bindings),
        columns: value.columns,
      },
    };
  }
  if (!isUnsettled(stored)) {
    refuse('column-in-use', span, `${owner} would no longer be valid: ${refusal.message}`, {
      related: [{ location: locate(stored.source, refusal.span), message: 'it is used here' }],
      help: 'change both in one statement, or drop the one that depends on the other first',
    });
  }
  const word = stored.source.text.slice(refusal.span.start, refusal.span.end).replaceAll('`', '');
  if (refusal.rule === 'unknown-column' && all.some(({ kind, name }) => kind === 'computed' && name === word)) {
    refuse('unknown-column', refusal.span, `a computed column cannot read the computed column ${code(word)}`, {
      help: 'repeat its expression here',
    });
  }
  refuseWith(refusal);
}

const NOTHING_BOUND: Bindings = { objects: new Map(), stars: new Map() };

/** Few expressions call a catalog's function, and a long history holds thousands of them. */
function keptOf({ objects, stars }: Bindings): Bindings {
  return objects.size + stars.size === 0 ? NOTHING_BOUND : { objects, stars };
}

function settleWatermark(draft: Draft, shape: TableShape, watermark: Watermark, written: Written): Watermark {
  const columnSpan = written.watermark?.column ?? written.span;
  const column = columnNamed(shape.columns, watermark.column);
  if (!column && !mayHave(shape, watermark.column)) {
    refuse(
      'invalid-watermark',
      columnSpan,
      `the watermark is on ${code(watermark.column)}, which is no column of the table`,
      { help: suggestColumn(shape, watermark.column) },
    );
  }
  if (column) checkTimeColumn(column, columnSpan);

  const input = rowOfFields(shape.columns, shape.incomplete);
  const { type, expression } = settleExpression(draft, watermark.expression, input, 'the watermark', written.span, []);
  if (!isSourceWatermark(expression.tree))
    checkWatermarkType(type, column, written.watermark?.expression ?? written.span);
  return expression === watermark.expression ? watermark : { column: watermark.column, expression };
}

function canBeTime(type: DataType): boolean {
  return (
    type.kind === 'UNKNOWN' || ((type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ') && type.precision <= 3)
  );
}

function checkTimeColumn({ name, type }: Column, span: Span): void {
  if (!canBeTime(type)) {
    const isTimestamp = type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ';
    refuse(
      'invalid-watermark',
      span,
      `a watermark needs TIMESTAMP or TIMESTAMP_LTZ with a precision up to 3, and ${code(name)} is ${spellType(type)}`,
      {
        help: isTimestamp
          ? `declare it as ${type.kind}(3)`
          : 'add a computed column that converts it, with TO_TIMESTAMP or TO_TIMESTAMP_LTZ, and put the watermark on that',
      },
    );
  }
  if ('timeAttribute' in type && type.timeAttribute === 'PROCTIME') {
    refuse('invalid-watermark', span, `${code(name)} is processing time, which takes no watermark`);
  }
}

function checkWatermarkType(type: DataType, column: Column | undefined, span: Span): void {
  const wanted = column?.type.kind === 'UNKNOWN' ? undefined : column?.type.kind;
  if (canBeTime(type) && (type.kind === 'UNKNOWN' || type.kind === (wanted ?? type.kind))) return;
  const expected = wanted ?? 'TIMESTAMP or TIMESTAMP_LTZ';
  refuse(
    'invalid-watermark',
    span,
    `the watermark's expression must give ${expected} with a precision up to 3, not ${spellType(type)}`,
  );
}

/** SOURCE_WATERMARK() takes whatever type the column has. */
function isSourceWatermark(tree: Expression): boolean {
  return tree.kind === 'call' && tree.name.parts.at(-1)?.text.toUpperCase() === 'SOURCE_WATERMARK';
}

function checkPrimaryKey(shape: TableShape, names: readonly string[], { key, span }: Written): void {
  const columns = checkPhysical(shape, 'invalid-primary-key', 'key column', names, key?.columns, span);
  names.forEach((name, index) => {
    const at = key?.columns[index] ?? span;
    if (names.indexOf(name) < index) refuse('invalid-primary-key', at, `the primary key names ${code(name)} twice`);
    const type = columns[index]?.type;
    if (type?.nullable && type.kind !== 'UNKNOWN') {
      refuse('invalid-primary-key', at, `key column ${code(name)} is nullable`, {
        help: 'Flink makes a key column NOT NULL only where the same statement declares it',
      });
    }
  });
}

function checkPhysical(
  shape: TableShape,
  rule: RefusalRule,
  role: string,
  names: readonly string[],
  written: readonly Identifier[] | undefined,
  span: Span,
): (Column | undefined)[] {
  return names.map((name, index) => {
    const column = columnNamed(shape.columns, name);
    const at = written?.[index] ?? span;
    if (!column && !mayHave(shape, name))
      refuse(rule, at, `${role} ${code(name)} is no column of the table`, { help: suggestColumn(shape, name) });
    if (column && column.kind !== 'physical')
      refuse(rule, at, `${role} ${code(name)} must be a physical column, not a ${column.kind} one`);
    return column;
  });
}

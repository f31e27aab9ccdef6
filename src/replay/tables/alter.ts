/** The ALTERs of columns, keys, watermarks and distribution, which tables and materialized tables share. */
import { type RefusalRule, refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import { code } from '../../base/words.ts';
import { catalogTypeOf } from '../../catalog/catalog-types.ts';
import { columnNamed, withColumnAt } from '../../catalog/columns.ts';
import { withNullability } from '../../catalog/data-types.ts';
import { displayName } from '../../catalog/names.ts';
import {
  type Column,
  type MaterializedTable,
  type StoredQuery,
  type Table,
  type TableShape,
  keyOf,
  shapeOf,
  tableOf,
} from '../../catalog/objects.ts';
import { catalogOf } from '../../catalog/schema.ts';
import type { ColumnDefinition, Name, SchemaAction } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { hasQuirk } from '../features.ts';
import { renameInOptions } from '../options.ts';
import { whereCreated } from '../targets.ts';
import { checkNotInUse } from './column-uses.ts';
import { checkDistinctNames, defineColumn, requireColumn, topLevelName } from './columns.ts';
import { isInKey, sortElements, toDistribution, toPrimaryKey, toWatermark } from './elements.ts';
import { settle } from './settle.ts';

type AnyTable = Table | MaterializedTable;

/** A table's new shape, and the columns that the statement names: without `from` added, without `to` dropped. */
export interface Reshape {
  readonly shape: TableShape & { readonly query?: StoredQuery };
  readonly columns: readonly { readonly from?: Column; readonly to?: string; readonly span: Span }[];
}

export function recordReshape(draft: Draft, before: AnyTable, { shape, columns }: Reshape, span: Span): void {
  const after = before.kind === 'table' ? tableOf(before, shape) : { ...before, ...shape };
  draft.alter(before, after, span);
  for (const { from, to: name, span } of columns) {
    const to = name === undefined ? undefined : columnNamed(after.columns, name);
    const kind = from?.name === name ? 'modify-column' : 'rename-column';
    if (from && to) draft.changes.push({ kind, from, to, before, after, span });
    else if (from) draft.changes.push({ kind: 'drop-column', column: from, before, after, span });
    else if (to) draft.changes.push({ kind: 'add-column', column: to, before, after, span });
  }
}

const PARTS = {
  primaryKey: { rule: 'invalid-primary-key', noun: 'primary key' },
  watermark: { rule: 'invalid-watermark', noun: 'watermark' },
  distribution: { rule: 'invalid-distribution', noun: 'distribution' },
} as const satisfies Record<string, { rule: RefusalRule; noun: string }>;

/** ADD needs the part absent; MODIFY and DROP need it there. */
function checkPart(table: AnyTable, part: keyof typeof PARTS, verb: 'add' | 'modify' | 'drop', span: Span): void {
  const { rule, noun } = PARTS[part];
  const [shown, about] = [code(displayName(table.name)), [keyOf(table)]];
  if (verb === 'add' && table[part])
    refuse(rule, span, `${shown} already has a ${noun}`, { help: 'write MODIFY instead of ADD', about });
  if (verb === 'add' || table[part] || table.incomplete) return;
  refuse(rule, span, `${shown} has no ${noun} to ${verb}`, {
    help: verb === 'modify' ? 'write ADD instead of MODIFY' : undefined,
    about,
  });
}

/** Flink builds the table anew around its new columns, and this is what it takes along. */
function rebuilt(draft: Draft, table: AnyTable, columns = table.columns): ReturnType<typeof shapeOf> {
  const shape = table.kind === 'table' ? shapeOf(table) : { ...shapeOf(table), query: table.query };
  shape.columns = columns;
  if (shape.distribution && hasQuirk(draft.version, 'alterLosesDistribution')) shape.distribution = undefined;
  return shape;
}

function dropPart(draft: Draft, table: AnyTable, part: keyof typeof PARTS, span: Span): Reshape {
  checkPart(table, part, 'drop', span);
  return { shape: { ...rebuilt(draft, table), [part]: undefined }, columns: [] };
}

export function alterShape(draft: Draft, table: AnyTable, action: SchemaAction): Reshape {
  switch (action.kind) {
    case 'add':
    case 'modify':
      return addOrModify(draft, table, action);
    case 'add-distribution':
    case 'modify-distribution':
      return addOrModify(draft, table, {
        ...action,
        kind: action.kind === 'add-distribution' ? 'add' : 'modify',
        elements: [],
      });
    case 'drop-columns':
      return dropColumns(draft, table, action.columns);
    case 'drop-constraint':
      if (table.primaryKey && table.primaryKey.name !== action.name.text) {
        refuse(
          'invalid-primary-key',
          action.name,
          `the primary key is named ${code(table.primaryKey.name)}, not ${code(action.name.text)}`,
          { help: 'write DROP PRIMARY KEY' },
        );
      }
      return dropPart(draft, table, 'primaryKey', action);
    case 'drop-primary-key':
      return dropPart(draft, table, 'primaryKey', action);
    case 'drop-watermark':
      return dropPart(draft, table, 'watermark', action);
    case 'drop-distribution':
      return dropPart(draft, table, 'distribution', action);
  }
}

function addOrModify(draft: Draft, table: AnyTable, action: Extract<SchemaAction, { elements: unknown }>): Reshape {
  const { kind: verb, distribution } = action;
  const elements = sortElements(action.elements);
  const { key, watermark } = elements;
  let { columns } = table;
  for (const definition of elements.columns) topLevelName(definition.name);
  checkDistinctNames(draft, elements.columns);
  const named = elements.columns.map((definition) => {
    const column = defineColumn(draft, definition, isInKey(elements, definition));
    const placed = placeColumn(table, columns, verb, definition, column);
    ({ columns } = placed);
    return { from: placed.replaced, to: topLevelName(definition.name).text, span: definition };
  });
  if (watermark) checkPart(table, 'watermark', verb, watermark);
  if (key) checkPart(table, 'primaryKey', verb, key);
  if (distribution) checkPart(table, 'distribution', verb, distribution);

  const shape = rebuilt(draft, table, columns);
  if (key) shape.primaryKey = toPrimaryKey(key);
  const changed = new Set<string>();
  for (const { from } of named) if (from) changed.add(from.name);
  shape.primaryKey?.columns.forEach((name) => {
    const column = columnNamed(shape.columns, name);
    if (column?.kind !== 'physical' || !column.type.nullable) return;
    const required = { ...column, type: withNullability(column.type, false) };
    shape.columns = shape.columns.with(shape.columns.indexOf(column), required);
    changed.add(name);
  });
  if (watermark) shape.watermark = toWatermark(draft, watermark);
  if (distribution) shape.distribution = toDistribution(distribution);
  const blamed = named.length === 1 && named[0] ? named[0].span : action;
  return {
    shape: settle(draft, shape, { span: blamed, changed, key, watermark, bucketKeys: distribution?.columns }),
    columns: named,
  };
}

function placeColumn(
  table: AnyTable,
  columns: readonly Column[],
  verb: 'add' | 'modify',
  definition: ColumnDefinition,
  column: Column,
): { columns: readonly Column[]; replaced: Column | undefined } {
  const name = topLevelName(definition.name);
  const current = { columns, incomplete: table.incomplete };
  const old = verb === 'modify' ? requireColumn(current, name, table.name) : checkFree(table, name.text, name);
  const { position } = definition;
  const neighbour = position?.after && requireColumn(current, topLevelName(position.after), table.name);

  const oldIndex = old ? columns.indexOf(old) : columns.length;
  const others = old ? columns.toSpliced(oldIndex, 1) : columns;
  // A column that is put after itself ends up first, as it does in Flink.
  const index = !position ? oldIndex : neighbour ? others.indexOf(neighbour) + 1 : 0;
  const placed = old ? { ...column, id: old.id, comment: column.comment ?? old.comment } : column;
  return { columns: withColumnAt(others, index, placed), replaced: old };
}

function checkFree(table: AnyTable, name: string, span: Span): undefined {
  const existing = columnNamed(table.columns, name);
  if (!existing) return undefined;
  refuse('duplicate-column', span, `${code(displayName(table.name))} already has a column ${code(name)}`, {
    related: whereCreated(existing),
    about: [keyOf(table)],
  });
}

function dropColumns(draft: Draft, table: AnyTable, written: readonly Name[]): Reshape {
  const names = written.map(topLevelName);
  const dropped = new Set<string>();
  for (const name of names) {
    if (dropped.has(name.text)) refuse('duplicate-column', name, `column ${code(name.text)} is named twice`);
    dropped.add(name.text);
  }
  const remaining = table.columns.filter((column) => !dropped.has(column.name));
  const columns = names.map((name) => {
    const from = requireColumn(table, name, table.name);
    checkNotInUse(table, name, 'drop', remaining);
    return { from, span: name };
  });
  return { shape: rebuilt(draft, table, remaining), columns };
}

export function renameColumn(draft: Draft, table: Table, action: Span & { from: Name; to: Name }): Reshape {
  const oldName = topLevelName(action.from);
  const newName = topLevelName(action.to);
  const from = requireColumn(table, oldName, table.name);
  checkNotInUse(table, oldName, 'rename');
  checkFree(table, newName.text, newName);
  if (!from) return { shape: table, columns: [] };

  const shape = rebuilt(draft, table, table.columns.with(table.columns.indexOf(from), { ...from, name: newName.text }));
  const key = table.primaryKey;
  if (key?.columns.includes(from.name)) {
    shape.primaryKey = { ...key, columns: key.columns.map((name) => (name === from.name ? newName.text : name)) };
  }
  const catalog = catalogOf(table.name, draft.state.schema);
  if (catalog && catalogTypeOf(catalog).optionsFollowRename) {
    shape.options = renameInOptions(table.options, from.name, newName.text);
  }
  const span = { start: oldName.start, end: newName.end };
  return { shape: settle(draft, shape, { span: newName }), columns: [{ from, to: newName.text, span }] };
}

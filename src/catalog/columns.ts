import type { DataType, Field } from './data-types.ts';
import type { Column, ComputedColumn, MetadataColumn, Relation } from './objects.ts';

type NonPhysicalColumn = ComputedColumn | MetadataColumn;

/** The columns as a query sees them: the watermark's column is a time attribute. */
export function fieldsOf(relation: Relation): Field[] {
  return relation.columns.map((column) => ({ name: column.name, type: typeInQueries(column, relation) }));
}

export function typeInQueries({ name, type }: Column, relation: Relation): DataType {
  if (type.kind !== 'TIMESTAMP' && type.kind !== 'TIMESTAMP_LTZ') return type;
  if (relation.kind === 'view' || relation.watermark?.column !== name) return type;
  return { kind: type.kind, precision: type.precision, nullable: type.nullable, timeAttribute: 'ROWTIME' };
}

/** Up to this width, a scan of the columns costs less than remembering anything about them. */
const NARROW = 100;

/** What spares an ALTER of a wide table its scans. */
interface Summary {
  readonly nonPhysical: readonly NonPhysicalColumn[];
  /** Those of the list, and maybe more: the lists that grow out of one another share one set. */
  names?: Set<string>;
  /** How many columns in a row have been added to make this list. */
  readonly additions: number;
}

const summaries = new WeakMap<readonly Column[], Summary>();

export function columnNamed(columns: readonly Column[], name: string): Column | undefined {
  if (columns.length > NARROW) {
    if (summaries.get(columns)?.names?.has(name) === false) return undefined;
    if (columns.at(-1)?.name === name) return columns.at(-1);
  }
  for (let index = 0; index < columns.length; index++) if (columns[index]?.name === name) return columns[index];
  return undefined;
}

/** The computed and metadata columns. */
export function nonPhysicalColumns(columns: readonly Column[]): readonly NonPhysicalColumn[] {
  return columns.length > NARROW ? summaryOf(columns).nonPhysical : findNonPhysical(columns);
}

export function withColumnAt(columns: readonly Column[], index: number, column: Column): readonly Column[] {
  const longer = columns.toSpliced(index, 0, column);
  if (columns.length <= NARROW) return longer;
  const summary = summaryOf(columns);
  // The set costs several scans to make, so it waits for a run of additions.
  if (summary.additions > 8) summary.names ??= new Set(columns.map(({ name }) => name));
  summaries.set(longer, {
    nonPhysical: column.kind === 'physical' ? summary.nonPhysical : findNonPhysical(longer),
    names: summary.names?.add(column.name),
    additions: summary.additions + 1,
  });
  return longer;
}

function summaryOf(columns: readonly Column[]): Summary {
  let summary = summaries.get(columns);
  if (!summary) summaries.set(columns, (summary = { nonPhysical: findNonPhysical(columns), additions: 0 }));
  return summary;
}

function findNonPhysical(columns: readonly Column[]): NonPhysicalColumn[] {
  const found: NonPhysicalColumn[] = [];
  for (let index = 0; index < columns.length; index++) {
    const column = columns[index] as Column;
    if (column.kind !== 'physical') found.push(column);
  }
  return found;
}

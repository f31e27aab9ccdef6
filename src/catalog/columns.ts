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

// An ALTER of a table with thousands of columns spends its time in the two loops below, so they call nothing.

export function columnNamed(columns: readonly Column[], name: string): Column | undefined {
  for (let index = 0; index < columns.length; index++) if (columns[index]?.name === name) return columns[index];
  return undefined;
}

let latest: { readonly all: readonly Column[]; readonly some: readonly NonPhysicalColumn[] } | undefined;

/** The computed and metadata columns. Each check of a new list of columns asks for them in turn. */
export function nonPhysicalColumns(columns: readonly Column[]): readonly NonPhysicalColumn[] {
  if (latest?.all !== columns) {
    const some: NonPhysicalColumn[] = [];
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index] as Column;
      if (column.kind !== 'physical') some.push(column);
    }
    latest = { all: columns, some };
  }
  return latest.some;
}

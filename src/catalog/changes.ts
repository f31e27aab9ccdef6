import type { Span } from '../base/source.ts';
import type { Column, MaterializedTable, SchemaObject, Table } from './objects.ts';

/** One thing that a statement did. The span is the part of the statement that did it. */
export type Change = { readonly span: Span } & (
  | { readonly kind: 'create'; readonly object: SchemaObject }
  /** `implied`: it went with its database or catalog, or was replaced by REPLACE TABLE. */
  | { readonly kind: 'drop'; readonly object: SchemaObject; readonly implied?: 'cascade' | 'catalog' | 'replace' }
  | { readonly kind: 'rename'; readonly before: SchemaObject; readonly after: SchemaObject }
  /** Every ALTER that keeps the name gives one of these, followed by a change for each column that it touched. */
  | { readonly kind: 'alter'; readonly before: SchemaObject; readonly after: SchemaObject }
  | ({ readonly kind: 'add-column' | 'drop-column'; readonly column: Column } & InTable)
  /** `modify-column` also stands for a column that only moved. */
  | ({ readonly kind: 'rename-column' | 'modify-column'; readonly from: Column; readonly to: Column } & InTable)
  | { readonly kind: 'truncate'; readonly table: Table }
  /** IF NOT EXISTS kept `existing`; `wanted` is what the statement describes. */
  | { readonly kind: 'skip-create'; readonly existing: SchemaObject; readonly wanted: SchemaObject }
);

/** The table before and after the whole statement. */
interface InTable {
  readonly before: Table | MaterializedTable;
  readonly after: Table | MaterializedTable;
}

/** What the change is about, as it was before. */
export function subjectOf(change: Change): SchemaObject {
  if ('before' in change) return change.before;
  if ('object' in change) return change.object;
  return change.kind === 'truncate' ? change.table : change.existing;
}

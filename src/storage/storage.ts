import { catalogTypeName, catalogTypeOf } from '../catalog/catalog-types.ts';
import { columnNamed } from '../catalog/columns.ts';
import type { Catalog, Column, MaterializedTable, SchemaObject, Table } from '../catalog/objects.ts';
import { type Schema, catalogOf } from '../catalog/schema.ts';
import type { Connector } from './connectors/connector.ts';
import { connectorOf } from './connectors/index.ts';
import { keyColumnsOf } from './connectors/kafka.ts';
import { type Format, formatAt, valueFormatKey } from './formats.ts';

/** Where a table's rows are. With neither field, flint does not know. */
export interface Storage {
  /** The kind of catalog that stores them itself, such as `Paimon`. */
  readonly owner?: string;
  readonly connector?: Connector;
}

/** These catalogs keep tables of any connector, and the rows only of those named here. */
const OWN_CONNECTORS = new Map<string, readonly (string | undefined)[]>([
  ['hive', ['hive']],
  ['paimon-generic', ['paimon', 'hive']],
  ['hudi', ['hudi', undefined]],
]);

const EXTERNAL_MARKS = ['EXTERNAL', 'hive.is-external', 'table.external'];

export function storageOf(table: Table | MaterializedTable, schema: Schema): Storage {
  const catalog = table.temporary ? undefined : catalogOf(table.name, schema);
  if (catalog && owns(catalog, table)) return { owner: catalogTypeOf(catalog).label };
  return { connector: connectorOf(table.options) };
}

function owns(catalog: Catalog, { options }: Table | MaterializedTable): boolean {
  if (!catalogTypeOf(catalog).ownsRows) return false;
  if (EXTERNAL_MARKS.some((key) => options.get(key)?.toLowerCase() === 'true')) return false;
  return OWN_CONNECTORS.get(catalogTypeName(catalog.options))?.includes(options.get('connector')) ?? true;
}

/** Whether dropping the object deletes rows, and not only a definition. */
export function deletesRows(object: SchemaObject, schema: Schema): boolean {
  return (object.kind === 'table' || object.kind === 'materialized-table') && !!storageOf(object, schema).owner;
}

/** The label of the catalog of this name, if every table in it holds rows that the catalog stores. */
export function ownerOfAll(name: SchemaObject['name'], schema: Schema): string | undefined {
  const catalog = catalogOf(name, schema);
  if (!catalog || OWN_CONNECTORS.has(catalogTypeName(catalog.options))) return undefined;
  const { ownsRows, label } = catalogTypeOf(catalog);
  return ownsRows ? label : undefined;
}

/** Whether both definitions stand for the same records. */
export function sameRows(a: Table, b: Table): boolean {
  if (a.options === b.options) return true;
  const keys = ['connector', ...(connectorOf(a.options)?.address ?? [])];
  const formatOf = ({ options }: Table): string | undefined => options.get(valueFormatKey(options));
  return keys.every((key) => a.options.get(key) === b.options.get(key)) && formatOf(a) === formatOf(b);
}

/** One part of a record, and the columns that it holds, in their order. */
export interface Encoding {
  readonly part: 'key' | 'value';
  readonly format: Format;
  readonly columns: readonly Column[];
}

export function encodingsOf(table: Table): Encoding[] {
  const { options, partitionKeys } = table;
  const keyNames = keyColumnsOf(table);
  const physical = table.columns.filter(({ kind }) => kind === 'physical');
  const encodings: Encoding[] = [];
  const value = formatAt(options, valueFormatKey(options));
  if (value) {
    const inKeyOnly = options.get('value.fields-include')?.toUpperCase() === 'EXCEPT_KEY' ? keyNames : [];
    const elsewhere = options.get('connector') === 'filesystem' ? inKeyOnly.concat(partitionKeys) : inKeyOnly;
    const columns = elsewhere.length === 0 ? physical : physical.filter(({ name }) => !elsewhere.includes(name));
    encodings.push({ part: 'value', format: value, columns });
  }
  const key = formatAt(options, 'key.format');
  if (key) {
    const columns = keyNames.map((name) => columnNamed(physical, name)).filter((column) => column !== undefined);
    encodings.push({ part: 'key', format: key, columns });
  }
  return encodings;
}

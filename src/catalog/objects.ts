import type { Location, SourceFile } from '../base/source.ts';
import type { Expression, FunctionLanguage, LikeOption, Name, ObjectKind, Query, Star } from '../syntax/tree/index.ts';
import type { DataType } from './data-types.ts';
import { type NameContext, type Namespace, type ObjectKey, type ObjectName, objectKey } from './names.ts';

export type SchemaObject = Catalog | Database | Relation | UserFunction | Model;

export type Relation = Table | View | MaterializedTable;

/** In the order written; a repeated key keeps its last value. */
export type Options = ReadonlyMap<string, string>;

interface Declared {
  /**
   * Survives renames and other ALTERs. It is made from the name of the declaring file and the place of the statement
   * in it, so two replays of one history agree on it.
   */
  readonly id: string;
  /** The name in the declaring statement. Absent for what Flink starts with or a catalog brings. */
  readonly declaredAt?: Location;
}

interface NamedObject extends Declared {
  readonly name: ObjectName;
  readonly temporary?: boolean;
  readonly comment?: string;
  /** A script made it with a function that flint does not know, so Flink may have refused it. */
  readonly doubted?: boolean;
}

export interface Catalog extends NamedObject {
  readonly kind: 'catalog';
  readonly options: Options;
  readonly defaultDatabase: string;
  /** It may hold objects that no file creates. */
  readonly open: boolean;
}

export interface Database extends NamedObject {
  readonly kind: 'database';
  readonly options: Options;
}

interface ColumnBase extends Declared {
  readonly name: string;
  /** A column of the primary key is NOT NULL. A table's column has no ROWTIME mark, which comes from its watermark. */
  readonly type: DataType;
  readonly comment?: string;
}

export interface PhysicalColumn extends ColumnBase {
  readonly kind: 'physical';
}

export interface MetadataColumn extends ColumnBase {
  readonly kind: 'metadata';
  readonly from?: string;
  readonly virtual: boolean;
}

export interface ComputedColumn extends ColumnBase {
  readonly kind: 'computed';
  readonly expression: StoredExpression;
}

export type Column = PhysicalColumn | MetadataColumn | ComputedColumn;

export interface PrimaryKey {
  readonly name: string;
  /** Whether Flink made the name up. */
  readonly generatedName: boolean;
  readonly columns: readonly string[];
}

export interface Watermark {
  readonly column: string;
  readonly expression: StoredExpression;
}

export interface Distribution {
  readonly algorithm?: 'HASH' | 'RANGE';
  readonly columns: readonly string[];
  readonly buckets?: number;
}

/** What tables and materialized tables share. */
export interface TableShape {
  readonly columns: readonly Column[];
  /** It was made from something unknown, and may have other columns than those listed. */
  readonly incomplete?: boolean;
  readonly primaryKey?: PrimaryKey;
  readonly watermark?: Watermark;
  readonly partitionKeys: readonly string[];
  readonly distribution?: Distribution;
  readonly options: Options;
}

export interface Table extends NamedObject, TableShape {
  readonly kind: 'table';
  /** Those added by ALTER TABLE ADD PARTITION, each as one comparable string. */
  readonly partitions?: ReadonlySet<string>;
  /** Kept only where columns or their types are unknown, as the one way to write the table down again. */
  readonly madeFrom?:
    { readonly query: StoredQuery } | { readonly like: ObjectName; readonly options: readonly LikeOption[] };
}

export interface MaterializedTable extends NamedObject, TableShape {
  readonly kind: 'materialized-table';
  readonly query: StoredQuery;
  readonly freshness?: { readonly value: string; readonly unit: string };
  readonly refreshMode?: 'FULL' | 'CONTINUOUS';
  readonly suspended?: boolean;
}

export interface View extends NamedObject {
  readonly kind: 'view';
  /** As they were when the view was defined: Flink casts to these types ever after. */
  readonly columns: readonly PhysicalColumn[];
  /** It selects `*` from something unknown, and may have other columns than those listed. */
  readonly incomplete?: boolean;
  /** Whether a column list after the view's name gave the names. */
  readonly namesColumns: boolean;
  readonly query: StoredQuery;
}

export interface UserFunction extends NamedObject {
  readonly kind: 'function';
  readonly className: string;
  readonly language: FunctionLanguage;
  readonly resources: readonly { readonly type: 'JAR' | 'ARTIFACT'; readonly uri: string }[];
  readonly options: Options;
}

export interface Model extends NamedObject {
  readonly kind: 'model';
  readonly input: readonly PhysicalColumn[];
  readonly output: readonly PhysicalColumn[];
  readonly options: Options;
}

/** What the names in a query or an expression stood for when it was written. Flink stores them so, fully qualified. */
export interface Bindings {
  /** Each name of a relation, a catalog function or a model. Those of CTEs and built-in functions are not here. */
  readonly objects: ReadonlyMap<Name, ObjectName>;
  /** The columns behind each star, where all of them are known. */
  readonly stars: ReadonlyMap<Star, readonly StarColumn[]>;
}

export interface StarColumn {
  /** The parts before the column's name that make it unambiguous, usually the table's alias. */
  readonly qualifier: readonly string[];
  readonly name: string;
}

/** What a query needs of one object. */
export interface Dependency {
  readonly name: ObjectName;
  /** The columns that it names anywhere, itself or through a star. */
  readonly columns: ReadonlySet<string>;
  /** A change to any other column may matter too, as under a star, a window table function or a NATURAL JOIN. */
  readonly wholeRow: boolean;
}

export type Dependencies = ReadonlyMap<ObjectKey, Dependency>;

export interface StoredQuery {
  readonly tree: Query;
  readonly source: SourceFile;
  readonly context: NameContext;
  readonly bindings: Bindings;
  /** Direct ones only: a view that it reads is here, and the view's tables are not. */
  readonly dependencies: Dependencies;
  /** The catalog keeps the text as it was written, with its stars, on any version of Flink. */
  readonly verbatim?: boolean;
}

export interface StoredExpression {
  readonly tree: Expression;
  readonly source: SourceFile;
  readonly bindings: Bindings;
  /** The table's columns that it reads. */
  readonly columns: readonly string[];
}

const NAMESPACES: Record<ObjectKind, Namespace> = {
  catalog: 'catalog',
  database: 'database',
  table: 'relation',
  view: 'relation',
  'materialized-table': 'relation',
  function: 'function',
  model: 'model',
};

export function namespaceOf(kind: ObjectKind): Namespace {
  return NAMESPACES[kind];
}

export function keyOf(object: SchemaObject): ObjectKey {
  return objectKey(NAMESPACES[object.kind], object.name);
}

/** The kind as a sentence has it. */
export function nounOf(kind: ObjectKind): string {
  return kind.replace('-', ' ');
}

/** Whether the sink is given a value for it. */
export function isPersisted(column: Column): boolean {
  return column.kind === 'physical' || (column.kind === 'metadata' && !column.virtual);
}

/** Every ALTER copies its table, and V8 reads tables fastest if one literal has made them all. */
export function tableOf(identity: Omit<Table, 'kind' | keyof TableShape>, shape: TableShape): Table {
  return {
    kind: 'table',
    id: identity.id,
    declaredAt: identity.declaredAt,
    name: identity.name,
    temporary: identity.temporary,
    comment: identity.comment,
    doubted: identity.doubted,
    partitions: identity.partitions,
    madeFrom: identity.madeFrom,
    columns: shape.columns,
    incomplete: shape.incomplete,
    primaryKey: shape.primaryKey,
    watermark: shape.watermark,
    partitionKeys: shape.partitionKeys,
    distribution: shape.distribution,
    options: shape.options,
  } satisfies Table & Record<keyof Table, unknown>;
}

export function shapeOf(table: TableShape): { -readonly [Part in keyof TableShape]: TableShape[Part] } {
  const { columns, incomplete, primaryKey, watermark, partitionKeys, distribution, options } = table;
  return { columns, incomplete, primaryKey, watermark, partitionKeys, distribution, options };
}

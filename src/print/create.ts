import { type FlinkVersion, isAtLeast } from '../base/versions.ts';
import { sameType } from '../catalog/data-types.ts';
import type { NameContext } from '../catalog/names.ts';
import type { Catalog, Column, Database, MaterializedTable, Model, SchemaObject } from '../catalog/objects.ts';
import type { Relation, Table, TableShape, UserFunction, View } from '../catalog/objects.ts';
import { type State, lookUp } from '../catalog/state.ts';
import type { ObjectKind } from '../syntax/tree/index.ts';
import { type Doc, LINE, block, bracketed, commas, join, present, render, stacked, words } from './layout.ts';
import { DEFAULT_CONTEXT, printNames, printObjectName, quoteName, quoteString } from './quoting.ts';
import { maskSecrets } from './secrets.ts';
import { type RestatedQuery, restateQuery } from './stored.ts';
import { printColumn, printDistribution, printOptions, printPrimaryKey, printWatermark } from './table-parts.ts';
import { isWritable } from './types.ts';

export interface StatementOptions {
  /** The state that holds the object. It tells whether a star in a query still stands for the same columns. */
  readonly state: State;
  /** Where the session stands that runs the statement. Flink's default database unless given. */
  readonly context?: NameContext;
  readonly ifNotExists?: boolean;
  /** Only for what is sent to Flink and never shown. */
  readonly revealSecrets?: boolean;
}

/** As DROP, ALTER and CREATE name it. */
export function printKind({
  kind,
  name,
  temporary,
}: {
  kind: ObjectKind;
  name: readonly string[];
  temporary?: boolean;
}): string {
  const scope = !temporary ? '' : kind === 'function' && name.length === 1 ? 'TEMPORARY SYSTEM ' : 'TEMPORARY ';
  return scope + kind.replace('-', ' ').toUpperCase();
}

/** One CREATE statement, without its semicolon. */
export function printCreate(object: SchemaObject, given: StatementOptions): string {
  const options = given.context ? given : { ...given, context: DEFAULT_CONTEXT };
  const guard = options.ifNotExists && object.kind !== 'materialized-table' ? ' IF NOT EXISTS' : '';
  const head = `CREATE ${printKind(object)}${guard} ${printObjectName(object.name, options.context)}`;
  return render(definitionDoc(head, object, options));
}

function definitionDoc(head: string, object: SchemaObject, options: StatementOptions): Doc {
  switch (object.kind) {
    case 'catalog':
    case 'database':
      return words(head, commentClause(object), withClause(object, options));
    case 'table':
      return tableDoc(head, object, options);
    case 'materialized-table':
      return materializedTableDoc(head, object, options);
    case 'view':
      return viewDoc(head, object, options);
    case 'function':
      return words(head, printImplementation(object), printResources(object), withClause(object, options));
    case 'model':
      return modelDoc(head, object, options);
  }
}

function commentClause({ comment }: SchemaObject): string | false {
  return !!comment && `COMMENT ${quoteString(comment)}`;
}

function withClause(
  object: Catalog | Database | Table | MaterializedTable | UserFunction | Model,
  options: StatementOptions,
): Doc | false {
  const owner = options.revealSecrets ? undefined : object.name;
  return object.options.size > 0 && ['WITH ', stacked(printOptions(object.options, owner))];
}

function elementsClause(table: TableShape, columns: readonly Column[], { context }: StatementOptions): Doc | false {
  const elements = columns.map((column) => printColumn(column, context));
  if (table.primaryKey) elements.push(printPrimaryKey(table.primaryKey));
  if (table.watermark) elements.push(printWatermark(table.watermark, context));
  return elements.length > 0 && stacked(elements);
}

function tableClauses(table: Table | MaterializedTable, options: StatementOptions): Doc[] {
  return present(
    commentClause(table),
    table.distribution && `DISTRIBUTED ${printDistribution(table.distribution)}`,
    table.partitionKeys.length > 0 && `PARTITIONED BY ${printNames(table.partitionKeys)}`,
    withClause(table, options),
  );
}

/** A lone WITH stays on the line of the closing bracket; more clauses take a line each. */
function withClauses(opening: Doc, clauses: readonly Doc[]): Doc {
  return clauses.length < 2 ? words(opening, ...clauses) : block(join(LINE, [opening, ...clauses]));
}

function tableDoc(head: string, table: Table, options: StatementOptions): Doc {
  const { madeFrom } = table;
  if (madeFrom && 'query' in madeFrom) {
    const query = restateQuery(madeFrom.query, table, options.state, options.context);
    const elements = elementsBeside(query, table, '2.0', options);
    return withClauses(words(head, elements), [...tableClauses(table, options), block('AS', LINE, query.doc)]);
  }
  const own = madeFrom ? withoutInherited(table, lookUp(options.state, 'relation', madeFrom.like)) : table;
  const features = madeFrom?.options.map(({ strategy, feature }) => `${strategy} ${feature}`) ?? [];
  const like =
    madeFrom &&
    words(
      'LIKE',
      printObjectName(madeFrom.like, options.context),
      features.length > 0 && bracketed(join(LINE, features)),
    );
  return withClauses(
    words(head, elementsClause(own, own.columns, options)),
    present(...tableClauses(own, options), like),
  );
}

/** Flink refuses to be told again what LIKE copies. */
function withoutInherited(table: Table, source: Relation | undefined): Table {
  if (source?.kind !== 'table') return table;
  const inherited = new Set(source.columns.map(({ name }) => name));
  const own = <T>(mine: T, theirs: T): T | undefined => (mine === theirs ? undefined : mine);
  return {
    ...table,
    columns: table.columns.filter(({ name }) => !inherited.has(name)),
    primaryKey: source.primaryKey?.name === table.primaryKey?.name ? undefined : table.primaryKey,
    watermark: source.watermark?.column === table.watermark?.column ? undefined : table.watermark,
    partitionKeys: own(table.partitionKeys, source.partitionKeys) ?? [],
    distribution: own(table.distribution, source.distribution),
  };
}

/** What the query does not give just so. Columns can be declared beside a query from the version `since` on. */
function elementsBeside(
  query: RestatedQuery,
  table: Table | MaterializedTable,
  since: FlinkVersion,
  options: StatementOptions,
): Doc | false {
  const given = isAtLeast(options.state.environment.version, since) ? query.fresh?.columns : undefined;
  if (!given)
    return elementsClause(
      table,
      table.columns.filter(({ kind }) => kind !== 'physical'),
      options,
    );

  const types = new Map(given.map(({ name, type }) => [name, type]));
  const isGiven = ({ kind, name, type, comment }: Column): boolean => {
    const queried = types.get(name);
    return kind === 'physical' && comment === undefined && !!queried && sameType(queried, type);
  };
  const declared = table.columns.filter(
    (column) => !isGiven(column) && (column.kind === 'computed' || isWritable(column.type)),
  );
  const names = table.columns.map(({ name }) => name);
  const isReordered =
    !query.spelledOut && names.length === given.length && given.some(({ name }, index) => name !== names[index]);
  return elementsClause(table, declared, options) || (isReordered && printNames(names));
}

function materializedTableDoc(head: string, table: MaterializedTable, options: StatementOptions): Doc {
  const { freshness, refreshMode } = table;
  const query = restateQuery(table.query, table, options.state, options.context);
  const clauses = present(
    ...tableClauses(table, options),
    freshness && `FRESHNESS = INTERVAL ${quoteString(freshness.value)} ${freshness.unit}`,
    refreshMode && `REFRESH_MODE = ${refreshMode}`,
    block('AS', LINE, query.doc),
  );
  return withClauses(words(head, elementsBeside(query, table, '2.3', options)), clauses);
}

/** Whether the view's columns have other names than its query would give them now. */
function needsColumnList(view: View, { fresh, spelledOut }: RestatedQuery): boolean {
  if (!fresh || spelledOut || fresh.incomplete || view.incomplete) return view.namesColumns;
  return view.columns.some(({ name }, index) => name !== fresh.columns[index]?.name);
}

function viewDoc(head: string, view: View, { state, context }: StatementOptions): Doc {
  const query = restateQuery(view.query, view, state, context);
  const hasList = view.namesColumns || needsColumnList(view, query);
  const columns = hasList && bracketed(commas(view.columns.map(({ name }) => quoteName(name))));
  return block(words(head, columns, commentClause(view), 'AS'), LINE, query.doc);
}

/** What CREATE FUNCTION and ALTER FUNCTION share. */
export function printImplementation({ className, language }: UserFunction): string {
  return `AS ${quoteString(className)}${language === 'JAVA' ? '' : ` LANGUAGE ${language}`}`;
}

export function printResources({ name, resources }: UserFunction): string | undefined {
  const printed = resources.map(({ type, uri }) => `${type} ${quoteString(maskSecrets(name, 'uri', uri))}`);
  return printed.length > 0 ? `USING ${printed.join(', ')}` : undefined;
}

function modelDoc(head: string, model: Model, options: StatementOptions): Doc {
  const columns = (keyword: string, list: readonly Column[]): Doc | false =>
    list.length > 0 && [keyword, bracketed(commas(list.map((column) => printColumn(column))))];
  const clauses = present(
    columns('INPUT ', model.input),
    columns('OUTPUT ', model.output),
    commentClause(model),
    withClause(model, options),
  );
  return withClauses(head, clauses);
}

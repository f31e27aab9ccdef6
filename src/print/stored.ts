/** Queries and expressions as the catalog keeps them. */
import { type Attempt, type Refusal, attempt } from '../base/refusal.ts';
import type { FlinkVersion } from '../base/versions.ts';
import { columnNamed } from '../catalog/columns.ts';
import { type NameContext, isInside, sameName } from '../catalog/names.ts';
import type { Bindings, Relation, StoredExpression, StoredQuery } from '../catalog/objects.ts';
import { type State, lookUp } from '../catalog/state.ts';
import { endsWith } from '../catalog/written-names.ts';
import { type QueryAnalysis, analyzeQuery, pinsStars, qualifiedName } from '../query/index.ts';
import { pinsOf } from '../query/pins.ts';
import type { ColumnReference } from '../syntax/tree/index.ts';
import { expressionDoc } from './expressions.ts';
import { type Doc, block, render, renderFlat } from './layout.ts';
import { queryDoc } from './queries.ts';
import { DEFAULT_CONTEXT } from './quoting.ts';
import type { TreeStyle } from './tree-style.ts';

/** With its stars as they were written. */
export function printQuery({ tree, bindings, source }: StoredQuery, context = DEFAULT_CONTEXT): string {
  return render(block(queryDoc(tree, { bindings, source, context })));
}

export function printExpression({ tree, bindings, source }: StoredExpression, context = DEFAULT_CONTEXT): string {
  return renderFlat(expressionDoc(tree, { bindings, source, context }));
}

/** The same text for two queries that differ only in spelling. */
export function canonicalQuery(stored: StoredQuery, version: FlinkVersion, owner: Relation['kind'] = 'view'): string {
  const { tree, bindings, source } = stored;
  const style: TreeStyle = {
    bindings,
    source,
    canonical: true,
    spellsOut: () => pinsStars(stored, owner, version),
    fullNameOf: (column) => fullerName(bindings, column),
  };
  return renderFlat(queryDoc(tree, style));
}

export function canonicalExpression({ tree, bindings, source }: StoredExpression): string {
  return renderFlat(expressionDoc(tree, { bindings, source, canonical: true }));
}

/** The column's name with the table and the ROW columns that the query leaves out, if it leaves out any. */
function fullerName(bindings: Bindings, column: ColumnReference): readonly string[] | undefined {
  const full = qualifiedName(bindings, column);
  const written = column.parts.map(({ text }) => text);
  if (!full || endsWith(written, full)) return undefined;
  // Any other qualifier, such as a variable of MATCH_RECOGNIZE, says more than the table's name.
  return endsWith(full, written) || full.length > 2 ? full : undefined;
}

/** A stored query, written so that it means in `state` what it has meant all along. */
export interface RestatedQuery {
  readonly doc: Doc;
  /** What its original text gives in `state`, unless Flink would now refuse that, or it plainly gives the same. */
  readonly fresh?: QueryAnalysis;
  /** Whether `doc` may return other columns than `fresh` has. */
  readonly spelledOut: boolean;
}

/** Columns that were added since would widen a star, or make a bare name ambiguous. Only those are written out. */
export function restateQuery(stored: StoredQuery, owner: Relation, state: State, context?: NameContext): RestatedQuery {
  const { tree, bindings, source } = stored;
  // Paimon stores a view's names as they are written, so short ones are only safe in the view's own database.
  const isAtHome = context && isInside(owner.name, [context.catalog, context.database]);
  const plain: TreeStyle = { bindings, source, context: isAtHome ? context : undefined, owner: owner.name };
  if (owner.kind === 'view' && !mayReadOtherwise(stored, state))
    return { doc: block(queryDoc(tree, plain)), spelledOut: false };

  const fresh = readAfresh(stored, state).value;
  const namesOf = (columns?: readonly { name: string }[]): string | undefined =>
    columns?.map(({ name }) => name).join('\0');
  const pinned = pinsStars(stored, owner.kind, state.environment.version) ? pinsOf(bindings)?.stars : undefined;
  const now = fresh && pinsOf(fresh.bindings)?.stars;
  const changed = new Set(
    [...(pinned ?? [])].flatMap(([star, columns]) => (namesOf(columns) === namesOf(now?.get(star)) ? [] : [star])),
  );
  const fullNameOf: TreeStyle['fullNameOf'] = (column) => {
    const full = fullerName(bindings, column);
    const freshName = fresh && fullerName(fresh.bindings, column);
    return full && freshName && sameName(full, freshName) ? undefined : full;
  };
  const style: TreeStyle = { ...plain, spellsOut: (star) => changed.has(star), fullNameOf };
  return { doc: block(queryDoc(tree, style)), fresh, spelledOut: changed.size > 0 };
}

/** Why Flink would now refuse the text of a query that still works behind the casts that it inserted. */
export function refusalOfWrittenText(stored: StoredQuery, state: State): Refusal | undefined {
  return pinsOf(stored.bindings)?.leansOnCasts ? readAfresh(stored, state).refusal : undefined;
}

function readAfresh({ tree, context }: StoredQuery, state: State): Attempt<QueryAnalysis> {
  return attempt(() => analyzeQuery(tree, { ...state, session: { ...state.session, ...context } }));
}

/** Spares most views a second analysis: without a star or a field, only a column that is new since can capture a name. */
function mayReadOtherwise({ bindings, dependencies }: StoredQuery, state: State): boolean {
  const pins = pinsOf(bindings);
  if (!pins || pins.stars.size > 0) return true;
  const written = new Set<string | undefined>();
  let readsFields = false;
  pins.references.forEach(([pin], { parts }) => {
    written.add(parts[0]?.text);
    readsFields ||= pin !== undefined && pin.path.length > 1;
  });
  return [...dependencies].some(([key, { name }]) => {
    const then = pins.inputs.get(key) ?? [];
    const now = lookUp(state, 'relation', name)?.columns ?? then;
    if (now === then) return false;
    return readsFields || now.some((column) => written.has(column.name) && !columnNamed(then, column.name));
  });
}

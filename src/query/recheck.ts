import { refuse, refuseWith } from '../base/refusal.ts';
import { code, countOf } from '../base/words.ts';
import { spellType } from '../catalog/data-types.ts';
import { type MaterializedTable, type View, isPersisted } from '../catalog/objects.ts';
import type { State } from '../catalog/state.ts';
import type { QueryAnalysis } from './analysis.ts';
import { analyzeIn } from './analyze.ts';
import { Context } from './context.ts';
import { canCastImplicitly } from './expressions/index.ts';
import { misprintIn, pinsStars } from './stored-text.ts';

/**
 * Reads a stored query again as Flink would. The views that it reads are taken by their stored columns and faults, so
 * the cost does not grow with the layers below.
 */
export function recheckQuery(reader: View | MaterializedTable, state: State): QueryAnalysis {
  const { query } = reader;
  const { version } = state.environment;
  const misprint = reader.kind === 'view' ? misprintIn(query.bindings, version) : undefined;
  if (misprint) refuseWith(misprint);

  const expanded = pinsStars(query, reader.kind, version);
  const analysis = analyzeIn(new Context(state, { query, expanded }), query.tree);
  if (reader.incomplete || analysis.incomplete) return analysis;
  if (reader.kind === 'view') checkViewFit(reader, analysis, state);
  else checkTableFit(reader, analysis);
  return analysis;
}

/** Flink casts the result to the view's columns by position, whatever the types. */
function checkViewFit({ columns, query }: View, analysis: QueryAnalysis, { environment }: State): void {
  if (analysis.columns.length === columns.length) return;
  const [star = query.tree] = query.bindings.stars.keys();
  const message = `the query now gives ${countOf(analysis.columns.length, 'column')}, but the view has ${columns.length}`;
  refuse('invalid-query', star, message, {
    help: `${query.verbatim ? 'Paimon keeps' : `Flink ${environment.version} keeps`} a view's \`*\` as written: list the columns instead`,
  });
}

/** Each refresh is an INSERT. */
function checkTableFit(table: MaterializedTable, analysis: QueryAnalysis): void {
  const stored = new Map(table.columns.filter(isPersisted).map(({ name, type }) => [name, type]));
  for (const { name, type, span } of analysis.columns) {
    const wanted = stored.get(name);
    if (!wanted || canCastImplicitly(type, wanted)) continue;
    refuse(
      'insert-mismatch',
      span,
      `the query now gives ${spellType(type)} for ${code(name)}, which is ${spellType(wanted)}`,
    );
  }
}

import { refuse } from '../base/refusal.ts';
import type { Span } from '../base/source.ts';
import { code } from '../base/words.ts';
import type { State } from '../catalog/state.ts';
import type { Expression, Query } from '../syntax/tree/index.ts';
import type { ExpressionAnalysis, QueryAnalysis } from './analysis.ts';
import { Clause } from './clause.ts';
import { Context } from './context.ts';
import { rowOfQuery } from './query.ts';
import { type Row, UniqueNames, firstRepeat, positionalName } from './row.ts';
import { type Source, outermostScope } from './scope.ts';
import { checkPrintable, misprintIn } from './stored-text.ts';

export function analyzeQuery(query: Query, state: State): QueryAnalysis {
  return analyzeIn(new Context(state), query);
}

export function analyzeIn(context: Context, query: Query): QueryAnalysis {
  return summarize(rowOfQuery(query, outermostScope(context)), query, context);
}

/** A view's query must give each column a name of its own, unless a column list does. */
export function analyzeViewQuery(query: Query, state: State, namesColumns: boolean): QueryAnalysis {
  const context = new Context(state);
  const row = rowOfQuery(query, outermostScope(context));
  const twin = namesColumns ? undefined : firstRepeat(row.columns, ({ name }) => name);
  if (twin) {
    refuse('duplicate-column', twin.span ?? query, `the view would have two columns named ${code(twin.name)}`, {
      help: 'give one of them another name with AS',
    });
  }
  checkPrintable(query, context.pins, context.version);
  const misprint = misprintIn(context.bindings, context.version);
  if (misprint)
    context.doubts.push({ ...misprint, message: `the view is created, but cannot be read: ${misprint.message}` });
  return summarize(row, query, context);
}

export function summarize(row: Row, whole: Span, context: Context): QueryAnalysis {
  // Inside a query a made-up name counts the distinct names before it. In the result it counts the columns.
  const names = new UniqueNames();
  const columns = row.columns.map(({ name, type, origins, span = whole, unnamed }, index) => ({
    name: names.take(unnamed ? positionalName(index) : name),
    type,
    span: { start: span.start, end: span.end },
    origins,
  }));
  const { bindings, needs, doubts } = context;
  return { columns, incomplete: row.incomplete, bindings, dependencies: needs, doubts };
}

/** Checks a computed column or a watermark against the columns that it may read. */
export function analyzeTableExpression(expression: Expression, row: Row, state: State): ExpressionAnalysis {
  const context = new Context(state);
  const source: Source = { node: expression, alias: undefined, row, table: undefined, nullable: false, used: false };
  const { type } = new Clause(outermostScope(context, [source]), 'TABLE').analyze(expression);
  const columns: string[] = [];
  context.pins.references.forEach((pins) => {
    const name = pins[0]?.from === expression ? pins[0].path[0] : undefined;
    if (name !== undefined && !columns.includes(name)) columns.push(name);
  });
  return { type, columns, bindings: context.bindings, doubts: context.doubts };
}

import type { Span } from '../../base/source.ts';
import { isAtLeast } from '../../base/versions.ts';
import type { Alias, Call, Expression, FromItem, Hint, Identifier, Join, Name, Pivot, Query } from '../tree/index.ts';
import { requireSyntax } from '../versioned-syntax.ts';
import { type Actions, type Flag, type Match, type Maybe, NONE, refuseSyntax } from './match.ts';
import type { MatchRecognizeClause } from './patterns.ts';

type PivotClause = Omit<Pivot, 'input'>;
type PivotItem = [value: Expression, as: Flag, name: Maybe<Identifier>];

function joined(first: FromItem, joins: readonly Join[]): FromItem {
  const last = joins.at(-1);
  return last ? { kind: 'joined', start: first.start, end: last.end, first, joins } : first;
}

/** Before Flink 2.0 a comma binds less tightly than JOIN: `a, b JOIN c` is `a, (b JOIN c)`. */
function joinedBeforeCommas(first: FromItem, joins: readonly Join[]): FromItem {
  const leading: Join[] = [];
  const commas: { comma: Join; following: Join[] }[] = [];
  for (const join of joins) {
    if (join.type === 'COMMA') commas.push({ comma: join, following: [] });
    else (commas.at(-1)?.following ?? leading).push(join);
  }
  const rest = commas.map(({ comma, following }) => {
    const right = joined(comma.right, following);
    return { ...comma, end: right.end, right };
  });
  return joined(first, [...leading, ...rest]);
}

function recognized({ start, end }: Match, item: FromItem, clause: Maybe<MatchRecognizeClause>): FromItem {
  if (!clause) return item;
  const { inputAlias: alias, inputEnd, ...rest } = clause;
  return { ...rest, start, end, input: { ...item, end: inputEnd, alias } };
}

function tableFunction({ start, end }: Match, lateral: Flag, wrapped: boolean, call: Call): FromItem {
  return { kind: 'table-function', start, end, lateral: !!lateral, wrapped, call };
}

function alias({ start, end }: Match, name: Identifier, columns?: Identifier[]): Alias {
  return { start, end, name, columns };
}

export const fromActions = {
  From: ({ version }, first: FromItem, joins: Join[]): FromItem =>
    joins.length < 2 || isAtLeast(version, '2.0') ? joined(first, joins) : joinedBeforeCommas(first, joins),
  BracketedJoin: (_, first: FromItem, joins: Join[]): FromItem => joined(first, joins),
  CommaJoin: ({ start, end }, right: FromItem): Join => ({ start, end, type: 'COMMA', natural: false, right }),
  Join(
    { start, end },
    natural: Flag,
    words: string,
    right: FromItem,
    condition: Maybe<Expression | Identifier[]>,
  ): Join {
    const type = (words === 'JOIN' ? 'INNER' : words.slice(0, words.indexOf(' '))) as Join['type'];
    const using = Array.isArray(condition) ? condition : undefined;
    const on = Array.isArray(condition) ? undefined : condition;
    return { start, end, type, natural: !!natural, right, on, using };
  },

  FromItem({ start, end }, item: FromItem, pivots: PivotClause[], alias: Maybe<Alias>, sample: Maybe<Span>): FromItem {
    const suffix = pivots[0] ?? alias;
    if (suffix && item.kind === 'joined')
      refuseSyntax(suffix, 'a join in brackets takes no alias', 'write (SELECT * FROM …) around the join');
    for (const pivot of pivots) item = { ...pivot, start, input: item };
    return (alias ?? sample) ? Object.assign({}, item, { end, alias, sample }) : item;
  },
  FromPrimary_table(
    match,
    name: Name,
    hints: Maybe<Hint[]>,
    asOf: Maybe<Expression>,
    clause: Maybe<MatchRecognizeClause>,
  ): FromItem {
    const { start, end } = match;
    return recognized(match, { kind: 'table', start, end, name, hints: hints ?? NONE, asOf }, clause);
  },
  FromPrimary_derived(match, lateral: Flag, query: Query, clause: Maybe<MatchRecognizeClause>): FromItem {
    const { start, end } = match;
    return recognized(match, { kind: 'derived', start, end, lateral: !!lateral, query }, clause);
  },
  FromPrimary_joined(match, item: FromItem, clause: Maybe<MatchRecognizeClause>): FromItem {
    if (item.kind !== 'joined') {
      refuseSyntax(match, 'brackets in FROM hold a query or a join', 'remove these brackets');
    }
    return recognized(match, { ...item, start: match.start, end: match.end }, clause);
  },
  FromPrimary_function: (match, lateral: Flag, _specific: Flag, call: Call): FromItem =>
    tableFunction(match, lateral, true, call),
  FromPrimary_bareFunction(match, call: Call): FromItem {
    requireSyntax('a table function outside TABLE(…)', match, call.name);
    return tableFunction(match, undefined, false, call);
  },
  FromPrimary_unnest(match, lateral: Flag, args: Expression | Expression[], ordinality: Flag): FromItem {
    if (lateral) requireSyntax('LATERAL UNNEST', match, match.tokens.span(match.from, match.from + 1));
    const { start, end } = match;
    return { kind: 'unnest', start, end, lateral: !!lateral, args: [args].flat(), withOrdinality: !!ordinality };
  },

  Alias: (match, _as: Flag, name: Identifier, columns: Maybe<Identifier[]>): Alias => alias(match, name, columns),
  SimpleAlias: (match, _as: Flag, name: Identifier): Alias => alias(match, name),
  InputAlias(match, name: Identifier): Alias {
    requireSyntax('an alias before MATCH_RECOGNIZE', match);
    return alias(match, name);
  },
  Sample: ({ start, end }): Span => ({ start, end }),

  Pivot: ({ start, end }, measures: PivotItem[], axis: Identifier[], values: Maybe<PivotItem[]>): PivotClause => ({
    kind: 'pivot',
    start,
    end,
    operator: 'PIVOT',
    measures: measures.map(([value, , name]) => ({ value, name })),
    axis,
    values: (values ?? []).map(([value, , name]) => ({ value, names: name ? [name] : NONE })),
  }),
  Unpivot: (
    { start, end },
    _nulls: Flag,
    measures: Identifier[],
    axis: Identifier[],
    values: [Identifier[], Maybe<Expression>][],
  ): PivotClause => ({
    kind: 'pivot',
    start,
    end,
    operator: 'UNPIVOT',
    measures: measures.map((name) => ({ name })),
    axis,
    values: values.map(([names, value]) => ({ value, names })),
  }),
} satisfies Actions;

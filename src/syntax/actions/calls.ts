import type { Span } from '../../base/source.ts';
import type {
  AggregateClauses,
  Argument,
  Call,
  Cast,
  Expression,
  Frame,
  FrameBound,
  Identifier,
  KeywordCall,
  KeywordCallPart,
  Name,
  Query,
  SortKey,
  Star,
  TableArgument,
  TypeNode,
  Window,
} from '../tree/index.ts';
import { requireSyntax } from '../versioned-syntax.ts';
import { type Actions, type Flag, type Match, type Maybe, NONE, prepend, refuseSyntax } from './match.ts';
import { leadingName, nameOf } from './names.ts';

type TypePart = Extract<KeywordCallPart, { kind: 'type' }>;

function positional(value: Expression): Argument {
  return { start: value.start, end: value.end, name: undefined, value };
}

function argument({ start, end }: Match, name: Maybe<Identifier>, value: Expression): Argument {
  return { start, end, name, value };
}

function call(
  { start, end }: Span,
  name: Name,
  args: Maybe<readonly Argument[]>,
  quantifier?: Call['quantifier'],
): Call {
  return { kind: 'call', start, end, name, args: args ?? NONE, quantifier, clauses: undefined };
}

function cast({ start, end }: Span, operator: Cast['operator'], operand: Expression, type: TypeNode): Cast {
  return { kind: 'cast', start, end, operator, operand, type };
}

function withClauses<T extends Call | KeywordCall>({ start, end }: Span, node: T, clauses: AggregateClauses): T {
  const present = Object.entries(clauses).filter(([, clause]) => clause !== undefined);
  if (present.length === 0) return node;
  return { ...node, start, end, clauses: { ...node.clauses, ...Object.fromEntries(present) } };
}

function asDescriptor({ start, end, name, args }: Call): Maybe<Expression> {
  const word = name.parts[0];
  if (word?.text.length !== 10 || name.parts.length > 1 || word.text.toUpperCase() !== 'DESCRIPTOR') return undefined;
  const columns = args.flatMap(({ value }) => (value.kind === 'column' && value.parts.length === 1 ? value.parts : []));
  return columns.length === args.length ? { kind: 'descriptor', start, end, columns } : undefined;
}

/** The values among a rule's children, with the tokens between them as words. */
function partsOf({ tokens, from, to }: Match, children: readonly unknown[]): KeywordCallPart[] {
  const values = (children.flat(Infinity) as Maybe<object | string>[]).filter(
    (child): child is Expression | TypePart => typeof child === 'object' && 'kind' in child,
  );
  const parts: KeywordCallPart[] = [];
  let next = 0;
  for (let index = from + 2; index < to - 1;) {
    const value = values[next];
    const span = value?.kind === 'type' ? value.type : value;
    if (value && span && span.start <= tokens.span(index).start) {
      parts.push(value);
      next++;
      while (index < to - 1 && tokens.span(index).end <= span.end) index++;
    } else {
      parts.push(tokens.upper(index++).replace(/^`|`$/g, ''));
    }
  }
  return parts;
}

function keywordCall(match: Match, ...children: unknown[]): KeywordCall {
  const { start, end, tokens, from } = match;
  return { kind: 'keyword-call', start, end, name: tokens.upper(from), parts: partsOf(match, children) };
}

/** Where nothing but commas stands between the arguments, this is a call like any other. */
function specialCall(match: Match, ...children: unknown[]): Call | KeywordCall {
  const node = keywordCall(match, children);
  const values = node.parts.filter((part) => part !== ',');
  const isPlain = values.every((part): part is Expression => typeof part !== 'string' && part.kind !== 'type');
  return isPlain ? call(match, leadingName(match), values.map(positional)) : node;
}

function tableArgument(
  { start, end }: Match,
  query: Query,
  keys: Maybe<Identifier[]>,
  order: Maybe<SortKey | SortKey[]>,
): TableArgument {
  const partitionBy = (keys ?? []).map((key): Expression => ({ kind: 'column', ...nameOf(key) }));
  return { kind: 'table-argument', start, end, query, partitionBy, orderBy: [order ?? []].flat() };
}

export const callActions = {
  FunctionCall(
    match,
    _specific: Flag,
    node: Call,
    nulls: AggregateClauses['nulls'],
    _withinDistinct: Maybe<Expression[]>,
    withinGroup: Maybe<SortKey[]>,
    filter: Maybe<Expression>,
    over: Maybe<Window>,
  ): Expression {
    if (nulls ?? withinGroup ?? filter ?? over) return withClauses(match, node, { nulls, withinGroup, filter, over });
    return asDescriptor(node) ?? node;
  },
  Invocation(match, name: Name, quantifier: Call['quantifier'], args: Maybe<Argument[] | Star>): Call {
    if (!args || Array.isArray(args)) return call(match, name, args, quantifier);
    if (quantifier) refuseSyntax(args, `\`*\` cannot follow ${quantifier}`, 'list the columns');
    return call(match, name, [positional(args)]);
  },
  OrderedInvocation(
    match,
    quantifier: Call['quantifier'],
    args: Argument[],
    nulls: AggregateClauses['nulls'],
    orderBy: Maybe<SortKey[]>,
  ): Call {
    return withClauses(match, call(match, leadingName(match), args, quantifier), { nulls, orderBy });
  },
  NullTreatment: (_, word: string): string => word,
  RoutineCall: (match, name: Name, args: Maybe<Argument[]>): Call => call(match, name, args),
  ReservedFunctionName: leadingName,
  ClockFunction: (match): Call => ({ ...call(match, leadingName(match), NONE), bare: true }),
  ContextVariable: (match): Expression => ({ kind: 'column', ...leadingName(match) }),

  Arguments: prepend,
  FirstArgument: argument,
  Argument: argument,
  TableArgument: tableArgument,
  QueryArgument(match, query: Query, keys: Maybe<Identifier[]>, order: Maybe<SortKey | SortKey[]>): Expression {
    if (keys ?? order) return tableArgument(match, query, keys, order);
    return { kind: 'subquery', start: match.start, end: match.end, operator: undefined, query };
  },
  ModelArgument(match, name: Name): Expression {
    requireSyntax('MODEL as an argument', match);
    return { kind: 'model-argument', start: match.start, end: match.end, name };
  },

  Cast: cast,
  ConvertCast(match, type: TypeNode, operand: Expression): Cast {
    requireSyntax('CONVERT with commas', match);
    return cast(match, 'CAST', operand, type);
  },
  Navigation(match, operator: 'RUNNING' | 'FINAL', operand: Expression): Expression {
    if (operand.kind !== 'call') requireSyntax('RUNNING or FINAL before a column', match);
    return { kind: 'unary', start: match.start, end: match.end, operator, operand };
  },

  KeywordCall_extract: specialCall,
  KeywordCall_timestampAdd: specialCall,
  KeywordCall_substring: specialCall,
  KeywordCall_trim(match, side: Flag, characters: Maybe<Expression>, text: Expression): Expression {
    if (match.tokens.upper(match.from + 2) === 'FROM') {
      refuseSyntax(match.tokens.span(match.from + 2), 'FROM needs BOTH, LEADING, TRAILING or the characters before it');
    }
    return specialCall(match, side, characters, text);
  },
  KeywordCall_trimSide: specialCall,
  KeywordCall_position: specialCall,
  KeywordCall_overlay: specialCall,
  KeywordCall_using: specialCall,
  KeywordCall_convert(match, operand: Expression): Expression {
    requireSyntax('CONVERT with commas', match);
    return specialCall(match, operand);
  },
  KeywordCall_listed: specialCall,
  KeywordCall_datetime(match, _name: string, args: Expression[]): Expression {
    requireSyntax('calling DATE, TIME or TIMESTAMP as a function', match);
    return specialCall(match, args);
  },
  KeywordCall_period: specialCall,
  KeywordCall_neighbour: specialCall,
  KeywordCall_match: specialCall,
  KeywordCall_diff: specialCall,
  KeywordCall_trunc: specialCall,
  KeywordCall_dateTrunc: specialCall,
  Rounding: specialCall,
  WindowedRounding: (match, node: Call | KeywordCall, over: Maybe<Window>): Expression =>
    withClauses(match, node, { over }),

  JsonCall_exists: keywordCall,
  JsonCall_value: keywordCall,
  JsonCall_query: keywordCall,
  JsonCall_object: keywordCall,
  JsonCall_objectAggregate: keywordCall,
  JsonCall_array: keywordCall,
  JsonCall_arrayAggregate: (match, node: KeywordCall, withinGroup: Maybe<SortKey[]>): Expression =>
    withClauses(match, node, { withinGroup }),
  JsonArrayAggregate(match, value: Expression, orderBy: Maybe<SortKey[]>, onNull: Flag): KeywordCall {
    const parts = [value, ...(onNull?.split(' ') ?? [])];
    return withClauses(match, { ...keywordCall(match), parts }, { orderBy });
  },
  Returning: (_, type: TypeNode): TypePart => ({ kind: 'type', type }),

  JdbcCall: ({ start, end }, inner: Expression): KeywordCall => ({
    kind: 'keyword-call',
    start,
    end,
    name: '{FN}',
    parts: inner.kind === 'keyword-call' ? [inner.name, ...inner.parts] : [inner],
  }),
  JdbcConvert: (match, operand: Expression): KeywordCall => keywordCall(match, operand),
  JdbcInvocation: (match, _name: unknown, args: Maybe<Expression[]>): KeywordCall => keywordCall(match, args),

  Over_named: (_, base: Identifier): Window => ({
    start: base.start,
    end: base.end,
    base,
    partitionBy: NONE,
    orderBy: NONE,
  }),
  Window: (
    { start, end },
    base: Maybe<Identifier>,
    partitionBy: Maybe<Expression[]>,
    orderBy: Maybe<SortKey[]>,
    frame: Maybe<Frame>,
  ): Window => ({
    start,
    end,
    base,
    partitionBy: partitionBy ?? NONE,
    orderBy: orderBy ?? NONE,
    frame,
  }),
  Frame_between: ({ start, end }, unit: Frame['unit'], from: FrameBound, to: FrameBound): Frame => ({
    start,
    end,
    unit,
    from,
    to,
  }),
  Frame_from: ({ start, end }, unit: Frame['unit'], from: FrameBound): Frame => ({ start, end, unit, from }),
  FrameBound_current: ({ start, end }): FrameBound => ({ start, end, side: 'CURRENT ROW' }),
  FrameBound_unbounded: ({ start, end }, side: FrameBound['side']): FrameBound => ({ start, end, side }),
  FrameBound_offset: ({ start, end }, offset: Expression, side: FrameBound['side']): FrameBound => ({
    start,
    end,
    side,
    offset,
  }),
} satisfies Actions;

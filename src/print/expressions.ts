import type { AggregateClauses, Binary, Call, Expression, FrameBound, KeywordCall } from '../syntax/tree/index.ts';
import type { Case, Literal, Logical, SortKey, TableArgument, Window } from '../syntax/tree/index.ts';
import { type Doc, LINE, bracketed, commas, group, indent, join, present, words } from './layout.ts';
import { queryDoc } from './queries.ts';
import { backQuote, quoteString } from './quoting.ts';
import { type TreeStyle, asWritten, boundName, dotted, identifier, identifierList, plainName } from './tree-style.ts';
import { printIntervalQualifier, printTypeNode } from './types.ts';

/**
 * How tightly a form binds. It is coarser than Flink's own order on purpose: a predicate inside a predicate, and `||`
 * among arithmetic, get the brackets that a reader needs even where Flink does not.
 */
const BINDS = { multiset: 0, or: 1, and: 2, not: 3, predicate: 4, concat: 5, sum: 6, product: 7, sign: 8, atom: 9 };

const LITERAL_PREFIXES: Partial<Record<Literal['type'], string>> = {
  string: '',
  binary: 'X',
  date: 'DATE ',
  time: 'TIME ',
  timestamp: 'TIMESTAMP ',
  'timestamp-ltz': 'TIMESTAMP WITH LOCAL TIME ZONE ',
};

function strengthOf(node: Expression): number {
  switch (node.kind) {
    case 'logical':
      return node.operator === 'OR' ? BINDS.or : BINDS.and;
    case 'unary':
      return node.operator === 'NOT' ? BINDS.not : BINDS.sign;
    case 'binary':
      return strengthOfChain(node);
    case 'is':
    case 'between':
    case 'in-list':
    case 'in-query':
    case 'like':
      return BINDS.predicate;
    case 'interval-of':
      return BINDS.sign;
    case 'literal':
      return node.type !== 'string' && /^[-+]/.test(node.value) ? BINDS.sign : BINDS.atom;
    default:
      return BINDS.atom;
  }
}

function strengthOfChain({ rest }: Binary): number {
  const operator = rest[0]?.operator ?? '';
  if (rest.some((link) => link.operator === '||')) return BINDS.concat;
  if (operator === '+' || operator === '-') return BINDS.sum;
  if (operator === '*' || operator === '/' || operator === '%') return BINDS.product;
  return operator.startsWith('MULTISET') ? BINDS.multiset : BINDS.predicate;
}

/** In brackets, unless it binds at least this tightly. */
function operand(node: Expression, least: number, style: TreeStyle): Doc {
  const doc = expressionDoc(node, style);
  return strengthOf(node) >= least ? doc : bracketed(doc);
}

export function expressionList(nodes: readonly Expression[], style: TreeStyle): Doc {
  return commas(nodes.map((node) => expressionDoc(node, style)));
}

export function expressionDoc(node: Expression, style: TreeStyle): Doc {
  const value = (inner: Expression): Doc => operand(inner, BINDS.concat, style);
  switch (node.kind) {
    case 'literal': {
      const prefix = LITERAL_PREFIXES[node.type];
      if (prefix !== undefined) return prefix + quoteString(node.value);
      return node.type === 'null' ? 'NULL' : node.type === 'approximate' ? node.value.toUpperCase() : node.value;
    }
    case 'interval':
      return `INTERVAL ${node.negated ? '-' : ''}${quoteString(node.value)} ${printIntervalQualifier(node.qualifier)}`;
    case 'interval-of': {
      const isPlain = node.form === 'prefix' && (node.operand.kind === 'column' || node.operand.kind === 'literal');
      const amount = expressionDoc(node.operand, style);
      const unit = printIntervalQualifier(node.qualifier);
      return words(node.form === 'prefix' && 'INTERVAL', isPlain ? amount : bracketed(amount), unit);
    }
    case 'column': {
      const holders = style.fullNameOf?.(node)?.slice(0, -1);
      if (!holders) return dotted(node.parts, style);
      return [holders.map((part) => `${plainName(part, style)}.`), dotted(node.parts.slice(-1), style)];
    }
    case 'star':
      return node.qualifier.length === 0 ? '*' : `${dotted(node.qualifier, style)}.*`;
    case 'field': {
      const row = expressionDoc(node.operand, style);
      const isAccess = node.operand.kind === 'field' || node.operand.kind === 'item';
      return [isAccess ? row : bracketed(row), '.', identifier(node.field, style)];
    }
    case 'item':
      return [operand(node.operand, BINDS.atom, style), '[', expressionDoc(node.index, style), ']'];
    case 'unary':
      if (node.operator === 'NOT') return ['NOT ', operand(node.operand, BINDS.concat, style)];
      return [node.operator, node.operator.length > 1 ? ' ' : '', operand(node.operand, BINDS.atom, style)];
    case 'logical':
      return group(conditionDoc(node, style));
    case 'binary':
      return chainDoc(node, style);
    case 'is':
      return words(value(node.operand), 'IS', node.negated && 'NOT', node.test);
    case 'between': {
      const operator = words(node.negated && 'NOT', 'BETWEEN', node.symmetric && 'SYMMETRIC');
      return group(value(node.operand), ' ', operator, ' ', value(node.low), indent(LINE, 'AND ', value(node.high)));
    }
    case 'in-list':
      return words(
        value(node.operand),
        operatorText(node.operator, style),
        bracketed(expressionList(node.items, style)),
      );
    case 'in-query':
      return words(value(node.operand), operatorText(node.operator, style), bracketed(queryDoc(node.query, style)));
    case 'like': {
      const escape = node.escape && ['ESCAPE ', value(node.escape)];
      return words(value(node.operand), node.negated && 'NOT', node.operator, value(node.pattern), escape);
    }
    case 'case':
      return caseDoc(node, style);
    case 'cast':
      return [
        node.operator,
        '(',
        expressionDoc(node.operand, style),
        ` AS ${printTypeNode(node.type, !!style.canonical)})`,
      ];
    case 'call':
      return callDoc(node, style);
    case 'keyword-call':
      return node.name === '{FN}' ? asWritten(node, style) : keywordCallDoc(node, style);
    case 'constructor': {
      const items = expressionList(node.items, style);
      if (node.type !== 'ROW') return [node.type, bracketed(items, '[', ']')];
      return [node.implicit ? '' : 'ROW', bracketed(items)];
    }
    case 'subquery':
      return words(node.operator, bracketed(queryDoc(node.query, style)));
    case 'table-argument':
      return tableArgumentDoc(node, style);
    case 'model-argument':
      return `MODEL ${boundName(node.name, style)}`;
    case 'descriptor':
      return ['DESCRIPTOR', identifierList(node.columns, style)];
    case 'marker':
      return node.text;
  }
}

function operatorText(operator: string, { canonical }: TreeStyle): string {
  return canonical ? operator.replace('!=', '<>').replace(' ANY', ' SOME') : operator;
}

function conditionDoc(node: Logical, style: TreeStyle): Doc {
  const operands = node.operands.map((inner) =>
    inner.kind === 'logical' && inner.operator === node.operator
      ? conditionDoc(inner, style)
      : operand(inner, BINDS.not, style),
  );
  return join([LINE, `${node.operator} `], operands);
}

function chainDoc(node: Binary, style: TreeStyle): Doc {
  const strength = strengthOfChain(node);
  const least = strength === BINDS.concat || strength === BINDS.multiset ? BINDS.sign : strength + 1;
  const continuesFirst = strength > BINDS.predicate && strengthOf(node.first) === strength;
  const first = operand(node.first, continuesFirst ? strength : least, style);
  const links = node.rest.map((link) => [operatorText(link.operator, style), ' ', operand(link.operand, least, style)]);
  // A lone operator stays on its line, and leaves it to the operands to break.
  return links.length === 1 ? [first, ' ', links] : group(first, indent(links.map((link) => [LINE, link])));
}

function caseDoc(node: Case, style: TreeStyle): Doc {
  const branches = node.branches.map(({ when, then }) =>
    group('WHEN ', indent(group(expressionList(when, style)), LINE, 'THEN ', expressionDoc(then, style))),
  );
  const otherwise = node.otherwise && ['ELSE ', expressionDoc(node.otherwise, style)];
  const head = words('CASE', node.operand && expressionDoc(node.operand, style));
  return group(head, indent(LINE, join(LINE, [...branches, ...present(otherwise)])), LINE, 'END');
}

function functionName({ name }: Call, style: TreeStyle): string {
  if (!style.canonical) return boundName(name, style, true);
  // The case of a function's own name does not count.
  const parts = style.bindings.objects.get(name) ?? name.parts.map((part) => part.text);
  const own = parts.at(-1) ?? '';
  return parts.length === 1 ? own.toUpperCase() : parts.with(-1, own.toLowerCase()).map(backQuote).join('.');
}

export function callDoc(node: Call, style: TreeStyle): Doc {
  if (node.bare) return functionName(node, style);
  const args = node.args.map(({ name, value }) => [
    name ? `${identifier(name, style)} => ` : '',
    expressionDoc(value, style),
  ]);
  const quantifier = node.quantifier === 'DISTINCT' ? 'DISTINCT ' : '';
  return withClauses(functionName(node, style), [quantifier, commas(args)], node.clauses, style);
}

function keywordCallDoc({ name, parts, clauses }: KeywordCall, style: TreeStyle): Doc {
  const inside = parts.map((part, index): Doc => {
    if (part === ',') return part;
    const space = index === 0 ? '' : parts[index - 1] === ',' ? LINE : ' ';
    if (typeof part === 'string') return [space, part];
    return [
      space,
      part.kind === 'type' ? printTypeNode(part.type, !!style.canonical) : operand(part, BINDS.concat, style),
    ];
  });
  return withClauses(name, inside, clauses, style);
}

function withClauses(name: string, args: Doc, clauses: AggregateClauses | undefined, style: TreeStyle): Doc {
  const { orderBy = [], nulls, withinGroup, filter, over } = clauses ?? {};
  return words(
    [name, bracketed(words(args, orderByDoc(orderBy, style)))],
    nulls && `${nulls} NULLS`,
    withinGroup && ['WITHIN GROUP ', bracketed(words(orderByDoc(withinGroup, style)))],
    filter && ['FILTER ', bracketed(['WHERE ', expressionDoc(filter, style)])],
    over && ['OVER ', isOnlyNamed(over) && over.base ? identifier(over.base, style) : windowDoc(over, style)],
  );
}

function isOnlyNamed({ partitionBy, orderBy, frame }: Window): boolean {
  return partitionBy.length === 0 && orderBy.length === 0 && !frame;
}

/** A keyword and its list, on one line or with the items indented below it. */
export function clause(keyword: Doc, content: Doc): Doc {
  return group(keyword, indent(LINE, content));
}

export function partitionByDoc(keys: readonly Expression[], style: TreeStyle): Doc | undefined {
  return keys.length === 0 ? undefined : clause('PARTITION BY', expressionList(keys, style));
}

export function orderByDoc(keys: readonly SortKey[], style: TreeStyle): Doc | undefined {
  return keys.length === 0 ? undefined : clause('ORDER BY', commas(keys.map((key) => sortKeyDoc(key, style))));
}

function sortKeyDoc({ expression, direction, nulls }: SortKey, style: TreeStyle): Doc {
  const isImplied = style.canonical && direction === 'ASC';
  return words(expressionDoc(expression, style), !isImplied && direction, nulls && `NULLS ${nulls}`);
}

export function windowDoc({ base, partitionBy, orderBy, frame }: Window, style: TreeStyle): Doc {
  const bound = ({ side, offset }: FrameBound): Doc =>
    side === 'CURRENT ROW' ? side : words(offset ? operand(offset, BINDS.concat, style) : 'UNBOUNDED', side);
  const range = frame && (frame.to ? words('BETWEEN', bound(frame.from), 'AND', bound(frame.to)) : bound(frame.from));
  const parts = present(
    base && identifier(base, style),
    partitionByDoc(partitionBy, style),
    orderByDoc(orderBy, style),
    frame && words(frame.unit, range),
  );
  return bracketed(join(LINE, parts));
}

function tableArgumentDoc({ query, partitionBy, orderBy }: TableArgument, style: TreeStyle): Doc {
  // Without brackets, a second key would read as the function's next argument.
  const keys = (keyword: string, items: Doc[]): Doc | false =>
    items.length > 0 && [keyword, items.length > 1 ? bracketed(commas(items)) : items];
  return words(
    query.kind === 'explicit-table' ? `TABLE ${boundName(query.name, style)}` : bracketed(queryDoc(query, style)),
    keys(
      'PARTITION BY ',
      partitionBy.map((key) => expressionDoc(key, style)),
    ),
    keys(
      'ORDER BY ',
      orderBy.map((key) => sortKeyDoc(key, style)),
    ),
  );
}

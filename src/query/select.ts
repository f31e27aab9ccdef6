import { refuse } from '../base/refusal.ts';
import type { Span } from '../base/source.ts';
import { countOf } from '../base/words.ts';
import { withNullability } from '../catalog/data-types.ts';
import type { Expression, Select, SelectItem, SortKey } from '../syntax/tree/index.ts';
import { Clause, nameOf } from './clause.ts';
import { readFrom } from './from.ts';
import type { Vocabulary } from './grouping.ts';
import { checkHints } from './hints.ts';
import type { Layout } from './joins.ts';
import { checkQualify } from './qualify.ts';
import { Row, type RowColumn, UniqueNames, mayBeList, ownNameOf, positionalName } from './row.ts';
import { type Hit, type Scope, type Source, innerScope } from './scope.ts';
import { SelectFacts } from './select-facts.ts';
import { expandStar, isGarbled } from './stars.ts';

/** What gives a column of the result: an expression, or what a star has found. */
type Item = { readonly expression: Expression } | { readonly hits: readonly Hit[]; readonly span: Span };

export function rowOfSelect(select: Select, parent: Scope, orderBy: readonly SortKey[] = []): Row {
  checkHints(select.hints, parent.context);
  const from = select.from && readFrom(select.from, parent);
  const scope = innerScope(parent, from?.sources ?? []);
  const facts = new SelectFacts(select, scope, from?.layout);

  if (select.where) new Clause(scope, 'WHERE', facts).condition(select.where);
  if (select.groupBy) facts.grouping.read(new Clause(scope, 'GROUP BY', facts));
  if (select.having) new Clause(scope, 'HAVING', facts).condition(select.having);
  for (const { window } of select.windows) new Clause(scope, 'WINDOW', facts).checkWindow(window);
  const list = new Clause(scope, 'SELECT', facts);
  const { row, items } = readSelectList(select.items, list, facts, from?.layout);
  facts.output = row;
  if (select.qualify) checkQualify(select.qualify, list, facts);

  const aggregated = Boolean(select.groupBy ?? select.having ?? list.seen.aggregate);
  if (aggregated) {
    if (select.having) facts.grouping.check(select.having);
    for (const item of items) {
      if ('hits' in item) facts.grouping.checkHits(item.hits, item.span);
      else facts.grouping.check(item.expression);
    }
  }
  if (orderBy.length > 0) {
    const vocabulary = select.distinct ? distinctVocabulary(items, facts) : aggregated ? facts.grouping : undefined;
    checkOrder(orderBy, scope, facts, vocabulary);
  }
  return row;
}

/** Checks an ORDER BY that sees only the result of a query, as after a UNION. */
export function checkOrderOfResult(orderBy: readonly SortKey[], source: Source, parent: Scope): void {
  const scope = innerScope(parent, [source]);
  const facts = new SelectFacts({ items: [], windows: [] }, scope, undefined);
  facts.output = source.row;
  checkOrder(orderBy, scope, facts, undefined);
}

function readSelectList(
  selectItems: readonly SelectItem[],
  clause: Clause,
  facts: SelectFacts,
  layout: Layout | undefined,
): { row: Row; items: Item[] } {
  const { pins } = clause.scope.context;
  const { misprint } = pins;
  const names = new UniqueNames();
  const columns: RowColumn[] = [];
  const items: Item[] = [];
  let incomplete = false;
  for (const item of selectItems) {
    const { expression } = item;
    if (expression.kind === 'star') {
      facts.isGarbled ||= isGarbled(expression, selectItems, clause.scope, layout, names);
      const expansion = expandStar(expression, clause.scope, layout, names, incomplete);
      for (const { hits, column } of expansion.columns) {
        columns.push(facts.grouping.nullifies(hits) ? { ...column, type: withNullability(column.type, true) } : column);
        items.push({ hits, span: item });
      }
      incomplete ||= expansion.incomplete;
      continue;
    }

    const { type, origins } = clause.value(expression);
    items.push({ expression });
    const given = item.alias?.text ?? ownNameOf(expression);
    if (!item.alias && given && expression.kind === 'call') pins.misprint ??= { kind: 'clock-column', span: item };
    // After unknown columns, the position that would give the name is unknown too.
    if (given === undefined && incomplete) continue;
    const name = given ?? positionalName(names.taken.size);
    names.taken.add(name);
    columns.push({ name, type, origins, span: item, unnamed: given === undefined });
    incomplete ||= !item.alias && mayBeList(expression);
  }
  if (!facts.isGarbled) return { row: new Row(columns, incomplete), items };
  pins.misprint = misprint;
  return { row: Row.UNKNOWN, items: [] };
}

function distinctVocabulary(items: readonly Item[], { keys, output }: SelectFacts): Vocabulary | undefined {
  if (output?.incomplete) return undefined;
  return {
    keys: new Set(items.map((item) => ('hits' in item ? keys.ofHits(item.hits) : keys.of(item.expression)))),
    aggregates: false,
    refuse: (span, name) =>
      refuse('invalid-query', span, `${name} is not in the select list, so SELECT DISTINCT cannot be ordered by it`),
  };
}

function checkOrder(
  keys: readonly SortKey[],
  scope: Scope,
  facts: SelectFacts,
  vocabulary: Vocabulary | undefined,
): void {
  const clause = new Clause(scope, 'ORDER BY', facts);
  const { output = Row.UNKNOWN, grouping } = facts;
  for (const { expression } of keys) {
    if (expression.kind === 'literal' && expression.type === 'exact') {
      const position = Math.trunc(Number(expression.value));
      if (!(position >= 0) || (position > 0 && (output.incomplete || position <= output.columns.length))) continue;
      refuse(
        'invalid-query',
        expression,
        `there is no column ${position}: the result has ${countOf(output.columns.length, 'column')}`,
      );
    }
    clause.value(expression);
    if (vocabulary) grouping.check(expression, vocabulary);
  }
  const { aggregate } = clause.seen;
  if (aggregate && !vocabulary && !output.incomplete && !grouping.mayAggregate) {
    refuse('invalid-query', aggregate, `the aggregate ${nameOf(aggregate)} cannot order a query that does not group`, {
      help: 'give it an alias in the select list, and order by that',
    });
  }
}

/** What may stand in and after the brackets of an aggregate: DISTINCT, FILTER, OVER and the like. */
import { refuse } from '../../base/refusal.ts';
import type { AggregateClauses, Call, FrameBound, KeywordCall } from '../../syntax/tree/index.ts';
import type { Signature } from './functions/signature.ts';
import { checkCondition } from './predicates.ts';
import type { ExpressionScope, WindowFacts } from './scope.ts';
import { operandOf } from './type-of.ts';

const TAKE_NULL_TREATMENT = ['ARRAY_AGG', 'LAG', 'LEAD'];
const TAKE_WITHIN_GROUP = ['COLLECT', 'JSON_ARRAYAGG'];
/** Flink rewrites these to other expressions before it could object to DISTINCT. */
const DROP_QUANTIFIER = /^(NULLIF|YEAR|QUARTER|MONTH|WEEK|DAYOF\w+|HOUR|MINUTE|SECOND)$/;
const NEED_ORDER = ['RANK', 'DENSE_RANK', 'CUME_DIST', 'PERCENT_RANK'];

export function typeClauses(clauses: AggregateClauses | undefined, scope: ExpressionScope): void {
  if (!clauses) return;
  clauses.orderBy?.forEach((key) => operandOf(key.expression, scope));
  clauses.withinGroup?.forEach((key) => operandOf(key.expression, scope));
  if (clauses.filter) checkCondition('FILTER', operandOf(clauses.filter, scope));
}

export function checkClauses(
  call: Call | KeywordCall,
  name: string,
  { role }: Signature,
  window: WindowFacts | undefined,
  scope: ExpressionScope,
): void {
  const reject = (message: string, help?: string): never => refuse('invalid-query', call, message, { help });
  const { filter, nulls, withinGroup } = call.clauses ?? {};
  const quantifier =
    call.kind === 'call' && call.quantifier && !DROP_QUANTIFIER.test(name) ? call.quantifier : undefined;

  if (role !== 'aggregate' && role !== 'analytic') {
    const clause = quantifier ?? (window && 'OVER') ?? (filter && 'FILTER');
    if (clause) reject(`${name} is no aggregate function, so it takes no ${clause}`);
  }
  if (role === 'match' && !scope.matchRecognize)
    reject(`${name} can only be used in MATCH_RECOGNIZE`, adviceOutsideMatch(name));
  if (nulls && !TAKE_NULL_TREATMENT.includes(name)) reject(`${name} does not take ${nulls} NULLS`, 'leave it out');
  if (withinGroup && !TAKE_WITHIN_GROUP.includes(name))
    reject(`${name} does not take WITHIN GROUP`, 'leave it out; Flink cannot order its input');
  if (window && filter)
    reject('FILTER cannot be used together with OVER', `write ${name}(CASE WHEN … THEN … END) OVER …`);
  if (role !== 'analytic') return;

  if (!window) {
    if (!filter) reject(`${name} needs an OVER clause`, `write ${name}(…) OVER (PARTITION BY … ORDER BY …)`);
  } else if (window.frame && name !== 'NTILE') {
    reject(`the window of ${name} cannot have ${window.frame.unit}`, 'leave the frame out');
  } else if (!window.ordered && NEED_ORDER.includes(name)) {
    reject(`the window of ${name} needs ORDER BY`);
  }
}

function adviceOutsideMatch(name: string): string | undefined {
  const instead = new Map([
    ['FIRST', 'FIRST_VALUE'],
    ['LAST', 'LAST_VALUE'],
    ['PREV', 'LAG'],
    ['NEXT', 'LEAD'],
  ]).get(name);
  return instead && `elsewhere use ${instead}`;
}

/** Calcite is sure of a row only where neither bound has an offset. */
export function windowMayBeEmpty({ frame }: WindowFacts): boolean {
  const hasOffset = (bound: FrameBound | undefined): boolean => bound?.offset !== undefined;
  return hasOffset(frame?.from) || hasOffset(frame?.to);
}

// Flink has a validation of its own for a LEFT JOIN with a table function, in place of that of other joins.
import { attempt, refuse } from '../base/refusal.ts';
import type { Expression, Join } from '../syntax/tree/index.ts';
import { walk } from '../syntax/walk.ts';
import { Clause } from './clause.ts';
import type { Context } from './context.ts';
import type { Scope } from './scope.ts';
import { isWindowFunction } from './table-functions.ts';

/** Whether Flink validates the join at all: with a window function it does not, and with another it wants ON TRUE. */
export function checkFunctionJoin(join: Join, context: Context): { isValidated: boolean } {
  const { type, right, on, using } = join;
  if (type !== 'LEFT' || right.kind !== 'table-function' || (right.lateral && context.has('joinsLateralAsUsual'))) {
    return { isValidated: true };
  }
  if (isWindowFunction(right.call)) return { isValidated: false };
  if (using || (on && !(on.kind === 'literal' && on.value === 'TRUE'))) {
    refuse('invalid-query', on ?? join, 'a LEFT JOIN with a table function takes only ON TRUE', {
      help: 'write ON TRUE, and filter in WHERE or inside the function',
    });
  }
  return { isValidated: true };
}

/** The planner still looks up the names in such an ON, but takes nearly any types: a clash is only a doubt. */
export function checkUnvalidatedOn(on: Expression, scope: Scope): void {
  const { context } = scope;
  context.whenPlanned(() => {
    refuseSubqueries(on);
    const { refusal } = attempt(() => new Clause(scope, 'ON').condition(on));
    if (refusal?.rule === 'invalid-query') context.doubts.push({ ...refusal, label: 'Flink does not check this ON' });
    else if (refusal) refuse(refusal.rule, refusal.span, refusal.message, refusal);
  });
}

/** To the planner, the list of an IN is a subquery too. */
function refuseSubqueries(on: Expression): void {
  walk(on, (visited) => {
    const node = visited as Expression;
    if (node.kind !== 'in-list' && node.kind !== 'in-query' && node.kind !== 'subquery') return;
    const what = node.kind === 'in-list' ? node.operator : 'a subquery';
    refuse('unsupported', node, `Flink fails on ${what} in the ON of a LEFT JOIN with a window function`, {
      help: 'wrap the window function in (SELECT * FROM …)',
    });
  });
}

// What is special about a join with a table function.
import { attempt, refuse, refuseWith } from '../base/refusal.ts';
import { code } from '../base/words.ts';
import type { ColumnReference, Expression, Join, TableFunction } from '../syntax/tree/index.ts';
import { walk } from '../syntax/walk.ts';
import { Clause } from './clause.ts';
import { type Context, textsOf } from './context.ts';
import { resolveColumn } from './resolve.ts';
import type { Scope, Source } from './scope.ts';
import { isWindowFunction } from './table-functions.ts';

/** Flink does not validate a LEFT JOIN with a window function, and wants ON TRUE in one with another function. */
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

/** Only with LATERAL do the arguments see the items to the left, and the planner then sees the function's own too. */
export function checkLateralArguments(item: TableFunction, left: readonly Source[], outer: Scope): void {
  const { context } = outer;
  for (const reference of referencesToLeft(item, left, context)) {
    const [name = '', field] = textsOf(reference.parts);
    if (!item.lateral && attempt(() => resolveColumn(reference, outer)).refusal) {
      refuse('unknown-column', reference, 'without LATERAL, a table function cannot read the items to its left', {
        help: 'write LATERAL TABLE(…)',
      });
    }
    if (item.lateral && field === undefined && item.alias?.columns?.some(({ text }) => text === name)) {
      context.whenPlanned(() =>
        refuse('ambiguous-column', reference, `column ${code(name)} is ambiguous: the function gives one too`, {
          help: 'write the argument with its table, or give the result another name',
        }),
      );
    }
  }
}

function referencesToLeft({ call }: TableFunction, left: readonly Source[], { pins }: Context): ColumnReference[] {
  const found: ColumnReference[] = [];
  walk(call.args, (visited) => {
    const node = visited as Expression;
    if (node.kind !== 'column') return !('query' in node);
    const from = pins.references.get(node)?.[0]?.from;
    if (left.some((source) => source.node === from)) found.push(node);
    return false;
  });
  return found;
}

/** The planner still looks up the names in such an ON, but takes nearly any types: a clash is only a doubt. */
export function checkUnvalidatedOn(on: Expression, scope: Scope): void {
  const { context } = scope;
  context.whenPlanned(() => {
    refuseSubqueries(on);
    const { refusal } = attempt(() => new Clause(scope, 'ON').condition(on));
    if (refusal?.rule === 'invalid-query') context.doubts.push({ ...refusal, label: 'Flink does not check this ON' });
    else if (refusal) refuseWith(refusal);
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

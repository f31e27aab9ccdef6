/** The casts that Flink puts around arguments and elements by itself, to bring them to one type. */
import { refuse } from '../../base/refusal.ts';
import { type DataType, UNKNOWN, innerTypes, withNullability } from '../../catalog/data-types.ts';
import type { Operand } from './operand.ts';
import type { ExpressionScope } from './scope.ts';
import { show, withInnerTypes } from './types/kinds.ts';
import { nullableIf } from './types/planner-facts.ts';
import { behaves } from './types/versions.ts';

/**
 * The operand as Flink sees it when it types the expression for good. In a table's definition it has by then printed
 * the cast and read it again, and printing loses what is nullable inside the type.
 */
export function afterInsertedCast(operand: Operand, target: DataType, scope: ExpressionScope): Operand {
  if (target.kind === 'MAP' && operand.type.kind === 'MAP' && !behaves(scope.version, 'convertsMaps')) {
    refuse('invalid-query', operand, `Flink ${scope.version} cannot convert this ${show(operand.type)} by itself`, {
      help: `cast all the maps here to one type, such as ${show(target)}`,
    });
  }
  scope.noteCast(operand, target);
  const { start, end, node, type } = operand;
  return { start, end, node, type: nullableIf(scope.isTableExpression ? reread(target) : target, type.nullable) };
}

function reread(type: DataType): DataType {
  if ('fields' in type) return UNKNOWN;
  const inner = innerTypes(type).map(reread);
  if (inner.some(({ kind }) => kind === 'UNKNOWN')) return UNKNOWN;
  // An array is printed as `INT ARRAY`, and a map as `MAP<INT, INT>`.
  return withInnerTypes(
    type,
    inner.map((part) => withNullability(part, type.kind === 'MAP')),
  );
}

/** Prefix and infix operators. */
import { refuse } from '../../base/refusal.ts';
import type { FlinkVersion } from '../../base/versions.ts';
import { code } from '../../base/words.ts';
import { type DataType, MAX_LENGTH, UNKNOWN, isKnown } from '../../catalog/data-types.ts';
import type { Binary, BinaryLink, IntervalExpression, Unary } from '../../syntax/tree/index.ts';
import { exactNumberType } from './literals.ts';
import { type Operand, allKnown, exactLiteral, nullWith, refuseNull, rejectNull, spanOver } from './operand.ts';
import { comparisonType, conditionType, isComparison, overlapsType } from './predicates.ts';
import type { ExpressionScope } from './scope.ts';
import { operandOf } from './type-of.ts';
import { commonType } from './types/common-type.ts';
import {
  type Digits,
  decimalProduct,
  decimalQuotient,
  decimalRemainder,
  decimalSum,
  digitsOf,
} from './types/decimals.ts';
import { DATETIMES, EXACT_NUMBERS, NUMBERS, TEXTS, familyOf, isOf, show, sized } from './types/kinds.ts';
import { intervalType } from './types/planner-facts.ts';

/** Gives nothing for types that the operator does not take. Nullability is added afterwards. */
type Rule = (left: DataType, right: DataType, version: FlinkVersion) => DataType | undefined;

const RULES: Readonly<Record<string, Rule>> = {
  '+': (a, b, version) =>
    sum(a, b, version) ?? (isOf(b, DATETIMES) && a.kind === 'INTERVAL' ? commonType([a, b], version) : undefined),
  '-': sum,
  '*': (a, b, version) => numeric(a, b, version, decimalProduct) ?? scaledInterval(a, b) ?? scaledInterval(b, a),
  '/': (a, b, version) => numeric(a, b, version, decimalQuotient) ?? scaledInterval(a, b),
  '%': remainderType,
  '||': concatenationType,
};

export function binaryType({ first, rest }: Binary, scope: ExpressionScope): DataType {
  let left = operandOf(first, scope);
  for (const link of rest) {
    const right = operandOf(link.operand, scope);
    left = { start: left.start, end: right.end, node: undefined, type: linkType(left, link, right, scope.version) };
  }
  return left.type;
}

function linkType(left: Operand, link: BinaryLink, right: Operand, version: FlinkVersion): DataType {
  const { operator } = link;
  if (isComparison(operator)) return comparisonType(left, link, right);
  if (operator === 'OVERLAPS') return overlapsType(left, right);
  const rule = RULES[operator];
  if (!rule) refuse('invalid-query', link, `Flink parses ${operator} but has no such operator`);

  rejectNull(left, right);
  if (!isKnown(left.type) || !isKnown(right.type)) return UNKNOWN;
  const type = rule(left.type, right.type, version);
  if (type) return nullWith(type, [left, right]);
  refuse(
    'invalid-query',
    spanOver(left, right),
    `cannot apply ${code(operator)} to ${show(left.type)} and ${show(right.type)}`,
    {
      help: adviceOn(operator, left.type, right.type),
    },
  );
}

function adviceOn(operator: string, left: DataType, right: DataType): string | undefined {
  const both = [left, right];
  if (operator === '||') return 'Flink does not convert by itself: write CAST(… AS STRING)';
  if (operator === '%' && both.every((type) => isOf(type, NUMBERS)))
    return 'it takes integers and DECIMAL; cast the other to one of them';
  if (operator === '+' && both.every((type) => isOf(type, TEXTS))) return 'join strings with `||`';
  if (operator === '-' && both.every((type) => isOf(type, DATETIMES)))
    return 'use TIMESTAMPDIFF(SECOND, earlier, later)';
  if (isOf(left, DATETIMES) && isOf(right, NUMBERS))
    return "give the number a unit, as in INTERVAL '1' DAY, or use TIMESTAMPADD";
  if (right.kind === 'INTERVAL')
    return 'an interval goes with a date or time: use TO_TIMESTAMP or TO_TIMESTAMP_LTZ to make one';
  return both.some((type) => isOf(type, TEXTS))
    ? 'Flink does not convert by itself: cast the string to a number'
    : undefined;
}

function numeric(
  a: DataType,
  b: DataType,
  version: FlinkVersion,
  onDecimals: (a: Digits, b: Digits) => DataType,
): DataType | undefined {
  if (!isOf(a, NUMBERS) || !isOf(b, NUMBERS)) return undefined;
  const isDecimal = isOf(a, EXACT_NUMBERS) && isOf(b, EXACT_NUMBERS) && (a.kind === 'DECIMAL' || b.kind === 'DECIMAL');
  return isDecimal ? onDecimals(digitsOf(a), digitsOf(b)) : commonType([a, b], version);
}

function sum(a: DataType, b: DataType, version: FlinkVersion): DataType | undefined {
  if (b.kind === 'INTERVAL' && (isOf(a, DATETIMES) || a.kind === 'INTERVAL')) return commonType([a, b], version);
  return numeric(a, b, version, decimalSum);
}

function scaledInterval(interval: DataType, factor: DataType): DataType | undefined {
  return interval.kind === 'INTERVAL' && isOf(factor, NUMBERS) ? interval : undefined;
}

export function remainderType(a: DataType, b: DataType): DataType | undefined {
  if (!isOf(a, EXACT_NUMBERS) || !isOf(b, EXACT_NUMBERS)) return undefined;
  const [left, right] = [digitsOf(a), digitsOf(b)];
  return left.scale === 0 && right.scale === 0 ? b : decimalRemainder(left, right);
}

function concatenationType(a: DataType, b: DataType, version: FlinkVersion): DataType | undefined {
  if (a.kind === 'ARRAY' && b.kind === 'ARRAY') return commonType([a, b], version);
  return familyOf(a) === familyOf(b) ? joinedType(a, b) : undefined;
}

/** For one string after another. */
export function joinedType(a: DataType, b: DataType): DataType | undefined {
  if (!('length' in a && 'length' in b)) return undefined;
  return sized(isOf(b, ['VARCHAR', 'VARBINARY']) ? b.kind : a.kind, Math.min(a.length + b.length, MAX_LENGTH));
}

export function unaryType(node: Unary, scope: ExpressionScope): DataType {
  const literal = exactLiteral(node);
  if (literal !== undefined) return exactNumberType(literal, node, scope);

  const { operator } = node;
  const operand = operandOf(node.operand, scope);
  if (operator === 'NOT') return conditionType(operator, [operand]);
  if (operator === 'RUNNING' || operator === 'FINAL') {
    if (scope.matchRecognize?.clause === 'DEFINE')
      refuse('invalid-query', node, `${operator} cannot stand in DEFINE`, { help: 'leave it out' });
    return operand.type;
  }
  if (operand.type.kind === 'NULL') refuseNull(operand, 'INT');
  if (isOf(operand.type, [...NUMBERS, 'INTERVAL', 'UNKNOWN'])) return operand.type;
  refuse('invalid-query', node, `cannot apply ${code(operator)} to ${show(operand.type)}`, {
    help: 'it takes a number or an interval',
  });
}

/** `INTERVAL n DAY`, and `(a - b) DAY` for the time between two points. */
export function intervalExpressionType(node: IntervalExpression, scope: ExpressionScope): DataType {
  const { form, operand, qualifier } = node;
  const difference = form === 'suffix' && operand.kind === 'binary' && operand.rest.length === 1 ? operand : undefined;
  const subtrahend = difference?.rest[0];
  if (!difference || subtrahend?.operator !== '-') {
    const amount = operandOf(operand, scope);
    if (!isOf(amount.type, [...NUMBERS, 'UNKNOWN'])) {
      refuse('invalid-query', amount, `the length of an interval must be a number, not ${show(amount.type)}`);
    }
    return nullWith(intervalType(qualifier), [amount]);
  }

  const [later, earlier] = [operandOf(difference.first, scope), operandOf(subtrahend.operand, scope)];
  const areAlike = isOf(later.type, DATETIMES) && familyOf(later.type) === familyOf(earlier.type);
  if (!areAlike && allKnown([later, earlier])) {
    refuse('invalid-query', node, `cannot take the time between ${show(later.type)} and ${show(earlier.type)}`, {
      help: 'both must be dates, times or timestamps',
    });
  }
  return nullWith(intervalType(qualifier), [later, earlier]);
}

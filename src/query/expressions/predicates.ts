/** Comparisons and the other expressions that give a BOOLEAN. */
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import { type DataType, UNKNOWN, innerTypes } from '../../catalog/data-types.ts';
import {
  type Between,
  type BinaryLink,
  type Expression,
  type InList,
  type IsTest,
  type PatternMatch,
} from '../../syntax/tree/index.ts';
import {
  type Operand,
  allKnown,
  nullWith,
  nullWithFields,
  refuseNull,
  rejectNull,
  spanOver,
  withNullsAs,
} from './operand.ts';
import type { ExpressionScope } from './scope.ts';
import { sharedCalciteType } from './shared-type.ts';
import { operandOf, operandsOf } from './type-of.ts';
import { BOOLEAN, DATETIMES, NUMBERS, TEXTS, familyOf, innerTypesMatch, isOf, notNull, show } from './types/kinds.ts';
import { behaves } from './types/versions.ts';

const COMPARISONS = ['=', '<>', '!=', '<', '<=', '>', '>=', 'IS DISTINCT FROM', 'IS NOT DISTINCT FROM'];

/** What a string is compared with after a conversion. */
const READ_FROM_TEXT = [...NUMBERS, ...DATETIMES, 'INTERVAL', 'BOOLEAN'] as const;

export function isComparison(operator: string): boolean {
  return COMPARISONS.includes(operator);
}

export function areComparable(a: DataType, b: DataType): boolean {
  if (a.kind === 'UNKNOWN' || b.kind === 'UNKNOWN' || b.kind === 'NULL') return true;
  if ('fields' in a || 'fields' in b) return 'fields' in a && 'fields' in b && innerTypesMatch(a, b, areComparable);
  if (familyOf(a) === familyOf(b) || a.kind === 'NULL') return true;
  return (isOf(a, TEXTS) && isOf(b, READ_FROM_TEXT)) || (isOf(b, TEXTS) && isOf(a, READ_FROM_TEXT));
}

export function checkComparable(left: Operand, right: Operand, span?: Span): void {
  if (areComparable(left.type, right.type)) return;
  const isFlag =
    [left, right].some(({ type }) => type.kind === 'BOOLEAN') && [left, right].some(({ type }) => isOf(type, NUMBERS));
  refuse('invalid-query', span ?? spanOver(left, right), `cannot compare ${show(left.type)} with ${show(right.type)}`, {
    help: isFlag ? 'a BOOLEAN is TRUE or FALSE, not 1 or 0' : 'cast one side to the type of the other',
  });
}

export function comparisonType(left: Operand, link: BinaryLink, right: Operand): DataType {
  if (link.operator === '!=') refuseBangEqual(link);

  checkComparable(left, right);
  // Flink compares two row constructors item by item, and may look past a cast as it does.
  if (
    link.operator === '=' &&
    (left.node?.kind === 'cast' || right.node?.kind === 'cast') &&
    isRowConstructor(left.node) &&
    isRowConstructor(right.node)
  )
    return UNKNOWN;
  return link.operator.startsWith('IS') ? notNull(BOOLEAN) : nullWithFields(BOOLEAN, [left, right]);
}

function isRowConstructor(node: Expression | undefined): boolean {
  return node?.kind === 'cast' ? isRowConstructor(node.operand) : node?.kind === 'constructor' && node.type === 'ROW';
}

function refuseBangEqual({ start, end }: Span): never {
  refuse('invalid-query', { start, end }, 'Flink does not allow `!=`', {
    help: 'write `<>`',
    fix: { description: 'write `<>`', edits: [{ start, end, text: '<>' }] },
  });
}

export function checkCondition(where: string, operand: Operand): void {
  if (operand.type.kind === 'NULL') refuseNull(operand, 'BOOLEAN');
  if (isOf(operand.type, ['BOOLEAN', 'UNKNOWN'])) return;
  refuse('invalid-query', operand, `${where} needs a condition, not ${show(operand.type)}`, {
    help: isOf(operand.type, NUMBERS) ? 'compare the number, as in `… <> 0`' : undefined,
  });
}

/** AND, OR and NOT. */
export function conditionType(operator: string, operands: readonly Operand[]): DataType {
  for (const operand of operands) checkCondition(operator, operand);
  return nullWith(BOOLEAN, operands);
}

function checkText(where: string, operand: Operand): void {
  rejectNull(operand);
  if (isOf(operand.type, [...TEXTS, 'UNKNOWN'])) return;
  refuse('invalid-query', operand, `${where} needs a string, not ${show(operand.type)}`, {
    help: 'write CAST(… AS STRING)',
  });
}

export function isTestType(node: IsTest, scope: ExpressionScope): DataType {
  const operand = operandOf(node.operand, scope);
  const words = `IS ${node.negated ? 'NOT ' : ''}${node.test}`;
  if (node.test.startsWith('JSON')) checkText(words, operand);
  else if (['TRUE', 'FALSE', 'UNKNOWN'].includes(node.test)) checkCondition(words, operand);
  else if (node.test === 'FORMAT JSON')
    refuse('invalid-query', node, 'Flink parses FORMAT JSON but does not support it', {
      help: 'use JSON(…) to nest JSON text',
    });
  else if (node.test !== 'NULL')
    refuse('invalid-query', node, `Flink parses ${words} but has no such test`, { help: 'use CARDINALITY' });
  return notNull(BOOLEAN);
}

export function patternMatchType(node: PatternMatch, scope: ExpressionScope): DataType {
  const operands = operandsOf([node.operand, node.pattern, ...(node.escape ? [node.escape] : [])], scope);
  if (node.operator === 'ILIKE' || node.operator === 'RLIKE') {
    refuse('invalid-query', node, `Flink has no ${node.operator}`, {
      help: node.operator === 'ILIKE' ? 'write LOWER(text) LIKE LOWER(pattern)' : 'write REGEXP(text, pattern)',
    });
  }
  for (const operand of operands) checkText(node.operator, operand);
  return nullWith(BOOLEAN, operands);
}

export function betweenType(node: Between, scope: ExpressionScope): DataType {
  const [value, low, high] = [operandOf(node.operand, scope), operandOf(node.low, scope), operandOf(node.high, scope)];

  checkComparable(value, low, node);
  checkComparable(low, high, node);
  return nullWithFields(BOOLEAN, [value, low, high]);
}

export function inListType(node: InList, scope: ExpressionScope): DataType {
  const value = operandOf(node.operand, scope);
  const items = withNullsAs(value, operandsOf(node.items, scope));
  const collection = items[0];
  const mayLookInside =
    items.length === 1 && /(ANY|SOME|ALL)$/.test(node.operator) && behaves(scope.version, 'quantifiesOverArrays');
  if (mayLookInside && collection && 'element' in collection.type) {
    const element = { ...collection, type: collection.type.element };
    if (!('element' in value.type)) checkComparable(value, element, node);
    return nullWith(BOOLEAN, [value, collection, element]);
  }

  const type = sharedCalciteType('the values of this list', items, scope.version);
  checkComparable(value, { start: node.start, end: node.end, node: undefined, type }, node);
  return membershipType([value, ...items]);
}

/** Rows are compared field by field. */
export function membershipType(operands: readonly Operand[]): DataType {
  if (!operands.some(({ type }) => 'fields' in type)) return nullWith(BOOLEAN, operands);
  return nullWith(
    BOOLEAN,
    operands.flatMap((operand) =>
      'fields' in operand.type ? innerTypes(operand.type).map((type) => ({ ...operand, type })) : operand,
    ),
  );
}

export function overlapsType(left: Operand, right: Operand): DataType {
  const starts = [left, right].map((period) => {
    if (!allKnown([period])) return period;
    const [start, end, extra] = period.type.kind === 'ROW' ? innerTypes(period.type) : [];
    if (start?.kind === 'NULL' || end?.kind === 'NULL') return { ...period, type: UNKNOWN };
    if (start && end && !extra && isOf(start, DATETIMES) && (end.kind === 'INTERVAL' || end.kind === start.kind))
      return { ...period, type: start };
    return refuse('invalid-query', period, `OVERLAPS needs a period, not ${show(period.type)}`, {
      help: 'write (start, end) with two values of one date or time type, or (start, interval)',
    });
  });
  const [a = left, b = right] = starts;
  if (allKnown(starts) && a.type.kind !== b.type.kind) {
    refuse(
      'invalid-query',
      spanOver(left, right),
      `cannot compare a period of ${show(a.type)} with one of ${show(b.type)}`,
    );
  }
  return membershipType([left, right]);
}

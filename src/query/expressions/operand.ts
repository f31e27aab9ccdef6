import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import { type DataType, UNKNOWN, innerTypes, isKnown } from '../../catalog/data-types.ts';
import type { Expression } from '../../syntax/tree/index.ts';
import { type PlannerType, nullableIf } from './types/planner-facts.ts';

/** An expression, or the left part of a chain of operators, with its type. */
export interface Operand extends Span {
  readonly type: PlannerType;
  readonly node?: Expression;
}

export function typesOf(operands: readonly Operand[]): DataType[] {
  return operands.map((operand) => operand.type);
}

export function allKnown(operands: readonly Operand[]): boolean {
  return operands.every((operand) => isKnown(operand.type));
}

export function spanOver(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** The type of a result that is NULL whenever one of these is. */
export function nullWith(type: DataType, operands: readonly Operand[]): DataType {
  return nullWhere(type, operands, isNullable);
}

/** Calcite's operators count a nullable field of a ROW too. */
export function nullWithFields(type: DataType, operands: readonly Operand[]): DataType {
  return nullWhere(type, operands, hasNullablePart);
}

/** Each test gives nothing where an unknown type leaves it open. */
function nullWhere(
  type: DataType,
  operands: readonly Operand[],
  test: (type: DataType) => boolean | undefined,
): DataType {
  let isOpen = false;
  for (const operand of operands) {
    const nullable = test(operand.type);
    if (nullable) return nullableIf(type, true);
    isOpen ||= nullable === undefined;
  }
  return isOpen ? UNKNOWN : nullableIf(type, false);
}

function isNullable({ kind, nullable }: DataType): boolean | undefined {
  return kind === 'UNKNOWN' ? undefined : nullable;
}

function hasNullablePart(type: DataType): boolean | undefined {
  if (type.nullable || !('fields' in type)) return isNullable(type);
  const parts = innerTypes(type).map(hasNullablePart);
  return parts.includes(true) || (parts.includes(undefined) ? undefined : false);
}

/** In a query, a bare NULL takes the type of the first operand of its operator. */
export function withNullsAs(first: Operand | undefined, operands: readonly Operand[]): Operand[] {
  return operands.map((operand) =>
    first && operand.type.kind === 'NULL' ? { ...operand, type: nullableIf(first.type, true) } : operand,
  );
}

/** The value of a string literal, unless a placeholder hides it. */
export function textOf(operand: Operand | undefined): string | undefined {
  const node = operand?.node;
  return node?.kind === 'literal' && node.type === 'string' && !hasPlaceholder(node.value) ? node.value : undefined;
}

/** A number without an exponent, as written and with its sign: Flink's parser makes one literal of both. */
export function exactLiteral(node: Expression | undefined): string | undefined {
  if (node?.kind === 'literal') return node.type === 'exact' && !hasPlaceholder(node.value) ? node.value : undefined;
  if (node?.kind !== 'unary' || (node.operator !== '-' && node.operator !== '+')) return undefined;
  const inner = exactLiteral(node.operand);
  if (inner === undefined || node.operator === '+') return inner;
  return inner.startsWith('-') ? inner.slice(1) : `-${inner}`;
}

/** A literal stays one under a CAST. */
export function isLiteral(node: Expression | undefined): boolean {
  if (node?.kind === 'cast') return isLiteral(node.operand);
  return node?.kind === 'literal' || node?.kind === 'interval' || exactLiteral(node) !== undefined;
}

export function numberOf(operand: Operand | undefined): number | undefined {
  const text = exactLiteral(operand?.node);
  return text === undefined ? undefined : Number(text);
}

export function refuseNull(operand: Span, example = 'STRING'): never {
  refuse('invalid-query', operand, 'Flink cannot tell the type of this NULL', {
    help: `give it one, as in CAST(NULL AS ${example})`,
  });
}

export function rejectNull(...operands: readonly Operand[]): void {
  const bare = operands.find(({ type }) => type.kind === 'NULL');
  if (bare) refuseNull(bare);
}

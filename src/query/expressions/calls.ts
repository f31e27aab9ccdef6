/** Finds the function that a call means, and applies its signature. */
import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import { type DataType, UNKNOWN } from '../../catalog/data-types.ts';
import type { Call, Expression, KeywordCall } from '../../syntax/tree/index.ts';
import { checkClauses, typeClauses, windowMayBeEmpty } from './clauses.ts';
import { constructorType } from './composites.ts';
import { canBeHidden, signatureOf, signaturesOf } from './functions/index.ts';
import { checkArguments } from './functions/parameters.ts';
import type { Invocation, Signature } from './functions/signature.ts';
import { TIME_ROUNDING } from './functions/temporal.ts';
import { checkNavigation } from './navigation.ts';
import { type Operand, allKnown, nullWith, nullWithFields } from './operand.ts';
import type { ExpressionScope } from './scope.ts';
import { operandOf } from './type-of.ts';
import { INT, NULL, notNull } from './types/kinds.ts';
import { nullableIf } from './types/planner-facts.ts';
import { behaves } from './types/versions.ts';
import { unknownFunction } from './unknown-function.ts';

/** Whether it is a built-in aggregate that folds the rows of a group, and not those of an OVER window. */
export function isAggregate(call: Call | KeywordCall): boolean {
  return !call.clauses?.over && signaturesOf(simpleName(call) ?? '')[0]?.role === 'aggregate';
}

function simpleName(call: Call | KeywordCall): string | undefined {
  if (call.kind === 'keyword-call') return call.name;
  const { parts } = call.name;
  return parts.length === 1 ? parts[0]?.text.toUpperCase() : undefined;
}

export function callType(call: Call, scope: ExpressionScope): DataType {
  const name = simpleName(call);
  const values = call.args.map((arg) => arg.value);
  if (name === 'PERIOD' && !call.name.parts[0]?.quoted) {
    return constructorType({ ...call, kind: 'constructor', type: 'ROW', items: values }, scope, false);
  }

  const isUsers = name !== undefined && scope.hasFunction(call.name, 'system');
  const signature = name === undefined || isUsers ? undefined : signatureOf(name, scope.version);
  if (name !== undefined && signature && !isHidden(call, name, scope))
    return builtInType(call, name, signature, values, scope);

  const isFound =
    isUsers || (signature && !scope.declaresFunction(call.name)) || scope.hasFunction(call.name, 'catalog');
  typeArguments(call, values, signature ? signature.role === 'aggregate' : 'maybe', scope);
  if (call.clauses?.over) scope.checkWindow(call.clauses.over);
  const mayBeElsewhere = hasOtherModules(scope) || call.name.parts.some((part) => hasPlaceholder(part.text));
  if (!isFound && !mayBeElsewhere) scope.doubt(unknownFunction(call, scope));
  return UNKNOWN;
}

/** Another module, such as Hive's, has functions of its own. */
function hasOtherModules({ session }: ExpressionScope): boolean {
  return session.modules.some((module) => module !== 'core');
}

function isHidden(call: Call, name: string, scope: ExpressionScope): boolean {
  if ((scope.session.modules[0] ?? 'core') !== 'core') return true;
  return canBeHidden(name) && (hasOtherModules(scope) || scope.declaresFunction(call.name));
}

export function keywordCallType(call: KeywordCall, scope: ExpressionScope): DataType {
  const values = call.parts.filter((part): part is Expression => typeof part !== 'string' && part.kind !== 'type');
  const signature = call.parts.includes('TO') ? TIME_ROUNDING : signatureOf(call.name, scope.version);
  if (signature && !call.parts.includes('USING')) return builtInType(call, call.name, signature, values, scope);
  if (call.name === '{FN}') {
    typeArguments(call, values, false, scope);
    return UNKNOWN;
  }
  if (call.name === 'CONVERT' || call.parts.includes('USING')) {
    if (!behaves(scope.version, 'convertsCharacterSets')) {
      refuse('invalid-query', call, `Flink ${scope.version} cannot convert between character sets with ${call.name}`, {
        help: 'use ENCODE and DECODE',
      });
    }
    return typeArguments(call, values, false, scope)[0]?.type ?? UNKNOWN;
  }

  // The parser has a form for it, but Flink has no such function.
  const word = { start: call.start, end: call.start + call.name.length, text: call.name, quoted: false };
  const args = values.map((value) => ({ start: value.start, end: value.end, value }));
  return callType({ ...call, kind: 'call', name: { start: word.start, end: word.end, parts: [word] }, args }, scope);
}

function typeArguments(
  call: Call | KeywordCall,
  values: readonly Expression[],
  aggregates: boolean | 'maybe',
  scope: ExpressionScope,
): Operand[] {
  const typeAll = (inner: ExpressionScope): Operand[] => {
    const args = values.map((value) =>
      isPlainStar(value) ? { ...value, type: notNull(INT) } : operandOf(value, inner),
    );
    typeClauses(call.clauses, inner);
    return args;
  };
  return aggregates ? scope.inAggregate(call, aggregates === true, typeAll) : typeAll(scope);
}

function isPlainStar(value: Expression): boolean {
  return value.kind === 'star' && value.qualifier.length === 0;
}

function builtInType(
  call: Call | KeywordCall,
  name: string,
  signature: Signature,
  values: readonly Expression[],
  scope: ExpressionScope,
): DataType {
  const star = values.find((value) => value.kind === 'star');
  if (star && (name !== 'COUNT' || !isPlainStar(star))) {
    refuse('invalid-query', star, `${name} does not take this star`, {
      help: 'only COUNT(*) takes one; name the columns',
    });
  }
  if (call.kind === 'call') checkPositional(call, name);
  const args = typeArguments(call, values, signature.role === 'aggregate' || signature.role === 'analytic', scope);
  const window = call.clauses?.over && scope.checkWindow(call.clauses.over);
  const hasClauses = call.clauses ?? (call.kind === 'call' && call.quantifier);
  if (hasClauses || signature.role === 'analytic' || signature.role === 'match')
    checkClauses(call, name, signature, window, scope);
  if (scope.matchRecognize && call.kind === 'call') checkNavigation(call, name, scope.matchRecognize);

  const parts = call.kind === 'keyword-call' ? call.parts : undefined;
  const invocation: Invocation = {
    start: call.start,
    end: call.end,
    name,
    args,
    words: parts?.filter((part) => typeof part === 'string') ?? [],
    returning: parts?.find((part) => typeof part !== 'string' && part.kind === 'type')?.type,
    version: scope.version,
    scope,
    mayBeEmpty:
      signature.role === 'aggregate' &&
      (window ? windowMayBeEmpty(window) : call.clauses?.filter !== undefined || scope.groupMayBeEmpty()),
  };
  checkArguments(signature, invocation);
  signature.check?.(invocation);
  return resultOf(signature, invocation);
}

function checkPositional({ args }: Call, name: string): void {
  const odd = args.find((arg) => arg.name ?? (arg.value.kind === 'marker' && arg.value.text === 'DEFAULT'));
  if (odd)
    refuse('invalid-query', odd, `${name} takes its arguments by position only`, {
      help: 'names and DEFAULT are for functions of your own',
    });
}

function resultOf({ gives, nullable, native }: Signature, call: Invocation): DataType {
  const { args } = call;
  if (typeof gives === 'function' && !allKnown(args)) return UNKNOWN;
  const type = typeof gives === 'function' ? gives(args[0]?.type ?? NULL, call) : gives;
  switch (nullable) {
    case 'never':
    case 'always':
      return nullableIf(type, nullable === 'always');
    case 'as-given':
      return type;
    case 'when-empty':
      return call.mayBeEmpty ? nullableIf(type, true) : nullWith(type, args.slice(0, 1));
    case 'with-first':
      return nullWith(type, args.slice(0, 1));
    case undefined:
      return native ? nullWith(type, args) : nullWithFields(type, args);
  }
}

/** Matches arguments against the `takes` of a signature. */
import { refuse } from '../../../base/refusal.ts';
import { countOf, listOf } from '../../../base/words.ts';
import { type Operand, isLiteral, refuseNull } from '../operand.ts';
import {
  BINARIES,
  DATETIMES,
  EXACT_NUMBERS,
  INTEGERS,
  type Kind,
  NUMBERS,
  TEXTS,
  TIMESTAMPS,
  isOf,
  show,
} from '../types/kinds.ts';
import type { Invocation, Signature } from './signature.ts';

interface ParameterKind {
  readonly kinds?: readonly Kind[];
  readonly described: string;
  /** A type to cast an argument to. Without one, a bare NULL never fits. */
  readonly example?: string;
  /** Any value fits, but for a bare NULL. */
  readonly needsType?: true;
}

const PARAMETER_KINDS: Readonly<Record<string, ParameterKind>> = {
  any: { described: 'a value' },
  typed: { described: 'a value', needsType: true },
  string: { kinds: TEXTS, described: 'a string', example: 'STRING' },
  binary: { kinds: BINARIES, described: 'a binary string', example: 'BYTES' },
  boolean: { kinds: ['BOOLEAN'], described: 'a BOOLEAN', example: 'BOOLEAN' },
  number: { kinds: NUMBERS, described: 'a number', example: 'DOUBLE' },
  exact: { kinds: EXACT_NUMBERS, described: 'an integer or a DECIMAL', example: 'BIGINT' },
  integer: { kinds: INTEGERS, described: 'an integer', example: 'BIGINT' },
  int: { kinds: ['TINYINT', 'SMALLINT', 'INT'], described: 'an INT', example: 'INT' },
  date: { kinds: ['DATE'], described: 'a DATE', example: 'DATE' },
  time: { kinds: ['TIME'], described: 'a TIME', example: 'TIME' },
  timestamp: { kinds: TIMESTAMPS, described: 'a timestamp', example: 'TIMESTAMP(3)' },
  datetime: { kinds: DATETIMES, described: 'a date or time', example: 'TIMESTAMP(3)' },
  interval: { kinds: ['INTERVAL'], described: 'an interval' },
  array: { kinds: ['ARRAY'], described: 'an ARRAY' },
  multiset: { kinds: ['MULTISET'], described: 'a MULTISET' },
  map: { kinds: ['MAP'], described: 'a MAP' },
  structured: { kinds: ['STRUCTURED'], described: 'a STRUCTURED value' },
  bitmap: { kinds: ['BITMAP'], described: 'a BITMAP' },
};

interface Parameter extends ParameterKind {
  readonly literal: boolean;
}

interface Form {
  readonly parameters: readonly Parameter[];
  readonly least: number;
  readonly most: number;
}

const formsByText = new Map<string, readonly Form[]>();

function formsOf(takes: string): readonly Form[] {
  let forms = formsByText.get(takes);
  if (!forms) formsByText.set(takes, (forms = takes.split(' | ').map(parseForm)));
  return forms;
}

function parseForm(text: string): Form {
  const words = text ? text.split(', ') : [];
  const parameters = words.map((word): Parameter => {
    const kind = PARAMETER_KINDS[word.replace(/^literal |[?…]$/g, '')];
    if (!kind) throw new Error(`no such kind of parameter: ${word}`);
    return { ...kind, literal: word.startsWith('literal ') };
  });
  return {
    parameters,
    least: words.filter((word) => !/[?…]$/.test(word)).length,
    most: text.endsWith('…') ? Infinity : words.length,
  };
}

function parameterAt({ parameters }: Form, position: number): Parameter | undefined {
  return parameters[position] ?? parameters.at(-1);
}

function fits({ type, node }: Operand, parameter: Parameter | undefined, native: boolean): boolean {
  if (!parameter || type.kind === 'UNKNOWN') return true;
  if (type.kind === 'NULL') return parameter.kinds ? native && parameter.example !== undefined : !parameter.needsType;
  // Flink's own rules turn an interval into its number of units.
  if (native && type.kind === 'INTERVAL' && parameter.kinds?.includes('INT')) return true;
  return (!parameter.kinds || isOf(type, parameter.kinds)) && (!parameter.literal || isLiteral(node));
}

export function checkArguments({ takes, native, advice }: Signature, call: Invocation): void {
  const { name, args } = call;
  const all = formsOf(takes);
  let forms = all.filter(({ least, most }) => args.length >= least && args.length <= most);
  if (forms.length === 0) {
    refuse('invalid-query', call, `${name} takes ${countsOf(all)}, not ${args.length}`, {
      help: advice ?? usage(name, takes),
    });
  }
  args.forEach((arg, position) => {
    const fitting = forms.filter((form) => fits(arg, parameterAt(form, position), native ?? false));
    if (fitting.length === 0) {
      const wanted = forms.flatMap((form) => parameterAt(form, position) ?? []);
      if (arg.type.kind === 'NULL') refuseNull(arg, exampleFor(wanted, args));
      const isOnlyComputed = wanted.some(({ kinds }) => !kinds || isOf(arg.type, kinds));
      const described = listOf([...new Set(wanted.map((parameter) => parameter.described))], 'or');
      refuseArgument(
        call,
        position,
        isOnlyComputed ? 'must be a literal' : `must be ${described}, not ${show(arg.type)}`,
        advice ?? `${usage(name, takes)}${wanted.length === 1 && !isOnlyComputed ? castAdvice(arg, wanted[0]) : ''}`,
      );
    }
    forms = fitting;
  });
}

/** A type for a NULL: where several would fit, that of the other arguments. */
function exampleFor(wanted: readonly Parameter[], args: readonly Operand[]): string | undefined {
  const last = args.findLast(({ type }) => wanted.length > 1 && wanted.some(({ kinds = [] }) => isOf(type, kinds)));
  return last && !isOf(last.type, TEXTS)
    ? show(last.type)
    : (wanted.find(({ kinds }) => kinds === TEXTS) ?? wanted[0])?.example;
}

function castAdvice({ type }: Operand, parameter: Parameter | undefined): string {
  const isCastable =
    parameter?.kinds === TEXTS || isOf(type, TEXTS) || (isOf(type, NUMBERS) && parameter?.kinds?.includes('INT'));
  return parameter?.example && isCastable
    ? `; it does not convert by itself, so write CAST(… AS ${parameter.example})`
    : '';
}

export function refuseArgument(call: Invocation, position: number, complaint: string, help?: string): never {
  const which = call.args.length === 1 ? 'the argument' : `argument ${position + 1}`;
  refuse('invalid-query', call.args[position] ?? call, `${which} of ${call.name} ${complaint}`, { help });
}

function usage(name: string, takes: string): string {
  return `Flink has ${listOf(
    takes
      .replaceAll('typed', 'any')
      .split(' | ')
      .map(
        (form) =>
          `${name}(${form.replace(/([\w ]*\w)\?/g, (_, word: string) => `${word.startsWith(' ') ? ' ' : ''}[${word.trim()}]`)})`,
      ),
    'and',
    8,
  )}`;
}

function countsOf(forms: readonly Form[]): string {
  const least = Math.min(...forms.map((form) => form.least));
  const most = Math.max(...forms.map((form) => form.most));
  if (most === Infinity) return `at least ${countOf(least, 'argument')}`;
  if (most === 0) return 'no arguments';
  const fewer = Array.from({ length: most }, (_, count) => count).filter((count) =>
    forms.some((form) => count >= form.least && count <= form.most),
  );
  return listOf([...fewer.map(String), countOf(most, 'argument')], 'or');
}

/**
 * An action turns what a rule matched into a value. It receives the match and then the values of the rule's children,
 * in order, less the keywords and signs that are always there. An optional child that is missing is undefined, a
 * repeated one is a list, and an optional phrase such as `(OR REPLACE)?` counts as its first word.
 *
 * A rule without an action yields its words, if it holds only keywords; else its one child; else the list of them.
 *
 * The compiled matcher runs an action as soon as its rule matches, so an action has no side effects, and refuses only
 * what no other reading of the same tokens would allow. An action that names the match `_` must not read it.
 */
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import type { FlinkVersion } from '../../base/versions.ts';
import type { Tokens } from '../lexer/tokens.ts';

/** The matcher uses one of these over and over, so an action must not keep it. */
export interface Match extends Span {
  readonly tokens: Tokens;
  readonly version: FlinkVersion;
  /** The indexes of the first token, and of the one after the last. */
  readonly from: number;
  readonly to: number;
}

export type Actions = Readonly<Record<string, (match: Match, ...children: never[]) => unknown>>;

export type Maybe<T> = T | undefined;

/** An optional keyword or phrase. */
export type Flag = Maybe<string>;

export const NONE: readonly never[] = [];

/** The matched words in upper case, with one space between them. */
export function phraseOf({ tokens, from, to }: Match): string {
  return to === from + 1 ? tokens.upper(from) : tokens.texts.slice(from, to).join(' ').toUpperCase();
}

export function prepend<T>(_: Match, first: T, rest: readonly T[]): T[] {
  return rest.length === 0 ? [first] : rest.toSpliced(0, 0, first);
}

export function refuseSyntax(span: Span, message: string, help?: string): never {
  refuse('syntax-error', span, message, { help });
}

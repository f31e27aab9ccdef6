import { countOf } from '../base/words.ts';
import type { Diagnostic } from '../lint/diagnostic.ts';

/** A finding that people see, and the number of those that only follow from it. */
export interface Folded {
  readonly diagnostic: Diagnostic;
  readonly followers: number;
}

/** A finding whose cause is not in the list stays: otherwise a run could fail and show nothing. */
export function fold(diagnostics: readonly Diagnostic[]): Folded[] {
  if (!diagnostics.some(({ followsFrom }) => followsFrom))
    return diagnostics.map((diagnostic) => ({ diagnostic, followers: 0 }));
  const listed = new Set(diagnostics.map(keyOf));
  const followers = new Map<string, number>();
  const shown = diagnostics.filter((diagnostic) => {
    const cause = firstListedCause(diagnostic, listed);
    if (cause !== undefined) followers.set(cause, (followers.get(cause) ?? 0) + 1);
    return cause === undefined;
  });
  return shown.map((diagnostic) => ({ diagnostic, followers: followers.get(keyOf(diagnostic)) ?? 0 }));
}

export function describeFollowers(followers: number): string {
  return `${countOf(followers, 'later finding follows', 'later findings follow')} from this one`;
}

function firstListedCause(diagnostic: Diagnostic, listed: ReadonlySet<string>): string | undefined {
  let first: string | undefined;
  for (let cause = diagnostic.followsFrom; cause; cause = cause.followsFrom) {
    if (listed.has(keyOf(cause))) first = keyOf(cause);
  }
  return first;
}

function keyOf({ rule, location }: Diagnostic): string {
  return `${rule} ${location.start} ${location.source.path}`;
}

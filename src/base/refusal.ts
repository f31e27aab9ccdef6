import type { Fix, Related, Span } from './source.ts';

/** The rules of the category `refused`. Each has a file in rules/. */
export type RefusalRule =
  | 'already-exists'
  | 'ambiguous-column'
  | 'column-in-use'
  | 'drop-current'
  | 'duplicate-column'
  | 'insert-mismatch'
  | 'invalid-distribution'
  | 'invalid-like'
  | 'invalid-materialized-table'
  | 'invalid-model'
  | 'invalid-name'
  | 'invalid-options'
  | 'invalid-partition'
  | 'invalid-primary-key'
  | 'invalid-query'
  | 'invalid-statement-set'
  | 'invalid-type'
  | 'invalid-watermark'
  | 'missing-if-exists'
  | 'reserved-word'
  | 'restrict-violation'
  | 'syntax-error'
  | 'temporary-shadow'
  | 'truncate-requires-batch'
  | 'unknown-column'
  | 'unknown-function'
  | 'unknown-object'
  | 'unreadable-view'
  | 'unsupported'
  | 'wrong-object-kind';

export interface RefusalDetails {
  /** A few words to print beside the carets. */
  readonly label?: string;
  /** What to do instead. May have several lines. */
  readonly help?: string;
  readonly related?: readonly Related[];
  readonly fix?: Fix;
  /**
   * The keys of the objects whose absence or state is the cause. If an earlier statement on one of them was refused
   * too, this refusal only follows from that one.
   */
  readonly about?: readonly string[];
  /** It names an object that no file ever had, under this name or one like it: it may come from elsewhere. */
  readonly foreign?: boolean;
}

/** Why Flink refuses a statement. The span lies in the file that holds the statement. */
export interface Refusal extends RefusalDetails {
  readonly rule: RefusalRule;
  readonly span: Span;
  readonly message: string;
}

/** Carries a refusal out of the depths of a statement, up to the replayer. */
class RefusalError extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

export function refuse(rule: RefusalRule, span: Span, message: string, details?: RefusalDetails): never {
  throw new RefusalError({ ...details, rule, span: { start: span.start, end: span.end }, message });
}

/** Refuses with what was found earlier, as by `attempt`. */
export function refuseWith(refusal: Refusal): never {
  refuse(refusal.rule, refusal.span, refusal.message, refusal);
}

export type Attempt<T> = { value: T; refusal?: undefined } | { value?: undefined; refusal: Refusal };

/** Runs code that may call `refuse`. */
export function attempt<T>(action: () => T): Attempt<T> {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof RefusalError) return { refusal: error.refusal };
    throw error;
  }
}

import type { SourceFile } from '../base/source.ts';
import { DEFAULT_FLINK_VERSION } from '../base/versions.ts';
import { checksum } from './fingerprint.ts';
import { upperCase } from './lexer/keywords.ts';
import { isEverReserved } from './lexer/reserved-words.ts';
import { PLAIN_WORD } from './lexer/scanner.ts';
import { StatementReader } from './lexer/statements.ts';
import { parseFile } from './parse.ts';
import type { Comment } from './parsed.ts';

export { checksum, parseFile };
export type { Comment, ParsedStatement, ParseOptions } from './parsed.ts';
export type * from './tree/index.ts';
export { walk } from './walk.ts';

/** Not reserved, but read as a keyword in some place where a name may stand, as in `USE catalog`. */
const MISREAD_WORDS = new Set(['CATALOG', 'CONNECTION', 'DATABASE', 'FINAL', 'JOB', 'UNBOUNDED']);

/** A schema has few names, and each many times. */
const judgedNames = new Map<string, boolean>();

export function needsQuotes(name: string): boolean {
  let needs = judgedNames.get(name);
  if (needs === undefined) {
    const word = upperCase(name);
    needs = !PLAIN_WORD.test(name) || name.includes('$') || isEverReserved(word) || MISREAD_WORDS.has(word);
    judgedNames.set(name, needs);
  }
  return needs;
}

export function commentsOf({ text }: SourceFile): Comment[] {
  const comments: Comment[] = [];
  const reader = new StatementReader(text, DEFAULT_FLINK_VERSION, (start, end) => {
    // The reader goes back over a statement set that has no END.
    if (start < (comments.at(-1)?.end ?? 0)) return;
    comments.push({ start, end, text: text.slice(start + 2, text[start + 1] === '*' ? end - 2 : end) });
  });
  while (reader.next());
  return comments;
}

export function checksumOf(source: SourceFile): string {
  function* fingerprints(): Iterable<string> {
    for (const parsed of parseFile(source, { version: DEFAULT_FLINK_VERSION })) yield parsed.fingerprint();
  }
  return checksum(fingerprints());
}

/** Checksums are stored in snapshots and on Flink, so what this file computes must never change. */
import { FLINK_VERSIONS } from '../base/versions.ts';
import { codeOfSign, FIRST_KEYWORD, Kind } from './lexer/codes.ts';
import { spellingOf, upperCase } from './lexer/keywords.ts';
import { ALWAYS_RESERVED, VERSIONED_WORDS } from './lexer/reserved-words.ts';
import type { Tokens } from './lexer/tokens.ts';
import { MOST_TOKENS } from './limits.ts';
import { asOfVersion, matchStatement } from './match-statement.ts';
import type { Name, Statement } from './tree/index.ts';

const VERSIONED_WORD = new RegExp(`\\b(?:${[...VERSIONED_WORDS.keys()].join('|')})\\b`, 'i');

const BRACKET = codeOfSign('(');

type Fields = Readonly<Record<string, unknown>>;

/** Adds where names start, but for those of functions and hints. It looks only into nodes that hold one of `offsets`. */
function findNames(node: object, offsets: readonly number[], names: Set<number>): void {
  if (Array.isArray(node)) return node.forEach((item: unknown) => isObject(item) && findNames(item, offsets, names));
  const fields = node as Fields;
  const { kind, start, end } = fields;
  if (kind === undefined) {
    if (fields.quoted !== undefined || typeof fields.value === 'string') return void names.add(start as number);
  } else if (typeof start === 'number' && firstFrom(offsets, start) >= (end as number)) {
    return;
  }
  if (kind === 'column') return (fields.parts as Name['parts']).forEach((part) => names.add(part.start));
  const name = fields.name as Partial<Name> | undefined;
  const caseless = fields.args !== undefined && (name?.parts?.length ?? 1) === 1 ? name : undefined;
  for (const key in fields) {
    const child = fields[key];
    if (isObject(child) && child !== caseless) findNames(child, offsets, names);
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function firstFrom(offsets: readonly number[], start: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? 0) < start) low = middle + 1;
    else high = middle;
  }
  return offsets[low] ?? Infinity;
}

function foldPrefix(written: string): string {
  const quote = written.indexOf("'");
  return written.slice(0, quote).toUpperCase() + written.slice(quote);
}

function foldWords({ codes, texts, starts }: Tokens, statement: Statement | undefined): string {
  const words = texts.slice();
  /** Keywords or names, as only the tree can tell. */
  const doubtful: number[] = [];
  for (let index = 0; index < words.length; index++) {
    const code = codes[index] ?? 0;
    if (code < Kind.prefixedString) continue;
    const word = words[index] ?? '';
    if (code <= Kind.binaryString) words[index] = foldPrefix(word);
    else if (code === Kind.approximate) words[index] = word.toUpperCase();
    else if (!statement) words[index] = ALWAYS_RESERVED.has(upperCase(word)) ? upperCase(word) : word;
    else if (code < FIRST_KEYWORD ? codes[index + 1] === BRACKET && !word.includes('${') : word !== spellingOf(code)) {
      doubtful.push(index);
    }
  }
  if (statement && doubtful.length > 0) {
    const names = new Set<number>();
    findNames(
      statement,
      doubtful.map((index) => starts[index] ?? 0),
      names,
    );
    for (const index of doubtful) if (!names.has(starts[index] ?? 0)) words[index] = upperCase(words[index] ?? '');
  }
  const text = words.join(' ');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/**
 * The tokens with one space between them, and with keywords and the names of functions in upper case. Where versions
 * may read a statement differently, the oldest that parses it counts. Where none does, just reserved words are folded.
 */
export function fingerprintOf(tokens: Tokens, parsed: Statement | undefined): string {
  if (parsed && !VERSIONED_WORD.test(tokens.source.slice(parsed.start, parsed.end))) return foldWords(tokens, parsed);
  for (const version of tokens.length > MOST_TOKENS ? [] : FLINK_VERSIONS) {
    const relexed = asOfVersion(tokens, version);
    const { statement } = matchStatement(relexed, version);
    if (statement) return foldWords(relexed, statement);
  }
  return foldWords(tokens, undefined);
}

export function checksum(fingerprints: Iterable<string>): string {
  // Importing the module would cost every run several milliseconds, also those that need no checksum.
  const { hash } = process.getBuiltinModule('node:crypto');
  let text = '';
  for (const fingerprint of fingerprints) text += `${fingerprint}\n;\n`;
  return hash('sha256', text).slice(0, 16);
}

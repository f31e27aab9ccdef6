/**
 * The quick way through the tokens that make up most SQL: words and names in ASCII, whole numbers, plain strings and
 * single signs. It stops before any other, and leaves that to the Scanner. It is one loop that calls next to nothing,
 * since V8 then has a single function to optimise.
 */
import type { FlinkVersion } from '../../base/versions.ts';
import { MOST_TOKENS } from '../limits.ts';
import { Kind } from './codes.ts';
import { codeOfWord } from './keywords.ts';
import type { Tokens } from './tokens.ts';

const [SPACE, LETTER, DIGIT, UNDERSCORE, PUNCTUATION, OPERATOR, EXTENDS_SIGN, EXTENDS_WORD] = [
  1, 2, 4, 8, 16, 32, 64, 128,
];
const WORD_PART = LETTER | DIGIT | UNDERSCORE;
const [QUOTE, BACK_QUOTE, DOT] = [39, 96, 46];

/** What each ASCII character can be. */
const ROLES = new Uint8Array(128);
for (const [role, characters] of [
  [SPACE, ' \t\r\n'],
  [LETTER, 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'],
  [DIGIT, '0123456789'],
  [UNDERSCORE, '_'],
  [PUNCTUATION, '(),'],
  [OPERATOR, '.=<>+-*'],
  [EXTENDS_SIGN, '=>-/0123456789'],
  [EXTENDS_WORD, "$&'"],
] as const) {
  for (const char of Buffer.from(characters)) ROLES[char] = (ROLES[char] ?? 0) | role;
}

const UNCOMMON = 0;

/** These change how the rest of a statement is read. */
const SWITCH_WORD = /^(?:SET|RESET|BEGIN)$/i;

const SLOTS = 4096;

/** Recent words, by a hash that the loop computes as it goes, so that a known word is not even cut out. */
interface WordTable {
  readonly words: string[];
  readonly wordCodes: Uint16Array;
}

const tables: Partial<Record<FlinkVersion, WordTable>> = {};

/** Adds to `tokens` from `offset` on, and returns where it has stopped. */
export function readCommonTokens(tokens: Tokens, offset: number, version: FlinkVersion): number {
  const { source, codes, texts, starts, ends } = tokens;
  const { words, wordCodes } = tables[version] ?? createTable(version);
  const last = source.length - 1;
  while (offset < last && codes.length < MOST_TOKENS) {
    const first = source.charCodeAt(offset);
    const role = ROLES[first < 128 ? first : 0] as number;
    let end = offset + 1;
    if (role & SPACE) {
      offset = end;
      continue;
    }

    let hash = first;
    let next = source.charCodeAt(end);
    const goesOn = role & DIGIT || (role & LETTER || first === BACK_QUOTE ? WORD_PART : 0);
    for (; end < last && next < 128 && (ROLES[next] as number) & goesOn; next = source.charCodeAt(++end)) {
      hash = (hash * 31 + next) & 0xffffff;
    }
    const nextRole = next < 128 ? (ROLES[next] as number) : EXTENDS_WORD;

    let code = UNCOMMON;
    let text: string | undefined;
    if (role & LETTER && !(nextRole & (WORD_PART | EXTENDS_WORD))) {
      const slot = hash & (SLOTS - 1);
      text = words[slot] ?? '';
      if (text.length !== end - offset || !source.startsWith(text, offset)) {
        words[slot] = text = source.slice(offset, end);
        wordCodes[slot] = SWITCH_WORD.test(text) ? UNCOMMON : codeOfWord(text, version);
      }
      code = wordCodes[slot] as number;
    } else if (role & PUNCTUATION || (role & OPERATOR && !(nextRole & EXTENDS_SIGN))) {
      code = first;
    } else if (role & DIGIT && next !== DOT && !(nextRole & WORD_PART)) {
      code = Kind.integer;
    } else if (first === QUOTE || (first === BACK_QUOTE && next === BACK_QUOTE && end > offset + 1)) {
      end = first === QUOTE ? source.indexOf("'", end) + 1 : end + 1;
      // A doubled quote does not close it.
      if (end > 0 && end <= last && source.charCodeAt(end) !== first)
        code = first === QUOTE ? Kind.string : Kind.quotedName;
    }
    if (code === UNCOMMON) break;

    codes.push(code);
    texts.push(text ?? source.slice(offset, end));
    starts.push(offset);
    ends.push(end);
    offset = end;
  }
  return offset;
}

function createTable(version: FlinkVersion): WordTable {
  return (tables[version] = { words: new Array<string>(SLOTS).fill(''), wordCodes: new Uint16Array(SLOTS) });
}

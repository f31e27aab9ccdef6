import type { FlinkVersion } from '../../base/versions.ts';
import { MOST_TOKENS } from '../limits.ts';
import { codeOfSign, END_OF_STATEMENT, Kind } from './codes.ts';
import { readCommonTokens } from './common-tokens.ts';
import { codeOfWord } from './keywords.ts';
import { Scanner } from './scanner.ts';
import { Tokens } from './tokens.ts';

const SEMICOLON = codeOfSign(';');
const [SET, RESET, BEGIN, CASE, END, INSERT] = ['SET', 'RESET', 'BEGIN', 'CASE', 'END', 'INSERT'].map((word) =>
  codeOfWord(word, '1.20'),
);

/** The SQL client reads `SET key=value` and `RESET key` by pattern, before any lexer: `//` is no comment in them. */
const SET_KEY = /[^'\t-\r ;]{1,1000}(?=[\t-\r ]*=)/y;
const SET_VALUE = /[^'\t-\r ;][^\t-\r ;]*/y;
const RESET_KEY = /[^'\t-\r ;]{1,1000}(?![^\t-\r ;])/y;

/** Cuts a file into statements. Semicolons end them, except those inside `STATEMENT SET BEGIN … END`. */
export class StatementReader {
  private readonly scanner: Scanner;
  /** Once a statement set has run to the end of the file, looking for the END of a later one is in vain. */
  private mayHoldEnd = true;

  constructor(text: string, version: FlinkVersion, onComment?: (start: number, end: number) => void) {
    this.scanner = new Scanner(text, version, onComment);
  }

  /** Of a statement with too many tokens, one more than MOST_TOKENS are kept, and the last stands for all the rest. */
  next(): Tokens | undefined {
    const { scanner } = this;
    const tokens = new Tokens(scanner.text);
    const { codes } = tokens;
    for (;;) {
      scanner.end = readCommonTokens(tokens, scanner.end, scanner.version);
      const code = scanner.next();
      if (code === SEMICOLON || code === END_OF_STATEMENT) {
        if (codes.length > 0) return tokens;
        if (code === END_OF_STATEMENT) return undefined;
        continue;
      }
      if (codes.length >= MOST_TOKENS) return this.readExcess(tokens, code);
      this.keep(tokens, code);
      if (code === BEGIN && codes.at(-2) === SET) return this.readStatementSet(tokens);
      if (codes.length === 1 && (code === SET || code === RESET)) this.readBareSetting(tokens, code === SET);
    }
  }

  private readExcess(tokens: Tokens, first: number): Tokens {
    const { scanner } = this;
    const { start } = scanner;
    let { end } = scanner;
    for (let code; (code = scanner.next()) !== SEMICOLON && code !== END_OF_STATEMENT;) end = scanner.end;
    tokens.add(first, scanner.text.slice(start, end), start, end);
    return tokens;
  }

  private keep(tokens: Tokens, code: number): void {
    const { token, start, end } = this.scanner;
    tokens.add(code, token, start, end);
  }

  /** A set without an END stops after its last INSERT, so that it does not cost the rest of the file. */
  private readStatementSet(tokens: Tokens): Tokens {
    const { scanner } = this;
    let afterInserts: { length: number; offset: number } | undefined;
    let openCases = 0;
    let isClosed = false;
    for (let code, last; (code = scanner.next()) !== END_OF_STATEMENT; last = code) {
      if (code === SEMICOLON && isClosed) return tokens;
      if (last === SEMICOLON) {
        openCases = 0;
        if (code !== INSERT && code !== END) afterInserts ??= { length: tokens.length - 1, offset: scanner.start };
      }
      if (afterInserts && (!this.mayHoldEnd || tokens.length >= MOST_TOKENS)) break;
      if (tokens.length >= MOST_TOKENS) return this.readExcess(tokens, code);
      if (code === CASE) openCases++;
      if (code === END && openCases-- === 0) isClosed = true;
      this.keep(tokens, code);
    }
    if (isClosed || !afterInserts) return tokens;
    this.mayHoldEnd = false;
    scanner.end = afterInserts.offset;
    return tokens.slice(0, afterInserts.length);
  }

  private readBareSetting(tokens: Tokens, hasValue: boolean): void {
    const { scanner } = this;
    if (!this.readBare(tokens, hasValue ? SET_KEY : RESET_KEY) || !hasValue) return;
    const equals = scanner.text.indexOf('=', scanner.end);
    tokens.add(codeOfSign('='), '=', equals, equals + 1);
    scanner.end = equals + 1;
    this.readBare(tokens, SET_VALUE);
  }

  private readBare(tokens: Tokens, pattern: RegExp): boolean {
    const { scanner } = this;
    const isAdjacent = tokens.length > 1 && /\S/.test(scanner.text.charAt(scanner.end));
    const start = isAdjacent ? scanner.end : scanner.skipLayout(scanner.end);
    pattern.lastIndex = scanner.end = start;
    const [text] = pattern.exec(scanner.text) ?? [];
    if (text === undefined) return false;
    tokens.add(Kind.bareText, text, start, (scanner.end = start + text.length));
    return true;
  }
}

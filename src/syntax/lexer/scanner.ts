import type { FlinkVersion } from '../../base/versions.ts';
import { codeOfSign, END_OF_STATEMENT, Kind, LONG_SIGNS } from './codes.ts';
import { codeOfWord } from './keywords.ts';

/** The letters and digits of Flink's lexer, which are far from all of Unicode's. */
const LETTER = String.raw`$A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u3040-\u318f\u3300-\u337f\u3400-\u3d2d\u4e00-\u9fff\uf900-\ufaff`;
const PLACEHOLDER = String.raw`(?<!\$)\$\{[A-Za-z_][\w.-]*\}`;

export const PLAIN_WORD = new RegExp(`^[${LETTER}][${LETTER}\\d]*$`);

const SPACE = /[ \t\n\r\f]*/y;
const LINE_COMMENT = /[^\n\r]*/y;
const WORD = new RegExp(`[${LETTER}][${LETTER}\\d]*`, 'y');
const REST_OF_WORD = new RegExp(`[${LETTER}\\d]*`, 'y');
const NEXT_PLACEHOLDER = new RegExp(PLACEHOLDER, 'y');
const ONLY_PLACEHOLDER = new RegExp(`^${PLACEHOLDER}$`);
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const STRING_PREFIX = /(?:[nex]|u&|_[a-z\d][\w:.-]{0,40})'/iy;
const UNICODE_NAME = /u&"(?:[^"\n\r]|""){1,2000}"/iy;
/** Flink reads `db.orders$files` as one token, the name of a collation, for which it has no use. */
const COLLATION = new RegExp(`(?<=[${LETTER}\\d][.:-]{1,9})[${LETTER}\\d]*?\\$[${LETTER}]`, 'y');
const BROKEN_NAME = /`(?:[^`;]{0,2000}`)?/y;
const NAME_END = /[`\n\r]/g;
const ESCAPE_OR_QUOTE = /[\\']/g;
/** Flink has no use for these. Taking each as one token keeps a quote or semicolon in it from spoiling what follows. */
const FOREIGN = /"[^"\n\r]{0,2000}"|#[^\n\r;]*|::|[^]/uy;

const SIGNS = '(),.;=+-*/%<>[]{}?:|^';
const [QUOTE, BACK_QUOTE, DOT, SLASH, DASH, STAR, PLUS, DOLLAR, SEMICOLON] = [39, 96, 46, 47, 45, 42, 43, 36, 59];

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Reads one token at a time, as Flink's lexer does. */
export class Scanner {
  /** The last token read. */
  token = '';
  start = 0;
  /** Where reading goes on. */
  end = 0;

  constructor(
    readonly text: string,
    readonly version: FlinkVersion,
    private readonly onComment?: (start: number, end: number) => void,
  ) {}

  /** Returns the next token's code. */
  next(): number {
    const { text } = this;
    const start = (this.start = this.skipLayout(this.end));
    if (start >= text.length) return this.take(END_OF_STATEMENT, start);
    const char = text.charCodeAt(start);
    if (char === SEMICOLON) return this.take(char, start + 1);
    if (char === QUOTE) return this.string(Kind.string, start);
    if (char === BACK_QUOTE) return this.quotedName();
    const numberEnd = char === DOT || (char >= 48 && char <= 57) ? endOf(NUMBER, text, start) : -1;
    if (numberEnd >= 0) return this.number(numberEnd);
    const wordEnd = endOf(WORD, text, start);
    return wordEnd >= 0 ? this.word(wordEnd) : this.sign();
  }

  /** The offset of the first token from `offset` on. */
  skipLayout(offset: number): number {
    const { text } = this;
    for (;;) {
      const start = endOf(SPACE, text, offset);
      if (start < 0) return text.length;
      const first = text.charCodeAt(start);
      if (first !== DASH && first !== SLASH) return start;
      const second = text.charCodeAt(start + 1);
      if (second === first) {
        offset = endOf(LINE_COMMENT, text, start);
      } else if (first === SLASH && second === STAR && text.charCodeAt(start + 2) !== PLUS) {
        offset = text.indexOf('*/', start + 2) + 2;
        if (offset < start + 2) return start;
      } else {
        return start;
      }
      this.onComment?.(start, offset);
    }
  }

  private take(code: number, end: number): number {
    this.end = end;
    this.token = this.text.slice(this.start, end);
    return code;
  }

  private word(end: number): number {
    const { text, start } = this;
    if (endOf(NEXT_PLACEHOLDER, text, end - 1) >= 0) return this.wordWithPlaceholders(end);
    const afterQuote = endOf(STRING_PREFIX, text, start);
    if (afterQuote >= 0) return this.prefixedString(afterQuote - 1);
    const afterName = endOf(UNICODE_NAME, text, start);
    if (afterName >= 0) return this.take(Kind.quotedName, afterName);

    const word = text.slice(start, end);
    if (word === '$') return this.take(DOLLAR, end);
    const isCollation = word.includes('$') && endOf(COLLATION, text, start) >= 0;
    return this.take(isCollation ? Kind.collation : codeOfWord(word, this.version), end);
  }

  private wordWithPlaceholders(end: number): number {
    for (let after; (after = endOf(NEXT_PLACEHOLDER, this.text, end - 1)) >= 0;) {
      end = endOf(REST_OF_WORD, this.text, after);
    }
    this.take(Kind.plainWord, end);
    return ONLY_PLACEHOLDER.test(this.token) ? Kind.placeholder : Kind.plainWord;
  }

  private number(end: number): number {
    this.take(Kind.integer, end);
    if (/^\d+$/.test(this.token)) return Kind.integer;
    return /e/i.test(this.token) ? Kind.approximate : Kind.decimal;
  }

  private string(code: number, quote: number): number {
    const { text } = this;
    let close = text.indexOf("'", quote + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf("'", close + 2);
    return close < 0 ? this.take(Kind.unreadable, text.length) : this.take(code, close + 1);
  }

  private prefixedString(quote: number): number {
    const { text } = this;
    const prefix = text.slice(this.start, quote).toUpperCase();
    if (prefix !== 'E') return this.string(prefix === 'X' ? Kind.binaryString : Kind.prefixedString, quote);
    for (let after = quote + 1; (after = endOf(ESCAPE_OR_QUOTE, text, after)) >= 0; after++) {
      if (text[after - 1] === "'" && text[after] !== "'") return this.take(Kind.escapedString, after);
    }
    return this.take(Kind.unreadable, text.length);
  }

  private quotedName(): number {
    const { text, start } = this;
    let after = endOf(NAME_END, text, start + 1);
    while (text[after - 1] === '`' && text[after] === '`') after = endOf(NAME_END, text, after + 1);
    if (text[after - 1] !== '`') return this.take(Kind.unreadable, endOf(BROKEN_NAME, text, start));
    return this.take(after === start + 2 ? Kind.unreadable : Kind.quotedName, after);
  }

  private sign(): number {
    const { text, start } = this;
    const pair = text.slice(start, start + 2);
    if (pair === '/*') {
      const isHint = text.charCodeAt(start + 2) === PLUS;
      return isHint ? this.take(codeOfSign('/*+'), start + 3) : this.take(Kind.unreadable, text.length);
    }
    const long = LONG_SIGNS.get(pair);
    if (long !== undefined) return this.take(long, start + 2);
    if (pair !== '::' && SIGNS.includes(text.charAt(start))) return this.take(text.charCodeAt(start), start + 1);
    return this.take(Kind.unreadable, endOf(FOREIGN, text, start));
  }
}

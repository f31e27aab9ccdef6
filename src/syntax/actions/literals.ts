import type { Span } from '../../base/source.ts';
import { Kind } from '../lexer/codes.ts';
import type { IntervalLiteral, IntervalQualifier, Literal, StringValue } from '../tree/index.ts';
import { requireSyntax } from '../versioned-syntax.ts';
import { type Actions, type Flag, type Match, type Maybe, refuseSyntax } from './match.ts';

const LARGEST_INTEGER = 2 ** 31 - 1;
const C_ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));
const CHARACTER_SETS = /^(BIG5|GB2312|GBK|ISO-8859-1|LATIN1|UTF-?8|UTF-?16|UTF-16[BL]E)$/i;
const JDBC_TYPES = { D: 'date', T: 'time', TS: 'timestamp' } as const;

/** A string's value does not depend on how the file's lines end. `replaceAll` would take far more memory for a long one. */
function contentOf(written: string): string {
  const content = written.slice(written.indexOf("'") + 1, -1);
  return /['\r]/.test(content) ? content.split("''").join("'").replace(/\r\n?/g, '\n') : content;
}

function unescapeC(content: string, span: Span): string {
  return content.replace(/\\(u[\da-f]{0,4}|x[\da-f]{1,2}|[0-7]{1,3}|[^])/gi, (_, escape: string) => {
    if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
    if (/^u.{0,3}$/i.test(escape)) refuseSyntax(span, 'a Unicode escape takes four hexadecimal digits');
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (C_ESCAPES.get(escape) ?? escape);
  });
}

export function unescapeUnicode(content: string, clause: Maybe<StringValue>, span: Span): string {
  const escape = clause?.value ?? '\\';
  if (!/^[^\da-f+"\s]$/i.test(escape))
    refuseSyntax(span, 'UESCAPE takes one character that is not a digit, + or space');
  const mark = `\\u${escape.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return content.replace(new RegExp(`${mark}(${mark}|[\\da-fA-F]{4})?`, 'g'), (_, code?: string) => {
    if (!code) refuseSyntax(span, 'a Unicode escape takes four hexadecimal digits');
    return code === escape ? escape : String.fromCharCode(parseInt(code, 16));
  });
}

export function isCharacterSet(name: string): boolean {
  return CHARACTER_SETS.test(name);
}

function checkCharacterSet(name: string, content: string, span: Span): void {
  if (!isCharacterSet(name))
    refuseSyntax(span, 'Flink does not know the character set of this string', 'remove the prefix');
  if (/^(LATIN1|ISO-8859-1)$/i.test(name) && /[\u0100-\uffff]/.test(content)) {
    refuseSyntax(span, 'the prefix of this string allows only the characters of Latin-1', 'remove the prefix');
  }
}

function valueOf(match: Match, written: string, more: readonly StringValue[], escape?: StringValue): string {
  if (match.to === match.from + 1 && written.startsWith("'")) return contentOf(written);
  const content = more.reduce((joined, part) => joined + part.value, contentOf(written));
  const prefix = written.charAt(0).toUpperCase();
  if (prefix === 'U') return unescapeUnicode(content, escape, match);
  if (escape) refuseSyntax(escape, "UESCAPE belongs to strings of the form U&'…'");
  if (prefix === 'N' || prefix === '_')
    checkCharacterSet(prefix === 'N' ? 'LATIN1' : written.slice(1, written.indexOf("'")), content, match);
  if (prefix !== 'E') return content;
  requireSyntax("a string of the form e'…'", match);
  return unescapeC(content, match);
}

function stringValue(match: Match, written: string, more: readonly StringValue[], escape?: StringValue): StringValue {
  return { start: match.start, end: match.end, value: valueOf(match, written, more, escape) };
}

function integer(span: Span, digits: string): number {
  if (Number(digits) > LARGEST_INTEGER) refuseSyntax(span, `this number is too large: the most is ${LARGEST_INTEGER}`);
  return Number(digits);
}

function literal({ start, end }: Span, type: Literal['type'], value: string): Literal {
  return { kind: 'literal', start, end, type, value };
}

function singular(unit: string): string {
  return unit.endsWith('S') ? unit.slice(0, -1) : unit;
}

function qualifier(
  match: Match,
  from: string,
  precision?: number,
  to?: string | [string, Maybe<number>],
): IntervalQualifier {
  const last = typeof to === 'string' ? to : to?.[0];
  const fractionalPrecision = typeof to === 'string' ? undefined : to?.[1];
  if (/^[QW]/.test(from)) requireSyntax('an interval of quarters or weeks', match);
  const { start, end } = match;
  return { start, end, from: singular(from), to: last && singular(last), precision, fractionalPrecision };
}

export const literalActions = {
  PlainString: ({ start, end }, written: string): StringValue => ({ start, end, value: contentOf(written) }),
  BareText: ({ start, end }, value: string): StringValue => ({ start, end, value }),
  String_text: stringValue,
  String_escaped: (match, written: string): StringValue => stringValue(match, written, []),
  LenientComment(match, comment: StringValue): StringValue {
    const isPlain = match.to === match.from + 2 && match.tokens.code(match.from + 1) === Kind.string;
    if (!isPlain) requireSyntax("comments that are not one string of the form '…'", match, comment);
    return comment;
  },
  StringLiteral_text(match, written: string, more: StringValue[], escape: Maybe<StringValue>): Literal {
    const misplaced = more.find((_, index) => !match.tokens.startsLine(match.from + 1 + index));
    if (misplaced) {
      refuseSyntax(
        misplaced,
        'one string follows another',
        'put a comma or || between them; an alias takes back-quotes',
      );
    }
    return literal(match, 'string', valueOf(match, written, more, escape));
  },
  StringLiteral_escaped: (match, written: string): Literal => literal(match, 'string', valueOf(match, written, [])),
  StringLiteral_binary(match, written: string, more: StringValue[]): Literal {
    const digits = valueOf(match, written, more);
    if (!/^[\da-f]*$/i.test(digits) || digits.length % 2 === 1) {
      if (!digits.includes('${')) refuseSyntax(match, 'a binary string holds pairs of hexadecimal digits');
    }
    return literal(match, 'binary', digits);
  },

  Integer: integer,
  Buckets(_, count: Literal): number {
    if (!/^\d+\.?$/.test(count.value)) refuseSyntax(count, 'the number of buckets is a whole number');
    return integer(count, count.value);
  },
  Number_exact: (match, written: string): Literal => literal(match, 'exact', written),
  Number_approximate: (match, written: string): Literal => literal(match, 'approximate', written),
  Number_typed(match, { value }: StringValue): Literal {
    requireSyntax("a literal of the form DECIMAL '…'", match);
    if (!/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value)) refuseSyntax(match, 'this string holds no number');
    return literal(match, 'exact', value.trim());
  },
  SignedNumber: (match, sign: Flag, { type, value }: Literal): Literal =>
    literal(match, type, sign === '-' ? `-${value}` : value),
  SymbolicNumber: (match, placeholder: string): Literal => literal(match, 'exact', placeholder),
  WordLiteral: (match, word: string): Literal => literal(match, word === 'NULL' ? 'null' : 'boolean', word),

  DatetimeLiteral_plain: (match, word: string, { value }: StringValue): Literal =>
    literal(match, word === 'DATE' ? 'date' : word === 'TIME' ? 'time' : 'timestamp', value),
  DatetimeLiteral_jdbc: (match, word: keyof typeof JDBC_TYPES, { value }: StringValue): Literal =>
    literal(match, JDBC_TYPES[word], value),
  TimestampLiteral(match, isLocal: Flag, { value }: StringValue): Literal {
    if (isLocal) requireSyntax('a literal of TIMESTAMP WITH LOCAL TIME ZONE', match);
    return literal(match, isLocal ? 'timestamp-ltz' : 'timestamp', value);
  },

  IntervalLiteral: (
    { start, end },
    sign: Flag,
    { value }: StringValue,
    qualifier: IntervalQualifier,
  ): IntervalLiteral => ({
    kind: 'interval',
    start,
    end,
    negated: sign === '-',
    value,
    qualifier,
  }),
  IntervalQualifier_years: qualifier,
  IntervalQualifier_days: qualifier,
  IntervalQualifier_hours: qualifier,
  IntervalQualifier_minutes: qualifier,
  IntervalStart_whole: (match, unit: string, precision: Maybe<number>): IntervalQualifier =>
    qualifier(match, unit, precision),
  IntervalStart_seconds: (
    match,
    unit: string,
    precision: Maybe<number>,
    fraction: Maybe<number>,
  ): IntervalQualifier => ({
    ...qualifier(match, unit, precision),
    fractionalPrecision: fraction,
  }),
} satisfies Actions;

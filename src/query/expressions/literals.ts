import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import type { FlinkVersion } from '../../base/versions.ts';
import { type DataType, UNKNOWN } from '../../catalog/data-types.ts';
import type { DatetimeLiteralType, Literal } from '../../syntax/tree/index.ts';
import type { ExpressionScope } from './scope.ts';
import { timePrecision } from './types/common-type.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INT,
  MAX_DECIMAL_PRECISION,
  NULL,
  decimal,
  notNull,
  sized,
  timed,
} from './types/kinds.ts';
import { behaves } from './types/versions.ts';

export function literalType(literal: Literal, scope: ExpressionScope): DataType {
  const { type, value } = literal;
  switch (type) {
    case 'null':
      return NULL;
    case 'boolean':
      return value === 'UNKNOWN' ? BOOLEAN : notNull(BOOLEAN);
    case 'exact':
      return hasPlaceholder(value) ? UNKNOWN : exactNumberType(value, literal, scope);
    case 'approximate':
      if (!Number.isFinite(Number(value))) refuse('invalid-query', literal, `${value} is too large for a DOUBLE`);
      return notNull(DOUBLE);
    case 'string':
      // The length is part of the type.
      return hasPlaceholder(value)
        ? UNKNOWN
        : notNull(sized('CHAR', (value.includes('$') ? value.replaceAll('$${', '${') : value).length));
    case 'binary':
      if (value.length % 2) refuse('invalid-query', literal, 'a binary literal needs two hex digits for each byte');
      return notNull(sized('BINARY', value.length / 2));
    default:
      if (hasPlaceholder(value)) return type === 'date' ? notNull(DATE) : UNKNOWN;
      return notNull(datetimeType(type, literal, scope.version));
  }
}

export function exactNumberType(text: string, span: Span, scope: ExpressionScope): DataType {
  if (text.length < 10 && !text.includes('.')) return notNull(INT);
  const point = text.includes('.') ? text.indexOf('.') : text.length;
  const whole = text.slice(0, point);
  const fraction = text.slice(point + 1);

  if (!fitsIn(64, whole + fraction) || fraction.length > MAX_DECIMAL_PRECISION) {
    refuse('invalid-query', span, `${text} has too many digits for a literal`, {
      help: `write it as a string: CAST('${text}' AS DECIMAL(${MAX_DECIMAL_PRECISION}, ${Math.min(fraction.length, 37)}))`,
    });
  }
  if (!fraction) return notNull(fitsIn(32, whole) ? INT : BIGINT);

  // Zeros count as they were written, or in a table's definition as Flink prints them.
  const before = scope.isTableExpression ? whole.replace(/^-?0*/, '') || '0' : whole.replace('-', '');
  const isTiny = before === '0' && /^0{6}./.test(fraction);
  if (isTiny && scope.isTableExpression && behaves(scope.version, 'printsSmallNumbersWithExponent'))
    return notNull(DOUBLE);
  const precision = before.length + fraction.length;
  return notNull(decimal(Math.min(precision, MAX_DECIMAL_PRECISION), fraction.length));
}

function fitsIn(bits: 32 | 64, digits: string): boolean {
  return digits.length < 10 || BigInt.asIntN(bits, BigInt(digits)) === BigInt(digits);
}

const DAY = String.raw`\s*(?<year>\d+)-\s*(?<month>\d+)-\s*(?<day>\d+)`;
const CLOCK = String.raw`\s*(?<hour>\d+):\s*(?<minute>\d+):\s*(?<second>\d+)(?:\.(?<fraction>\d*))?`;
const TIMESTAMP_FORMAT = { pattern: new RegExp(`^${DAY}(?: ${CLOCK})?$`), example: '2026-01-31 23:59:59.999' };

const FORMATS: Readonly<Record<DatetimeLiteralType, { word: string; pattern: RegExp; example: string }>> = {
  date: { word: 'DATE', pattern: new RegExp(`^${DAY}$`), example: '2026-01-31' },
  time: { word: 'TIME', pattern: new RegExp(`^${CLOCK}$`), example: '23:59:59' },
  timestamp: { word: 'TIMESTAMP', ...TIMESTAMP_FORMAT },
  'timestamp-ltz': { word: 'TIMESTAMP WITH LOCAL TIME ZONE', ...TIMESTAMP_FORMAT },
};

function datetimeType(type: DatetimeLiteralType, literal: Literal, version: FlinkVersion): DataType {
  const { word, pattern, example } = FORMATS[type];
  const parts = pattern.exec(literal.value)?.groups;
  if (!parts || !isOnCalendar(parts)) {
    refuse('invalid-query', literal, `'${literal.value}' is not a valid ${word}`, {
      help: parts ? 'there is no such day or time' : `write it like ${word} '${example}'`,
    });
  }
  const digits = parts.fraction?.length ?? 0;
  if (type === 'date') return DATE;
  if (type === 'time') return timed('TIME', timePrecision(digits, version));
  return timed(type === 'timestamp' ? 'TIMESTAMP' : 'TIMESTAMP_LTZ', Math.min(digits, 9));
}

function isOnCalendar(parts: Readonly<Record<string, string | undefined>>): boolean {
  const within = (name: string, least: number, most: number): boolean =>
    parts[name] === undefined || (Number(parts[name]) >= least && Number(parts[name]) <= most);
  const year = Number(parts.year);
  // Java counts by the Julian calendar before 1582.
  const isLeap = year % 4 === 0 && (year < 1582 || year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][Number(parts.month) - 1] ?? 0;
  return (
    within('year', 1, 9999) &&
    within('day', 1, days) &&
    within('hour', 0, 23) &&
    within('minute', 0, 59) &&
    within('second', 0, 59)
  );
}

/** Short ways to make data types and to ask what kind they are. */
import {
  type DataType,
  type PlainTypeKind,
  innerTypes,
  spellType,
  withNullability,
} from '../../../catalog/data-types.ts';

export type Kind = DataType['kind'];
export type OfKind<K extends Kind> = DataType & { readonly kind: K };

export const MAX_DECIMAL_PRECISION = 38;

function plain(kind: PlainTypeKind): DataType {
  return { kind, nullable: true };
}

export const BOOLEAN = plain('BOOLEAN');
export const INT = plain('INT');
export const BIGINT = plain('BIGINT');
export const DOUBLE = plain('DOUBLE');
export const DATE = plain('DATE');
export const VARIANT = plain('VARIANT');
export const BITMAP = plain('BITMAP');
/** The type of the word NULL, until its surroundings give it another. */
export const NULL = plain('NULL');

export function sized(kind: 'CHAR' | 'VARCHAR' | 'BINARY' | 'VARBINARY', length: number): DataType {
  return { kind, length, nullable: true };
}

export function timed(kind: 'TIME' | 'TIMESTAMP' | 'TIMESTAMP_LTZ', precision: number): DataType {
  return { kind, precision, nullable: true };
}

export function decimal(precision: number, scale: number): DataType {
  return { kind: 'DECIMAL', precision, scale, nullable: true };
}

export function arrayOf(element: DataType): DataType {
  return { kind: 'ARRAY', element, nullable: true };
}

export function mapOf(key: DataType, value: DataType): DataType {
  return { kind: 'MAP', key, value, nullable: true };
}

export function notNull(type: DataType): DataType {
  return type.kind === 'UNKNOWN' ? type : withNullability(type, false);
}

/** Narrowest first. */
export const INTEGERS = ['TINYINT', 'SMALLINT', 'INT', 'BIGINT'] as const;
export const EXACT_NUMBERS = [...INTEGERS, 'DECIMAL'] as const;
export const NUMBERS = [...EXACT_NUMBERS, 'FLOAT', 'DOUBLE'] as const;
export const TEXTS = ['CHAR', 'VARCHAR'] as const;
export const BINARIES = ['BINARY', 'VARBINARY'] as const;
export const TIMESTAMPS = ['TIMESTAMP', 'TIMESTAMP_LTZ'] as const;
export const DATETIMES = ['DATE', 'TIME', ...TIMESTAMPS] as const;

export function isOf<K extends Kind>(type: DataType, kinds: readonly K[]): type is OfKind<K> {
  return (kinds as readonly Kind[]).includes(type.kind);
}

const FAMILIES = new Map<Kind, string>(
  Object.entries({ number: NUMBERS, text: TEXTS, binary: BINARIES, timestamp: TIMESTAMPS }).flatMap(([family, kinds]) =>
    kinds.map((kind) => [kind, family] as const),
  ),
);

/** Types of one family compare with each other, and mostly have a common type. */
export function familyOf(type: DataType): string {
  return FAMILIES.get(type.kind) ?? (type.kind === 'INTERVAL' ? type.family : type.kind);
}

export function isNullable(type: DataType): boolean {
  return type.nullable;
}

/** The type with its elements, keys and values, or fields replaced, in the order of `innerTypes`. */
export function withInnerTypes(type: DataType, inner: readonly DataType[]): DataType {
  if ('element' in type) return { ...type, element: inner[0] ?? type.element };
  if (type.kind === 'MAP') return { ...type, key: inner[0] ?? type.key, value: inner[1] ?? type.value };
  if (!('fields' in type)) return type;
  return { ...type, fields: type.fields.map(({ name, type: old }, i) => ({ name, type: inner[i] ?? old })) };
}

/** Whether both have as many inner types, and each pair passes the test. */
export function innerTypesMatch(a: DataType, b: DataType, test: (a: DataType, b: DataType) => boolean): boolean {
  const [left, right] = [innerTypes(a), innerTypes(b)];
  return left.length === right.length && left.every((type, i) => test(type, right[i] ?? type));
}

/** Merges the first inner types of all, then the second, and so on. */
export function mergeInnerTypes(
  first: DataType,
  all: readonly DataType[],
  merge: (types: readonly DataType[]) => DataType | undefined,
): DataType | undefined {
  const lists = all.map(innerTypes);
  const count = innerTypes(first).length;
  if (lists.some((list) => list.length !== count)) return undefined;
  const merged = Array.from({ length: count }, (_, i) => merge(lists.flatMap((list) => list[i] ?? [])));
  return merged.every((type) => type !== undefined) ? withInnerTypes(first, merged) : undefined;
}

/** A type as messages show it, where its nullability is beside the point. */
export function show(type: DataType): string {
  if (type.kind === 'INTERVAL') return type.family === 'DAY-TIME' ? 'a day-time INTERVAL' : 'a year-month INTERVAL';
  return spellType(withNullability(type, true));
}

/** The type that several values share. As with casts, Flink has two ways to find it, and they differ in the corners. */
import type { FlinkVersion } from '../../../base/versions.ts';
import { type DataType, UNKNOWN, isKnown, withNullability } from '../../../catalog/data-types.ts';
import { canAssign, canConvertArgument, convertedArgument } from './casts.ts';
import { decimalUnion, digitsOf } from './decimals.ts';
import {
  DATETIMES,
  DOUBLE,
  EXACT_NUMBERS,
  INTEGERS,
  NUMBERS,
  type OfKind,
  TIMESTAMPS,
  familyOf,
  isNullable,
  isOf,
  mergeInnerTypes,
  sized,
  timed,
} from './kinds.ts';
import { type PlannerType, nullableIf } from './planner-facts.ts';
import { behaves } from './versions.ts';

const CLOCK_TYPES = ['TIME', ...TIMESTAMPS] as const;
const DAY_TYPES = ['DATE', ...TIMESTAMPS] as const;
const AMOUNTS = [...INTEGERS, 'INTERVAL'] as const;
const COMPOSITES = ['ARRAY', 'MULTISET', 'MAP', 'ROW'] as const;

/** Calcite's way: for CASE, IF, constructors, arithmetic, VALUES and set operations. */
export function commonType(types: readonly DataType[], version: FlinkVersion): DataType | undefined {
  if (!types.every(isKnown)) return UNKNOWN;
  const nullLeadsArray = types[0]?.kind === 'NULL' && types.some((type) => 'element' in type);
  if (nullLeadsArray && behaves(version, 'nullCannotLeadArrays')) return undefined;
  const found = byCalciteFamily(types, version) ?? widest(types, canAssign);
  return found && found.kind !== 'NULL' ? nullableIf(found, types.some(isNullable)) : undefined;
}

/** Flink's own way: for COALESCE, IFNULL, GREATEST and the functions on collections. */
export function mergedType(types: readonly DataType[]): DataType | undefined {
  if (!types.every(isKnown)) return UNKNOWN;
  const common = mergeOnce(types);
  if (!common || !types.every((type) => canConvertArgument(type, common))) return undefined;
  // Flink converts the arguments to what it found, and then looks again.
  return mergeOnce(types.map((type) => convertedArgument(type, withNullability(common, type.nullable))));
}

function mergeOnce(types: readonly DataType[]): DataType | undefined {
  const found = byFlinkFamily(types) ?? widest(types, canConvertArgument);
  return found && found.kind !== 'NULL' ? withNullability(found, types.some(isNullable)) : undefined;
}

/** A date or time with an interval added, which may bring more digits to its seconds. */
function shiftedType(datetime: DataType, interval: PlannerType, version: FlinkVersion): DataType {
  const digits = interval.qualifier?.fractionalPrecision ?? 0;
  if (!behaves(version, 'intervalsRaisePrecision') || !isOf(datetime, CLOCK_TYPES) || digits <= datetime.precision)
    return datetime;
  return timed(datetime.kind, datetime.kind === 'TIME' ? timePrecision(digits, version) : digits);
}

/** What is left of the precision of a TIME. */
export function timePrecision(written: number, version: FlinkVersion): number {
  return Math.min(written, behaves(version, 'keepsTimePrecision') ? 3 : 0);
}

function byCalciteFamily(types: readonly DataType[], version: FlinkVersion): DataType | undefined {
  let result: DataType | undefined;
  for (let i = 0; i < types.length; i++) {
    const type = types[i] as DataType;
    if (type.kind === 'NULL') continue;
    if (!result && isOf(type, COMPOSITES)) {
      const alike = types.every((other) => familyOfComposite(other) === familyOfComposite(type));
      return alike ? mergeInnerTypes(type, types, (inner) => commonType(inner, version)) : undefined;
    }
    result ??= type;
    if (familyOf(result) !== familyOf(type)) return undefined;

    // Calcite types date arithmetic through this search, so these mixtures pass wherever it is used.
    const next = types[i + 1];
    if (next && isOf(next, DATETIMES)) {
      if (type.kind === 'INTERVAL') return shiftedType(next, type, version);
      if (isOf(type, EXACT_NUMBERS) && isOf(result, EXACT_NUMBERS)) return next;
    }
    if (next && isOf(type, DATETIMES) && isOf(next, AMOUNTS)) return shiftedType(type, next, version);

    if ('length' in result && 'length' in type) result = widerString(result, type);
    else if (isOf(type, NUMBERS)) result = widerNumber(result, type, 'calcite');
    else if ('precision' in result && 'precision' in type && isOf(type, CLOCK_TYPES)) {
      if (type.precision !== result.precision) result = timed(type.kind, Math.max(type.precision, result.precision));
    } else if (type.kind === 'INTERVAL') result = finerInterval(result, type);
    else if (type.kind !== 'DATE') return undefined;
  }
  return result;
}

/** Written decimal places count only where both have them. */
function finerInterval(a: PlannerType, b: PlannerType): DataType {
  const [ours, theirs] = [a.qualifier?.fractionalPrecision, b.qualifier?.fractionalPrecision];
  return withDecimalPlaces(a, ours && theirs && Math.max(ours, theirs));
}

function withDecimalPlaces(interval: PlannerType, fractionalPrecision: number | undefined): PlannerType {
  return interval.qualifier ? { ...interval, qualifier: { ...interval.qualifier, fractionalPrecision } } : interval;
}

function familyOfComposite(type: DataType): string {
  if ('element' in type) return 'collection';
  return 'fields' in type ? 'record' : type.kind;
}

function byFlinkFamily(types: readonly DataType[]): DataType | undefined {
  let result: DataType | undefined;
  for (const type of types) {
    if (type.kind === 'NULL') continue;
    result ??= type;
    if (isShiftOf(result, type)) continue;
    if (isShiftOf(type, result)) {
      result = type;
      continue;
    }
    if (isOf(type, COMPOSITES)) {
      return types.every((other) => other.kind === type.kind) ? mergeInnerTypes(type, types, mergeOnce) : undefined;
    }
    if (familyOf(result) !== familyOf(type)) return undefined;

    if ('length' in result && 'length' in type) result = widerString(result, type);
    else if (isOf(type, NUMBERS)) result = widerNumber(result, type, 'flink');
    else if (isOf(type, CLOCK_TYPES) && 'precision' in result) result = finerTime(result, type);
    else if (type.kind === 'INTERVAL') result = withDecimalPlaces(result, undefined);
    else if (type.kind !== 'DATE') return undefined;
  }
  return result;
}

function isShiftOf(datetime: DataType, amount: DataType): boolean {
  if (amount.kind === 'INTERVAL') return isOf(datetime, DATETIMES);
  return isOf(amount, EXACT_NUMBERS) && isOf(datetime, DAY_TYPES);
}

function finerTime(a: DataType & { precision: number }, b: OfKind<'TIME' | 'TIMESTAMP' | 'TIMESTAMP_LTZ'>): DataType {
  if (a.kind === b.kind && a.precision === b.precision) return a;
  return timed(a.kind === 'TIMESTAMP_LTZ' ? a.kind : b.kind, Math.max(a.precision, b.precision));
}

function widerString(a: DataType & { length: number }, b: DataType & { length: number }): DataType {
  if (a.kind === b.kind && a.length === b.length) return a;
  return sized(familyOf(a) === 'text' ? 'VARCHAR' : 'VARBINARY', Math.max(a.length, b.length));
}

function widerNumber(a: DataType, b: DataType, way: 'calcite' | 'flink'): DataType {
  if (isOf(a, EXACT_NUMBERS) && isOf(b, EXACT_NUMBERS)) {
    if (a.kind === 'DECIMAL' || b.kind === 'DECIMAL') return decimalUnion(digitsOf(a), digitsOf(b));
    return digitsOf(b).precision > digitsOf(a).precision ? b : a;
  }
  if (b.kind === 'DECIMAL' || (a.kind === 'DECIMAL' && way === 'calcite')) return DOUBLE;
  // To Calcite, FLOAT is as precise as DOUBLE, so the first of them stays.
  return isOf(a, EXACT_NUMBERS) || (b.kind === 'DOUBLE' && way === 'flink') ? b : a;
}

/** The last resort of both: the one among the types that all others turn into. */
function widest(types: readonly DataType[], fits: (from: DataType, to: DataType) => boolean): DataType | undefined {
  let result: DataType | undefined;
  for (const type of types) {
    if (type.kind === 'NULL') continue;
    if (!result || fits(result, type)) result = type;
    else if (!fits(type, result)) return undefined;
  }
  return result;
}

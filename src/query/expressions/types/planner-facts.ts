/**
 * While it types an expression, Flink's planner knows more of a type than a column can hold. These facts ride on the
 * type, and `asColumnType` takes them off.
 */
import { type DataType, type Field, innerTypes, withNullability } from '../../../catalog/data-types.ts';
import type { IntervalQualifier } from '../../../syntax/tree/index.ts';
import { withInnerTypes } from './kinds.ts';

interface PlannerFacts {
  /** The units of an interval as they were written. */
  readonly qualifier?: IntervalQualifier;
  /** A ROW whose fields all become nullable when it does. */
  readonly spreadsNull?: boolean;
}

export type PlannerType = DataType & PlannerFacts;

const YEAR_MONTH_UNITS = ['YEAR', 'QUARTER', 'MONTH'];

export function intervalType(qualifier: IntervalQualifier): PlannerType {
  return YEAR_MONTH_UNITS.includes(qualifier.from)
    ? { kind: 'INTERVAL', family: 'YEAR-MONTH', resolution: 'MONTH', nullable: true, qualifier }
    : { kind: 'INTERVAL', family: 'DAY-TIME', resolution: 'SECOND(3)', nullable: true, qualifier };
}

/** `withNullability` as the planner does it. */
export function nullableIf(type: PlannerType, nullable: boolean): PlannerType {
  if (type.kind === 'UNKNOWN' || type.nullable === nullable) return type;
  const changed = withNullability(type, nullable);
  if (!nullable || !type.spreadsNull) return changed;
  return withInnerTypes(
    changed,
    innerTypes(type).map((field) => nullableIf(field, true)),
  );
}

export function asColumnType(type: PlannerType): DataType {
  switch (type.kind) {
    case 'INTERVAL':
      return { kind: type.kind, family: type.family, resolution: type.resolution, nullable: type.nullable };
    case 'ROW':
      return hasFacts(type)
        ? { kind: type.kind, fields: type.fields.map(asColumnField), nullable: type.nullable }
        : type;
    case 'ARRAY':
    case 'MULTISET':
    case 'MAP':
    case 'STRUCTURED':
      return hasFacts(type) ? withInnerTypes(type, innerTypes(type).map(asColumnType)) : type;
    default:
      return type;
  }
}

function asColumnField({ name, type }: Field): Field {
  return { name, type: asColumnType(type) };
}

function hasFacts(type: PlannerType): boolean {
  return type.qualifier !== undefined || type.spreadsNull !== undefined || innerTypes(type).some(hasFacts);
}

/** From a type as it is written to the type that Flink keeps. */
import { hasPlaceholder } from '../../../base/placeholders.ts';
import { refuse } from '../../../base/refusal.ts';
import type { Span } from '../../../base/source.ts';
import type { FlinkVersion } from '../../../base/versions.ts';
import { code } from '../../../base/words.ts';
import {
  type DataType,
  type Field,
  MAX_LENGTH,
  STRING,
  UNKNOWN,
  withNullability,
} from '../../../catalog/data-types.ts';
import type { FieldNode, Name, TypeNode } from '../../../syntax/tree/index.ts';
import { timePrecision } from './common-type.ts';
import { MAX_DECIMAL_PRECISION, decimal, sized, timed } from './kinds.ts';
import { type PlannerType, asColumnType, intervalType, nullableIf } from './planner-facts.ts';
import { refuseTypeName } from './type-names.ts';
import { behaves } from './versions.ts';

/** A part of a written type that Flink changes without a word. */
export interface TypeChange {
  readonly span: Span;
  /** Such as "Flink lowers TIMESTAMP(12) to TIMESTAMP(9)". */
  readonly message: string;
  readonly help: string;
}

export interface TypeContext {
  readonly version: FlinkVersion;
  readonly settings?: ReadonlyMap<string, string>;
  /** In a CAST, the elements of `INT ARRAY` are NOT NULL, unlike those of `ARRAY<INT>`. */
  readonly inCast?: boolean;
  /** NOT NULL on the keys and values of a MAP is lost. */
  readonly nullableMaps?: boolean;
  readonly changes?: TypeChange[];
}

const MAX_TIMESTAMP_PRECISION = 9;
const LEGACY_ROW_SETTING = 'table.legacy-nested-row-nullability';
/** Java allows most letters beyond ASCII, so all of them pass. */
const CLASS_NAME = /^(?!\d)[\w$\u0080-\uffff]+(\.(?!\d)[\w$\u0080-\uffff]+)*$/;

/** The type of a column, `nullable` or not whatever is written. Refuses with `invalid-type`. */
export function resolveType(
  node: TypeNode,
  version: FlinkVersion,
  settings?: ReadonlyMap<string, string>,
  nullable?: boolean,
): DataType {
  return asColumnType(resolveIn(node, { version, settings }, nullable));
}

/** Where the type that Flink keeps is not the one that was written. Refuses as `resolveType` does. */
export function typeChanges(
  node: TypeNode,
  version: FlinkVersion,
  settings?: ReadonlyMap<string, string>,
): TypeChange[] {
  const changes: TypeChange[] = [];
  resolveIn(node, { version, settings, changes });
  return changes;
}

export function resolveIn(node: TypeNode, context: TypeContext, nullable = node.nullable ?? true): PlannerType {
  if (node.kind === 'row') return rowType(node.fields, context, nullable);
  const shape = node.kind === 'scalar' ? scalarType(node, context) : shapeOf(node, context);
  return nullable || shape === UNKNOWN ? shape : withNullability(shape, nullable);
}

function rowType(written: readonly FieldNode[], context: TypeContext, nullable: boolean): PlannerType {
  checkFieldNames(written);
  const fields = fieldsOf(written, context);
  const spreadsNull = rowsSpreadNull(context);
  if (!spreadsNull || !nullable) return { kind: 'ROW', fields, nullable, spreadsNull };
  noteLostNotNull(written, context);
  return nullableIf({ kind: 'ROW', fields, nullable: false, spreadsNull }, true);
}

function shapeOf(node: Exclude<TypeNode, { kind: 'scalar' | 'row' }>, context: TypeContext): PlannerType {
  const nullable = true;
  switch (node.kind) {
    case 'interval':
      return intervalType(node.qualifier);
    case 'array':
    case 'multiset': {
      const isPostfix = node.element.start === node.start;
      const element = resolveIn(node.element, context, node.element.nullable ?? !(isPostfix && context.inCast));
      return { kind: node.kind === 'array' ? 'ARRAY' : 'MULTISET', element, nullable };
    }
    case 'map': {
      const part = (inner: TypeNode): DataType => resolveIn(inner, context, context.nullableMaps || undefined);
      return { kind: 'MAP', key: part(node.key), value: part(node.value), nullable };
    }
    case 'structured':
      checkClassName(node.className.value, node.className, 'invalid-type');
      return { kind: 'STRUCTURED', className: node.className.value, fields: fieldsOf(node.fields, context), nullable };
    case 'raw':
      checkSerializer(node.serializer.value, node.serializer);
      return { kind: 'RAW', className: node.className.value, serializer: node.serializer.value, nullable };
    case 'named':
      return placeholderType(node.name, context);
  }
}

/** A column keeps the text of a placeholder, so that it can be printed again. */
function placeholderType(name: Name, { inCast }: TypeContext): DataType {
  const placeholder = name.parts.map((part) => part.text).join('.');
  if (!hasPlaceholder(placeholder)) refuseTypeName(name);
  return inCast ? UNKNOWN : Object.assign({ placeholder }, UNKNOWN);
}

/** Whether NOT NULL on the fields of a nullable ROW is dropped. */
function rowsSpreadNull({ version, settings }: TypeContext): boolean {
  return !behaves(version, 'keepsNotNullInRows') || settings?.get(LEGACY_ROW_SETTING)?.toLowerCase() === 'true';
}

function scalarType(node: TypeNode & { kind: 'scalar' }, context: TypeContext): DataType {
  const { name, precision } = node;
  switch (name) {
    case 'STRING':
      return STRING;
    case 'BYTES':
      return sized('VARBINARY', MAX_LENGTH);
    case 'VARCHAR':
    case 'VARBINARY':
      return sized(name, precision ?? MAX_LENGTH);
    case 'CHAR':
    case 'BINARY':
      return sized(name, precision ?? 1);
    case 'DECIMAL':
      return decimalType(node, context);
    case 'TIME':
      return timed(name, lowered(node, 0, timePrecision(Infinity, context.version), context));
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return timed(name, lowered(node, 6, MAX_TIMESTAMP_PRECISION, context));
    default:
      return { kind: name, nullable: true };
  }
}

function decimalType(node: TypeNode & { kind: 'scalar' }, context: TypeContext): DataType {
  const precision = lowered(node, 10, MAX_DECIMAL_PRECISION, context);
  const scale = node.scale ?? 0;
  if (precision < 1) {
    refuse('invalid-type', node, `the precision of a DECIMAL must be between 1 and ${MAX_DECIMAL_PRECISION}`);
  }
  if (scale > precision) {
    refuse('invalid-type', node, `the scale ${scale} of this DECIMAL is greater than its precision ${precision}`, {
      help: `the precision counts all digits, up to ${MAX_DECIMAL_PRECISION}, and the scale those after the point`,
    });
  }
  return decimal(precision, scale);
}

function lowered(node: TypeNode & { kind: 'scalar' }, unwritten: number, most: number, context: TypeContext): number {
  const { name, precision = unwritten, scale } = node;
  if (precision <= most) return precision;
  const spell = (digits: number): string => `${name}(${digits}${scale === undefined ? '' : `, ${scale}`})`;
  context.changes?.push({
    span: node,
    message: `Flink lowers ${spell(precision)} to ${spell(most)}`,
    help:
      most === 0
        ? `write ${spell(most)}; Flink keeps fractions of a second in a TIME from 2.3`
        : `write ${spell(most)}, the greatest precision that Flink has`,
  });
  return most;
}

/** Flink parses the comments on fields, and drops them. */
function fieldsOf(fields: readonly FieldNode[], context: TypeContext): Field[] {
  return fields.map(({ name, type }) => ({ name: name.text, type: resolveIn(type, context) }));
}

function noteLostNotNull(fields: readonly FieldNode[], context: TypeContext): void {
  for (const field of fields) {
    if (field.type.nullable !== false) continue;
    context.changes?.push({
      span: field,
      message: `Flink drops NOT NULL from the field ${code(field.name.text)}, because its ROW is nullable`,
      help: behaves(context.version, 'keepsNotNullInRows')
        ? `make the ROW NOT NULL too, or turn off '${LEGACY_ROW_SETTING}'`
        : 'make the ROW NOT NULL too; Flink keeps it in a nullable ROW from 2.2',
    });
    if (field.type.kind === 'row') noteLostNotNull(field.type.fields, context);
  }
}

function checkFieldNames(fields: readonly FieldNode[]): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (name.text.trim() === '') refuse('invalid-type', name, 'the name of a field must not be blank');
    if (seen.has(name.text)) {
      refuse('invalid-type', name, `this ROW has two fields called ${code(name.text)}`, { help: 'rename one of them' });
    }
    seen.add(name.text);
  }
}

export function checkClassName(name: string, span: Span, rule: 'invalid-type' | 'invalid-query'): void {
  if (hasPlaceholder(name) || CLASS_NAME.test(name)) return;
  refuse(rule, span, `'${name}' is not the name of a Java class`, { help: "write it like 'com.example.User'" });
}

/** A snapshot starts with the length and the name of its own class, which no short or non-Base64 text can hold. */
function checkSerializer(snapshot: string, span: Span): void {
  if (hasPlaceholder(snapshot) || /^A[A-Za-z0-9+/=]{11,}$/.test(snapshot)) return;
  refuse(
    'invalid-type',
    span,
    'this is not the Base64 snapshot of a serializer, so Flink cannot restore the RAW type',
    {
      help: 'copy the type from SHOW CREATE TABLE, or use BYTES',
    },
  );
}

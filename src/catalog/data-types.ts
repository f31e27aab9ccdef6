export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly comment?: string;
}

export type PlainTypeKind =
  | 'BOOLEAN'
  | 'TINYINT'
  | 'SMALLINT'
  | 'INT'
  | 'BIGINT'
  | 'FLOAT'
  | 'DOUBLE'
  | 'DATE'
  | 'VARIANT'
  | 'BITMAP'
  | 'NULL'
  /** What flint cannot derive. It fits everywhere and causes no finding. */
  | 'UNKNOWN';

type TypeShape =
  | { readonly kind: PlainTypeKind }
  | { readonly kind: 'CHAR' | 'VARCHAR' | 'BINARY' | 'VARBINARY'; readonly length: number }
  | { readonly kind: 'DECIMAL'; readonly precision: number; readonly scale: number }
  | { readonly kind: 'TIME'; readonly precision: number }
  | {
      readonly kind: 'TIMESTAMP' | 'TIMESTAMP_LTZ';
      readonly precision: number;
      readonly timeAttribute?: 'ROWTIME' | 'PROCTIME';
    }
  /** `resolution` as DESCRIBE spells it, such as `SECOND(3)` or `MONTH`. */
  | { readonly kind: 'INTERVAL'; readonly family: 'YEAR-MONTH' | 'DAY-TIME'; readonly resolution: string }
  | { readonly kind: 'ARRAY' | 'MULTISET'; readonly element: DataType }
  | { readonly kind: 'MAP'; readonly key: DataType; readonly value: DataType }
  | { readonly kind: 'ROW'; readonly fields: readonly Field[] }
  | { readonly kind: 'STRUCTURED'; readonly className: string; readonly fields: readonly Field[] }
  | { readonly kind: 'RAW'; readonly className: string; readonly serializer: string };

/** One of Flink's logical types. STRING and BYTES are VARCHAR and VARBINARY of the greatest length. */
export type DataType = TypeShape & { readonly nullable: boolean };

export const MAX_LENGTH = 2147483647;

export const UNKNOWN: DataType = { kind: 'UNKNOWN', nullable: true };

export const STRING: DataType = { kind: 'VARCHAR', length: MAX_LENGTH, nullable: true };

export function withNullability<T extends DataType>(type: T, nullable: boolean): T {
  return type.nullable === nullable ? type : (copyOf(type, nullable) as T);
}

/** V8 is slow to spread objects of many shapes, so the common types are written out. */
function copyOf(type: DataType, nullable: boolean): DataType {
  switch (type.kind) {
    case 'BOOLEAN':
    case 'INT':
    case 'BIGINT':
      return { kind: type.kind, nullable };
    case 'CHAR':
    case 'VARCHAR':
      return { kind: type.kind, length: type.length, nullable };
    case 'DECIMAL':
      return { kind: type.kind, precision: type.precision, scale: type.scale, nullable };
    default:
      return Object.assign({}, type, { nullable });
  }
}

export function withoutTimeAttribute(type: DataType): DataType {
  if (!('timeAttribute' in type)) return type;
  return { kind: type.kind, precision: type.precision, nullable: type.nullable };
}

const NO_TYPES: readonly DataType[] = [];

export function innerTypes(type: DataType): readonly DataType[] {
  switch (type.kind) {
    case 'ARRAY':
    case 'MULTISET':
      return [type.element];
    case 'MAP':
      return [type.key, type.value];
    case 'ROW':
    case 'STRUCTURED':
      return type.fields.map((field) => field.type);
    default:
      return NO_TYPES;
  }
}

/** Whether no part of the type is unknown. */
export function isKnown(type: DataType): boolean {
  return type.kind !== 'UNKNOWN' && innerTypes(type).every(isKnown);
}

/** Time attributes and the comments on fields do not count. */
export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && spellType(a) === spellType(b));
}

/** As Flink's DESCRIBE spells it, without the time-attribute marks, followed by NOT NULL where that holds. */
export function spellType(type: DataType): string {
  return spellShape(type) + (type.nullable || type.kind === 'UNKNOWN' ? '' : ' NOT NULL');
}

function spellShape(type: DataType): string {
  switch (type.kind) {
    case 'VARCHAR':
      return type.length === MAX_LENGTH ? 'STRING' : `VARCHAR(${type.length})`;
    case 'VARBINARY':
      return type.length === MAX_LENGTH ? 'BYTES' : `VARBINARY(${type.length})`;
    case 'CHAR':
    case 'BINARY':
      return `${type.kind}(${type.length})`;
    case 'DECIMAL':
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return `${type.kind}(${type.precision})`;
    case 'INTERVAL':
      return `INTERVAL ${type.resolution}`;
    case 'ARRAY':
    case 'MULTISET':
      return `${type.kind}<${spellType(type.element)}>`;
    case 'MAP':
      return `MAP<${spellType(type.key)}, ${spellType(type.value)}>`;
    case 'ROW':
      return `ROW<${type.fields.map(spellField).join(', ')}>`;
    case 'STRUCTURED':
      return `STRUCTURED<'${type.className}', ${type.fields.map(spellField).join(', ')}>`;
    case 'RAW':
      return `RAW('${type.className}', '...')`;
    default:
      return type.kind;
  }
}

function spellField({ name, type }: Field): string {
  return `\`${name.replaceAll('`', '``')}\` ${spellType(type)}`;
}

import type { Options } from '../catalog/objects.ts';
import type { OptionValues } from './connectors/connector.ts';

export interface Format {
  readonly name: string;
  /** How a record's fields find their columns. */
  readonly matches?: 'name' | 'position';
  /** Whether a record can stand for an update or a delete. */
  readonly changelog?: boolean;
  /** All that it takes, without the prefix. Absent where the list is not known. */
  readonly options?: OptionValues;
}

const JSON_OPTIONS: OptionValues = {
  'decode.json-parser.enabled': 'boolean',
  'encode.decimal-as-plain-number': 'boolean',
  'encode.ignore-null-fields': 'boolean',
  'fail-on-missing-field': 'boolean',
  'ignore-parse-errors': 'boolean',
  'map-null-key.literal': 'text',
  'map-null-key.mode': 'text',
  'timestamp-format.standard': 'text',
};

const CSV_OPTIONS: OptionValues = {
  'allow-comments': 'boolean',
  'allow-trailing-comma': 'boolean',
  'array-element-delimiter': 'text',
  'disable-quote-character': 'boolean',
  'empty-string-as-null': 'boolean',
  'escape-character': 'text',
  'fail-on-missing-columns': 'boolean',
  'field-delimiter': 'text',
  'ignore-parse-errors': 'boolean',
  'ignore-trailing-unmappable': 'boolean',
  'null-literal': 'text',
  'quote-character': 'text',
  'trim-spaces': 'boolean',
  'write-bigdecimal-in-scientific-notation': 'boolean',
};

const FORMAT_LIST: readonly Format[] = [
  { name: 'json', matches: 'name', changelog: false, options: JSON_OPTIONS },
  { name: 'csv', matches: 'position', changelog: false, options: CSV_OPTIONS },
  { name: 'avro', matches: 'position', changelog: false },
  { name: 'avro-confluent', matches: 'name', changelog: false },
  { name: 'protobuf', matches: 'name', changelog: false },
  { name: 'parquet', matches: 'name', changelog: false },
  { name: 'orc', matches: 'name', changelog: false },
  { name: 'raw', changelog: false },
  { name: 'debezium-json', matches: 'name', changelog: true },
  { name: 'debezium-avro-confluent', matches: 'name', changelog: true },
  { name: 'canal-json', matches: 'name', changelog: true },
  { name: 'maxwell-json', matches: 'name', changelog: true },
  { name: 'ogg-json', matches: 'name', changelog: true },
];

const FORMATS = new Map(FORMAT_LIST.map((format) => [format.name, format]));

/** The format that the option `key` names. Of one that flint does not know, only the name is told. */
export function formatAt(options: Options, key: string): Format | undefined {
  const name = options.get(key);
  if (name === undefined) return undefined;
  // An Avro file carries its writer's schema, which an Avro message does not.
  if (name === 'avro' && options.get('connector') === 'filesystem') return { name, matches: 'name', changelog: false };
  return FORMATS.get(name) ?? { name };
}

/** `format` wins over `value.format`. */
export function valueFormatKey(options: Options): string {
  return options.has('format') && options.get('connector') !== 'upsert-kafka' ? 'format' : 'value.format';
}

/** What the options of the format at `key` start with: `json.` or `value.json.`. */
export function formatPrefix(key: string, { name }: Format): string {
  return `${key.slice(0, -'format'.length)}${name}.`;
}

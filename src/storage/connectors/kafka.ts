/** From the factories of flink-connector-kafka 3.3 to 5.0. */
import { hasPlaceholder } from '../../base/placeholders.ts';
import { code } from '../../base/words.ts';
import type { Table } from '../../catalog/objects.ts';
import { formatAt, valueFormatKey } from '../formats.ts';
import { COMMON_OPTIONS, type Connector, type Need, type OptionValues, type Problem } from './connector.ts';

const SHARED_OPTIONS: OptionValues = {
  ...COMMON_OPTIONS,
  'key.fields-prefix': 'text',
  'key.format': 'text',
  'properties.bootstrap.servers': 'text',
  'properties.group.id': 'text',
  'scan.bounded.mode': ['unbounded', 'latest-offset', 'group-offsets', 'timestamp', 'specific-offsets'],
  'scan.bounded.specific-offsets': 'text',
  'scan.bounded.timestamp-millis': 'integer',
  'scan.parallelism': 'integer',
  'scan.topic-partition-discovery.interval': 'text',
  'sink.delivery-guarantee': ['exactly-once', 'at-least-once', 'none'],
  'sink.parallelism': 'integer',
  'sink.transaction-naming-strategy': 'text',
  'sink.transactional-id-prefix': 'text',
  topic: 'text',
  'topic-pattern': 'text',
  'value.fields-include': ['ALL', 'EXCEPT_KEY'],
  'value.format': 'text',
};

const SHARED_NEEDS: readonly Need[] = [
  { key: 'scan.bounded.mode', value: 'timestamp', needs: 'scan.bounded.timestamp-millis', only: 'read' },
  { key: 'scan.bounded.mode', value: 'specific-offsets', needs: 'scan.bounded.specific-offsets', only: 'read' },
  { key: 'sink.delivery-guarantee', value: 'exactly-once', needs: 'sink.transactional-id-prefix', only: 'write' },
];

const WRITABLE_METADATA = ['headers', 'header-list', 'timestamp', 'topic'];

const SHARED: Connector = {
  store: 'the Kafka topic',
  address: ['topic', 'topic-pattern'],
  cannotTruncate: true,
  openPrefixes: ['properties.'],
  formatKeys: ({ options }) => ['key.format', valueFormatKey(options)],
  metadata: {
    read: [...WRITABLE_METADATA, 'leader-epoch', 'offset', 'partition', 'timestamp-type'],
    write: WRITABLE_METADATA,
  },
};

export const KAFKA: Connector = {
  ...SHARED,
  required: ['properties.bootstrap.servers'],
  options: {
    ...SHARED_OPTIONS,
    format: 'text',
    'key.fields': 'text',
    'scan.startup.mode': ['earliest-offset', 'latest-offset', 'group-offsets', 'timestamp', 'specific-offsets'],
    'scan.startup.specific-offsets': 'text',
    'scan.startup.timestamp-millis': 'integer',
    'sink.partitioner': 'text',
    'sink.semantic': 'text',
  },
  needs: [
    ...SHARED_NEEDS,
    { key: 'key.format', needs: 'key.fields' },
    { key: 'key.fields', needs: 'key.format' },
    { key: 'scan.startup.mode', value: 'timestamp', needs: 'scan.startup.timestamp-millis', only: 'read' },
    { key: 'scan.startup.mode', value: 'specific-offsets', needs: 'scan.startup.specific-offsets', only: 'read' },
    { key: 'sink.semantic', value: 'exactly-once', needs: 'sink.transactional-id-prefix', only: 'write' },
  ],
  references: (table) => keyColumnsOf(table).map((column) => ({ key: 'key.fields', column })),
  check(table, problems) {
    checkTopic(table, problems);
    checkValue(table, problems);
    checkKey(table, problems);
    checkGroup(table, problems);
  },
};

export const UPSERT_KAFKA: Connector = {
  ...SHARED,
  storesKey: true,
  givesUpdates: true,
  required: ['properties.bootstrap.servers', 'key.format', 'value.format'],
  options: { ...SHARED_OPTIONS, 'sink.buffer-flush.interval': 'text', 'sink.buffer-flush.max-rows': 'integer' },
  needs: SHARED_NEEDS,
  check(table, problems) {
    checkUpsert(table, problems);
    checkKey(table, problems);
  },
};

/** The columns that the record's key holds. */
export function keyColumnsOf({ options, primaryKey }: Table): readonly string[] {
  if (options.get('connector') === 'upsert-kafka') return primaryKey?.columns ?? [];
  const list = options.get('key.fields')?.trim();
  if (!list || hasPlaceholder(list)) return [];
  // Flink reads a list as `a;b`, or as YAML.
  const items = /^\[.*\]$/.test(list) ? list.slice(1, -1).split(',') : list.split(';');
  return items.map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean);
}

function checkTopic({ options }: Table, problems: Problem[]): void {
  if (options.has('topic') && options.has('topic-pattern')) {
    problems.push({
      key: 'topic-pattern',
      message: "'topic' and 'topic-pattern' exclude each other",
      help: 'keep one of them',
    });
  } else if (!options.has('topic') && !options.has('topic-pattern')) {
    problems.push({
      missing: ['topic', 'topic-pattern'],
      message: "the kafka connector needs 'topic' or 'topic-pattern'",
    });
  }
}

function checkValue({ options, primaryKey }: Table, problems: Problem[]): void {
  const format = formatAt(options, valueFormatKey(options));
  if (!format) {
    problems.push({
      missing: ['format', 'value.format'],
      message: "the kafka connector needs 'format' or 'value.format'",
    });
  } else if (primaryKey && format.changelog === false) {
    problems.push({
      message: `the kafka connector takes no primary key with the format ${format.name}, which holds only inserts`,
      help: "remove the key, or use 'upsert-kafka' or a format such as debezium-json",
    });
  }
}

function checkUpsert({ options, primaryKey, incomplete }: Table, problems: Problem[]): void {
  if (!primaryKey && !incomplete) {
    problems.push({
      message: 'the upsert-kafka connector needs a primary key',
      help: 'add PRIMARY KEY (…) NOT ENFORCED, with the columns of the Kafka key',
    });
  }
  if (formatAt(options, 'value.format')?.changelog) {
    problems.push({
      key: 'value.format',
      message: 'the upsert-kafka connector needs a value format that holds only inserts',
      help: "use a format such as json, or the connector 'kafka'",
    });
  }
}

function checkKey(table: Table, problems: Problem[]): void {
  const { options } = table;
  if (formatAt(options, 'key.format')?.changelog) {
    problems.push({
      key: 'key.format',
      message: 'the key needs a format that holds only inserts',
      help: 'use json, for one',
    });
  }
  const prefix = options.get('key.fields-prefix');
  if (!prefix || hasPlaceholder(prefix)) return;
  if ((options.get('value.fields-include') ?? 'ALL').toUpperCase() === 'ALL') {
    problems.push({
      key: 'key.fields-prefix',
      missing: ['value.fields-include'],
      message: "'key.fields-prefix' needs 'value.fields-include' = 'EXCEPT_KEY'",
    });
  }
  for (const column of keyColumnsOf(table).filter((name) => !name.startsWith(prefix) && !hasPlaceholder(name))) {
    problems.push({
      key: 'key.fields-prefix',
      message: `the key's column ${code(column)} does not start with this prefix`,
    });
  }
}

function checkGroup({ options }: Table, problems: Problem[]): void {
  const mode = options.get('scan.startup.mode') ?? 'group-offsets';
  if (mode.toLowerCase() !== 'group-offsets' || options.has('properties.group.id')) return;
  problems.push({
    only: 'read',
    missing: ['properties.group.id', 'scan.startup.mode'],
    message: "it starts at the offsets of a consumer group, and has no 'properties.group.id'",
    help: "set that option, or 'scan.startup.mode' = 'earliest-offset'",
  });
}

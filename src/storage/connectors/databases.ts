/** From the factories of flink-connector-jdbc 3.3 to 4.1, and of Flink CDC 3. */
import { COMMON_OPTIONS, type Connector, type Need, externalReference } from './connector.ts';

const PARTITION_OPTIONS = ['column', 'num', 'lower-bound', 'upper-bound'].map((name) => `scan.partition.${name}`);
const CHUNK_KEY = 'scan.incremental.snapshot.chunk.key-column';

/** Each needs the next, so one of them needs all. */
function allOrNone(keys: readonly string[]): Need[] {
  return keys.map((key, index) => ({ key, needs: keys[(index + 1) % keys.length] ?? key }));
}

export const JDBC: Connector = {
  store: 'the database table',
  hasSchema: true,
  address: ['url', 'table-name'],
  cannotTruncate: true,
  required: ['url', 'table-name'],
  needs: [
    ...allOrNone(['username', 'password']),
    ...allOrNone(PARTITION_OPTIONS),
    ...allOrNone(['lookup.cache.max-rows', 'lookup.cache.ttl']),
  ],
  options: {
    ...COMMON_OPTIONS,
    'compatible-mode': 'text',
    'connection.max-retry-timeout': 'text',
    driver: 'text',
    'filter.handling.policy': 'text',
    'lookup.cache': ['NONE', 'PARTIAL', 'FULL'],
    'lookup.cache.caching-missing-key': 'boolean',
    'lookup.cache.max-rows': 'integer',
    'lookup.cache.ttl': 'text',
    'lookup.max-retries': 'integer',
    'lookup.partial-cache.cache-missing-key': 'boolean',
    'lookup.partial-cache.expire-after-access': 'text',
    'lookup.partial-cache.expire-after-write': 'text',
    'lookup.partial-cache.max-rows': 'integer',
    password: 'text',
    'scan.auto-commit': 'boolean',
    'scan.fetch-size': 'integer',
    'scan.partition.column': 'text',
    'scan.partition.lower-bound': 'integer',
    'scan.partition.num': 'integer',
    'scan.partition.upper-bound': 'integer',
    'sink.buffer-flush.interval': 'text',
    'sink.buffer-flush.max-rows': 'integer',
    'sink.max-retries': 'integer',
    'sink.parallelism': 'integer',
    'table-name': 'text',
    url: 'text',
    username: 'text',
  },
  metadata: { read: [], write: [] },
  references: externalReference('scan.partition.column'),
};

/** Each release of Flink CDC brings new options, so no list of them is complete. */
function cdcSource(...required: string[]): Connector {
  return {
    store: 'the database table',
    hasSchema: true,
    address: ['hostname', 'hosts', 'database', 'database-name', 'schema-name', 'table-name', 'collection'],
    givesUpdates: true,
    only: 'read',
    cannotTruncate: true,
    required,
    references: externalReference(CHUNK_KEY),
  };
}

const LOGIN_AND_TABLE = ['username', 'password', 'database-name', 'table-name'];

const MYSQL_CDC: Connector = {
  ...cdcSource('hostname', ...LOGIN_AND_TABLE),
  check({ options, primaryKey, incomplete }, problems) {
    const isIncremental = (options.get('scan.incremental.snapshot.enabled') ?? 'true').toLowerCase() === 'true';
    if (primaryKey || incomplete || options.has(CHUNK_KEY) || !isIncremental) return;
    const message = `the mysql-cdc connector needs a primary key or '${CHUNK_KEY}'`;
    problems.push({ message, missing: [CHUNK_KEY, 'scan.incremental.snapshot.enabled'] });
  },
};

export const CDC_SOURCES: readonly (readonly [string, Connector])[] = [
  ['mysql-cdc', MYSQL_CDC],
  ['postgres-cdc', cdcSource('hostname', ...LOGIN_AND_TABLE, 'schema-name', 'slot.name')],
  ['oracle-cdc', cdcSource(...LOGIN_AND_TABLE, 'schema-name')],
  ['sqlserver-cdc', cdcSource('hostname', ...LOGIN_AND_TABLE)],
  ['db2-cdc', cdcSource('hostname', ...LOGIN_AND_TABLE)],
  ['mongodb-cdc', cdcSource('hosts')],
  ['tidb-cdc', cdcSource('database-name', 'table-name', 'pd-addresses')],
  ['vitess-cdc', cdcSource('hostname', 'keyspace', 'table-name')],
];

import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { FLINK_VERSIONS, type FlinkVersion } from '../base/versions.ts';
import { Replayer } from '../replay/index.ts';
import { diffOf, stateAfter } from '../testing/diffing.ts';
import { hostileSchemas } from '../testing/hostile-schemas.ts';
import { schemaPairs } from '../testing/random-schemas.ts';
import { printSchema, schemaToJson } from './index.ts';

const printed = (sql: string, version: FlinkVersion = '2.3') =>
  printSchema(stateAfter(sql, version).schema, { version });
const json = (sql: string) => schemaToJson(stateAfter(sql).schema.objects());

const TABLES = `
  CREATE TABLE a (id INT, name STRING) WITH ('connector' = 'c');
  CREATE TABLE b (id INT) WITH ('connector' = 'c');
`;
const viewOf = (sql: string, version?: FlinkVersion) =>
  /(-- .*\n-- )?CREATE VIEW[^]*/.exec(printed(TABLES + sql, version))?.[0];

test('prints every kind of object, each after what it uses', () => {
  const sql = `CREATE CATALOG lake COMMENT 'rows' WITH (
  'type' = 'paimon'
);

ALTER DATABASE default_database SET (
  'owner' = 'ops'
);

CREATE DATABASE shop;

CREATE FUNCTION shop.mask AS 'com.example.Mask' LANGUAGE SCALA USING JAR 'file:///mask.jar';

CREATE MODEL judge
INPUT (review STRING)
OUTPUT (score DOUBLE)
WITH (
  'provider' = 'openai'
);

CREATE TABLE shop.orders (
  id BIGINT NOT NULL COMMENT 'it''s the key',
  \`user\` ROW<name STRING NOT NULL, tags ARRAY<STRING>>,
  ts TIMESTAMP_LTZ(3) METADATA FROM 'timestamp' VIRTUAL,
  doubled AS id * 2,
  CONSTRAINT pk PRIMARY KEY (id) NOT ENFORCED,
  WATERMARK FOR ts AS ts - INTERVAL '5' SECOND
)
COMMENT 'all orders'
DISTRIBUTED BY HASH(id) INTO 4 BUCKETS
PARTITIONED BY (id)
WITH (
  'connector' = '\${CONNECTOR}'
);

CREATE VIEW z AS
SELECT id
FROM shop.orders;

CREATE MATERIALIZED TABLE lake.\`default\`.totals
FRESHNESS = INTERVAL '1' MINUTE
AS
SELECT COUNT(*) AS n
FROM default_catalog.default_database.z;

CREATE VIEW a (n) AS
SELECT id + 1
FROM z;
`;
  expect(printed(sql)).toBe(sql);
});

test('keeps a star while it stands for the same columns, and then writes them out', () => {
  const view = 'CREATE VIEW v AS SELECT * FROM a;';
  expect(viewOf(view)).toBe('CREATE VIEW v AS\nSELECT *\nFROM a;\n');
  expect(viewOf(`${view} ALTER TABLE a ADD x INT;`)).toBe('CREATE VIEW v AS\nSELECT id, name\nFROM a;\n');
  expect(viewOf('CREATE VIEW v AS TABLE a; ALTER TABLE a ADD x INT;')).toBe(
    'CREATE VIEW v AS\nSELECT id, name\nFROM a;\n',
  );
  expect(viewOf('CREATE VIEW v AS SELECT * FROM a, b; ALTER TABLE a ADD x INT;')).toContain(
    'SELECT a.id, a.name, b.id AS id0',
  );
});

test('names the columns of a star that an older Flink reads by position', () => {
  const sql = 'CREATE VIEW v AS SELECT * FROM a; ALTER TABLE a RENAME name TO title;';
  expect(viewOf(sql, '1.20')).toBe('CREATE VIEW v (id, name) AS\nSELECT *\nFROM a;\n');
});

test('qualifies a column that has become ambiguous', () => {
  const sql = 'CREATE VIEW v AS SELECT name FROM a JOIN b ON a.id = b.id; ALTER TABLE b ADD name STRING;';
  expect(viewOf(sql)).toContain('SELECT a.name\n');
});

test.each([
  ['zip', 'ADD zip BIGINT', 'c.address.zip'],
  ['zip', 'ADD billing ROW<zip INT>', 'c.address.zip'],
  ['c.zip', 'ADD zip BIGINT', 'c.address.zip'],
  ['address.lat', 'MODIFY address ROW<lat INT, geo ROW<lat DOUBLE>>', 'c.address.geo.lat'],
  ['zip', 'ADD other INT', 'zip'],
])('writes the field %s, after %s, as %s', (written, change, expected) => {
  const table = 'CREATE TABLE c (address ROW<zip INT, geo ROW<lat DOUBLE>>);';
  const sql = `${table} CREATE VIEW v AS SELECT ${written} FROM c; ALTER TABLE c ${change};`;
  expect(viewOf(sql)).toContain(`SELECT ${expected}\n`);
});

test('keeps a table apart from a CTE of its name', () => {
  const sql = 'CREATE VIEW v AS WITH a AS (SELECT 1 AS x) SELECT x, name FROM a, default_database.a AS t;';
  expect(viewOf(sql)).toContain('FROM a, default_database.a AS t');
});

test('comments out a view that Flink would refuse, so that the rest loads', () => {
  const sql = 'CREATE VIEW v AS SELECT name FROM a; ALTER TABLE a DROP name;';
  expect(viewOf(sql)).toMatch(
    /^-- This cannot be created, as Flink cannot read it: .*`name`.*\n-- CREATE VIEW v AS\n-- SELECT/,
  );
  expect(json(printed(TABLES + sql)).objects.filter(({ kind }) => kind === 'table')).toHaveLength(2);
});

test('can print what means the same after an init script', () => {
  const text = "CREATE CATALOG c WITH ('type' = 'generic_in_memory'); CREATE DATABASE c.d; USE c.d;";
  const replayer = new Replayer({ version: '2.3', init: { path: 'init.sql', text } });
  const { schema } = stateAfter(`${TABLES} CREATE VIEW v AS SELECT id FROM a; ${text}`);
  const sql = printSchema(schema, { version: '2.3', alsoAfter: replayer.open(replayer.initialSchema) });
  const afterInit = replayer.run({ path: 'schema.sql', text: sql }, replayer.initialSchema, 'script');
  expect(afterInit.refused).toEqual([]);
  expect(schemaToJson(afterInit.schema.objects())).toEqual(schemaToJson(schema.objects()));
  expect(json(sql)).toEqual(schemaToJson(schema.objects()));
});

test('orders thousands of layers of views', () => {
  const layers = Array.from({ length: 3000 }, (_, n) => `CREATE VIEW v${2999 - n} AS SELECT x FROM v${3000 - n};`);
  const names = printed(`CREATE VIEW v3000 AS SELECT 1 AS x; ${layers.join('')}`).match(/(?<=CREATE VIEW v)\d+/g);
  expect(names?.map(Number)).toEqual(Array.from({ length: 3001 }, (_, n) => 3000 - n));
});

test('any text comes through printing and parsing unchanged', () => {
  const property = fc.property(hostileSchemas, (sql) => {
    expect(json(printed(sql))).toEqual(json(sql));
    expect(printed(printed(sql))).toBe(printed(sql));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each(FLINK_VERSIONS)('on Flink %s, the print of a random history is the same schema', (version) => {
  const property = fc.property(schemaPairs(version), ({ to }) => {
    const history = to.join('');
    expect(diffOf(printed(history, version), history, { version }).text).toBe('');
  });
  fc.assert(property, { seed: 2, numRuns: 25 });
});

test('gives JSON in which a user’s key is only a key, and an unknown type is null', () => {
  const { objects } = json(`CREATE TABLE t (a INT, b AS mine(a), PRIMARY KEY (a) NOT ENFORCED)
    WITH ('connector' = 'c', '__proto__' = 'x', 'password' = 'hunter2')`);
  expect(JSON.parse(JSON.stringify(objects.at(-1)))).toEqual({
    kind: 'table',
    name: ['default_catalog', 'default_database', 't'],
    options: JSON.parse('{"connector": "c", "__proto__": "x", "password": "******"}'),
    columns: [
      { name: 'a', kind: 'physical', type: 'INT NOT NULL' },
      { name: 'b', kind: 'computed', type: null, expression: 'mine(a)' },
    ],
    primaryKey: { name: 'PK_a', columns: ['a'] },
  });
});

import { expect, test } from '@jest/globals';
import { KAFKA, KEYED, table, withOptions } from '../src/testing/claims/connectors.ts';
import { lintHistory } from '../src/testing/history.ts';
import { testRule } from '../src/testing/rule-cases.ts';

const DATAGEN = table('connector=datagen');
const SINK = table('connector=print', 'a INT, b STRING', 'sink');
const NO_TOPIC = table('connector=kafka properties.bootstrap.servers=k format=json properties.group.id=g');
const JDBC = 'connector=jdbc url=u table-name=t';
const MYSQL = 'connector=mysql-cdc hostname=h username=u password=${P} database-name=d table-name=t';

testRule('connector-options', [
  ['a typo is one finding', table(`${KAFKA} fromat=json`), [/no option 'fromat'/]],
  ['a later SET mends it', `${NO_TOPIC} ALTER TABLE t SET ('topic' = 't')`, []],
  ['but not after a use', `${NO_TOPIC} SELECT * FROM t; ALTER TABLE t SET ('topic' = 't')`, [/'topic'/]],
  ['an older fault is told once', [NO_TOPIC, 'ALTER TABLE t ADD c INT'], [/'topic'/]],
  ['RESET', [table(`${KAFKA} format=json`), "ALTER TABLE t RESET ('topic')"], [/'topic'/]],
  ['a template', `${NO_TOPIC} CREATE TABLE u WITH ('topic' = 'u') LIKE t`, []],
  ['a hint', `${NO_TOPIC} SELECT * FROM t /*+ OPTIONS('topic' = 't') */`, []],
  [
    'a template that is copied before it loses an option',
    `${table(`${KAFKA} format=json`)} CREATE TABLE u LIKE t; ALTER TABLE t RESET ('topic')`,
    [],
  ],
  [
    'a hint before the option is lost',
    `${table(`${KAFKA} format=json`)} CREATE VIEW v AS SELECT a FROM t /*+ OPTIONS('topic' = 't') */; ALTER TABLE t RESET ('topic')`,
    [],
  ],
  [
    'a hint in an older view',
    [
      `${table(`${KAFKA} format=json scan.startup.mode=group-offsets`)} CREATE VIEW v AS SELECT a FROM t /*+ OPTIONS('properties.group.id' = 'g') */`,
      'SELECT a FROM v',
    ],
    [],
  ],
  [
    'reading through a view',
    `${table(`${KAFKA} format=json scan.startup.mode=group-offsets`)} CREATE VIEW v AS SELECT a FROM t; SELECT a FROM v`,
    [/`t` cannot be read/],
  ],
  ['placeholders', table(`${KAFKA} format=\${F} other.option=1 sink.parallelism=\${N}`, KEYED), []],
  ['a placeholder for a key', table('connector=kafka ${KEY}=x'), []],
  ["a key that is one of Object's", table(`${KAFKA} format=json constructor=x`), [/no option 'constructor'/]],
  ['LIKE an unknown table', "CREATE TABLE t WITH ('connector' = 'kafka') LIKE base", [], { external: 'base' }],
  ['an unknown connector', table('connector=other any=1'), []],
  ['jdbc: half a login', table(`${JDBC} username=u`), [/'username' needs the option 'password'/]],
  ['jdbc: a typo', table(`${JDBC} sink.buffer-flush.max-row=1`), [/no option/]],
  ['mysql-cdc: any option', table(`${MYSQL} brand.new=1`, KEYED), []],
  ['mysql-cdc: no key', table(MYSQL), [/needs a primary key/]],
  ['mysql-cdc: a chunk key', table(`${MYSQL} scan.incremental.snapshot.chunk.key-column=a`), []],
]);

testRule('stale-option-reference', [
  [
    'a chunk key',
    `${table(`${MYSQL} scan.incremental.snapshot.chunk.key-column=a`)} ALTER TABLE t RENAME a TO c`,
    [/^warning/],
  ],
  [
    'a column that comes back',
    `${table('connector=datagen fields.a.min=1')} ALTER TABLE t DROP a; ALTER TABLE t ADD a INT`,
    [],
  ],
  ['a longer name', `${table('connector=datagen fields.ab.min=1', 'a INT, ab INT')} ALTER TABLE t DROP a`, []],
]);

const again = (sql) => sql.replace('TABLE', 'TABLE IF NOT EXISTS');
testRule('if-not-exists-drift', [
  [
    'spelling and comments',
    [DATAGEN, again(table('connector=datagen', "`a` INTEGER COMMENT 'x', b VARCHAR(2147483647)"))],
    [],
  ],
  [
    'a type and an option',
    [DATAGEN, again(table('connector=datagen number-of-rows=1', 'a BIGINT, b STRING'))],
    [/in column `a` and 'number-of-rows'$/],
  ],
  ['the order', [DATAGEN, again(table('connector=datagen', 'b STRING, a INT'))], [/the order of the columns/]],
  ['a placeholder', [table('connector=other url=${URL}'), again(table('connector=other url=here'))], []],
  [
    'a query',
    'CREATE VIEW v AS SELECT 1 AS n; CREATE VIEW IF NOT EXISTS v AS select 1 n; CREATE VIEW IF NOT EXISTS v AS SELECT 2 AS n',
    [/its query/],
  ],
  ['another kind', `${DATAGEN} CREATE VIEW IF NOT EXISTS t AS SELECT 1 AS n`, [/is a table/]],
  ['a bare database', "CREATE DATABASE d WITH ('a' = 'b'); CREATE DATABASE IF NOT EXISTS d", []],
]);

const TWINS = table('connector=datagen', 'a INT, b INT, c INT') + table('connector=print', 'a INT, b INT', 'sink');
testRule('insert-column-order', [
  ['a swap', `${TWINS} INSERT INTO sink SELECT b, a FROM t`, [/`b` into `a` and `a` into `b`/]],
  ['a swap that is meant', `${TWINS} INSERT INTO sink SELECT b AS a, a AS b FROM t`, []],
  ['other names', `${TWINS} INSERT INTO sink SELECT b, c FROM t`, []],
]);

testRule('silently-ignored', [
  ['the same database', `${DATAGEN} ALTER TABLE t RENAME TO default_database.u`, []],
  ['a view', 'CREATE VIEW v AS SELECT 1 AS n; ALTER VIEW v RENAME TO other.w', [/becomes `w`, not `other.w`/]],
  ['a precision', table('connector=other', 'a TIME(3)'), [/TIME/], { version: '2.2' }],
  ['a type that Flink never reads', 'ALTER TABLE IF EXISTS absent ADD a TEXT', []],
  ['a cast', 'SELECT CAST(1 AS DECIMAL(40, 2))', [/DECIMAL/]],
  [
    'LIKE',
    `CREATE TABLE t (a INT, b INT) PARTITIONED BY (a); CREATE TABLE u LIKE t (EXCLUDING PARTITIONS)`,
    [/partitions all the same/],
  ],
  ['a precision that stays', table('connector=other', 'a TIME(3), b DECIMAL(38, 2)'), []],
  ['NULL in a key', table('connector=other', 'a INT NULL, PRIMARY KEY (a) NOT ENFORCED'), [/makes it NOT NULL/]],
  ['a repeated option', table('connector=other a=1 a=2 b=1 b=1'), [/'a' is set again/]],
  ['RESET', `${table('connector=other bucket=1')} ALTER TABLE t RESET ('buckt', 'unrelated')`, [/no option 'buckt'/]],
  ['DROP of the wrong kind', `${DATAGEN} DROP VIEW IF EXISTS t`, [/drops nothing/]],
  ['DROP of both kinds', `${DATAGEN} DROP VIEW IF EXISTS t; DROP TABLE IF EXISTS t`, []],
  [
    'ALTER CATALOG',
    "CREATE CATALOG c WITH ('type' = 'generic_in_memory'); CREATE DATABASE c.d; ALTER CATALOG c COMMENT 'x'",
    [/drops the 1 object/],
  ],
  [
    'a lost distribution',
    `CREATE TABLE t (a INT) DISTRIBUTED BY (a) ${withOptions('connector=other')} ALTER TABLE t ADD b INT`,
    [/removes the distribution/],
    { version: '2.1' },
  ],
  [
    'a kept freshness',
    ['1', '1', '2'].map(
      (hours) => `CREATE OR ALTER MATERIALIZED TABLE m FRESHNESS = INTERVAL '${hours}' HOUR AS SELECT 1 AS n`,
    ),
    [/keeps the old freshness/],
  ],
]);

testRule('hardcoded-secret', [
  ['a URL', table('connector=other url=jdbc:mysql://db/shop?password=hunter2'), [/'url'/]],
  ['SET', "SET 's3.secret-key' = 'hunter2'", [/'s3.secret-key'/]],
  ['a hint', `${table('connector=other')} SELECT * FROM t /*+ OPTIONS('password' = 'hunter2') */`, [/'password'/]],
  ['blanks', table('connector=other password=${P} token=<token> secret={{secret}} api-key=****'), []],
]);

test('hardcoded-secret never repeats the secret', () => {
  const { findings } = lintHistory(table('connector=other password=hunter2 url=redis://me:hunter2@cache'));
  expect(findings).toHaveLength(2);
  expect(JSON.stringify(findings)).not.toContain('hunter2');
});

const TEMPORARY = DATAGEN.replace('TABLE', 'TEMPORARY TABLE');
testRule('temporary-in-migration', [
  ['only dropped', `${TEMPORARY} DROP TEMPORARY TABLE t`, [/never uses it/]],
  ['copied', `${TEMPORARY} CREATE TABLE u LIKE t`, []],
  ['a function in another case', "CREATE TEMPORARY FUNCTION f AS 'shop.F'; SELECT F(1)", []],
  ['a script', TEMPORARY, [], { role: 'script' }],
]);

testRule('job-in-migration', [
  ['CREATE TABLE AS', `${DATAGEN} CREATE TABLE u WITH ('connector' = 'print') AS SELECT a FROM t`, [/streaming job/]],
  [
    'a statement set',
    `${DATAGEN} ${SINK} EXECUTE STATEMENT SET BEGIN INSERT INTO sink SELECT * FROM t; INSERT INTO sink SELECT * FROM t; END`,
    [/streaming job/],
  ],
  ['VALUES', `${SINK} INSERT INTO sink VALUES (1, 'a')`, []],
  ['EXPLAIN', `${DATAGEN} ${SINK} EXPLAIN INSERT INTO sink SELECT * FROM t`, []],
  [
    'batch mode from the init script',
    `${DATAGEN} ${SINK} INSERT INTO sink SELECT * FROM t`,
    [],
    { init: "SET 'execution.runtime-mode' = 'batch'" },
  ],
  ['a script', `${DATAGEN} ${SINK} INSERT INTO sink SELECT * FROM t`, [], { role: 'script' }],
]);

import { describe, expect, test } from '@jest/globals';
import { spellType } from '../catalog/data-types.ts';
import { Replayer } from '../replay/index.ts';
import { DATAGEN, lintHistory } from '../testing/history.ts';

const TABLES = `
CREATE TABLE orders (id INT NOT NULL, amount INT, note STRING, address ROW<city STRING>, tags ARRAY<STRING>) ${DATAGEN};
CREATE TABLE users (id INT NOT NULL, name STRING) ${DATAGEN};
`;

function lastStep(sql) {
  const replayer = new Replayer({ version: '2.3', isExternal: (name) => name.at(-1).startsWith('ext') });
  const source = { path: 'a.sql', text: TABLES + sql };
  return [...replayer.steps(source, replayer.open(replayer.initialSchema), 'script')].at(-1);
}

describe('messages', () => {
  test.each([
    ['SELECT amont FROM orders', 'column `amont` does not exist in table `orders`', 'did you mean `amount`?'],
    [
      'SELECT o.address.cty FROM orders o',
      'field `cty` does not exist in column `address` of table `orders`',
      '`city`',
    ],
    ['SELECT id FROM orders o, users u', 'column `id` is ambiguous: it is in `o` and `u`', 'write `o.id` or `u.id`'],
    ['SELECT orders.id FROM orders o', 'no table, alias or ROW column `orders` is in scope here', 'write `o`'],
    ['SELECT amount AS a FROM orders WHERE a > 1', 'column `a` does not exist in table `orders`', 'WHERE cannot see'],
    ['SELECT note, COUNT(*) FROM orders', 'column `note` is neither in GROUP BY nor inside an aggregate', 'GROUP BY'],
    [
      'SELECT id FROM users UNION SELECT name FROM users',
      'column 1 (`id`) of UNION is STRING here, but INT before',
      'CAST',
    ],
    [
      'SELECT zone FROM (SELECT locate_user(id) AS place FROM users)',
      'column `zone` does not exist in the input',
      'write `place.zone`',
    ],
    ['INSERT INTO users (nam) VALUES (1)', 'column `nam` does not exist in `users`', 'did you mean `name`?'],
  ])('%s', (sql, message, help) => {
    expect(lastStep(sql).refusal).toMatchObject({ message, help: expect.stringContaining(help) });
  });

  test('an INSERT shows the query beside the sink', () => {
    expect(lastStep('INSERT INTO users SELECT id, note, amount FROM orders').refusal.help.split('\n')).toEqual([
      '   query        users',
      '1  id INT       id INT',
      '2  note STRING  name STRING',
      '3  amount INT   (nothing)    <-',
    ]);
  });

  test('a column that a refused statement would have added follows from that statement', () => {
    const { refused } = lintHistory(`${TABLES} ALTER TABLE users ADD age AGE; SELECT age FROM (SELECT * FROM users);`);
    expect(refused.map(({ rule, followsFrom }) => [rule, Boolean(followsFrom)])).toEqual([
      ['invalid-type', false],
      ['unknown-column', true],
    ]);
  });

  test('a view that Flink creates and can never read gets a warning', () => {
    const sql = `${TABLES} CREATE VIEW v AS SELECT * FROM orders JOIN users USING (id);`;
    expect(lintHistory(sql).refused).toMatchObject([{ rule: 'unreadable-view', severity: 'warning' }]);
    expect(lintHistory(sql, { version: '2.1' }).refused).toEqual([]);
  });
});

describe('what is unknown is not wrong', () => {
  test.each([
    'SELECT anything, e.other.deep FROM ext e JOIN orders o USING (id) WHERE o.amount > more',
    'SELECT x, COUNT(*) FROM ext GROUP BY ext.x ORDER BY 7 - y',
    'SELECT b FROM (SELECT * FROM ext UNION ALL SELECT id FROM users) AS e (a, b)',
    "SELECT window_start, x FROM TABLE(TUMBLE(TABLE ext, DESCRIPTOR(ts), INTERVAL '1' HOUR))",
    'SELECT word, n FROM orders, LATERAL TABLE(split(note))',
    'SELECT part FROM orders, UNNEST(pieces(note))',
    'SELECT note, my_aggregate(amount), my_function(note).x FROM orders GROUP BY note',
    'SELECT ${COLUMN}, o.${OTHER} FROM orders o ORDER BY 9',
    'SELECT x FROM events_${ENV}',
    'SELECT note, COUNT(*) FROM orders GROUP BY ${KEYS}',
    'INSERT INTO users VALUES (${ROW}), (1, 2)',
    'INSERT INTO users SELECT * FROM ext',
    'INSERT INTO users SELECT ${COLUMNS} FROM orders',
    'INSERT INTO ext (a, b) SELECT id FROM users',
  ])('%s', (sql) => {
    expect(lastStep(sql).refusal).toBeUndefined();
  });

  test('a known table beside an unknown one is still checked', () => {
    expect(lastStep('SELECT o.amont FROM ext, orders o').refusal.rule).toBe('unknown-column');
  });
});

describe('the analysis', () => {
  test('traces each column through subqueries, common tables, UNNEST and UNION', () => {
    const { columns } = lastStep(`
      WITH q AS (SELECT amount + id AS sum_of, tag FROM orders, UNNEST(tags) AS t (tag) WHERE note = 'a')
      SELECT sum_of, tag, 1 FROM (SELECT * FROM q) UNION ALL SELECT 1, name, 2 FROM users`).query;
    const sources = columns.map(({ origins }) => origins.map(({ relation, column }) => `${relation[2]}.${column}`));
    expect(sources).toEqual([['orders.amount', 'orders.id'], ['orders.tags', 'users.name'], []]);
  });

  test('lists the columns that the query needs of each table', () => {
    const { dependencies } = lastStep(
      'SELECT address.city FROM orders WHERE EXISTS (SELECT * FROM users WHERE name = note)',
    ).query;
    const needs = [...dependencies.values()].map(({ name, columns, wholeRow }) => [
      name[2],
      [...columns].sort(),
      wholeRow,
    ]);
    expect(needs).toEqual([
      ['orders', ['address', 'note'], false],
      ['users', ['id', 'name'], true],
    ]);
  });

  test('ML_PREDICT adds the columns of its model, and checks its input', () => {
    const model = "CREATE MODEL m INPUT (text STRING) OUTPUT (name STRING, score FLOAT) WITH ('provider' = 'openai');";
    const predict = (column) =>
      lastStep(`${model} SELECT * FROM ML_PREDICT(TABLE users, MODEL m, DESCRIPTOR(${column}))`);
    expect(predict('name').query.columns.map(({ name, type }) => `${name} ${spellType(type)}`)).toEqual([
      'id INT NOT NULL',
      'name STRING',
      'name0 STRING',
      'score FLOAT',
    ]);
    expect(predict('id').refusal.message).toMatch('for an INPUT of STRING');
  });

  test('a dropped function breaks the views that call it, also through a computed column', () => {
    const { findings } = lintHistory(`CREATE FUNCTION f AS 'a.F';
      CREATE TABLE t (a INT, b AS f(a)) ${DATAGEN};
      CREATE TABLE u (a INT) ${DATAGEN};
      CREATE VIEW direct AS SELECT f(a) AS x FROM u;
      CREATE VIEW indirect AS SELECT a FROM t;
      DROP FUNCTION IF EXISTS f;`);
    const [{ message }] = findings.filter(({ rule }) => rule === 'broken-view');
    expect(message.match(/\w*direct/g).sort()).toEqual(['direct', 'indirect']);
  });
});

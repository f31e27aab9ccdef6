import type { Rule } from '../src/lint/rule.ts';

export default {
  name: 'unknown-column',
  category: 'refused',
  severity: 'error',
  summary: 'A statement names a column that is not there.',
  explanation: `Column names are case-sensitive. A computed column sees the physical and metadata columns of its table, and no other
computed column.

Flink also finds a field without the name of its ROW column. flint cannot see into a ROW that a user's function returns,
so write such a field with its column: \`place.zone\`.`,
  examples: {
    bad: `CREATE TABLE orders (id BIGINT, amount INT) WITH ('connector' = 'datagen');
CREATE VIEW totals AS SELECT amout FROM orders;`,
    good: `CREATE TABLE orders (id BIGINT, amount INT) WITH ('connector' = 'datagen');
CREATE VIEW totals AS SELECT amount FROM orders;`,
  },
} satisfies Rule;

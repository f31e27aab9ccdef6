/** What Flink accepts, it does as written. */
import type { BuiltInRule } from '../src/lint/rule.ts';
import { type Surprise, surprisesIn } from '../src/lint/surprises.ts';

const ORDERS = `CREATE DATABASE archive;
CREATE TABLE orders (id BIGINT) WITH ('connector' = 'datagen');`;

export default {
  name: 'silently-ignored',
  category: 'risk',
  severity: 'warning',
  summary: 'Flink accepts the statement, and does something other than what is written.',
  explanation: `Flink says OK to each of these:

- RENAME TO with another database or catalog. It uses only the last part of the name.
- A precision above its maximum, as in \`DECIMAL(40)\`, or any on TIME before 2.3. It takes a lower one.
- NOT NULL on a field of a ROW before 2.2, and NULL on a column of the primary key.
- EXCLUDING PARTITIONS or DISTRIBUTION in LIKE, unless the new table has its own.
- An option that is given twice. The last value wins.
- RESET of a misspelt option, and DROP TABLE IF EXISTS on a view or the reverse. Nothing happens.
- ALTER CATALOG on an in-memory catalog, which empties it.
- Before 2.2, a change to the columns, key or watermark of a table, which also removes its distribution.
- A new comment, freshness or partitioning in CREATE OR ALTER MATERIALIZED TABLE. The old ones stay.`,
  examples: {
    bad: `${ORDERS}\nALTER TABLE orders RENAME TO archive.old_orders;`,
    good: `${ORDERS}\nALTER TABLE orders RENAME TO old_orders;`,
  },
  startsAt: (step) => surprisesIn(step).length > 0,
  check({ report }) {
    const pending: Surprise[] = [];
    return {
      step(step) {
        for (const surprise of surprisesIn(step)) {
          if (surprise.stillHolds) pending.push(surprise);
          else report(surprise);
        }
      },
      end(state) {
        for (const { stillHolds, ...surprise } of pending) if (stillHolds?.(state)) report(surprise);
      },
    };
  },
} satisfies BuiltInRule;

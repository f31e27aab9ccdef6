/** A table is not dropped before its replacement is known to be good. */
import { PAIMON_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { isOlder, shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { whereCreated } from '../src/replay/targets.ts';
import { deletesRows } from '../src/storage/index.ts';

const BATCH = "SET 'execution.runtime-mode' = 'batch';";
const ATOMIC = 'table.rtas-ctas.atomicity-enabled';

export default {
  name: 'non-atomic-replace',
  category: 'risk',
  severity: 'error',
  summary: 'REPLACE TABLE drops the old table before the new one is filled.',
  explanation: `Flink drops the table, creates it anew, and only then runs the query. If the job fails, the old table is
gone and the new one is empty. It is an error where the drop deletes rows, and a warning where only a definition goes.

Fill a table of another name, and rename it once it is good.`,
  examples: examplesAfter(
    PAIMON_ORDERS,
    `${BATCH}\nREPLACE TABLE lake.shop.orders AS SELECT 1 AS id;`,
    `${BATCH}
CREATE TABLE lake.shop.orders_new AS SELECT 1 AS id;
ALTER TABLE lake.shop.orders RENAME TO orders_retired;
ALTER TABLE lake.shop.orders_new RENAME TO orders;`,
  ),
  statements: ['create-table'],
  startsAt: ({ changes }) => changes[0]?.kind === 'drop',
  check: (context) => ({
    step({ changes, before }) {
      const change = changes[0];
      if (change?.kind !== 'drop' || change.implied !== 'replace' || !isOlder(change.object, context)) return;
      const { object: table, span } = change;
      const losesRows = deletesRows(table, before.schema);
      // With this setting, a connector that can stage its writes keeps the old table until the job has ended.
      if (!losesRows && before.session.settings.get(ATOMIC)?.toLowerCase() === 'true') return;
      context.report({
        span,
        severity: losesRows ? undefined : 'warning',
        message: losesRows
          ? `all rows of ${shown(table)} are deleted before the query runs, and stay so if it fails`
          : `the definition of ${shown(table)} is dropped before the query runs, and stays so if it fails`,
        related: whereCreated(table),
        help: 'fill a table of another name with CREATE TABLE … AS, and rename it once it is good',
      });
    },
  }),
} satisfies BuiltInRule;

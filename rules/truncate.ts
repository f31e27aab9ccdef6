/** A file empties no table, and no partition, that was there before it without being told that this is meant. */
import type { Span } from '../src/base/source.ts';
import { PAIMON_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { assumedTable, isOlder, shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { limitsOf, storageOf } from '../src/storage/index.ts';

const BATCH = "SET 'execution.runtime-mode' = 'batch';";

export default {
  name: 'truncate',
  category: 'risk',
  severity: 'error',
  summary: 'TRUNCATE TABLE or DROP PARTITION deletes rows.',
  explanation: `TRUNCATE deletes every row of the table, and DROP PARTITION those of a partition where the catalog stores
them. A migration runs in every environment, production included.

The kafka, filesystem and jdbc connectors cannot truncate at all, so there the statement fails (jdbc: read from source).
Nor can Iceberg, which \`catalog-limit\` reports.`,
  examples: examplesAfter(
    PAIMON_ORDERS,
    `${BATCH}\nTRUNCATE TABLE lake.shop.orders;`,
    `${BATCH}\n-- flint-ignore truncate: the rows so far are test orders\nTRUNCATE TABLE lake.shop.orders;`,
  ),
  statements: ['truncate', 'alter-table'],
  startsAt: ({ statement }) => statement?.kind !== 'alter-table' || statement.action.kind === 'drop-partitions',
  check: (context) => ({
    step(step) {
      const { statement, before } = step;
      const [change] = step.changes;
      const help = 'if that is meant, say so above the statement: -- flint-ignore truncate: REASON';
      const report = (span: Span, message: string): void => context.report({ span, message, help });

      if (change?.kind === 'truncate' && limitsOf(step).length === 0 && isOlder(change.table, context)) {
        const { table, span } = change;
        if (!storageOf(table, before.schema).connector?.cannotTruncate) {
          return report(span, `this deletes all rows of ${shown(table)}`);
        }
        const message = `the ${table.options.get('connector')} connector cannot truncate ${shown(table)}, so this fails`;
        context.report({ span, message, help: 'delete the rows with the tools of the system that holds them' });
      } else if (statement?.kind === 'truncate' && context.role === 'migration') {
        const name = assumedTable(step, statement.name);
        if (name) report(statement.name, `this deletes all rows of ${shown({ name })}`);
      } else if (statement?.kind === 'alter-table' && statement.action.kind === 'drop-partitions') {
        const table = change?.kind === 'alter' ? change.before : undefined;
        const owner = table?.kind === 'table' && isOlder(table, context) && storageOf(table, before.schema).owner;
        if (owner)
          report(statement.action, `${owner} deletes the rows of each partition of ${shown(table)} that is dropped`);
      }
    },
  }),
} satisfies BuiltInRule;

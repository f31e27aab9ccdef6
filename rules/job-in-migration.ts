/** A migration ends: it starts no job that runs on after it. */
import { hasPlaceholder } from '../src/base/placeholders.ts';
import { isBatch } from '../src/catalog/state.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { runningQueries } from '../src/lint/table-uses.ts';

const TABLES = `CREATE TABLE orders (id BIGINT) WITH ('connector' = 'datagen', 'number-of-rows' = '100');
CREATE TABLE archive (id BIGINT) WITH ('connector' = 'blackhole');`;
const COPY = 'INSERT INTO archive SELECT id FROM orders;';

export default {
  name: 'job-in-migration',
  category: 'risk',
  severity: 'warning',
  summary: 'A migration starts a streaming job.',
  explanation: `A migration runs once. A streaming INSERT, or CREATE TABLE … AS, returns as soon as its job is submitted: the
next migration does not wait for it, its failure goes unnoticed, and nothing starts it again or upgrades it.

Keep jobs in files of their own, listed under \`scripts\` in flint.yaml, where flint checks them against each migration.
For a one-off copy, set batch mode: \`flint migrate\` then waits for the job. An INSERT of plain VALUES is not reported.`,
  examples: {
    bad: `${TABLES}\n${COPY}`,
    good: `${TABLES}\nSET 'execution.runtime-mode' = 'batch';\n${COPY}`,
  },
  statements: ['insert', 'statement-set', 'create-table'],
  startsAt: ({ inserts, query }, { role }) => role === 'migration' && (inserts.length > 0 || query !== undefined),
  check: ({ report }) => ({
    step(step) {
      const job = runningQueries(step).find(({ query }) => query.dependencies.size > 0);
      const { session } = step.before;
      if (!job || isBatch(session) || hasPlaceholder(session.settings.get('execution.runtime-mode') ?? '')) return;
      report({
        span: job.span,
        message: 'this starts a streaming job, which the migration neither waits for nor ever restarts',
        help: "move it to a job's own file; for a one-off copy, put SET 'execution.runtime-mode' = 'batch'; before it",
      });
    },
  }),
} satisfies BuiltInRule;

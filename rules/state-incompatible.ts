/** A migration leaves alone the rows that a job holds in its state. */
import type { Span } from '../src/base/source.ts';
import { code, listOf } from '../src/base/words.ts';
import type { Change } from '../src/catalog/changes.ts';
import { type Table, type View, keyOf } from '../src/catalog/objects.ts';
import { filesMentioning } from '../src/impact/index.ts';
import { changedParts, heldRowsOf } from '../src/lint/held-rows.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { readersAbove } from '../src/lint/table-uses.ts';

const project = (change: string): Record<string, string> => ({
  'flint.yaml': 'migrations: migrations\nscripts: [jobs/*.sql]',
  'migrations/V1__orders.sql': `CREATE TABLE orders (shop INT, amount INT) WITH ('connector' = 'datagen');
CREATE TABLE totals (shop BIGINT, total BIGINT) WITH ('connector' = 'print');`,
  'migrations/V2__change.sql': change,
  'jobs/totals.sql': 'INSERT INTO totals SELECT shop, SUM(amount) FROM orders GROUP BY shop;',
});

export default {
  name: 'state-incompatible',
  category: 'risk',
  severity: 'warning',
  summary: 'A change alters the rows that a stateful job holds, so its savepoint may not restore.',
  explanation: `Joins, aggregations, DISTINCT, OVER windows and MATCH_RECOGNIZE keep rows in state, and so does a job that
reads \`upsert-kafka\`. Flink SQL cannot migrate that state (read from Flink's manual). When the job next starts from its
savepoint with other types or another plan, the restore may fail.

flint reports a new type or key for a column that goes into such an operation, a new column under its \`*\`, and a new
query for a view that has one. The jobs are the files that \`scripts\` in flint.yaml names. Plan to start them without
their state, or add a new column and leave the old one.`,
  examples: {
    bad: project('ALTER TABLE orders MODIFY amount BIGINT;'),
    good: project('ALTER TABLE orders ADD note STRING;'),
  },
  startsAt: (_, { jobs }) => jobs.length > 0,
  check({ jobs, start, replayOn, report }) {
    /** By its key, each older relation that the file reshapes, and the last statement that does. */
    const reshaped = new Map<string, { relation: Table | View; span: Span }>();
    return {
      step({ changes }) {
        for (const change of changes) {
          const relation = reshapedBy(change);
          if (relation && start.schema.at(keyOf(relation)))
            reshaped.set(keyOf(relation), { relation, span: change.span });
        }
      },
      end(state) {
        const readers = [...reshaped.values()].flatMap(({ relation }) => readersAbove(relation, state));
        const suspects = [...new Set(readers.flatMap(({ name }) => filesMentioning(name, jobs)))].map((job) => ({
          job,
          old: heldRowsOf(replayOn(job, start)),
          now: heldRowsOf(replayOn(job, state)),
        }));
        for (const [key, { relation, span }] of reshaped) {
          const victims = suspects
            .map(({ job, old, now }) => ({ job, parts: changedParts(old.get(key), now.get(key)) }))
            .filter(({ parts }) => parts.length > 0);
          if (victims.length === 0) continue;
          const parts = listOf([...new Set(victims.flatMap(({ parts }) => parts))]);
          const paths = listOf(victims.map(({ job }) => code(job.path)));
          report({
            span,
            message: `this changes ${parts} of ${shown(relation)}, so the savepoint of ${paths} may not restore`,
            help: 'plan to start the job without its state, or add a new column or view and leave the old one',
          });
        }
      },
    };
  },
} satisfies BuiltInRule;

function reshapedBy(change: Change): Table | View | undefined {
  const object = change.kind === 'alter' ? change.after : change.kind === 'create' ? change.object : undefined;
  if (object?.kind !== 'table') return object?.kind === 'view' ? object : undefined;
  const changesOptions =
    change.kind === 'alter' && 'options' in change.before && change.before.options !== object.options;
  return changesOptions ? undefined : object;
}

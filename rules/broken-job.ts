/** A file leaves every job and materialized table that it finds valid still valid. */
import type { Refusal } from '../src/base/refusal.ts';
import type { SourceFile } from '../src/base/source.ts';
import { code, listOf } from '../src/base/words.ts';
import type { Change } from '../src/catalog/changes.ts';
import { type ObjectName, displayName } from '../src/catalog/names.ts';
import type { Fault } from '../src/catalog/schema.ts';
import type { State } from '../src/catalog/state.ts';
import { filesMentioning } from '../src/impact/index.ts';
import { blamedSpan, watchBreaks, whereItFails } from '../src/lint/lasting-breaks.ts';
import type { BuiltInRule, FileContext, FileVisitor } from '../src/lint/rule.ts';
import type { Step } from '../src/replay/index.ts';

const MIGRATION = `CREATE TABLE orders (id BIGINT, amount INT) WITH ('connector' = 'datagen');
CREATE TABLE totals (total INT) WITH ('connector' = 'print');`;

const project = (column: string): Record<string, string> => ({
  'flint.yaml': 'migrations: migrations\nscripts: [jobs/*.sql]',
  'migrations/V1__orders.sql': MIGRATION,
  'migrations/V2__cents.sql': 'ALTER TABLE orders RENAME amount TO cents;',
  'jobs/totals.sql': `INSERT INTO totals SELECT SUM(${column}) FROM orders;`,
});

export default {
  name: 'broken-job',
  category: 'risk',
  severity: 'error',
  summary: 'A change leaves a job or a materialized table that can no longer start.',
  explanation: `Flink accepts the ALTER or DROP, and a running job goes on as it was. The job fails when it next starts,
which may be weeks later, in the middle of a recovery or an upgrade.

The jobs are the files that \`scripts\` in flint.yaml names. A job breaks when a table, view or function that it reads
changes, through any depth of views, and when its sink changes: an INSERT without a column list must fill every column.
Change the job together with the migration. A materialized table is refreshed by a job too.`,
  examples: { bad: project('amount'), good: project('cents') },
  startsAt: ({ breaks }, { jobs }) => breaks.length > 0 || jobs.length > 0,
  check(context) {
    const visitors = [watchMaterializedTables(context), ...(context.jobs.length > 0 ? [watchJobs(context)] : [])];
    return {
      step: (step) => visitors.forEach((visitor) => visitor.step?.(step)),
      end: (state) => visitors.forEach((visitor) => visitor.end?.(state)),
    };
  },
} satisfies BuiltInRule;

function watchMaterializedTables({ report }: FileContext): FileVisitor {
  return watchBreaks('materialized-table', ({ span, breaks }) => {
    const names = breaks.map(({ reader }) => code(displayName(reader.name)));
    report({
      span,
      message: `this breaks the refresh of the materialized ${names.length === 1 ? 'table' : 'tables'} ${listOf(names)}`,
      related: breaks.slice(0, 5).map(({ fault }) => whereItFails(fault)),
      help: 'mend the query later in this file with ALTER MATERIALIZED TABLE … AS, or drop the table',
    });
  });
}

type Suspect = Pick<Step, 'span' | 'changes' | 'before'>;

function watchJobs({ jobs, replayOn, report }: FileContext): FileVisitor {
  const suspects = new Map<SourceFile, Suspect[]>();

  /** What is wrong with each of the job's statements, by its place. A function that is gone shows as a doubt. */
  const failuresOf = (job: SourceFile, state: State): Map<number, Refusal> => {
    const failures = new Map<number, Refusal>();
    for (const { span, refusal, doubts } of replayOn(job, state)) {
      const failure = refusal ?? doubts.find(({ about }) => about?.some((key) => state.schema.departureOf(key)));
      if (failure) failures.set(span.start, failure);
    }
    return failures;
  };

  return {
    step({ span, changes, breaks, before }) {
      const suspect = { span, changes, before };
      const names = [...changes.flatMap(namesIn), ...breaks.map(({ reader }) => reader.name)];
      for (const job of new Set(names.flatMap((name) => filesMentioning(name, jobs)))) {
        const list = suspects.get(job) ?? [];
        suspects.set(job, list);
        list.push(suspect);
      }
    },
    end(state) {
      const faultsByCulprit = new Map<Suspect, Fault[]>();
      for (const [source, list] of suspects) {
        // Of what fails at the end, each failure is due to the last statement before which it did not.
        const lasting = failuresOf(source, state);
        for (const suspect of list.toReversed()) {
          if (lasting.size === 0) break;
          const earlier = failuresOf(source, suspect.before);
          const caused = [...lasting].filter(([place]) => !earlier.has(place));
          for (const [place] of caused) lasting.delete(place);
          const refusal = caused[0]?.[1];
          if (refusal) faultsByCulprit.set(suspect, [...(faultsByCulprit.get(suspect) ?? []), { source, refusal }]);
        }
      }
      for (const [culprit, faults] of faultsByCulprit) {
        const several = faults.length > 1;
        report({
          span: blamedSpan(culprit),
          message: `this breaks the ${several ? 'jobs' : 'job'} ${listOf(faults.map(({ source }) => code(source.path)))}`,
          related: faults.slice(0, 5).map(whereItFails),
          help: `${several ? 'they fail' : 'it fails'} at the next start: change ${several ? 'them' : 'it'} together with this migration`,
        });
      }
    },
  };
}

function namesIn(change: Change): ObjectName[] {
  if (change.kind === 'create' || change.kind === 'drop') return [change.object.name];
  return change.kind === 'alter' || change.kind === 'rename' ? [change.before.name, change.after.name] : [];
}

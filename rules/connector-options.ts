/** The planner accepts each table that the file defines, for each use that the file makes of it. */
import type { Span } from '../src/base/source.ts';
import type { Table } from '../src/catalog/objects.ts';
import type { State } from '../src/catalog/state.ts';
import { Completions, mayComplete, placeOf } from '../src/lint/option-places.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { relationsBehind, runningQueries } from '../src/lint/table-uses.ts';
import type { Step } from '../src/replay/index.ts';
import { type Problem, type Use, describeUpdates, problemsOf, storageOf } from '../src/storage/index.ts';

const orders = (mode: string): string => `CREATE TABLE orders (id BIGINT, amount INT) WITH (
  'connector' = 'kafka',
  'topic' = 'orders',
  'properties.bootstrap.servers' = 'kafka:9092',
  '${mode}' = 'earliest-offset',
  'format' = 'json'
);`;

export default {
  name: 'connector-options',
  category: 'risk',
  severity: 'error',
  summary: "The planner will refuse the table's options, key or metadata.",
  explanation: `CREATE TABLE and ALTER TABLE take any options. The connector sees them only when a job is planned, and then
refuses a missing or unknown option, a value that it cannot read, a key that its format cannot hold, or unknown metadata.

flint knows all options of kafka, upsert-kafka, filesystem and datagen, and of jdbc (read from source), over all releases
for the supported Flink versions. Of the CDC sources it knows the required ones (read from source). What only reading or
only writing needs, such as \`properties.group.id\`, is reported where a statement reads or writes the table. An option
that a hint in the file or a job gives is not missing, and a table that the file copies with LIKE may be incomplete.`,
  examples: { bad: orders('scan.startup-mode'), good: orders('scan.startup.mode') },
  startsAt: (step) => runningQueries(step).length > 0 || mayComplete(step) || leavesProblem(step),
  check({ source, jobs, report }) {
    /** By table, what is wrong with it since this file, and where that came in. A later ALTER may mend it. */
    const open = new Map<string, { problem: Problem; span: Span }[]>();
    const completions = new Completions({ source, jobs });
    const reported = new Set<string>();
    const tell = (id: string, problem: Problem, span: Span, prefix = ''): void => {
      const key = `${id} ${problem.message}`;
      if (reported.has(key) || completions.excuses(id, problem)) return;
      reported.add(key);
      report({ span, message: prefix + problem.message, help: problem.help });
    };
    const use = (table: Table, how: Use, span: Span, state: State): void => {
      for (const found of open.get(table.id) ?? []) tell(table.id, found.problem, found.span);
      for (const problem of problemsIn(table, state).filter(({ only }) => only === how)) {
        tell(table.id, problem, span, `${shown(table)} cannot be ${how === 'read' ? 'read' : 'written'}: `);
      }
    };
    const define = (step: Step, table: Table, before: Table | undefined): void => {
      const problems = problemsIn(table, step.after).filter(({ only }) => !only);
      if (problems.length === 0) return void open.delete(table.id);
      const older = before ? problemsIn(before, step.before).map(({ message }) => message) : [];
      const losesName = step.changes.some(({ kind }) => kind === 'drop-column' || kind === 'rename-column');
      const found = problems.flatMap((problem) => {
        const earlier = open.get(table.id)?.find((each) => each.problem.message === problem.message);
        // A name that this statement takes away is for `stale-option-reference`.
        const isElsewhere = older.includes(problem.message) || (problem.dangling && losesName);
        return earlier ?? (isElsewhere ? [] : { problem, span: placeOf(problem, step) });
      });
      open.set(table.id, found);
    };
    return {
      step(step) {
        completions.note(step);
        for (const change of step.changes) {
          if (change.kind === 'create' && change.object.kind === 'table') define(step, change.object, undefined);
          if (change.kind === 'alter' && change.after.kind === 'table')
            define(step, change.after, change.before as Table);
          if (change.kind === 'drop') open.delete(change.object.id);
        }
        for (const { query, span } of runningQueries(step)) {
          const relations = relationsBehind(query.dependencies, step.before);
          for (const relation of relations) if (relation.kind === 'view') completions.noteView(relation);
          for (const relation of relations) if (relation.kind === 'table') use(relation, 'read', span, step.before);
        }
        for (const insert of step.inserts) {
          if (insert.sink?.kind === 'table') use(insert.sink, 'write', insert.statement.table, step.before);
          const updates = describeUpdates(insert, step.before);
          if (updates) report({ span: insert.statement.table, ...updates });
        }
      },
      end: () => open.forEach((list, id) => list.forEach(({ problem, span }) => tell(id, problem, span))),
    };
  },
} satisfies BuiltInRule;

function leavesProblem({ changes, after }: Step): boolean {
  return changes.some((change) => {
    const object = change.kind === 'create' ? change.object : change.kind === 'alter' ? change.after : undefined;
    return object?.kind === 'table' && problemsIn(object, after).some(({ only }) => !only);
  });
}

function problemsIn(table: Table, { schema }: State): Problem[] {
  const { connector } = storageOf(table, schema);
  return connector ? problemsOf(table, connector) : [];
}

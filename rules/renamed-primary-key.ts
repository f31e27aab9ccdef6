/** A primary key's columns keep their names, since the keys that are stored elsewhere do. */
import { code } from '../src/base/words.ts';
import { KAFKA_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { hitsLimit, watchLimits } from '../src/lint/limit-findings.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule, Report } from '../src/lint/rule.ts';
import type { TableEdit } from '../src/lint/table-edits.ts';
import { formatAt } from '../src/storage/index.ts';

export default {
  name: 'renamed-primary-key',
  category: 'risk',
  severity: 'error',
  summary: 'A column of the primary key is renamed.',
  explanation: `Flink carries the new name into the key, and nothing outside Flink follows.

- On Kafka, a key in a format such as json holds the column's name. Old records read with a NULL key, and a new record no
  longer replaces the old one of its row.
- An external table, as behind \`jdbc\` or a CDC source, keeps the old name (read from source).
- Paimon refuses the rename.
- A job's compiled plan holds the old schema, so the job cannot be restored from it (read from source).

It is a warning where the stored keys do follow: on Iceberg, and where the key's format holds no names.`,
  examples: examplesAfter(
    KAFKA_ORDERS,
    'ALTER TABLE orders RENAME id TO order_id;',
    'ALTER TABLE orders ADD order_id AS id;',
  ),
  statements: ['alter-table', 'drop', 'create-table'],
  startsAt: hitsLimit,
  check: (context) => watchLimits(context, 'renamed-primary-key'),
  checkEdit(edit, report) {
    for (const { from, to, renamedAt } of edit.columns) {
      if (!renamedAt || !from || !to || from.name === to.name) continue;
      if (!edit.before.primaryKey?.columns.includes(from.name)) continue;
      // A table that moves to another topic leaves its old keys behind.
      if (edit.connector?.store && !edit.keepsRows) continue;
      const { message, severity } = harmTo(edit, from.name);
      report({
        span: renamedAt,
        severity,
        message: `${code(from.name)} is in the primary key of ${shown(edit.before)}, and ${message}`,
        help: `keep the name, and give it a second one in a view or a computed column`,
      });
    }
  },
} satisfies BuiltInRule;

function harmTo({ before, owner, connector }: TableEdit, name: string): Pick<Report, 'message' | 'severity'> {
  const state = "a job's compiled plan and its saved state still stand for the old name";
  if (owner === 'Iceberg') return { message: `while Iceberg's files follow, ${state}`, severity: 'warning' };
  if (connector?.hasSchema) return { message: `${connector.store} still calls it ${code(name)}` };
  const format = formatAt(before.options, 'key.format') ?? formatAt(before.options, 'format');
  if (format?.matches === 'name') {
    return {
      message: `the ${format.name} keys in ${connector?.store ?? 'its records'} keep the old name, so old rows read with a NULL key and are never replaced`,
    };
  }
  if (format?.matches === 'position' || format?.name === 'raw') {
    return { message: `while its ${format.name} keys hold no names, ${state}`, severity: 'warning' };
  }
  return {
    message:
      connector && !connector.store ? state : 'the keys that are already stored, and saved job state, do not follow',
  };
}

/** A table that holds rows keeps the key that they were written with. */
import { code } from '../src/base/words.ts';
import type { PrimaryKey } from '../src/catalog/objects.ts';
import { KAFKA_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { hitsLimit, watchLimits } from '../src/lint/limit-findings.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { newNameOf } from '../src/lint/table-edits.ts';

export default {
  name: 'changed-primary-key',
  category: 'risk',
  severity: 'error',
  summary: 'The primary key changes under rows that were written with the old one.',
  explanation: `Flink never checks a key, and rewrites no rows. With \`upsert-kafka\` the key is part of each record: old
records keep the old key, and no update or delete reaches them again. The same holds for the ids of Elasticsearch and
MongoDB (read from source). Iceberg takes a new key on NOT NULL columns without looking for duplicates. Paimon refuses
the change. These are errors.

Elsewhere it is a warning: the key must be the one that the external table has, or updates go to the wrong rows.`,
  examples: examplesAfter(
    KAFKA_ORDERS,
    'ALTER TABLE orders MODIFY PRIMARY KEY (id, note) NOT ENFORCED;',
    `ALTER TABLE orders MODIFY PRIMARY KEY (id, note) NOT ENFORCED;
ALTER TABLE orders SET ('topic' = 'orders-by-note');`,
  ),
  statements: ['alter-table', 'drop', 'create-table'],
  startsAt: hitsLimit,
  check: (context) => watchLimits(context, 'changed-primary-key'),
  checkEdit(edit, report) {
    const { before, after, owner, connector, keyChangedAt: span } = edit;
    if (!span || !edit.keepsRows) return;
    const old = before.primaryKey?.columns.map((name) => newNameOf(name, edit)) ?? [];
    const wanted = after.primaryKey?.columns ?? [];
    // The order of its columns shows only in a key that is written out.
    const isInPlace = (name: string | undefined, index: number): boolean =>
      connector?.storesKey ? wanted[index] === name : wanted.includes(name ?? '');
    if (old.length === wanted.length && old.every(isInPlace)) return;

    const change = `${shown(before)} goes from ${describe(before.primaryKey)} to ${describe(after.primaryKey)}`;
    if (owner ?? connector?.storesKey) {
      const message = `${change}, and the rows in ${owner ?? connector?.store} stay as they were keyed`;
      const help = 'write to a new table or topic with the new key, and copy the rows over';
      report({ span, message, help });
    } else {
      const message = `${change}, and nothing checks that its rows agree`;
      const help = `see that ${connector?.store ?? 'the data'} has this key, or updates will go to the wrong rows`;
      report({ span, message, help, severity: 'warning' });
    }
  },
} satisfies BuiltInRule;

function describe(key: PrimaryKey | undefined): string {
  return key ? `the key (${key.columns.map(code).join(', ')})` : 'no key';
}

/** A column becomes NOT NULL only where no old row lacks a value for it. */
import { code } from '../src/base/words.ts';
import { PAIMON_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { hitsLimit, watchLimits } from '../src/lint/limit-findings.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';

export default {
  name: 'add-not-null',
  category: 'risk',
  severity: 'error',
  summary: 'A column is NOT NULL, and the rows that are there may have no value for it.',
  explanation: `Flink has no default values and fills nothing in. Paimon and Iceberg refuse a new NOT NULL column, and so
does Fluss (read from source). Over Kafka or files, each old record lacks the field, and the job that reads it fails.
These are errors.

It is a warning where the old rows may well have values: when a column that is there becomes NOT NULL, or when the
table lives in a database.`,
  examples: examplesAfter(
    PAIMON_ORDERS,
    'ALTER TABLE lake.shop.orders ADD currency STRING NOT NULL;',
    'ALTER TABLE lake.shop.orders ADD currency STRING;',
  ),
  statements: ['alter-table', 'drop', 'create-table'],
  startsAt: hitsLimit,
  check: (context) => watchLimits(context, 'add-not-null'),
  checkEdit({ before, after, owner, connector, keepsRows, columns }, report) {
    for (const { from, to, span } of keepsRows ? columns : []) {
      if (to?.kind !== 'physical' || to.type.nullable) continue;
      const isNew = from?.kind !== 'physical';
      // A column that joins the key becomes NOT NULL by itself, and `changed-primary-key` speaks of that.
      if (!isNew && (!from.type.nullable || after.primaryKey?.columns.includes(to.name))) continue;
      const isCertain = isNew && (owner !== undefined || (connector !== undefined && !connector.hasSchema));
      const rows = `the rows of ${shown(before)} that are already there`;
      report({
        span,
        severity: isCertain ? undefined : 'warning',
        message: `${code(to.name)} is NOT NULL, and ${rows} ${isCertain ? 'have' : 'may have'} no value for it`,
        help: 'leave out NOT NULL, and give readers a default with COALESCE in a view',
      });
    }
  },
} satisfies BuiltInRule;

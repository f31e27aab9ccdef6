/** A column's new type holds every value that its old one could. */
import { code } from '../src/base/words.ts';
import { type DataType, spellType, withNullability } from '../src/catalog/data-types.ts';
import { PAIMON_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { holdsAllValues } from '../src/storage/index.ts';

export default {
  name: 'narrowing-type',
  category: 'risk',
  severity: 'error',
  summary: "A column's new type cannot hold all values of its old one.",
  explanation: `Nothing checks the rows that are there. Paimon accepts the change and casts each value as it is read: after
INT to SMALLINT, 100000 reads as -31072, and after STRING to INT the reads fail. A field that leaves a ROW, or gets
another name, loses its values. That is an error.

Over Kafka, files or a database it is a warning: the data is untouched, but a record that does not fit fails the job or
is cut. Iceberg refuses such changes, which \`catalog-limit\` reports.`,
  examples: examplesAfter(
    PAIMON_ORDERS,
    'ALTER TABLE lake.shop.orders MODIFY amount SMALLINT;',
    'ALTER TABLE lake.shop.orders MODIFY amount BIGINT;',
  ),
  checkEdit({ before, owner, connector, keepsRows, columns }, report) {
    // What Iceberg does not refuse is no change to it: it has one type for all strings, and one for small integers.
    if (!keepsRows || owner === 'Iceberg') return;
    for (const { from, to, span } of columns) {
      if (from?.kind !== 'physical' || to?.kind !== 'physical' || holdsAllValues(from.type, to.type)) continue;
      const change = `${code(from.name)} of ${shown(before)} goes from ${spell(from.type)} to ${spell(to.type)}`;
      report({
        span,
        severity: owner ? undefined : 'warning',
        message: owner
          ? `${change}, and ${owner} reads the values that do not fit as other values, or fails`
          : `${change}, and values in ${connector?.store ?? 'its rows'} may not fit`,
        help: 'add a column of the new type, fill it with TRY_CAST, and drop the old one later',
      });
    }
  },
} satisfies BuiltInRule;

function spell(type: DataType): string {
  return spellType(withNullability(type, true));
}

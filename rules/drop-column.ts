/** A file drops no column that was there before it without being told that this is meant. */
import { code } from '../src/base/words.ts';
import { PAIMON_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';

const HELP = 'if that is meant, say so above the statement: -- flint-ignore drop-column: REASON';

export default {
  name: 'drop-column',
  category: 'risk',
  severity: 'error',
  summary: 'Dropping a column loses its values, or a definition that others may use.',
  explanation: `Paimon and Iceberg know a column by an id. Once it is dropped its values cannot be read again, not even by
adding a column of the same name. That is an error. To keep the values for a while, rename the column instead.

Elsewhere, and for a computed or metadata column, only the definition goes. That is a warning, unless the file adds the
column again.`,
  examples: examplesAfter(
    PAIMON_ORDERS,
    'ALTER TABLE lake.shop.orders DROP note;',
    'ALTER TABLE lake.shop.orders RENAME note TO note_retired;',
  ),
  checkEdit({ before, after, owner, connector, columns }, report) {
    for (const { from, to, span } of columns) {
      if (!from || to) continue;
      const column = `${code(from.name)} of ${shown(before)}`;
      if (owner && from.kind === 'physical') {
        report({ span, message: `${owner} loses every value of ${column}`, help: HELP });
      } else if (!after.columns.some(({ name }) => name === from.name)) {
        const store = from.kind === 'physical' ? connector?.store : undefined;
        report({
          span,
          severity: 'warning',
          message: `this drops ${column}, so a job that still uses it can no longer start`,
          label: store && `only the definition goes: the values stay in ${store}`,
          help: HELP,
        });
      }
    }
  },
} satisfies BuiltInRule;

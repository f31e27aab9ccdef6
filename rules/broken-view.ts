/** A file leaves every view that it finds readable still readable. */
import { code, listOf } from '../src/base/words.ts';
import { displayName } from '../src/catalog/names.ts';
import { watchBreaks, whereItFails } from '../src/lint/lasting-breaks.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';

export default {
  name: 'broken-view',
  category: 'risk',
  severity: 'error',
  summary: 'A change leaves a view that can no longer be read.',
  explanation: `Flink does not track what depends on what. It accepts the ALTER or DROP, and fails when someone next reads
the view or one on top of it. Mend or drop the view in the same file.

A view keeps the columns that its \`*\` stood for when it was defined, and so does a window table function. Before Flink
2.2, and in Paimon, even adding a column breaks a view with a \`*\`.`,
  examples: {
    bad: `CREATE TABLE orders (id BIGINT, amount INT) WITH ('connector' = 'datagen');
CREATE VIEW totals AS SELECT SUM(amount) AS total FROM orders;
ALTER TABLE orders RENAME amount TO cents;`,
    good: `CREATE TABLE orders (id BIGINT, amount INT) WITH ('connector' = 'datagen');
CREATE VIEW totals AS SELECT SUM(amount) AS total FROM orders;
ALTER TABLE orders RENAME amount TO cents;
ALTER VIEW totals AS SELECT SUM(cents) AS total FROM orders;`,
  },
  startsAt: ({ breaks }) => breaks.length > 0,
  check: ({ report }) =>
    watchBreaks('view', ({ span, breaks }) => {
      const names = breaks.map(({ reader }) => code(displayName(reader.name)));
      // A view that fails only because the one below it does has no line worth showing.
      const direct = breaks.filter(({ fault }) => fault.refusal.rule !== 'unreadable-view');
      report({
        span,
        message: `this breaks the ${names.length === 1 ? 'view' : 'views'} ${listOf(names)}`,
        related: (direct.length > 0 ? direct : breaks).slice(0, 5).map(({ fault }) => whereItFails(fault)),
        help: `mend ${direct.length > 1 ? 'them' : 'it'} later in this file with ALTER VIEW … AS, or drop ${names.length > 1 ? 'them' : 'it'}`,
      });
    }),
} satisfies BuiltInRule;

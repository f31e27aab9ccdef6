/** What a migration leaves behind needs nothing that ends with the migration. */
import { code } from '../src/base/words.ts';
import { displayName } from '../src/catalog/names.ts';
import { type MaterializedTable, type View, keyOf, nounOf } from '../src/catalog/objects.ts';
import type { Span } from '../src/base/source.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';

export default {
  name: 'view-on-temporary',
  category: 'risk',
  severity: 'warning',
  summary: 'A permanent view reads a temporary object.',
  explanation: `Flink accepts the view. The temporary object ends with the migration's session, and from then on the view
can be read only by a session that declares the object again. Make the object permanent, or declare it in the init script.`,
  examples: {
    bad: `CREATE TEMPORARY TABLE clicks (id BIGINT) WITH ('connector' = 'datagen');
CREATE VIEW ids AS SELECT id FROM clicks;`,
    good: `CREATE TABLE clicks (id BIGINT) WITH ('connector' = 'datagen');
CREATE VIEW ids AS SELECT id FROM clicks;`,
  },
  statements: ['create-view', 'alter-view', 'create-materialized-table', 'alter-materialized-table'],
  startsAt: ({ after }, { role, start }) => role === 'migration' && after.session.temporary !== start.session.temporary,
  check({ start, report }) {
    const readers = new Map<View | MaterializedTable, Span>();
    return {
      step({ changes }) {
        for (const change of changes) {
          const object = change.kind === 'create' ? change.object : change.kind === 'alter' ? change.after : undefined;
          if (object && 'query' in object && !object.temporary) readers.set(object, change.span);
        }
      },
      end({ schema, session }) {
        for (const [reader, span] of readers) {
          if (schema.at(keyOf(reader)) !== reader) continue;
          const fleeting = [...reader.query.dependencies.keys()]
            .filter((key) => !schema.at(key) && !start.session.temporary.at(key))
            .map((key) => session.temporary.at(key))
            .find(Boolean);
          if (!fleeting) continue;
          report({
            span,
            message: `${code(displayName(reader.name))} needs the temporary ${nounOf(fleeting.kind)} ${code(displayName(fleeting.name))}, which ends with this file`,
            help: 'make it permanent, or declare it in the init script',
          });
        }
      },
    };
  },
} satisfies BuiltInRule;

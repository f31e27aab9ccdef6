/** A migration creates a temporary object only to use it. */
import type { Span } from '../src/base/source.ts';
import { ownName } from '../src/catalog/names.ts';
import { type SchemaObject, nounOf } from '../src/catalog/objects.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { walk } from '../src/syntax/index.ts';
import type { Identifier } from '../src/syntax/tree/index.ts';

export default {
  name: 'temporary-in-migration',
  category: 'risk',
  severity: 'warning',
  summary: 'A migration creates a temporary object and never uses it.',
  explanation: `Each migration runs in a session of its own, and a temporary object ends with it. No later migration and no
job will see it. Leave out TEMPORARY, or move the statement to the init script, which runs before every file.`,
  examples: {
    bad: 'CREATE TEMPORARY VIEW answer AS SELECT 1 AS n;',
    good: 'CREATE VIEW answer AS SELECT 1 AS n;',
  },
  startsAt: ({ before, after }, { role }) => role === 'migration' && after.session !== before.session,
  check({ report }) {
    /** By its own name in lower case: any later mention counts, since a function's name has no case. */
    const unused = new Map<string, { object: SchemaObject; span: Span }>();
    return {
      step({ statement, changes }) {
        if (statement && statement.kind !== 'drop' && unused.size > 0) {
          walk(statement, (node) => {
            if ('quoted' in node) unused.delete((node as Identifier).text.toLowerCase());
          });
        }
        const change = changes[0];
        if (change?.kind === 'create' && change.object.temporary) {
          unused.set(ownName(change.object.name).toLowerCase(), change);
        }
      },
      end() {
        for (const { object, span } of unused.values()) {
          report({
            span,
            message: `the temporary ${nounOf(object.kind)} ${shown(object)} ends with this file, which never uses it`,
            help: 'leave out TEMPORARY, or move the statement to the init script',
          });
        }
      },
    };
  },
} satisfies BuiltInRule;

/** No option still names a column that the file has dropped or renamed. */
import type { Span } from '../src/base/source.ts';
import { code, listOf } from '../src/base/words.ts';
import type { Table } from '../src/catalog/objects.ts';
import { hitsLimit, together, watchLimits } from '../src/lint/limit-findings.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule, FileContext, FileVisitor } from '../src/lint/rule.ts';
import type { Step } from '../src/replay/index.ts';
import { storageOf } from '../src/storage/index.ts';

const CLICKS = `CREATE TABLE clicks (user_id BIGINT, page STRING)
  WITH ('connector' = 'datagen', 'fields.user_id.max' = '100');
ALTER TABLE clicks RENAME user_id TO visitor_id;`;

export default {
  name: 'stale-option-reference',
  category: 'risk',
  severity: 'error',
  summary: 'An option still names a column that was dropped or renamed.',
  explanation: `Flink does not look inside options, so they do not follow their column. Kafka's \`key.fields\` and datagen's
\`fields.NAME.…\` then fail each job that uses the table. Change the option later in the same file.

\`scan.partition.column\` and the chunk key of a CDC source name a column of the external table, so a rename is a warning
there (read from source). Paimon follows a rename, and refuses to drop a column that an option names.`,
  examples: {
    bad: CLICKS,
    good: `${CLICKS}
ALTER TABLE clicks RESET ('fields.user_id.max');
ALTER TABLE clicks SET ('fields.visitor_id.max' = '100');`,
  },
  statements: ['alter-table'],
  startsAt: (step) => hitsLimit(step) || takesNameAway(step),
  check: (context) => together(watchLimits(context, 'stale-option-reference'), watchReferences(context)),
} satisfies BuiltInRule;

interface Departure {
  readonly name: string;
  readonly renamedTo?: string;
  readonly span: Span;
}

function takesNameAway({ changes }: Step): boolean {
  return changes.some(({ kind }) => kind === 'drop-column' || kind === 'rename-column');
}

function watchReferences({ report }: FileContext): FileVisitor {
  const suspects = new Map<string, { table: Table; departures: Departure[] }>();
  return {
    step({ changes }) {
      for (const change of changes) {
        if (!('after' in change) || change.after.kind !== 'table') continue;
        const { after: table, span } = change;
        const departures = suspects.get(table.id)?.departures ?? [];
        if (change.kind === 'drop-column') departures.push({ name: change.column.name, span });
        if (change.kind === 'rename-column')
          departures.push({ name: change.from.name, renamedTo: change.to.name, span });
        if (departures.length > 0) suspects.set(table.id, { table, departures });
      }
    },
    end({ schema }) {
      for (const { table, departures } of suspects.values()) {
        if (schema.get('relation', table.name)?.id !== table.id) continue;
        const references = storageOf(table, schema).connector?.references?.(table) ?? [];
        for (const { name, renamedTo, span } of references.length > 0 ? departures : []) {
          const stale = references.filter(({ column, external }) => column === name && (renamedTo ?? !external));
          if (stale.length === 0 || table.columns.some((each) => each.name === name && each.kind === 'physical'))
            continue;
          const keys = listOf(stale.map(({ key }) => `'${key}'`));
          report({
            span,
            severity: stale.every(({ external }) => external) ? 'warning' : undefined,
            message: `${keys} of ${shown(table)} still ${stale.length > 1 ? 'name' : 'names'} ${code(name)}`,
            help: `jobs on the table will fail: ${renamedTo ? `name ${code(renamedTo)} instead` : 'take the name out'}, later in this file, with SET or RESET`,
          });
        }
      }
    },
  };
}

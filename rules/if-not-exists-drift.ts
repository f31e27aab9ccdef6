/** What IF NOT EXISTS skips is the same as what is there. */
import { hasPlaceholder } from '../src/base/placeholders.ts';
import type { FlinkVersion } from '../src/base/versions.ts';
import { code, listOf } from '../src/base/words.ts';
import { isKnown } from '../src/catalog/data-types.ts';
import { type Column, type SchemaObject, type TableShape, nounOf } from '../src/catalog/objects.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { sameOptionValue } from '../src/print/secrets.ts';
import { canonicalExpression, canonicalQuery } from '../src/print/stored.ts';
import { printColumn, printDistribution } from '../src/print/table-parts.ts';
import { whereCreated } from '../src/replay/targets.ts';

const ORDERS = "CREATE TABLE orders (id BIGINT) WITH ('connector' = 'datagen');";

export default {
  name: 'if-not-exists-drift',
  category: 'risk',
  severity: 'warning',
  summary: 'IF NOT EXISTS skips a definition that differs from the one that is there.',
  explanation: `CREATE … IF NOT EXISTS never changes an object. If one of that name is there, Flink keeps it and says OK, so the
file tells of a definition that Flink does not have. Make the change with ALTER. Comments do not count.`,
  examples: {
    bad: `${ORDERS}\nCREATE TABLE IF NOT EXISTS orders (id BIGINT, amount INT) WITH ('connector' = 'datagen');`,
    good: `${ORDERS}\nALTER TABLE orders ADD amount INT;`,
  },
  statements: ['create-catalog', 'create-database', 'create-table', 'create-view', 'create-function', 'create-model'],
  startsAt: ({ changes }) => changes[0]?.kind === 'skip-create',
  check: ({ version, report }) => ({
    step({ changes }) {
      const change = changes[0];
      if (change?.kind !== 'skip-create') return;
      const { existing, wanted, span } = change;
      const isSameKind = existing.kind === wanted.kind;
      const differences = isSameKind ? differencesOf(existing, wanted, version) : [];
      if (isSameKind && differences.length === 0) return;
      report({
        span,
        message: isSameKind
          ? `Flink keeps ${shown(existing)} as it is, and this differs from it in ${listOf(differences)}`
          : `Flink skips this, since ${shown(existing)} is a ${nounOf(existing.kind)}`,
        related: whereCreated(existing),
        help: isSameKind ? 'make the change with ALTER, or write the definition as it is' : 'choose another name',
      });
    },
  }),
} satisfies BuiltInRule;

function differencesOf(existing: SchemaObject, wanted: SchemaObject, version: FlinkVersion): string[] {
  const [theirs, ours] = [aspectsOf(existing, version), aspectsOf(wanted, version)];
  // A bare CREATE DATABASE asks only that it is there; so does a table that is partly unknown.
  const isPartial =
    wanted.kind === 'database' || [existing, wanted].some((each) => 'incomplete' in each && each.incomplete);
  const differences = [...new Set([...ours.keys(), ...(isPartial ? [] : theirs.keys())])].filter((aspect) => {
    const [a, b] = [theirs.get(aspect), ours.get(aspect)];
    if (a === undefined || b === undefined) return !('incomplete' in existing && existing.incomplete);
    return a !== UNKNOWN && b !== UNKNOWN && !hasPlaceholder(a + b) && !sameOptionValue(aspect.slice(1, -1), a, b);
  });
  // The order differs wherever the set of columns does.
  const hasOtherColumns = isPartial || differences.some((aspect) => aspect.startsWith('column'));
  return differences.filter((aspect) => aspect !== ORDER || !hasOtherColumns);
}

const UNKNOWN = '?';
const ORDER = 'the order of the columns';

/** Each part of a definition by the words that name it. */
function aspectsOf(object: SchemaObject, version: FlinkVersion): Map<string, string> {
  const aspects = new Map<string, string>();
  if ('partitionKeys' in object) addTableAspects(object, aspects);
  if ('query' in object) aspects.set('its query', canonicalQuery(object.query, version));
  if (object.kind === 'view') aspects.set('the names of its columns', object.columns.map(({ name }) => name).join());
  if (object.kind === 'function') aspects.set('its class', `${object.language} ${object.className}`);
  if ('options' in object) for (const [key, value] of object.options) aspects.set(`'${key}'`, value);
  return aspects;
}

function addTableAspects(table: TableShape, aspects: Map<string, string>): void {
  const { columns, primaryKey, watermark, partitionKeys, distribution } = table;
  const bodyOf = (column: Column): string =>
    column.kind === 'computed'
      ? canonicalExpression(column.expression)
      : isKnown(column.type)
        ? printColumn({ ...column, comment: undefined })
        : UNKNOWN;
  for (const column of columns) aspects.set(`column ${code(column.name)}`, bodyOf(column));
  aspects.set(ORDER, JSON.stringify(columns.map(({ name }) => name)));
  if (primaryKey) aspects.set('the primary key', JSON.stringify(primaryKey.columns));
  if (watermark) aspects.set('the watermark', `${watermark.column} ${canonicalExpression(watermark.expression)}`);
  if (partitionKeys.length > 0) aspects.set('the partition keys', JSON.stringify(partitionKeys));
  if (distribution) aspects.set('the distribution', printDistribution(distribution));
}

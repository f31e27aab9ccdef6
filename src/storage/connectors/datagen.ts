import { hasPlaceholder } from '../../base/placeholders.ts';
import { code, didYouMean, listOf } from '../../base/words.ts';
import { columnNamed } from '../../catalog/columns.ts';
import type { DataType } from '../../catalog/data-types.ts';
import type { Table } from '../../catalog/objects.ts';
import type { ColumnReference, Connector, Problem } from './connector.ts';

const RANGE = ['min', 'max'];

/** What a random column takes besides `kind` and `null-rate`. Nested types are left out: their parts have options too. */
const RANDOM_SETTINGS: Partial<Record<DataType['kind'], readonly string[]>> = {
  BOOLEAN: [],
  TINYINT: RANGE,
  SMALLINT: RANGE,
  INT: RANGE,
  BIGINT: RANGE,
  FLOAT: RANGE,
  DOUBLE: RANGE,
  DECIMAL: RANGE,
  CHAR: [],
  VARCHAR: ['length', 'var-len'],
  BINARY: [],
  VARBINARY: ['length', 'var-len'],
  DATE: [],
  TIME: [],
  TIMESTAMP: ['max-past'],
  TIMESTAMP_LTZ: ['max-past'],
};

const SEQUENCE_SETTINGS = ['start', 'end'];

export const DATAGEN: Connector = {
  only: 'read',
  cannotTruncate: true,
  options: {
    connector: 'text',
    'number-of-rows': 'integer',
    'rows-per-second': 'integer',
    'scan.parallelism': 'integer',
  },
  openPrefixes: ['fields.'],
  metadata: { read: [], write: [] },
  references: fieldReferences,
  check(table, problems) {
    for (const reference of fieldReferences(table)) problems.push(...checkSetting(table, reference));
  },
};

/** The columns in options like `fields.amount.min`. A column's name may hold dots, and so may the path after it. */
function fieldReferences({ options, columns }: Table): ColumnReference[] {
  const keys = [...options.keys()].filter((key) => key.startsWith('fields.') && !hasPlaceholder(key));
  return keys.map((key) => {
    const path = key.slice('fields.'.length);
    const named = path.slice(0, path.lastIndexOf('.'));
    const column = columnNamed(columns, named) ?? columns.find(({ name }) => path.startsWith(`${name}.`));
    return { key, column: column?.name ?? path.replace(/\..*/s, '') };
  });
}

function checkSetting({ options, columns }: Table, { key, column }: ColumnReference): Problem[] {
  const found = columns.find(({ name, kind }) => name === column && kind === 'physical');
  const random = found && RANDOM_SETTINGS[found.type.kind];
  const prefix = `fields.${column}.`;
  const kind = options.get(`${prefix}kind`) ?? 'random';
  if (!random || hasPlaceholder(kind)) return [];

  const setting = key.slice(prefix.length);
  if (setting === 'kind') {
    if (kind === 'random') return [];
    if (kind !== 'sequence') return [{ key, message: `'${key}' must be 'random' or 'sequence'` }];
    const missing = SEQUENCE_SETTINGS.map((name) => prefix + name).filter((name) => !options.has(name));
    return missing.map((name) => ({ key, missing: [name], message: `a sequence needs '${name}'` }));
  }
  const allowed = kind === 'sequence' ? SEQUENCE_SETTINGS : [...random, 'null-rate'];
  if (allowed.includes(setting) || (kind !== 'random' && kind !== 'sequence')) return [];
  const help = SEQUENCE_SETTINGS.includes(setting)
    ? `add '${prefix}kind' = 'sequence'`
    : (didYouMean(setting, allowed) ?? `it takes ${listOf(allowed.map(code))}`);
  return [{ key, message: `the ${kind} column ${code(column)} has no setting ${code(setting)}`, help }];
}

import { refuse } from '../../base/refusal.ts';
import { locate } from '../../base/source.ts';
import { code } from '../../base/words.ts';
import { nonPhysicalColumns } from '../../catalog/columns.ts';
import {
  type Column,
  type MaterializedTable,
  type StoredExpression,
  type Table,
  keyOf,
} from '../../catalog/objects.ts';
import type { Identifier } from '../../syntax/tree/index.ts';

interface Use {
  readonly by: string;
  readonly help: string;
  readonly expression?: StoredExpression;
}

/** Refuses to drop or rename a column that another part of its table needs. A key follows a rename. */
export function checkNotInUse(
  table: Table | MaterializedTable,
  name: Identifier,
  verb: 'drop' | 'rename',
  columns = table.columns,
): void {
  const use = findUse(table, columns, name.text, verb);
  if (!use) return;
  const { by, help, expression } = use;
  refuse('column-in-use', name, `cannot ${verb} ${code(name.text)}: it is used by ${by}`, {
    help,
    related: expression && [{ location: locate(expression.source, expression.tree), message: 'it is used here' }],
    about: [keyOf(table)],
  });
}

function findUse(
  table: Table | MaterializedTable,
  columns: readonly Column[],
  name: string,
  verb: 'drop' | 'rename',
): Use | undefined {
  const { watermark, partitionKeys, distribution, primaryKey } = table;
  const first = (step: string): string => `${step} first${verb === 'rename' ? ', and add it again afterwards' : ''}`;
  for (const column of nonPhysicalColumns(columns)) {
    if (column.kind !== 'computed' || !column.expression.columns.includes(name)) continue;
    return {
      by: `computed column ${code(column.name)}`,
      help: first(`DROP ${code(column.name)}`),
      expression: column.expression,
    };
  }
  if (partitionKeys.includes(name)) {
    return { by: 'the partitioning', help: 'no ALTER changes partition keys: create a new table and copy the rows' };
  }
  if (watermark && (watermark.column === name || watermark.expression.columns.includes(name))) {
    return { by: 'the watermark', help: first('DROP WATERMARK'), expression: watermark.expression };
  }
  if (distribution?.columns.includes(name)) return { by: 'the distribution', help: first('DROP DISTRIBUTION') };
  if (verb === 'drop' && primaryKey?.columns.includes(name))
    return { by: 'the primary key', help: first('DROP PRIMARY KEY') };
  return undefined;
}

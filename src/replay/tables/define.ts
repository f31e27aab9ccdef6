import { refuse } from '../../base/refusal.ts';
import { code } from '../../base/words.ts';
import { nonPhysicalColumns } from '../../catalog/columns.ts';
import type { Column, TableShape } from '../../catalog/objects.ts';
import type { TableDefinition } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { toOptions } from '../options.ts';
import { checkDistinctNames, defineColumn } from './columns.ts';
import { type Elements, isInKey, sortElements, toDistribution, toPrimaryKey, toWatermark } from './elements.ts';
import { type Written, settle } from './settle.ts';

/** A table as a CREATE statement spells it out, not yet settled. */
export interface Declaration {
  readonly shape: TableShape;
  readonly elements: Elements;
  readonly written: Written;
}

export function declareTable(draft: Draft, definition: TableDefinition): Declaration {
  const elements = sortElements(definition.elements);
  const { columns, key, watermark } = elements;
  const { distribution, partitionKeys } = definition;
  checkDistinctNames(draft, columns);
  return {
    elements,
    shape: {
      columns: columns.map((column) => defineColumn(draft, column, isInKey(elements, column))),
      incomplete: undefined,
      primaryKey: key && toPrimaryKey(key),
      watermark: watermark && toWatermark(draft, watermark),
      partitionKeys: partitionKeys.map((name) => name.text),
      distribution: distribution && toDistribution(distribution),
      options: toOptions(definition.options),
    },
    written: { span: definition.name, key, watermark, partitionKeys, bucketKeys: distribution?.columns },
  };
}

export function defineTable(draft: Draft, definition: TableDefinition): TableShape {
  const { shape, written } = declareTable(draft, definition);
  const settled = settle(draft, shape, written);
  checkMetadataComesFirst(settled.columns);
  return settled;
}

/** CREATE reads its physical columns first, and the others in order. */
export function checkMetadataComesFirst(columns: readonly Column[]): void {
  if (!nonPhysicalColumns(columns).some(({ kind }) => kind === 'metadata')) return;
  const later = new Set<string>();
  for (const column of columns.toReversed()) {
    if (column.kind === 'metadata') later.add(column.name);
    if (column.kind !== 'computed') continue;
    const early = column.expression.columns.find((name) => later.has(name));
    if (early === undefined) continue;
    refuse(
      'unknown-column',
      column.expression.tree,
      `${code(column.name)} reads the metadata column ${code(early)}, which is declared after it`,
      {
        help: `move ${code(early)} before ${code(column.name)}`,
      },
    );
  }
}

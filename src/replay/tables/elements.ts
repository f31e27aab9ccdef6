import { refuse } from '../../base/refusal.ts';
import type { Distribution, PrimaryKey, Watermark } from '../../catalog/objects.ts';
import type {
  ColumnDefinition,
  DistributionDefinition,
  KeyDefinition,
  TableElement,
  WatermarkDefinition,
} from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { simpleName, unsettled } from './columns.ts';

/** What stands in the brackets of a CREATE, an ADD or a MODIFY, by kind. */
export interface Elements {
  readonly columns: readonly ColumnDefinition[];
  readonly key?: KeyDefinition;
  readonly watermark?: WatermarkDefinition;
}

export function sortElements(elements: readonly TableElement[]): Elements {
  const columns: ColumnDefinition[] = [];
  const keys: KeyDefinition[] = [];
  let watermark: WatermarkDefinition | undefined;
  for (const element of elements) {
    if (element.kind === 'watermark') watermark = element;
    else if (element.kind === 'key') keys.push(element);
    else columns.push(element);
    if (element.kind === 'physical' && element.key) keys.push(element.key);
  }
  keys.forEach(checkKeyForm);
  if (keys[1]) {
    refuse('invalid-primary-key', keys[1], 'a table has only one primary key', {
      help: 'name all its columns in one PRIMARY KEY (…) NOT ENFORCED',
    });
  }
  return { columns, key: keys[0], watermark };
}

function checkKeyForm(key: KeyDefinition): void {
  if (key.type === 'UNIQUE')
    refuse('unsupported', key, 'Flink has no UNIQUE constraint', { help: 'leave it out, or make it the PRIMARY KEY' });
  if (key.enforcement === 'NOT ENFORCED') return;
  // Where ENFORCED is written, it is the last word.
  const start = key.enforcement ? key.end - 'ENFORCED'.length : key.end;
  const edit = { start, end: start, text: key.enforcement ? 'NOT ' : ' NOT ENFORCED' };
  refuse('invalid-primary-key', key, 'a primary key must be NOT ENFORCED', {
    help: 'Flink does not own the rows, so it cannot check the key: write NOT ENFORCED after it',
    fix: { description: 'add NOT ENFORCED', edits: [edit] },
  });
}

export function isInKey({ key }: Elements, { name }: ColumnDefinition): boolean {
  return key?.columns.some((column) => column.text === name.parts[0]?.text) ?? false;
}

export function toPrimaryKey({ name, columns }: KeyDefinition): PrimaryKey {
  const names = columns.map((column) => column.text);
  return { name: name?.text ?? `PK_${names.join('_')}`, generatedName: !name, columns: names };
}

export function toWatermark(draft: Draft, { column, expression }: WatermarkDefinition): Watermark {
  if (column.parts.length > 1) {
    refuse('invalid-watermark', column, 'a watermark cannot be on a field inside a ROW', {
      help: 'add a computed column for the field, and put the watermark on that',
    });
  }
  return { column: simpleName(column).text, expression: unsettled(draft, expression) };
}

export function toDistribution(definition: DistributionDefinition): Distribution {
  const { algorithm, columns, buckets } = definition;
  if (buckets === 0) refuse('invalid-distribution', definition, 'a table needs at least one bucket');
  return { algorithm, columns: columns.map((column) => column.text), buckets };
}

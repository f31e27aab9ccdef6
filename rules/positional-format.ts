/** Where records hold no names, the columns keep their number and their order. */
import { code } from '../src/base/words.ts';
import { examplesAfter } from '../src/lint/example-project.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { type ColumnEdit, newNameOf } from '../src/lint/table-edits.ts';
import { encodingsOf } from '../src/storage/index.ts';

export default {
  name: 'positional-format',
  category: 'risk',
  severity: 'error',
  summary: 'A column is added, dropped or moved under a format that matches by position.',
  explanation: `A csv line and a plain Avro message hold values without names. Once the columns change, the job that reads
an old record fails or puts values into the wrong columns. With \`csv.ignore-parse-errors\`, old rows vanish instead when
a column is dropped.

Write the new shape to another path or topic, or use a format with names, such as json or \`avro-confluent\`.`,
  examples: examplesAfter(
    `CREATE TABLE orders (id BIGINT, amount INT)
  WITH ('connector' = 'filesystem', 'path' = 's3://shop/orders', 'format' = 'csv');`,
    'ALTER TABLE orders ADD currency STRING AFTER id;',
    `ALTER TABLE orders ADD currency STRING AFTER id;
ALTER TABLE orders SET ('path' = 's3://shop/orders-2');`,
  ),
  checkEdit(edit, report) {
    const { before, after, owner, keepsRows, columns } = edit;
    const isPositional = (key: string): boolean => ['csv', 'avro'].includes(before.options.get(key) ?? '');
    if (!keepsRows || owner || !['format', 'value.format'].some(isPositional)) return;
    const [old, wanted] = [before, after].map((table) => encodingsOf(table).find(({ part }) => part === 'value'));
    if (old?.format.matches !== 'position' || !wanted) return;

    const oldNames = old.columns.map(({ name }) => newNameOf(name, edit));
    const names = wanted.columns.map(({ name }) => name);
    const first = oldNames.findIndex((name, index) => name === undefined || name !== names[index]);
    const isAppended = first < 0 && names.length > oldNames.length;
    if (first < 0 && !isAppended) return;
    // A lenient csv reader fills a short line up with NULLs.
    if (isAppended && old.format.name === 'csv' && padsShortLines(after.options)) return;

    const isIn = (list: typeof old.columns, column: ColumnEdit['to']): boolean =>
      list.some(({ id }) => id === column?.id);
    const added = columns.find(({ from, to }) => isIn(wanted.columns, to) && !isIn(old.columns, from));
    const dropped = columns.find(({ from, to }) => isIn(old.columns, from) && !isIn(wanted.columns, to));
    const moved = columns.find(({ to }) => to && oldNames.indexOf(to.name) !== names.indexOf(to.name));
    const culprit = added ?? dropped ?? moved;
    const column = culprit?.to ?? culprit?.from;
    if (!culprit || !column) return;
    const change = `${added ? 'adding' : dropped ? 'dropping' : 'moving'} ${code(column.name)}`;
    report({
      span: culprit.span,
      message: `${old.format.name} matches by position, so after ${change} the old records of ${shown(before)} fail or are misread`,
      help: `point the table at a new ${before.options.has('path') ? 'path' : 'topic'} in this file, or keep the columns as they are`,
    });
  },
} satisfies BuiltInRule;

function padsShortLines(options: ReadonlyMap<string, string>): boolean {
  return ['csv.', 'value.csv.'].some((prefix) => options.get(`${prefix}ignore-parse-errors`)?.toLowerCase() === 'true');
}

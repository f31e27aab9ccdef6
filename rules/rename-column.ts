/** A column keeps the name by which its stored values are found. */
import { code } from '../src/base/words.ts';
import type { Column } from '../src/catalog/objects.ts';
import { KAFKA_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import type { TableEdit } from '../src/lint/table-edits.ts';
import { quoteName } from '../src/print/quoting.ts';
import { encodingsOf } from '../src/storage/index.ts';

export default {
  name: 'rename-column',
  category: 'risk',
  severity: 'warning',
  summary: 'A renamed column no longer finds its values, which are stored by name.',
  explanation: `RENAME changes Flink's definition and no data. With json the old records still have the old name, and the
column reads as NULL for them, without any error. So it is with Avro files. Parquet, ORC and the schema registry match by
name too, and a table behind \`jdbc\` or a CDC source keeps its own column (these are read from source).

It is a warning because nothing is lost, and because the rename may follow one at the source. Paimon, Iceberg, csv
and plain Avro on Kafka are safe.`,
  examples: examplesAfter(
    KAFKA_ORDERS,
    'ALTER TABLE orders RENAME note TO remark;',
    'ALTER TABLE orders ADD remark AS note;',
  ),
  checkEdit(edit, report) {
    const { before, keepsRows, columns } = edit;
    for (const { from, to, renamedAt } of keepsRows ? columns : []) {
      if (!renamedAt || from?.kind !== 'physical' || !to || from.name === to.name) continue;
      const harm = before.primaryKey?.columns.includes(from.name) ? undefined : harmTo(edit, from, to);
      if (!harm) continue;
      const alias = `ADD ${quoteName(to.name)} AS ${quoteName(from.name)}`;
      report({
        span: renamedAt,
        message: harm,
        help: `keep the column, and give it a second name: ${alias}`,
      });
    }
  },
} satisfies BuiltInRule;

function harmTo({ before, connector }: TableEdit, from: Column, to: Column): string | undefined {
  const [old, wanted] = [code(from.name), code(to.name)];
  if (connector?.hasSchema)
    return `${connector.store} behind ${shown(before)} has no ${wanted} until ${old} is renamed there too`;
  const holder = encodingsOf(before).find(({ format, columns }) => format.matches === 'name' && columns.includes(from));
  const outcome = to.type.nullable ? 'reads as NULL for them' : 'is NOT NULL, so reading them fails';
  return (
    holder && `the old ${holder.format.name} records of ${shown(before)} still have ${old}, and ${wanted} ${outcome}`
  );
}

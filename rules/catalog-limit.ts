/** A statement that Flink's validator accepts is also one that its catalog carries out as written. */
import { catalogTypeName } from '../src/catalog/catalog-types.ts';
import type { Catalog } from '../src/catalog/objects.ts';
import { catalogOf } from '../src/catalog/schema.ts';
import { PAIMON_ORDERS, examplesAfter } from '../src/lint/example-project.ts';
import { hitsLimit, together, watchLimits } from '../src/lint/limit-findings.ts';
import { shown } from '../src/lint/older-objects.ts';
import type { BuiltInRule, FileContext, FileVisitor } from '../src/lint/rule.ts';
import type { Step } from '../src/replay/index.ts';
import type { Name } from '../src/syntax/tree/index.ts';

export default {
  name: 'catalog-limit',
  category: 'risk',
  severity: 'error',
  summary: 'Paimon, Iceberg, Fluss or a JDBC catalog refuses, ignores or mishandles the change.',
  explanation: `Each catalog carries out only a part of Flink's DDL. What it ignores is a warning; the rest are errors.

- **Paimon** refuses tables of other connectors, changes to keys and to the types of key columns, ALTER VIEW … AS, and
  views without a metastore. The first write freezes options such as \`merge-engine\` and \`bucket-key\`. It accepts a new
  \`bucket\`, and then writes fail or duplicate primary keys until an INSERT OVERWRITE rewrites the table.
- **Iceberg** has no computed or metadata columns, watermarks, views or functions. It only widens INT, FLOAT and a
  DECIMAL's precision, ignores FIRST and AFTER in ADD, and makes a table of any other connector an Iceberg table.
- **Fluss** only appends nullable columns, and keeps no views, functions or tables of other connectors (read from source).
- A **JDBC** catalog is read-only (read from source).

Paimon 2.0 and Iceberg 1.11 were tried on a local disk. Where a later release lifts a limit, suppress the finding.`,
  examples: examplesAfter(
    PAIMON_ORDERS,
    "ALTER TABLE lake.shop.orders SET ('bucket' = '8');",
    `ALTER TABLE lake.shop.orders SET ('bucket' = '8');
SET 'execution.runtime-mode' = 'batch';
INSERT OVERWRITE lake.shop.orders SELECT * FROM lake.shop.orders;`,
  ),
  startsAt: (step) => hitsLimit(step) || readOnlyTarget(step) !== undefined,
  check: (context) => together(watchLimits(context, 'catalog-limit'), watchReadOnly(context)),
} satisfies BuiltInRule;

function watchReadOnly({ report }: FileContext): FileVisitor {
  return {
    step(step) {
      const target = readOnlyTarget(step);
      if (!target) return;
      report({
        span: target.name,
        message: `${shown(target.catalog)} is a JDBC catalog, which is read-only`,
        help: 'make the change in the database itself, or keep the object in another catalog',
      });
    },
  };
}

/** flint knows none of a JDBC catalog's tables, so no change tells of an ALTER or DROP there. The statement does. */
function readOnlyTarget({ statement, before }: Step): { name: Name; catalog: Catalog } | undefined {
  if (!statement || !('name' in statement) || !statement.name) return undefined;
  const { kind, name } = statement;
  const object = kind === 'drop' ? statement.object : kind;
  const isFull = name.parts.length > 2 || (name.parts.length === 2 && object.endsWith('database'));
  const catalog = catalogOf([isFull ? (name.parts[0]?.text ?? '') : before.session.catalog], before.schema);
  if (!catalog || catalogTypeName(catalog.options) !== 'jdbc') return undefined;

  const isExcused =
    ('temporary' in statement && statement.temporary) || ('ifExists' in statement && statement.ifExists);
  return /^(create|alter|drop)/.test(kind) && !object.endsWith('catalog') && !isExcused ? { name, catalog } : undefined;
}

/** The clauses that CREATE and ALTER share. */
import type { NameContext, ObjectName } from '../catalog/names.ts';
import type { Column, Distribution, Options, PrimaryKey, Watermark } from '../catalog/objects.ts';
import { renderFlat, words } from './layout.ts';
import { printNames, quoteName, quoteString } from './quoting.ts';
import { maskSecrets } from './secrets.ts';
import { printExpression } from './stored.ts';
import { printType } from './types.ts';

export function printColumn(column: Column, context?: NameContext): string {
  return `${quoteName(column.name)} ${printDefinition(column, context)}`;
}

/** All that follows a column's name. */
export function printDefinition(column: Column, context?: NameContext): string {
  const comment = column.comment === undefined ? '' : ` COMMENT ${quoteString(column.comment)}`;
  return printColumnBody(column, context) + comment;
}

/** What stands between a column's name and its comment. */
function printColumnBody(column: Column, context?: NameContext): string {
  if (column.kind === 'computed') return `AS ${printExpression(column.expression, context)}`;
  return column.kind === 'metadata' ? `${printType(column.type)} ${printMetadata(column)}` : printType(column.type);
}

export function printMetadata({ from, virtual }: { from?: string; virtual: boolean }): string {
  return renderFlat(words('METADATA', from !== undefined && `FROM ${quoteString(from)}`, virtual && 'VIRTUAL'));
}

export function printPrimaryKey({ name, generatedName, columns }: PrimaryKey): string {
  // A generated name outlives the renaming of a column. It is written out then, so that DROP CONSTRAINT still finds it.
  const isImplied = generatedName && name === `PK_${columns.join('_')}`;
  return `${isImplied ? '' : `CONSTRAINT ${quoteName(name)} `}PRIMARY KEY ${printNames(columns)} NOT ENFORCED`;
}

export function printWatermark({ column, expression }: Watermark, context?: NameContext): string {
  return `WATERMARK FOR ${quoteName(column)} AS ${printExpression(expression, context)}`;
}

/** What follows DISTRIBUTED in CREATE, and DISTRIBUTION in ALTER. */
export function printDistribution({ algorithm, columns, buckets }: Distribution): string {
  const keys = columns.length > 0 && `BY ${algorithm ?? ''}${printNames(columns)}`;
  return renderFlat(words(keys, buckets !== undefined && `INTO ${buckets} BUCKETS`));
}

/** Each as `'key' = 'value'`. Literal secrets become stand-ins named after `owner`; without an owner they are shown. */
export function printOptions(options: Options, owner: ObjectName | undefined): string[] {
  const lines: string[] = [];
  options.forEach((value, key) => {
    lines.push(`${quoteString(key)} = ${quoteString(owner ? maskSecrets(owner, key, value) : value)}`);
  });
  return lines;
}

import { DEFAULT_CATALOG, DEFAULT_DATABASE, type NameContext, type ObjectName } from '../catalog/names.ts';
import { needsQuotes } from '../syntax/index.ts';

/** Where a fresh session stands. */
export const DEFAULT_CONTEXT: NameContext = { catalog: DEFAULT_CATALOG, database: DEFAULT_DATABASE };

export function backQuote(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** In back-quotes only where Flink needs them. */
export function quoteName(name: string): string {
  return needsQuotes(name) ? backQuote(name) : name;
}

/** Flink has no escapes in comments and options: all but the quote stands for itself, line breaks too. */
export function quoteString(value: string): string {
  return `'${value.includes("'") ? value.replaceAll("'", "''") : value}'`;
}

/** The shortest end of the name that means the same in the context. */
export function relativeName(name: ObjectName, context: NameContext | undefined): ObjectName {
  if (name.length === 1 || name[0] !== context?.catalog) return name;
  return name.slice(name.length === 3 && name[1] === context?.database ? 2 : 1);
}

/** Without a context, the full name. */
export function printObjectName(name: ObjectName, context?: NameContext): string {
  return relativeName(name, context).map(quoteName).join('.');
}

export function printNames(names: readonly string[]): string {
  return `(${names.map(quoteName).join(', ')})`;
}

/** Any text as comment lines. No line break in it can end the comment, and no terminal escape survives. */
export function printComment(text: string): string {
  return text
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
    .map((line) => `-- ${line.replace(/(?!\t)\p{Cc}/gu, '\uFFFD')}`.trimEnd())
    .join('\n');
}

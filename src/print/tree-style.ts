import type { SourceFile, Span } from '../base/source.ts';
import { type NameContext, type ObjectName, ownName } from '../catalog/names.ts';
import type { Bindings } from '../catalog/objects.ts';
import type { ColumnReference, ExplicitTable, Identifier, Name, Star } from '../syntax/tree/index.ts';
import { type Doc, bracketed, commas } from './layout.ts';
import { backQuote, printObjectName, quoteName, relativeName } from './quoting.ts';

/** How a query or an expression is written down. */
export interface TreeStyle {
  readonly bindings: Bindings;
  readonly source: SourceFile;
  /** One text for all spellings: every name in full and in back-quotes, and one word for each set of synonyms. */
  readonly canonical?: boolean;
  /** Names of objects are written relative to this. Without it they are written in full. */
  readonly context?: NameContext;
  /** The names of the CTEs in scope. */
  readonly commonTables?: ReadonlySet<string>;
  /** The object that the tree belongs to, which names the stand-ins for secrets in hints. */
  readonly owner?: ObjectName;
  /** Whether to write the columns that a star or `TABLE t` stood for, in its place. */
  readonly spellsOut?: (star: Star | ExplicitTable) => boolean;
  /** The name to write for a column that was written without its table, or without the ROW that holds it. */
  readonly fullNameOf?: (column: ColumnReference) => readonly string[] | undefined;
}

export function plainName(name: string, style: TreeStyle): string {
  return style.canonical ? backQuote(name) : quoteName(name);
}

/** A bare word stays bare: it may be a placeholder for a number, or a function that is called without brackets. */
export function identifier({ text, quoted }: Identifier, style: TreeStyle): string {
  return quoted || style.canonical ? plainName(text, style) : text;
}

export function dotted(parts: readonly Identifier[], style: TreeStyle): string {
  return parts.reduce((text, part) => (text && `${text}.`) + identifier(part, style), '');
}

export function identifierList(names: readonly Identifier[], style: TreeStyle): Doc {
  return bracketed(commas(names.map((name) => identifier(name, style))));
}

/** The name of a table, a catalog function or a model, as what it stood for when it was written. */
export function boundName(name: Name, style: TreeStyle, isFunction = false): string {
  const bound = style.bindings.objects.get(name);
  if (!bound) return dotted(name.parts, style);
  if (style.canonical) return bound.map(backQuote).join('.');
  const short = relativeName(bound, style.context);
  // Alone, the name might mean a CTE or a built-in function, unless it was written alone.
  const isHidden =
    short.length === 1 && name.parts.length > 1 && (isFunction || style.commonTables?.has(ownName(bound)));
  return printObjectName(isHidden ? bound.slice(-2) : short);
}

/** For the few forms that Flink parses and flint does not take apart: PIVOT, TABLESAMPLE and JDBC escapes. */
export function asWritten({ start, end }: Span, { source, canonical }: TreeStyle): string {
  const text = source.text.slice(start, end).trim();
  return canonical ? text.replace(/\s+/g, ' ') : text;
}

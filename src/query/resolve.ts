import { hasPlaceholder } from '../base/placeholders.ts';
import type { Span } from '../base/source.ts';
import { UNKNOWN } from '../catalog/data-types.ts';
import { sameName } from '../catalog/names.ts';
import type { ColumnReference } from '../syntax/tree/index.ts';
import { textsOf } from './context.ts';
import type { Pin } from './pins.ts';
import { type Hit, type Scope, type Source, levelsOf, needWholeRow, sourcesInSight } from './scope.ts';
import { refuseAmbiguous, refuseMissingIn, refuseUnknownColumn, refuseUnknownQualifier } from './unknown-names.ts';

/** Finds what a column reference means. Nothing is found where it may mean a column that flint cannot see. */
export function resolveColumn(
  reference: ColumnReference,
  scope: Scope,
  advice?: () => string | undefined,
): Hit | undefined {
  const plain = findPlainColumn(reference, scope);
  if (plain && (plain.source.alias !== undefined || scope.context.has('pinsStars'))) return plain;

  const names = textsOf(reference.parts);
  for (let length = Math.min(names.length - 1, 3); length > 0; length--) {
    const source = findSource(names.slice(0, length), scope);
    if (source) return reachIn(source, names.slice(length), reference);
  }

  const first = names[0] ?? '';
  const [unnamed, other] = names.length > 1 ? findUnnamed(first, names.slice(1), reference, scope) : [];
  if (unnamed) return other ? undefined : reachIn(unnamed, names.slice(1), reference);

  // Flink takes a qualifier in the wrong case for a slip, even where a ROW column has exactly that name.
  if (names.length > 1 && hasAlias(scope, (alias) => alias.toLowerCase() === first.toLowerCase())) {
    refuseUnknownQualifier(reference.parts.slice(0, 1), scope);
  }
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    const owners = ownersIn(level, first);
    const owner = owners[0];
    if (owners.length > 1) refuseAmbiguous(reference, first, owners);
    // Older versions store such a name as it is, so a new column of another table can come to clash with it.
    if (owner && owner.alias === undefined && !scope.context.has('pinsStars')) {
      for (const { sources } of levelsOf(scope)) sources.forEach(needWholeRow);
    }
    if (owner) return reachIn(owner, names, reference);
    const open = level.sources.filter((source) => source.row.mayHoldMore());
    if (open.length > 0)
      return open[0] && open.length === 1 && !hasOuterSources(level) ? assume(open[0], names) : undefined;
  }
  if (names.some(hasPlaceholder) || (names.length > 1 && hasAlias(scope, hasPlaceholder))) return undefined;
  if (names.length > 1) refuseUnknownQualifier(reference.parts.slice(0, -1), scope);
  return refuseUnknownColumn(reference, first, scope, advice?.());
}

/** The short way for nearly all references: `t.name`, or `name` where FROM has one item, and it has that column. */
function findPlainColumn({ parts }: ColumnReference, { sources, patternVariables }: Scope): Hit | undefined {
  if (parts.length > 2 || patternVariables) return undefined;
  const qualifier = parts.length === 2 ? parts[0]?.text : undefined;
  const source =
    qualifier === undefined ? sources.length === 1 && sources[0] : sources.find(({ alias }) => alias === qualifier);
  const column = source ? source.row.sole(parts[parts.length - 1]?.text ?? '') : undefined;
  if (!source || !column) return undefined;
  const path = [column.name];
  return { source, column, path, type: column.type, assumed: false };
}

/**
 * Flink tries `alias.name` for each source. That also finds a field of a ROW column that is named like the alias, and a
 * column of an outer table with the same alias.
 */
function ownersIn({ sources, parent }: Scope, name: string): Source[] {
  let nesting: Source[] | undefined;
  return sources.filter(({ row, alias }) => {
    if (row.named(name).length > 0 || row.reach([name]).length > 0) return true;
    if (alias === undefined || row.incomplete) return false;
    nesting ??= sources.filter((other) => other.row.nestedColumns().length > 0);
    const namesake = parent && findSource([alias], parent);
    return (
      Boolean(namesake?.row.reach([name]).length) || nesting.some((other) => other.row.reach([alias, name]).length > 0)
    );
  });
}

/** The source that `t`, `db.t` or `catalog.db.t` stands for. */
export function findSource(qualifier: readonly string[], scope: Scope): Source | undefined {
  const alias = qualifier.at(-1) ?? '';
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    if (qualifier.length === 1 && level.patternVariables?.has(alias)) return level.sources[0];
    const source = level.sources.find(
      ({ alias: own, table }) =>
        own === alias && (qualifier.length === 1 || (table && sameName(table.name, scope.context.qualify(qualifier)))),
    );
    if (source) return source;
  }
  return undefined;
}

/**
 * The sources that a qualifier such as `EXPR$0` may stand for, before this path. Flink names each item of FROM that has
 * no alias so, and flint does not follow its count.
 */
export function findUnnamed(qualifier: string, path: readonly string[], span: Span, scope: Scope): Source[] {
  if (!/^EXPR\$\d+$/.test(qualifier)) return [];
  const fits = ({ alias, row }: Source): boolean =>
    alias === undefined && (path.length === 0 || row.mayHoldMore() || row.reach(path).length > 0);
  const inSight = sourcesInSight(scope);
  const found = inSight.filter(fits);
  const mayMeanColumn = inSight.some(
    ({ row }) => row.mayHoldMore() || row.nestedColumns().some(({ name }) => name === qualifier),
  );
  if (found.length > 0 && !mayMeanColumn) scope.context.pins.madeUpAlias ??= span;
  return found;
}

/** The column or field that a path names within one source. The shortest way to it wins. */
export function reachIn(source: Source, names: readonly string[], span: Span, label?: string): Hit {
  const ways = source.row.reach(names);
  if (ways.length > 1) ways.sort((a, b) => a.path.length - b.path.length);
  const best = ways[0];
  if (best && ways[1]?.path.length === best.path.length) refuseAmbiguous(span, names.join('.'), [source]);
  if (best && best.path.length > names.length) return { ...best, source, shortcut: names };
  if (best) return { source, column: best.column, path: best.path, type: best.type, assumed: false };
  const [first = ''] = names;
  if (hasPlaceholder(first) || (source.row.named(first).length === 0 && source.row.mayHoldMore())) {
    return assume(source, names);
  }
  return refuseMissingIn(source, names, span, label);
}

/** Follows a stored query's pin, if its item of FROM is in scope. */
export function followPin({ from, path }: Pin, scope: Scope, span: Span, label?: string): Hit | undefined {
  for (const { sources } of levelsOf(scope)) {
    const source = sources.find(({ node }) => node === from);
    if (source) return reachIn(source, path, span, label);
  }
  return undefined;
}

function assume(source: Source, path: readonly string[]): Hit {
  const [name = ''] = path;
  const origins = source.table ? [{ relation: source.table.name, column: name }] : [];
  return { source, column: { name, type: UNKNOWN, origins }, path, type: UNKNOWN, assumed: true };
}

function hasAlias(scope: Scope, test: (alias: string) => boolean): boolean {
  return [...levelsOf(scope)].some(({ sources }) => sources.some(({ alias }) => alias !== undefined && test(alias)));
}

function hasOuterSources({ parent }: Scope): boolean {
  return parent !== undefined && [...levelsOf(parent)].some(({ sources }) => sources.length > 0);
}

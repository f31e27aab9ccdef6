import type { Span } from '../base/source.ts';
import { withNullability } from '../catalog/data-types.ts';
import type { DataType } from '../catalog/data-types.ts';
import type { ObjectName } from '../catalog/names.ts';
import type { Relation } from '../catalog/objects.ts';
import type { Context, Need } from './context.ts';
import type { Pin } from './pins.ts';
import type { Reach, Row } from './row.ts';

/** An item of FROM, as the clauses around it see it. */
export interface Source {
  readonly node: Span;
  /** The name that qualifies its columns. A subquery may have none. */
  readonly alias?: string;
  readonly row: Row;
  /** Set where the columns are those of a table or view, under their own names. */
  readonly table?: { readonly name: ObjectName; readonly relation?: Relation; readonly need: Need };
  /** An outer join may fill its columns with NULL. */
  nullable: boolean;
  /** One of its columns has been read. */
  used?: boolean;
}

/** The names that a part of a query can see: its own first, then those of the queries around it. */
export interface Scope {
  readonly context: Context;
  readonly parent?: Scope;
  readonly sources: readonly Source[];
  readonly commonTables?: ReadonlyMap<string, CommonRow>;
  /** In MATCH_RECOGNIZE, each is another name for the input. */
  readonly patternVariables?: ReadonlySet<string>;
}

export interface CommonRow {
  readonly row: Row;
  /** To be called by each reader. */
  readonly plan?: () => void;
}

/** A column or field of one source. */
export interface Hit extends Reach {
  readonly source: Source;
  /** The source may have columns that flint cannot see, and this is taken to be one. */
  readonly assumed?: boolean;
  /** The path as written, if it skips a ROW on the way to a field. */
  readonly shortcut?: readonly string[];
}

export function outermostScope(context: Context, sources: readonly Source[] = []): Scope {
  return { context, parent: undefined, sources };
}

export function innerScope(parent: Scope, sources: readonly Source[]): Scope {
  return { context: parent.context, parent, sources };
}

/** The scope and those around it, from the inside out. */
export function* levelsOf(scope: Scope): Generator<Scope> {
  for (let level: Scope | undefined = scope; level; level = level.parent) yield level;
}

export function sourcesInSight(scope: Scope): Source[] {
  return [...new Set([...levelsOf(scope)].flatMap(({ sources }) => sources))];
}

export function typeOfHit({ source, type }: Hit): DataType {
  return source.nullable ? withNullability(type, true) : type;
}

export function pinOf({ source, path }: Hit): Pin {
  return { from: source.node, alias: source.alias, path };
}

/** Notes that the query needs this column. */
export function use(hit: Hit): Hit {
  hit.source.used = true;
  hit.source.table?.need.columns.add(hit.column.name);
  return hit;
}

export function needWholeRow({ table }: Source): void {
  if (table) table.need.wholeRow = true;
}

import { hasPlaceholder } from '../base/placeholders.ts';
import type { Span } from '../base/source.ts';
import { type DataType, type Field, UNKNOWN, withNullability } from '../catalog/data-types.ts';
import type { Expression } from '../syntax/tree/index.ts';
import type { ColumnOrigin } from './analysis.ts';

export interface RowColumn extends Field {
  readonly origins: readonly ColumnOrigin[];
  /** The select item that makes it. */
  readonly span?: Span;
  /** Flink made the name up from the column's position. */
  readonly unnamed?: boolean;
  /** It comes from a star. */
  readonly starred?: boolean;
}

/** A column, or a field at some depth in it. */
export interface Reach {
  readonly column: RowColumn;
  /** The column's name, then each field's. */
  readonly path: readonly string[];
  readonly type: DataType;
}

/** Up to this width, a scan is faster than building an index. */
const NARROW = 50;

const NO_COLUMNS: readonly RowColumn[] = [];

/** The columns of a table or of a query's result. Names may repeat. */
export class Row {
  static readonly UNKNOWN = new Row([], true);

  private index?: Map<string, RowColumn[]>;
  private nested?: readonly RowColumn[];

  /** An `incomplete` row may have other columns than those listed, at any position. */
  constructor(
    readonly columns: readonly RowColumn[],
    readonly incomplete = false,
  ) {}

  named(name: string): readonly RowColumn[] {
    const { columns } = this;
    if (columns.length <= NARROW) {
      let found = NO_COLUMNS;
      for (let index = 0; index < columns.length; index++) {
        const column = columns[index];
        if (column?.name === name) found = found === NO_COLUMNS ? [column] : [...found, column];
      }
      return found;
    }
    if (!this.index) {
      this.index = new Map();
      for (const column of this.columns) this.index.set(column.name, [...(this.index.get(column.name) ?? []), column]);
    }
    return this.index.get(name) ?? NO_COLUMNS;
  }

  /** The column of this name, if there is exactly one. */
  sole(name: string): RowColumn | undefined {
    const found = this.named(name);
    return found.length === 1 ? found[0] : undefined;
  }

  /** All that a path may mean. Where no column has its first name, Flink looks for that name inside ROW columns. */
  reach(names: readonly string[]): Reach[] {
    const direct = this.named(names[0] ?? '');
    if (direct.length === 0) return this.nestedColumns().flatMap((column) => descend(reachOf(column), names));
    return names.length === 1
      ? direct.map(reachOf)
      : direct.flatMap((column) => descend(reachOf(column), names.slice(1)));
  }

  /** Whether a name that is not listed may yet be found. */
  mayHoldMore(): boolean {
    return this.incomplete || this.columns.some((column) => hasPlaceholder(column.name));
  }

  nestedColumns(): readonly RowColumn[] {
    return (this.nested ??= this.columns.filter((column) => 'fields' in column.type));
  }
}

const NO_ORIGINS: readonly ColumnOrigin[] = [];

/** What a table's own expressions can read. */
export function rowOfFields(fields: readonly Field[], incomplete?: boolean): Row {
  return new Row(
    fields.map(({ name, type }) => ({ name, type, origins: NO_ORIGINS })),
    incomplete,
  );
}

function reachOf(column: RowColumn): Reach {
  return { column, path: [column.name], type: column.type };
}

function descend(from: Reach, names: readonly string[]): Reach[] {
  const [name, ...rest] = names;
  if (name === undefined) return [from];
  const { type } = from;
  if (type.kind === 'UNKNOWN' || hasPlaceholder(name))
    return [{ ...from, path: [...from.path, ...names], type: UNKNOWN }];
  if (!('fields' in type)) return [];
  const direct = type.fields.find((field) => field.name === name);
  if (direct) return descend(enter(from, direct), rest);
  return type.fields.flatMap((field) => ('fields' in field.type ? descend(enter(from, field), names) : []));
}

export function enter({ column, path, type }: Reach, field: Field): Reach {
  return { column, path: [...path, field.name], type: type.nullable ? withNullability(field.type, true) : field.type };
}

/** Hands out names as Flink does: `id`, then `id0`, `id1` … */
export class UniqueNames {
  readonly taken = new Set<string>();
  private nextSuffix?: Map<string, number>;

  take(wanted: string): string {
    let name = wanted;
    if (this.taken.has(name)) {
      this.nextSuffix ??= new Map();
      let suffix = this.nextSuffix.get(wanted) ?? 0;
      do name = `${wanted}${suffix++}`;
      while (this.taken.has(name));
      this.nextSuffix.set(wanted, suffix);
    }
    this.taken.add(name);
    return name;
  }
}

/** A bare `${COLUMNS}` may be filled with any number of items. */
export function mayBeList(expression: Expression): boolean {
  const part = expression.kind === 'column' ? expression.parts[0] : undefined;
  return part !== undefined && !part.quoted && part.text.startsWith('${') && hasPlaceholder(part.text);
}

/** The name that an expression gives its column. To Flink's parser, a word such as CURRENT_DATE is a name too. */
export function ownNameOf(expression: Expression): string | undefined {
  if (expression.kind === 'column') return expression.parts.at(-1)?.text;
  return expression.kind === 'call' && expression.bare ? expression.name.parts[0]?.text : undefined;
}

export function positionalName(position: number): string {
  return `EXPR$${position}`;
}

export function originsOf(columns: readonly RowColumn[]): readonly ColumnOrigin[] {
  const [only] = columns;
  return only && columns.length === 1 ? only.origins : [...new Set(columns.flatMap((column) => column.origins))];
}

/** The first item whose name an earlier one has. */
export function firstRepeat<T>(items: readonly T[], nameOf: (item: T) => string): T | undefined {
  const seen = new Set<string>();
  return items.find((item) => seen.size === seen.add(nameOf(item)).size);
}

import type { Span } from '../base/source.ts';
import type { DataType } from '../catalog/data-types.ts';
import type { ObjectKey } from '../catalog/names.ts';
import type { Bindings, Column } from '../catalog/objects.ts';
import type { ColumnReference, Expression } from '../syntax/tree/index.ts';

/** A column as Flink writes it into a view's stored text: with its table, and with the fields on the way. */
export interface Pin {
  /** The item of FROM. */
  readonly from: Span;
  readonly alias?: string;
  readonly path: readonly string[];
}

export interface PinnedColumn {
  readonly name: string;
  /** Several for a common column of USING or NATURAL. */
  readonly pins: readonly Pin[];
}

/** What each column reference and star stood for when the query was written. */
export interface Pins {
  readonly references: Map<ColumnReference, readonly Pin[]>;
  /** By the star, or by the `TABLE t` that implies one. */
  readonly stars: Map<Span, readonly PinnedColumn[]>;
  /** The columns that each table or view had. */
  readonly inputs: Map<ObjectKey, readonly Column[]>;
  /** The casts that Flink inserted. A stored text keeps them, whatever their operands come to be. */
  casts?: Map<Expression, { readonly from: DataType; readonly to: DataType }>;
  /** A later reading has met another type under one of them, so the text as written may no longer be valid. */
  leansOnCasts?: boolean;
  /** The first use of a name such as `EXPR$0`, which Flink gives an item of FROM. */
  madeUpAlias?: Span;
  /** The first that the query has. */
  misprint?: Misprint;
}

/** A part of a query that Flink may store in a form that it cannot read. */
export interface Misprint {
  readonly kind: 'common-column' | 'clock-column' | 'local-timestamp' | 'session-keys';
  readonly span: Span;
}

export interface PinnedBindings extends Bindings {
  readonly pins: Pins;
}

export function pinsOf(bindings: Bindings | PinnedBindings): Pins | undefined {
  return 'pins' in bindings ? bindings.pins : undefined;
}

/** The reference with its table and all its fields; nothing where the table has no name, or USING joins two. */
export function qualifiedName(bindings: Bindings, reference: ColumnReference): readonly string[] | undefined {
  const [pin, other] = pinsOf(bindings)?.references.get(reference) ?? [];
  return pin?.alias === undefined || other ? undefined : [pin.alias, ...pin.path];
}

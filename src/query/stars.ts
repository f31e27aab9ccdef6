import { hasPlaceholder } from '../base/placeholders.ts';
import { refuse } from '../base/refusal.ts';
import type { Span } from '../base/source.ts';
import { code } from '../base/words.ts';
import { UNKNOWN, spellType } from '../catalog/data-types.ts';
import type { Column } from '../catalog/objects.ts';
import type { SelectItem, Star } from '../syntax/tree/index.ts';
import { type Context, textsOf } from './context.ts';
import { type Layout, commonColumnType } from './joins.ts';
import { findSource, findUnnamed, followPin, resolveColumn } from './resolve.ts';
import { type RowColumn, type UniqueNames, enter, originsOf } from './row.ts';
import { type Hit, type Scope, type Source, needWholeRow, pinOf, typeOfHit, use } from './scope.ts';
import { refuseAmbiguous, refuseUnknownQualifier } from './unknown-names.ts';

export interface Expansion {
  readonly columns: readonly { readonly column: RowColumn; readonly hits: readonly Hit[] }[];
  readonly incomplete: boolean;
}

/** A column of a star, before its type is known. Several hits make a common column of a join. */
interface Slot {
  readonly name: string;
  readonly hits: readonly Hit[];
  /** Unknown columns stand before it, so its name may belong to one of them. */
  readonly unsure?: boolean;
}

/** A star, or a `TABLE t` that implies one and may be asked to show columns that a star would hide. */
type StarNode = Star | { readonly kind: 'implied'; readonly node: Span; readonly shown: readonly string[] };

const PINNED = 'stood for this column when it was written';

/** `names` holds those of the items before the star. */
export function expandStar(
  star: StarNode,
  scope: Scope,
  layout: Layout | undefined,
  names: UniqueNames,
  unsure = false,
): Expansion {
  const { context } = scope;
  const node = star.kind === 'star' ? star : star.node;
  const pinned = context.rereading?.expanded ? context.storedPins?.stars.get(node) : undefined;
  const { slots, incomplete } = pinned
    ? {
        slots: pinned.map(({ name, pins }) => ({
          name: names.take(name),
          hits: pins.flatMap((pin) => followPin(pin, scope, node, PINNED) ?? []),
        })),
        incomplete: false,
      }
    : findSlots(star, scope, layout, names, unsure);

  if (!incomplete) record(star, slots, context);
  const columns = slots.map(({ name, hits, unsure }: Slot) => {
    const [hit] = hits.map(use);
    const type =
      !hit || unsure ? UNKNOWN : hits.length === 1 ? typeOfHit(hit) : commonColumnType(hits, node, context.version);
    return {
      hits,
      column: { name, type, origins: originsOf(hits.map(({ column }) => column)), span: node, starred: true },
    };
  });
  return { columns, incomplete };
}

/**
 * When Flink moves the columns of USING or NATURAL to the front of a star, it miscounts the items before the star: it
 * then merges and drops the wrong columns, or fails. That earns a warning, and leaves the result unknown.
 */
export function isGarbled(
  star: Star,
  items: readonly SelectItem[],
  { context, sources }: Scope,
  layout: Layout | undefined,
  { taken }: UniqueNames,
): boolean {
  if (star.qualifier.length > 0 || !layout || !mergesColumns(layout)) return false;
  const before = items.filter((item) => item.end <= star.start);
  if (before.length === 0) return false;
  const isBareColumn = ({ expression: { kind }, alias }: SelectItem): boolean =>
    kind === 'star' || (kind === 'column' && !alias);
  const opening = sources[0]?.row.columns[0]?.name ?? '';
  if (context.has('offsetsStars') && !before.some(isBareColumn) && !taken.has(opening)) return false;
  context.doubts.push({
    rule: 'invalid-query',
    span: { start: star.start, end: star.end },
    message: `over USING or NATURAL, Flink ${context.version} mixes up the columns of a \`*\` that follows other items`,
    help: 'put the `*` first, or list the columns',
  });
  return true;
}

function mergesColumns(layout: Layout): boolean {
  if (!('joins' in layout)) return false;
  return (
    mergesColumns(layout.first) || layout.joins.some(({ common, right }) => common.length > 0 || mergesColumns(right))
  );
}

function findSlots(
  star: StarNode,
  scope: Scope,
  layout: Layout | undefined,
  names: UniqueNames,
  afterUnknown: boolean,
): { slots: Slot[]; incomplete: boolean } {
  let incomplete = false;
  const slotsOf = (hits: readonly Hit[]): Slot[] =>
    hits.map((hit) => ({ name: names.take(hit.path.at(-1) ?? ''), hits: [hit], unsure: afterUnknown || incomplete }));

  if (star.kind === 'star' && star.qualifier.length > 0) {
    const found = qualifiedStar(star, scope);
    return { slots: slotsOf(found.hits), incomplete: found.incomplete };
  }
  const node = star.kind === 'star' ? star : star.node;
  if (!layout) refuse('invalid-query', node, '`*` needs a FROM clause');
  const slots = arrange(layout, (source) => {
    const own = slotsOf(columnsOf(source, node, scope.context, star.kind === 'star' ? [] : star.shown));
    incomplete ||= source.row.incomplete;
    return own;
  });
  return { slots, incomplete };
}

/** What `t.*` or `t.address.*` stands for. */
export function qualifiedStar(star: Star, scope: Scope): { hits: Hit[]; incomplete: boolean } {
  const qualifier = textsOf(star.qualifier);
  const [first = ''] = qualifier;
  const named = findSource(qualifier, scope);
  const [source, other] = named ? [named] : qualifier.length === 1 ? findUnnamed(first, [], star, scope) : [];
  if (other) return { hits: [], incomplete: true };
  if (source) return { hits: columnsOf(source, star, scope.context), incomplete: source.row.incomplete };

  const mayBeColumn = ({ row }: Source): boolean => row.mayHoldMore() || row.reach([first]).length > 0;
  if (qualifier.length === 1 && !hasPlaceholder(first) && !scope.sources.some(mayBeColumn)) {
    refuseUnknownQualifier(star.qualifier, scope);
  }
  const holder = resolveColumn({ kind: 'column', parts: star.qualifier, start: star.start, end: star.end }, scope);
  if (holder) use(holder);
  if (!holder || holder.type.kind === 'UNKNOWN') return { hits: [], incomplete: true };
  if (!('fields' in holder.type)) {
    refuse(
      'invalid-query',
      star,
      `${code(qualifier.join('.'))} is ${spellType(holder.type)}, so \`.*\` finds no fields in it`,
    );
  }
  return {
    hits: holder.type.fields.map((field) => ({ ...enter(holder, field), source: holder.source })),
    incomplete: false,
  };
}

function columnsOf(source: Source, span: Span, context: Context, shown: readonly string[] = []): Hit[] {
  needWholeRow(source);
  const hidden = hiddenColumns(source, context);
  return source.row.columns.flatMap((column) => {
    const { name, type } = column;
    if (source.row.named(name).length > 1) refuseAmbiguous(span, name, [source]);
    return hidden?.has(name) && !shown.includes(name) ? [] : { source, column, path: [name], type };
  });
}

const EXPANSION_STRATEGIES = new Map<string, (column: Column) => boolean>([
  ['EXCLUDE_DEFAULT_VIRTUAL_METADATA_COLUMNS', (column) => isVirtualMetadata(column) && column.from === undefined],
  ['EXCLUDE_ALIASED_VIRTUAL_METADATA_COLUMNS', (column) => isVirtualMetadata(column) && column.from !== undefined],
]);

function isVirtualMetadata(column: Column): column is Extract<Column, { kind: 'metadata' }> {
  return column.kind === 'metadata' && column.virtual;
}

function hiddenColumns({ table }: Source, { state }: Context): ReadonlySet<string> | undefined {
  const setting = state.session.settings.get('table.column-expansion-strategy');
  if (!setting || !table?.relation) return undefined;
  const tests = (setting.toUpperCase().match(/\w+/g) ?? []).flatMap((word) => EXPANSION_STRATEGIES.get(word) ?? []);
  const columns: readonly Column[] = table.relation.columns;
  return new Set(columns.filter((column) => tests.some((hides) => hides(column))).map(({ name }) => name));
}

/** The columns of USING and NATURAL come first, and once. */
function arrange(layout: Layout, slotsOf: (source: Source) => Slot[]): Slot[] {
  if (!('joins' in layout)) return slotsOf(layout);
  let left = arrange(layout.first, slotsOf);
  for (const join of layout.joins) {
    const right = arrange(join.right, slotsOf);
    const merged = new Set<Slot | undefined>();
    const sides = join.common.length > 0 ? [left, right].map(firstByName) : [];
    const common = join.common.flatMap((name) => {
      const [ours, theirs] = sides.map((side) => side.get(name));
      merged.add(ours).add(theirs);
      const some = ours ?? theirs;
      return some ? { ...some, hits: [...(ours?.hits ?? []), ...(theirs?.hits ?? [])], unsure: !ours || !theirs } : [];
    });
    for (const slot of right) left.push(slot);
    if (common.length > 0) left = [...common, ...left.filter((slot) => !merged.has(slot))];
  }
  return left;
}

function firstByName(slots: readonly Slot[]): Map<string | undefined, Slot> {
  return new Map(slots.toReversed().map((slot) => [slot.hits[0]?.column.name, slot]));
}

function record(star: StarNode, slots: readonly Slot[], { pins, stars }: Context): void {
  const node = star.kind === 'star' ? star : star.node;
  pins.stars.set(
    node,
    slots.map(({ name, hits }) => ({ name, pins: hits.map(pinOf) })),
  );
  if (slots.some(({ hits }) => hits.length > 1)) pins.misprint ??= { kind: 'common-column', span: node };
  if (star.kind !== 'star') return;
  stars.set(
    star,
    slots.map(({ hits: [hit, other] }) => ({
      qualifier: [
        ...(other || hit?.source.alias === undefined ? [] : [hit.source.alias]),
        ...(hit?.path.slice(0, -1) ?? []),
      ],
      name: hit?.path.at(-1) ?? '',
    })),
  );
}

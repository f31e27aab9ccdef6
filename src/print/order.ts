import { code } from '../base/words.ts';
import { type ObjectKey, displayName, nameInKey, objectKey } from '../catalog/names.ts';
import { type SchemaObject, keyOf } from '../catalog/objects.ts';
import type { State } from '../catalog/state.ts';
import type { ObjectKind } from '../syntax/tree/index.ts';
import { refusalOfWrittenText } from './stored.ts';

/** Tables may call functions, and queries may use all that stands before them. */
const RANKS: Record<ObjectKind, number> = {
  catalog: 0,
  database: 1,
  function: 2,
  model: 3,
  table: 4,
  'materialized-table': 5,
  view: 6,
};

/** By kind, then by name. It compares code units, so that it is the same in every locale. */
export function compareObjects(a: SchemaObject, b: SchemaObject): number {
  const byKind = RANKS[a.kind] - RANKS[b.kind] || Number(!!a.temporary) - Number(!!b.temporary);
  if (byKind !== 0) return byKind;
  for (let index = 0; index < a.name.length && index < b.name.length; index++) {
    const first = a.name[index] ?? '';
    const second = b.name[index] ?? '';
    if (first !== second) return first < second ? -1 : 1;
  }
  return a.name.length - b.name.length;
}

/** The objects that its CREATE statement names. */
function keysUsedBy(object: SchemaObject): ObjectKey[] {
  if ('query' in object) return [...object.query.dependencies.keys()];
  if (object.kind !== 'table' || !object.madeFrom) return [];
  const { madeFrom } = object;
  return 'like' in madeFrom ? [objectKey('relation', madeFrom.like)] : [...madeFrom.query.dependencies.keys()];
}

/** By kind and name, except that each object follows those that it uses. A cycle is cut where it closes. */
export function inDependencyOrder<T extends SchemaObject>(objects: readonly T[]): T[] {
  const sorted = objects.toSorted(compareObjects);
  const permanent = new Map(sorted.filter((it) => !it.temporary).map((it) => [keyOf(it), it]));
  const temporary = new Map(sorted.filter((it) => it.temporary).map((it) => [keyOf(it), it]));
  const usedBy = (object: T): T[] => {
    const [own, other] = object.temporary ? [temporary, permanent] : [permanent, temporary];
    const used = keysUsedBy(object).flatMap((key) => own.get(key) ?? other.get(key) ?? []);
    return used.sort(compareObjects).reverse();
  };

  // Depth first, on a stack of its own: views may be stacked deeper than calls can be.
  const ordered: T[] = [];
  const seen = new Set<T>();
  const stack: { object?: T; waitsFor: T[] }[] = [{ waitsFor: sorted.toReversed() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.waitsFor.pop();
    if (!next) {
      stack.pop();
      if (top.object) ordered.push(top.object);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ object: next, waitsFor: usedBy(next) });
    }
  }
  return ordered;
}

/**
 * Why no CREATE statement can make an object, for those where none can: a view that is broken, a table of unknown
 * columns whose source is gone, and all that uses one of them. `ordered` is in dependency order.
 */
export function uncreatableIn(ordered: readonly SchemaObject[], state: State): Map<SchemaObject, string> {
  const reasons = new Map<SchemaObject, string>();
  const lost = new Set<ObjectKey>();
  const isGone = (key: ObjectKey): boolean =>
    lost.has(key) || (!!state.schema.departureOf(key) && !state.session.temporary.at(key));
  for (const object of ordered) {
    const fault = (object.temporary ? state.session.temporary : state.schema).faultOf(keyOf(object));
    const gone = keysUsedBy(object).find((key) => key.startsWith('relation') && isGone(key));
    const outdated = 'query' in object && refusalOfWrittenText(object.query, state);
    if (fault) reasons.set(object, `Flink cannot read it: ${fault.refusal.message}`);
    else if (gone)
      reasons.set(object, `its columns come from ${code(displayName(nameInKey(gone)))}, which cannot be read`);
    else if (outdated) reasons.set(object, `only the casts that Flink stored keep it valid: ${outdated.message}`);
    if (reasons.has(object)) lost.add(keyOf(object));
  }
  return reasons;
}

import type { Span } from '../../base/source.ts';
import { catalogTypeName } from '../../catalog/catalog-types.ts';
import { type Change, subjectOf } from '../../catalog/changes.ts';
import type { Catalog, SchemaObject } from '../../catalog/objects.ts';
import { catalogOf } from '../../catalog/schema.ts';
import type { Step } from '../../replay/step.ts';
import { FLUSS } from './fluss.ts';
import { ICEBERG } from './iceberg.ts';
import type { Effect, Events, Limit, Limits } from './limit.ts';
import { PAIMON } from './paimon.ts';

const LIMITS = new Map<string, Limits>([
  ['paimon', PAIMON],
  ['iceberg', ICEBERG],
  ['fluss', FLUSS],
]);

/** A limit of a catalog that a statement runs into. */
export interface LimitHit extends Omit<Limit<never>, 'says'> {
  readonly message: string;
  readonly effect: Effect;
  readonly span: Span;
  readonly change: Change;
  /** What the change is about, as it was before. */
  readonly object: SchemaObject;
}

const NO_HITS: readonly LimitHit[] = [];

// Several rules ask about each step, one after the other.
let latestChanges: Step['changes'] | undefined;
let latestHits = NO_HITS;

/** What the catalogs will make of a statement that Flink accepts. */
export function limitsOf(step: Step): readonly LimitHit[] {
  if (latestChanges !== step.changes) {
    latestHits = findHits(step);
    latestChanges = step.changes;
  }
  return latestHits;
}

function findHits(step: Step): readonly LimitHit[] {
  // No statement changes more than one catalog.
  const first = step.changes[0];
  const catalog = first && catalogOf(subjectOf(first).name, step.before.schema);
  const limits = catalog && LIMITS.get(catalogTypeName(catalog.options));
  return limits ? step.changes.flatMap((change) => hitsOf(change, limits, catalog, step)) : NO_HITS;
}

function hitsOf(change: Change, limits: Limits, catalog: Catalog, step: Step): LimitHit[] {
  const object = subjectOf(change);
  const isOfColumn = change.kind.endsWith('-column');
  if (object.temporary || (isOfColumn && object.kind !== 'table')) return [];

  const event = (isOfColumn ? change.kind : `${change.kind} ${object.kind}`) as keyof Events;
  // The event's name tells which kind of change, and of object, these limits take.
  return ((limits[event] ?? []) as readonly Limit<unknown>[]).flatMap(({ says, effect = 'refuses', ...limit }) => {
    const message = says(change, { catalog, step });
    return message ? [{ ...limit, message, effect, span: change.span, change, object }] : [];
  });
}

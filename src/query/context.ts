import { type Refusal, attempt, refuseWith } from '../base/refusal.ts';
import type { FlinkVersion } from '../base/versions.ts';
import { type NameContext, type Namespace, type ObjectKey, type ObjectName } from '../catalog/names.ts';
import { objectKey, qualify } from '../catalog/names.ts';
import type { StarColumn, StoredQuery } from '../catalog/objects.ts';
import type { State } from '../catalog/state.ts';
import type { Name, Star } from '../syntax/tree/index.ts';
import { type Trait, hasTrait } from './dialect.ts';
import { type PinnedBindings, type Pins, pinsOf } from './pins.ts';

/** A `Dependency` while it is being gathered. */
export interface Need {
  readonly name: ObjectName;
  readonly columns: Set<string>;
  wholeRow: boolean;
}

/** A query that is read again. */
export interface Rereading {
  readonly query: StoredQuery;
  /** Whether its text was stored with the stars written out and an alias for each item of FROM. */
  readonly expanded: boolean;
}

/** What one analysis reads, and what it gathers on its way. */
export class Context {
  readonly version: FlinkVersion;
  readonly objects = new Map<Name, ObjectName>();
  readonly stars = new Map<Star, readonly StarColumn[]>();
  readonly pins: Pins = { references: new Map(), stars: new Map(), inputs: new Map() };
  readonly needs = new Map<ObjectKey, Need>();
  readonly doubts: Refusal[] = [];
  /** The full name of each function that was looked for in vain, by the place of its name. */
  readonly missingFunctions = new Map<number, ObjectName>();
  /** The pins of the query that is read again. */
  readonly storedPins?: Pins;
  private readonly names: NameContext;
  private postponed?: { refusal?: Refusal };

  constructor(
    readonly state: State,
    readonly rereading?: Rereading,
  ) {
    this.version = state.environment.version;
    this.names = rereading?.query.context ?? state.session;
    this.storedPins = rereading && pinsOf(rereading.query.bindings);
  }

  get bindings(): PinnedBindings {
    return { objects: this.objects, stars: this.stars, pins: this.pins };
  }

  has(trait: Trait): boolean {
    return hasTrait(this.version, trait);
  }

  qualify(parts: readonly string[]): ObjectName {
    return qualify(parts, this.names);
  }

  /** What the name stood for when the query was stored, or else what it stands for now. */
  fullName(name: Name): ObjectName {
    return this.rereading?.query.bindings.objects.get(name) ?? this.qualify(textsOf(name.parts));
  }

  /** Runs a check that Flink makes only as it builds the plan, and so never for a common table that nothing reads. */
  whenPlanned(check: () => void): void {
    if (this.postponed) this.postponed.refusal ??= attempt(check).refusal;
    else check();
  }

  /** Runs `read`, and holds back what `whenPlanned` refuses in it until `plan` is called. */
  postpone<T>(read: () => T): { value: T; plan: () => void } {
    const outer = this.postponed;
    const held: { refusal?: Refusal } = (this.postponed = {});
    const value = read();
    this.postponed = outer;
    const { refusal } = held;
    return {
      value,
      plan: () => refusal && this.whenPlanned(() => refuseWith(refusal)),
    };
  }

  need(namespace: Namespace, name: ObjectName): Need {
    const key = objectKey(namespace, name);
    let need = this.needs.get(key);
    if (!need) this.needs.set(key, (need = { name, columns: new Set(), wholeRow: false }));
    return need;
  }

  bind(written: Name, namespace: Namespace, name: ObjectName): Need {
    this.objects.set(written, name);
    return this.need(namespace, name);
  }
}

export function textsOf(identifiers: readonly { readonly text: string }[]): string[] {
  return identifiers.map((identifier) => identifier.text);
}

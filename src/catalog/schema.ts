import { PersistentArray } from '../base/persistent-array.ts';
import type { Refusal } from '../base/refusal.ts';
import type { Location, SourceFile } from '../base/source.ts';
import type { ObjectKind } from '../syntax/tree/index.ts';
import { type Namespace, type ObjectKey, type ObjectName, isInside, objectKey, ownName } from './names.ts';
import type {
  Catalog,
  Database,
  MaterializedTable,
  Model,
  Relation,
  SchemaObject,
  UserFunction,
  View,
} from './objects.ts';
import { keyOf } from './objects.ts';

export interface ObjectsByNamespace extends Record<Namespace, SchemaObject> {
  catalog: Catalog;
  database: Database;
  relation: Relation;
  function: UserFunction;
  model: Model;
}

/** How an object lost its name. */
export interface Departure {
  readonly kind: ObjectKind;
  readonly at: Location;
  readonly renamedTo?: ObjectName;
  /** It ended with its session; `at` is where it was created. */
  readonly temporary?: boolean;
}

/** Why a view cannot be read. The refusal's span lies in `source`, the file that defined the view. */
export interface Fault {
  readonly refusal: Refusal;
  readonly source: SourceFile;
}

/** What has a query, and so depends on other objects. */
export type Reader = View | MaterializedTable;

/** All that is known of one key. */
interface Entry {
  readonly object: SchemaObject | undefined;
  readonly departure: Departure | undefined;
  readonly fault: Fault | undefined;
  readonly assumed: boolean;
  readonly readers: readonly Reader[];
}

const NOTHING: Entry = { object: undefined, departure: undefined, fault: undefined, assumed: false, readers: [] };

/** Numbers the keys of all schemas, so that a schema can be an array. */
const slots = new Map<ObjectKey, number>();

/** One version of a set of objects. It is immutable, and shares all that a change leaves alone with the one before. */
export class Schema {
  static readonly EMPTY = new Schema(new PersistentArray(), new Map());

  private constructor(
    private readonly entries: PersistentArray<Entry>,
    /** They are among the entries too, but are few and are asked for at every statement. */
    readonly catalogs: ReadonlyMap<string, Catalog>,
  ) {}

  get<N extends Namespace>(namespace: N, name: ObjectName): ObjectsByNamespace[N] | undefined {
    if (this === Schema.EMPTY) return undefined;
    return this.entryAt(objectKey(namespace, name)).object as ObjectsByNamespace[N] | undefined;
  }

  at(key: ObjectKey): SchemaObject | undefined {
    return this.entryAt(key).object;
  }

  /** In no meaningful order. */
  objects(): SchemaObject[] {
    return this.entries
      .values()
      .map(({ object }) => object)
      .filter((object) => object !== undefined);
  }

  /** All that a catalog or database holds, at any depth. */
  inside(parent: ObjectName): SchemaObject[] {
    return this.objects().filter(({ name }) => name.length > parent.length && isInside(name, parent));
  }

  /** Those whose query names this key directly, whether or not an object has it now; the oldest definition first. */
  readersAt(key: ObjectKey): readonly Reader[] {
    return this.entryAt(key).readers;
  }

  departureOf(key: ObjectKey): Departure | undefined {
    return this.entryAt(key).departure;
  }

  faultOf(key: ObjectKey): Fault | undefined {
    return this.entryAt(key).fault;
  }

  /** Whether a statement gave this name to an object of unknown shape. */
  assumes(key: ObjectKey): boolean {
    return this.entryAt(key).assumed;
  }

  /** Adds the object, or replaces the one of its name. */
  with(object: SchemaObject): Schema {
    return this.put(keyOf(object), object, undefined);
  }

  /** Without a departure, nothing is known of the name any more. */
  without(key: ObjectKey, departure: Departure | undefined): Schema {
    return this.put(key, undefined, departure);
  }

  withAssumed(key: ObjectKey): Schema {
    return this.update(key, { ...this.entryAt(key), assumed: true, departure: undefined });
  }

  withFault(key: ObjectKey, fault: Fault | undefined): Schema {
    return fault === this.faultOf(key) ? this : this.update(key, { ...this.entryAt(key), fault });
  }

  private entryAt(key: ObjectKey): Entry {
    const slot = this === Schema.EMPTY ? undefined : slots.get(key);
    return (slot === undefined ? undefined : this.entries.at(slot)) ?? NOTHING;
  }

  private update(key: ObjectKey, entry: Entry, catalogs = this.catalogs): Schema {
    let slot = slots.get(key);
    if (slot === undefined) slots.set(key, (slot = slots.size));
    return new Schema(this.entries.with(slot, entry), catalogs);
  }

  private put(key: ObjectKey, object: SchemaObject | undefined, departure: Departure | undefined): Schema {
    const { object: old, assumed, readers } = this.entryAt(key);
    const catalogs = (object ?? old)?.kind === 'catalog' ? this.catalogsAfter(old, object) : this.catalogs;
    let schema = this.update(key, { object, departure, fault: undefined, assumed, readers }, catalogs);
    if (isReader(old)) schema = schema.withReaders(old, (others) => others.filter((reader) => reader !== old));
    return isReader(object) ? schema.withReaders(object, (others) => [...others, object]) : schema;
  }

  private catalogsAfter(old: SchemaObject | undefined, object: SchemaObject | undefined): Map<string, Catalog> {
    const catalogs = new Map(this.catalogs);
    if (old) catalogs.delete(ownName(old.name));
    return object?.kind === 'catalog' ? catalogs.set(ownName(object.name), object) : catalogs;
  }

  /** Changes the list of readers of each key that this one reads. */
  private withReaders(reader: Reader, change: (readers: readonly Reader[]) => Reader[]): Schema {
    return [...reader.query.dependencies.keys()].reduce((schema: Schema, key) => {
      const { object, departure, fault, assumed, readers } = schema.entryAt(key);
      return schema.update(key, { object, departure, fault, assumed, readers: change(readers) });
    }, this);
  }
}

function isReader(object: SchemaObject | undefined): object is Reader {
  return object?.kind === 'view' || object?.kind === 'materialized-table';
}

/** The catalog that the first part of a full name names. */
export function catalogOf(name: ObjectName, schema: Schema): Catalog | undefined {
  return schema.catalogs.get(name[0] ?? '');
}

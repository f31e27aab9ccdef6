/** `[catalog]`, `[catalog, database]` or `[catalog, database, object]`. A temporary system function has one part. */
export type ObjectName = readonly string[];

/** Tables, views and materialized tables share the namespace `relation`. */
export type Namespace = 'catalog' | 'database' | 'relation' | 'function' | 'model';

/** A name within its namespace, as one string to index by. */
export type ObjectKey = string;

export const DEFAULT_CATALOG = 'default_catalog';
export const DEFAULT_DATABASE = 'default_database';

/** The catalog and database that short names are relative to. */
export interface NameContext {
  readonly catalog: string;
  readonly database: string;
}

/** A key that has been made before, and those that have one part more. */
interface KnownKey {
  readonly key: ObjectKey;
  longer: Map<string, KnownKey> | undefined;
}

/** Each key is made once: a new string would be hashed and compared anew at every lookup. */
const KEYS = new Map<string, KnownKey>();

/** A statement asks for the key of one name many times in a row. */
const latest: { namespace?: Namespace; name?: ObjectName; key: ObjectKey } = {
  namespace: undefined,
  name: undefined,
  key: '',
};

export function objectKey(namespace: Namespace, name: ObjectName): ObjectKey {
  if (name === latest.name && namespace === latest.namespace) return latest.key;
  let known = KEYS.get(namespace) ?? remember(KEYS, namespace, namespace);
  for (let index = 0; index < name.length; index++) {
    const written = name[index] ?? '';
    // Only a function's own name is case-insensitive.
    const part = namespace === 'function' && index === name.length - 1 ? written.toLowerCase() : written;
    known =
      (known.longer ??= new Map<string, KnownKey>()).get(part) ??
      remember(known.longer, part, [known.key, part].join('\0'));
  }
  latest.namespace = namespace;
  latest.name = name;
  return (latest.key = known.key);
}

function remember(keys: Map<string, KnownKey>, part: string, key: ObjectKey): KnownKey {
  const known = { key, longer: undefined };
  keys.set(part, known);
  return known;
}

export function nameInKey(key: ObjectKey): ObjectName {
  return key.split('\0').slice(1);
}

export function ownName(name: ObjectName): string {
  return name.at(-1) ?? '';
}

export function sameName(a: ObjectName, b: ObjectName): boolean {
  return a.length === b.length && isInside(a, b);
}

/** Whether `name` starts with all the parts of `parent`. */
export function isInside(name: ObjectName, parent: ObjectName): boolean {
  return parent.every((part, index) => name[index] === part);
}

/** Completes the name of a table, view, function or model. */
export function qualify(parts: readonly string[], { catalog, database }: NameContext): ObjectName {
  return parts.length === 1 ? [catalog, database, parts[0] ?? ''] : parts.length === 2 ? [catalog, ...parts] : parts;
}

/** A name for people: dotted, and without Flink's default catalog and database. */
export function displayName(name: ObjectName): string {
  if (name.length === 1 || name[0] !== DEFAULT_CATALOG) return name.join('.');
  return name.slice(name.length === 3 && name[1] === DEFAULT_DATABASE ? 2 : 1).join('.');
}

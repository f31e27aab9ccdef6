/** What all kinds of object share: naming one, making room for a new one, and finding the one to change. */
import { type Refusal, refuse } from '../base/refusal.ts';
import type { Fix, Related, Span } from '../base/source.ts';
import { code } from '../base/words.ts';
import { explainAbsence, refuseMissing } from '../catalog/missing.ts';
import { type Namespace, type ObjectName, displayName, objectKey, ownName, qualify } from '../catalog/names.ts';
import { type SchemaObject, keyOf, namespaceOf, nounOf } from '../catalog/objects.ts';
import { isAssumed } from '../catalog/state.ts';
import type { Name, ObjectKind } from '../syntax/tree/index.ts';
import type { Draft } from './draft.ts';

export type ObjectOfKind<K extends ObjectKind> = Extract<SchemaObject, { kind: K }>;

export function fullName(draft: Draft, name: Name, namespace: Namespace): ObjectName {
  const { session } = draft.state;
  const only = name.parts.length === 1 ? name.parts[0]?.text : undefined;
  if (namespace === 'relation' && only?.trim()) return [session.catalog, session.database, only];

  const parts = name.parts.map((part) => part.text);
  const most = namespace === 'database' ? 2 : 3;
  if (parts.length > most) {
    const form = namespace === 'database' ? 'catalog.database' : 'catalog.database.object';
    refuse('invalid-name', name, `a name has at most ${most} parts here: ${form}`);
  }
  if (parts.some((part) => part.trim() === '')) refuse('invalid-name', name, 'a name cannot be blank');

  if (namespace === 'catalog') return parts.slice(0, 1);
  if (namespace === 'database') return parts.length === 1 ? [session.catalog, ...parts] : parts;
  return qualify(parts, session);
}

export function describe({ kind, name, temporary }: SchemaObject): string {
  return `${temporary ? 'temporary ' : ''}${nounOf(kind)} ${code(displayName(name))}`;
}

export function whereCreated({
  name,
  declaredAt,
}: {
  name: ObjectName | string;
  declaredAt?: Related['location'];
}): Related[] {
  const shown = typeof name === 'string' ? name : ownName(name);
  return declaredAt ? [{ location: declaredAt, message: `${code(shown)} was created here` }] : [];
}

export function requireExisting(draft: Draft, namespace: Namespace, name: ObjectName, span: Span): void {
  const { state } = draft;
  if (!state.schema.get(namespace, name) && !isAssumed(state, namespace, name))
    refuseMissing(state, namespace, name, span);
}

/** Creates the object unless its name is taken. A temporary object needs no database, and may hide a permanent one. */
export function createObject(
  draft: Draft,
  object: SchemaObject,
  statement: { name: Name; ifNotExists?: boolean },
): void {
  const { name, temporary } = object;
  if (!temporary && name.length > 1) {
    requireExisting(draft, name.length === 2 ? 'catalog' : 'database', name.slice(0, -1), statement.name);
  }
  const existing = (temporary ? draft.state.session.temporary : draft.state.schema).at(keyOf(object));
  if (existing && statement.ifNotExists) {
    draft.changes.push({ kind: 'skip-create', existing, wanted: object, span: statement.name });
    return;
  }
  if (existing && !existing.doubted) refuseTaken(existing, statement.name, hintForTaken(existing, object));

  const doubted = draft.origin.role === 'script' && draft.doubts.some(({ rule }) => rule === 'unknown-function');
  if (existing) draft.doubts.push(takenIfCreated(existing, statement.name));
  draft.create(doubted ? { ...object, doubted } : object, statement.name);
}

/** Flink refuses one of the two CREATEs. Which one depends on a function that flint cannot see. */
function takenIfCreated(existing: SchemaObject, span: Span): Refusal {
  const message = `${describe(existing)} already exists, unless Flink refused it for its unknown function`;
  return { rule: 'already-exists', span, message, related: whereCreated(existing), help: 'choose another name' };
}

function hintForTaken(existing: SchemaObject, wanted: SchemaObject): string {
  if (existing.kind !== wanted.kind) return 'tables and views share their names: choose another, or drop it first';
  const keywords = nounOf(existing.kind).toUpperCase();
  return existing.temporary
    ? 'choose another name, or drop it first'
    : `change it with ALTER ${keywords}, or drop it first`;
}

export function refuseTaken(existing: SchemaObject, span: Span, help?: string): never {
  refuse('already-exists', span, `${describe(existing)} already exists`, {
    help,
    related: whereCreated(existing),
    about: [keyOf(existing)],
  });
}

export function refuseWrongKind(found: SchemaObject, wanted: ObjectKind, span: Span, verb?: 'ALTER' | 'DROP'): never {
  const kind = nounOf(found.kind);
  refuse('wrong-object-kind', span, `${code(displayName(found.name))} is a ${kind}, not a ${nounOf(wanted)}`, {
    help: verb && `write ${verb} ${found.temporary && verb === 'DROP' ? 'TEMPORARY ' : ''}${kind.toUpperCase()}`,
    related: whereCreated(found),
  });
}

export interface Target {
  readonly name: Name;
  /** Absent where the statement has no such clause. */
  readonly ifExists?: boolean;
}

/** DROP or ALTER of what is not there. */
export function refuseAbsent(
  draft: Draft,
  verb: 'ALTER' | 'DROP',
  kind: ObjectKind,
  name: ObjectName,
  target: Target,
  temporary = false,
): never {
  const noun = `${temporary ? 'temporary ' : ''}${nounOf(kind)}`;
  const { message, help, likelyTypo, ...details } = explainAbsence(draft.state, namespaceOf(kind), name, noun);
  // A guard on a misspelt DROP, or on any ALTER, would turn a loud failure into a silent one.
  const mayGuard = verb === 'DROP' && target.ifExists === false && !likelyTypo;
  refuse('missing-if-exists', target.name, message, {
    ...details,
    help: mayGuard ? `if it may be absent, write IF EXISTS before its name` : help,
    fix: mayGuard ? addIfExists(target.name) : undefined,
  });
}

export function addIfExists({ start }: Name): Fix {
  return { description: 'add IF EXISTS', edits: [{ start, end: start, text: 'IF EXISTS ' }] };
}

/** The permanent object that an ALTER changes. There is none where it is only assumed, or IF EXISTS excuses it. */
export function findToAlter<K extends ObjectKind>(
  draft: Draft,
  kind: K,
  name: ObjectName,
  target: Target,
): ObjectOfKind<K> | undefined {
  const { state } = draft;
  const namespace = namespaceOf(kind);
  const key = objectKey(namespace, name);
  const shadow = kind === 'function' ? undefined : state.session.temporary.at(key);
  if (shadow) {
    if (target.ifExists && kind === 'table') return undefined;
    refuse('temporary-shadow', target.name, `${describe(shadow)} cannot be altered`, {
      help: state.schema.at(key)
        ? 'it hides the permanent one: drop the temporary one first'
        : 'drop it and create it anew',
      related: whereCreated(shadow),
    });
  }
  const found = state.schema.at(key);
  if (!found) {
    if (!target.ifExists && !isAssumed(state, namespace, name)) refuseAbsent(draft, 'ALTER', kind, name, target);
    return undefined;
  }
  if (found.kind !== kind) refuseWrongKind(found, kind, target.name, 'ALTER');
  return found as ObjectOfKind<K>;
}

/** Flink takes only the last part of the new name: nothing moves to another database. */
export function renameObject(
  draft: Draft,
  kind: ObjectKind,
  name: ObjectName,
  object: SchemaObject | undefined,
  to: Name,
): void {
  const namespace = namespaceOf(kind);
  const renamedTo = name.with(-1, ownName(fullName(draft, to, namespace)));
  if (!object) {
    const hidden = draft.state.session.temporary.get(namespace, name);
    if (!hidden && isAssumed(draft.state, namespace, name)) draft.moveAssumed(kind, name, to, renamedTo);
    return;
  }
  const existing = draft.state.schema.get(namespace, renamedTo);
  if (existing) refuseTaken(existing, to);
  draft.rename(object, { ...object, name: renamedTo }, to);
}

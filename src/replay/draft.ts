import type { Refusal } from '../base/refusal.ts';
import { type Location, type SourceFile, type Span, locate } from '../base/source.ts';
import type { FlinkVersion } from '../base/versions.ts';
import type { Change } from '../catalog/changes.ts';
import { type ObjectKey, type ObjectName, objectKey } from '../catalog/names.ts';
import { type SchemaObject, type StoredQuery, keyOf, namespaceOf } from '../catalog/objects.ts';
import type { Schema } from '../catalog/schema.ts';
import type { Session, State } from '../catalog/state.ts';
import type { AnalyzedInsert, QueryAnalysis } from '../query/analysis.ts';
import { analyzeQuery } from '../query/index.ts';
import type { ObjectKind, Query } from '../syntax/tree/index.ts';

/** A migration tells all that its catalogs hold; a script does not. */
export type Role = 'migration' | 'script';

export interface Origin {
  readonly source: SourceFile;
  readonly role: Role;
  readonly span: Span;
  /** The same in every replay of the file. */
  readonly id: string;
}

/** The effects of one statement so far. A refusal throws the draft away, which is why it changes nothing. */
export class Draft {
  readonly changes: Change[] = [];
  readonly doubts: Refusal[] = [];
  readonly inserts: AnalyzedInsert[] = [];
  /** The names that objects of unknown shape lost or gained. No change tells of these. */
  readonly unseenShifts: ObjectKey[] = [];
  query?: QueryAnalysis;
  /** For the one refusal that leaves a trace in the session. */
  stateIfRefused?: State;

  constructor(
    public state: State,
    readonly origin: Origin,
  ) {}

  get version(): FlinkVersion {
    return this.state.environment.version;
  }

  fork(): Draft {
    return new Draft(this.state, this.origin);
  }

  locate(span: Span): Location {
    return locate(this.origin.source, span);
  }

  /** The identity of an object or column that this statement brings into being. */
  declare(name: string, span: Span): { id: string; declaredAt: Location } {
    const { id, source } = this.origin;
    return { id: `${id}:${name}`, declaredAt: locate(source, span) };
  }

  analyze(tree: Query, analysis = analyzeQuery(tree, this.state)): { analysis: QueryAnalysis; stored: StoredQuery } {
    this.query = analysis;
    this.doubts.push(...analysis.doubts);
    const { catalog, database } = this.state.session;
    const { bindings, dependencies } = analysis;
    return {
      analysis,
      stored: { tree, source: this.origin.source, context: { catalog, database }, bindings, dependencies },
    };
  }

  create(object: SchemaObject, span: Span): void {
    this.store(object.temporary, this.schemaOf(object.temporary).with(object));
    this.changes.push({ kind: 'create', object, span });
  }

  alter(before: SchemaObject, after: SchemaObject, span: Span): void {
    // A materialized table whose query is broken stays so until it gets another query.
    const keepsQuery = before.kind !== 'table' && 'query' in before && 'query' in after && before.query === after.query;
    const { schema } = this.state;
    const fault = keepsQuery ? schema.faultOf(keyOf(before)) : undefined;
    this.store(false, fault ? schema.with(after).withFault(keyOf(after), fault) : schema.with(after));
    this.changes.push({ kind: 'alter', before, after, span });
  }

  rename(before: SchemaObject, after: SchemaObject, span: Span): void {
    const departure = { kind: before.kind, at: this.locate(span), renamedTo: after.name };
    const fault = this.state.schema.faultOf(keyOf(before));
    this.store(false, this.state.schema.without(keyOf(before), departure).with(after).withFault(keyOf(after), fault));
    this.changes.push({ kind: 'rename', before, after, span });
  }

  drop(object: SchemaObject, span: Span, implied?: 'cascade' | 'catalog' | 'replace'): void {
    // What a dropped catalog held may still be in its storage, and come back with it.
    const departure = implied === 'catalog' ? undefined : { kind: object.kind, at: this.locate(span) };
    this.store(object.temporary, this.schemaOf(object.temporary).without(keyOf(object), departure));
    this.changes.push({ kind: 'drop', object, span, implied });
  }

  /** Drops or renames an object that was only assumed to exist. */
  moveAssumed(kind: ObjectKind, name: ObjectName, span: Span, renamedTo?: ObjectName): void {
    const from = objectKey(namespaceOf(kind), name);
    this.store(false, this.state.schema.without(from, { kind, at: this.locate(span), renamedTo }));
    this.unseenShifts.push(from);
    if (!renamedTo) return;
    const to = objectKey(namespaceOf(kind), renamedTo);
    this.store(false, this.state.schema.withAssumed(to));
    this.unseenShifts.push(to);
  }

  schemaOf(temporary: boolean | undefined): Schema {
    return temporary ? this.state.session.temporary : this.state.schema;
  }

  store(temporary: boolean | undefined, schema: Schema): void {
    this.state = withSchema(this.state, temporary, schema);
  }

  updateSession(update: Partial<Session>): void {
    this.state = { ...this.state, session: { ...this.state.session, ...update } };
  }
}

export function withSchema(
  { environment, schema, session }: State,
  temporary: boolean | undefined,
  changed: Schema,
): State {
  return temporary
    ? { environment, schema, session: { ...session, temporary: changed } }
    : { environment, schema: changed, session };
}

import type { Variables } from '../base/placeholders.ts';
import { attempt } from '../base/refusal.ts';
import type { SourceFile } from '../base/source.ts';
import type { FlinkVersion } from '../base/versions.ts';
import { DEFAULT_CATALOG, DEFAULT_DATABASE, type ObjectName } from '../catalog/names.ts';
import { keyOf } from '../catalog/objects.ts';
import { Schema } from '../catalog/schema.ts';
import type { Environment, Session, State } from '../catalog/state.ts';
import { parseFile } from '../syntax/index.ts';
import type { ParsedStatement } from '../syntax/parsed.ts';
import { applyStatement } from './apply.ts';
import { Draft, type Origin, type Role } from './draft.ts';
import { recheckReaders, shiftsOf } from './readers.ts';
import type { Step } from './step.ts';

export interface ReplayOptions {
  readonly version: FlinkVersion;
  readonly variables?: Variables;
  readonly isExternal?: (name: ObjectName) => boolean;
  /** Runs once. Each file then starts in the session that it left. */
  readonly init?: SourceFile;
  /** `script` where no migrations tell what the init script's catalogs hold. */
  readonly initRole?: Role;
}

export interface ReplayResult {
  /** After the last statement, with the temporary objects still alive. */
  readonly state: State;
  /** After the session has ended. */
  readonly schema: Schema;
  readonly refused: Step[];
}

const NEW_SESSION: Session = {
  catalog: DEFAULT_CATALOG,
  database: DEFAULT_DATABASE,
  settings: new Map(),
  temporary: Schema.EMPTY,
  modules: ['core'],
  inStatementSet: false,
};

const FLINK_DEFAULTS = Schema.EMPTY.with({
  kind: 'catalog',
  id: DEFAULT_CATALOG,
  name: [DEFAULT_CATALOG],
  options: new Map(),
  defaultDatabase: DEFAULT_DATABASE,
  open: false,
}).with({ kind: 'database', id: DEFAULT_DATABASE, name: [DEFAULT_CATALOG, DEFAULT_DATABASE], options: new Map() });

/** The end of a path that tells a migration from the others. Some layouts have the version in the folder's name. */
function ownNameOf(path: string): string {
  const slash = path.lastIndexOf('/');
  const file = path.slice(slash + 1);
  return slash > 0 && /^(?:up|migration)\.sql$/i.test(file) ? path.slice(path.lastIndexOf('/', slash - 1) + 1) : file;
}

/** Does to a schema what Flink would do, one file and one statement at a time. */
export class Replayer {
  readonly initSteps: readonly Step[];
  private readonly start: State;

  constructor(readonly options: ReplayOptions) {
    const environment: Environment = { version: options.version, isExternal: options.isExternal ?? (() => false) };
    const fresh = { environment, schema: FLINK_DEFAULTS, session: NEW_SESSION };
    this.initSteps = options.init ? [...this.steps(options.init, fresh, options.initRole ?? 'migration')] : [];
    this.start = this.initSteps.at(-1)?.after ?? fresh;
  }

  /** Flink's defaults, and what the init script made. */
  get initialSchema(): Schema {
    return this.start.schema;
  }

  open(schema: Schema): State {
    const { environment, session } = this.start;
    return { environment, schema, session };
  }

  parse(source: SourceFile): Iterable<ParsedStatement> {
    return parseFile(source, this.options);
  }

  /** Lazy, so that a long file is never held whole. */
  *steps(source: SourceFile, start: State, role: Role, statements = this.parse(source)): Generator<Step> {
    const fileName = ownNameOf(source.path);
    let state = start;
    let count = 0;
    for (const parsed of statements) {
      const span = { start: parsed.start, end: parsed.end };
      const step = replayStatement(parsed, state, { source, role, span, id: `${fileName}:${++count}` });
      state = step.after;
      yield step;
    }
  }

  /** Ends the session. A permanent view that read one of its temporary objects must now do without. */
  close(state: State): Schema {
    const lasting = this.start.session.temporary;
    const ending = state.session.temporary;
    if (ending === lasting) return state.schema;

    const gone = ending.objects().filter((object) => lasting.at(keyOf(object)) !== object);
    let { schema } = state;
    for (const object of gone) {
      if (schema.at(keyOf(object)) || !object.declaredAt) continue;
      schema = schema.without(keyOf(object), { kind: object.kind, at: object.declaredAt, temporary: true });
    }
    const shifts = gone.map((object) => ({ key: keyOf(object) }));
    return recheckReaders(this.open(schema), shifts).state.schema;
  }

  run(source: SourceFile, schema: Schema, role: Role): ReplayResult {
    let state = this.open(schema);
    const refused: Step[] = [];
    for (const step of this.steps(source, state, role)) {
      state = step.after;
      if (step.refusal) refused.push(step);
    }
    return { state, schema: this.close(state), refused };
  }
}

function replayStatement(parsed: ParsedStatement, before: State, origin: Origin): Step {
  const { source, span } = origin;
  const { statement, fingerprint } = parsed;
  const draft = new Draft(before, origin);
  const refusal = statement ? attempt(() => applyStatement(draft, statement)).refusal : parsed.refusal;
  if (refusal) {
    return {
      source,
      span,
      statement,
      fingerprint,
      before,
      after: draft.stateIfRefused ?? before,
      refusal,
      doubts: [],
      changes: [],
      inserts: [],
      breaks: [],
    };
  }
  const { state: after, breaks } = recheckReaders(draft.state, shiftsOf(draft));
  const { doubts, changes, query, inserts } = draft;
  return { source, span, statement, fingerprint, before, after, doubts, changes, query, inserts, breaks };
}

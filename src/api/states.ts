/** A state is a folder, a file, a git revision, a version, `snapshot`, `empty`, `env:NAME` or a gateway's URL. */
import { join } from 'node:path';
import { FlintError } from '../base/errors.ts';
import { code } from '../base/words.ts';
import type { Schema } from '../catalog/schema.ts';
import { withVersion } from '../lint/history.ts';
import { type History, type Migration, migrationsUpTo, readHistory } from '../project/history.ts';
import { isSqlFile, resolvePath } from '../project/paths.ts';
import { type Project, projectOf, readSources, shownPath } from '../project/project.ts';
import { openRevision } from '../project/revisions.ts';
import { Roles, isSnapshotFile } from '../project/roles.ts';
import { scriptMatcher } from '../project/scripts.ts';
import { alteredError, readSnapshot } from '../project/snapshot.ts';
import { type Files, type ReplayedFiles, replayFiles } from './replay-state.ts';

export { splitRange } from '../project/revisions.ts';

export interface LoadedState extends ReplayedFiles {
  /** As the user wrote it; for the default, the path of the migration folder. */
  readonly label: string;
  readonly kind: 'migrations' | 'scripts' | 'snapshot' | 'empty' | 'gateway';
  readonly history?: History;
  readonly notes: string[];
}

export interface StateOptions {
  /** The schema that a gateway's is to be compared with. */
  readonly like?: Schema;
  /** A state that was loaded before, and may spare this one the replay of the migrations that they share. */
  readonly after?: LoadedState;
}

/** What a spec stands for, before it is replayed. */
interface Recipe extends Files, Pick<LoadedState, 'kind' | 'project' | 'history'> {
  readonly notes?: string[];
}

/** Without a spec, the working tree's migrations. */
export async function loadState(
  spec: string | undefined,
  home: Project,
  { like, after }: StateOptions = {},
): Promise<LoadedState> {
  if (spec !== undefined && /^(env:|https?:\/\/)/i.test(spec)) return loadGateway(spec, home, like);
  const {
    kind,
    project,
    history,
    notes = [],
    ...files
  } = spec === undefined ? ofHistory(home) : await recipeOf(spec, home);
  const label = spec ?? shownPath(project, history?.folder ?? project.root);
  return { ...(await replayFiles(project, files, after)), label, kind, history, notes };
}

async function loadGateway(spec: string, project: Project, like: Schema | undefined): Promise<LoadedState> {
  const { readGatewaySchema } = await import('../migrate/live/read-schema.ts');
  const target = /^env:/i.test(spec) ? { env: spec.slice('env:'.length) } : { url: spec };
  const { schema, notes, version, replayer } = await readGatewaySchema(project, target, like);
  // A URL may hold a password or a token.
  const label = spec.replace(/(?<=\/\/)[^/]*@|[?#].*/g, '');
  return {
    label,
    kind: 'gateway',
    project: { ...project, version },
    replayer,
    schema,
    refusals: [],
    sources: [],
    notes,
  };
}

async function recipeOf(spec: string, project: Project): Promise<Recipe> {
  if (spec === 'empty') return { kind: 'empty', project };
  if (spec === 'snapshot') return ofSnapshot(project);
  if (/^@v?\d/i.test(spec)) {
    const history = readHistory(project);
    return ofHistory(project, history, migrationsUpTo(history, spec.slice(1)));
  }
  const path = resolvePath(project.cwd, spec);
  if (spec !== '' && project.tree.kindOf(path)) return ofPath(await projectOf(path, project), path);
  const then = await openRevision(spec, project);
  return then.path === undefined ? ofRevision(then.project, spec) : ofPath(then.project, then.path);
}

/** A revision without the folder is older than the first migration, or has the project in another place. */
function ofRevision(project: Project, revision: string): Recipe {
  const history = readHistory(project);
  if (project.tree.kindOf(history.folder)) return ofHistory(project, history);
  const lack = `${code(revision)} has no folder ${code(shownPath(project, history.folder))}, and so counts as empty`;
  const remedy = `if its migrations are elsewhere, write ${code(`${revision.replace(/:$/, '')}:PATH`)}`;
  return { ...ofHistory(project, history), notes: [`${lack}; ${remedy}`] };
}

function ofHistory(project: Project, history = readHistory(project), some?: readonly Migration[]): Recipe {
  const migrations = (some ?? history.migrations).map(({ source }) => source);
  const notes = history.strays.map(({ path }) => `${code(path)} is not named as a migration, and was left out`);
  return { kind: 'migrations', project, history, migrations, notes };
}

function ofPath(project: Project, path: string): Recipe {
  return project.tree.kindOf(path) === 'folder' ? ofFolder(project, path) : ofFile(project, path);
}

function ofFolder(project: Project, path: string): Recipe {
  const folder = new Roles(project).historyOfFolder(path);
  if (folder !== undefined) return ofHistory(project, readHistory(project, folder));
  if (path === project.root && project.migrations !== undefined && !project.options.as) return ofHistory(project);
  const isScript = (file: string): boolean =>
    isSqlFile(file) && file !== project.init && !isSnapshotFile(project, file);
  const files = project.tree.filesUnder(path).map((name) => join(path, name));
  return ofScripts(project, files.filter(isScript));
}

function ofFile(project: Project, path: string): Recipe {
  if (isSnapshotFile(project, path)) return ofSnapshotText(project, readSources(project, [path]));
  if (path === project.init) return { kind: 'scripts', project };
  const folder = new Roles(project).historyOfFile(path);
  const history = folder === undefined ? undefined : readHistory(project, folder);
  const last = history?.migrations.findIndex(({ file }) => file === path) ?? -1;
  if (history && last >= 0) return ofHistory(project, history, history.migrations.slice(0, last + 1));
  if (project.options.as !== 'migrations') return ofScripts(project, [path]);
  // A draft of the next migration.
  const earlier = project.migrations === undefined ? [] : readHistory(project).migrations.map(({ source }) => source);
  return { kind: 'migrations', project, migrations: [...earlier, ...readSources(project, [path])] };
}

/** The project's jobs run on its schema. Any other files stand for a schema of their own. */
function ofScripts(project: Project, files: readonly string[]): Recipe {
  const areJobs = project.migrations !== undefined && files.some(scriptMatcher(project));
  const migrations = areJobs ? readHistory(project).migrations.map(({ source }) => source) : [];
  return { kind: 'scripts', project, migrations, scripts: readSources(project, files) };
}

/** Only a replay of the migrations knows which object is which across renames, so it is preferred to the text. */
function ofSnapshot(project: Project): Recipe {
  const history = readHistory(project);
  const snapshot = readSnapshot(project, history);
  if (!snapshot) {
    const message = `there is no snapshot ${code(shownPath(project, history.snapshotFile))}`;
    throw new FlintError(message, '`flint migrate` writes it; the state before the first migration is `empty`');
  }
  if (snapshot.altered) throw alteredError(snapshot);

  const applied = snapshot.migrations.flatMap(
    ({ version, checksum }) =>
      withVersion(history.migrations, version).find((file) => file.checksum === checksum) ?? [],
  );
  if (applied.length === snapshot.migrations.length)
    return { ...ofHistory(project, history, applied), kind: 'snapshot' };
  const note = 'the snapshot was read from its own text, as migrations in it have been edited or are missing';
  return { ...ofSnapshotText(project, [snapshot.source]), history, notes: [note] };
}

/** A snapshot holds what the init script makes too. */
function ofSnapshotText(project: Project, migrations: Files['migrations']): Recipe {
  return { kind: 'snapshot', project: { ...project, init: undefined }, migrations };
}

import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FlintError } from '../base/errors.ts';
import { type Variables, fillPlaceholders } from '../base/placeholders.ts';
import type { SourceFile } from '../base/source.ts';
import { DEFAULT_FLINK_VERSION, FLINK_VERSIONS, type FlinkVersion, parseFlinkVersion } from '../base/versions.ts';
import { code, didYouMean, listOf } from '../base/words.ts';
import { CONFIG_NAMES, type Config, type EnvironmentConfig, NO_CONFIG } from './config.ts';
import { decodeFile } from './encoding.ts';
import { foldersUpFrom, portablePath, resolvePath } from './paths.ts';
import { SNAPSHOT_NAME, folderNamedIn } from './snapshot-format.ts';
import type { FileTree } from './tree.ts';
import { workingTree } from './working-tree.ts';

/** What every job takes. Each wins over the config. */
export interface ProjectOptions {
  /** Paths in options and results are relative to it. The default is the process's. */
  readonly cwd?: string;
  /** The default is the nearest flint.yaml. */
  readonly config?: string;
  /** A Flink version, such as `1.20`. */
  readonly flink?: string;
  /** A script that starts every session. */
  readonly init?: string;
  /** What the files are, if the guess is wrong. */
  readonly as?: 'migrations' | 'scripts';
  /** Values for `${NAME}` placeholders. */
  readonly vars?: Readonly<Record<string, string>>;
}

/** Where a user's files are and how to read them. Its paths are absolute. */
export interface Project {
  readonly options: ProjectOptions;
  readonly cwd: string;
  /** The config's folder; without a config, the one in which the migrations were found, or else `cwd`. */
  readonly root: string;
  readonly config: Config;
  readonly tree: FileTree;
  readonly version: FlinkVersion;
  /** The migration folder that the config names, or the one found in a usual place or by its snapshot. */
  readonly migrations?: string;
  readonly init?: string;
}

export const USUAL_MIGRATION_FOLDERS = ['migrations', 'db/migrations', 'db/migration'];

export async function loadProject(options: ProjectOptions = {}): Promise<Project> {
  const given = resolve(options.cwd ?? '.');
  if (!existsSync(given)) throw new FlintError(`there is no folder ${code(given)}`);
  // git tells real paths, and so does process.cwd().
  const cwd = realpathSync.native(given);
  const tree = workingTree(cwd);
  const file = options.config === undefined ? findConfig({ tree, cwd }, cwd) : resolvePath(cwd, options.config);
  return assemble({ options, cwd, tree }, file);
}

/** The project that a path belongs to, which in a monorepo need not be the working directory's. */
export async function projectOf(path: string, project: Project): Promise<Project> {
  const file = configOf(path, project);
  return file === project.config.file ? project : assemble(project, file);
}

export function configOf(path: string, project: Project): string | undefined {
  return (project.options.config === undefined ? findConfig(project, path) : undefined) ?? project.config.file;
}

/** The same project in a revision or the index, by the config that it has there, if any. */
export async function projectIn(tree: FileTree, project: Project): Promise<Project> {
  const { file } = project.config;
  if (file === undefined)
    return { ...project, tree, migrations: usualFolderIn(tree, project.root) ?? project.migrations };
  return tree.kindOf(file) === 'file' ? assemble({ ...project, tree }, file) : { ...project, tree };
}

async function assemble(base: Pick<Project, 'options' | 'cwd' | 'tree'>, file: string | undefined): Promise<Project> {
  const { options, cwd, tree } = base;
  const config = file === undefined ? NO_CONFIG : await readConfig(base, file);
  const root = file === undefined ? rootWithoutConfig(tree, cwd) : dirname(file);
  return {
    options,
    cwd,
    root,
    config,
    tree,
    version: versionOf(options.flink) ?? config.flink ?? DEFAULT_FLINK_VERSION,
    migrations: config.migrations ?? usualFolderIn(tree, root),
    init: options.init === undefined ? config.init : resolvePath(cwd, options.init),
  };
}

async function readConfig(base: Pick<Project, 'cwd' | 'tree'>, file: string): Promise<Config> {
  const [bytes = Buffer.alloc(0)] = base.tree.read([file]);
  const { parseConfig } = await import('./parse-config.ts');
  return parseConfig(bytes, file, placeInTree(base, shownPath(base, file)));
}

/** A search never leaves the git repository that it starts in. */
function* searchedFolders(start: string): Generator<string> {
  for (const folder of foldersUpFrom(start)) {
    yield folder;
    if (existsSync(join(folder, '.git'))) return;
  }
}

function findConfig({ tree, cwd }: Pick<Project, 'tree' | 'cwd'>, start: string): string | undefined {
  for (const folder of searchedFolders(start)) {
    const fileNamed = (prefix: string): string | undefined =>
      CONFIG_NAMES.map((name) => join(folder, prefix + name)).find((path) => tree.kindOf(path) === 'file');
    const file = fileNamed('');
    if (file) return file;
    // To go on would be to judge by another Flink version and other rules than the user has set.
    const hidden = fileNamed('.');
    if (hidden === undefined) continue;
    const help = 'rename it to flint.yaml, or name it with --config';
    throw new FlintError(
      `${code(shownPath({ cwd }, hidden))} is not read as a config, as its name starts with a dot`,
      help,
    );
  }
  return undefined;
}

/** Outside a repository nothing bounds a project, so only a `migrations` folder at most one level up is ours. */
function rootWithoutConfig(tree: FileTree, cwd: string): string {
  const folders = [...searchedFolders(cwd)];
  const inRepository = existsSync(join(folders.at(-1) ?? cwd, '.git'));
  const insideMigrations = folders.findIndex((folder) => /^migrations?$/.test(basename(folder)));
  const reach = inRepository ? folders.length : Math.max(2, insideMigrations < 0 ? 0 : insideMigrations + 3);
  return folders.slice(0, reach).find((folder) => usualFolderIn(tree, folder)) ?? cwd;
}

function usualFolderIn(tree: FileTree, root: string): string | undefined {
  const isFolder = (path: string | undefined): boolean => path !== undefined && tree.kindOf(path) === 'folder';
  const usual = USUAL_MIGRATION_FOLDERS.map((name) => join(root, name)).find(isFolder);
  const snapshot = join(root, SNAPSHOT_NAME);
  if (usual !== undefined || tree.kindOf(snapshot) !== 'file') return usual;
  // `flint migrate sql` has made a project of the folder.
  const named = folderNamedIn(String(tree.read([snapshot])[0]));
  return [named && resolve(root, named)].find(isFolder);
}

function versionOf(text: string | undefined): FlinkVersion | undefined {
  const version = text === undefined ? undefined : parseFlinkVersion(text);
  if (text === undefined || version) return version;
  throw new FlintError(`unknown Flink version ${code(text)}`, `flint knows ${listOf(FLINK_VERSIONS)}`);
}

/** A path as users see it. */
export function shownPath({ cwd }: Pick<Project, 'cwd'>, path: string): string {
  return portablePath(cwd, path);
}

/** A path to start an error with, which says so when the file is not the working tree's. */
function placeInTree({ tree }: Pick<Project, 'tree'>, shown: string): string {
  return tree.label === undefined ? shown : `in ${tree.label}, ${shown}`;
}

export function readSources(project: Project, paths: readonly string[]): SourceFile[] {
  const contents = project.tree.read(paths);
  return paths.map((file, index) => {
    const path = shownPath(project, file);
    const { text } = decodeFile(
      contents[index] ?? Buffer.alloc(0),
      placeInTree(project, path),
      project.config.encoding,
    );
    return { path, text };
  });
}

/** An init script that git does not hold, often for the secrets in it, is read from the working tree. */
export function readInit(project: Project): SourceFile | undefined {
  const { init, tree, cwd } = project;
  if (init === undefined) return undefined;
  return readSources(tree.kindOf(init) ? project : { ...project, tree: workingTree(cwd) }, [init])[0];
}

export function environmentOf({ config }: Project, name: string): EnvironmentConfig {
  const environment = config.environments.get(name);
  if (environment) return environment;
  const names = [...config.environments.keys()];
  const known = names.length > 0 ? `the config has ${listOf(names.map(code))}` : undefined;
  const help = didYouMean(name, names) ?? known ?? 'add it under `environments` in flint.yaml, with its `url`';
  throw new FlintError(`there is no environment ${code(name)}`, help);
}

/** `--var` wins over an environment's `vars`, these over the config's, and those over the process's environment. */
export function variablesOf({ config, options }: Project, environment?: EnvironmentConfig): Variables {
  const given = new Map(Object.entries(options.vars ?? {}));
  const values = new Map(
    Object.entries(process.env).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
  for (const [name, template] of [...config.vars, ...(environment?.vars ?? [])]) {
    // A value that leans on a variable that is not set is itself not set.
    let complete = true;
    const value = fillPlaceholders(template, (inner) => {
      const found = given.get(inner) ?? values.get(inner);
      complete &&= found !== undefined;
      return found;
    });
    if (complete) values.set(name, value);
    else values.delete(name);
  }
  return new Map([...values, ...given]);
}

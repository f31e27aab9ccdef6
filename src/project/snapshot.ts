import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FlintError } from '../base/errors.ts';
import type { SourceFile } from '../base/source.ts';
import { code } from '../base/words.ts';
import type { MigrationRecord, RecordedMigration } from '../lint/history-facts.ts';
import { decodeFile } from './encoding.ts';
import type { History } from './history.ts';
import { portablePath } from './paths.ts';
import { type Project, shownPath } from './project.ts';
import { type ParsedSnapshot, REPAIR_HELP, SnapshotError, formatSnapshot, parseSnapshot } from './snapshot-format.ts';
import { replaceFile } from './write.ts';

export interface Snapshot extends ParsedSnapshot, MigrationRecord {}

/**
 * Undefined if there is none, or if the file is that of a folder next to this one.
 * Throws a `SnapshotError` if its header is damaged, conflicted or of a newer format.
 */
export function readSnapshot(project: Project, history: History): Snapshot | undefined {
  const snapshot = readAnySnapshot(project, history);
  return snapshot && otherOwnerOf(project, history, snapshot) === undefined ? snapshot : undefined;
}

/** Why a snapshot that is `altered` must not be built on or replaced. */
export function alteredError({ source }: Snapshot): SnapshotError {
  const message = `${source.path}: the snapshot is damaged: its schema was edited or cut short`;
  return new SnapshotError('damaged', message, REPAIR_HELP);
}

/** `schema` is the printed schema, with secrets masked. */
export function snapshotText(history: History, migrations: readonly RecordedMigration[], schema: string): string {
  const folder = portablePath(dirname(history.snapshotFile), history.folder).normalize();
  return formatSnapshot({ folder, migrations, schema });
}

/** Whether writing this text would change nothing but the line ends. */
export function isCurrent({ source }: Snapshot, text: string): boolean {
  if (source.text === text) return true;
  const [saved, wanted] = [source.text, text].map((each) => each.replace(/\r\n?/g, '\n').trimEnd());
  return saved === wanted;
}

/** Replaces a damaged snapshot too, so read it first. Never replaces a newer one, or another folder's. */
export async function writeSnapshot(project: Project, history: History, text: string): Promise<void> {
  let old: Snapshot | undefined;
  try {
    old = readAnySnapshot(project, history);
  } catch (error) {
    if (!(error instanceof SnapshotError) || error.problem === 'newer') throw error;
  }
  const owner = old && otherOwnerOf(project, history, old);
  if (old && owner !== undefined) {
    const message = `${code(old.source.path)} is the snapshot of ${code(shownPath(project, owner))}`;
    throw new FlintError(message, 'give each migration folder a flint.yaml with a `snapshot` of its own');
  }
  await replaceFile(project, history.snapshotFile, text);
}

function readAnySnapshot(project: Project, { snapshotFile }: History): Snapshot | undefined {
  if (!project.tree.kindOf(snapshotFile)) return undefined;
  const [bytes = Buffer.alloc(0)] = project.tree.read([snapshotFile]);
  const source = decodeSnapshot(bytes, shownPath(project, snapshotFile));
  return { ...parseSnapshot(source), kind: 'snapshot', label: 'the snapshot', source };
}

function decodeSnapshot(bytes: Buffer, path: string): SourceFile {
  try {
    return { path, text: decodeFile(bytes, path).text };
  } catch {
    throw new SnapshotError('damaged', `${path}: the snapshot is damaged: it is not UTF-8 text`, REPAIR_HELP);
  }
}

/** If the folder that the snapshot names is gone, it was renamed, and the snapshot is still its own. */
function otherOwnerOf({ tree, config }: Project, history: History, snapshot: Snapshot): string | undefined {
  const owner = resolve(dirname(history.snapshotFile), snapshot.folder);
  if (owner.normalize() === history.folder.normalize() || history.snapshotFile === config.snapshot) return undefined;
  if (tree.kindOf(owner) !== 'folder' || tree.filesUnder(owner).length === 0) return undefined;
  const isLink =
    existsSync(owner) && existsSync(history.folder) && realpathSync(owner) === realpathSync(history.folder);
  return isLink ? undefined : owner;
}

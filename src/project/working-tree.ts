import { closeSync, openSync, readSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { FlintError } from '../base/errors.ts';
import { code } from '../base/words.ts';
import { isIgnoredEntry, isWithinFolder, portablePath } from './paths.ts';
import { type FileTree, MAX_FILE_BYTES, tooLarge } from './tree.ts';

const REASONS = new Map([
  ['ENOENT', 'there is no such file, or it is a link to none'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'it would be larger than the system allows'],
  ['EROFS', 'the file system is read-only'],
  ['EEXIST', 'it exists already'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

export function fileError(verb: 'read' | 'write', shownPath: string, error: unknown): FlintError {
  if (error instanceof FlintError) return error;
  const { code: errorCode = '', message } = error as NodeJS.ErrnoException;
  return new FlintError(`cannot ${verb} ${code(shownPath)}: ${REASONS.get(errorCode) ?? message}`);
}

export function workingTree(cwd: string): FileTree {
  const guarded = <T>(path: string, action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw fileError('read', portablePath(cwd, path), error);
    }
  };

  function refuseSize(path: string): never {
    throw tooLarge(portablePath(cwd, path));
  }

  function filesUnder(top: string): string[] {
    const files: string[] = [];
    const visit = (folder: string, prefix: string, above: readonly string[]): void => {
      for (const entry of guarded(folder, () => readdirSync(folder, { withFileTypes: true }))) {
        if (isIgnoredEntry(entry.name)) continue;
        const path = folder + sep + entry.name;
        if (entry.isDirectory()) {
          visit(path, `${prefix}${entry.name}/`, above);
        } else if (entry.isSymbolicLink() && kindOf(path) === 'folder') {
          const [target, chain] = [realpathSync(path), [...above, realpathSync(folder)]];
          const loops = chain.some((visited) => isWithinFolder(target, visited));
          if (!loops) visit(path, `${prefix}${entry.name}/`, chain);
        } else if (entry.isFile() || entry.isSymbolicLink()) {
          files.push(prefix + entry.name);
        }
      }
    };
    visit(top, '', []);
    return files.sort();
  }

  return {
    kindOf,
    filesUnder,
    read: (paths) => paths.map((path) => guarded(path, () => readLimited(path) ?? refuseSize(path))),
  };
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch (error) {
    // What may be there but is closed to us counts as a file, so that reading it names the cause.
    return (error as NodeJS.ErrnoException).code === 'EACCES' ? 'file' : undefined;
  }
}

const BLOCK_BYTES = 256 * 1024;

/** Small files are read into this one after the other, and each keeps its part. */
let free = Buffer.alloc(0);

/** Nothing if the file is too large. It asks for no size, which takes as long as reading, and which a pipe lacks. */
function readLimited(path: string): Buffer | undefined {
  const descriptor = openSync(path, 'r');
  try {
    let length = 0;
    for (let read = 1; read > 0; length += read) {
      if (length > MAX_FILE_BYTES) return undefined;
      if (length === free.length) {
        const larger = Buffer.allocUnsafe(Math.max(BLOCK_BYTES, 2 * length));
        free.copy(larger);
        free = larger;
      }
      read = readSync(descriptor, free, length, free.length - length, null);
    }
    const bytes = free.subarray(0, length);
    free = free.subarray(length);
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

import { isSqlFile } from './paths.ts';

export interface MigrationName {
  /** As written, with dots between its parts. */
  readonly version: string;
  readonly half: 'up' | 'down';
}

/** The first group of each is the version. */
const NAME_STYLES = [
  /^[VvUu](\d+(?:[._]\d+)*)(?:__|$)/,
  /^(\d{4}[-_](?:0\d|1[0-2])[-_][0-3]\d(?:[-_](?:\d{6}|\d{4}|\d\d(?:[-_]\d\d){0,2}))?)(?:[-_. ]|$)/,
  /^(\d+(?:\.\d+)*)(?:[-_. ]|$)/,
];

/** In the layouts of Diesel and Prisma the folder has the version, and its files these names. */
const FILE_IN_VERSIONED_FOLDER = /^(?:up|down|migration)$/i;

/** Reads a path within a migration folder. Undefined if it names no migration, nor the down half of one. */
export function parseMigrationName(path: string): MigrationName | undefined {
  if (!isSqlFile(path)) return undefined;
  const parts = path.slice(0, -'.sql'.length).split('/');
  const file = parts.pop() ?? '';
  const folder = parts.pop();
  const stem = folder !== undefined && FILE_IN_VERSIONED_FOLDER.test(file) ? folder : file.replace(/\.(up|down)$/i, '');
  for (const style of NAME_STYLES) {
    const version = style.exec(stem)?.[1];
    if (version === undefined) continue;
    const isDown = /^u/i.test(stem) || /(^|\.)down$/i.test(file);
    return { version: version.replace(/[-_]/g, '.'), half: isDown ? 'down' : 'up' };
  }
  return undefined;
}

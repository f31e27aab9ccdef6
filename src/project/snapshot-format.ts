/** The text of flint.snapshot.sql: a header of comments that records the applied migrations, then the schema. */
import { hash } from 'node:crypto';
import { FlintError } from '../base/errors.ts';
import type { SourceFile } from '../base/source.ts';
import type { RecordedMigration } from '../lint/history-facts.ts';

export const SNAPSHOT_NAME = 'flint.snapshot.sql';

const FORMAT = 1;

const NOTICE = '-- Written by `flint migrate`. Do not edit it; after a merge conflict, run `flint repair`.';

export const REPAIR_HELP = 'restore it from git, or run `flint repair` to write it anew from the migrations';

export interface SnapshotContent {
  /** The migration folder, relative to the snapshot. Folders that stand side by side would else share one. */
  readonly folder: string;
  readonly migrations: readonly RecordedMigration[];
  /** The CREATE statements. */
  readonly schema: string;
}

export interface ParsedSnapshot extends SnapshotContent {
  /** The header is sound, but the schema below it is not the one that was written: it was edited or cut short. */
  readonly altered: boolean;
}

/** Only `flint repair` may replace a damaged snapshot, and not even that a newer one. */
export class SnapshotError extends FlintError {
  constructor(
    readonly problem: 'damaged' | 'conflicted' | 'newer',
    message: string,
    help: string,
  ) {
    super(message, help);
  }
}

export function formatSnapshot({ folder, migrations, schema }: SnapshotContent): string {
  const body = schema.trim();
  const header = [
    `-- flint snapshot, format ${FORMAT}`,
    NOTICE,
    `-- folder: ${quotePath(folder)}`,
    ...migrations.map(({ version, checksum, name }) => `-- ${version} ${checksum} ${quotePath(name)}`),
    `-- schema: ${digestOf(body)}`,
  ];
  return `${header.join('\n')}\n${body && `\n${body}\n`}`;
}

export function parseSnapshot({ path, text }: SourceFile): ParsedSnapshot {
  const lineEnd = /\r\n?|\n|$/g;
  let [number, offset] = [0, 0];
  const nextLine = (): string | undefined => {
    while (offset < text.length) {
      const start = (lineEnd.lastIndex = offset);
      lineEnd.test(text);
      number++;
      offset = lineEnd.lastIndex;
      const line = text.slice(start, offset).trim();
      if (line) return line;
    }
    return undefined;
  };
  const conflict = (): SnapshotError =>
    new SnapshotError(
      'conflicted',
      `${path}:${text.slice(0, text.search(CONFLICT)).split(/\r\n?|\n/).length}: the snapshot has an unresolved merge conflict`,
      'run `flint repair` to write it anew from the migrations',
    );
  const damaged = (reason: string): SnapshotError =>
    CONFLICT.test(text)
      ? conflict()
      : new SnapshotError('damaged', `${path}:${number || 1}: the snapshot is damaged: ${reason}`, REPAIR_HELP);

  const format = /^-- flint snapshot, format (\d+)/.exec(nextLine() ?? '')?.[1];
  if (format === undefined || Number(format) < 1) throw damaged('it does not start with its format');
  if (Number(format) > FORMAT) {
    const message = `${path}: the snapshot has format ${format}, which is newer than this flint can read`;
    throw new SnapshotError('newer', message, 'upgrade flint');
  }

  let folder: string | undefined;
  const migrations: RecordedMigration[] = [];
  for (let line = nextLine(); line !== undefined; line = nextLine()) {
    const { 1: version, 2: checksum, 3: written } = /^-- (\d+(?:\.\d+)*) (\w+) (.+)$/.exec(line) ?? [];
    const name = written && unquotePath(written);
    if (version && checksum && name) {
      migrations.push({ version, checksum, name });
    } else if (line.startsWith('-- folder: ')) {
      folder = unquotePath(line.slice('-- folder: '.length));
    } else if (line.startsWith('-- schema: ') && folder !== undefined) {
      const schema = text.slice(offset).trim();
      const altered = line !== `-- schema: ${digestOf(schema)}`;
      if (altered && CONFLICT.test(text)) throw conflict();
      return { folder, migrations, schema, altered };
    } else if (line !== NOTICE) {
      throw damaged('this line of its header records no migration');
    }
  }
  throw damaged('its header is cut short');
}

/** The migration folder that a snapshot names, even a damaged one. */
export function folderNamedIn(text: string): string | undefined {
  const written = /^-- folder: (.*)/m.exec(text)?.[1];
  return written === undefined ? undefined : unquotePath(written.trim());
}

const CONFLICT = /^(?:<{7}|>{7})(?: |$)/m;

/** Leaves out what git and editors change unasked: line ends, and white space before them. */
function digestOf(schema: string): string {
  const isPlain = !/\r|[^\S\n]\n/.test(schema);
  const text = isPlain
    ? schema
    : schema
        .split(/\r\n?|\n/)
        .map((line) => line.trimEnd())
        .join('\n');
  return hash('sha256', text).slice(0, 16);
}

// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069"\\]|^\s|\s$/g;

/** A path that could end its comment, or be misread, is written as a JSON string. */
function quotePath(path: string): string {
  const escaped = path.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return escaped === path ? path : `"${escaped}"`;
}

function unquotePath(text: string): string | undefined {
  try {
    return text.startsWith('"') ? (JSON.parse(text) as string) : text;
  } catch {
    return undefined;
  }
}

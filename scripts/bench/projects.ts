/** Lays the workloads out as projects on disk. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Subject, run } from './measure.ts';
import { type Migration, mixed, writeMigrations } from './workloads.ts';

export const FLINT = resolve('bin/flint.js');

const BRANCH_LENGTH = 10;

export function projectOf(scratch: string, migrations: readonly Migration[]): string {
  const folder = mkdtempSync(join(scratch, 'project-'));
  writeMigrations(join(folder, 'migrations'), migrations);
  return folder;
}

/** Writes the snapshot. */
export function migrated(folder: string): string {
  execFileSync(process.execPath, [FLINT, 'migrate'], { cwd: folder, stdio: 'ignore' });
  return folder;
}

export function configured(folder: string): string {
  writeFileSync(join(folder, 'flint.yaml'), "flink: '2.3'\nmigrations: migrations\nscripts: ['jobs/**/*.sql']\n");
  return folder;
}

/** A repository in which `main` has this many migrations, and `feature` ten more. */
export function branched(scratch: string, count: number): string {
  const migrations = mixed(count + BRANCH_LENGTH);
  const folder = projectOf(scratch, migrations.slice(0, count));
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'commit.gpgSign=false'];
  const git = (line: string): unknown => execFileSync('git', [...identity, ...line.split(' ')], { cwd: folder });
  ['init -q -b main', 'add .', 'commit -q --no-verify -m main', 'switch -q -c feature'].forEach(git);
  writeMigrations(join(folder, 'migrations'), migrations.slice(count));
  ['add .', 'commit -q --no-verify -m feature'].forEach(git);
  return folder;
}

/** With its objects packed, as a clone has them. */
export function packed(repository: string): string {
  execFileSync('git', ['gc', '--quiet'], { cwd: repository });
  return repository;
}

/** flint as it runs under another Node than the one that built it. */
export function flintWithoutBytecode(scratch: string): string {
  const copy = mkdtempSync(join(scratch, 'flint-'));
  const filter = (path: string): boolean => !path.endsWith('.bytecode');
  for (const folder of ['bin', 'dist']) cpSync(folder, join(copy, folder), { recursive: true, filter });
  return join(copy, 'bin/flint.js');
}

export async function countGitProcesses(subject: Subject, scratch: string): Promise<number> {
  const trace = join(scratch, 'git-trace');
  rmSync(trace, { force: true });
  await run(subject, { GIT_TRACE: trace });
  return readFileSync(trace, 'utf8').split('trace: built-in: ').length - 1;
}

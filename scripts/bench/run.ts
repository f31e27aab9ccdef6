/** `npm run bench [-- --rounds N] [--no-peers]`: prints the tables of docs/performance.md. Exits with 1 on a miss. */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Measurement, type Subject, measure } from './measure.ts';
import { installedPeers } from './peers.ts';
import {
  FLINT,
  branched,
  configured,
  countGitProcesses,
  flintWithoutBytecode,
  migrated,
  packed,
  projectOf,
} from './projects.ts';
import { type Workload, alteredTable, manyViews, mixed, widenedTable } from './workloads.ts';

interface Row extends Subject {
  /** The most times an empty Node that it may take. */
  readonly target?: number;
}

interface Growth {
  readonly label: string;
  readonly small: Subject;
  readonly large: Subject;
}

/** Ten times the input may take ten times as long, in this much memory. */
const GROWTH_TARGET = { times: 10, megabytes: 400 };

const DIFF = 'diff main feature';

const { values: options } = parseArgs({
  options: { rounds: { type: 'string', default: '11' }, 'no-peers': { type: 'boolean' } },
});
const scratch = mkdtempSync(join(tmpdir(), 'flint-bench-'));
const emptyNode: Row = { label: '`node -e 0`', cwd: scratch, command: [process.execPath, '-e', '0'] };

function flint(line: string, what: string, cwd: string, executable = FLINT): Subject {
  return {
    label: `\`flint ${line}\`, ${what}`,
    cwd,
    command: [process.execPath, executable, ...line.split(' ')],
  };
}

/** Each job is measured as built, and again as it runs under another Node. */
function flintRows(branches: string): Row[] {
  const plain = flintWithoutBytecode(scratch);
  const jobs: [line: string, what: string, cwd: string, target?: number][] = [
    ['lint', 'one file', projectOf(scratch, mixed(1)), 3],
    ['lint', 'one file and a flint.yaml', configured(projectOf(scratch, mixed(1)))],
    ['lint', '1,000 migrations', projectOf(scratch, mixed(1000)), 10],
    ['migrate --check', '1,000 migrations', migrated(projectOf(scratch, mixed(1000))), 10],
    [DIFF, '1,000 migrations', branches, 20],
    [DIFF, '1,000 migrations, packed', packed(branched(scratch, 1000)), 20],
  ];
  return jobs.flatMap(([line, what, cwd, target]) => [
    { ...flint(line, what, cwd), target },
    { ...flint(line, `${what}, without bytecode`, cwd, plain), target },
  ]);
}

async function peerRows(): Promise<Row[]> {
  const sizes = { 'one file': mixed(1), '1,000 migrations': mixed(1000) };
  return (await installedPeers(scratch)).flatMap(({ name, command, succeeded }) =>
    Object.entries(sizes).map(([what, migrations]) => ({
      label: `${name}, ${what}`,
      cwd: projectOf(scratch, migrations),
      command: command(migrations.map((migration) => join('migrations', migration.name))),
      mostRuns: migrations.length > 1 ? 1 : 3,
      succeeded,
    })),
  );
}

function growth(what: string, workload: Workload, count: number): Growth {
  const lint = (size: number): Subject => ({
    ...flint('lint', `${what} (${size})`, projectOf(scratch, workload(size))),
    mostRuns: 3,
  });
  return { label: `${what}, ${number(count)} and ${number(count * 10)}`, small: lint(count), large: lint(count * 10) };
}

function number(value: number | undefined, digits = 0): string {
  return value?.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? '';
}

function verdict(target: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return `${target}: ${isMet ? 'met' : 'missed'}`;
}

/** Markdown that is aligned for a terminal too: the first column to the left, the others to the right. */
function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width, column) => (column === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  const pad = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  return [head, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

async function main(): Promise<void> {
  const load = number(loadavg()[0], 1);
  const branches = branched(scratch, 1000);
  const rows = [emptyNode, ...flintRows(branches), ...(options['no-peers'] ? [] : await peerRows())];
  const growths = [
    growth('migrations', mixed, 1000),
    growth('changes to one table', alteredTable, 1000),
    growth('columns added to one table', widenedTable, 1000),
    growth('views on one table', manyViews, 100),
  ];
  const subjects = [...rows, ...growths.flatMap(({ small, large }) => [small, large])];
  const results = await measure(subjects, Number(options.rounds), scratch);
  const of = (subject: Subject): Measurement => results.get(subject) as Measurement;
  const ratio = (subject: Subject, base: Subject): number => of(subject).milliseconds / of(base).milliseconds;

  const speeds = rows.map((row) => [
    row.label,
    number(of(row).milliseconds),
    number(ratio(row, emptyNode), 1),
    number(of(row).megabytes),
    row.target ? verdict(`${row.target}`, ratio(row, emptyNode) <= row.target) : '',
  ]);
  const { times, megabytes } = GROWTH_TARGET;
  const slopes = growths.map(({ label, small, large }) => [
    label,
    `${number(of(small).milliseconds)} and ${number(of(large).milliseconds)}`,
    number(ratio(large, small), 1),
    number(of(large).megabytes),
    verdict(`${times}, ${megabytes} MB`, ratio(large, small) <= times && (of(large).megabytes ?? 0) < megabytes),
  ]);
  const few = await countGitProcesses(flint(DIFF, '10 migrations', branched(scratch, 10)), scratch);
  const many = await countGitProcesses(flint(DIFF, '1,000 migrations', branches), scratch);

  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${process.platform} ${process.arch}`;
  console.log(`${machine}, Node ${process.versions.node}; load ${load} at the start.\n`);
  console.log(`${table(['command', 'ms', 'times an empty Node', 'peak MB', 'target'], speeds)}\n`);
  console.log(`${table(['`flint lint` on', 'ms', 'growth', 'peak MB', 'target'], slopes)}\n`);
  console.log(
    `\`flint diff\` starts ${few} git processes for 10 migrations and ${many} for 1,000 (${verdict('the same', few === many)}).`,
  );
}

await main().finally(() => rmSync(scratch, { recursive: true, force: true }));

import { expect, test } from '@jest/globals';
import { loadProject } from '../project/project.ts';
import { mustRun, scratchFolder, writeFiles } from '../testing/scratch.ts';
import { sqlOf } from './schema.ts';
import { type LoadedState, loadState, splitRange } from './states.ts';

const CREATE = { 'migrations/V1__orders.sql': 'CREATE TABLE orders (id INT);' };
const RENAME = { 'migrations/V2__rename.sql': 'ALTER TABLE orders RENAME TO sales;' };

const tableOf = ({ schema }: LoadedState) => schema.objects().find(({ kind }) => kind === 'table');

function repository(files: Record<string, string>) {
  const cwd = scratchFolder(files);
  mustRun(cwd, 'flint migrate && git init -q && git add -A && git commit -qm first');
  return cwd;
}

test.each(['@1', 'snapshot', 'main', 'main:migrations'])('a table keeps its identity from %s on', async (spec) => {
  const cwd = repository(CREATE);
  writeFiles(cwd, RENAME);
  const project = await loadProject({ cwd });
  const [before, after] = [tableOf(await loadState(spec, project)), tableOf(await loadState(undefined, project))];
  expect([before?.name.at(-1), after?.name.at(-1)]).toEqual(['orders', 'sales']);
  expect(before?.id).toBe(after?.id);
});

test('a revision is read by its own config and init script', async () => {
  const cwd = repository({
    'flint.yaml': 'migrations: old\ninit: init.sql',
    'init.sql': 'CREATE DATABASE a; USE a;',
    'old/V1__orders.sql': 'CREATE TABLE orders (id INT);',
  });
  mustRun(cwd, 'git mv old new');
  writeFiles(cwd, { 'flint.yaml': 'migrations: new\ninit: init.sql', 'init.sql': 'CREATE DATABASE b; USE b;' });
  const project = await loadProject({ cwd });
  const then = await loadState('main', project);
  expect(tableOf(then)?.name[1]).toBe('a');
  expect(tableOf(await loadState(undefined, project, { after: then }))?.name[1]).toBe('b');
});

test('a revision from before the first migration is empty', async () => {
  const cwd = scratchFolder({ README: '' });
  mustRun(cwd, 'git init -q && git add -A && git commit -qm first');
  writeFiles(cwd, { ...CREATE, 'flint.yaml': 'migrations: migrations' });
  expect(sqlOf(await loadState('main', await loadProject({ cwd })))).toBe('');
});

test('a revision that has the project in another place says so, and can be read there', async () => {
  const root = scratchFolder({
    'old/migrations/V1__orders.sql': 'CREATE TABLE orders (id INT);',
    'old/flint.yaml': '',
  });
  mustRun(root, 'git init -q && git add -A && git commit -qm first && git mv old new');
  const project = await loadProject({ cwd: `${root}/new` });
  expect((await loadState('main', project)).notes).toEqual([
    '`main` has no folder `migrations`, and so counts as empty; if its migrations are elsewhere, write `main:PATH`',
  ]);
  const named = await loadState('main:old/migrations', project);
  expect([tableOf(named)?.name.at(-1), named.notes]).toEqual(['orders', []]);
});

test('going on from another state gives what a whole replay gives', async () => {
  const versions = [1, 2, 3, 4, 5, 6, 7];
  const files = versions.map((n) => [`migrations/V${n}__add.sql`, `CREATE TABLE t${n} (id INT);`]);
  const cwd = repository(Object.fromEntries(files));
  const project = await loadProject({ cwd });
  const after = await loadState('main', project);
  for (const n of versions.toReversed()) {
    writeFiles(cwd, { [`migrations/V${n}__add.sql`]: `CREATE TABLE u${n} (id INT); DROP TABLE t${n};` });
    const [whole, resumed] = [await loadState(undefined, project), await loadState(undefined, project, { after })];
    expect(sqlOf(resumed)).toBe(sqlOf(whole));
    expect(resumed.refusals).toHaveLength(whole.refusals.length);
  }
});

test('a range is split as git splits it, and a path is no range', async () => {
  const cwd = repository(CREATE);
  const fork = mustRun(cwd, 'git rev-parse HEAD').trim();
  mustRun(cwd, 'git branch v1.2 && git commit -q --allow-empty -m second');
  const project = await loadProject({ cwd });
  expect(splitRange('main..v1.2', project)).toEqual(['main', 'v1.2']);
  expect(splitRange('main...v1.2', project)).toEqual([fork, 'v1.2']);
  expect(splitRange('v1.2...', project)).toEqual([fork, undefined]);
  for (const path of ['..', '../gone', 'a/../b', 'a/..', 'main:../x'])
    expect(splitRange(path, project)).toBeUndefined();
});

test('the number of git processes does not grow with the history', () => {
  const processesFor = (count: number) => {
    const files = Array.from({ length: count }, (_, n) => [`migrations/V${n + 1}__d.sql`, `CREATE DATABASE d${n};`]);
    const cwd = repository(Object.fromEntries(files));
    mustRun(cwd, 'flint new more && git add -A');
    const commands = 'flint diff main; flint lint --since main; flint lint --staged';
    return mustRun(cwd, `export GIT_TRACE="$PWD/../trace"; (${commands}) > /dev/null; grep -c built-in "$GIT_TRACE"`);
  };
  expect(processesFor(40)).toBe(processesFor(2));
});

/** Bundles the command line for a quick start. src/cli/launch.ts runs what this writes. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type BuildOptions, type Plugin, build } from 'esbuild';

export const FOR_NODE = { bundle: true, platform: 'node', target: 'node20' } satisfies BuildOptions;

/** Large, and needed only for a syntax error or an old encoding. The other packages are bundled. */
const RARELY_LOADED = ['ohm-js', 'iconv-lite'];

/** Files of packages that do slow work at load, and what the bundle has in their place. */
const STAND_INS = [
  // chalk loads Node's whole network stack to guess at colour, and flint never asks for its guess.
  { filter: /chalk.source.vendor.supports-color/, contents: 'export default {};' },
  { filter: /yargs.lib.platform-shims.esm/, contents: readFileSync('scripts/bundle/yargs-platform.js', 'utf8') },
];

/** V8 compiles a function when it first runs, so the bytecode holds what these commands use. None writes a file. */
const WARM_UPS = {
  'fixtures/shop': ['lint --all', 'lint drafts', 'migrate --check', 'diff @1'],
  'scripts/bundle/everyday': ['lint', 'schema'],
};

const standIns: Plugin = {
  name: 'stand-ins',
  setup(bundler) {
    for (const { filter, contents } of STAND_INS) bundler.onLoad({ filter }, () => ({ contents }));
  },
};

export async function buildCommandLine(): Promise<void> {
  await build({ ...FOR_NODE, entryPoints: ['src/cli/launch.ts'], outfile: 'dist/launch.cjs' });
  writeFileSync('dist/cli.cjs', `(function (require, __filename, importModule) {\n${await bundle()}})`, 'latin1');
  for (const [folder, commands] of Object.entries(WARM_UPS)) {
    for (const command of commands) extendBytecode(folder, command.split(' '));
  }
}

/** One file, in which the modules behind an `import()` still run only when they are asked for. */
async function bundle(): Promise<string> {
  const { outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/main.ts'],
    external: RARELY_LOADED,
    plugins: [standIns],
    define: { 'import.meta.url': '__filename' },
    // V8 reads Unicode's tables for each such literal in the file, but for `new RegExp` only when that runs.
    supported: { 'regexp-unicode-property-escapes': false },
    // Names stay, for the stack traces of FLINT_DEBUG.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    write: false,
  });
  // Node reads Latin-1 without decoding it. esbuild leaves wider characters only in regular expressions.
  return (outputFiles[0]?.text ?? '')
    .replace(/[\u0100-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/\bimport\(/g, 'importModule(');
}

function extendBytecode(cwd: string, words: readonly string[]): void {
  const program = `
    const { BYTECODE, launch } = require(${JSON.stringify(resolve('dist/launch.cjs'))});
    const script = launch();
    process.on('exit', () => require('node:fs').writeFileSync(BYTECODE, script.createCachedData()));`;
  // V8 refuses bytecode that was made under other flags, and npm or a test runner may have set some.
  const env = { ...process.env, NODE_OPTIONS: '' };
  spawnSync(process.execPath, ['--eval', program, 'flint', ...words], { cwd, env, stdio: 'ignore' });
}

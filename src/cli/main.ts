import { FlintError } from '../base/errors.ts';
import { beforeLongRuns } from '../base/long-runs.ts';
import commands from './commands/index.generated.ts';
import { runProgram } from './program.ts';
import { openTerminal } from './terminal.ts';
import { tuneForLongRun } from './v8.ts';

const COULD_NOT_DO_THE_JOB = 2;

const terminal = openTerminal();

function report(error: unknown): number {
  if (error instanceof FlintError) {
    terminal.note(`error: ${error.message}${error.help ? `\nhelp: ${error.help}` : ''}`);
  } else if (error instanceof Error && 'syscall' in error && error.syscall === 'uv_cwd') {
    terminal.note('error: the working directory no longer exists');
  } else if (process.env.FLINT_DEBUG && error instanceof Error) {
    terminal.note(error.stack ?? error.message);
  } else {
    terminal.note(`error: flint failed unexpectedly: ${error instanceof Error ? error.message : String(error)}`);
    terminal.note('help: this is a bug in flint; run it with FLINT_DEBUG=1 for the details to report');
  }
  return COULD_NOT_DO_THE_JOB;
}

beforeLongRuns(tuneForLongRun);
// Left to itself, Node would take its heap apart and wait for the optimiser before it ends.
process.once('beforeExit', () => process.exit());
process.on('uncaughtException', (error) => process.exit(report(error)));

void runProgram(commands, process.argv.slice(2), terminal)
  .catch(report)
  .then((exitCode) => (process.exitCode = exitCode));

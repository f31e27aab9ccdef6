import { fstatSync, statSync, writeSync } from 'node:fs';
import { FlintError } from '../base/errors.ts';
import { escapeTerminalLines } from '../report/escape.ts';

export interface Stream {
  /** Writes the text as it is, and returns when all of it has been taken. */
  readonly write: (text: string) => void;
  readonly isTerminal: boolean;
  /** Follows the terminal, NO_COLOR and FORCE_COLOR. */
  readonly color: boolean;
}

export interface Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** A result, to stdout. A line end is added unless the text is empty or has one. */
  readonly print: (text: string) => void;
  /** Progress or a remark, to stderr, with control characters made visible. */
  readonly note: (text: string) => void;
}

export function openTerminal(): Terminal {
  const [stdout, stderr] = [openStream('stdout'), openStream('stderr')];
  return {
    stdout,
    stderr,
    print: (text) => stdout.write(asLines(text)),
    note: (text) => stderr.write(asLines(escapeTerminalLines(text))),
  };
}

function asLines(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

function openStream(name: 'stdout' | 'stderr'): Stream {
  const descriptor = name === 'stdout' ? 1 : 2;
  let isTerminal: boolean | undefined;
  let closed = false;
  return {
    get isTerminal() {
      return (isTerminal ??= mayBeTerminal(descriptor) && process[name].isTTY === true);
    },
    get color() {
      const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
      if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
      return !NO_COLOR && TERM !== 'dumb' && this.isTerminal;
    },
    write(text) {
      // Node's stream converts text for the Windows console; for files and pipes it only costs time to load.
      if (this.isTerminal) process[name].write(text);
      else if (!closed) closed = !writeAll(descriptor, Buffer.from(text));
    },
  };
}

/** Node loads its network stack to tell for sure. */
function mayBeTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice()) return false;
  return process.platform === 'win32' || stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
}

const PAUSE_MS = 5;

/** False if the reader has gone. The command still finishes, so that `flint migrate | head` is not cut short. */
function writeAll(descriptor: number, bytes: Buffer): boolean {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
      else if (descriptor === 2 || code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return false;
      else throw new FlintError(`cannot write the output: ${message}`);
    }
  }
  return true;
}

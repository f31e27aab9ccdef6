/** Offsets into a file's text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A decoded file, without its byte-order mark and with its line ends as saved. */
export interface SourceFile {
  /** As shown to users: relative to the working directory, with forward slashes. */
  readonly path: string;
  readonly text: string;
}

export interface Location extends Span {
  readonly source: SourceFile;
}

/** Both count from 1; a column counts UTF-16 code units, as editors and SARIF do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A second place that explains a finding, such as where the object was created. */
export interface Related {
  readonly location: Location;
  readonly message: string;
}

export interface TextEdit extends Span {
  readonly text: string;
}

/** Edits that are safe to apply unread. */
export interface Fix {
  readonly description: string;
  readonly edits: readonly TextEdit[];
}

export function locate(source: SourceFile, { start, end }: Span): Location {
  return { source, start, end };
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

function lineStarts(source: SourceFile): number[] {
  let starts = lineStartsByFile.get(source);
  if (!starts) {
    starts = [0];
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(source.text);) starts.push(lineEnd.lastIndex);
    lineStartsByFile.set(source, starts);
  }
  return starts;
}

export function positionAt(source: SourceFile, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

/** The lines of source under a finding, with carets below the place. */
import type { ChalkInstance } from 'chalk';
import { type Location, type SourceFile, type Span, positionAt } from '../base/source.ts';
import { displayWidth } from '../base/width.ts';
import { escapeTerminal } from './escape.ts';
import { maskedSlice } from './source-secrets.ts';

/** A longer line is cut to this many characters around the place. */
const WINDOW = 140;
const LEAD = 50;
/** Of a span with more lines than this, only the first and the last ones are shown. */
const MOST_LINES = 5;
const TAB = '    ';
const CUT = '...';

export interface Excerpt {
  /** The width of the line numbers. */
  readonly margin: number;
  readonly lines: readonly string[];
}

interface Row {
  readonly number?: number | 'gap';
  readonly text: string;
}

/** A line as it is shown, and the columns in which the marked part starts and ends. */
interface ShownLine {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

export function excerptOf(location: Location, label: string, paint: ChalkInstance, mark: ChalkInstance): Excerpt {
  const { source } = location;
  const span = withoutLastLineEnds(location);
  const first = positionAt(source, span.start).line;
  const last = positionAt(source, span.end).line;
  const caption = label && ` ${escapeTerminal(label)}`;
  const rows = first === last ? underline(source, span, caption, mark) : bracket(source, span, caption, mark);
  const margin = String(last).length;
  const gutter = ({ number }: Row): string =>
    number === 'gap' ? CUT.padEnd(margin + 3) : ` ${String(number ?? '').padStart(margin)} |`;
  return {
    margin,
    lines: rows.toSpliced(0, 0, { text: '' }).map((row) => `${paint.blue(gutter(row))} ${row.text}`.trimEnd()),
  };
}

function underline(source: SourceFile, span: Span, caption: string, mark: ChalkInstance): Row[] {
  const { text, from, to } = showLine(source, span);
  return [
    { number: positionAt(source, span.start).line, text },
    { text: ' '.repeat(from) + mark('^'.repeat(Math.max(1, to - from)) + caption) },
  ];
}

function bracket(source: SourceFile, span: Span, caption: string, mark: ChalkInstance): Row[] {
  const [first, last] = [positionAt(source, span.start).line, positionAt(source, span.end).line];
  const opening = showLine(source, { start: span.start, end: span.start });
  const closing = showLine(source, { start: span.end, end: span.end });
  const rows: Row[] =
    opening.text.slice(0, opening.from).trim() === ''
      ? [{ number: first, text: `${mark('/')} ${opening.text}` }]
      : [{ number: first, text: `  ${opening.text}` }, { text: mark(` ${'_'.repeat(opening.from + 1)}^`) }];

  const isCut = last - first >= MOST_LINES;
  let start = span.start;
  for (let number = first + 1; number < (isCut ? first + MOST_LINES - 2 : last); number++) {
    start = nextLineStart(source.text, start);
    rows.push({ number, text: `${mark('|')} ${showLine(source, { start, end: start }).text}` });
  }
  if (isCut) rows.push({ number: 'gap', text: mark('|') });
  rows.push({ number: last, text: `${mark('|')} ${closing.text}` });
  rows.push({ text: mark(`|${'_'.repeat(closing.to)}^${caption}`) });
  return rows;
}

/** Never reads the whole line: a generated file may be one line of megabytes. */
function showLine(source: SourceFile, span: Span): ShownLine {
  const { text } = source;
  const lineStart = span.start - positionAt(source, span.start).column + 1;
  const fits = endOfLine(text, lineStart, WINDOW + 1) - lineStart <= WINDOW;
  const start = fits ? lineStart : wholeCharacter(text, Math.max(lineStart, span.start - LEAD));
  const end = wholeCharacter(text, endOfLine(text, start, WINDOW));
  const upTo = (offset: number): string =>
    (start > lineStart ? CUT : '') +
    escapeTerminal(maskedSlice(source, start, Math.min(offset, end)).replaceAll('\t', TAB));
  return {
    text: upTo(end) + (endOfLine(text, end, 1) > end ? CUT : ''),
    from: displayWidth(upTo(span.start)),
    to: displayWidth(upTo(span.end)),
  };
}

function endOfLine(text: string, start: number, most: number): number {
  const ahead = text.slice(start, start + most);
  const end = ahead.search(/[\r\n]/);
  return start + (end < 0 ? ahead.length : end);
}

function nextLineStart(text: string, offset: number): number {
  const lineEnd = /\r\n?|\n/g;
  lineEnd.lastIndex = offset;
  return lineEnd.test(text) ? lineEnd.lastIndex : text.length;
}

/** Moves an offset out of the middle of a surrogate pair. */
function wholeCharacter(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
}

function withoutLastLineEnds({ source, start, end }: Location): Span {
  let last = Math.min(end, source.text.length);
  while (last > start && /[\r\n]/.test(source.text.charAt(last - 1))) last--;
  return { start, end: Math.max(start, last) };
}

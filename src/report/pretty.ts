import type { ChalkInstance } from 'chalk';
import { type Location, positionAt } from '../base/source.ts';
import { countOf, listOf } from '../base/words.ts';
import type { Diagnostic } from '../lint/diagnostic.ts';
import { painter } from './color.ts';
import { escapeTerminal, escapeTerminalLines } from './escape.ts';
import { excerptOf } from './excerpt.ts';
import { type Folded, describeFollowers, fold } from './folding.ts';
import type { ReportOptions } from './options.ts';

export function formatPretty(diagnostics: readonly Diagnostic[], options: ReportOptions): string {
  const paint = painter(options.color);
  const shown = fold(diagnostics);
  const blocks = shown.map((folded) => formatFinding(folded, paint));
  if (options.summary !== false) blocks.push(closingLine(diagnostics, shown, options, paint));
  return blocks.map((block) => `${block}\n`).join('\n');
}

function formatFinding({ diagnostic, followers }: Folded, paint: ChalkInstance): string {
  const { rule, severity, message, location, label = '', related = [], help } = diagnostic;
  const mark = severity === 'error' ? paint.bold.red : paint.bold.yellow;
  const isWholeFile = location.end === 0;
  const { margin, lines } = isWholeFile ? { margin: 1, lines: [] } : excerptOf(location, label, paint, mark);
  const indent = ' '.repeat(margin + 1);
  const pointAt = (place: Location): string => `${indent}${paint.blue('-->')} ${escapeTerminal(describePlace(place))}`;
  const remark = (kind: string, text: string): string =>
    `${paint.bold.cyan(kind)}: ${escapeTerminalLines(text).replace(/\n(?=.)/g, '\n      ')}`;

  const title = `${mark(`${severity}[${escapeTerminal(rule)}]`)}: ${paint.bold(escapeTerminal(message))}`;
  const block = [title, pointAt(location), ...lines];
  if (related.length > 0) block.push(`${indent} ${paint.blue('|')}`);
  for (const other of related) block.push(`${pointAt(other.location)}  ${escapeTerminal(other.message)}`);
  if (help) block.push(remark('help', help));
  if (followers > 0) block.push(remark('note', describeFollowers(followers)));
  return block.join('\n');
}

/** `path:line:column`, which terminals and editors turn into a link. */
function describePlace({ source, start }: Location): string {
  const { line, column } = positionAt(source, start);
  return `${source.path}:${line}:${column}`;
}

function closingLine(
  all: readonly Diagnostic[],
  shown: readonly Folded[],
  { files }: ReportOptions,
  paint: ChalkInstance,
): string {
  const checked = files ? `checked ${countOf(files.length, 'file')}: ` : '';
  if (all.length === 0) return checked + paint.green('no findings');

  const counts = (['error', 'warning'] as const).flatMap((severity) => {
    const count = shown.filter(({ diagnostic }) => diagnostic.severity === severity).length;
    return count > 0 ? paint.bold(countOf(count, severity)) : [];
  });
  const folded = all.length - shown.length;
  const fixable = all.filter(({ fix }) => fix).length;
  return [
    checked + listOf(counts),
    ...(folded > 0 ? [`${folded} more folded away (--format json lists all)`] : []),
    ...(fixable > 0 ? [`\`flint lint --fix\` can fix ${fixable}`] : []),
  ].join('; ');
}

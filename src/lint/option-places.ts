import type { SourceFile, Span } from '../base/source.ts';
import { qualify } from '../catalog/names.ts';
import type { View } from '../catalog/objects.ts';
import { lookUp } from '../catalog/state.ts';
import type { Step } from '../replay/index.ts';
import type { Problem } from '../storage/index.ts';
import { walk } from '../syntax/index.ts';
import type { Hint, Option, Statement } from '../syntax/tree/index.ts';
import type { FileContext } from './rule.ts';

/** The options that a statement writes, without those in hints. */
export function optionsIn(statement: Statement | undefined): readonly Option[] {
  if (!statement) return [];
  if ('options' in statement) return statement.options;
  if ('action' in statement && typeof statement.action === 'object' && 'options' in statement.action) {
    return statement.action.options;
  }
  return statement.kind === 'set' && statement.option ? [statement.option] : [];
}

/** The options of the hints in a part of a file. */
export function hintOptionsIn(tree: Span, { text }: SourceFile): Option[] {
  const options: Option[] = [];
  if (!text.slice(tree.start, tree.end).includes('/*+')) return options;
  walk(tree, (node) => {
    if ('hints' in node) options.push(...(node.hints as readonly Hint[]).flatMap((hint) => hint.options));
  });
  return options;
}

/** The option or column at fault if the statement writes it, or else the change as a whole. */
export function placeOf({ key, column }: Problem, { statement, changes, span }: Step): Span {
  const action = statement?.kind === 'alter-table' ? statement.action : statement;
  const elements = action && 'elements' in action ? action.elements : [];
  const definition = elements.find((element) => element.kind === 'metadata' && element.name.parts[0]?.text === column);
  const option = optionsIn(statement).findLast((written) => written.key.value === key);
  return option?.key ?? definition ?? changes.at(-1)?.span ?? span;
}

/** Whether `Completions` has anything to note of a step. */
export function mayComplete({ statement, source }: Step): boolean {
  if (!statement) return false;
  return (statement.kind === 'create-table' && !!statement.like) || hintOptionsIn(statement, source).length > 0;
}

/** What completes a table whose own options are not enough: hints in the file or a job, and tables that are LIKE it. */
export class Completions {
  private readonly hinted = new Set<string>();
  private readonly templates = new Set<string>();

  constructor(private readonly context: Pick<FileContext, 'source' | 'jobs'>) {}

  note({ statement, before }: Step): void {
    if (statement) this.noteHints(statement, this.context.source);
    if (statement?.kind !== 'create-table' || !statement.like) return;
    const parts = statement.like.source.parts.map(({ text }) => text);
    const template = lookUp(before, 'relation', qualify(parts, before.session));
    if (template) this.templates.add(template.id);
  }

  noteView({ query }: View): void {
    this.noteHints(query.tree, query.source);
  }

  excuses(tableId: string, { missing, key, only }: Problem): boolean {
    const isTemplate = this.templates.has(tableId) && !only;
    if (isTemplate || [...(missing ?? []), key].some((name) => name !== undefined && this.hinted.has(name)))
      return true;
    const hintsIn = ({ text }: SourceFile): string[] => text.match(/\/\*\+[^]*?\*\//g) ?? [];
    const jobHints = missing && !only ? this.context.jobs.flatMap(hintsIn) : [];
    return jobHints.some((hint) => missing?.some((name) => hint.includes(`'${name}'`)));
  }

  private noteHints(tree: Span, source: SourceFile): void {
    for (const { key } of hintOptionsIn(tree, source)) this.hinted.add(key.value);
  }
}

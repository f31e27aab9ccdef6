import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import { code, countOf } from '../../base/words.ts';
import { keepsViewsVerbatim } from '../../catalog/catalog-types.ts';
import { UNKNOWN } from '../../catalog/data-types.ts';
import { ownName } from '../../catalog/names.ts';
import type { PhysicalColumn, View } from '../../catalog/objects.ts';
import { catalogOf } from '../../catalog/schema.ts';
import type { QueryAnalysis } from '../../query/analysis.ts';
import { analyzeViewQuery } from '../../query/index.ts';
import type { AlterView, CreateView, Identifier, Query } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { createObject, findToAlter, fullName, refuseTaken, renameObject } from '../targets.ts';

export function createView(draft: Draft, statement: CreateView): void {
  const name = fullName(draft, statement.name, 'relation');
  const { columns, incomplete, namesColumns, query } = defineView(draft, statement.query, statement.columns);
  const catalog = catalogOf(name, draft.state.schema);
  const { id, declaredAt } = draft.declare(ownName(name), statement.name);
  const view: View = {
    kind: 'view',
    id,
    declaredAt,
    name,
    temporary: statement.temporary,
    comment: statement.comment?.value,
    columns,
    incomplete,
    namesColumns,
    query: !statement.temporary && catalog && keepsViewsVerbatim(catalog) ? { ...query, verbatim: true } : query,
  };
  const existing =
    statement.orReplace && !statement.temporary && !statement.ifNotExists && draft.state.schema.get('relation', name);
  if (existing && existing.kind === 'view') {
    refuseTaken(
      existing,
      statement.name,
      'Flink ignores OR REPLACE: write ALTER VIEW … AS to give a view another query',
    );
  }
  createObject(draft, view, statement);
}

export function alterView(draft: Draft, statement: AlterView): void {
  const { action } = statement;
  const name = fullName(draft, statement.name, 'relation');
  const before = findToAlter(draft, 'view', name, statement);
  if (action.kind === 'rename') return renameObject(draft, 'view', name, before, action.to);

  const definition = defineView(draft, action.query, undefined);
  if (before) draft.alter(before, { ...before, ...definition }, statement.name);
}

function defineView(
  draft: Draft,
  tree: Query,
  names: readonly Identifier[] | undefined,
): Pick<View, 'columns' | 'incomplete' | 'namesColumns' | 'query'> {
  const { analysis, stored } = draft.analyze(tree, analyzeViewQuery(tree, draft.state, names !== undefined));
  if (names) checkColumnList(names, analysis);

  const column = (name: string, span: Span, type: PhysicalColumn['type']): PhysicalColumn => {
    const { id, declaredAt } = draft.declare(name, span);
    return { kind: 'physical', id, declaredAt, name, type };
  };
  const columns = names
    ? names.map((name, index) =>
        column(name.text, name, (analysis.incomplete ? undefined : analysis.columns[index]?.type) ?? UNKNOWN),
      )
    : analysis.columns.map(({ name, span, type }) => column(name, span, type));
  return { columns, incomplete: analysis.incomplete && !names, namesColumns: names !== undefined, query: stored };
}

function checkColumnList(names: readonly Identifier[], { columns, incomplete }: QueryAnalysis): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.text)) refuse('duplicate-column', name, `the view names the column ${code(name.text)} twice`);
    seen.add(name.text);
  }
  const [first, last] = [names[0], names.at(-1)];
  if (incomplete || names.length === columns.length || !first || !last) return;
  const message = `the view names ${countOf(names.length, 'column')}, and its query returns ${columns.length}`;
  refuse('invalid-query', { start: first.start, end: last.end }, message);
}

import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import { code, didYouMean, listOf } from '../../base/words.ts';
import { columnNamed } from '../../catalog/columns.ts';
import { UNKNOWN } from '../../catalog/data-types.ts';
import { type ObjectName, displayName, objectKey } from '../../catalog/names.ts';
import type { Bindings, Column, PhysicalColumn, StoredExpression, TableShape } from '../../catalog/objects.ts';
import { resolveType } from '../../query/expressions/index.ts';
import type {
  ColumnDefinition,
  Expression,
  Identifier,
  Name,
  PhysicalColumnDefinition,
} from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';

const NO_BINDINGS: Bindings = { objects: new Map(), stars: new Map() };

/** A computed column comes without its type, which `settle` derives once all the columns are known. */
export function defineColumn(draft: Draft, definition: ColumnDefinition, inKey = false): Column {
  if (definition.kind === 'physical') return definePhysicalColumn(draft, definition, inKey);
  const name = simpleName(definition.name).text;
  const { id, declaredAt } = draft.declare(name, definition.name);
  const comment = definition.comment?.value;
  if (definition.kind === 'computed') {
    const expression = unsettled(draft, definition.expression);
    return { kind: 'computed', id, declaredAt, name, type: UNKNOWN, comment, expression };
  }
  const { from, virtual } = definition;
  const type = resolveType(definition.type, draft.version, draft.state.session.settings);
  return { kind: 'metadata', id, declaredAt, name, type, comment, from: from?.value, virtual };
}

export function definePhysicalColumn(
  draft: Draft,
  definition: PhysicalColumnDefinition,
  inKey = false,
): PhysicalColumn {
  const name = simpleName(definition.name).text;
  const { id, declaredAt } = draft.declare(name, definition.name);
  const { environment, session } = draft.state;
  const type = resolveType(definition.type, environment.version, session.settings, inKey ? false : undefined);
  return { kind: 'physical', id, declaredAt, name, type, comment: definition.comment?.value };
}

export function unsettled(draft: Draft, tree: Expression): StoredExpression {
  return { tree, source: draft.origin.source, bindings: NO_BINDINGS, columns: [] };
}

export function isUnsettled({ bindings }: StoredExpression): boolean {
  return bindings === NO_BINDINGS;
}

/** CREATE takes the first part of a dotted column name and drops the others. */
export function simpleName(name: Name): Identifier {
  return name.parts[0] ?? { text: '', quoted: false, start: name.start, end: name.end };
}

export function topLevelName(name: Name): Identifier {
  if (name.parts.length > 1) {
    refuse('unsupported', name, 'ALTER cannot reach a field inside a ROW', {
      help: `MODIFY ${code(simpleName(name).text)} with its whole new type`,
    });
  }
  return simpleName(name);
}

export function checkDistinctNames(draft: Draft, definitions: readonly ColumnDefinition[]): void {
  if (definitions.length < 2) return;
  const seen = new Map<string, Identifier>();
  for (const definition of definitions) {
    const name = simpleName(definition.name);
    const first = seen.get(name.text);
    if (first) {
      const related = [{ location: draft.locate(first), message: 'it is first named here' }];
      refuse('duplicate-column', name, `column ${code(name.text)} is named twice`, { related });
    }
    seen.set(name.text, name);
  }
}

/** The column of this name. There is none only where the table may have columns that flint does not know. */
export function requireColumn(
  shape: Pick<TableShape, 'columns' | 'incomplete'>,
  name: Identifier,
  table?: ObjectName,
): Column | undefined {
  const column = columnNamed(shape.columns, name.text);
  if (column || mayHave(shape, name.text)) return column;
  refuse('unknown-column', name, `${table ? code(displayName(table)) : 'the table'} has no column ${code(name.text)}`, {
    help: suggestColumn(shape, name.text),
    about: table && [objectKey('relation', table)],
  });
}

/** Whether a name that no listed column has could still be right. */
export function mayHave(shape: Pick<TableShape, 'columns' | 'incomplete'>, name: string): boolean {
  return (
    Boolean(shape.incomplete) || hasPlaceholder(name) || shape.columns.some((column) => hasPlaceholder(column.name))
  );
}

export function suggestColumn({ columns }: Pick<TableShape, 'columns'>, name: string): string | undefined {
  const names = columns.map((column) => column.name);
  return (
    didYouMean(name, names) ?? (names.length > 0 ? `its columns are ${listOf(names.map(code), 'and', 10)}` : undefined)
  );
}

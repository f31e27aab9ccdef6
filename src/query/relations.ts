import { refuse } from '../base/refusal.ts';
import { type Span, locate } from '../base/source.ts';
import { code } from '../base/words.ts';
import { typeInQueries } from '../catalog/columns.ts';
import { explainAbsence, refuseMissing } from '../catalog/missing.ts';
import { type ObjectName, displayName, ownName } from '../catalog/names.ts';
import { type MaterializedTable, type Relation, type Table, type View, keyOf } from '../catalog/objects.ts';
import { type State, faultOf, isAssumed, isBatch, lookUp } from '../catalog/state.ts';
import type { Hint, Name } from '../syntax/tree/index.ts';
import type { Context } from './context.ts';
import { functionsOf } from './functions.ts';
import { checkHints } from './hints.ts';
import { Row } from './row.ts';
import type { Scope, Source } from './scope.ts';
import { misprintIn } from './stored-text.ts';

type TableNode = Span & { readonly name: Name; readonly hints?: readonly Hint[] };

/** A common table of WITH, or else a table or view of the catalog. */
export function readTable(node: TableNode, scope: Scope): Source {
  const { name: written, hints } = node;
  const { context } = scope;
  const alias = written.parts.at(-1)?.text ?? '';
  for (let level = written.parts.length === 1 ? scope : undefined; level; level = level.parent) {
    const common = level.commonTables?.get(alias);
    common?.plan?.();
    if (common) return { node, alias, row: common.row, table: undefined, nullable: false, used: false };
  }

  if (hints) checkHints(hints, context);
  const { name, relation } = findRelation(written, context);
  const need = context.bind(written, 'relation', name);
  if (relation) context.pins.inputs.set(keyOf(relation), relation.columns);
  if (relation?.kind === 'view') context.whenPlanned(() => checkView(relation, node, context.state));
  else if (relation) checkFunctions(relation, written, context);
  return {
    node,
    alias,
    row: relation ? shapeOf(relation, context.state).row : Row.UNKNOWN,
    table: { name, relation, need },
    nullable: false,
    used: false,
  };
}

/** There is no relation where one is only assumed to exist. */
export function findRelation(written: Name, context: Context): { name: ObjectName; relation?: Relation } {
  if (written.parts.length > 3) {
    refuse('invalid-name', written, 'the name of a table has at most three parts: catalog, database and table');
  }
  const { state } = context;
  const name = context.fullName(written);
  const relation = lookUp(state, 'relation', name);
  if (!relation && !isAssumed(state, 'relation', name)) refuseMissing(state, 'relation', name, written);
  return { name, relation };
}

function checkView(view: View, { name: span, hints = [] }: TableNode, state: State): void {
  const shown = code(displayName(view.name));
  const key = keyOf(view);
  const misprint = misprintIn(view.query.bindings, state.environment.version);
  const fault = faultOf(state, key) ?? (misprint && { refusal: misprint, source: view.query.source });
  if (fault) {
    const { refusal, source } = fault;
    const cause =
      refusal.rule === 'unreadable-view' ? refusal.message.replace(/^view .*? cannot be read: /s, '') : refusal.message;
    refuse('unreadable-view', span, `view ${shown} cannot be read: ${cause}`, {
      related: [{ location: locate(source, refusal.span), message: `${code(ownName(view.name))} fails here` }],
      help: 'mend it with ALTER VIEW … AS',
      about: [key],
    });
  }
  const [hint] = hints;
  if (hint?.name.text.toUpperCase() === 'OPTIONS') {
    refuse('invalid-query', hint, `${shown} is a view, and only a table takes the hint OPTIONS`, {
      help: "put the hint on the table in the view's query",
    });
  }
}

/** Flink resolves a table's expressions each time that it reads the table. */
function checkFunctions(table: Table | MaterializedTable, span: Span, context: Context): void {
  const { state } = context;
  for (const name of shapeOf(table, state).functions) {
    context.need('function', name);
    if (lookUp(state, 'function', name) || isAssumed(state, 'function', name)) continue;
    const { message, help, related, about } = explainAbsence(state, 'function', name);
    refuse('unknown-function', span, `${code(displayName(table.name))} calls a function that is gone: ${message}`, {
      help,
      related,
      about,
    });
  }
}

interface Shape {
  readonly row: Row;
  readonly functions: readonly ObjectName[];
}

const SHAPES = { batch: new WeakMap<Relation, Shape>(), streaming: new WeakMap<Relation, Shape>() };

function shapeOf(relation: Relation, { session }: State): Shape {
  const batch = isBatch(session);
  const shapes = batch ? SHAPES.batch : SHAPES.streaming;
  let shape = shapes.get(relation);
  if (!shape) {
    const columns = relation.columns.map((column) => {
      const { name } = column;
      const type = typeInQueries(column, relation);
      // In a stream, a time attribute counts milliseconds, however it was declared.
      const isRounded = !batch && 'timeAttribute' in type && type.precision !== 3;
      const origin = { relation: relation.name, column: name };
      const origins = [origin];
      return { name, type: isRounded ? { ...type, precision: 3 } : type, origins };
    });
    const functions = relation.kind === 'view' ? [] : functionsOf(relation);
    shapes.set(relation, (shape = { row: new Row(columns, relation.incomplete), functions }));
  }
  return shape;
}

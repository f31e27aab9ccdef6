import type { Refusal } from '../base/refusal.ts';
import { nonPhysicalColumns } from '../catalog/columns.ts';
import { explainAbsence, refuseMissing } from '../catalog/missing.ts';
import { type ObjectName, ownName } from '../catalog/names.ts';
import type { StoredExpression, TableShape } from '../catalog/objects.ts';
import { Schema } from '../catalog/schema.ts';
import { type State, isAssumed, lookUp } from '../catalog/state.ts';
import type { Name } from '../syntax/tree/index.ts';
import { type Context, textsOf } from './context.ts';

/** Whether a temporary system function, or a catalog's, has this name. The query then depends on it. */
export function findFunction(written: Name, kind: 'system' | 'catalog', context: Context): boolean {
  const { state, rereading } = context;
  if (kind === 'system') {
    if (state.session.temporary === Schema.EMPTY) return false;
    const name = textsOf(written.parts);
    const found = name.length === 1 && lookUp(state, 'function', name) !== undefined;
    if (found) context.need('function', name);
    return found;
  }

  const name = context.fullName(written);
  if (lookUp(state, 'function', name) || isAssumed(state, 'function', name)) {
    context.bind(written, 'function', name);
    return true;
  }
  // A stored query names it in full, so no jar or module can stand in for it.
  if (rereading?.query.bindings.objects.has(written))
    refuseMissing(state, 'function', name, written, 'unknown-function');
  context.missingFunctions.set(written.start, name);
  return false;
}

/** Adds to a doubt about a function what the files did with one of that name. */
export function explainDoubt(doubt: Refusal, { missingFunctions, state }: Context): Refusal {
  const name = missingFunctions.get(doubt.span.start);
  if (!name) return doubt;
  const { message, related, about } = explainAbsence(state, 'function', name);
  return related ? { ...doubt, message, related, about, help: undefined } : { ...doubt, about };
}

export function functionNames({ schema, session }: State): string[] {
  return [...schema.objects(), ...session.temporary.objects()].flatMap((object) =>
    object.kind === 'function' ? ownName(object.name) : [],
  );
}

/** The catalog functions that a table's computed columns and watermark call. */
export function functionsOf({ columns, watermark }: TableShape): ObjectName[] {
  const names: ObjectName[] = [];
  const note = ({ bindings }: StoredExpression): void => bindings.objects.forEach((name) => names.push(name));
  for (const column of nonPhysicalColumns(columns)) if (column.kind === 'computed') note(column.expression);
  if (watermark) note(watermark.expression);
  return names;
}

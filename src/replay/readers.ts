/** Flink never checks the views on what it changes. This does, and keeps each view's fault in the schema. */
import { attempt } from '../base/refusal.ts';
import { code } from '../base/words.ts';
import { type ObjectKey, displayName } from '../catalog/names.ts';
import { type Column, type SchemaObject, type View, keyOf } from '../catalog/objects.ts';
import type { Fault, Reader, Schema } from '../catalog/schema.ts';
import type { State } from '../catalog/state.ts';
import { misprintIn, recheckQuery } from '../query/index.ts';
import { type Draft, withSchema } from './draft.ts';
import type { Break } from './step.ts';

/** What a name stands for has changed: wholly, or from one shape of a table to another. */
export interface Shift {
  readonly key: ObjectKey;
  /** A view has been given another query. */
  readonly redefined?: boolean;
  /** The names of the columns that differ, where only the table's shape has changed. */
  readonly reshaped?: ReadonlySet<string>;
}

/** Those of a statement's shifts that can matter to a reader. Most statements have none. */
export function shiftsOf({ changes, unseenShifts, state }: Draft): Shift[] {
  const shifts: Shift[] = unseenShifts.map((key) => ({ key }));
  for (const change of changes) {
    if (change.kind === 'alter') {
      const shift = shiftOfAlter(change.before, change.after, state);
      if (shift) shifts.push(shift);
    } else if (change.kind === 'create' || change.kind === 'drop') {
      const key = keyOf(change.object);
      if (readersOf(state, key).length > 0) shifts.push({ key });
    } else if (change.kind === 'rename') {
      shifts.push({ key: keyOf(change.before) }, { key: keyOf(change.after) });
    }
  }
  return shifts;
}

function shiftOfAlter(before: SchemaObject, after: SchemaObject, state: State): Shift | undefined {
  const key = keyOf(after);
  if (before.kind !== 'table' || after.kind !== 'table') return { key, redefined: after.kind === 'view' };
  if (before.columns === after.columns && before.watermark === after.watermark) return undefined;
  const readers = readersOf(state, key);
  if (readers.length === 0) return undefined;

  const reshaped = changedColumns(before.columns, after.columns);
  if (before.watermark !== after.watermark) {
    for (const { watermark } of [before, after]) if (watermark) reshaped.add(watermark.column);
  }
  return readers.some((reader) => isTouched(reader, key, reshaped)) ? { key, reshaped } : undefined;
}

function changedColumns(before: readonly Column[], after: readonly Column[]): Set<string> {
  // A wide table keeps most of its columns, at both ends.
  let head = 0;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (head < oldEnd && head < newEnd && before[head] === after[head]) head++;
  for (; head < oldEnd && head < newEnd && before[oldEnd - 1] === after[newEnd - 1]; newEnd--) oldEnd--;

  const onOneSide = new Set(before.slice(head, oldEnd));
  for (const column of after.slice(head, newEnd)) if (!onOneSide.delete(column)) onOneSide.add(column);
  const names = new Set<string>();
  onOneSide.forEach((column) => names.add(column.name));
  return names;
}

const NO_BREAKS: readonly Break[] = [];

/** Checks the readers of what shifted, then the readers of each view that broke or mended, and no others. */
export function recheckReaders(start: State, shifts: readonly Shift[]): { state: State; breaks: readonly Break[] } {
  if (shifts.length === 0) return { state: start, breaks: NO_BREAKS };
  let state = start;
  const breaks = new Map<Reader, Break>();
  const faultyAtStart = (reader: Reader): boolean => Boolean(homeOf(start, reader).faultOf(keyOf(reader)));
  const record = (reader: Reader, fault: Fault | undefined): boolean => {
    const wasFaulty = Boolean(homeOf(state, reader).faultOf(keyOf(reader)));
    if (!fault && !wasFaulty) return false;
    state = withSchema(state, reader.temporary, homeOf(state, reader).withFault(keyOf(reader), fault));
    if (!fault) breaks.delete(reader);
    else if (!faultyAtStart(reader) && !breaks.has(reader)) breaks.set(reader, { reader, fault });
    return wasFaulty !== Boolean(fault);
  };

  const queue = [...shifts];
  for (const { key, redefined } of shifts) {
    const view = state.session.temporary.at(key) ?? state.schema.at(key);
    if (view?.kind !== 'view') continue;
    const misprint = redefined && misprintIn(view.query.bindings, state.environment.version);
    if (misprint) record(view, { refusal: misprint, source: view.query.source });
    else if (readersOf(state, key).length > 0 && readsItself(state, view)) record(view, cycleFault(view));
  }
  for (const { key, reshaped } of queue) {
    for (const reader of readersOf(state, key)) {
      if (reshaped && !isTouched(reader, key, reshaped)) continue;
      const { refusal } = attempt(() => recheckQuery(reader, state));
      const flipped = record(reader, refusal && { refusal, source: reader.query.source });
      // A materialized table whose query is broken can still be read.
      if (flipped && reader.kind === 'view') queue.push({ key: keyOf(reader) });
    }
  }
  return { state, breaks: [...breaks.values()] };
}

function homeOf(state: State, reader: Reader): Schema {
  return reader.temporary ? state.session.temporary : state.schema;
}

function readersOf({ schema, session }: State, key: ObjectKey): readonly Reader[] {
  const temporary = session.temporary.readersAt(key);
  return temporary.length > 0 ? schema.readersAt(key).concat(temporary) : schema.readersAt(key);
}

function isTouched(reader: Reader, key: ObjectKey, changed: ReadonlySet<string>): boolean {
  const dependency = reader.query.dependencies.get(key);
  if (!dependency || dependency.wholeRow) return true;
  for (const column of changed) if (dependency.columns.has(column)) return true;
  return false;
}

function readsItself(state: State, view: View): boolean {
  const reached = new Set(view.query.dependencies.keys());
  for (const key of reached) {
    const object = state.session.temporary.at(key) ?? state.schema.at(key);
    if (object?.kind === 'view') for (const next of object.query.dependencies.keys()) reached.add(next);
  }
  return reached.has(keyOf(view));
}

function cycleFault({ name, query }: View): Fault {
  const message = `view ${code(displayName(name))} reads itself`;
  return { source: query.source, refusal: { rule: 'unreadable-view', span: query.tree, message } };
}

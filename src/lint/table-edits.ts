/**
 * What a whole file does to the tables that were there before it. Stored rows meet only the result, so a change that
 * the file takes back is none, and dropping a definition and creating it again is an edit like any other.
 */
import type { Span } from '../base/source.ts';
import { type Change, subjectOf } from '../catalog/changes.ts';
import { columnNamed } from '../catalog/columns.ts';
import { type Column, type Table, keyOf } from '../catalog/objects.ts';
import type { Step } from '../replay/index.ts';
import { type Storage, limitsOf, sameRows, storageOf } from '../storage/index.ts';
import { isOlder } from './older-objects.ts';

export interface TableEdit extends Storage {
  readonly before: Table;
  readonly after: Table;
  /** The rows that were written for `before` are now read as `after`. False if there are none, or it reads others. */
  readonly keepsRows: boolean;
  /** Without those changes that the catalog refuses. */
  readonly columns: readonly ColumnEdit[];
  /** The last change to the primary key, other than a rename of its columns. */
  readonly keyChangedAt?: Span;
}

/** Without `from` it was added, without `to` dropped. */
export interface ColumnEdit {
  readonly from?: Column;
  readonly to?: Column;
  /** Its last change other than a rename, if there is one. */
  readonly span: Span;
  readonly renamedAt?: Span;
}

interface Track {
  readonly before: Table;
  readonly storage: Storage;
  after: Table | undefined;
  /** By the column's id. */
  readonly columns: Map<string, ColumnEdit>;
  keyChangedAt: Span | undefined;
}

/** Follows the steps of one file. */
export class TableEdits {
  /** By the key of the table's latest name. */
  private tracks: Map<string, Track> | undefined;

  follow(step: Step): void {
    const kind = step.statement?.kind;
    // A CREATE edits a table only after a DROP.
    if (kind !== 'alter-table' && kind !== 'drop' && !(kind === 'create-table' && this.tracks)) return;
    const tracks = (this.tracks ??= new Map<string, Track>());
    const limits = limitsOf(step);
    for (const change of step.changes) {
      const table = subjectOf(change);
      if (table.kind !== 'table' || table.temporary || change.kind === 'skip-create') continue;
      if (limits.length > 0 && limits.some((hit) => hit.change === change && hit.effect === 'refuses')) continue;
      const key = keyOf(table);
      let track = tracks.get(key);
      if (!track && isOlder(table, step)) {
        const storage = storageOf(table, step.before.schema);
        tracks.set(
          key,
          (track = { before: table, after: table, storage, columns: new Map(), keyChangedAt: undefined }),
        );
      }
      if (!track) continue;
      applyChange(track, change, table);
      if (change.kind === 'rename') tracks.set(keyOf(change.after), track);
      // Rows that a catalog owns go with the table, so a new table of its name starts afresh.
      if (change.kind === 'rename' || (change.kind === 'drop' && track.storage.owner)) tracks.delete(key);
    }
  }

  list(): TableEdit[] {
    const list: TableEdit[] = [];
    this.tracks?.forEach(({ before, after, storage: { owner, connector }, columns, keyChangedAt }) => {
      if (!after) return;
      const keepsRows = owner !== undefined || ((!connector || !!connector.store) && sameRows(before, after));
      const edits = [...columns.values()].filter(({ from, to }) => from ?? to);
      list.push({
        owner,
        connector,
        before,
        after,
        keepsRows,
        keyChangedAt,
        columns: owner ? edits : pairByName(edits),
      });
    });
    return list;
  }
}

function applyChange(track: Track, change: Change, table: Table): void {
  const { span } = change;
  switch (change.kind) {
    case 'alter':
    case 'rename':
      track.after = change.after as Table;
      if (track.after.primaryKey === table.primaryKey) return;
      if (keyIdsOf(track.after).join() !== keyIdsOf(table).join()) track.keyChangedAt = span;
      return;
    case 'drop':
      track.after = undefined;
      for (const column of table.columns) editColumn(track, column, undefined, span);
      return;
    case 'create':
      [track.after, track.keyChangedAt] = [table, span];
      for (const column of table.columns) {
        const place = column.declaredAt?.source === table.declaredAt?.source ? column.declaredAt : undefined;
        editColumn(track, undefined, column, place ?? span);
      }
      return;
    case 'add-column':
      return editColumn(track, undefined, change.column, span);
    case 'drop-column':
      return editColumn(track, change.column, undefined, span);
    case 'rename-column':
    case 'modify-column':
      return editColumn(track, change.from, change.to, span, change.kind === 'rename-column');
    default:
  }
}

function editColumn(
  { columns }: Track,
  from: Column | undefined,
  to: Column | undefined,
  at: Span,
  isRename = false,
): void {
  const id = (from ?? to)?.id ?? '';
  const earlier = columns.get(id);
  columns.set(id, {
    from: earlier ? earlier.from : from,
    to,
    span: isRename ? (earlier?.span ?? at) : at,
    renamedAt: isRename ? at : earlier?.renamedAt,
  });
}

function keyIdsOf({ primaryKey, columns }: Table): (string | undefined)[] {
  return primaryKey?.columns.map((name) => columnNamed(columns, name)?.id) ?? [];
}

/** Outside a catalog's own storage nothing knows a column's identity: one that is dropped and added again is the same. */
function pairByName(edits: ColumnEdit[]): ColumnEdit[] {
  const dropped = new Map<string | undefined, Column | undefined>();
  for (const { from, to } of edits) if (!to) dropped.set(from?.name, from);
  if (!edits.some(({ from, to }) => !from && dropped.has(to?.name))) return edits;
  const added = new Set(edits.filter(({ from }) => !from).map(({ to }) => to?.name));
  return edits
    .filter(({ from, to }) => to ?? !added.has(from?.name))
    .map((edit) => (edit.from || !dropped.has(edit.to?.name) ? edit : { ...edit, from: dropped.get(edit.to?.name) }));
}

/** The name that a column of the old table has in the new one; undefined if it was dropped. */
export function newNameOf(name: string, { columns }: TableEdit): string | undefined {
  const edit = columns.find(({ from }) => from?.name === name);
  return edit ? edit.to?.name : name;
}

import { type Table, type TableShape, shapeOf, tableOf } from '../../catalog/objects.ts';
import { isAssumed } from '../../catalog/state.ts';
import type { AlterTable } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { hasQuirk, refuseUnimplemented } from '../features.ts';
import { changeOptions } from '../options.ts';
import { alterShape, recordReshape, renameColumn } from '../tables/alter.ts';
import { sortElements } from '../tables/elements.ts';
import { addPartitions, dropPartitions } from '../tables/partitions.ts';
import { findToAlter, fullName, renameObject } from '../targets.ts';

/** Stands in for a table of unknown shape, so that what is wrong whatever the table is still refused. */
const UNKNOWN_SHAPE: TableShape = { columns: [], incomplete: true, partitionKeys: [], options: new Map() };

export function alterTable(draft: Draft, statement: AlterTable): void {
  const { action } = statement;
  const name = fullName(draft, statement.name, 'relation');
  if ('partitions' in action) {
    return (action.kind === 'add-partitions' ? addPartitions : dropPartitions)(draft, statement, name, action);
  }
  // The form of a key is checked before the table is looked for.
  if (action.kind === 'add' || action.kind === 'modify') sortElements(action.elements);
  const setsDistribution = action.kind === 'add-distribution' || action.kind === 'modify-distribution';
  const isGuarded = statement.ifExists && !(setsDistribution && hasQuirk(draft.version, 'distributionIgnoresIfExists'));
  const table = findToAlter(draft, 'table', name, { name: statement.name, ifExists: isGuarded });
  if (action.kind === 'rename') return renameObject(draft, 'table', name, table, action.to);

  const isUnknown = !table && !isGuarded && isAssumed(draft.state, 'relation', name);
  if (!table && !isUnknown) return;
  const before: Table = table ?? { kind: 'table', id: '', name, ...UNKNOWN_SHAPE };
  // The change to an unknown table is checked and then forgotten.
  const effects = table ? draft : draft.fork();
  switch (action.kind) {
    case 'set':
    case 'reset': {
      const shape = shapeOf(before);
      shape.options = changeOptions(before.options, action, 'connector');
      return effects.alter(before, tableOf(before, shape), action);
    }
    case 'compact':
      return table && refuseUnimplemented('ALTER TABLE COMPACT', action, "use your catalog's own procedure, with CALL");
    case 'rename-column':
      return recordReshape(effects, before, renameColumn(effects, before, action), action);
    default:
      return recordReshape(effects, before, alterShape(effects, before, action), action);
  }
}

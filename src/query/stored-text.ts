import { type Refusal, refuse } from '../base/refusal.ts';
import type { FlinkVersion } from '../base/versions.ts';
import type { Bindings, Relation, StoredQuery } from '../catalog/objects.ts';
import type { FromItem, Query } from '../syntax/tree/index.ts';
import { walk } from '../syntax/walk.ts';
import { hasTrait } from './dialect.ts';
import { type Misprint, type Pins, pinsOf } from './pins.ts';

/** Otherwise Flink keeps a star itself, and matches its columns to the view's by position. */
export function pinsStars({ verbatim }: StoredQuery, owner: Relation['kind'], version: FlinkVersion): boolean {
  return owner !== 'view' || (!verbatim && hasTrait(version, 'pinsStars'));
}

const MISPRINTS: Record<Misprint['kind'], { readonly what: string; readonly help: string }> = {
  'common-column': {
    what: 'this common column of a USING or NATURAL join',
    help: 'join with ON, and name each column with its table',
  },
  'clock-column': { what: 'a column of this name', help: 'give it another name with AS' },
  'local-timestamp': { what: 'this literal', help: "write CAST(TIMESTAMP '…' AS TIMESTAMP_LTZ(3))" },
  'session-keys': { what: 'several keys of SESSION', help: 'join them into one column in a subquery, or use no view' },
};

/** Why Flink, having stored this query as a view, will never read it again. */
export function misprintIn(bindings: Bindings, version: FlinkVersion): Refusal | undefined {
  const misprint = pinsOf(bindings)?.misprint;
  if (!misprint || !hasTrait(version, 'misprintsViews')) return undefined;
  const { start, end } = misprint.span;
  const { what, help } = MISPRINTS[misprint.kind];
  const message = `Flink ${version} stores ${what} as text that it cannot read`;
  return { rule: 'unreadable-view', span: { start, end }, message, help };
}

/** Flink parses a view's text again as it creates the view, and so refuses what it has printed wrongly. */
export function checkPrintable(query: Query, { misprint, madeUpAlias }: Pins, version: FlinkVersion): void {
  if (misprint?.kind === 'session-keys' && !hasTrait(version, 'misprintsViews')) {
    const { what, help } = MISPRINTS[misprint.kind];
    refuse('unsupported', misprint.span, `Flink ${version} cannot store a view with ${what}`, { help });
  }
  if (madeUpAlias && !hasTrait(version, 'pinsStars')) {
    refuse('unsupported', madeUpAlias, `Flink ${version} cannot store a view that uses an alias which it made up`, {
      help: 'give the item of FROM an alias with AS',
    });
  }
  if (!hasTrait(version, 'misprintsCommonTables')) return;
  const check = (inner: Query, place: string, kinds: readonly Query['kind'][]): void => {
    if (!kinds.includes(inner.kind)) return;
    const what = inner.kind === 'with' ? 'WITH' : 'UNION, INTERSECT or EXCEPT';
    refuse('unsupported', inner, `Flink ${version} cannot store a view with ${what} ${place}`, {
      help:
        inner.kind === 'with' ? 'move its tables to a WITH at the start of the query' : 'wrap it in SELECT * FROM (…)',
    });
  };
  walk(query, (visited) => {
    const node = visited as Query | FromItem;
    if (node.kind === 'derived') check(node.query, 'in a subquery of FROM', ['with']);
    if (node.kind !== 'with') return;
    for (const table of node.tables) check(table.query, 'as a table of WITH', ['with', 'set-operation']);
  });
}

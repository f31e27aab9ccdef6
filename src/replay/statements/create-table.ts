import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import { catalogTypeOf } from '../../catalog/catalog-types.ts';
import { ownName } from '../../catalog/names.ts';
import { type Table, type TableShape, tableOf } from '../../catalog/objects.ts';
import { catalogOf } from '../../catalog/schema.ts';
import { isAssumed } from '../../catalog/state.ts';
import { isWritable } from '../../print/types.ts';
import type { CreateTable, Query } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { requireFeature } from '../features.ts';
import { defineTable } from '../tables/define.ts';
import { shapeFromQuery } from '../tables/from-query.ts';
import { defineTableLike } from '../tables/like.ts';
import { createObject, fullName } from '../targets.ts';
import { drop } from './drop.ts';

export function createTable(draft: Draft, statement: CreateTable): void {
  const name = fullName(draft, statement.name, 'relation');
  const { id, declaredAt } = draft.declare(ownName(name), statement.name);
  const shape = shapeOf(draft, statement);
  const { temporary, comment } = statement;
  const table = tableOf({ id, declaredAt, name, temporary, comment: comment?.value, madeFrom: shape.madeFrom }, shape);
  // Without AS, Flink ignores OR REPLACE.
  if (statement.query && statement.mode !== 'CREATE') dropReplaced(draft, statement, table);
  createObject(draft, table, statement);
  checkConnector(draft, table, statement);
}

function shapeOf(draft: Draft, statement: CreateTable): TableShape & Pick<Table, 'madeFrom'> {
  if (statement.query) return shapeOfCreateAs(draft, statement, statement.query);
  return statement.like ? defineTableLike(draft, statement, statement.like) : defineTable(draft, statement);
}

function shapeOfCreateAs(draft: Draft, statement: CreateTable, query: Query): TableShape & Pick<Table, 'madeFrom'> {
  if (statement.temporary) {
    refuse('unsupported', statement.name, 'a table that is made from a query cannot be temporary', {
      help: 'write CREATE TEMPORARY VIEW, or leave out TEMPORARY',
    });
  }
  if (statement.ifNotExists && statement.mode !== 'CREATE') {
    refuse('unsupported', statement.name, 'REPLACE and IF NOT EXISTS exclude each other');
  }
  const clause = statement.elements[0] ?? statement.distribution ?? statement.partitionKeys[0];
  if (clause) requireFeature(draft.version, 'schemaWithQuery', clause);

  const { analysis, stored } = draft.analyze(query);
  const shape = shapeFromQuery(draft, statement, analysis);
  const isWhole = !shape.incomplete && shape.columns.every(({ kind, type }) => kind === 'computed' || isWritable(type));
  return isWhole ? shape : { ...shape, madeFrom: { query: stored } };
}

function dropReplaced(draft: Draft, statement: CreateTable, { name }: Table): void {
  const { schema, session } = draft.state;
  const existing = schema.get('relation', name);
  if (existing?.kind === 'table' && session.temporary.get('relation', name)?.kind !== 'table') {
    return draft.drop(existing, statement.name, 'replace');
  }
  if (!existing && isAssumed(draft.state, 'relation', name)) return;
  // Anything else is as wrong, or as harmless, as it would be in DROP TABLE.
  const { start, end } = statement;
  const ifExists = statement.mode === 'CREATE OR REPLACE' || undefined;
  drop(draft, {
    kind: 'drop',
    start,
    end,
    object: 'table',
    temporary: false,
    system: false,
    name: statement.name,
    ifExists,
  });
}

/** Flink 1.x takes a table without a connector for a "managed table", and then finds nothing to manage it. */
function checkConnector(draft: Draft, { name, options, incomplete }: Table, statement: CreateTable): void {
  if (options.has('connector') || options.has('connector.type') || incomplete) return;
  const catalog = catalogOf(name, draft.state.schema);
  if (!catalog || catalogTypeOf(catalog).persistent || [...options.keys()].some(hasPlaceholder)) return;
  requireFeature(draft.version, 'tableWithoutConnector', statement.name);
}

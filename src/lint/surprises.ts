/** The ways in which Flink accepts a statement and does something else. Each function finds one. */
import { hasPlaceholder } from '../base/placeholders.ts';
import { attempt } from '../base/refusal.ts';
import { code, countOf, listOf, nearest } from '../base/words.ts';
import { displayName, qualify } from '../catalog/names.ts';
import { keyOf, namespaceOf, nounOf } from '../catalog/objects.ts';
import type { State } from '../catalog/state.ts';
import { typeChanges } from '../query/expressions/index.ts';
import type { Step } from '../replay/index.ts';
import { walk } from '../syntax/index.ts';
import type { AlterTable, Cast, Statement, TableElement, TypeNode } from '../syntax/tree/index.ts';
import { shown } from './older-objects.ts';
import { optionsIn } from './option-places.ts';
import type { Report } from './rule.ts';

export interface Surprise extends Report {
  /** For one that a later statement of the file may mend. */
  readonly stillHolds?: (end: State) => boolean;
}

type Finder = (statement: Statement, step: Step) => readonly Surprise[];

const FINDERS: Partial<Record<Statement['kind'], readonly Finder[]>> = {
  'create-table': [changedTypes, changedCasts, repeatedOptions, keptFromLike],
  'create-materialized-table': [changedTypes, changedCasts, repeatedOptions, keptClauses],
  'alter-materialized-table': [changedTypes, changedCasts],
  'create-view': [changedCasts],
  'alter-view': [changedCasts, ignoredQualifier],
  'create-model': [repeatedOptions],
  'alter-model': [repeatedOptions, ignoredQualifier, idleReset],
  'create-catalog': [repeatedOptions],
  'alter-catalog': [repeatedOptions, idleReset, emptiedCatalog],
  'create-database': [repeatedOptions],
  drop: [idleDrop],
  insert: [changedCasts],
  'statement-set': [changedCasts],
  query: [changedCasts],
};

const RESHAPE_FINDERS = [changedTypes, changedCasts, lostDistribution];

/** ALTER TABLE is the commonest statement of all, so each of its forms gets only what can apply to it. */
const ALTER_TABLE_FINDERS: Partial<Record<AlterTable['action']['kind'], readonly Finder[]>> = {
  add: RESHAPE_FINDERS,
  modify: RESHAPE_FINDERS,
  set: [repeatedOptions],
  reset: [idleReset],
  rename: [ignoredQualifier],
};

const OTHER_ALTER_FINDERS = [lostDistribution];

export function surprisesIn(step: Step): readonly Surprise[] {
  const { statement } = step;
  let surprises: readonly Surprise[] = [];
  if (!statement) return surprises;
  const finders =
    statement.kind === 'alter-table'
      ? (ALTER_TABLE_FINDERS[statement.action.kind] ?? OTHER_ALTER_FINDERS)
      : FINDERS[statement.kind];
  finders?.forEach((find) => {
    const found = find(statement, step);
    if (found.length > 0) surprises = surprises.concat(found);
  });
  return surprises;
}

function elementsOf(statement: Statement): readonly TableElement[] {
  if ('elements' in statement) return statement.elements;
  const isAlter = statement.kind === 'alter-table' || statement.kind === 'alter-materialized-table';
  return isAlter && 'elements' in statement.action ? statement.action.elements : [];
}

/** Flink never reads some types, such as those of an ALTER that IF EXISTS skips, so these may be no types at all. */
function changesTo(type: TypeNode, { environment, session }: State): readonly Surprise[] {
  return attempt(() => typeChanges(type, environment.version, session.settings)).value ?? [];
}

/** Most types have no precision to lower, and no nullability to drop. */
function mayChange(type: TypeNode): boolean {
  if (type.nullable !== undefined) return true;
  if (type.kind === 'scalar') return type.precision !== undefined;
  if (type.kind === 'map') return mayChange(type.key) || mayChange(type.value);
  return 'element' in type ? mayChange(type.element) : 'fields' in type && type.fields.some((it) => mayChange(it.type));
}

function changedTypes(statement: Statement, { before, changes }: Step): Surprise[] {
  const surprises: Surprise[] = [];
  for (const element of elementsOf(statement)) {
    if (element.kind !== 'physical' && element.kind !== 'metadata') continue;
    const { type, name } = element;
    if (!mayChange(type)) continue;
    surprises.push(...changesTo(type, before));
    const change = type.nullable === true ? changes[0] : undefined;
    const table = change?.kind === 'create' ? change.object : change?.kind === 'alter' ? change.after : undefined;
    const column = name.parts[0]?.text ?? '';
    if (table && 'primaryKey' in table && table.primaryKey?.columns.includes(column)) {
      const message = `${code(column)} is in the primary key, so Flink makes it NOT NULL`;
      surprises.push({ span: type, message, help: 'leave out NULL' });
    }
  }
  return surprises;
}

function changedCasts(statement: Statement, { source, before }: Step): Surprise[] {
  const surprises: Surprise[] = [];
  if (!/cast/i.test(source.text.slice(statement.start, statement.end))) return surprises;
  walk(statement, (node) => {
    if (!('kind' in node) || node.kind !== 'cast') return;
    surprises.push(...changesTo((node as Cast).type, before));
  });
  return surprises;
}

function keptFromLike(statement: Statement, { changes: [change] }: Step): Surprise[] {
  const table = change?.kind === 'create' ? change.object : undefined;
  if (statement.kind !== 'create-table' || !statement.like || table?.kind !== 'table') return [];
  const isInherited: Partial<Record<string, boolean>> = {
    PARTITIONS: table.partitionKeys.length > 0 && statement.partitionKeys.length === 0,
    DISTRIBUTION: table.distribution !== undefined && !statement.distribution,
  };
  return statement.like.options
    .filter(({ strategy, feature }) => strategy === 'EXCLUDING' && isInherited[feature])
    .map((option) => ({
      span: option,
      message: `${shown(table)} gets the other table's ${option.feature.toLowerCase()} all the same`,
      help: 'write the columns out instead of LIKE',
    }));
}

function repeatedOptions(statement: Statement): Surprise[] {
  const options = optionsIn(statement);
  if (options.length < 2) return [];
  const last = new Map<string, string>();
  options.forEach(({ key, value }) => last.set(key.value, value.value));
  if (last.size === options.length) return [];
  return options
    .filter(({ key, value }) => last.get(key.value) !== value.value)
    .map(({ key }) => ({
      span: key,
      message: `'${key.value}' is set again below, and that value wins`,
      help: 'keep one',
    }));
}

function ignoredQualifier(statement: Statement, { changes: [change] }: Step): Surprise[] {
  if (change?.kind !== 'rename' || !('action' in statement) || typeof statement.action !== 'object') return [];
  const written = statement.action.kind === 'rename' ? statement.action.to.parts.map(({ text }) => text) : [];
  const actual = change.after.name.slice(-written.length);
  if (written.every((part, index) => part === actual[index] || hasPlaceholder(part + actual[index]))) return [];
  return [
    {
      span: change.span,
      message: `RENAME cannot move a ${nounOf(change.after.kind)}: it becomes ${shown(change.after)}, not ${code(written.join('.'))}`,
      help: 'to move it, create it in the other database and drop it here',
    },
  ];
}

function idleReset(statement: Statement, { changes: [change] }: Step): Surprise[] {
  const action = 'action' in statement && typeof statement.action === 'object' ? statement.action : undefined;
  if (action?.kind !== 'reset' || change?.kind !== 'alter' || !('options' in change.after)) return [];
  const [{ options: remaining }, { options: old }] = [change.after, change.before as typeof change.after];
  return action.keys.flatMap((key) => {
    const meant = old.has(key.value) || hasPlaceholder(key.value) ? undefined : nearest(key.value, remaining.keys());
    const message = `${shown(change.after)} has no option '${key.value}', so RESET does nothing`;
    return meant ? [{ span: key, message, help: `did you mean '${meant}'?` }] : [];
  });
}

function idleDrop(statement: Statement, { changes, before }: Step): Surprise[] {
  if (statement.kind !== 'drop' || statement.temporary || changes.length > 0) return [];
  const parts = statement.name.parts.map(({ text }) => text);
  const isRelation = namespaceOf(statement.object) === 'relation';
  const found = isRelation ? before.schema.get('relation', qualify(parts, before.session)) : undefined;
  if (!found) return [];
  return [
    {
      span: statement.name,
      message: `${shown(found)} is a ${nounOf(found.kind)}, so this drops nothing`,
      help: `write DROP ${nounOf(found.kind).toUpperCase()}`,
      stillHolds: ({ schema }) => schema.at(keyOf(found))?.id === found.id,
    },
  ];
}

function emptiedCatalog(_: Statement, { changes }: Step): Surprise[] {
  const lost = changes.filter((change) => change.kind === 'drop' && change.object.declaredAt);
  const [first] = lost;
  if (!first) return [];
  const message = `Flink builds an in-memory catalog anew when it is altered, which drops the ${countOf(lost.length, 'object')} in it`;
  return [{ span: first.span, message, help: 'alter the catalog before anything is created in it' }];
}

function lostDistribution(statement: Statement, { changes: [change], before }: Step): Surprise[] {
  if (change?.kind !== 'alter' || change.before.kind !== 'table' || change.after.kind !== 'table') return [];
  const isMeant = statement.kind === 'alter-table' && statement.action.kind === 'drop-distribution';
  if (!change.before.distribution || change.after.distribution || isMeant) return [];
  const { after: table, span } = change;
  return [
    {
      span,
      message: `on Flink ${before.environment.version} this also removes the distribution of ${shown(table)}`,
      help: 'restore it later in this file with ADD DISTRIBUTION',
      stillHolds: ({ schema }) => {
        const now = schema.get('relation', table.name);
        return now?.kind === 'table' && now.id === table.id && !now.distribution;
      },
    },
  ];
}

function keptClauses(statement: Statement, { changes: [change] }: Step): Surprise[] {
  const table = change?.kind === 'alter' ? change.after : undefined;
  if (statement.kind !== 'create-materialized-table' || table?.kind !== 'materialized-table') return [];
  const { comment, freshness, partitionKeys } = statement;
  const isOtherFreshness =
    freshness &&
    (Number(freshness.value) !== Number(table.freshness?.value) || freshness.qualifier.from !== table.freshness?.unit);
  const kept = [
    comment && comment.value !== table.comment && 'comment',
    isOtherFreshness && 'freshness',
    partitionKeys.map(({ text }) => text).join() !== table.partitionKeys.join() && 'partitioning',
  ].filter((clause) => typeof clause === 'string');
  if (kept.length === 0) return [];
  const message = `CREATE OR ALTER keeps the old ${listOf(kept)} of ${code(displayName(table.name))}`;
  return [{ span: statement.name, message, help: 'drop the materialized table and create it anew' }];
}

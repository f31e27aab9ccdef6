import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import { didYouMean } from '../../base/words.ts';
import { IN_MEMORY, catalogTypeOf } from '../../catalog/catalog-types.ts';
import { ownName } from '../../catalog/names.ts';
import { type Catalog, type Options, keyOf } from '../../catalog/objects.ts';
import type { AlterCatalog, CreateCatalog, Option } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { changeOptions, toOptions } from '../options.ts';
import { createObject, findToAlter, fullName } from '../targets.ts';

const IN_MEMORY_OPTIONS = ['type', 'default-database', 'property-version'];

export function createCatalog(draft: Draft, statement: CreateCatalog): void {
  const name = fullName(draft, statement.name, 'catalog');
  const options = toOptions(statement.options);
  const type = catalogTypeOf({ options });
  const { schema } = draft.state;
  const catalog: Catalog = {
    kind: 'catalog',
    ...draft.declare(ownName(name), statement.name),
    name,
    comment: statement.comment?.value,
    options,
    defaultDatabase: defaultDatabaseOf(options),
    open: false,
  };
  const existing = schema.get('catalog', name);
  if (existing && isDeclaredAgain(draft, existing, catalog)) return;
  if (!existing) checkOptions(options, statement.options, statement.name);

  // The storage behind a dropped catalog keeps its contents, and the model does not.
  const mayHoldMore = draft.origin.role === 'script' || schema.departureOf(keyOf(catalog)) !== undefined;
  const open = type.persistent && (mayHoldMore || Boolean(type.mirrorsExternalSystem));
  createObject(draft, { ...catalog, open }, statement);
  if (!existing) addDefaultDatabase(draft, catalog);
}

/** A catalog's registration ends with the session, so a job must declare again the one that the migrations use. */
function isDeclaredAgain({ origin }: Draft, existing: Catalog, wanted: Catalog): boolean {
  const declaredElsewhere = existing.declaredAt !== undefined && existing.declaredAt.source !== origin.source;
  return origin.role === 'script' && declaredElsewhere && catalogTypeOf(wanted).persistent;
}

export function alterCatalog(draft: Draft, { name, action }: AlterCatalog): void {
  const before = findToAlter(draft, 'catalog', fullName(draft, name, 'catalog'), { name });
  if (!before) return;
  if (!before.declaredAt) refuse('unsupported', name, 'only a catalog that CREATE CATALOG made can be altered');

  const options = action.kind === 'comment' ? before.options : changeOptions(before.options, action, 'type');
  checkOptions(options, action.kind === 'set' ? action.options : [], name);
  const comment = action.kind === 'comment' ? action.comment.value : before.comment;
  const after = { ...before, options, comment, defaultDatabase: defaultDatabaseOf(options) };
  draft.alter(before, after, action);

  // Flink builds the catalog anew from its options, and an in-memory one then starts empty.
  if (!catalogTypeOf(before).persistent) dropContents(draft, before, action);
  addDefaultDatabase(draft, after);
}

export function dropContents(draft: Draft, catalog: Catalog, span: Span): void {
  for (const object of draft.state.schema.inside(catalog.name)) draft.drop(object, span, 'catalog');
}

function defaultDatabaseOf(options: Options): string {
  return options.get('default-database') ?? catalogTypeOf({ options }).defaultDatabase;
}

function addDefaultDatabase(draft: Draft, catalog: Catalog): void {
  const name = [...catalog.name, catalog.defaultDatabase];
  if (draft.state.schema.get('database', name)) return;
  const id = `${catalog.id}:${catalog.defaultDatabase}`;
  draft.store(false, draft.state.schema.with({ kind: 'database', id, name, options: new Map() }));
}

function checkOptions(options: Options, written: readonly Option[], span: Span): void {
  if ([...options.keys()].some(hasPlaceholder)) return;
  if (!options.has('type')) {
    refuse('invalid-options', span, "a catalog needs the option 'type'", {
      help: `add WITH ('type' = '${IN_MEMORY}'), or another type`,
    });
  }
  if (options.get('type') !== IN_MEMORY) return;
  if (options.get('default-database')?.trim() === '')
    refuse('invalid-options', span, "'default-database' cannot be blank");
  const unknown = [...options.keys()].find((key) => !IN_MEMORY_OPTIONS.includes(key));
  if (unknown === undefined) return;
  refuse(
    'invalid-options',
    written.find(({ key }) => key.value === unknown)?.key ?? span,
    `an in-memory catalog has no option '${unknown}'`,
    {
      help: didYouMean(unknown, IN_MEMORY_OPTIONS) ?? "it takes only 'default-database'",
    },
  );
}

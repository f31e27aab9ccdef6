import { refuse } from '../base/refusal.ts';
import type { Related, Span } from '../base/source.ts';
import { code, didYouMean, listOf } from '../base/words.ts';
import { spellType } from '../catalog/data-types.ts';
import { displayName, objectKey, ownName } from '../catalog/names.ts';
import { nounOf } from '../catalog/objects.ts';
import type { Identifier } from '../syntax/tree/index.ts';
import { textsOf } from './context.ts';
import { type Scope, type Source, levelsOf, sourcesInSight } from './scope.ts';

export function refuseUnknownColumn(span: Span, name: string, scope: Scope, advice?: string): never {
  const sources = sourcesInSight(scope);
  const place =
    sources.length > 0 ? ` in ${listOf(sources.map(describe), 'or', 4)}` : ': there is no table to read it from';
  refuse('unknown-column', span, `column ${code(name)} does not exist${place}`, {
    help: advice ?? suggestColumn(name, sources),
    related: declarations(sources),
    about: relationsBehind(sources),
  });
}

/** The source has no such column, or the column has no such field. */
export function refuseMissingIn(source: Source, names: readonly string[], span: Span, label?: string): never {
  const details = { label, related: declarations([source]), about: relationsBehind([source]) };
  for (let length = names.length - 1; length > 0; length--) {
    const [holder] = source.row.reach(names.slice(0, length));
    if (!holder) continue;
    const [field = '', { type }] = [names[length], holder];
    const fields = 'fields' in type ? type.fields.map(({ name }) => name) : [];
    const subject = `${code(holder.path.join('.'))} of ${describe(source)}`;
    refuse('unknown-column', span, `field ${code(field)} does not exist in column ${subject}`, {
      ...details,
      help: didYouMean(field, fields) ?? `its type is ${spellType(type)}${ACCESS_ADVICE.get(type.kind) ?? ''}`,
    });
  }
  const [name = ''] = names;
  refuse('unknown-column', span, `column ${code(name)} does not exist in ${describe(source)}`, {
    ...details,
    help: suggestColumn(name, [source]),
  });
}

const ACCESS_ADVICE = new Map([
  ['MAP', ": read an entry with ['key']"],
  ['ARRAY', ': read an element with [1], or all of them with UNNEST'],
]);

export function refuseUnknownQualifier(qualifier: readonly Identifier[], scope: Scope): never {
  const names = textsOf(qualifier);
  const span = { start: qualifier[0]?.start ?? 0, end: qualifier.at(-1)?.end ?? 0 };
  const sources = sourcesInSight(scope);
  const aliases = [...levelsOf(scope)].flatMap((level) => [
    ...level.sources.flatMap(({ alias }) => alias ?? []),
    ...(level.patternVariables ?? []),
  ]);
  const renamed = sources.find(({ table, alias }) => table && alias && ownName(table.name) === ownName(names));
  const known = aliases.length > 0 ? `those in scope are ${listOf(aliases.map(code))}` : undefined;
  refuse('unknown-column', span, `no table, alias or ROW column ${code(names.join('.'))} is in scope here`, {
    help:
      renamed?.alias && renamed.alias !== ownName(names)
        ? `the table goes by its alias: write ${code(renamed.alias)}`
        : (didYouMean(names[0] ?? '', [...aliases, ...columnNames(sources)]) ?? known),
    about: relationsBehind(sources),
  });
}

export function refuseAmbiguous(span: Span, name: string, owners: readonly Source[]): never {
  const places = listOf(owners.map((owner) => (owner.alias === undefined ? describe(owner) : code(owner.alias))));
  const choices = owners.flatMap(({ alias }) => (alias === undefined ? [] : code(`${alias}.${name}`)));
  const several = owners.length > 1;
  const cause = several ? `it is in ${places}` : `${places} has more than one of that name`;
  refuse('ambiguous-column', span, `column ${code(name)} is ambiguous: ${cause}`, {
    help: several && choices.length > 0 ? `write ${listOf(choices, 'or')}` : 'give each a name of its own with AS',
    about: relationsBehind(owners),
  });
}

function describe({ table, alias }: Source): string {
  if (table) return `${nounOf(table.relation?.kind ?? 'table')} ${code(displayName(table.name))}`;
  return alias === undefined ? 'the input' : code(alias);
}

/** The keys of the tables and views whose columns make up the sources. */
export function relationsBehind(sources: readonly Source[]): string[] {
  const names = sources.flatMap(({ table, row }) =>
    table ? [table.name] : row.columns.flatMap(({ origins }) => origins.map(({ relation }) => relation)),
  );
  return [...new Set([...new Set(names)].map((name) => objectKey('relation', name)))];
}

function columnNames(sources: readonly Source[]): string[] {
  return sources.flatMap(({ row }) => row.columns.map(({ name }) => name));
}

function suggestColumn(name: string, sources: readonly Source[]): string | undefined {
  const names = columnNames(sources);
  const all =
    sources.length === 1 && names.length > 0 ? `its columns are ${listOf(names.map(code), 'and', 10)}` : undefined;
  const untyped = sources.flatMap(({ row }) => row.columns).find(({ type }) => type.kind === 'UNKNOWN');
  // Flink would find the name in a ROW that a user's function returns.
  const field = untyped && `if it is a field of ${code(untyped.name)}, write ${code(`${untyped.name}.${name}`)}`;
  return didYouMean(name, names) ?? ([all, field].filter(Boolean).join('\n') || undefined);
}

function declarations(sources: readonly Source[]): Related[] | undefined {
  const relation = sources.length === 1 ? sources[0]?.table?.relation : undefined;
  const location = relation?.declaredAt;
  return location && [{ location, message: `${code(ownName(relation.name))} was created here` }];
}

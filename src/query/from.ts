import { refuse } from '../base/refusal.ts';
import { code, countOf, listOf } from '../base/words.ts';
import { UNKNOWN, spellType } from '../catalog/data-types.ts';
import type { Expression, FromItem, Identifier, Joined, Unnest } from '../syntax/tree/index.ts';
import { Clause } from './clause.ts';
import { type From, readJoins } from './joins.ts';
import { rowOfMatchRecognize } from './match-recognize.ts';
import { rowOfQuery } from './query.ts';
import { readTable } from './relations.ts';
import { Row, type RowColumn, firstRepeat, originsOf, positionalName } from './row.ts';
import { type Scope, type Source, innerScope, needWholeRow } from './scope.ts';
import { rowOfTableFunction } from './table-functions.ts';
import { relationsBehind } from './unknown-names.ts';

export function readFrom(item: FromItem, outer: Scope): From {
  const from = readFromItem(item, outer, outer);
  if (from.sources.length === 1) return from;
  const twin = firstRepeat(
    from.sources.filter(({ alias }) => alias !== undefined),
    ({ alias = '' }) => alias,
  );
  if (twin) {
    refuse('invalid-query', twin.node, `FROM has two items named ${code(twin.alias ?? '')}`, {
      help: 'give one of them another alias with AS',
    });
  }
  return from;
}

/** `lateral` is `outer` together with the items to the left. */
export function readFromItem(item: FromItem, outer: Scope, lateral: Scope): From {
  if (item.kind === 'joined') return readJoins(item.first, item.joins, outer, outer);
  const source = withAlias(readSource(item, outer, lateral), item);
  if (item.asOf) checkPeriod(item.asOf, innerScope(outer, lateral === outer ? [source] : [...lateral.sources, source]));
  return { sources: [source], layout: source };
}

function readSource(item: Exclude<FromItem, Joined>, outer: Scope, lateral: Scope): Source {
  const sourceOf = (row: Row): Source => ({
    node: item,
    alias: undefined,
    row,
    table: undefined,
    nullable: false,
    used: false,
  });
  switch (item.kind) {
    case 'table':
      return readTable(item, outer);
    case 'derived':
      return sourceOf(rowOfQuery(item.query, item.lateral ? lateral : outer));
    case 'unnest':
      return sourceOf(rowOfUnnest(item, lateral));
    case 'table-function':
      return sourceOf(rowOfTableFunction(item.call, outer, lateral));
    case 'pivot':
      // All columns that it does not name become its keys.
      readFromItem(item.input, outer, outer).sources.forEach(needWholeRow);
      return sourceOf(Row.UNKNOWN);
    case 'match-recognize':
      return sourceOf(rowOfMatchRecognize(item, outer));
  }
}

function withAlias(source: Source, item: FromItem): Source {
  if (!item.alias) return source;
  const { name, columns } = item.alias;
  if (columns && item.kind === 'match-recognize') {
    refuse('invalid-query', item.alias, 'the alias of MATCH_RECOGNIZE takes no column list', {
      help: 'name the columns in MEASURES',
    });
  }
  if (columns) {
    needWholeRow(source);
    for (const column of source.row.columns) source.table?.need.columns.add(column.name);
    const row = renameColumns(source.row, columns, name, relationsBehind([source]));
    return { node: source.node, alias: name.text, row, nullable: false };
  }
  const { node, row, table, nullable, used } = source;
  const first = row.columns[0];
  const named = first && namesOnlyColumn(item, row) ? new Row(row.columns.with(0, { ...first, name: name.text })) : row;
  return { node, alias: name.text, row: named, table, nullable, used };
}

/** In `UNNEST(tags) AS tag`, the alias names the column too. */
function namesOnlyColumn(item: FromItem, { columns, incomplete }: Row): boolean {
  if (incomplete) return false;
  if (item.kind === 'unnest') return columns.length === (item.withOrdinality ? 2 : 1);
  return item.kind === 'derived' && item.query.kind === 'values' && columns.length === 1;
}

/** Applies the column list of an alias or of a common table. */
export function renameColumns(
  row: Row,
  names: readonly Identifier[],
  owner: Identifier,
  about?: readonly string[],
): Row {
  const twin = firstRepeat(names, ({ text }) => text);
  if (twin) refuse('duplicate-column', twin, `${code(owner.text)} names the column ${code(twin.text)} twice`);
  if (row.incomplete) {
    return new Row(names.map(({ text }) => ({ name: text, type: UNKNOWN, origins: originsOf(row.columns) })));
  }
  if (names.length !== row.columns.length) {
    const span = { start: owner.start, end: names.at(-1)?.end ?? owner.end };
    const message = `${code(owner.text)} names ${countOf(names.length, 'column')}, but its input has ${row.columns.length}`;
    refuse('invalid-query', span, message, {
      help: `give one name for each of ${listOf(
        row.columns.map(({ name }) => code(name)),
        'and',
        10,
      )}`,
      about,
    });
  }
  return new Row(row.columns.map(({ type, origins }, index) => ({ name: names[index]?.text ?? '', type, origins })));
}

function rowOfUnnest({ args, withOrdinality }: Unnest, scope: Scope): Row {
  const clause = new Clause(scope, 'FROM');
  let incomplete = false;
  const columns = args.flatMap((argument, index): RowColumn[] => {
    const { type, origins } = clause.value(argument);
    if (type.kind === 'MAP') {
      return [
        { name: 'KEY', type: type.key, origins },
        { name: 'VALUE', type: type.value, origins },
      ];
    }
    if (type.kind !== 'UNKNOWN' && !('element' in type)) {
      refuse('invalid-query', argument, `UNNEST needs an ARRAY, a MAP or a MULTISET, but this is ${spellType(type)}`, {
        about: relationsBehind(scope.sources),
      });
    }
    const element = 'element' in type ? type.element : UNKNOWN;
    if ('fields' in element) return element.fields.map(({ name, type }) => ({ name, type, origins }));
    // An unknown element may be a ROW of any fields.
    incomplete ||= element.kind === 'UNKNOWN';
    return [{ name: positionalName(index), type: element, origins }];
  });
  if (withOrdinality) columns.push({ name: 'ORDINALITY', type: { kind: 'INT', nullable: false }, origins: [] });
  return incomplete ? Row.UNKNOWN : new Row(columns);
}

function checkPeriod(period: Expression, scope: Scope): void {
  const { type } = new Clause(scope, 'FROM').value(period);
  if (type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ' || type.kind === 'UNKNOWN') return;
  refuse('invalid-query', period, `FOR SYSTEM_TIME AS OF needs a timestamp, but this is ${spellType(type)}`, {
    help: 'name the time attribute of the table on the left',
    about: relationsBehind(scope.sources),
  });
}

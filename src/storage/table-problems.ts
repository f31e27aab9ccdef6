/** Why the planner will refuse a table that CREATE and ALTER accept. */
import { hasPlaceholder } from '../base/placeholders.ts';
import { code, didYouMean, listOf, nearest } from '../base/words.ts';
import { columnNamed, nonPhysicalColumns } from '../catalog/columns.ts';
import type { Table } from '../catalog/objects.ts';
import type { Connector, OptionValues, Problem, Use } from './connectors/connector.ts';
import { type Format, formatAt, formatPrefix } from './formats.ts';

/** A format of the table, and what its options start with. */
type PlacedFormat = Pick<Format, 'name' | 'options'> & { readonly key: string; readonly prefix: string };

interface CheckedOptions {
  readonly formats: PlacedFormat[];
  readonly problems: readonly Problem[];
}

// Most ALTERs leave the options as they are.
const checkedOptions = new WeakMap<Table['options'], CheckedOptions>();

export function problemsOf(table: Table, connector: Connector): Problem[] {
  const { options } = table;
  let checked = checkedOptions.get(options);
  if (!checked) checkedOptions.set(options, (checked = checkOptions(table, connector)));
  const problems = checked.problems.slice();
  checkReferences(table, connector, problems);
  checkMetadata(table, connector, checked.formats, problems);
  if (connector.only) problems.push(oneWayProblem(table, connector.only));
  connector.check?.(table, problems);
  if (problems.length === 0) return problems;

  // A table that is LIKE an unknown one, or has a placeholder for a key, may have more options than are seen.
  const mayHaveMore = (table.madeFrom && 'like' in table.madeFrom) || [...options.keys()].some(hasPlaceholder);
  // A misspelt option is one mistake, and not also a missing one.
  const meant = problems.flatMap(({ meant }) => meant ?? []);
  return problems.filter(({ missing }) => !missing || !(mayHaveMore || missing.some((key) => meant.includes(key))));
}

function checkOptions(table: Table, connector: Connector): CheckedOptions {
  const formats: PlacedFormat[] = [];
  connector.formatKeys?.(table).forEach((key) => {
    const format = formatAt(table.options, key);
    if (format) formats.push({ key, name: format.name, options: format.options, prefix: formatPrefix(key, format) });
  });
  const problems: Problem[] = [];
  checkEachOption(table, connector, formats, problems);
  checkMissing(table, connector, problems);
  return { formats, problems };
}

function checkEachOption(table: Table, connector: Connector, formats: PlacedFormat[], problems: Problem[]): void {
  const known = connector.options;
  if (!known) return;
  table.options.forEach((value, key) => {
    if (kindOf(known, key) === 'text') return;
    const format = formats.find(({ prefix }) => key.startsWith(prefix));
    const wanted = format ? kindOf(format.options, key.slice(format.prefix.length)) : kindOf(known, key);
    const passes = format
      ? !format.options || connector.passesFormatOptions
      : connector.openPrefixes?.some((prefix) => key.startsWith(prefix));
    if (wanted) {
      const fault = hasPlaceholder(value) ? undefined : checkValue(value, wanted);
      if (fault) problems.push({ key, message: `'${key}' must be ${fault}` });
    } else if (!passes && !hasPlaceholder(key) && !formats.some(({ name }) => hasPlaceholder(name))) {
      problems.push(unknownOption(key, table, known, formats));
    }
  });
}

function kindOf(values: OptionValues | undefined, key: string): OptionValues[string] | undefined {
  return values && Object.hasOwn(values, key) ? values[key] : undefined;
}

/** What the value should be, if it is not. */
function checkValue(value: string, wanted: OptionValues[string]): string | undefined {
  if (wanted === 'text') return undefined;
  if (wanted === 'integer') return /^\s*[+-]?\d+\s*$/.test(value) ? undefined : 'a whole number';
  const choices = wanted === 'boolean' ? ['true', 'false'] : wanted;
  if (choices.some((choice) => choice.toLowerCase() === value.toLowerCase())) return undefined;
  return listOf(choices.map(quoted), 'or');
}

function unknownOption(key: string, { options }: Table, known: OptionValues, formats: PlacedFormat[]): Problem {
  const message = `the ${options.get('connector')} connector has no option '${key}'`;
  const bare = key.replace(/^(key|value)\./, '');
  const misplaced = formats.findLast(({ name, prefix }) => bare.startsWith(`${name}.`) && !key.startsWith(prefix));
  if (misplaced) {
    const help = `with '${misplaced.key}', write '${misplaced.prefix}${bare.slice(misplaced.name.length + 1)}'`;
    return { key, message, help };
  }
  const ofFormats = formats.flatMap(({ options = {}, prefix }) => Object.keys(options).map((name) => prefix + name));
  const candidates = [...Object.keys(known), ...ofFormats].filter((candidate) => !options.has(candidate));
  const meant = nearest(key, candidates) ?? candidates.findLast((candidate) => candidate.endsWith(`.${key}`));
  return { key, message, meant, help: meant ? `did you mean '${meant}'?` : 'remove it' };
}

function checkMissing({ options }: Table, { required = [], needs = [] }: Connector, problems: Problem[]): void {
  for (const key of required) {
    if (options.has(key)) continue;
    const strangers = [...options.keys()].filter((other) => !required.includes(other));
    const typo = nearest(key, strangers);
    const message = `the ${options.get('connector')} connector needs the option '${key}'`;
    problems.push({ missing: [key], message, help: typo && `is '${typo}' meant for it?` });
  }
  for (const { key, value, needs: other, only } of needs) {
    if (!options.has(key) || options.has(other) || (value && options.get(key)?.toLowerCase() !== value)) continue;
    const message = `'${key}'${value ? ` = '${value}'` : ''} needs the option '${other}'`;
    problems.push({ key, missing: [other], only, message });
  }
}

function checkReferences(table: Table, { references }: Connector, problems: Problem[]): void {
  if (!references || table.incomplete) return;
  const { columns } = table;
  const physicalNames = (): string[] => columns.filter(({ kind }) => kind === 'physical').map(({ name }) => name);
  for (const { key, column, external } of references(table)) {
    const found = columnNamed(columns, column);
    if (external || found?.kind === 'physical' || columns.some(({ name }) => hasPlaceholder(name))) continue;
    const message = `'${key}' names ${code(column)}, which is ${found ? `a ${found.kind} column` : 'no column'}`;
    const help = column.includes(',') ? 'put `;` between the names' : didYouMean(column, physicalNames());
    problems.push({ key, dangling: true, message, help });
  }
}

function checkMetadata(
  { columns, options }: Table,
  { metadata }: Connector,
  formats: PlacedFormat[],
  problems: Problem[],
): void {
  if (!metadata) return;
  for (const column of nonPhysicalColumns(columns)) {
    if (column.kind !== 'metadata') continue;
    const key = column.from ?? column.name;
    // A format may bring keys of its own.
    if (hasPlaceholder(key) || (key.startsWith('value.') && formats.length > 0)) continue;
    if (!metadata.read.includes(key)) {
      const known = metadata.read.length > 0 ? `it has ${listOf(metadata.read.map(quoted), 'and', 9)}` : undefined;
      const message = `the ${options.get('connector')} connector has no metadata '${key}'`;
      problems.push({ column: column.name, message, help: didYouMean(key, metadata.read) ?? known });
    } else if (!column.virtual && !metadata.write.includes(key)) {
      const help = `declare ${code(column.name)} as METADATA VIRTUAL`;
      problems.push({ column: column.name, only: 'write', message: `the metadata '${key}' is read-only`, help });
    }
  }
}

function oneWayProblem({ options }: Table, works: Use): Problem {
  const message = `the ${options.get('connector')} connector is only a ${works === 'read' ? 'source' : 'sink'}`;
  return { only: works === 'read' ? 'write' : 'read', message };
}

function quoted(text: string): string {
  return `'${text}'`;
}

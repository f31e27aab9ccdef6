import { refuse } from '../base/refusal.ts';
import type { Options } from '../catalog/objects.ts';
import type { Option, OptionsAction } from '../syntax/tree/index.ts';

export function toOptions(written: readonly Option[], base?: Options): Options {
  const options = new Map<string, string>();
  base?.forEach((value, key) => options.set(key, value));
  written.forEach(({ key, value }) => options.set(key.value, value.value));
  return options;
}

/** `fixedKey` is the option that says what the object is, which RESET may not take away. */
export function changeOptions(options: Options, action: OptionsAction, fixedKey?: string): Options {
  if (action.kind === 'set') return toOptions(action.options, options);
  if (action.keys.length === 0) refuse('invalid-options', action, 'RESET needs at least one key');

  const remaining = new Map(options);
  for (const key of action.keys) {
    if (key.value === fixedKey) {
      refuse('invalid-options', key, `RESET cannot remove '${fixedKey}'`, { help: 'give it another value with SET' });
    }
    remaining.delete(key.value);
  }
  return remaining;
}

const VALUE_LISTS_COLUMNS = /^(bucket-key|sequence\.field|fields\..+\.(sequence-group|nested-key))$/s;
const KEY_LISTS_COLUMNS =
  /(?<=^fields\.).+(?=\.(aggregate-function|ignore-retract|distinct|list-agg-delimiter|sequence-group|nested-key)$)/s;

/** What Paimon does to the options that name a column when that column is renamed. */
export function renameInOptions(options: Options, from: string, to: string): Options {
  const rename = (list: string): string => list.replace(/[^,]+/g, (name) => (name === from ? to : name));
  return new Map(
    [...options].map(([key, value]) => [
      key.replace(KEY_LISTS_COLUMNS, rename),
      VALUE_LISTS_COLUMNS.test(key) ? rename(value) : value,
    ]),
  );
}

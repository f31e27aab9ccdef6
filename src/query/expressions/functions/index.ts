/** The table of Flink's built-in functions. */
import { type FlinkVersion, isWithin } from '../../../base/versions.ts';
import { AGGREGATE_FUNCTIONS } from './aggregates.ts';
import { COLLECTION_FUNCTIONS } from './collections.ts';
import { CONDITIONAL_FUNCTIONS } from './conditional.ts';
import { JSON_FUNCTIONS } from './json.ts';
import { MATH_FUNCTIONS } from './math.ts';
import type { FunctionTable, Signature } from './signature.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { TEMPORAL_FUNCTIONS } from './temporal.ts';

/** The scalar functions that Flink's `core` module does not list. They are looked up last, so any other hides them. */
const OUTSIDE_CORE = new Set(
  `CHAR_LENGTH CHARACTER_LENGTH CONVERT_TZ CURRENT_DATABASE CURRENT_ROW_TIMESTAMP DATE_FORMAT DAYOFMONTH DAYOFWEEK
  DAYOFYEAR FROM_BASE64 FROM_UNIXTIME HASH_CODE HOUR IF IS_ALPHA IS_DECIMAL IS_DIGIT MINUTE MONTH NULLIF PARSE_URL PRINT
  QUARTER RAND_INTEGER REGEXP_EXTRACT REGEXP_REPLACE SECOND SPLIT_INDEX STR_TO_MAP TO_BASE64 TO_DATE TO_TIMESTAMP
  UNIX_TIMESTAMP WEEK YEAR`.split(/\s+/),
);

let table: ReadonlyMap<string, FunctionTable[string]> | undefined;

function functions(): NonNullable<typeof table> {
  return (table ??= new Map(
    [
      AGGREGATE_FUNCTIONS,
      COLLECTION_FUNCTIONS,
      CONDITIONAL_FUNCTIONS,
      JSON_FUNCTIONS,
      MATH_FUNCTIONS,
      STRING_FUNCTIONS,
      TEMPORAL_FUNCTIONS,
    ].flatMap((family) => Object.entries(family)),
  ));
}

/** Those of all versions, oldest first. Case does not count in the name. */
export function signaturesOf(name: string): readonly Signature[] {
  const entry = functions().get(name) ?? functions().get(name.toUpperCase()) ?? [];
  return 'takes' in entry ? [entry] : entry;
}

export function signatureOf(name: string, version: FlinkVersion): Signature | undefined {
  return signaturesOf(name).find((signature) => isWithin(version, signature));
}

export function isBuiltInFunction(name: string, version: FlinkVersion): boolean {
  return signatureOf(name, version) !== undefined;
}

export function builtInFunctionNames(version: FlinkVersion): string[] {
  return [...functions().keys()].filter((name) => isBuiltInFunction(name, version));
}

/** Whether a catalog function, or one of a later module, takes the place of this built-in. */
export function canBeHidden(name: string): boolean {
  return OUTSIDE_CORE.has(name);
}

import type { Table } from '../../catalog/objects.ts';

/** What flint knows of a connector. Each fact holds for every release of it that runs on a supported Flink. */
export interface Connector {
  /** Where the rows are, as a sentence has it: `the Kafka topic`. Absent where none are kept. */
  readonly store?: string;
  /** The store has a schema of its own, whose columns are found by name. Otherwise a format decodes the rows. */
  readonly hasSchema?: boolean;
  /** The options that say which rows. A table that changes one of them reads other data. */
  readonly address?: readonly string[];
  /** The primary key is written into each record, and decides which records replace each other. */
  readonly storesKey?: boolean;
  /** Its source gives updates and deletes, whatever the format. */
  readonly givesUpdates?: boolean;
  readonly only?: Use;
  readonly cannotTruncate?: boolean;
  readonly required?: readonly string[];
  readonly needs?: readonly Need[];
  /** Every option of any release, where that list is known. */
  readonly options?: OptionValues;
  /** Any option that starts with one of these passes. */
  readonly openPrefixes?: readonly string[];
  /** The options that name a format. */
  readonly formatKeys?: (table: Table) => readonly string[];
  /** Any option that starts with the name of its format passes. */
  readonly passesFormatOptions?: boolean;
  /** Every metadata key, where that list is known. */
  readonly metadata?: { readonly read: readonly string[]; readonly write: readonly string[] };
  readonly references?: (table: Table) => readonly ColumnReference[];
  /** Adds to the problems what the fields above cannot say. */
  readonly check?: (table: Table, problems: Problem[]) => void;
}

export type Use = 'read' | 'write';

/** For each key the kind of its value, or its choices. */
export type OptionValues = Readonly<Record<string, 'text' | 'boolean' | 'integer' | readonly string[]>>;

/** The option `key`, with this `value` or any, needs another one. */
export interface Need {
  readonly key: string;
  readonly value?: string;
  readonly needs: string;
  readonly only?: Use;
}

/** The option `key` names a physical column. */
export interface ColumnReference {
  readonly key: string;
  readonly column: string;
  /** The column is looked up in the external table, so Flink's table need not have it. */
  readonly external?: boolean;
}

/** Why planning refuses a table. */
export interface Problem {
  readonly message: string;
  readonly help?: string;
  /** The option at fault. */
  readonly key?: string;
  /** The column at fault. */
  readonly column?: string;
  /** Options that would each mend it. A hint or a LIKE may yet bring one. */
  readonly missing?: readonly string[];
  /** The option that the one at fault is a typo of. */
  readonly meant?: string;
  /** An option names a column that is not there. */
  readonly dangling?: boolean;
  /** The other use of the table works. */
  readonly only?: Use;
}

/** Flink takes these for each connector that lets it check the options. */
export const COMMON_OPTIONS: OptionValues = {
  connector: 'text',
  'property-version': 'integer',
  'scan.watermark.alignment.group': 'text',
  'scan.watermark.alignment.max-drift': 'text',
  'scan.watermark.alignment.update-interval': 'text',
  'scan.watermark.emit.strategy': 'text',
  'scan.watermark.idle-timeout': 'text',
};

export function externalReference(key: string): Connector['references'] {
  return ({ options }) => {
    const column = options.get(key);
    return column === undefined ? [] : [{ key, column, external: true }];
  };
}

/** CREATE and ALTER of tables, and the parts that materialized tables share with them. */
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import type {
  ColumnDefinition,
  CreateTable,
  DistributionDefinition,
  Expression,
  Identifier,
  KeyDefinition,
  LikeClause,
  LikeOption,
  Name,
  Option,
  PartitionSpec,
  Query,
  SchemaAction,
  Statement,
  StringValue,
  TableAction,
  TableDefinition,
  TableElement,
  TypeNode,
} from '../tree/index.ts';
import { requireSyntax } from '../versioned-syntax.ts';
import { type Actions, type Flag, type Match, type Maybe, NONE, refuseSyntax } from './match.ts';
import type { CreateWords } from './objects.ts';

export type Definition = Omit<TableDefinition, 'temporary' | 'start' | 'end'>;
type Position = ColumnDefinition['position'];
type PartitionValue = PartitionSpec['values'][number];

interface Metadata {
  readonly kind: 'metadata';
  readonly from?: StringValue;
  readonly virtual: boolean;
}

const DROPPED_PARTS = {
  'PRIMARY KEY': 'drop-primary-key',
  WATERMARK: 'drop-watermark',
  DISTRIBUTION: 'drop-distribution',
} as const;

function key(
  { start, end }: Match,
  name: Maybe<Identifier>,
  type: KeyDefinition['type'],
  columns: readonly Identifier[],
  enforcement: KeyDefinition['enforcement'],
): KeyDefinition {
  return { kind: 'key', start, end, name, type, columns, enforcement };
}

function checkOneWatermark(elements: readonly TableElement[]): void {
  const second = elements.filter(({ kind }) => kind === 'watermark')[1];
  if (second) refuse('invalid-watermark', second, 'a table has one watermark at most');
}

function createTable(
  { start, end }: Match,
  mode: CreateTable['mode'],
  temporary: boolean,
  guard: Flag,
  definition: Definition,
  source: Maybe<LikeClause | Query>,
): CreateTable {
  const query = source && 'kind' in source ? source : undefined;
  const like = source && 'kind' in source ? undefined : source;
  const bare = definition.columnOrder?.[0];
  if (bare && !query)
    refuseSyntax(bare, `column \`${bare.text}\` has no type`, 'only CREATE TABLE … AS takes a list of bare names');
  return { kind: 'create-table', start, end, mode, temporary, ifNotExists: !!guard, like, query, ...definition };
}

function partition({ start, end }: Match, values: PartitionValue[]): PartitionSpec {
  return { start, end, values };
}

function partitionValue(_: Match, column: Identifier, value: PartitionValue['value']): PartitionValue {
  return { column, value };
}

export const tableActions = {
  CreateTable: (
    match,
    { orReplace, temporary }: CreateWords,
    guard: Flag,
    definition: Definition,
    source: Maybe<LikeClause | Query>,
  ): Statement => createTable(match, orReplace ? 'CREATE OR REPLACE' : 'CREATE', temporary, guard, definition, source),
  ReplaceTable: (match, temporary: Flag, guard: Flag, definition: Definition, query: Query): Statement =>
    createTable(match, 'REPLACE', !!temporary, guard, definition, query),
  TableDefinition(
    _,
    name: Name,
    list: Maybe<TableElement[] | { columnOrder: Identifier[] }>,
    comment: Maybe<StringValue>,
    distribution: Maybe<DistributionDefinition>,
    partitionKeys: Maybe<Identifier[]>,
    options: Maybe<Option[]>,
  ): Definition {
    const elements = Array.isArray(list) ? list : NONE;
    const columnOrder = Array.isArray(list) ? undefined : list?.columnOrder;
    checkOneWatermark(elements);
    return {
      name,
      elements,
      columnOrder,
      comment,
      distribution,
      partitionKeys: partitionKeys ?? NONE,
      options: options ?? NONE,
    };
  },
  ColumnOrder(match, columnOrder: Identifier[]): { columnOrder: Identifier[] } {
    requireSyntax('a list of column names without types', match);
    return { columnOrder };
  },

  Column_typed(
    { start, end },
    name: Name,
    type: TypeNode,
    rest: Maybe<Metadata | KeyDefinition>,
    comment: Maybe<StringValue>,
  ): ColumnDefinition {
    if (rest?.kind === 'metadata') return { start, end, name, type, comment, ...rest };
    return { kind: 'physical', start, end, name, type, comment, key: rest && { ...rest, columns: name.parts } };
  },
  Column_computed: (
    { start, end },
    name: Name,
    expression: Expression,
    comment: Maybe<StringValue>,
  ): ColumnDefinition => ({ kind: 'computed', start, end, name, expression, comment }),
  Metadata: (_, from: Maybe<StringValue>, virtual: Flag): Metadata => ({ kind: 'metadata', from, virtual: !!virtual }),
  ColumnKey: (
    match,
    name: Maybe<Identifier>,
    type: KeyDefinition['type'],
    enforcement: KeyDefinition['enforcement'],
  ): KeyDefinition => key(match, name, type, NONE, enforcement),
  TableKey: key,
  Watermark: ({ start, end }, column: Name, expression: Expression): TableElement => ({
    kind: 'watermark',
    start,
    end,
    column,
    expression,
  }),

  Distribution_columns: (
    { start, end },
    algorithm: DistributionDefinition['algorithm'],
    columns: Identifier[],
    buckets: Maybe<number>,
  ): DistributionDefinition => ({ start, end, algorithm, columns, buckets }),
  Distribution_buckets: ({ start, end }, buckets: number): DistributionDefinition => ({
    start,
    end,
    columns: NONE,
    buckets,
  }),

  Like: ({ start, end }, source: Name, options: Maybe<LikeOption[]>): LikeClause => ({
    start,
    end,
    source,
    options: options ?? NONE,
  }),
  LikeOption: ({ start, end }, strategy: LikeOption['strategy'], feature: LikeOption['feature']): LikeOption => ({
    start,
    end,
    strategy,
    feature,
  }),

  AlterTable: ({ start, end }, guard: Flag, name: Name, action: TableAction): Statement => ({
    kind: 'alter-table',
    start,
    end,
    ifExists: !!guard,
    name,
    action,
  }),
  TableAction_renameColumn: ({ start, end }, from: Name, to: Name): TableAction => ({
    kind: 'rename-column',
    start,
    end,
    from,
    to,
  }),
  TableAction_addPartitions: ({ start, end }, guard: Flag, partitions: PartitionSpec[]): TableAction => ({
    kind: 'add-partitions',
    start,
    end,
    guarded: !!guard,
    partitions,
  }),
  TableAction_dropPartitions: ({ start, end }, guard: Flag, partitions: PartitionSpec[]): TableAction => ({
    kind: 'drop-partitions',
    start,
    end,
    guarded: !!guard,
    partitions,
  }),
  TableAction_compact(match, partition: Maybe<PartitionSpec>): TableAction {
    requireSyntax('ALTER TABLE … COMPACT', match);
    return { kind: 'compact', start: match.start, end: match.end, partition };
  },

  SchemaAction_distribution: ({ start, end }, verb: string, distribution: DistributionDefinition): SchemaAction => ({
    kind: verb === 'ADD' ? 'add-distribution' : 'modify-distribution',
    start,
    end,
    distribution,
  }),
  SchemaAction_elements(
    { start, end },
    verb: string,
    list: TableElement | (TableElement | DistributionDefinition)[],
  ): SchemaAction {
    const items = Array.isArray(list) ? list : [list];
    const elements = items.filter((item) => 'kind' in item);
    const distribution = items.findLast((item): item is DistributionDefinition => !('kind' in item));
    checkOneWatermark(elements);
    return { kind: verb === 'ADD' ? 'add' : 'modify', start, end, elements, distribution };
  },
  ListedDistribution(match, distribution: DistributionDefinition): DistributionDefinition {
    requireSyntax('DISTRIBUTION inside the brackets of ADD and MODIFY', match);
    return distribution;
  },
  SchemaAction_dropColumns: ({ start, end }, columns: Name | Name[]): SchemaAction => ({
    kind: 'drop-columns',
    start,
    end,
    columns: Array.isArray(columns) ? columns : [columns],
  }),
  SchemaAction_dropConstraint: ({ start, end }, name: Identifier): SchemaAction => ({
    kind: 'drop-constraint',
    start,
    end,
    name,
  }),
  SchemaAction_dropPart: ({ start, end }, part: keyof typeof DROPPED_PARTS): SchemaAction => ({
    kind: DROPPED_PARTS[part],
    start,
    end,
  }),
  PlacedColumn: ({ end }, column: ColumnDefinition, position: Position): ColumnDefinition =>
    position ? Object.assign({}, column, { end, position }) : column,
  Position_first: ({ start, end }): Span => ({ start, end }),
  Position_after: ({ start, end }, after: Name): Position => ({ start, end, after }),

  Partition: partition,
  PartialPartition: partition,
  PartitionValue: partitionValue,
  PartialPartitionValue: partitionValue,
  NewPartition: ({ end }, spec: PartitionSpec, options: Maybe<Option[]>): PartitionSpec => ({ ...spec, end, options }),
  Truncate: ({ start, end }, name: Name): Statement => ({ kind: 'truncate', start, end, name }),
} satisfies Actions;

import { refuse } from '../base/refusal.ts';
import { code } from '../base/words.ts';
import { UNKNOWN } from '../catalog/data-types.ts';
import type { ColumnReference, Expression, NamedWindow, Select, SelectItem } from '../syntax/tree/index.ts';
import type { ClauseName } from './clause.ts';
import { ExpressionKeys } from './expression-keys.ts';
import { Grouping } from './grouping.ts';
import type { Layout } from './joins.ts';
import { reachIn } from './resolve.ts';
import type { Row, RowColumn } from './row.ts';
import type { Hit, Scope } from './scope.ts';
import { namedWindows, windowKeys } from './windows.ts';

/** What the clauses of one SELECT need to know of each other. */
export class SelectFacts {
  readonly keys: ExpressionKeys;
  readonly grouping: Grouping;
  readonly windows: ReadonlyMap<string, NamedWindow>;
  /** The result, once the select list is read. */
  output?: Row;
  /** Flink mixes up the columns of a star in the select list, so their names are anybody's guess. */
  isGarbled = false;
  private readonly aliasedColumns?: ReadonlySet<Expression>;
  /** The columns of USING that a bare name can mean. Flink looks back only as far as the joins all have USING. */
  private readonly commonNames?: ReadonlySet<string>;

  constructor(
    private readonly select: Pick<Select, 'items' | 'groupBy' | 'windows'>,
    private readonly scope: Scope,
    layout: Layout | undefined,
  ) {
    this.keys = new ExpressionKeys(scope.context.version);
    this.windows = namedWindows(select.windows);
    this.grouping = new Grouping(select.groupBy, this.keys, (window) => windowKeys(window, this.windows));
    const joins = layout && 'joins' in layout ? layout.joins : [];
    const using = joins.slice(joins.findLastIndex(({ join }) => !join.using) + 1);
    if (using.length === 0) return;
    this.commonNames = new Set(using.flatMap(({ common }) => common));
    this.aliasedColumns = new Set(select.items.filter(isRenamed).map((item) => item.expression));
  }

  /** The column of the result that a name in ORDER BY or QUALIFY stands for, even inside an aggregate. */
  outputFor(reference: ColumnReference, clause: ClauseName): RowColumn | undefined {
    if (!this.output || (clause !== 'ORDER BY' && clause !== 'QUALIFY')) return undefined;
    const name = bareName(reference);
    if (name === undefined) return undefined;
    if (this.isGarbled && clause === 'ORDER BY') return { name, type: UNKNOWN, origins: [] };
    // QUALIFY is read before the stars are expanded.
    const isNamed = ({ unnamed, starred }: RowColumn): boolean => !unnamed && !(starred && clause === 'QUALIFY');
    const [column, other] = this.output.named(name).filter(isNamed);
    if (other) {
      refuse(
        'ambiguous-column',
        reference,
        `column ${code(name)} is ambiguous: the select list has it more than once`,
        {
          help: 'give each a name of its own with AS',
        },
      );
    }
    return column;
  }

  /** The two columns behind a bare name of USING. Only the select list and GROUP BY know such a name. */
  commonColumn(reference: ColumnReference, clause: ClauseName, isWholeItem: boolean): Hit[] | undefined {
    if (!this.commonNames || (clause !== 'SELECT' && clause !== 'GROUP BY')) return undefined;
    const name = bareName(reference);
    if (name === undefined || !this.commonNames.has(name) || this.aliasedColumns?.has(reference)) return undefined;
    const { sources, context } = this.scope;
    if (clause !== 'SELECT' || !isWholeItem) context.pins.misprint ??= { kind: 'common-column', span: reference };
    const owners = sources.filter(({ row }) => row.named(name).length > 0).slice(0, 2);
    return owners.length === 2 ? owners.map((owner) => reachIn(owner, [name], reference)) : [];
  }

  /** Explains why a name that the select list gives is not found. */
  adviceOn(reference: ColumnReference, clause: ClauseName): string | undefined {
    const name = bareName(reference);
    const isAlias = ({ alias, start, end }: SelectItem): boolean =>
      alias?.text === name && (reference.start < start || reference.end > end);
    if (name === undefined || !this.select.items.some(isAlias)) return undefined;
    const place = clause === 'SELECT' ? 'another item of the select list' : clause;
    return `${code(name)} is an alias, which ${place} cannot see: repeat its expression, or use a subquery`;
  }
}

function bareName({ parts }: ColumnReference): string | undefined {
  return parts.length === 1 ? parts[0]?.text : undefined;
}

function isRenamed({ expression, alias }: SelectItem): boolean {
  return expression.kind === 'column' && alias !== undefined;
}

import { type Refusal, refuse } from '../base/refusal.ts';
import type { Span } from '../base/source.ts';
import type { FlinkVersion } from '../base/versions.ts';
import { code } from '../base/words.ts';
import { type DataType, type Field, UNKNOWN, spellType, withNullability } from '../catalog/data-types.ts';
import { type Session, lookUp } from '../catalog/state.ts';
import type {
  Call,
  ColumnReference,
  Expression,
  KeywordCall,
  Name,
  Query,
  Star,
  Window,
} from '../syntax/tree/index.ts';
import type { ColumnOrigin } from './analysis.ts';
import { typeOf } from './expressions/index.ts';
import type { Operand } from './expressions/operand.ts';
import type { ExpressionScope, MatchRecognizeContext, WindowFacts } from './expressions/scope.ts';
import { explainDoubt, findFunction, functionNames } from './functions.ts';
import { commonColumnType } from './joins.ts';
import type { Pin } from './pins.ts';
import { rowOfQuery } from './query.ts';
import { followPin, resolveColumn } from './resolve.ts';
import { originsOf } from './row.ts';
import { type Hit, type Scope, needWholeRow, pinOf, typeOfHit, use } from './scope.ts';
import type { SelectFacts } from './select-facts.ts';
import { qualifiedStar } from './stars.ts';
import { behindStoredCast, pinCast } from './stored-casts.ts';
import { relationsBehind } from './unknown-names.ts';
import { checkWindow } from './windows.ts';

/** Never added to. */
const NO_ORIGINS: ColumnOrigin[] = [];

const FILTER_OUTSIDE = 'compute it in a subquery, and filter the result of that';

/** What to do instead, for each kind of call that a clause refuses. */
const CLAUSES = {
  SELECT: {},
  WHERE: { aggregate: 'filter on it in HAVING', over: FILTER_OUTSIDE },
  ON: { aggregate: 'compute it in a subquery, and join that', over: 'compute it in a subquery, and join that' },
  'GROUP BY': {
    aggregate: 'compute it in a subquery, and group that',
    over: 'compute it in a subquery, and group that',
  },
  HAVING: {},
  WINDOW: {},
  QUALIFY: {},
  'ORDER BY': {},
  FROM: {},
  VALUES: {},
  SET: {},
  MEASURES: {},
  DEFINE: {},
  TABLE: {},
} as const satisfies Record<string, Bans>;

interface Bans {
  readonly aggregate?: string;
  readonly over?: string;
}

export type ClauseName = keyof typeof CLAUSES;

export interface Typed {
  readonly type: DataType;
  readonly origins: readonly ColumnOrigin[];
}

/** One clause of a query, as the expressions in it see it. */
export class Clause implements ExpressionScope {
  readonly version: FlinkVersion;
  readonly session: Session;
  runsConstantCasts: boolean;
  readonly isTableExpression: boolean;
  matchRecognize?: MatchRecognizeContext;
  /** The part of a window that is being checked. */
  windowPart?: 'keys' | 'frame';
  /** What it holds so far: an aggregate without OVER, a call with OVER, a name that the select list gives. */
  readonly seen: { aggregate?: Call | KeywordCall; over?: Call | KeywordCall; alias?: boolean } = {};
  private origins = NO_ORIGINS;
  private root?: Expression;
  private enclosing?: Call | KeywordCall;

  constructor(
    readonly scope: Scope,
    readonly name: ClauseName,
    readonly select?: SelectFacts,
  ) {
    this.runsConstantCasts = name === 'SELECT';
    this.isTableExpression = name === 'TABLE';
    this.version = scope.context.version;
    this.session = scope.context.state.session;
  }

  /** Checks a whole expression. */
  analyze(expression: Expression): Typed {
    this.root = expression;
    this.origins = NO_ORIGINS;
    const type = typeOf(expression, this);
    return { type, origins: this.origins.length > 1 ? [...new Set(this.origins)] : this.origins };
  }

  /** Checks an expression whose value becomes a column, or a key to group or sort by. */
  value(expression: Expression): Typed {
    const untyped = bareNullIn(expression);
    if (untyped) {
      refuse('invalid-query', untyped, 'a bare NULL has no type', {
        help: 'write CAST(NULL AS STRING), with the type it needs',
      });
    }
    if (expression.kind === 'marker')
      refuse('invalid-query', expression, `Flink SQL takes no ${code(expression.text)} as a value`);
    return this.analyze(expression);
  }

  condition(expression: Expression): void {
    const { type } = this.analyze(expression);
    if (type.kind === 'BOOLEAN' || type.kind === 'UNKNOWN' || type.kind === 'NULL') return;
    refuse('invalid-query', expression, `${this.name} needs a condition, but this is ${spellType(type)}`, {
      help: 'compare it with something',
      about: relationsBehind(this.scope.sources),
    });
  }

  columnType(reference: ColumnReference): DataType {
    const output = this.select?.output && this.select.outputFor(reference, this.name);
    if (output) {
      this.seen.alias = true;
      return output.type;
    }

    const hits = this.resolve(reference);
    hits.forEach((hit) => this.addOrigins(use(hit).column.origins));
    this.select?.keys.bind(reference, hits);
    const hit = hits[0];
    if (!hit || hit.assumed) return UNKNOWN;
    if (this.matchRecognize && hit.path.length > 1 && reference.parts.length > 1) {
      refuse('invalid-query', reference, `${this.name} cannot reach a field of a ROW with a dot`, {
        help: `write ${hit.column.name}['${hit.path[1]}'], or select the field in a subquery`,
      });
    }
    this.scope.context.pins.references.set(
      reference,
      hit.shortcut ? [this.pinOfShortcut(hit, hit.shortcut)] : hits.map(pinOf),
    );
    return hits.length === 1 ? typeOfHit(hit) : commonColumnType(hits, reference, this.version, true);
  }

  /** A shortcut that is stored as written is looked up anew at each reading, among all the columns. */
  private pinOfShortcut(hit: Hit, shortcut: readonly string[]): Pin {
    if (hit.source.alias === undefined || this.scope.context.has('pinsFieldPaths')) return pinOf(hit);
    needWholeRow(hit.source);
    return pinOf({ ...hit, path: shortcut });
  }

  private addOrigins(origins: readonly ColumnOrigin[]): void {
    if (this.origins === NO_ORIGINS) this.origins = origins.slice();
    else origins.forEach((origin) => this.origins.push(origin));
  }

  /** Several hits make a common column of USING. */
  private resolve(reference: ColumnReference): Hit[] {
    const { storedPins, rereading } = this.scope.context;
    const pins = storedPins?.references.get(reference);
    if (pins) {
      const held = rereading?.expanded ? pins : pins.slice(0, 1).filter(({ alias }) => alias !== undefined);
      const followed = held.flatMap((pin) => followPin(pin, this.scope, reference) ?? []);
      if (followed.length > 0) return followed;
    }

    const common = this.select?.commonColumn(reference, this.name, reference === this.root);
    if (common) return common;
    const hit = resolveColumn(reference, this.scope, () => this.select?.adviceOn(reference, this.name));
    return hit ? [hit] : [];
  }

  checkStar(star: Star): void {
    if (star.qualifier.length > 0) qualifiedStar(star, this.scope);
  }

  queryFields(query: Query): readonly Field[] | undefined {
    const row = rowOfQuery(query, this.scope);
    this.addOrigins(originsOf(row.columns));
    return row.incomplete ? undefined : row.columns;
  }

  checkWindow(window: Window): WindowFacts {
    const bans: Bans = CLAUSES[this.name];
    if (bans.over) refuse('invalid-query', window, `OVER cannot stand in ${this.name}`, { help: bans.over });
    return checkWindow(window, this);
  }

  hasFunction(name: Name, kind: 'system' | 'catalog'): boolean {
    return findFunction(name, kind, this.scope.context);
  }

  declaresFunction(name: Name): boolean {
    const { context } = this.scope;
    return lookUp(context.state, 'function', context.fullName(name)) !== undefined;
  }

  functionNames(): Iterable<string> {
    return functionNames(this.scope.context.state);
  }

  groupMayBeEmpty(): boolean {
    return this.select?.grouping.mayBeEmpty ?? true;
  }

  inAggregate<T>(call: Call | KeywordCall, certain: boolean, typeArguments: (inner: ExpressionScope) => T): T {
    if (call.clauses?.over) {
      const { runsConstantCasts } = this;
      this.runsConstantCasts = false;
      const result = typeArguments(this);
      this.runsConstantCasts = runsConstantCasts;
      return result;
    }
    this.select?.grouping.noteAggregate(call, certain);
    if (!certain) return typeArguments(this);

    const { aggregate: remedy }: Bans = CLAUSES[this.name];
    if (remedy)
      refuse('invalid-query', call, `the aggregate ${nameOf(call)} cannot stand in ${this.name}`, { help: remedy });
    if (this.enclosing) refuseNested(call, `the aggregate ${nameOf(call)}`, this.enclosing);
    this.seen.aggregate ??= call;
    this.enclosing = call;
    const result = typeArguments(this);
    this.enclosing = undefined;
    return result;
  }

  noteCast(operand: Operand, target: DataType): void {
    pinCast(operand, target, this.scope.context);
  }

  adjustType(expression: Expression, derived: DataType): DataType {
    const { context } = this.scope;
    const type = context.storedPins?.casts ? behindStoredCast(expression, derived, context) : derived;
    const { kind } = expression;
    if (kind === 'literal' && expression.type === 'timestamp-ltz') {
      context.pins.misprint ??= { kind: 'local-timestamp', span: expression };
    }
    if ((kind === 'call' || kind === 'keyword-call') && expression.clauses?.over) this.checkNesting(expression);
    const grouping = this.select?.grouping;
    if (!grouping || this.name === 'GROUP BY') return type;
    if (kind === 'call') grouping.checkCall(expression, this.name);
    return !this.enclosing && grouping.nullifies(expression) ? withNullability(type, true) : type;
  }

  /** A call is seen after all that is inside it. */
  private checkNesting(call: Call | KeywordCall): void {
    const earlier = this.seen.over;
    if (this.enclosing) refuseNested(call, 'OVER', this.enclosing);
    if (earlier && earlier.start > call.start && earlier.end <= call.end) refuseNested(earlier, 'OVER', call);
    this.seen.over = call;
  }

  doubt(doubt: Refusal): void {
    this.scope.context.doubts.push(explainDoubt(doubt, this.scope.context));
  }
}

function bareNullIn(expression: Expression): Expression | undefined {
  if (expression.kind === 'literal' && expression.type === 'null') return expression;
  return expression.kind === 'constructor' && expression.type === 'ROW'
    ? expression.items.map(bareNullIn).find(Boolean)
    : undefined;
}

function refuseNested(inner: Span, what: string, outer: Call | KeywordCall): never {
  refuse('invalid-query', inner, `${what} cannot stand inside ${nameOf(outer)}`, {
    help: 'compute the inner one in a subquery',
  });
}

export function nameOf(call: Call | KeywordCall): string {
  return code(call.kind === 'call' ? (call.name.parts.at(-1)?.text ?? '') : call.name);
}

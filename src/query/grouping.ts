import { hasPlaceholder } from '../base/placeholders.ts';
import { refuse } from '../base/refusal.ts';
import type { Span } from '../base/source.ts';
import { code } from '../base/words.ts';
import type { Call, Expression, GroupBy, GroupingElement, KeywordCall, Window } from '../syntax/tree/index.ts';
import type { Clause, ClauseName } from './clause.ts';
import { type ExpressionKey, type ExpressionKeys, functionName, operandsOf } from './expression-keys.ts';
import type { Hit } from './scope.ts';

const GROUP_WINDOW = /^(TUMBLE|HOP|SESSION)$/;
const GROUP_WINDOW_BOUND = /^(TUMBLE|HOP|SESSION)_(START|END|ROWTIME|PROCTIME)$/;
const GROUPING_FUNCTIONS = new Set(['GROUPING', 'GROUPING_ID']);

/** The keys that an expression may be made from, and what to do about a column that is none of them. */
export interface Vocabulary {
  readonly keys: ReadonlySet<ExpressionKey>;
  /** Whether any aggregate will do. */
  readonly aggregates: boolean;
  readonly refuse: (span: Span, name: string) => never;
}

/** The GROUP BY of one SELECT, and its aggregates. */
export class Grouping implements Vocabulary {
  readonly keys = new Set<ExpressionKey>();
  readonly aggregates = true;
  /** Whether an aggregate may see no row. */
  readonly mayBeEmpty: boolean;
  /** A placeholder among the keys may stand for any of the columns. */
  private open = false;
  /** The keys that some grouping set leaves out. */
  private readonly optional = new Set<ExpressionKey>();
  /** For each call that aggregates, or may: whether that is certain. */
  private readonly calls = new Map<Expression, boolean>();

  constructor(
    private readonly groupBy: GroupBy | undefined,
    private readonly numbering: ExpressionKeys,
    private readonly windowKeys: (window: Window) => readonly Expression[],
  ) {
    this.mayBeEmpty = groupBy?.items.every((item) => isRow(item) && item.items.length === 0) ?? true;
  }

  read(clause: Clause): void {
    const always = new Set<ExpressionKey>();
    this.groupBy?.items.forEach((item) => this.keysInEverySet(item, clause).forEach((key) => always.add(key)));
    if (always.size < this.keys.size) for (const key of this.keys) if (!always.has(key)) this.optional.add(key);
  }

  private keysInEverySet(element: GroupingElement, clause: Clause): ExpressionKey[] {
    if (element.kind === 'grouping-sets') {
      const [first = [], ...others] = element.items.map((item) => this.keysInEverySet(item, clause));
      return element.operator === 'GROUPING SETS'
        ? first.filter((key) => others.every((set) => set.includes(key)))
        : [];
    }
    if (isRow(element)) return element.items.flatMap((item) => this.keysInEverySet(item, clause));
    clause.value(element);
    this.open ||= element.kind === 'column' && element.parts.some(({ text }) => hasPlaceholder(text));
    const key = this.numbering.of(element);
    this.keys.add(key);
    return [key];
  }

  noteAggregate(call: Call | KeywordCall, certain: boolean): void {
    this.calls.set(call, certain);
  }

  /** Whether it calls a function that flint does not know, which may be an aggregate. */
  get mayAggregate(): boolean {
    return [...this.calls.values()].includes(false);
  }

  nullifies(subject: Expression | readonly Hit[]): boolean {
    if (this.optional.size === 0) return false;
    if (!('kind' in subject)) return this.optional.has(this.numbering.ofHits(subject));
    if (subject.kind !== 'binary' && subject.kind !== 'logical') return this.optional.has(this.numbering.of(subject));
    // `a + b` is inside `a + b + c`, and its NULL comes through all but IS DISTINCT FROM.
    const links = subject.kind === 'binary' ? subject.rest : [];
    const lastTest = links.findLastIndex(({ operator }) => operator.endsWith('DISTINCT FROM'));
    const prefixes = this.numbering.ofPrefixes(subject).slice(Math.max(1, lastTest + 1));
    return prefixes.some((key) => this.optional.has(key));
  }

  /** These functions have a meaning only together with GROUP BY. */
  checkCall(call: Call, clause: ClauseName): void {
    if (this.open || call.name.parts.length > 1 || this.calls.get(call) === false) return;
    const name = functionName(call);
    if (GROUPING_FUNCTIONS.has(name)) {
      const stray = call.args.find(({ value }) => !this.keys.has(this.numbering.of(value)));
      if (stray) refuse('invalid-query', stray, `${name} takes only expressions of GROUP BY`);
    }
    if (GROUP_WINDOW.test(name) && clause !== 'HAVING' && clause !== 'ORDER BY') {
      refuse('invalid-query', call, `${name} can stand only in GROUP BY, or as a table function in FROM`, {
        help: `${name}_START and ${name}_END give the bounds of a group window`,
      });
    }
  }

  refuse(span: Span, name: string): never {
    refuse('invalid-query', span, `${name} is neither in GROUP BY nor inside an aggregate`, {
      help: 'add it to GROUP BY, or wrap it in an aggregate such as MAX or LAST_VALUE',
    });
  }

  /** Refuses an expression that reads a column other than through the vocabulary. */
  check(expression: Expression, vocabulary: Vocabulary = this): void {
    const isAllowedAggregate = vocabulary.aggregates && this.calls.has(expression);
    if (this.open || isAllowedAggregate || vocabulary.keys.has(this.numbering.of(expression))) return;
    if (expression.kind === 'column') {
      this.checkHits(this.numbering.hitsOf(expression), expression, vocabulary);
    } else {
      for (const operand of this.partsToCheck(expression, vocabulary)) this.check(operand, vocabulary);
    }
  }

  checkHits(hits: readonly Hit[], span: Span, vocabulary: Vocabulary = this): void {
    if (this.open || (hits.length > 1 && vocabulary.keys.has(this.numbering.ofHits(hits)))) return;
    const stray = hits.find((hit) => !vocabulary.keys.has(this.numbering.ofHits([hit])));
    if (!stray) return;
    const qualifier = hits.length > 1 && stray.source.alias !== undefined ? [stray.source.alias] : [];
    vocabulary.refuse(span, `column ${code([...qualifier, ...stray.path].join('.'))}`);
  }

  private partsToCheck(expression: Expression, vocabulary: Vocabulary): readonly Expression[] {
    const operands = operandsOf(expression);
    if (expression.kind === 'binary' || expression.kind === 'logical') {
      return operands.slice(this.numbering.ofPrefixes(expression).findLastIndex((key) => vocabulary.keys.has(key)) + 1);
    }
    if (expression.kind !== 'call' && expression.kind !== 'keyword-call') return operands;
    const [certain, over] = [this.calls.get(expression), expression.clauses?.over];
    if ((certain ?? over) && !vocabulary.aggregates)
      vocabulary.refuse(expression, `this ${code(functionName(expression))}`);
    if (over) return [...operands, ...this.windowKeys(over)];
    if (certain !== undefined) return [];

    const name = functionName(expression);
    const window = GROUP_WINDOW_BOUND.exec(name)?.[1];
    if (!window || expression.kind !== 'call') return operands;
    if (this.keys.has(this.numbering.ofCall(window, expression))) return [];
    return refuse('invalid-query', expression, `${name} needs GROUP BY ${window}(…) with the same arguments`);
  }
}

function isRow(element: GroupingElement): element is Extract<Expression, { kind: 'constructor' }> {
  return element.kind === 'constructor' && element.type === 'ROW';
}

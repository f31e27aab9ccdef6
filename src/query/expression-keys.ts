import type { FlinkVersion } from '../base/versions.ts';
import { spellType } from '../catalog/data-types.ts';
import type { Binary, Call, ColumnReference, Expression, KeywordCall, Logical } from '../syntax/tree/index.ts';
import { resolveType } from './expressions/index.ts';
import type { Hit, Source } from './scope.ts';

/** Equal for two expressions that Flink takes for the same one, as GROUP BY and DISTINCT need to know. */
export type ExpressionKey = number;

/** What Flink rewrites before it compares. */
const SYNONYMS = new Map([
  ['!=', '<>'],
  ['CEILING', 'CEIL'],
  ['DAYOFMONTH', 'EXTRACT DAY'],
  ['DAYOFWEEK', 'EXTRACT DOW'],
  ['DAYOFYEAR', 'EXTRACT DOY'],
  ...['YEAR', 'QUARTER', 'MONTH', 'WEEK', 'HOUR', 'MINUTE', 'SECOND'].map((unit) => [unit, `EXTRACT ${unit}`] as const),
]);

/** Keywords that say no more than a comma would. */
const FILLERS = new Set([',', 'FROM', 'FOR', 'BOTH']);

/** Numbers the expressions of one SELECT. Each costs its own size once, however deep it lies. */
export class ExpressionKeys {
  private readonly hitsByReference = new Map<ColumnReference, readonly Hit[]>();
  private readonly byText = new Map<string, ExpressionKey>();
  private readonly byNode = new Map<Expression | Source, ExpressionKey>();

  constructor(private readonly version: FlinkVersion) {}

  bind(reference: ColumnReference, hits: readonly Hit[]): void {
    this.hitsByReference.set(reference, hits);
  }

  /** Empty for a name that flint cannot place. */
  hitsOf(reference: ColumnReference): readonly Hit[] {
    return this.hitsByReference.get(reference)?.filter((hit) => !hit.assumed) ?? [];
  }

  of(expression: Expression): ExpressionKey {
    let key = this.byNode.get(expression);
    if (key === undefined) this.byNode.set(expression, (key = this.derive(expression)));
    return key;
  }

  ofHits(hits: readonly Hit[]): ExpressionKey {
    const keys = hits.map(({ source, path }) => this.numberOf(`${this.ofSource(source)} column ${path.join('\0')}`));
    return keys.length === 1 && keys[0] !== undefined ? keys[0] : this.intern('call COALESCE', keys);
  }

  ofCall(name: string, { args }: Call): ExpressionKey {
    return this.intern(
      `call ${name}`,
      args.map(({ value }) => this.of(value)),
    );
  }

  /** In `a + b + c`, the keys of `a`, `a + b` and the whole. */
  ofPrefixes(chain: Binary | Logical): ExpressionKey[] {
    const keys: ExpressionKey[] = [];
    for (const [index, operand] of operandsOf(chain).entries()) {
      const operator = chain.kind === 'logical' ? chain.operator : (chain.rest[index - 1]?.operator ?? '');
      const left = keys.at(-1);
      const right = this.of(operand);
      keys.push(left === undefined ? right : this.intern(SYNONYMS.get(operator) ?? operator, [left, right]));
    }
    return keys;
  }

  private derive(expression: Expression): ExpressionKey {
    if (expression.kind === 'binary' || expression.kind === 'logical') return this.ofPrefixes(expression).at(-1) ?? 0;
    if (expression.kind === 'column') {
      const hits = this.hitsOf(expression);
      return hits.length > 0 ? this.ofHits(hits) : this.intern(`unknown ${expression.parts.at(-1)?.text}`, []);
    }
    if (expression.kind === 'case') {
      // Flink reads `CASE a WHEN b` as `CASE WHEN a = b`.
      const { operand, branches, otherwise } = expression;
      const test = (when: Expression): ExpressionKey =>
        operand ? this.intern('=', [this.of(operand), this.of(when)]) : this.of(when);
      const keys = branches.flatMap(({ when, then }) => [...when.map(test), this.of(then)]);
      return this.intern('case', [...keys, otherwise ? this.of(otherwise) : this.ofNull()]);
    }
    if (expression.kind === 'unary' && expression.operator === '+' && expression.operand.kind === 'literal') {
      return this.of(expression.operand);
    }
    const label = labelOf(expression, this.version);
    const keys = operandsOf(expression).map((operand) => this.of(operand));
    if (label === 'call NULLIF')
      return this.intern('case', [this.intern('=', keys), this.ofNull(), ...keys.slice(0, 1)]);
    const trimsSpaces = label.startsWith('call TRIM') && keys.length === 1;
    return this.intern(label, trimsSpaces ? [this.intern('literal string  ', []), ...keys] : keys);
  }

  private ofNull(): ExpressionKey {
    return this.intern('literal null NULL', []);
  }

  private ofSource(source: Source): ExpressionKey {
    let key = this.byNode.get(source);
    if (key === undefined) this.byNode.set(source, (key = this.byNode.size));
    return key;
  }

  private intern(label: string, operands: readonly ExpressionKey[]): ExpressionKey {
    return this.numberOf(`${operands.join()} ${label}`);
  }

  private numberOf(text: string): ExpressionKey {
    let key = this.byText.get(text);
    if (key === undefined) this.byText.set(text, (key = this.byText.size));
    return key;
  }
}

export function functionName(call: Call | KeywordCall): string {
  return call.kind === 'call' ? (call.name.parts.at(-1)?.text ?? '').toUpperCase() : call.name;
}

/** All that tells an expression from another with the same operands. */
function labelOf(node: Expression, version: FlinkVersion): string {
  switch (node.kind) {
    case 'literal':
      return `literal ${node.type} ${node.type === 'exact' ? node.value.replace(/^([-]?)\+?0*/, '$1') : node.value}`;
    case 'call':
    case 'keyword-call': {
      const name = functionName(node);
      if (node.kind === 'call')
        return `call ${SYNONYMS.get(name) ?? name}${node.quantifier === 'DISTINCT' ? ' DISTINCT' : ''}`;
      const words = node.parts.flatMap((part) =>
        typeof part === 'string' ? part : part.kind === 'type' ? spell(part) : [],
      );
      return ['call', SYNONYMS.get(name) ?? name, ...words.filter((word) => !FILLERS.has(word))].join(' ');
    }
    case 'cast':
      return `${node.operator} ${spellType(resolveType(node.type, version))}`;
    case 'field':
      return `field ${node.field.text}`;
    case 'interval':
    case 'star':
    case 'marker':
      return spell(node);
    default:
      return Object.entries(node)
        .flatMap(([name, value]) =>
          typeof value === 'string' || (value === true && name !== 'implicit') ? `${name}=${value}` : [],
        )
        .sort()
        .join();
  }
}

function spell(node: unknown): string {
  return JSON.stringify(node, (name, value: unknown) =>
    ['start', 'end', 'quoted'].includes(name) ? undefined : value,
  );
}

/** The expressions directly inside one, without those of a subquery or of an aggregate's clauses. */
export function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'binary':
      return [node.first, ...node.rest.map(({ operand }) => operand)];
    case 'logical':
      return node.operands;
    case 'item':
      return [node.operand, node.index];
    case 'between':
      return [node.operand, node.low, node.high];
    case 'in-list':
      return [node.operand, ...node.items];
    case 'like':
      return [node.operand, node.pattern, ...(node.escape ? [node.escape] : [])];
    case 'case':
      return [node.operand, ...node.branches.flatMap(({ when, then }) => [...when, then]), node.otherwise].filter(
        (operand) => operand !== undefined,
      );
    case 'call':
      return node.args.map(({ value }) => value);
    case 'keyword-call':
      return node.parts.filter((part): part is Expression => typeof part !== 'string' && part.kind !== 'type');
    case 'constructor':
      return node.items;
    default:
      return 'operand' in node ? [node.operand] : [];
  }
}

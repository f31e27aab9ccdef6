/** Turns the grammar into plain functions, one a rule, that accept what Ohm's matcher accepts and call the same actions. */
import { actions } from '../../src/syntax/actions/index.ts';
import { FIRST_KEYWORD } from '../../src/syntax/lexer/codes.ts';
import { type Analysis, keptChildren } from './analyze.ts';
import { START_RULE, type Term } from './read.ts';

/**
 * Every recursion passes one of these. They remember their result at each position, so that no backtracking is
 * exponential, and they count how deeply they are nested.
 */
const GATES = [
  'Expression',
  'LowerBound',
  'Atom',
  'SetExpression',
  'Query',
  'FromItem',
  'GroupingElement',
  'BaseType',
  'RowPattern',
];

/** A variable for each of a term's children, or undefined for a child that nobody wants. */
type Targets = readonly (string | undefined)[];

/** Larger sets of tokens are looked up in a table, with one bit for each set and token. */
const MOST_COMPARISONS = 2;

/** Neighbouring alternatives that are one token each become one test. */
function mergeTokens(alternatives: readonly Term[]): Term[] {
  const merged: Term[] = [];
  for (const term of alternatives) {
    const last = merged.at(-1);
    if (last?.kind === 'token' && term.kind === 'token' && !last.spelling === !term.spelling) {
      merged[merged.length - 1] = { ...last, codes: [...last.codes, ...term.codes] };
    } else {
      merged.push(term);
    }
  }
  return merged;
}

/** An action that names its first parameter `_` is spared the work of filling it in. */
function readsMatch(action: string): boolean {
  return !/^[^(]*\(\s*_\s*,/.test(String(actions[action]));
}

function callOf(rule: string): string {
  return GATES.includes(rule) ? `remembered(${GATES.indexOf(rule)},match${rule})` : `match${rule}()`;
}

class Compiler {
  private readonly sets = new Map<string, number>();
  private locals: string[] = [];
  private labels = 0;

  constructor(private readonly analysis: Analysis) {}

  /** A rule's function returns its value and moves `pos` and with it `code`, or returns null and leaves `pos` where it failed. */
  rule(name: string): string {
    this.locals = [];
    const { match, value } = this.body(name);
    return `function match${name}(){let ${this.locals.join()};${match}return ${value};}`;
  }

  table(): string {
    const { reservedKeywords, softKeywords } = this.analysis.grammar;
    const width = FIRST_KEYWORD + reservedKeywords.length + softKeywords.length;
    const rows = Array.from({ length: Math.ceil(this.sets.size / 8) }, () => Buffer.alloc(width));
    for (const [codes, index] of this.sets) {
      const row = rows[index >> 3] as Buffer;
      for (const code of codes.split(',').map(Number)) row[code] = row.readUInt8(code) | (1 << (index & 7));
    }
    return rows.map((row, index) => `const SETS${index}=Buffer.from('${row.toString('base64')}','base64');`).join('\n');
  }

  private body(name: string): { match: string; value: string } {
    const { writtenName, body } = this.analysis.rule(name);
    const yields = this.analysis.yieldOf(name);
    const from = this.local();
    const targets = keptChildren(body).map((kept) => (kept && yields !== 'phrase' ? this.local() : undefined));
    const children = targets.filter(Boolean).join();
    const value = {
      action: `build${writtenName}(${readsMatch(writtenName) ? `matched(${from})` : 'match'},${children})`,
      phrase: `pos===${from}+1?KEYWORD_OR_SIGN[codes[${from}]]:phraseOf(matched(${from}))`,
      child: children,
      children: `[${children}]`,
    }[yields];
    const start = yields === 'action' || yields === 'phrase' ? `${from}=pos;` : '';
    return { match: start + this.term(body, targets, 'return null;', false), value };
  }

  private local(): string {
    this.locals.push(`v${this.locals.length}`);
    return `v${this.locals.length - 1}`;
  }

  private isAt(codes: Iterable<number>): string {
    const sorted = [...codes].sort((a, b) => a - b);
    if (sorted.length <= MOST_COMPARISONS) return `(${sorted.map((code) => `code===${code}`).join('||')})`;
    const index = this.sets.get(sorted.join()) ?? this.sets.size;
    this.sets.set(sorted.join(), index);
    return `(SETS${index >> 3}[code]&${1 << (index & 7)})`;
  }

  /** Code that matches a term or runs `fail`. With `isGuarded`, the next token is known to be one that can start it. */
  private term(term: Term, targets: Targets, fail: string, isGuarded: boolean): string {
    const [target] = targets;
    switch (term.kind) {
      case 'token': {
        const value = term.spelling === undefined ? 'texts[pos]' : 'KEYWORD_OR_SIGN[code]';
        return `${isGuarded ? '' : `if(!${this.isAt(term.codes)})${fail}`}${target ? `${target}=${value};` : ''}code=codes[++pos];`;
      }
      case 'rule':
        return `if((${target ? `${target}=` : ''}${callOf(term.name)})===null)${fail}`;
      case 'sequence': {
        const unused = [...targets];
        const part = (item: Term, index: number): string =>
          this.term(item, unused.splice(0, keptChildren(item).length), fail, isGuarded && index === 0);
        return term.terms.map(part).join('');
      }
      case 'choice': {
        const terms = mergeTokens(term.terms);
        if (terms[0] && terms.length === 1) return this.term(terms[0], targets, fail, isGuarded);
        const done = `b${this.labels++}`;
        return `${done}:{${terms.map((item) => this.attempt(item, targets, `break ${done};`)).join('')}${fail}}`;
      }
      case 'optional': {
        const done = `b${this.labels++}`;
        const clear = targets.map((name) => (name ? `${name}=undefined;` : '')).join('');
        return `${done}:{${this.attempt(term.term, targets, `break ${done};`)}${clear}}`;
      }
      case 'star':
      case 'plus':
        return this.repetition(term.term, targets, term.kind === 'plus' ? fail : undefined);
      case 'not':
      case 'lookahead': {
        const [start, failed, found] = [this.local(), `b${this.labels++}`, this.local()];
        const match = this.term(term.term, [], `break ${failed};`, false);
        const isWrong = term.kind === 'not' ? found : `!${found}`;
        return `${start}=pos;${found}=false;${failed}:{${match}${found}=true;}code=codes[pos=${start}];if(${isWrong})${fail}`;
      }
    }
  }

  /** Code that runs `succeed` after a match, and otherwise goes on as if it had not tried. */
  private attempt(term: Term, targets: Targets, succeed: string): string {
    const { codes, mayBeEmpty } = this.analysis.beginningOf(term);
    const guard = mayBeEmpty ? '' : `if(${this.isAt(codes)})`;
    if (term.kind === 'token') return `${guard}{${this.term(term, targets, '', true)}${succeed}}`;
    const failed = `b${this.labels++}`;
    const match = this.term(term, targets, `break ${failed};`, !mayBeEmpty);
    return `${guard}{const at=pos;${failed}:{${match}${succeed}}if(pos>farthest)farthest=pos;code=codes[pos=at];}`;
  }

  private repetition(term: Term, lists: Targets, failIfNone?: string): string {
    const loop = `b${this.labels++}`;
    const items = lists.map((list) => list && this.local());
    const create = lists.map((list) => (list ? `${list}=NONE;` : '')).join('');
    const collect = lists
      .map((list, index) =>
        list ? `if(${list}===NONE)${list}=[${items[index]}];else ${list}.push(${items[index]});` : '',
      )
      .join('');
    const repeat = `${create}${loop}:for(;;){${this.attempt(term, items, `${collect}continue ${loop};`)}break;}`;
    if (!failIfNone) return repeat;
    const start = this.local();
    return `${start}=pos;${repeat}if(pos===${start})${failIfNone}`;
  }
}

const RUNTIME = `
import { actions } from '../actions/index.ts';
import { NONE, phraseOf } from '../actions/match.ts';
import { KEYWORD_OR_SIGN } from '../lexer/keywords.ts';
import { MOST_NESTING, refuseNesting } from '../limits.ts';

const memory = new Map();
const depths = new Int32Array(${GATES.length});
const match = { tokens: undefined, version: undefined, from: 0, to: 0, start: 0, end: 0 };
let codes = new Uint16Array(1024), texts, starts, ends, code, pos = 0, farthest = 0, gateCalls = 0, lastRemembered = -1;

function matched(from) {
  match.from = from;
  match.to = pos;
  match.start = starts[from];
  match.end = ends[pos - 1];
  return match;
}

function remembered(gate, rule) {
  const from = pos;
  const key = pos * ${GATES.length} + gate;
  const known = key <= lastRemembered && memory.get(key);
  if (known) {
    code = codes[pos = known.pos];
    return known.value;
  }
  if (depths[gate]++ > MOST_NESTING + 1) refuseNesting(match.tokens.span(pos));
  const callsBefore = ++gateCalls;
  const value = rule();
  depths[gate]--;
  // What took little work is cheaper to match again.
  if (gateCalls - callsBefore > 4 || pos - from > 50) {
    memory.set(key, { pos, value });
    if (key > lastRemembered) lastRemembered = key;
  }
  return value;
}

export function matchTokens(
  tokens: import('../lexer/tokens.ts').Tokens,
  version: import('../../base/versions.ts').FlinkVersion,
): import('../tree/index.ts').Statement | number {
  ({ texts, starts, ends } = match.tokens = tokens);
  match.version = version;
  if (codes.length <= texts.length) codes = new Uint16Array(2 * texts.length);
  codes.set(tokens.codes);
  codes[texts.length] = 0;
  pos = farthest = gateCalls = 0;
  code = codes[0];
  lastRemembered = -1;
  try {
    const statement = match${START_RULE}();
    return statement !== null && pos === texts.length ? statement : Math.max(pos, farthest);
  } catch (error) {
    depths.fill(0);
    if (error instanceof RangeError) refuseNesting(tokens.span(pos));
    throw error;
  } finally {
    if (memory.size > 0) memory.clear();
  }
}`;

/** The module exports `matchTokens`, which gives the tree, or the index of the first token that does not fit. */
export function compileMatcher(analysis: Analysis): string {
  const cycles = analysis.unguardedCycles(GATES);
  if (cycles.length > 0) throw new Error(`add one of these recursive rules to GATES: ${cycles.join(', ')}`);
  const compiler = new Compiler(analysis);
  const functions = [...analysis.grammar.rules.keys()].map((name) => compiler.rule(name));
  const builders = `const {${Object.keys(actions)
    .map((name) => `${name}:build${name}`)
    .join()}}=actions;`;
  return ['// @ts-nocheck', RUNTIME, builders, compiler.table(), ...functions].join('\n');
}

import { refuse } from '../base/refusal.ts';
import type { Span } from '../base/source.ts';
import type { FlinkVersion } from '../base/versions.ts';
import { code } from '../base/words.ts';
import { type DataType, UNKNOWN, spellType, withNullability } from '../catalog/data-types.ts';
import type { FromItem, Join } from '../syntax/tree/index.ts';
import { Clause } from './clause.ts';
import { commonType, areComparable } from './expressions/index.ts';
import { readFromItem } from './from.ts';
import { checkFunctionJoin, checkLateralArguments, checkUnvalidatedOn } from './function-joins.ts';
import { reachIn } from './resolve.ts';
import { type Hit, type Scope, type Source, innerScope, needWholeRow, typeOfHit, use } from './scope.ts';
import { refuseAmbiguous, refuseUnknownColumn, relationsBehind } from './unknown-names.ts';

/** How the sources of a FROM clause are joined. */
export type Layout = Source | JoinLayout;

interface JoinLayout {
  readonly first: Layout;
  /** `common` are the columns of USING or NATURAL. */
  readonly joins: readonly { readonly join: Join; readonly right: Layout; readonly common: readonly string[] }[];
}

export interface From {
  readonly sources: readonly Source[];
  readonly layout: Layout;
}

export function readJoins(first: FromItem, joins: readonly Join[], outer: Scope, lateral: Scope): From {
  const start = readFromItem(first, outer, lateral);
  const sources = [...start.sources];
  // It sees the sources as they grow.
  const scope = innerScope(outer, sources);
  const joined = (outer.context.has('commaBindsLoosely') ? groupAfterCommas(joins) : joins).map((join) => {
    const keepsRight = join.type === 'RIGHT' || join.type === 'FULL';
    if (keepsRight) for (const source of sources) source.used = false;
    const right = readFromItem(join.right, outer, scope);
    if (keepsRight && sources.some(({ used }) => used)) outer.context.whenPlanned(() => refuseDependentRight(join));
    checkForm(join);
    if (join.right.kind === 'table-function') checkLateralArguments(join.right, sources, outer);
    const { isValidated } = checkFunctionJoin(join, outer.context);
    const sides = { left: sources, right: right.sources, isValidated };
    const common = join.natural ? naturalColumns(join, sides, outer) : usingColumns(join, sides, outer);
    if (keepsRight) for (const source of sources) source.nullable = true;
    for (const source of right.sources) {
      source.nullable ||= join.type === 'LEFT' || join.type === 'FULL' || join.type === 'OUTER APPLY';
      sources.push(source);
    }
    if (join.on && isValidated) new Clause(scope, 'ON').condition(join.on);
    else if (join.on) checkUnvalidatedOn(join.on, scope);
    return { join, right: right.layout, common };
  });
  return { sources, layout: { first: start.layout, joins: joined } };
}

/** Turns `a, b JOIN c` into `a, (b JOIN c)`. */
function groupAfterCommas(joins: readonly Join[]): Join[] {
  const groups: { comma: Join; rest: Join[] }[] = [];
  const leading: Join[] = [];
  for (const join of joins) {
    if (join.type === 'COMMA') groups.push({ comma: join, rest: [] });
    else (groups.at(-1)?.rest ?? leading).push(join);
  }
  const grouped = groups.map(({ comma, rest }): Join => {
    const { start, end } = comma.right;
    return rest.length === 0
      ? comma
      : { ...comma, right: { kind: 'joined', first: comma.right, joins: rest, start, end } };
  });
  return [...leading, ...grouped];
}

function refuseDependentRight({ type, right }: Join): never {
  refuse('invalid-query', right, `the right side of a ${type} JOIN cannot depend on the left`, {
    help: 'a temporal join, UNNEST and LATERAL work with JOIN and LEFT JOIN',
  });
}

function checkForm(join: Join): void {
  const { type, natural, on, using } = join;
  const conditioned = Boolean(on ?? using);
  if (natural && conditioned) refuse('invalid-query', join, 'a NATURAL JOIN takes neither ON nor USING');
  if (type === 'CROSS' && (natural || conditioned)) {
    refuse('invalid-query', join, 'a CROSS JOIN takes no condition', { help: 'write JOIN instead' });
  }
  if (['INNER', 'LEFT', 'RIGHT', 'FULL'].includes(type) && !natural && !conditioned) {
    refuse('invalid-query', join, 'this JOIN needs ON or USING', {
      help: 'to pair all rows, write CROSS JOIN or ON TRUE',
    });
  }
}

interface Sides {
  readonly left: readonly Source[];
  readonly right: readonly Source[];
  readonly isValidated: boolean;
}

function usingColumns(join: Join, sides: Sides, outer: Scope): string[] {
  const { using: names } = join;
  if (!names) return [];
  for (const name of names) checkCommonColumn(name.text, name, join, sides, outer);
  return [...new Set(names.map(({ text }) => text))];
}

function naturalColumns(join: Join, sides: Sides, outer: Scope): string[] {
  const { left, right } = sides;
  [...left, ...right].forEach(needWholeRow);
  const leftNames = new Set(left.flatMap(({ row }) => row.columns.map(({ name }) => name)));
  const names = [...leftNames].filter((name) => ownersOf(name, right).length > 0);
  for (const name of names) checkCommonColumn(name, join, join, sides, outer);
  return names;
}

function checkCommonColumn(name: string, span: Span, join: Join, sides: Sides, outer: Scope): void {
  const { context } = outer;
  const { isValidated } = sides;
  const needsSoleColumn = isValidated && context.has('usingNeedsSoleColumn');
  const [left, right] = [sides.left, sides.right].map((side, index) => {
    const owners = ownersOf(name, side);
    if (needsSoleColumn && side.length > 1) {
      side.forEach(needWholeRow);
      if (owners.length > 1) refuseAmbiguous(span, name, owners);
    }
    const owner = owners[0] ?? side.find(({ row }) => row.mayHoldMore());
    if (!owner) return refuseUnknownColumn(span, name, { context, sources: side });
    // Where Flink does not look for a second column of the name, it takes the first.
    const takesFirst = !isValidated || (join.natural && index === 0 && !needsSoleColumn);
    const column = takesFirst ? owner.row.named(name)[0] : undefined;
    return use(column ? { source: owner, column, path: [name], type: column.type } : reachIn(owner, [name], span));
  });
  if (isValidated && left && right && !areComparable(left.type, right.type)) refuseClash([left, right], span);
}

function ownersOf(name: string, sources: readonly Source[]): Source[] {
  return sources.filter(({ row }) => row.named(name).length > 0);
}

/** A common column is the first of its sides that is not NULL. Only a star casts sides of unlike types. */
export function commonColumnType(hits: readonly Hit[], span: Span, version: FlinkVersion, strict = false): DataType {
  const types = hits.map(typeOfHit);
  if (types.some(({ kind }) => kind === 'UNKNOWN')) return UNKNOWN;
  const type = commonType(types, version) ?? (strict ? refuseClash(hits, span) : UNKNOWN);
  return withNullability(type, type.kind === 'UNKNOWN' || types.every(({ nullable }) => nullable));
}

function refuseClash(hits: readonly Hit[], span: Span): never {
  const types = hits.map(({ type }) => spellType(withNullability(type, true))).join(' on one side and ');
  refuse('invalid-query', span, `the join's column ${code(hits[0]?.column.name ?? '')} is ${types} on the other`, {
    help: 'join with ON, and cast one side',
    about: relationsBehind(hits.map(({ source }) => source)),
  });
}

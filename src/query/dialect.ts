import { type FlinkVersion, type VersionRange, isWithin } from '../base/versions.ts';

/** Where Flink's versions differ in how they read a query. */
const TRAITS = {
  /** A view is stored with its stars written out, and with an alias for each item of FROM. */
  pinsStars: { since: '2.2' },
  /** A field that is named without its ROW column, as `city` for `address.city`, is stored with its whole path. */
  pinsFieldPaths: { since: '2.2' },
  /** Some views are stored as text that does not parse, such as an alias for a column of USING where none can stand. */
  misprintsViews: { since: '2.2' },
  /** `a, b JOIN c` joins `b` and `c` first, out of sight of `a`. */
  commaBindsLoosely: { before: '2.0' },
  /** A column of USING must occur once among all the tables before it, so the same one cannot be used twice. */
  usingNeedsSoleColumn: { before: '2.0' },
  /** With LATERAL, a LEFT JOIN with a table function is validated like any other join. */
  joinsLateralAsUsual: { since: '2.2' },
  /** The PARTITION BY of SESSION is checked with the query; later versions leave it to the planner. */
  checksSessionKeys: { before: '2.1' },
  /** Over USING or NATURAL, a star may follow items that are not bare columns. */
  offsetsStars: { since: '2.2' },
  /** `TABLE t PARTITION BY k` has the column `k` even where a star would hide it. */
  showsPartitionKeys: { since: '2.0', before: '2.3' },
  /** The planner crashes on a QUALIFY whose OVER is not in the select list, if that has six columns or more. */
  crashesOnWideQualify: { since: '2.0' },
  /** Among the named arguments of a window function, DATA comes first. */
  needsDataFirst: { since: '2.1' },
  ordersTableArguments: { since: '2.3' },
  /** With a column list, an INSERT counts a star as one column. With that or PARTITION, it takes no WITH or TABLE. */
  rewritesInsertsEarly: { before: '2.0' },
  /** A view's text loses the brackets of a WITH in FROM, and of a WITH or a set operation as a common table. */
  misprintsCommonTables: { before: '2.0' },
} as const satisfies Record<string, VersionRange>;

export type Trait = keyof typeof TRAITS;

export function hasTrait(version: FlinkVersion, trait: Trait): boolean {
  return isWithin(version, TRAITS[trait]);
}

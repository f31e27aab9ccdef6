/** The same for versions that are equal: 1, 1.0 and 001. */
export function versionKey(version: string): string {
  if (!version.startsWith('0') && !version.includes('.')) return version;
  return version.replace(/(?<!\d)0+(?=\d)/g, '').replace(/(?:\.0)+$/, '');
}

/** Part by part, as integers of any size. */
export function compareVersions(a: string, b: string): number {
  return compareRanks(rankOf(a), rankOf(b));
}

/** Sorts a copy; items of one version keep their order. */
export function sortByVersion<T extends { readonly version: string }>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, rank: rankOf(item.version) }))
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ item }) => item);
}

/** Text that sorts as the version does: each part stands behind its length. */
function rankOf(version: string): string {
  const key = versionKey(version);
  return key.includes('.') ? key.split('.').map(withLength).join('') : withLength(key);
}

function withLength(digits: string): string {
  return String.fromCharCode(digits.length) + digits;
}

function compareRanks(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The same for versions that are equal: 1, 1.0 and 001. */
export function versionKey(version: string): string {
  if (!version.startsWith('0') && !version.includes('.')) return version;
  return version.replace(/(?<!\d)0+(?=\d)/g, '').replace(/(?:\.0)+$/, '');
}

/** Part by part, as integers of any size. */
export function compareVersions(a: string, b: string): number {
  return compareVersionParts(versionParts(a), versionParts(b));
}

/** Sorts a copy; items of one version keep their order. */
export function sortByVersion<T extends { readonly version: string }>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, parts: versionParts(item.version) }))
    .sort((a, b) => compareVersionParts(a.parts, b.parts))
    .map(({ item }) => item);
}

function versionParts(version: string): string[] {
  const key = versionKey(version);
  return key.includes('.') ? key.split('.') : [key];
}

function compareVersionParts(a: readonly string[], b: readonly string[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const left = a[index] ?? '0';
    const right = b[index] ?? '0';
    if (left !== right) return left.length - right.length || (left < right ? -1 : 1);
  }
  return 0;
}

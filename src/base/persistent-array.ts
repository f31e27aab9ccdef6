const BITS = 5;
const MASK = (1 << BITS) - 1;

/** Its items are values at the lowest level, and branches above. */
type Branch = readonly unknown[];

/**
 * A sparse array that is never changed: `with` copies one path through a tree, and shares the rest. Immutable.js does
 * the same, but in a process as short as flint's it took a twentieth of the whole run.
 */
export class PersistentArray<T> {
  constructor(
    private readonly root: Branch = [],
    /** How far an index is shifted to give its place in the root. */
    private readonly shift = 0,
  ) {}

  at(index: number): T | undefined {
    if (index >> this.shift > MASK) return undefined;
    let branch: Branch | undefined = this.root;
    for (let shift = this.shift; branch && shift > 0; shift -= BITS) {
      branch = branch[(index >> shift) & MASK] as Branch | undefined;
    }
    return branch?.[index & MASK] as T | undefined;
  }

  with(index: number, value: T): PersistentArray<T> {
    let { root, shift } = this;
    for (; index >> shift > MASK; shift += BITS) root = [root];
    return new PersistentArray(branchWith(root, shift, index, value), shift);
  }

  /** In the order of their indexes, without the gaps. */
  values(): T[] {
    const values: T[] = [];
    const collect = (branch: Branch, shift: number): void =>
      branch.forEach((item) => (shift === 0 ? values.push(item as T) : collect(item as Branch, shift - BITS)));
    collect(this.root, this.shift);
    return values;
  }
}

function branchWith(branch: Branch | undefined, shift: number, index: number, value: unknown): Branch {
  const copy = branch ? branch.slice() : [];
  const place = (index >> shift) & MASK;
  copy[place] = shift === 0 ? value : branchWith(copy[place] as Branch | undefined, shift - BITS, index, value);
  return copy;
}

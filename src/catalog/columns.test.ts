import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { columnNamed, nonPhysicalColumns, withColumnAt } from './columns.ts';

const column = (name, kind = 'physical') => ({ name, kind });

const addition = fc.record({
  /** Mostly the latest list grows, and sometimes an earlier one grows another way. */
  back: fc.oneof({ weight: 9, arbitrary: fc.constant(0) }, fc.nat(5)),
  place: fc.oneof(fc.constant(Infinity), fc.nat(120)),
  kind: fc.constantFrom('physical', 'physical', 'metadata', 'computed'),
});

test('a list that has grown wide answers as a scan of it would, and so does each list before it', () => {
  const holds = fc.property(fc.array(addition, { minLength: 30, maxLength: 60 }), (additions) => {
    const lists = [Array.from({ length: 95 }, (_, n) => column(`old${n}`))];
    additions.forEach(({ back, place, kind }, n) => {
      lists.push(withColumnAt(lists.at(-1 - back) ?? lists[0], place, column(`new${n}`, kind)));
    });
    const names = ['old0', 'old94', 'none', ...additions.map((_, n) => `new${n}`)];
    for (const list of lists) {
      expect(names.map((name) => columnNamed(list, name))).toEqual(
        names.map((name) => list.find((each) => each.name === name)),
      );
      expect(nonPhysicalColumns(list)).toEqual(list.filter(({ kind }) => kind !== 'physical'));
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 20 });
});

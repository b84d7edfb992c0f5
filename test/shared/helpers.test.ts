import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffList, patchList } from '../../shared/auction/patch.ts';
import { amountFormat, difference, shownDecimals, sum, tidy } from '../../shared/numbers/amounts.ts';
import { hashText } from '../../shared/numbers/hash.ts';
import { typedAmount } from '../../shared/numbers/numberText.ts';
import { safeFileName } from '../../shared/project/project.ts';

test('amounts show no binary noise and no negative zero', () => {
  expect([tidy(0.1 + 0.2), tidy(-0), difference(1e9 + 0.07, 1e9), sum(Array(1000).fill(0.1))]).toEqual([
    0.3, 0, 0.07, 100,
  ]);
  expect([-1e-9, 1234.5].map(amountFormat(2))).toEqual(['0.00', '1,234.50']);
});

test.each([
  ['1,234.5', 1234.5],
  ['1,234', 1234],
  ['12,5', 12.5],
  ['0,125', 0.125],
  ['1.234,5', 1234.5],
  ["CHF 1'000", 1000],
  ['1 000 €', 1000],
  ['2e3', 2000],
])('a typed %j is %d', (text, amount) => expect(typedAmount(text, 'price')).toBe(amount));

test.each(['', '0x10', 'Infinity', '1,2,3', '1 2', '5k', '5 MIO', '2 BLN', '12%', '-$4', '1e16'])(
  'a typed %j is refused',
  (text) => {
    expect(() => typedAmount(text, 'price')).toThrow(/^the price is/);
  },
);

test('tiny prices are not shown as zero', () => {
  expect([[5], [0.906465], [1 / 3], [3e-8, 2e-8]].map(shownDecimals)).toEqual([2, 6, 6, 8]);
});

test('a patch turns any list into any other, and one changed row is one row', () => {
  const lists = fc.shuffledSubarray([...'abcdefgh']);
  fc.assert(
    fc.property(
      lists,
      lists,
      (before, after) => void expect(patchList(before, diffList(before, after))).toEqual(after),
    ),
    { seed: 1, numRuns: 1000 },
  );
  expect(diffList([...'abcde'], [...'axcdy'])).toEqual({
    removed: [1, 4],
    inserted: [
      [1, 'x'],
      [4, 'y'],
    ],
  });
  expect(() => patchList(['a'], { removed: [3], inserted: [] })).toThrow(
    'rows that the auction does not have',
  );
});

test('lots are fair between neighbouring ids and seeds', () => {
  const wins = Array.from({ length: 4000 }, (_, seed) => (hashText('1', seed) > hashText('2', seed) ? 1 : 0));
  expect(sum(wins) / wins.length).toBeCloseTo(0.5, 1.3);
  expect(sum(wins.map((win, seed) => (win === wins.at(seed - 1) ? 1 : 0))) / wins.length).toBeCloseTo(
    0.5,
    1.3,
  );
});

test('the hash behind released ids and draws stays as it is', () => {
  expect(hashText('a1', 1)).toBe(2685739090867217);
});

test("an auction's name cannot lead out of the projects folder", () => {
  expect(['../../x', 'a:b?', 'NUL', '..'].map(safeFileName)).toEqual(['x', 'a b', 'Auction NUL', 'Auction']);
});

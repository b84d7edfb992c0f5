import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readablePackage } from '../../shared/auction/longPackages.ts';
import { parsePackage } from '../../shared/auction/packageText.ts';
import { regionGridOf } from '../../shared/auction/regionGrid.ts';
import { allocationTables, columnSets, winnerPackageWriter } from '../../shared/outcome/allocationTable.ts';
import { oddNames } from '../support/oddNames.ts';

const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
const goodsOf = (names, supply = 9) => names.map((name) => ({ name, supply, reserve: 0 }));
const winnerOf = (bidder, items) => ({ bidder, goods: Object.fromEntries(items) });
const one = (names) => names.map((name) => [name, 1]);
const GRID = goodsOf(numbered('R', 12).flatMap((region) => [`${region}-A`, `${region}-B`]));
const inBand = (band, regions, units = 1) => regions.map((region) => [`R${region}-${band}`, units]);

/** Goods in any order, of which a few may be missing from the grid, and the units that each winner holds. */
const awards = fc
  .record({
    regions: fc.oneof(
      oddNames,
      fc.integer({ min: 6, max: 20 }).map((count) => numbered('R', count)),
    ),
    bands: fc.constantFrom(['A', 'BC', 'C1C2'], ['700', '800', '3.6 GHz'], ['700 MHz'], ['x', 'y']),
    nameOf: fc.constantFrom(
      (region, band) => `${region}/${band}`,
      (region, band) => `${band} ${region}`,
    ),
    bidders: oddNames.map((names) => ['Unsold', ...names.slice(0, 4)]),
  })
  .chain(({ regions, bands, nameOf, bidders }) => {
    const names = regions.flatMap((region) => bands.map((band) => nameOf(region, band)));
    const shares = fc.array(fc.nat(3), { minLength: 6, maxLength: 6 });
    return fc.record({
      bidders: fc.constant(bidders),
      names: fc.shuffledSubarray(names, { minLength: names.length - 2 }),
      shares: fc.array(shares, { minLength: names.length, maxLength: names.length }),
    });
  })
  .map(({ bidders, names, shares }) => {
    const columns = [0, 1, 2, 3, 4, 5].map((column) =>
      names.map((name, index) => [name, shares[index][column]]).filter(([, units]) => units > 0),
    );
    const goods = names.map(
      (name, index) =>
        goodsOf(
          [name],
          shares[index].reduce((a, b) => a + b),
        )[0],
    );
    return { goods, columns, winners: bidders.map((bidder, column) => winnerOf(bidder, columns[column])) };
  });

test('every table gives each unit once, to its winner or as unsold', () => {
  const seen = { Region: 0, Good: 0 };
  const check = ({ goods, winners, columns }) => {
    const goodAt = (region, band) =>
      [...regionGridOf(goods).places].find(([, place]) => place.region === region && place.band === band)[0];
    for (const { head, rows, total, namesBands } of allocationTables(goods, winners)) {
      seen[head[0]]++;
      expect(head.slice(1)).toEqual([...winners.map(({ bidder }) => bidder), 'Unsold']);
      for (const [index, items] of columns.entries()) {
        const shown = rows.flatMap(([label, ...cells]) => {
          if (cells[index] === '') return [];
          if (!namesBands) return [[label, cells[index]]];
          return parsePackage(cells[index]).map(([band, units]) => [goodAt(label, band), units]);
        });
        expect(shown.toSorted()).toEqual(items.toSorted());
        expect(total[index + 1]).toBe(items.reduce((units, item) => units + item[1], 0));
      }
    }
  };
  fc.assert(fc.property(awards, check), { seed: 13, numRuns: 400 });
  expect(seen.Region).toBeGreaterThan(100);
  expect(seen.Good - seen.Region).toBeGreaterThan(100);
});

test('a small auction has no table, and its packages are written out', () => {
  const winners = [winnerOf('P', inBand('A', [1, 2, 3, 4, 5, 6, 7])), winnerOf('Q', inBand('B', [1], 2))];
  expect(allocationTables(GRID, winners)).toEqual([]);
  expect(winners.map(winnerPackageWriter(GRID, winners))).toEqual([
    'R1-A + R2-A + R3-A + R4-A + R5-A + R6-A + R7-A',
    '2 × R1-B',
  ]);
});

test('winners of a good or two each, and crowds of winners, have no table', () => {
  const names = numbered('', 160);
  const dealt = (count, each) =>
    numbered('W', count).map((bidder, index) =>
      winnerOf(bidder, one(names.slice(each * index, each * (index + 1)))),
    );
  const tableCount = (winners) => allocationTables(goodsOf(names), winners).length;
  expect([dealt(20, 2), dealt(32, 5), dealt(20, 5)].map(tableCount)).toEqual([0, 0, 1]);
});

test('beside a table, a package is given by its size', () => {
  const winners = [
    winnerOf(
      'P',
      GRID.map(({ name }) => [name, 2]),
    ),
    winnerOf('Q', inBand('B', [1], 2)),
  ];
  expect(winners.map(winnerPackageWriter(GRID, winners))).toEqual(['48 units in 12 regions', '2 × R1-B']);
});

test('columns that do not fit go on in further sets, each behind the names of the rows', () => {
  expect(columnSets([10, 20, 20, 20, 90, 5], 50)).toEqual([
    [0, 1, 2],
    [0, 3],
    [0, 4],
    [0, 5],
  ]);
});

test('a long package is grouped by band, or else by its numbers of units', () => {
  const items = [...inBand('A', [1, 2, 4, 5, 6, 8, 9, 10, 11, 12]), ...inBand('B', [1, 2, 3, 4, 9], 2)];
  expect(readablePackage(items, GRID)).toBe('A in all regions but R3, R7; 2 × B in R1 to R4, R9');
  const names = numbered('Area ', 14);
  const mostly = names.map((name, index) => [name, index === 4 ? 3 : 2]);
  expect(readablePackage(mostly, goodsOf(names))).toBe('2 each of all goods but Area 5; 3 of Area 5');
});

test('a short package, and one among few goods or single items, stays a sum', () => {
  const names = numbered('', 14);
  expect(readablePackage(inBand('A', [1, 2]), GRID)).toBe('R1-A + R2-A');
  for (const goods of [goodsOf(names.slice(0, 8)), goodsOf(names, 1)])
    expect(readablePackage(one(names.slice(0, 7)), goods)).toBe('1 + 2 + 3 + 4 + 5 + 6 + 7');
});

test('a grouped package says exactly what it holds', () => {
  // R7 is not a region, so no range may cross it.
  const regions = [1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13];
  const goods = goodsOf(regions.flatMap((region) => [`R${region}-A`, `R${region}-B`]));
  const listedIn = (text) =>
    text.split(', ').flatMap((range) => {
      const [first, last = first] = range.match(/\d+/g).map(Number);
      return Array.from({ length: last - first + 1 }, (_, step) => first + step);
    });
  const readClause = (clause) => {
    const [, units = 1, band, where] = /^(?:(\d) × )?(\w) in (.*)$/.exec(clause);
    if (where === 'all 12 regions') return inBand(band, regions, Number(units));
    const named = listedIn(where.replace('all regions but ', ''));
    const held = where.startsWith('all') ? regions.filter((region) => !named.includes(region)) : named;
    return inBand(band, held, Number(units));
  };
  const units = fc.array(fc.constantFrom(0, 1, 1, 1, 1, 1, 2), { minLength: 24, maxLength: 24 });
  const check = (counts) => {
    const items = goods.map(({ name }, index) => [name, counts[index]]).filter(([, count]) => count > 0);
    fc.pre(items.length > 6);
    expect(readablePackage(items, goods).split('; ').flatMap(readClause).toSorted()).toEqual(
      items.toSorted(),
    );
  };
  fc.assert(fc.property(units, check), { seed: 13, numRuns: 500 });
});

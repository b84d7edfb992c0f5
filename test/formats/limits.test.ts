// Past a limit, the refusal comes before the heavy work, and a gap in a file's numbering costs nothing.
import { describe, expect, test, vi } from 'vitest';
import { readAuction } from '../../main/formats/formats.ts';
import { rowsOf } from '../../main/formats/table/table.ts';
import { sheetGrid } from '../../main/formats/xlsx/sheetGrid.ts';
import { openWorkbook } from '../../main/formats/xlsx/workbook.ts';
import { recipeOf } from '../../main/generators/generators.ts';
import { Plan } from '../../main/studies/experiments/plan.ts';
import { experimentSchema } from '../../shared/studies/experimentSchema.ts';
import { bidsOf, previewOf, readingOf, underEachAnswer } from '../support/readings.ts';
import { rawRow, rawWorkbook } from '../support/workbooks.ts';

// With the real limits, the files of these tests would have millions of lines.
vi.mock('../../shared/input/sizeLimits.ts', async (original) => {
  const limits = await original();
  Object.assign(limits.MOST, { bids: 1000, 'goods listed in packages': 5000 });
  return limits;
});

const CSV = 'Bidder,Package,Price\n';
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');
const problemsOf = async (content, flags) => (await previewOf(content, flags)).problems;

describe('a file past a limit is refused before its bids are read', () => {
  // Each file's first bid is faulty, and a reader that got so far would say so.
  test.each([
    [
      'CATS',
      `goods 2\n0 5 x #\n${times(1000, (bid) => `${bid} 5 0 #\n`)}`,
      'line 1002: the limit is 1,000 bids',
    ],
    ['a plain list', `5.5 1 -\n${'5.5 1\n'.repeat(1000)}`, 'line 1001: the limit is 1,000 bids'],
    [
      'a plain list of long packages',
      `5.5 1 -\n${'5.5 1,2,3,4,5,6,7,8,9,10\n'.repeat(500)}`,
      'line 501: the limit is 5,000 goods listed in packages',
    ],
    [
      'JSON',
      `{"bidders":[{"bids":[?${'{"goods":{"A":1},"price":5},'.repeat(1001)}`,
      'the limit is 1,000 bids',
    ],
    ['SATS', `[?${'{"licenses":[1],"value":5},'.repeat(1001)}`, 'the limit is 1,000 bids'],
    [
      'a table of values',
      `Bidder,A,A+B\nP,x,9\n${times(500, (row) => `P${row},7,9\n`)}`,
      'the limit is 1,000 bids',
    ],
  ])('%s', async (_, content, problem) => expect(await problemsOf(content)).toEqual([problem]));

  test.each([
    ['CATS', `goods 2\nbids 1000\n${times(1000, (bid) => `${bid} 5 0 #\n`)}`],
    ['a plain list', '5.5 1 2 3 4 5\n'.repeat(1000)],
    ['a table', `Spring,sale\n${CSV}${'P,A+B+C+D+E,5\n'.repeat(1000)}Total,,5000`],
    ['a table of values', `Bidder,A,A+B\n${times(500, (row) => `P${row},7,9\n`)}Total,3500,4500`],
  ])('and %s at the limit is read', async (_, content) =>
    expect((await readAuction(Buffer.from(content), 'file')).auction.bids).toHaveLength(1000),
  );

  test('a table is not scanned far past its last allowed bid', async () => {
    let line = 0;
    const scan = (visit) => {
      while (++line < 50_000 && visit({ line, cells: ['P', 'A', '5'] }));
    };
    await expect(rowsOf({ scan, place: String })).rejects.toThrow('the limit is 1,000 bids');
    expect(line).toBeLessThan(1500);
  });

  test('a sheet with too many cells is refused before most of its rows are made', async () => {
    const workbook = await openWorkbook(rawWorkbook('<row><c r="XFD1"><v>1</v></c></row>'.repeat(13_000)));
    let rows = 0;
    const scanned = sheetGrid(workbook, workbook.sheets[0]).scan(() => ++rows > 0);
    await expect(scanned).rejects.toThrow('the limit is 200,000,000 cells');
    expect(rows).toBeLessThan(1000);
  });
});

describe('a huge gap in the numbering', () => {
  const farRow = rawRow(['Q', 'B', 4]).replace('<row', '<row r="1048576"');
  const farNote = '<c r="XFD2" t="inlineStr"><is><t>late</t></is></c>';
  const header = rawRow(['Bidder', 'Package', 'Price']);
  test.each([
    ['CATS', 'goods 2 / dummy 2000000000 / 2000000000 5 0 1999999999 # / 1 4 1 1999999999 #', ['0', '1']],
    ['a plain list', '5.5 1 999999 / 4.5 2', ['1', '2', '999999']],
    ['SATS', '[{"bidder":2000000000,"bids":[{"licenses":[0,2000000000],"value":6}]}]', ['0', '2000000000']],
    ['a sheet', rawWorkbook(header + rawRow(['P', 'A', 5, farNote]) + farRow), ['A', 'B']],
  ])('of %s makes no goods', async (_, content, names) =>
    expect((await readingOf(content)).auction.goods.map(({ name }) => name)).toEqual(names),
  );

  test('is not one of a few goods that nobody bid for', async () =>
    expect((await readingOf('5.5 1 40 / 4.5 2')).auction.goods).toHaveLength(40));

  test.each([
    ['5.5 1 / 4.5 2 2000000000', 'line 2: the good 2000000000 is past the limit of 1,000,000 goods'],
    ['999999999 2 / 5.5 1 / 4.5 2', 'line 1: the limit is 1,000,000 goods'],
    ['goods 999999999 / 0 5 0 #', 'line 1: the limit is 1,000,000 goods'],
  ])('past the limit on goods, as in %s, is refused with its line', async (content, problem) =>
    expect(await problemsOf(content)).toEqual([problem]),
  );
});

describe('a range past the limit', () => {
  test.each([
    ['1-999999999', 'Q,7,4'],
    ['5-1005', 'Q,7,4'],
    ['2000-2000000000', 'Q,1-3,4 / R,2,1'],
    ['Lots 5 to 5000', 'Q,North,4'],
    ['"range(1, 999999999)"', 'Q,[7],4'],
  ])('%s is not taken for one good', async (range, other) =>
    expect(await problemsOf(`${CSV}P,${range},9 / ${other}`)).toContainEqual(
      expect.stringContaining('looks like a range, and the limit is 1,000 goods in a range'),
    ),
  );

  test('may be said to be a name, and a code with a dash is one', async () => {
    expect(await underEachAnswer(`${CSV}P,1-5000,9 / Q,7,4`, '', bidsOf)).toEqual({
      '--supply 1-5000=1': 'P 1-5000 9; Q 7 4',
    });
    expect(await bidsOf(`${CSV}P,12-4711,9 / Q,13-4712+12-4711,4`)).toBe('P 12-4711 9; Q 13-4712+12-4711 4');
  });
});

describe('a generated auction whose packages would list too many goods', () => {
  test.each([
    ['uniform', 1000, { size: 21 }],
    ['random', 42, {}],
    ['weighted-random', 100_000, { dominated: 'discard' }],
    ['decay', 100_000, { alpha: 0.96 }],
  ])('is refused before a %s bid is drawn', (id, goods, parameters) =>
    expect(() => recipeOf(id, { goods, bids: 1_000_000 }, parameters)).toThrow(
      'more than 20,000,000 goods in all',
    ),
  );

  test.each([
    ['uniform', 1000, { size: 20 }],
    ['random', 39, {}],
    ['decay', 100_000, { alpha: 0.95 }],
  ])('is not a %s one that may just fit', (id, goods, parameters) =>
    expect(recipeOf(id, { goods, bids: 1_000_000 }, parameters).size.goods).toBe(goods),
  );
});

test.each(['auctions', 'mechanisms'])(
  'an experiment with too many %s is refused before the rest are checked',
  (list) => {
    const from = (first) => ({ from: first, to: first + 999, points: 1000 });
    const entryAt = (place) =>
      list === 'auctions'
        ? { distribution: 'uniform', goods: 5, bids: from(1 + 1000 * place) }
        : { mechanism: 'greedy', parameters: { l: { from: place, to: place + 0.999, points: 1000 } } };
    // The last entry's values are negative, and a plan that got so far would say so.
    const experiment = experimentSchema.parse({
      auctions: [{ distribution: 'uniform', goods: 5, bids: 5 }],
      mechanisms: ['vcg'],
      [list]: [0, 1, 2, 3, 4, 5, -9].map(entryAt),
    });
    expect(() => new Plan(experiment)).toThrow('the limits are 200,000 cells, and 5,000 cells a seed');
  },
);

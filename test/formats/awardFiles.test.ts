// The rules of an award, its bid history and its assignment stage, in files.
import { describe, expect, test } from 'vitest';
import { namesKnownIn } from '../../main/formats/format.ts';
import { readAuction } from '../../main/formats/formats.ts';
import { writerFor } from '../../main/formats/write/writers.ts';
import { withMoreBids } from '../../shared/auction/bidHistory.ts';
import { auctionOf, read } from '../support/auctions.ts';
import { cents } from '../support/bruteForce.ts';
import { allowedIn, bestWithout, limitedAuctions } from '../support/limits.ts';
import { PRICES } from '../support/randomAuctions.ts';
import { bidsOf, readingOf } from '../support/readings.ts';
import { solveModel } from '../support/solveModel.ts';
import { holds } from '../support/studies.ts';

async function again(auction, extension) {
  const writing = writerFor(`a.${extension}`).write(auction);
  return (await read(writing.text ?? (await writing.bytes()), auction.name)).auction;
}

const FILE = {
  goods: [{ name: '800', supply: 6, attributes: { MHz: 10 }, groups: { region: 'North' } }, { name: '2600' }],
  bidders: [{ name: 'Alpha', bids: [{ goods: { 800: 2 }, price: 5 }] }],
};

describe('limits', () => {
  const tieBreaks = [
    { prefer: 'least', measure: 'MHz' },
    { prefer: 'most', measure: 'winners' },
  ];

  test.each(['json', 'xlsx'])(
    'travel in %s with attributes, groups, holdings, caps and tie-breaks',
    (extension) =>
      holds(
        limitedAuctions(PRICES.cents, undefined, 2),
        async (drawn) => {
          const limits = drawn.rules.limits.map((limit, index) =>
            index === 1 ? { name: 'Cap, "low"', ...limit } : limit,
          );
          const copy = await again({ ...drawn, rules: { ...drawn.rules, limits, tieBreaks } }, extension);
          expect([copy.goods, copy.rules]).toEqual([drawn.goods, { ...drawn.rules, limits, tieBreaks }]);
        },
        30,
      ),
  );

  test.each(['lp', 'mps'])(
    'are rows of the %s model, whose optimum is that of the allocations that obey them',
    (format) =>
      holds(
        limitedAuctions(PRICES.tied).filter((auction) => allowedIn(auction).length > 0),
        (auction) => {
          expect(
            cents(Math.abs(solveModel(format, writerFor(`a.${format}`).write(auction).text).objective)),
          ).toBe(bestWithout(allowedIn(auction)));
          return Promise.resolve();
        },
        60,
      ),
  );

  test.each(['csv', 'cats'])('are refused by name by %s', (extension) => {
    const auction = auctionOf([['P', 'A', 1]], { rules: { limits: [{ name: 'Mine', max: 1 }] } });
    expect(() => writerFor(`a.${extension}`).write(auction)).toThrow(
      'cannot hold limits, such as limit "Mine"',
    );
  });

  test.each([
    [{ name: 'Low', measure: 'Mhz', max: 1 }, 'limit "Low": unknown attribute "Mhz"; the goods have "MHz"'],
    [{ goods: ['900'], max: 1 }, 'limit 1: unknown good "900"'],
    [{ bidders: ['Beta'], max: 1 }, 'limit 1: unknown bidder "Beta"'],
    [{ held: { Beta: 1 }, max: 1 }, 'limit 1: unknown bidder "Beta"'],
    [{ within: { region: ['South'] }, max: 1 }, 'limit 1: unknown region "South"'],
    [{ per: 'band', max: 1 }, 'limit 1: unknown grouping "band"'],
    [{ measure: 'MHz', goods: ['2600'], max: 1 }, 'none of its goods has "MHz"'],
    [{ each: true }, 'it needs a min, a max'],
    [{ min: 2, max: 1 }, 'its floor of 2 is above its cap of 1'],
    [{ maxShare: 40 }, 'a share is from 0 to 1'],
    [{ max: -1 }, 'the max is negative'],
    [{ maximum: 1 }, 'unknown field, "maximum"'],
  ])('with %j are refused', (limit, message) =>
    expect(read(JSON.stringify({ ...FILE, rules: { limits: [limit] } }))).rejects.toThrow(message),
  );

  test('need names of their own, and a tie-break needs its attribute', async () => {
    const refusal = (rules) => expect(read(JSON.stringify({ ...FILE, rules }))).rejects;
    await refusal({
      limits: [
        { name: 'A', max: 1 },
        { name: 'A', min: 1 },
      ],
    }).toThrow('another limit has this name');
    await refusal({ tieBreaks: [{ measure: 'points' }] }).toThrow('tie-break 1: unknown attribute "points"');
  });

  test('in a workbook name the sheet and the row of a fault', async () => {
    const bids = [
      ['Bidder', 'A', 'Price'],
      ['P', 1, 5],
    ];
    const rulesIn = async (sheets) =>
      (await read(await sheetsAsWorkbook({ Bids: bids, ...sheets }))).auction.rules;
    expect(
      (
        await rulesIn({
          Limits: [
            ['name', 'Max share', 'Notes'],
            ['Half', '50%', 'Why'],
          ],
        })
      ).limits,
    ).toEqual([{ name: 'Half', maxShare: 0.5 }]);
    await expect(
      rulesIn({
        Limits: [
          ['Name', 'Max'],
          ['Cap', 'two'],
        ],
      }),
    ).rejects.toThrow('the sheet "Limits", row 2: the figure under "Max" is not a number');
    await expect(
      rulesIn({
        Limits: [
          ['Name', 'Max', 'Bidder'],
          ['Cap', 1, 'P'],
        ],
      }),
    ).rejects.toThrow('unknown column "Bidder"');
    await expect(
      rulesIn({
        Holdings: [
          ['Limit', 'Bidder', 'Held'],
          ['Cap', 'P', 1],
        ],
      }),
    ).rejects.toThrow('has no limit "Cap"');
  });
});

async function sheetsAsWorkbook(sheets) {
  const { default: writeXlsx } = await import('write-excel-file/universal');
  const blob = await writeXlsx(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: rows.map((row) => row.map((value) => ({ value }))),
    })),
  ).toBlob();
  return Buffer.from(await blob.arrayBuffer());
}

describe('rows that describe the goods', () => {
  const goodsOf = async (...file) =>
    (await readingOf(...file)).auction.goods.map(({ attributes = [], groups = [] }) =>
      [...attributes, ...groups].flat().join(' '),
    );

  test.each([
    [
      'Bidder,A,B,Price / Supply,2,2, / MHz,10,2.5, / Region,North,South, / P,1,1,5',
      ['MHz 10 Region North', 'MHz 2.5 Region South'],
    ],
    ['Bidder,A,B,Price / Coverage,3,4, / Supply,2,2, / P,1,1,5', ['Coverage 3', 'Coverage 4']],
    ['Bidder,A,B,Price / P,1,1,5 / Attribute: Towns,7,, / Group: Tier,1,2,', ['Towns 7 Tier 1', 'Tier 2']],
    ['Bidder;A;B;Price / Population;1.234.567;2,5; / P;1;1;5', ['Population 1234567', 'Population 2.5']],
    ['Bidder,Package,Price / MHz,A,10 / Group: band,B,low / P,A + B,5', ['MHz 10', 'band low']],
    ['Bidder,Package,Price / Region,A,10 / P,A + B,5', ['', '']],
  ])('%s', async (file, goods) => expect(await goodsOf(file)).toEqual(goods));

  test('go through CSV', async () => {
    const { auction } = await read(JSON.stringify(FILE));
    expect((await again(auction, 'csv')).goods).toEqual(auction.goods);
  });

  test.each([
    ['Bidder,A,B,Price / Supply,2,2, / Alpha,1,1, / P,1,1,5', 'the price is missing'],
    ['Bidder,A,B,Price / MHz,ten,5, / P,1,1,5', 'line 2: the MHz is not a number'],
    ['Bidder,A,B,Price / MHz,1,5, / MHz,2,5, / P,1,1,5', 'an earlier row already gives the MHz of "A"'],
  ])('%s is refused', (file, message) => expect(readingOf(file)).rejects.toThrow(message));
});

describe('a bid history', () => {
  const HISTORY =
    'Round,Bidder,A,B,Price / 1,P,1,1,10 / 1,Q,1,0,5 / 2,P,1,1,14 / 2,Q,0,0,0 / 3,P,1,0,9 / Supplementary,P,1,1,12 / Supplementary,Q,1,0,8';

  test("keeps each bidder's highest bid on a package, unless told otherwise", async () => {
    expect(await bidsOf(HISTORY)).toBe('P A+B 14; P A 9; Q A 8');
    expect((await readingOf(HISTORY)).warnings).toContain(
      "Each bidder's highest bid on a package was kept, which leaves out 4 bids.",
    );
    expect((await readingOf(HISTORY, '--repeats all')).auction.bids).toHaveLength(7);
  });

  const joined = async (first, later) => {
    const { auction } = await readingOf(first);
    const more = await readAuction(
      Buffer.from(later.replaceAll(' / ', '\n')),
      'later',
      {},
      {},
      namesKnownIn(auction),
    );
    return withMoreBids(auction, more.auction).auction;
  };

  test('may be in several files, with the supplies and spellings of the first and ids of their own', async () => {
    const { bids, goods } = await joined(
      'Id,Bidder,North,Price / ,Supply,3, / 1,Alder,2,10 / 2,Alder,1,7',
      'Id,Bidder,Package,Price / 1,alder,2 x north,12 / 2,Birch,3 x North,20',
    );
    expect([goods.length, goods[0].supply, new Set(bids.map(({ id }) => id)).size]).toEqual([1, 3, 3]);
    expect(bids.map(({ bidder, price }) => `${bidder} ${price}`)).toEqual([
      'Alder 7',
      'Alder 12',
      'Birch 20',
    ]);
  });

  test('is refused where the files disagree on a supply, or a new good has none', async () => {
    const first = 'Bidder,A,Price / Supply,3, / P,2,10';
    await expect(joined(first, 'Bidder,A,Price / Supply,4, / P,2,10')).rejects.toThrow(
      'the supply of "A" is 4 here, and 3',
    );
    await expect(joined(first, 'Bidder,Package,Price / P,2 x B,10')).rejects.toThrow('does not say how many');
  });
});

describe('an assignment stage', () => {
  const ONE = {
    kind: 'assignment',
    blocks: 4,
    unsold: 'top',
    bidders: [
      { name: 'X', lots: 2, basePrice: 1.5, bids: [{ start: 2, price: 0.1 }] },
      { name: 'Y', lots: 1 },
    ],
  };
  const TWO = {
    kind: 'assignment',
    bands: [
      { name: '800', blocks: 3 },
      { name: '=900', blocks: 2, unsold: 'anywhere' },
    ],
    bidders: [
      { name: 'X', lots: { 800: 1, '=900': 1 }, bids: [{ band: '=900', start: 2, price: 3 }] },
      { name: 'Y', lots: {}, basePrice: 2 },
    ],
  };
  const stageOf = async (file) => (await read(JSON.stringify(file))).auction;

  test.each([ONE, TWO].flatMap((file) => ['json', 'xlsx'].map((extension) => [extension, file])))(
    'travels in %s',
    async (extension, file) => {
      const stage = await stageOf(file);
      expect(await again(stage, extension)).toEqual(stage);
    },
  );

  test.each(['csv', 'cats', 'lp', 'mps'])('is refused by %s', async (extension) => {
    const stage = await stageOf(ONE);
    expect(() => writerFor(`a.${extension}`).write(stage)).toThrow('cannot hold an assignment stage');
  });

  test('takes bids from a table, and names the line of one that is for no option', async () => {
    const stage = await stageOf(ONE);
    const bidsIn = async (text) =>
      (await readAuction(Buffer.from(text), 'bids.csv', {}, {}, namesKnownIn(stage))).auction.bids;
    expect(await bidsIn('Bidder;Start;Price\ny;3;2,5\nY;1;')).toMatchObject([
      { bidder: 'Y', start: 3, price: 2.5 },
    ]);
    await expect(bidsIn('Bidder,First block,Price\nY,1,1\nY,2,1')).rejects.toThrow(
      'line 3: block 2 starts no option of "Y"',
    );
    await expect(bidsIn('Bidder,First block,Last block,Price\nX,1,3,1')).rejects.toThrow('does not end at 3');
    await expect(bidsIn('Bidder,First block,Price\nZ,1,1')).rejects.toThrow('has no bidder "Z"');
    await expect(read('Bidder,First block,Price\nY,1,1')).rejects.toThrow(
      'Add them to their assignment stage',
    );
  });
});

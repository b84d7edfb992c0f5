import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPasted } from '../../main/workbench/jobs/readPasted.ts';
import { bidsSheet } from '../../renderer/bids/bidsSheet.ts';
import { copiedText, readClipboard, writeClipboard } from '../../renderer/bids/clipboard.ts';
import { biddersSheet, goodsSheet } from '../../renderer/bids/namedSheets.ts';
import { bidsPlanner } from '../../renderer/bids/paste/bidsPlanner.ts';
import { namedPlanner } from '../../renderer/bids/paste/namedPlanner.ts';
import { contentOf, planPaste } from '../../renderer/bids/paste/planPaste.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { auctionOf } from '../support/auctions.ts';
import { oddNames, renamed } from '../support/oddNames.ts';
import { auctions } from '../support/randomAuctions.ts';

const AUCTION = auctionOf([
  ['Alpha', 'North', 1],
  ['Beta', 'South', 2],
  ['Beta', 'East', 3],
]);
const END = 3;

/** Pastes at a row and a column. Each of `answers` picks a choice by its label, and a further question fails. */
async function paste(sheet, text, { row = 0, place = 0, answers = [], auction = AUCTION, own } = {}) {
  const left = [...answers];
  const known = {
    goods: auction.goods.map(({ name }) => name),
    bidders: auction.bidders.map(({ name }) => name),
  };
  const request = {
    text,
    own,
    auction,
    place,
    columns: sheet.columnsOf(auction),
    targets: [...sheet.rowsOf(auction).keys()].slice(row),
    read: (given, options) => readPasted(given, options, known),
    async ask([question]) {
      const wanted = left.shift();
      const choice = wanted && question.choices.find(({ label }) => wanted.test(label));
      if (!choice) throw new Error(`Asked: ${question.text} ${question.choices.map(({ label }) => label)}`);
      return choice.answer;
    },
  };
  const planner = sheet === bidsSheet ? bidsPlanner : namedPlanner(sheet);
  const plan = await planPaste(contentOf(request, sheet.noun, planner), request, planner);
  expect(left).toEqual([]);
  return { ...validateAuction(sheet.write(auction, plan.entries)), plan };
}

const lines = (bids) => bids.map((bid) => `${bid.bidder}: ${packageText(bid.items)} at ${bid.price}`);
const added = async (text, options) => {
  const { bids } = await paste(bidsSheet, text, { row: Infinity, ...options });
  return lines(bids.slice((options?.auction ?? AUCTION).bids.length));
};
const prices = async (text, answers) =>
  (await paste(bidsSheet, text, { place: 2, answers })).bids.map((bid) => bid.price);
const rowsOf = (rows) => rows.map((row) => Object.values(row).join(' '));

describe('goods and bidders', () => {
  test.each([
    'East\t1\t5\nNorth\t1\t20\nSouth\t1\t10\n',
    'east,1,5\r\nNORTH,1,20\r\n\r\nSouth,1,10',
    'Reserve price\tGood\n5\tEast\n20\tNorth\n10\tSouth',
  ])('the rows of %j are matched by name', async (text) => {
    const { goods, bids } = await paste(goodsSheet, text);
    expect(rowsOf(goods)).toEqual(['North 1 20', 'South 1 10', 'East 1 5']);
    expect(bids).toEqual(AUCTION.bids);
  });

  test('bidders in another order keep their bids', async () => {
    const { bidders, bids } = await paste(biddersSheet, 'Beta\tOR\nAlpha\tXOR\nGamma\tOR');
    expect(rowsOf(bidders)).toEqual(['Alpha xor', 'Beta or', 'Gamma or']);
    expect(bids).toEqual(AUCTION.bids);
  });

  test('a new name over a row is a rename only if the user says so', async () => {
    const text = 'Nord\t2\nEast\t3';
    const more = await paste(goodsSheet, text, { answers: [/Add/] });
    expect(rowsOf(more.goods)).toEqual(['North 1 0', 'South 1 0', 'East 3 0', 'Nord 2 0']);
    const same = await paste(goodsSheet, text, { answers: [/Rename/] });
    expect(lines(same.bids)).toEqual(['Alpha: Nord at 1', 'Beta: South at 2', 'Beta: East at 3']);
  });

  test('a name pasted twice is refused, in the row that the spreadsheet has it', async () => {
    await expect(paste(goodsSheet, 'Good\tSupply\nEast\t1\n\neast\t2')).rejects.toThrow(
      'Row 4 of the copied cells: "East" is there twice',
    );
  });

  test('a column without names goes by place, and a blank cell keeps its place', async () => {
    const { goods } = await paste(goodsSheet, '\r\n5\r\n', { place: 2 });
    expect(goods.map((good) => good.reserve)).toEqual([0, 5, 0]);
  });
});

describe('amounts', () => {
  test('an amount with two values is asked about', async () => {
    expect(await prices('1.250\n12.500\n900', [/Thousands/])).toEqual([1250, 12500, 900]);
    expect(await prices('1.250\n12.500\n900', [/Decimals/])).toEqual([1.25, 12.5, 900]);
    expect(await prices('1.250 €', [/Thousands/])).toEqual([1250, 2, 3]);
    expect(await prices('1,250', [/Decimals/])).toEqual([1.25, 2, 3]);
    const { goods } = await paste(goodsSheet, 'East\t2\t1.500', { answers: [/Thousands/] });
    expect(goods[2].reserve).toBe(1500);
  });

  test('an amount that has one value decides for the rest', async () => {
    expect(await prices('1.250,50\n2.500\n950')).toEqual([1250.5, 2500, 950]);
    expect(await prices('1.5\n2.500\n950')).toEqual([1.5, 2.5, 950]);
  });

  test('the one amount with another decimal mark is blamed', async () => {
    await expect(prices('Price\n1.5\n2,5\n3.5')).rejects.toThrow(
      'Row 3 of the copied cells: "2,5" has another',
    );
  });

  test('a blank price is refused', async () => {
    await expect(prices('1\n\n3')).rejects.toThrow('the price is missing');
  });
});

describe('whole bids', () => {
  test.each([
    'Eps\tSouth\t41\nZeta\tNorth + East\t7.5\n',
    'Eps,South,41\nZeta,"North, East",7.5',
    'Eps;South;41\r\nZeta;North, East;7,5\r\n',
    'Bidder\tPackage\tPrice (€)\nEps\tSouth\t41\n\nZeta\tNorth + East\t7.5',
    'Price,Bidder,Package\n41,Eps,South\n7.5,Zeta,North + East',
    'Bidder\tNorth\tSouth\tEast\tPrice\nEps\t0\t1\t0\t41\nZeta\t1\t0\t1\t7.5',
  ])('%j is read as bids', async (text) => {
    expect(await added(text)).toEqual(['Eps: South at 41', 'Zeta: North + East at 7.5']);
  });

  test('one comma-separated line is a bid, and a name with a comma is a name', async () => {
    expect(await added('Eps,South,41')).toEqual(['Eps: South at 41']);
    const { bids } = await paste(bidsSheet, 'Smith, Jones, and Co\nAcme, Inc.');
    expect(bids.map((bid) => bid.bidder)).toEqual(['Smith, Jones, and Co', 'Acme, Inc.', 'Beta']);
  });

  test('a first bid that resembles a header is kept', async () => {
    expect(await added('Bidder\tNorth\t4\nS\tEast\t5')).toEqual(['Bidder: North at 4', 'S: East at 5']);
  });

  test('every bad row is named, counting the header and the blank rows', async () => {
    await expect(added('Bidder\tPackage\tPrice\nP\tEast\t1\n\nQ\tEast\tnone\nR\tEast\t-2')).rejects.toThrow(
      /Row 4 of the copied cells.*\n.*Row 5 of the copied cells/,
    );
  });

  test.each(['Eps,North,1,250', 'Eps,North,South,41'])('the stray comma in %j is refused', async (line) => {
    await expect(added(`Zeta,East,4\n${line}`)).rejects.toThrow(
      'Row 2 of the copied cells: there is more than',
    );
  });

  test('whole bids are bids in whichever column they are pasted', async () => {
    for (const text of ['Eps,South,41', 'Eps\tSouth\t41'])
      for (const place of [1, 2]) expect(await added(text, { place })).toEqual(['Eps: South at 41']);
  });

  test("the reader's questions are put to the user", async () => {
    const text = 'alpha\tnorth\t1.250\nEps\tAll\t900';
    await expect(added(text)).rejects.toThrow(/^Asked: row \d of the copied cells/);
    const answers = [/every good|comma/, /every good|comma/];
    expect(await added(text, { answers })).toEqual([
      'Alpha: North at 1250',
      'Eps: North + South + East at 900',
    ]);
  });

  test('a new bidder takes the language in the table, and an old one keeps its own', async () => {
    const text = 'Bidder,Package,Price,Language\nEps,East,1,OR\nBeta,East,2,OR';
    const { bidders, plan } = await paste(bidsSheet, text, { row: END });
    expect(rowsOf(bidders)).toEqual(['Alpha xor', 'Beta xor', 'Eps or']);
    expect(plan.notes).toEqual(['The auction keeps its own language for "Beta".']);
  });

  test('packages pasted alone are read as in a file', async () => {
    const { bids } = await paste(bidsSheet, 'North and South\nAll', { place: 1, answers: [/every good/] });
    expect(lines(bids)).toEqual([
      'Alpha: North + South at 1',
      'Beta: North + South + East at 2',
      'Beta: East at 3',
    ]);
    const auction = auctionOf([['P', '1 + 2 + 3 + 4', 5]]);
    const range = await paste(bidsSheet, '1-3', { place: 1, auction });
    expect(lines(range.bids)).toEqual(['P: 1 + 2 + 3 at 5']);
    expect(range.plan.notes.join()).toContain('"1-3" was read as');
  });

  test('a header without a bidder leaves the bidders as they are', async () => {
    const { bids } = await paste(bidsSheet, 'Price\tPackage\n8\teast', { place: 1 });
    expect(lines(bids)[0]).toBe('Alpha: East at 8');
  });
});

describe('copying', () => {
  function copied(auction) {
    const data = new Map();
    const columns = bidsSheet.columnsOf(auction);
    const rows = auction.bids.map((bid) => ({
      ...bidsSheet.contextOf(bid, auction),
      ...Object.fromEntries(columns.map((column) => [column.key, column.text(bid)])),
    }));
    writeClipboard(
      { setData: (type, text) => data.set(type, text) },
      { noun: 'bid', rows },
      columns.map(({ key }) => key),
    );
    return readClipboard({ getData: (type) => data.get(type) ?? '' });
  }

  async function expectSameBack(auction) {
    const { text, own } = copied(auction);
    const { bids } = await paste(bidsSheet, text, {
      own,
      auction: { ...auction, bidders: [], bids: [], rules: AUCTION.rules },
    });
    const content = ({ bidder, items, price, exclusive = [] }) => ({ bidder, items, price, exclusive });
    expect(bids.map(content)).toEqual(auction.bids.map(content));
  }

  test('rows paste back as the same bids, whatever their names', () =>
    fc.assert(
      fc.asyncProperty(auctions(fc.constantFrom(0, 7, 1.125, 12.5, 1250)), oddNames, (auction, names) =>
        expectSameBack(renamed(auction, names)),
      ),
      { numRuns: 50, seed: 1 },
    ));

  test('prices and names that would be doubtful elsewhere paste back without a question', () =>
    expectSameBack(
      auctionOf([
        ['Total', 'A + B', 1.125],
        ['total', '"A + B"', 12.375],
        ['Bidder', 'a + 1-3', 900],
      ]),
    ));

  test('a copied name does not run as a formula, and pastes back as it was', async () => {
    const names = ['=1+1', "'=1+1", '@home', "'Tis", '-"x"'];
    expect(copiedText([['=1+1', 'A', '5']])).toBe("'=1+1\tA\t5");
    for (const name of names)
      expect((await paste(bidsSheet, copiedText([[name]]))).bids[0].bidder).toBe(name);
    const { bids } = await paste(bidsSheet, copiedText(names.map((name) => [name, 'East', '5'])), {
      row: END,
    });
    expect(bids.slice(END).map((bid) => bid.bidder)).toEqual(names);
  });
});

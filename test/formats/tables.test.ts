// Layouts, the roles of columns, and rows that are no bids. The rows of a file are parted by " / ".
import { describe, expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { auctionOf } from '../support/auctions.ts';
import { bidsOf, previewOf, readingOf, underEachAnswer } from '../support/readings.ts';
import { rawRow, rawWorkbook } from '../support/workbooks.ts';

const CSV = 'Bidder,Package,Price / ';
const problemsOf = async (content, flags) => (await previewOf(content, flags)).problems;

test.each([
  ['a row for each good', 'Bidder,Package ID,Lot,Price / P,x,A,9 / Q,y,A,4 / P,x,B,9', 'P A+B 9; Q A 4'],
  ['a price given once', 'Bid,Bidder,Item,Price / 1,P,A,9 / ,,B, / 2,Q,A,4', 'P A+B 9; Q A 4'],
  ['a bundle and its items', 'Bundle,Bidder,Item,Price / 1,P,A,9 / 1,P,B,9 / 1,Q,A,4', 'P A+B 9; Q A 4'],
  ['bidders by packages', ',v(A),v(B),v(AB) / P,7,-,9 / Q,0,4,', 'P A 7; P A+B 9; Q B 4'],
  ['packages by bidders', 'Package,P,Q / A,7,0 / A+B,9,8', 'P A 7; P A+B 9; Q A+B 8'],
  ['blanks below a bidder', `${CSV}P,A,7 / ,B,6 / Q,A,4`, 'P A 7; P B 6; Q A 4'],
  ['a bidder above its rows', `${CSV}P,, / ,A,7 / Total,, / ,B,6`, 'P A 7; Total B 6'],
  ['ids for each bidder', 'Bidder,Bid no,Package,Price / P,1,A,7 / P,2,B,6 / Q,1,A,4', 'P A 7; P B 6; Q A 4'],
  ['labelled bids', 'Offer,A,B,Amount / first,x,,7 / second,x,x,9', 'Bidder 1 A 7; Bidder 2 A+B 9'],
  ['numbered bids', 'Bid,Bidder,Package,WTP / 1,P,A,7 / 2,Q,A,6 / 3,R,B,4', 'P A 7; Q A 6; R B 4'],
  ['bids of 1, 2 and 3', 'Bidder,Package,Bid / P,A,1 / Q,A,2 / R,B,3', 'P A 1; Q A 2; R B 3'],
  ['a column of results', 'Bidder,Price,A,B,is_winner / P,7,1,0,1 / Q,6,0,1,1', 'P A 7; Q B 6'],
  ['a price among the goods', 'Bidder,Hill,Price,Vale / P,1,7,0 / Q,0,6,1', 'P Hill 7; Q Vale 6'],
  ['Norway and Indonesia', 'Bidder,SE,NO,MY,ID,Price / P,1,1,0,1,7 / Q,0,1,1,0,6', 'P SE+NO+ID 7; Q NO+MY 6'],
  ['row numbers', 'No,Bidder,A,Price / 1,P,1,7 / 2,Q,1,6', 'P A 7; Q A 6'],
  [
    'counts that run up',
    'Bidder,A,Price / P,1,3 / Q,2,5 / R,3,6 / S,4,7',
    'P A 3; Q 2×A 5; R 3×A 6; S 4×A 7',
    '--supply 5',
  ],
  [
    'a bid log',
    'Bidder,Clock round,Eligibility points,A,Price / P,1,20,2,7 / Q,2,10,1,6',
    'P 2×A 7; Q A 6',
    '--supply 3',
  ],
  ['prices per unit', 'Bidder,Lot,Qty,Unit price / P,A,3,0.1', 'P 3×A 0.3', '--supply 3'],
  ['a bidder called Total', `${CSV}P,A,7 / Total,B,6 / Total,,13`, 'P A 7; Total B 6'],
  ['Total among counts', 'Bidder,A,B,Price / P,1,1,7 / Total,0,1,5 / Total,1,2,12', 'P A+B 7; Total B 5'],
  ['a cost beside a price', 'Bidder,Package,Price,Cost / P,A,7,2', 'P A 7'],
  ['bidders in two cases', `${CSV}alpha,A,7 / Alpha ,B,6`, 'Alpha A 7; Alpha B 6'],
  ['substitutes at one price', `${CSV}P,A,7 / P,B,7 / Q,A,5 / Q,B,5`, 'P A 7; P B 7; Q A 5; Q B 5'],
  ['ids under any title', 'Deal,Bidder,Item,Price / D1,P,A,9 / D1,P,B,9 / D2,Q,A,4', 'P A+B 9; Q A 4'],
  ['ids with gaps', 'Bid,Bidder,Package,Price / 1001,P,A,7 / 1007,Q,A,6', 'P A 7; Q A 6'],
  ['ditto marks', `${CSV}P,A,7 / ditto,B,6`, 'P A 7; P B 6'],
  ['headings of parts', `${CSV}Upper valley / P,A,7 / Lower valley / Q,B,6`, 'P A 7; Q B 6'],
  ['a title with a year', `Auction,Spring sale,2026 / ${CSV}P,A,7`, 'P A 7'],
  ['counts on two lines', '3 / 2 / 9 1 2 / 4 3', 'Bidder 1 1+2 9; Bidder 2 3 4'],
  ['a title like CATS', `Goods 3 / ${CSV}P,A,7`, 'P A 7'],
  ['a title like JSON', `[draft] 1 / ${CSV}P,A,7`, 'P A 7'],
  ['a title like a list', `2026 12 / ${CSV}P,A,7`, 'P A 7'],
  ['Markdown', '| Bidder | Package | Price | / |---|---|--:| / | P | A | 7 |', 'P A 7'],
  ['a list with commas and an end', '3 2 / 9 1,2 / 4 3 / -1', 'Bidder 1 1+2 9; Bidder 2 3 4'],
  [
    'a list with bidders',
    '1 9.5 1 2 / 1 4.5 2 / 2 3.5 1',
    'Bidder 1 1+2 9.5; Bidder 1 2 4.5; Bidder 2 1 3.5',
  ],
  ['a list in a format given', 'P 9 1 2', 'P 1+2 9', '--format plain --layout bidder-price-goods'],
])('reads %s', async (_, content, expected, flags) => expect(await bidsOf(content, flags)).toBe(expected));

const sheetOf = (rows, parts) =>
  rawWorkbook(rows.map((row) => (Array.isArray(row) ? rawRow(row) : row)).join(''), parts);
const GOODS = ['Bidder', 'A', 'B', 'Price'];

test.each([
  [
    'a bid beside a value',
    'Bidder,Package,Value,Bid / P,A,90,70',
    { '--column Value=price': 'P A 90', '--column Bid=price': 'P A 70' },
  ],
  [
    'ids beside money',
    'Bid,Bidder,Package,Revenue / 10,P,A,410 / 20,Q,A,390',
    { '--column Bid=price': 'P A 10; Q A 20', '--column Revenue=price': 'P A 410; Q A 390' },
  ],
  [
    'a private value',
    'Bidder,Package,Private value,Bid / P,A,90,70',
    { '--column "Private value=price"': 'P A 90', '--column Bid=price': 'P A 70' },
  ],
  [
    'a column unlike the goods',
    'Bidder,Price,L1,L2,Kept / P,7,1,0,1 / Q,6,0,1,0',
    { '--column Kept=good': 'P L1+Kept 7; Q L2 6', '--column Kept=ignore': 'P L1 7; Q L2 6' },
  ],
  [
    'a package that runs on',
    'Bidder,Price,Lots, / P,7,A,B',
    { '--column Lots=package --column D=package': 'P A+B 7', '--column D=ignore': 'P A 7' },
  ],
  [
    'a row of highest values',
    'Bidder,A,A+B / P,7,9 / Highest,7,9',
    { '--row 3=bid': 'P A 7; P A+B 9; Highest A 7; Highest A+B 9', '--row 3=ignore': 'P A 7; P A+B 9' },
  ],
  [
    'an amount far above the rest',
    'Bidder;Package;Price / P;A;2,5 / Q;A;9.125 / R;A;3,5',
    { '--decimal comma': 'P A 2.5; Q A 9125; R A 3.5' },
  ],
  [
    'a column apart',
    'Bidder,A,B,Price,Short / P,1,0,7,1 / Q,0,1,6,0',
    { '--column Short=good': 'P A+Short 7; Q B 6', '--column Short=ignore': 'P A 7; Q B 6' },
  ],
  [
    'prices for each good',
    'Bidder,Id,Item,Price / P,1,A,7 / P,1,B,2',
    { '--layout row-per-good-summed': 'P A+B 9', '--layout row-per-bid --column Id=ignore': 'P A 7; P B 2' },
  ],
  [
    'equal prices',
    'Bidder,Item,Price / P,A,7 / P,B,7 / Q,B,5 / Q,C,5',
    { '--layout row-per-good': 'P A+B 7; Q B+C 5', '--layout row-per-bid': 'P A 7; P B 7; Q B 5; Q C 5' },
  ],
  [
    'a price without goods',
    'Bidder,A,Price / P,1,7 / Q,0,6',
    { '--empty-bids keep': 'P A 7; Q {} 6', '--empty-bids skip': 'P A 7' },
  ],
  ['a lost bidder', `${CSV}P,A,7 / P,B,6 / ,C,5`, { '--fill-down yes': 'P A 7; P B 6; P C 5' }],
  ['a name alone', `${CSV}P,A,7 / Quill`, { '--row 3=ignore': 'P A 7' }],
  ['a bid in one cell', `${CSV}P,A,7 / Quill: A for 9`, { '--row 3=ignore': 'P A 7' }],
  [
    'a bid above the header',
    `Q,A,9 / ${CSV}P,A,7`,
    { '--row 1=ignore': 'P A 7', '--row 1=bid': 'Q A 9; P A 7' },
  ],
  [
    'a Total that is the sum',
    `${CSV}P,A,7 / Q,B,6 / Total,A+B,13`,
    { '--row 4=ignore': 'P A 7; Q B 6', '--row 4=bid': 'P A 7; Q B 6; Total A+B 13' },
  ],
  [
    'thousands',
    `${CSV}P,A,1.250 / Q,A,900`,
    { '--decimal point': 'P A 1.25; Q A 900', '--decimal comma': 'P A 1250; Q A 900' },
  ],
  [
    'no header',
    'P,A,7 / Q,B,6',
    { '--header-row 0 --column A=bidder --column B=package --column C=price': 'P A 7; Q B 6' },
  ],
  [
    'a list that ends each line in 0',
    '9.5 1 2 0 / 4.5 3 0',
    {
      '--layout price-goods-end': 'Bidder 1 1+2 9.5; Bidder 2 3 4.5',
      '--layout price-goods': 'Bidder 1 1+2+0 9.5; Bidder 2 3+0 4.5',
    },
  ],
  [
    'a merged count',
    sheetOf([GOODS, ['P', 1, '', 7]], { after: '<mergeCell ref="B2:C2"/>' }),
    { '--merged each': 'P A+B 7', '--merged first': 'P A 7' },
  ],
  [
    'a hidden column',
    sheetOf([GOODS, ['P', 1, 1, 7]], { before: '<col min="3" max="3" hidden="1"/>' }),
    { '--column B=good': 'P A+B 7', '--column B=ignore': 'P A 7' },
  ],
  [
    'a hidden row',
    sheetOf([GOODS, ['P', 1, 0, 7], rawRow(['Q', 0, 1, 6]).replace('<row', '<row hidden="1"')]),
    { '--hidden-rows read': 'P A 7; Q B 6', '--hidden-rows skip': 'P A 7' },
  ],
])('asks about %s', async (_, content, expected) =>
  expect(await underEachAnswer(content, '', bidsOf)).toEqual(expected),
);

test('a question shows a row under each reading', async () => {
  const { questions } = await previewOf(`${CSV}P,A,7 / Q,B,6 / R,All,1200.5`);
  expect(questions.flatMap(({ choices }) => choices.map(({ example }) => example))).toEqual([
    'R bids 1,200.5 for A + B',
    'R bids 1,200.5 for All',
  ]);
});

test('a typo does not rule a reading out, and readings that agree are not asked about', async () => {
  expect(
    (await previewOf('Bidder,Package,Value,Bid / P,A,90,70 / Q,A,80,tbd / R,B,70,60')).questions,
  ).toHaveLength(1);
  expect(await bidsOf('Bidder,Package,Value,Price / P,A,90,90')).toBe('P A 90');
});

test('a merged bidder is for all its rows, and a computed count is whole', async () => {
  const rows = [GOODS, ['P', 0.1 * 3 * 10, 0, 7], ['', 0, 1, 6], ['P', 1, 0, 2]];
  expect(await bidsOf(sheetOf(rows, { after: '<mergeCell ref="A2:A3"/>' }), '--supply 3')).toBe(
    'P 3×A 7; P B 6; P A 2',
  );
});

test('--language is for the bidders that have none, and its lack is noted where it matters', async () => {
  const languagesOf = async (...file) =>
    (await readingOf(...file)).auction.bidders.map(({ language }) => language);
  expect(await languagesOf('Bidder,Lot,Price,Language / P,A,7, / Q,A,6,XOR', '--language or')).toEqual([
    'or',
    'xor',
  ]);
  expect(
    await languagesOf('{"goods":[],"bidders":[{"name":"P"},{"name":"Q","language":"xor"}]}', '--language or'),
  ).toEqual(['or', 'xor']);
  expect((await readingOf(`${CSV}P,A,7 / P,B,6`)).warnings).toEqual([expect.stringContaining('(XOR)')]);
  expect((await readingOf(`${CSV}P,A,7 / P,A+B,9`)).warnings).toEqual([]);
});

test('a format that is given is not questioned', async () => {
  expect(await problemsOf(`${CSV}P,A,7`, '--format json')).toEqual([
    expect.stringContaining('not valid JSON'),
  ]);
});

test.each(['a.csv', 'a.xlsx'])('%s as Bidbench writes it keeps names that would be doubted', async (file) => {
  const auction = auctionOf([
    ['alpha', 'All + north', 1.25],
    ['Alpha', 'North + Accepted + 1-3 + 2', 900],
    ['Total', '{}', 901.25],
  ]);
  const { text, bytes } = writerFor(file).write(auction);
  const { auction: back, warnings } = await readingOf(Buffer.from(text ?? (await bytes())));
  expect([back.bids, warnings]).toEqual([auction.bids, []]);
});

describe('bad rows', () => {
  const linesOf = async (content) =>
    (await problemsOf(content)).map((problem) => /\d+/.exec(problem)[0]).join();

  test('are all named, whatever is wrong with the others', async () => {
    const rows = 'P,1,A,x / Q,2,A,7 / R,2,B,6 / S,3,"A,5 / T,4,B, / #REF!,5,A,3 / U,6,A,1,2';
    expect(await linesOf(`Bidder,Id,Package,Price / ${rows}`)).toBe('2,4,5,6,7,8');
  });

  test('beyond twenty are named by their lines', async () => {
    const problems = await problemsOf(`${CSV}${'P,A,x / '.repeat(30)}P,A,1 / P,A,x`);
    expect(problems.slice(20)).toEqual(['and 11 more, on lines 22 to 31 and 33']);
  });

  test('include the one amount with another decimal mark or currency', async () => {
    expect(await linesOf('Bidder;Package;Price / P;A;1.5 / Q;A;2,5 / R;A;3,5')).toBe('2');
    expect(await linesOf(`${CSV}P,A,€1 / Q,A,$2 / R,A,$3`)).toBe('2');
  });
});

test.each([
  ['Supplier,Lanes,Fee / P,A,7', '--column Supplier=bidder --column Lanes=package --column Fee=price'],
  ['Bidder,Package,Total cost / P,A,7', '--column C=price'],
  ['Bid,Bidder,Package,Cost / 1,P,A,7'],
  ['Supplier name,Package,Price / P,A,7', '--column A=ignore'],
  ['Supplier,A,B,A+B / P,7,6,9'],
])('%s looks like a tender', async (content, flags) =>
  expect(await problemsOf(content, flags)).toEqual([expect.stringContaining('looks like a tender')]),
);

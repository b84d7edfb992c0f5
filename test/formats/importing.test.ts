import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, test } from 'vitest';
import { readAuction } from '../../main/formats/formats.ts';
import { previewAuction } from '../../main/formats/preview.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { BID_COUNT, TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import { parseParameter } from '../../shared/parameters/parameters.ts';
import { bidbench, scratchFolder } from '../support/product.ts';
import { rawRow, rawWorkbook } from '../support/workbooks.ts';

const HEADER = ['Bidder', 'Package', 'Price'];
const CSV = 'Bidder,Package,Price\n';
const preview = (content, options) => previewAuction(Buffer.from(content), 'file', options);
const rowsOf = async (content, options) =>
  (await readAuction(Buffer.from(content), 'file', options)).auction.bids.map(
    (bid) => `${bid.bidder}|${packageText(bid.items)}|${bid.price}`,
  );
const scratch = scratchFolder();
afterAll(scratch.remove);

test.each([
  'A B',
  'A & B',
  "['A' 'B']",
  "frozenset({'A', 'B'})",
  'c("A", "B")',
  '{"A": 1, "B": 1}',
  'A:1 B:1',
])('the package %s has two goods', async (text) =>
  expect(await rowsOf(`${CSV}P,"${text.replaceAll('"', '""')}",5`)).toEqual(['P|A + B|5']),
);

test.each([
  ['windows-1252', 'Société Müller'],
  ['windows-1250', 'Łódź Spółka'],
  ['windows-1251', 'Ростелеком Москва'],
  ['macintosh', 'Société Müller'],
  ['shift_jis', '東京の株式会社ドコモ'],
])('%s is detected', async (encoding, name) =>
  expect(await rowsOf(iconv.encode(`${CSV}${name},A,5`, encoding))).toEqual([`${name}|A|5`]),
);

test.each([
  ['totals, units and notes', `${CSV},,$\nP,A,５\nTotal,,5\nSource: us`, {}, ['P|A|5']],
  ['a column of remarks', 'Bidder,A,Contact,Price\nP,x,Ann Smith,5', {}, ['P|A|5']],
  ['a column of units', 'Bidder,Item,Qty,Price\nP,A,2,5', { supply: [[null, 3]] }, ['P|2 × A|5']],
  [
    'chosen columns',
    'Team,Sum,A\nP,5,1',
    {
      column: [
        ['team', 'bidder'],
        ['B', 'price'],
      ],
    },
    ['P|A|5'],
  ],
  ["one bidder's SATS bids", '[{"licenses":[0,1],"value":"6,5"}]', {}, ['0|0 + 1|6.5']],
  ['the CATS of SATS', 'goods 2\n0\t6.0\t0\t-1#\n1\t5.0\t1\t-1#', {}, ['Bidder 1|0|6', 'Bidder 1|1|5']],
  ['counts above CATS rows', '2 1 #\n0 6 1 2 #', {}, ['Bidder 1|1|6']],
  ['a plain list', '3 2\n7 2 3\n4 1', {}, ['Bidder 2|2 + 3|7', 'Bidder 1|1|4']],
])('reads %s', async (_, content, options, rows) => expect(await rowsOf(content, options)).toEqual(rows));

test.each([
  ['10 3\n7 2', 'headerRow'],
  [`${CSV}P,A,"1,234"`, 'decimal'],
  ['Team,Package,Price\nP,A,1', 'column'],
  ['[{"quantities":[{"generic definition":{"band":"L"},"quantity":2}],"value":1}]', 'supply'],
])('%j asks for the %s', async (content, option) => expect((await preview(content)).asks).toContain(option));

test("a sheet's numbers leave no doubt, and its dates and uncalculated formulas are no amounts", async () => {
  const book = (...rows) =>
    rawWorkbook([HEADER, ...rows].map(rawRow).join(''), {
      styles: '<cellXfs><xf/><xf numFmtId="14"/></cellXfs>',
    });
  expect(await rowsOf(book(['P', 'A', 1.234], ['Q', 'A', '2,5']))).toEqual(['P|A|1.234', 'Q|A|2.5']);
  const dated = book(['P', 'A', '<c s="1"><v>45413</v></c>'], ['Q', 'A', '<c><f>1+1</f></c>']);
  expect((await preview(dated)).problems).toEqual([
    expect.stringContaining('row 2: C2 is a date ("2024-05-01")'),
    expect.stringContaining('row 3: C3 holds a formula that was never calculated ("=1+1")'),
  ]);
});

test('rows that span the pieces of a long file are read whole', async () => {
  const rows = await rowsOf(CSV + '"P, ""Q""","A, B",5\r\n'.repeat(60_000));
  expect([rows.length, ...new Set(rows)]).toEqual([60_000, 'P, "Q"|A + B|5']);
});

test('a broken quote in a long file of quoted cells is named, and only that one', async () => {
  const sound = '"P","A, B",5\n'.repeat(30_000);
  const { problems } = await preview(`${CSV}${sound}"Q"x,"A",1\n${sound}`);
  expect(problems).toEqual([expect.stringMatching(/line 30002: a quoted cell is not closed/)]);
});

test('a typed number that could be two is refused', () => {
  expect(() => parseParameter(TIME_LIMIT, '1,500')).toThrow('write 1500 or 1.5');
  expect(() => parseParameter(BID_COUNT, '2.000')).toThrow('write 2 or 2000');
  expect([parseParameter(BID_COUNT, '2,000'), parseParameter(TIME_LIMIT, '1,5')]).toEqual([2000, 1.5]);
});

test('the command line lists the errors together, with the flags that settle them', () => {
  const file = scratch.file('open.csv');
  writeFileSync(file, 'Bidder;Package;Price\nP;2 x A;1,500\nQ;A;2');
  expect(bidbench(['run', file]).stderr).toMatch(
    /ambiguous.*\n.*--decimal point.*\n.*bids 1,500.*\n.*--decimal comma.*\n.*bids 1\.5.*\n.*2 of A.*\n.*--supply/,
  );
  const { stdout } = bidbench(['run', file, '--decimal', 'point', '--supply', 'A=3', '--json']);
  expect(JSON.parse(stdout).welfare).toBe(1502);
});

describe('past a limit, the refusal fits in a heap of 256 MB', () => {
  const overstated = () => {
    const book = rawWorkbook('');
    book.writeUInt32LE(2 ** 31, book.lastIndexOf('PK\x01\x02') + 24);
    return book;
  };
  test.each([
    ['5,000,000 lines', () => CSV + 'P,A,1\n'.repeat(5_000_001)],
    ['4,000,000 characters in a row', () => CSV + ','.repeat(30_000_000)],
    ['2,000,000 bids', () => `[${'0,'.repeat(10_000_000)}0]`],
    ['1,000,000 goods', () => '1.5 99999999999'],
    ['1,000 MB', overstated],
    ['32 levels', () => rawWorkbook('<a>'.repeat(1_000_000))],
  ])('%s', (limit, content) => {
    writeFileSync(scratch.file('large'), content());
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=256' };
    expect(bidbench(['inspect', scratch.file('large')], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(limit),
    });
  });
});

describe('damage gives an auction or a located error', () => {
  const sheet = [HEADER, ['P', '<c r="B2" t="s"><v>0</v></c>', 2.5]].map(rawRow).join('');
  const book = (xml) => rawWorkbook(xml, { texts: '<si><t>A</t></si>' });
  const bytes = (text) => Buffer.from(text, 'latin1');
  const PLACED =
    /\b(line|row) \d+|^the (workbook|auction|file|limit)|^this is|^a CATS file|^(goods|bidders?|the bidder)\b/;
  const inserts = fc.constantFrom(
    '',
    '"',
    ',',
    ';',
    '\n',
    '-',
    '#',
    '{',
    ']',
    '<',
    '&',
    'e9',
    '99999',
    ' ',
    '\xff',
    '\0',
  );
  test.each([
    ['CSV', 'T\nBidder;A;B;Price\nSupply;2;1;\nP;2;x;1.200,5\nQ;;1;3\n', bytes],
    ['CSV of packages', `${CSV}Supply,2 x A + B,\nReserve,A,1\nP,"A:2, B",$5\nTotal,,5`, bytes],
    ['CATS', 'goods 2\nbids 2\ndummy 1\n0 5.5 0 2 #\n1 4 1 2 #\n', bytes],
    ['plain', '3 2\n7.5 2 3\n4.5 1\n', bytes],
    ['JSON', '{"goods":[{"name":"A"}],"bidders":[{"name":"P","bids":[{"goods":{"A":1},"price":2}]}]}', bytes],
    ['SATS', '[{"bidder":0,"bids":[{"licenses":[0,1],"value":"6.0"}]}]', bytes],
    ["a sheet's XML", sheet, book],
    ["a workbook's bytes", book(sheet).toString('latin1'), bytes],
  ])('%s', async (_, text, pack) => {
    expect((await preview(pack(text))).problems).toEqual([]);
    const cuts = fc.array(fc.tuple(fc.nat(text.length), fc.nat(4), inserts), { minLength: 1, maxLength: 3 });
    const check = async (all) => {
      const damaged = all.reduce(
        (rest, [at, length, insert]) => rest.slice(0, at) + insert + rest.slice(at + length),
        text,
      );
      for (const problem of (await preview(pack(damaged))).problems) expect(problem).toMatch(PLACED);
    };
    await fc.assert(fc.asyncProperty(cuts, check), { seed: 11, numRuns: 500 });
  });
});

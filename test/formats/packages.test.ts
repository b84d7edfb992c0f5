// How a column of packages is read. Each file is its packages, parted by " / ".
import { expect, test } from 'vitest';
import { readingOf, shortText, underEachAnswer } from '../support/readings.ts';

const fileOf = (packages) =>
  Buffer.from(
    [
      'Bidder,Package,Price',
      ...packages.split(' / ').map((text, row) => `P${row},"${text.replaceAll('"', '""')}",${10 + row}`),
    ].join('\n'),
  );
const packagesOf = async (file, flags) =>
  (await readingOf(file, flags)).auction.bids.map(({ items }) => shortText(items)).join(' / ');

test.each([
  ['East, West, and Hill / Hill', 'East+West+Hill / Hill'],
  ['East, West and Hill / West', 'East+West+Hill / West'],
  ['甲、乙 / 甲，丙', '甲+乙 / 甲+丙'],
  ['A·B / A / B', 'A+B / A / B'],
  ['Ost und West / Ost / West', 'Ost+West / Ost / West'],
  ['D E F / D / F', 'D+E+F / D / F'],
  ['AB / A / B', 'A+B / A / B'],
  ['A - B - C / A - C / A / B / C', 'A+B+C / A+C / A / B / C'],
  ['Lot 1 Lot 2 / Lot 2', 'Lot 1+Lot 2 / Lot 2'],
  ['4–6 / 5', '4+5+6 / 5'],
  ['1..3 and 7 / 2', '1+2+3+7 / 2'],
  ['L08 to L10 / L09', 'L08+L09+L10 / L09'],
  ['Lots 2-4 / Lot 9', 'Lot 2+Lot 3+Lot 4 / Lot 9'],
  ['Routes 7, 8 and 9 / Route 8', 'Route 7+Route 8+Route 9 / Route 8'],
  ['Tranches A+B / Tranche A', 'Tranche A+Tranche B / Tranche A'],
  ['700+800 MHz / 700 MHz', '700 MHz+800 MHz / 700 MHz'],
  ['01+2.0 / 1 / 2', '1+2 / 1 / 2'],
  ['HILL + east / Hill / East', 'Hill+East / Hill / East'],
  ['Lot  1 + Lot2 / Lot 1 / Lot 2', 'Lot 1+Lot 2 / Lot 1 / Lot 2'],
  ['Nord, Sud, et Est / Est', 'Nord+Sud+Est / Est'],
  ['Blocks A1, A2 / Block A1', 'Block A1+Block A2 / Block A1'],
  ['Lotes 1 y 2 / Lote 1', 'Lote 1+Lote 2 / Lote 1'],
  ['Properties North, South / Property South', 'Property North+Property South / Property South'],
  ['1,...,3 / range(2, 5) / 2', '1+2+3 / 2+3+4 / 2'],
  ['(1, 2) / (2, 3) / (1, 3)', '1+2 / 2+3 / 1+3'],
  ['10.2 / 10 / 20', '10+20 / 10 / 20', '--goods-separator marks'],
  ['2 Slots / 1 Slot', '2×Slot / Slot', '--shorthand counts --supply 2'],
  ['0110 / 1000', '2+3 / 1'],
  ['[1. 0. 1.] / [0. 1. 0.]', '1+3 / 2'],
  ['(True, False) / (True, True)', '1 / 1+2'],
  ["{'A': np.True_, 'B': False} / {\"B\": true}", 'A / B'],
  ["[np.int64(4), np.int64(5)] / array(['A', 'B'], dtype='<U1') / (np.str_('A'),)", '4+5 / A+B / A'],
  ["[('A', 1), ('B', 1)] / Counter({'A': 1}) / c(1L, 2L)", 'A+B / A / 1+2'],
  ["['Reno, NV', 'Waco, TX'] / ['Reno, NV']", '"Reno, NV"+"Waco, TX" / "Reno, NV"'],
  ['2A + B / A2 / A (2) / two A', '2×A+B / 2×A / 2×A / 2×A', '--supply A=2'],
  [
    'Reno, NV / A+B / 2 x 4 / 2 x Reno, NV',
    '"Reno, NV" / "A+B" / "2 x 4" / 2×"Reno, NV"',
    '--goods-separator none --supply 2',
  ],
  ['1-3 / 2', '1+3 / 2', '--goods-separator dash'],
  ['A & B/C / D', 'A+B+C / D', '--goods-separator and,slash'],
  ['hill / Hill', 'hill / Hill', '--names distinct'],
])('%s is %s', async (packages, expected, flags) =>
  expect(await packagesOf(fileOf(packages), flags)).toBe(expected),
);

test.each([
  '3G+4G / 5G / 700 MHz+800 MHz / 2.6 GHz',
  '1A+1B / 2A / 1A+2A',
  'New York / New Jersey / North Dakota / South Dakota',
  'AT&T+R&D / Trinidad and Tobago / Dallas-Fort Worth / St. Louis / I-95',
  'North East+North / East',
  'DE / DK / SE / NO',
  '1 / 2 / 3 / 10 / 11 / 12',
  '101 / 102 / 110',
  '1.1+1.10 / 1.2 / 2.1',
  'Lot 1 / Lot 2 / Lot 12',
  '2025-26+2026-27 / Mon 9-10+Mon 10-11',
  '2026-03-01+2026-03-02 / 2026-03-01',
  'a+A / a / A',
  '2026-03-01 / 2026-03-02 / 2026-04 / 08:00-09:00 / 09:00-10:00',
  'I / II / III / IV',
  'Green tea / tea / Reno to Waco / Waco to Tyler / All Saints',
])('%s is read as it is written', async (packages) =>
  expect(await packagesOf(fileOf(packages))).toBe(packages),
);

test.each([
  ['Both / A / B', { '--shorthand all': 'A+B / A / B', '--shorthand no-all': 'Both / A / B' }],
  [
    '2-4 / 4-6',
    { '--shorthand ranges': '2+3+4 / 4+5+6', '--shorthand no-ranges': 'asks for goodsSeparator' },
  ],
  [
    '8-9 / 9-10',
    {
      '--shorthand no-ranges --goods-separator dash': '8+9 / 9+10',
      '--shorthand no-ranges --goods-separator usual': '8-9 / 9-10',
    },
  ],
  [
    '100 / 10 / 11',
    { '--shorthand indicators': '1 / 2 / 2+3', '--shorthand no-indicators': '100 / 10 / 11' },
  ],
  ['2A + B / A', { '--shorthand counts': 'asks for supply', '--shorthand no-counts': '2A+B / A' }],
  ['Lot 2 / 2', { '--shorthand prefixes': 'Lot 2 / Lot 2', '--shorthand no-prefixes': 'Lot 2 / 2' }],
  [
    'Hill East / Hill / East',
    {
      '--goods-separator space': 'Hill+East / Hill / East',
      '--goods-separator usual': 'Hill East / Hill / East',
    },
  ],
  ['1.2 / 1 / 2', { '--goods-separator marks': '1+2 / 1 / 2', '--goods-separator usual': '1.2 / 1 / 2' }],
  [
    '205310 / 205 / 310',
    { '--goods-separator joined': '205+310 / 205 / 310', '--goods-separator usual': '205310 / 205 / 310' },
  ],
  [
    'Waco, TX / Tyler, TX',
    { '--goods-separator usual': 'Waco+TX / Tyler+TX', '--goods-separator none': '"Waco, TX" / "Tyler, TX"' },
  ],
  ['Zürich / Zurich', { '--names same': 'Zurich / Zurich', '--names distinct': 'Zürich / Zurich' }],
  ['A or B / A', { '--supply "A or B=1"': 'A or B / A' }],
  ['03-Jan / 2', { '--supply 03-Jan=1': '03-Jan / 2' }],
])('%s is asked about', async (packages, expected) =>
  expect(await underEachAnswer(fileOf(packages), '', packagesOf)).toEqual(expected),
);

test.each([
  ['4-6 / 5', '', '"4-6" was read as 4 + 5 + 6'],
  ['4-6 / 5', '--goods-separator dash', '"4-6" was read as its two ends'],
  ['hill / Hill', '', 'the same goods: "hill" and "Hill"'],
  ['a + A', '', 'the file shows that they are different goods'],
  ['A B / B', '', 'separated by spaces'],
  ['Old Town / Hill', '', 'read as one good: "Old Town"'],
])('%s with %j says what was assumed', async (packages, flags, note) =>
  expect((await readingOf(fileOf(packages), flags)).warnings).toEqual([expect.stringContaining(note)]),
);

import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { outcomeBlocks } from '../../main/formats/report/sections.ts';
import { writeReport } from '../../main/formats/report/writeReport.ts';
import { documentText } from '../../main/formats/text/documentText.ts';
import { outcomeText } from '../../main/formats/text/outcomeText.ts';
import { study } from '../../main/studies/studies.ts';
import { drawPolygon } from '../../shared/document/charts/polygon.ts';
import { moneyIn } from '../../shared/numbers/money.ts';
import { REGIONAL_AWARD as auction, WHO_WON_WHAT } from '../support/regionalAward.ts';
import { runInline } from '../support/runInline.ts';
import { sheetsOf } from '../support/workbook.ts';

const award = await runInline(auction, 'vcg');
const outcome = { ...award, mechanism: 'vcg', parameters: {}, seed: 1, status: 'optimal', seconds: 0 };
const written = (format, shown = outcome) =>
  writeReport(
    {
      title: 'T',
      currency: '',
      sections: [
        {
          title: 'S',
          decimals: 2,
          blocks: outcomeBlocks(
            { auction, outcome: shown, part: {}, decimals: 2 },
            format === 'html' ? 'print' : 'sheet',
          ),
        },
      ],
    },
    format,
  );

test('the terminal gives packages by size, and then regions by winners', () => {
  const text = outcomeText(auction, outcome, {});
  expect(text).toMatch(/^Atlas +27 units in 9 regions +12,000,000,000\.25 /m);
  expect(text).toMatch(/^Region +Atlas +Boreal +Corvus +Unsold\nNorth +2 × 700 MHz \+ .* 1 × 3\.6 GHz +·$/m);
  expect(text).toMatch(/^Total units +27 +18 +2 +7$/m);
});

test('winners who do not fit the terminal or the printed page go on in a further table', async () => {
  const winners = auction.goods.flatMap(({ name }, index) =>
    index % 2 === 0
      ? [1, 2].map((twin) => ({
          ...outcome.winners[0],
          bidder: `Bidder ${index}.${twin}\u001b`,
          goods: { [name]: 1, [auction.goods[index + 1].name]: 1 },
        }))
      : [],
  );
  const text = outcomeText(auction, { ...outcome, winners }, {});
  const html = String(await written('html', { ...outcome, winners }));
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(120);
  expect(text).not.toContain('\u001b');
  for (const report of [text, html]) {
    expect(report).toContain('Who won what, by region (continued)');
    expect(report.match(/1 × 700 MHz/g)).toHaveLength(winners.length + 9);
  }
});

test('a workbook has both tables, with units as numbers and exact amounts', async () => {
  const [rows] = sheetsOf(await written('xlsx'));
  const filled = rows.map((row) => row.filter((cell) => cell !== ''));
  for (const row of WHO_WON_WHAT) expect(filled).toContainEqual(row.filter(Boolean));
  expect(filled).toContainEqual(['North 3.6 GHz', 1, 1, 1]);
  expect(filled).toContainEqual(['Total units', 27, 18, 2, 7]);
  expect(rows.flat()).toContain(12_000_000_000.25);
});

test('names stay text in the table of a CSV file and of a page', async () => {
  const rows = Papa.parse(String(await written('csv'))).data;
  expect(rows).toContainEqual(["'=Isles", ...WHO_WON_WHAT.at(-1).slice(1)]);
  const html = String(await written('html'));
  expect(html).toContain('<th scope="row">&#60;b&#62;</th>');
  expect(html).not.toContain('<b>');
});

test('a report says which search ran, where the run recorded it', async () => {
  const effort = { searches: ['bidders'], seconds: {} };
  for (const format of ['html', 'csv']) {
    expect(String(await written(format, { ...outcome, effort }))).toContain('Used the search by bidders.');
    expect(String(await written(format))).not.toContain('Used');
  }
});

test('an explanation gives the price first, and groups long packages', async () => {
  const subject = { auction, runs: [{ title: 'Run', auction, outcome }] };
  const text = documentText((await study(subject, { kind: 'why', bidder: 'Atlas' }, toolsHere())).document);
  expect(text).toContain('Atlas wins 27 units in 9 regions, for which it bid 12,000,000,000.25, and pays');
  expect(text).toContain('Its package is 2 × 700 MHz in all 9 regions; 1 × 3.6 GHz in all 9 regions.');
});

test('a narrow core in the billions has distinct ticks, and a line of the key for each point', () => {
  const [low, high] = [1_655_137_000, 1_655_137_900];
  const [chosen, vcg] = [
    [high, high],
    [low, low],
  ];
  const { shapes } = drawPolygon({ axes: ['P', 'Q'], corners: [chosen], chosen, vcg }, moneyIn('', 2), {});
  const texts = (pattern) => shapes.filter(({ tag, content }) => tag === 'text' && pattern.test(content));
  const across = texts(/B$/).filter(({ attributes }) => attributes.textAnchor === 'middle');
  expect(new Set(across.map(({ content }) => content)).size).toBe(across.length);
  expect(new Set(texts(/^(VCG|Paid) /).map(({ attributes }) => attributes.y)).size).toBe(2);
});

test('a spreadsheet keeps each package in full, where a page gives its size', async () => {
  const [csv, html] = [String(await written('csv')), String(await written('html'))];
  const cell = Papa.parse(csv).data.find(([winner]) => winner === 'Atlas')[1];
  expect(cell).toContain('2 × Lower Saxony 700 MHz');
  expect(csv).toContain('Unsold: ');
  expect(html).toContain('27 units in 9 regions');
});

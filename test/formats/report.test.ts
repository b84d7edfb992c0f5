import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeReport } from '../../main/formats/report/writeReport.ts';

const table = {
  kind: 'table',
  title: 'Outcomes',
  head: ['Figure', 'Run 1', 'Run 2'],
  rows: [['Revenue', 123456789012.25, 5]],
  textColumns: 1,
  marksDifferences: true,
};
const REPORT = { title: 'T', currency: '', sections: [{ title: 'S', decimals: 2, blocks: [table] }] };

test('a workbook formats its amounts, and only a format that marks cells speaks of marks', async () => {
  const parts = Object.values(unzipSync(await writeReport(REPORT, 'xlsx')));
  const xml = parts.map((part) => strFromU8(part)).join('');
  for (const held of ['formatCode="#,##0.00"', '<v>123456789012.25</v>', 'E7F0F0', 'Marked cells'])
    expect(xml).toContain(held);
  expect(String(await writeReport(REPORT, 'html'))).toContain('Marked cells');
  expect(String(await writeReport(REPORT, 'csv'))).not.toContain('Marked cells');
});

const htmlOf = async (...blocks) =>
  String(await writeReport({ ...REPORT, sections: [{ title: 'S', decimals: 2, blocks }] }, 'html'));
const winner = (bidder, value) => ({ bidder, value, payment: value / 2, vcg: value / 4, reserve: 0 });

test('a row that always differs is not marked', async () => {
  const html = await htmlOf({ ...table, rows: [...table.rows, ['Time', '1 s', '2 s']], unmarked: ['Time'] });
  expect([...html.matchAll(/marked">(.*?)</g)].map((match) => match[1])).toEqual(['5.00']);
});

test('the page draws a payment to scale between its VCG price and its bid, with names as text', async () => {
  const html = await htmlOf({ kind: 'payments', winners: [winner('</svg><b>"', 100)] });
  const [row] = html.match(/<g>.*<\/g>/);
  // The axis runs from 124 to 562.
  expect([...row.matchAll(/cx="(.*?)"/g)].map((match) => Number(match[1]))).toEqual([233.5, 343]);
  expect(row).toContain('d="M233.5 50H562" stroke="#0d5c63" stroke-width="6"');
  expect(html).not.toContain('<b>');
});

test('of many winners, the page draws those who bid most, and says so', async () => {
  const winners = Array.from({ length: 40 }, (_, index) => winner(`W${index}`, index + 1));
  const html = await htmlOf({ kind: 'payments', winners });
  expect(html).toContain('for the 25 winners who bid most');
  expect([html.includes('W15:'), html.includes('W14:')]).toEqual([true, false]);
});

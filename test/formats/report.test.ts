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

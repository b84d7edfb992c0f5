import { writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { workbookOf } from '../support/workbooks.ts';
import { expect, test } from './fixtures.ts';

const BIDS = 'The first bids';

function preview(user, name, content) {
  writeFileSync(user.scratch.file(name), content);
  return user.previewFile(user.scratch.file(name));
}

test('the preview asks what a file leaves open, and imports it as corrected', async ({ page, user }) => {
  const text = 'Runde 1\nBidder;Package;Price;Notes\nPlzeň;2 x A + B;1,250;late\nMüller;A;2,500;\n';
  await preview(user, 'round.csv', iconv.encode(text, 'windows-1250'));
  await expect(page.getByRole('alert')).toContainText(/"1,250" is ambiguous.*asks for 2 of A/);
  await expect(user.button('Import')).toBeDisabled();
  await user.inspect('questions');

  await page.getByLabel('Encoding').selectOption('windows-1250');
  await page.getByLabel('Decimal mark').selectOption('.');
  await page.getByLabel('Supply of A').fill('3');
  await page.keyboard.press('Enter');
  await user.expectTable(BIDS, [
    ['Plzeň', '2 × A + B', '1,250.00'],
    ['Müller', 'A', '2,500.00'],
  ]);
  await expect(page.getByRole('alert')).toContainText(/header is on line 2.*went unread: "Notes"/);
  await user.inspect('answered');
  expect(await user.host.call('app.state')).toMatchObject({ project: null });

  await user.confirmImport();
  await expect(user.cell('Goods', 1, 2)).toHaveText('3');
  await expect(page.getByRole('grid', { name: 'Bids', exact: true })).toContainText(/Plzeň.*1,250.00/);
});

test('a pasted table without a header is given its columns', async ({ page, user }) => {
  await user.paste('Asha\t28\t1\t0\nBruno\t20\t1\t1\n');
  await page.getByLabel('Column A').selectOption('bidder');
  await page.getByLabel('Column B').selectOption('price');
  await user.expectTable(BIDS, [
    ['Asha', 'C', '28.00'],
    ['Bruno', 'C + D', '20.00'],
  ]);
  await user.inspect('pasted');
  await user.confirmImport();
  await expect(page.getByRole('navigation')).toContainText(/Pasted bids.*2 bids/);
});

test("another of a workbook's sheets can be chosen", async ({ page, user }) => {
  const round = (price) => [
    ['Bidder', 'Package', 'Price'],
    ['<b>Asha</b>', 'A', price],
  ];
  await preview(user, 'rounds.xlsx', await workbookOf({ Notes: [['Sealed']], One: round(1), Two: round(2) }));
  await user.expectTable(BIDS, [['<b>Asha</b>', 'A', '1.00']]);
  await user.inspect('workbook');
  await page.getByLabel('Sheet').selectOption('Two');
  await user.expectTable(BIDS, [['<b>Asha</b>', 'A', '2.00']]);
});

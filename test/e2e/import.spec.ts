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
  await expect(page.getByRole('group', { name: 'Question' })).toContainText(
    /"1,250" is ambiguous.*bids 1.25 for/,
  );
  await expect(page.getByRole('alert')).toContainText('asks for 2 of A');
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

test('a question is answered by its reading, and the format and the language by their fields', async ({
  page,
  user,
}) => {
  await preview(
    user,
    'lots.csv',
    'Bids 2026\nBidder,Lots,Value,Bid\nAsha,1-3,90,70\nasha,2,40,30\nBruno,All,80,60\n',
  );
  await expect(page.getByRole('group', { name: 'Question' }).last()).toContainText(
    'Bruno bids 80 for 1 + 2 + 3',
  );
  await user.inspect('readings');
  // The second click of a hurried user must not answer the question that moves into its place.
  await user.button(/"Bid" is the price/).dblclick();
  await user.button(/Every good/).click();
  await user.expectTable(BIDS, [
    ['Asha', '1 + 2 + 3', '70.00'],
    ['Asha', '2', '30.00'],
    ['Bruno', '1 + 2 + 3', '60.00'],
  ]);
  await user.inspect('chosen');

  await page.getByLabel('Format').selectOption('cats');
  await expect(page.getByRole('alert')).toContainText('line 2');
  await user.button('Start again').click();
  await page.getByLabel('Column D').selectOption('price');
  await page.getByLabel('“All”').selectOption('true');
  await page.getByLabel('Language', { exact: true }).selectOption('or');
  await user.confirmImport();
  await expect(user.cell('Bidders', 1, 2)).toContainText('OR');
  await expect(user.cell('Bidders', 1, 2)).not.toContainText('XOR');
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

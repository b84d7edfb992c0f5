// A tender in the application.
import { writeFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';
import { choose, WINNERS } from './steps.ts';

test("the example shows the savings, and answers the buyer's questions", async ({ page, user }) => {
  await user.button(/A freight tender/).click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('392.00');
  await expect(page.getByText('16.4% of the baseline')).toBeVisible();
  await user.inspect('award');
  await user.button('How much lower?').click();
  await expect(page.getByRole('table', { name: 'The losing suppliers' })).toContainText('Ouse Transport');
  await user.inspect('margins');
  await page.keyboard.press('Escape');
  await user.tab('Analyse');
  await user.tab('Count suppliers');
  await user.button('Count suppliers').click();
  await expect(page.getByRole('table', { name: 'Cost by the number of suppliers' })).toContainText('580.00');
  await user.inspect('suppliers');
  await user.tab('Compare');
  await user.button('Run and compare').click();
  await expect(page.getByRole('table', { name: 'Outcomes' })).toContainText('Spend580.00592.00552.00');
  await user.inspect('compared tender');
  await user.tab('History');
  await expect(page.getByRole('columnheader', { name: 'Spend' })).toBeVisible();
});

test('a matrix is imported as a tender, and a tender is typed with its terms', async ({ page, user }) => {
  writeFileSync(user.scratch.file('lanes.csv'), 'Lane,Volume,North,South\nL1,10,5,5.5\nL2,20,3.5,3\n');
  await user.previewFile(user.scratch.file('lanes.csv'));
  await expect(page.getByText(/looks like a tender/)).toBeVisible();
  await user.inspect('asking');
  await page.getByLabel('The bids are').selectOption('tender');
  await expect(page.getByText(/was read as a tender/)).toBeVisible();
  await user.confirmImport();
  await user.button('Run Pay as bid').click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('SouthL260.00');

  await user.menu('Add an auction', 'Type a tender');
  await user.cell('Lots', 1, 1).click();
  await user.keys('A\t1\t9\n');
  await user.cell('Lots', 2, 1).click();
  await user.keys('B\t1\n');
  await user.cell('Bids', 1, 2).click();
  await user.paste('P\tA\t10\nP\tB\t10\nQ\tB\t8\n');
  await expect(user.cell('Suppliers', 1, 1)).toHaveText('P');
  await user.cell('Suppliers', 1, 4).click();
  await user.keys('2: 25%\n');
  await choose(page, 'Free disposal', /No more/);
  await user.saved();
  await user.inspect('typed tender');
  await user.cell('Bids', 1, 3).click();
  await page.keyboard.press('Alt+ArrowDown');
  await expect(page.getByLabel('Find a lot')).toBeFocused();
  await user.inspect('picker');
  await user.button('Cancel').click();
  await user.button('Run Pay as bid').click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('PA + B15.00');

  writeFileSync(
    user.scratch.file('again.xlsx'),
    await user.download('Auction menu', 'Export as Excel workbook'),
  );
  await user.importFile(user.scratch.file('again.xlsx'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('again');
  await user.button('Run Pay as bid').click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('PA + B15.00');
});

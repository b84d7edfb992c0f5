import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { hasReference, REFERENCE } from '../support/product.ts';
import { expect, test } from './fixtures.ts';
import { WINNERS } from './steps.ts';

test('a CATS file of the literature is imported and priced', async ({ page, user }) => {
  test.skip(!hasReference, 'the reference auctions are absent');
  await user.importFile(path.join(REFERENCE, 'public/lubin-lahaie/regions-2.cats'));
  await expect(page.getByRole('navigation')).toContainText('150 bids');
  await user.inspect('imported');
  await user.button('Run Core').click();
  await expect(page.locator('dl')).toContainText(
    /Welfare2,067.4249.*Revenue1,865.0370VCG would raise 1,854.6385/,
  );
  await user.inspect('report');
});

test('a bad file changes nothing, and a dropped one keeps its text as text', async ({ page, user }) => {
  writeFileSync(user.scratch.file('bad.csv'), 'Bidder,Package,Price\nAsha,A,28\nBruno,B,-3\n');
  await user.previewFile(user.scratch.file('bad.csv'));
  await expect(page.getByRole('alert')).toContainText('line 3: the price is negative (-3) [column C]');
  await user.button('Cancel').click();
  expect(await user.host.call('app.state')).toMatchObject({ project: null, recent: [] });

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(['Bidder,Package,Price\n<b>x</b>,__proto__,9\n=1+1,B,4\nLow,B,3\n'], 'odd.csv'),
    );
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await user.confirmImport();
  await user.button('Run Core').click();
  await user.expectTable(WINNERS, [
    ['<b>x</b>', '__proto__', '9.00', '0.00', '0.00', '9.00'],
    ['=1+1', 'B', '4.00', '3.00', '3.00', '1.00'],
  ]);
  expect(String(await user.download('Export the winners', 'CSV'))).toContain("\r\n'=1+1,B,4,3,3,1\r\n");
  expect((await user.download('Export the winners', 'Excel')).toString('latin1', 0, 2)).toBe('PK');
  expect(String(await user.download('Export the chart', 'SVG'))).toContain('&lt;b&gt;x&lt;/b&gt;');
  expect((await user.download('Export the chart', 'PNG')).toString('latin1', 1, 4)).toBe('PNG');
  expect(
    JSON.parse(String(await user.download('Auction menu', 'Export as Bidbench JSON'))).bidders,
  ).toHaveLength(3);
});

test('the history marks, labels, filters, compares, repeats and deletes runs', async ({ page, user }) => {
  await page.getByRole('button', { name: /^VCG outside the core/ }).click();
  await expect(page.locator('dl')).toContainText('Revenue90.00');
  const lesson = page.getByText('National bid 90 for both regions');
  await expect(lesson).toBeVisible();
  await user.tab('Bids');
  await user.cell('Bids', 3, 4).click();
  await user.keys('100\n');
  await user.tab('History');
  const runs = page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
  await expect(runs).toHaveText([/Auction changed/]);
  await user.menu('Actions for run 1', 'Label and note');
  await user.keys('Base case\n');
  await user.menu('Actions for run 1', 'Run again');
  await expect(page.locator('dl')).toContainText('Revenue100.00');
  await expect(lesson).toBeHidden();

  await user.tab('History');
  await page.getByLabel('Compare run 1').check();
  await page.getByLabel('Compare run 2').check();
  await user.inspect('history');
  await user.button('Compare 2 runs').click();
  await expect(page.getByRole('table', { name: 'Payments' })).toContainText('Eastern50.0055.00');
  await user.tab('History');

  await page.getByLabel('Filter runs').fill('base');
  await expect(runs).toHaveText([/Base case/]);
  await user.button('Run 1: Core').click();
  await user.button('Bids of this run').click();
  await expect(user.cell('Bids of this run', 3, 3)).toHaveText('90.00');
  await user.inspect('snapshot');
  await user.button('Cancel').click();

  await user.tab('History');
  await user.menu('Actions for run 1', 'Delete');
  await expect(runs).toHaveText([/Run 2/]);
});

test('projects are created, configured, copied, closed and opened', async ({ page, user }) => {
  await user.button('New project').click();
  await user.chooseProject('Award.bidbench', async () => {
    await page.getByRole('textbox', { name: 'Name' }).fill('Award');
    await user.button('Create').click();
  });
  await expect(page.getByText('This project has no auction yet')).toBeVisible();
  await user.inspect('empty-project');
  await user.menu('Add an auction', 'A spectrum award');
  await expect(page.locator('dl')).toContainText('Revenue594.00');
  await user.menu('File', 'Project settings');
  await user.keys('€\n');
  await expect(page.locator('dl')).toContainText('Revenue€594.00');

  await user.menu('File', 'Save a copy');
  await user.button('Choose a place…').click();
  await user.chooseProject(undefined, async () => {
    await expect(page.getByRole('menuitem', { name: 'Award.bidbench' })).toBeVisible();
    await user.inspect('save-copy');
    await user.button('Save').click();
  });
  await expect(page.getByRole('alert')).toContainText('Award (copy).bidbench');
  await user.menu('File', 'Close project');

  writeFileSync(user.scratch.file('Letter.bidbench'), 'Dear colleague');
  await user.button('Open project').click();
  const open = (name) =>
    user.chooseProject(name, async () => {
      await page.getByRole('menuitem', { name }).click();
      await user.button('Open').click();
    });
  await open('Letter.bidbench');
  await expect(page.getByRole('alert')).toContainText('Letter.bidbench is not a Bidbench project');
  // The page's own dialog stays open after a refusal, and a native one does not.
  if (!(await page.getByRole('dialog').isVisible())) await user.button('Open project').click();
  await open('Award (copy).bidbench');
  await user.tab('Report');
  await expect(page.locator('dl')).toContainText('Revenue€594.00');
  await expect(page).toHaveTitle('Award (copy) – Bidbench');
});

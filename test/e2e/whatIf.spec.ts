import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { bidbench } from '../support/product.ts';
import { expect, test } from './fixtures.ts';
import { pick, WINNERS } from './steps.ts';

test('drop a bidder, compare three mechanisms on both scenarios, ask why, and export the report', async ({
  page,
  user,
}) => {
  await user.button(/VCG outside the core/).click();
  await user.button('What if Western stayed away?').waitFor();
  await user.button('What if Western stayed away?').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Without Western');
  await expect(page.getByRole('heading', { name: 'Run 2: Core', exact: true })).toBeVisible();

  await user.tab('Compare');
  await user.button('Run and compare').click();
  const outcomes = page.getByRole('table', { name: 'Outcomes' });
  await expect(outcomes).toContainText('Revenue90.0050.00130.00');
  await expect(outcomes).toContainText(/In the coreYesNoYes/);
  await expect(outcomes.getByRole('columnheader')).toHaveCount(7);

  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^VCG outside the core/ })
    .click();
  await user.menu('Earlier', 'Runs 3, 4, 5, 6, 7, 8');
  await user.tab('Report');
  await page
    .getByRole('table', { name: WINNERS })
    .getByRole('button', { name: 'Eastern', exact: true })
    .click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(
    /So its VCG price is 30.00.*offered 90.00 to displace Eastern and Western.*adds 20.00 for Eastern, making 50.00/,
  );
  await pick(page, 'Bidder', 'National');
  await expect(dialog.getByRole('table', { name: 'What each bid needed' })).toContainText('90.00130.0040.00');
  await user.button('Close').click();

  await user.button('Core polygon').click();
  await expect(dialog).toContainText('the two together at least 90.00');
  await user.button('Close').click();
  await user.button('Alternatives').click();
  await expect(dialog).toContainText('The optimum is 130.00');
  await user.inspect('alternatives');
  await user.button('Close').click();

  await user.tab('Compare');
  expect(String((await user.download('Export the report', 'Excel workbook')).subarray(0, 2))).toBe('PK');
  const file = user.scratch.file('report.html');
  writeFileSync(file, await user.download('Export the report', 'Web page'));
  const report = await page.context().newPage();
  await report.goto(pathToFileURL(file).href);
  await expect(report.getByRole('main')).toContainText(
    /Comparison of 6 runs[^]*Why Eastern pays this price[^]*Seed1[^]*Inputs 2/,
  );
  await expect(report.getByRole('figure', { name: /^Payments between/ })).toHaveCount(6);
  await expect(report.getByRole('img', { name: /^The core, with VCG at 30.00, 20.00/ })).toBeVisible();
  await report.emulateMedia({ media: 'print' });
  await report.screenshot({ path: test.info().outputPath('exported.png'), fullPage: true });
});

test('the core rule is chosen on the Run tab', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await user.tab('Run');
  await user.button('More options').click();
  await page.getByLabel('Bidder weights').fill('Eastern: 3');
  await page.getByLabel('Round up to').fill('7');
  await user.inspect('rules');
  await user.button('Run Core').click();
  await user.expectTable(WINNERS, [
    ['Eastern', 'East', '70.00', '30.00', '63.00', '7.00'],
    ['Western', 'West', '60.00', '20.00', '35.00', '25.00'],
  ]);
});

test('a scenario follows its auction, and says when a change has lost its target', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await user.button('New scenario').click();
  await user.keys('Rivals\n');
  const dialog = page.getByRole('dialog');
  await user.menu('Add a change', 'Set a price');
  await user.button('Save').click();
  await expect(dialog.getByRole('alert')).toHaveText('Bid is missing.');
  await pick(page, 'Bid', "National's bid");
  await dialog.getByLabel('Price').fill('140');
  await user.button('Save').click();
  await user.menu('Add a change', 'Merge bidders');
  for (const name of ['Eastern', 'Western']) await pick(page, 'Bidders', name);
  await dialog.getByLabel('Name').fill('Union');
  await user.button('Save').click();
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText(
    '2. Eastern and Western merge into Union',
  );
  await user.button('Run Core').click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText(/National.*140.00130.00130.00/);

  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^VCG outside the core/ })
    .click();
  await user.tab('Bids');
  await user.cell('Bidders', 1, 1).click();
  await user.keys('Oriental\n');
  await user.saved();
  // The scenario follows the new name, and loses its target only when that bidder goes.
  await user.cell('Bidders', 1, 1).click();
  await page.keyboard.press('Delete');
  await expect(user.cell('Bidders', 1, 1)).toHaveText('Western');
  await user.saved();
  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^Rivals/ })
    .click();
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText(
    'Not made: the auction has no bidder "Oriental".',
  );
  await user.inspect('changes');
  await user.tab('Report');
  await expect(page.getByText('The auction has changed since this run.')).toBeVisible();
  await user.button('Run again').click();
  await expect(page.getByText('Change 2 of the scenario was not made')).toBeVisible();
});

test('a quote, an audit and a sweep are answered, and kept', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await user.tab('Analyse');
  const answer = page.getByRole('region', { name: 'Answer' });
  await page.getByLabel('Package').fill('Nowhere');
  await user.button('Quote').click();
  await expect(answer).toContainText('unknown good "Nowhere"');
  await page.getByLabel('Package').fill('East');
  await user.button('Quote').click();
  await expect(answer).toContainText('with any bid above 70.00');
  await user.tab('Sweep');
  await user.button('Sweep').click();
  await expect(answer.getByRole('img', { name: /Payments against Reserve of every good/ })).toBeVisible();
  await user.tab('Audit');
  await user.button('Audit').click();
  await expect(answer.getByRole('table', { name: 'Gainful misreports' })).toContainText('Eastern');
  await user.inspect('audit');

  await page.reload();
  await page.getByRole('button', { name: /^Quote for East/ }).click();
  await expect(answer).toContainText('with any bid above 70.00');
  await page.getByRole('button', { name: /^Incentive audit of Core/ }).click();
  await user.button(/Open the scenario “Eastern misreports”/).click();
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText("Eastern's bid on East is 30.04");
});

test('a long run leaves the bids editable and stops at its limit, and a cancelled question is asked again', async ({
  page,
  user,
}) => {
  const file = user.scratch.file('hard.cats');
  bidbench(['generate', 'uniform', '--goods', 200, '--bids', 2000, '--set', 'size=5', '-o', file]);
  await user.importFile(file);
  await user.button('Run Core').click();
  await page.getByRole('region', { name: 'Run 1: Core, under way' }).waitFor();
  await user.tab('Bids');
  await user.cell('Bids', 1, 4).click();
  await user.keys('0.5\n');
  await user.saved();
  await user.tab('Report');
  await user.button('Cancel').click();
  await expect(page.getByText('The auction has changed since this run')).toBeVisible();
  await user.tab('Run');
  await page.getByLabel('Time limit').fill('0.5');
  await user.button('Run Core').click();
  await expect(page.getByText('This run reached its time limit.')).toBeVisible();
  await user.tab('Run');
  await page.getByLabel('Time limit').fill('');

  await user.tab('Analyse');
  await user.tab('Audit');
  for (const presses of [1, 2]) {
    for (let press = 0; press < presses; press++) await user.button('Audit').click();
    await expect(page.getByText('Running the bids as they are')).toBeVisible();
    await user.button('Cancel').click();
    await expect(page.getByText('Cancelled before there was an answer.')).toBeVisible();
  }
});

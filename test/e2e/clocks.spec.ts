// Auctions in rounds, in the application.
import { writeFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';
import { WINNERS } from './steps.ts';

const select = async (page, label, option) => {
  await page.getByRole('combobox', { name: label }).last().click();
  await page.getByRole('option', { name: option }).click();
};

test('it opens on a finished auction, whose rounds, designs and sealed stage can be explored', async ({
  page,
  user,
}) => {
  await user.button('Clock auctions').dblclick();
  await expect(page.getByText(/The clock ended after \d+ rounds/)).toBeVisible();
  await user.inspect('clock');
  await page.getByRole('slider', { name: 'Round' }).fill('5');
  await expect(page.getByRole('table', { name: 'Bids in round 5' })).toContainText('Primary 1');
  await select(page, /^Design/, /^Simultaneous/);
  await expect(
    page.getByRole('table', { name: 'The outcome beside the efficient allocation' }),
  ).toContainText('Loss from exposure');

  await user.button('Ask the bidders…').dblclick();
  await page.getByRole('textbox', { name: 'Package', exact: true }).fill('4 x Z');
  await user.button('Ask').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('"Z"');
  await page.getByRole('textbox', { name: 'Package', exact: true }).fill('4 x A');
  await page.getByRole('textbox', { name: 'Prices' }).fill('A: 500, B: 100');
  await user.inspect('asking');
  await user.button('Ask').dblclick();
  await expect(page.getByRole('table', { name: 'Values for the package' })).toContainText(
    'Primary 12,883.61',
  );
  await expect(page.getByRole('table', { name: 'Demand at the prices' })).toContainText('Primary 1');
  await user.inspect('values');
  await page.keyboard.press('Escape');

  await user.button('Change the designs…').click();
  await page.getByRole('textbox', { name: 'Increment' }).fill('0');
  await user.button('Simulate').click();
  await expect(page.getByRole('alert')).toContainText('could not end');
  await page.getByRole('textbox', { name: 'Increment' }).fill('0.1');
  await select(page, /^World/, 'GSVM');
  await page.getByRole('textbox', { name: 'Seeds' }).fill('4');
  await user.inspect('designs');
  await user.button('Simulate').click();
  await expect(page.getByRole('table', { name: 'Paired differences from' })).toContainText('smra');
  await expect(user.button('Change the designs…')).toBeVisible();
  await user.inspect('compared designs');

  await user.tab('Rounds');
  await select(page, /^Seed/, '3');
  await user.button('Open the sealed stage').dblclick();
  await expect(page.getByRole('heading', { name: 'Sealed stage of GSVM, seed 3' })).toBeVisible();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('Regional');
});

test('a real history is checked', async ({ page, user }, testInfo) => {
  await user.button('Clock auctions').click();
  await user.button('Check a real history…').click();
  for (const [label, text] of [
    ['Choose the bids…', 'Round,Bidder,Package,Price\n1,P,A,10\n2,P,A + B,23\n'],
    ['Choose the prices…', 'Round,A,B\n1,10,10\n2,11,12\n'],
  ]) {
    writeFileSync(testInfo.outputPath(`${label.length}.csv`), text);
    const choosing = page.waitForEvent('filechooser');
    await user.button(label).click();
    await (await choosing).setFiles(testInfo.outputPath(`${label.length}.csv`));
  }
  await user.button('Check').click();
  await expect(page.getByRole('table', { name: 'Breaches' })).toContainText(
    'It has 2 points, and the eligibility is 1.',
  );
  await user.inspect('history');
});

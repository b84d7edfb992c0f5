// Checking a published outcome, and certifying a run, in the application.
import { writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { checkCertificate } from '../../main/checker/checker.ts';
import { expect, test } from './fixtures.ts';
import { WINNERS } from './steps.ts';

test('an outcome with one wrong price is checked, and a run is certified', async ({
  page,
  user,
  driver,
}, testInfo) => {
  await user.button(/^A spectrum award with a cap/).click();
  await page.getByRole('table', { name: WINNERS }).waitFor();
  await user.menu('Verify or certify', 'Certify');
  await expect(page.getByText('No coalition of bidders blocks the payments.')).toBeVisible();
  await user.inspect('certificate');
  const files = unzipSync(await driver.downloadOf(() => user.button('Save the certificate').click()));
  const { winners } = checkCertificate(
    ...['auction.json', 'certificate.json'].map((name) => Buffer.from(files[name]).toString()),
  );
  expect(winners.map(({ payment }) => payment)).toEqual(['207', '217', '170']);
  await page.keyboard.press('Escape');

  await user.tab('Analyse');
  await user.tab('Check an outcome');
  await user.button('Check an outcome').click();
  await expect(page.getByRole('alert')).toContainText('the outcome: it is empty');
  const published = (payment) =>
    winners
      .map((winner, place) => `${winner.bidder}, ${winner.wins}, ${place === 1 ? payment : winner.payment}`)
      .join('\n');
  await page.getByRole('textbox', { name: 'Outcome' }).fill(published('225.00'));
  await user.button('Check an outcome').click();
  await expect(page.getByRole('table', { name: 'Each payment beside the right one' })).toContainText(
    'BorealNo225.00217.008.00',
  );
  await user.inspect('checked outcome');
  expect(String(await user.download('Export the report', 'Web page, to print or save as PDF'))).toContain(
    '<h1>The outcome fails</h1>',
  );

  writeFileSync(testInfo.outputPath('outcome.csv'), published('217.00'));
  const choosing = page.waitForEvent('filechooser');
  await user.button('Read a file…').click();
  await (await choosing).setFiles(testInfo.outputPath('outcome.csv'));
  await expect(page.getByRole('textbox', { name: 'Outcome' })).toHaveValue(/217\.00/);
  await user.button('Check an outcome').click();
  await expect(page.getByRole('heading', { name: 'The outcome passes' })).toBeVisible();
});

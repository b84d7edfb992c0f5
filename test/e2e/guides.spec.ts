// The manual's guide to a regional award, step by step. The other guides' steps are in the specs of their screens.
import path from 'node:path';
import { unzipSync } from 'fflate';
import { checkCertificate } from '../../main/checker/checker.ts';
import { ROOT } from '../support/product.ts';
import { expect, test } from './fixtures.ts';
import { choose, pick, WINNERS } from './steps.ts';

test('a regional award goes from a spreadsheet to a certified report', async ({ page, user, driver }) => {
  const dialog = page.getByRole('dialog');
  const certified = async () => {
    await user.menu('Verify or certify', 'Certify');
    await expect(dialog).toContainText('The certificate has passed the checker.');
    await user.inspect('certificate');
    const files = unzipSync(await driver.downloadOf(() => user.button('Save the certificate').click()));
    await user.button('Close').click();
    const texts = ['auction.json', 'certificate.json'].map((name) => Buffer.from(files[name]).toString());
    return checkCertificate(...texts).winners.map(({ bidder, payment }) => `${bidder} ${payment}`);
  };
  await user.inspect('welcome');
  await user.previewFile(path.join(ROOT, 'examples/regional-bids.csv'));
  await expect(dialog).toContainText('4 goods, 5 bidders, 14 bids');
  await user.inspect('preview');
  await user.confirmImport();
  await user.button('Filter by bidder or good').click();
  await pick(page, 'Only this bidder', 'Eyrie');
  await expect(user.cell('Bids', 1, 2)).toHaveText('Eyrie');
  await user.button('Show every bidder and good').click();

  await user.menu('Add a rule', 'Group the goods by region and band');
  await user.menu('Add a rule', 'Add a limit');
  await dialog.getByLabel('Figure').fill('20');
  await choose(page, 'Measure', /^MHz/);
  await pick(page, 'in any band', '700');
  await choose(page, 'counted', 'in each region');
  await dialog.getByLabel('Name').fill('Low-band cap');
  await user.inspect('cap');
  await user.button('Save').click();
  await user.menu('Add a rule', 'Add a limit');
  await choose(page, 'Who', /together/);
  for (const name of ['Atlas', 'Boreal']) await pick(page, 'among', name);
  await dialog.getByLabel('Figure').fill('3');
  await pick(page, 'in any band', '700');
  await choose(page, 'counted', 'in each region');
  await dialog.getByLabel('Name').fill('Set-aside');
  await user.button('Save').click();
  await user.inspect('rules');

  await user.button('Run Core').click();
  await page.getByRole('table', { name: WINNERS }).waitFor();
  await user.inspect('report');
  await page.getByRole('table', { name: 'What the limits cost' }).scrollIntoViewIfNeeded();
  await user.inspect('costs');
  await expect(page.getByRole('table', { name: 'What the limits cost' })).toContainText(
    /Yes39\.00.*Yes60\.00/,
  );
  expect(await certified()).toEqual(['Atlas 375', 'Boreal 210', 'Eyrie 100']);
  expect(String(await user.download('Export the report', 'Web page'))).toContain('Set-aside');

  await user.button('Assignment stage').click();
  await user.inspect('bands');
  await user.button('Make').click();
  await user.cell('Options', 1, 5).click();
  await user.keys('30\n');
  await user.cell('Options', 4, 5).click();
  await user.keys('12\n');
  await user.inspect('options');
  await user.button('Run Core').click();
  // Atlas displaces Boreal from the first block, and pays Boreal's bid for it.
  await user.expectTable('Final statement', [
    ['Atlas', '375.00', '12.00', '387.00'],
    ['Boreal', '210.00', '0.00', '210.00'],
    ['Eyrie', '100.00', '0.00', '100.00'],
    ['Total', '685.00', '12.00', '697.00'],
  ]);
  await user.inspect('statement');
  expect(await certified()).toContain('Atlas 12');
});

import { expect, test } from './fixtures.ts';

test('Help shows the licences', async ({ page, user }) => {
  const opened = page.context().waitForEvent('page');
  await user.menu('Help', 'Licences');
  await expect((await opened).locator('body')).toContainText(/Bidbench contributors[^]*Unnebäck[^]*HiGHS/);
});

test('Help opens the manual, with its pictures and links', async ({ page, user }, testInfo) => {
  const opened = page.context().waitForEvent('page');
  await user.menu('Help', 'Manual');
  const manual = await opened;
  await manual.getByRole('main').getByRole('link', { name: 'Price five bids' }).click();
  await expect(manual.getByRole('heading', { level: 1 })).toContainText('Price five bids');
  const picture = manual.getByRole('img').first();
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await manual.screenshot({ path: testInfo.outputPath('manual.png') });
  await manual.getByRole('navigation').getByRole('link', { name: 'Glossary' }).click();
  await expect(manual.getByRole('table').first()).toContainText('Blocking coalition');
});

import { expect, test } from './fixtures.ts';

test('Help shows the licences', async ({ page, user }) => {
  const opened = page.context().waitForEvent('page');
  await user.menu('Help', 'Licences');
  await expect((await opened).locator('body')).toContainText(/Bidbench contributors[^]*Unnebäck[^]*HiGHS/);
});

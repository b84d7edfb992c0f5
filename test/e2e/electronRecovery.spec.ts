import { SERVICE_NAME } from '../../main/hosts/electron/workbenchProcess.ts';
import { expect, test } from './fixtures.ts';

const PRICE = 4;

const workbenchPid = ({ app }) =>
  app.evaluate(({ app }, name) => app.getAppMetrics().find((each) => each.name === name).pid, SERVICE_NAME);

async function storedPrices({ call }) {
  const auctionId = (await call('app.state')).project.auctions[0].id;
  return (await call('auctions.get', { auctionId })).auction.bids[0].prices.slice(0, 2);
}

test.beforeEach(async ({ user }) => {
  await user.button(/VCG outside the core/).click();
  await user.tab('Bids');
});

test('an edit that a killed workbench never received is saved by the next', async ({ page, user }) => {
  test.skip(process.platform === 'win32', 'Windows cannot pause a process by a signal.');
  await user.cell('Bids', 1, PRICE).click();
  const pid = await workbenchPid(user.host);
  process.kill(pid, 'SIGSTOP');
  await user.keys('71\n');
  process.kill(pid, 'SIGKILL');
  await expect(page.getByText(/stopped unexpectedly. It has been started again/)).toBeVisible();
  await user.saved();
  expect(await storedPrices(user.host)).toEqual([71, 60]);
  await user.inspect('restarted');
  await user.button('Run Core').click();
  await expect(page.getByRole('heading', { name: 'Run 2: Core' })).toBeVisible();
});

test('the page is reloaded, and the workbench answers it again', async ({ page, user }) => {
  await page.reload();
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('70.00');
});

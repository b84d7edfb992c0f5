import { HARD_AUCTION } from '../support/hardAuction.ts';
import { expect, test } from './fixtures.ts';

const EXAMPLE = /VCG outside the core/;

test('Cancel stops Generate, and a sweep goes on while the user looks elsewhere', async ({ page, user }) => {
  await user.host.call('auctions.generate', HARD_AUCTION);
  await page.reload();
  await user.menu('File', 'Generate an auction');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Goods', { exact: true }).fill('100000');
  await dialog.getByLabel('Bids', { exact: true }).fill('1000000');
  await user.button('Generate').dblclick();
  await expect(dialog.getByText('Drawing 1,000,000 bids')).toBeVisible();
  expect(await user.host.call('jobs.list')).toHaveLength(1);
  await page.screenshot({ path: test.info().outputPath('generating.png') });
  await user.button('Cancel').click();
  await expect.poll(() => user.host.call('jobs.list')).toEqual([]);
  expect((await user.host.call('app.state')).project.auctions).toHaveLength(1);

  await user.tab('Analyse');
  await user.tab('Sweep');
  await user.button('Sweep').click();
  const inAnswer = page
    .getByRole('region', { name: 'Answer' })
    .getByRole('group', { name: 'Sweep, under way' });
  const bar = page.getByRole('region', { name: 'Work under way' });
  await expect(inAnswer).toBeVisible();
  await user.tab('History');
  await expect(bar).toContainText('Sweep');
  await page.reload();
  await expect(bar).toContainText('Sweep');
  await user.inspect('bar');
  await user.tab('Analyse');
  await expect(inAnswer).toBeVisible();
  await expect(bar).toBeHidden();

  await user.menu('File', 'Close project');
  await expect(dialog).toContainText('“Sweep” will be cancelled.');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await user.menu('Auction menu', 'Delete');
  await expect(dialog).toContainText('“Sweep” will be cancelled.');
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect.poll(() => user.host.call('jobs.list')).toEqual([]);
});

test('a tab keeps its project when another tab opens one @browser', async ({ page, user }) => {
  await user.button(EXAMPLE).click();
  await page.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
  await user.menu('File', 'Save a copy');
  await user.button('Choose a place…').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Mine');
  const state = await user.host.call('app.state');
  // Without its heartbeat, this tab does not learn of the other before it asks for the copy.
  await page.route('**/api', (route) =>
    route.request().postData().includes('app.state')
      ? route.fulfill({ json: { output: state } })
      : route.continue(),
  );
  await user.host.call('project.create', { path: user.scratch.file('Theirs') });
  await user.button('Save').click();
  await expect(page.getByText('Another window has opened or closed a project')).toBeVisible();

  await page.unrouteAll({ behavior: 'wait' });
  await expect(page.getByRole('heading', { name: '“Examples” is no longer open' })).toBeVisible();
  await user.inspect('displaced');
  await user.button('Open “Examples” again').click();
  await user.button('Save').click();
  const copy = (await page.getByText(/^Saved a copy as /).textContent()).replace('Saved a copy as ', '');
  expect(await user.host.call('others.list', { path: copy })).toMatchObject([
    { name: expect.stringMatching(EXAMPLE) },
  ]);

  await user.host.call('project.open', { path: user.scratch.file('Theirs.bidbench') });
  await user.button('Show “Theirs”').click();
  await expect(page.getByRole('heading', { name: 'Theirs' })).toBeVisible();
});

test('a page says so when its server has stopped @browser', async ({ page, user }) => {
  // Another page, as the refused requests would count as faults of the watched one.
  const other = await page.context().newPage();
  await page.goto('about:blank');
  await other.goto(user.host.url);
  await other.getByRole('button', { name: EXAMPLE }).click();
  await other.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
  await user.host.stop();
  await expect(other.getByRole('alert').filter({ hasText: 'Bidbench is not answering' })).toBeVisible();
  await expect(other.getByRole('heading', { name: 'Run 1: Core' })).toBeVisible();
  await other.screenshot({ path: test.info().outputPath('stopped.png') });
});

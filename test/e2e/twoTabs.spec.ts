import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { expect, test } from './fixtures.ts';

const PRICE = 4;

test('a stale tab overwrites nothing, and loses nothing @browser', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await page.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
  const { call } = user.host;
  const auctionId = (await call('app.state')).project.auctions[0].id;

  await user.menu('File', 'Project settings');
  await page.getByRole('textbox', { name: 'Notes' }).fill('Mine');
  await call('project.configure', { settings: { currency: '', decimals: null, notes: 'Theirs' } });
  await user.button('Save').click();
  await expect(page.getByRole('dialog')).toContainText('changed the notes to “Theirs”');
  await user.button('Save').click();
  await expect(page.getByRole('navigation')).toContainText('Mine');

  await user.button('New scenario').click();
  await user.button('Save').click();
  await user.menu('Add a change', 'Scale prices');
  await page.getByRole('textbox', { name: 'Factor' }).fill('2');
  const scenarioId = (await call('app.state')).project.scenarios[0].id;
  const changes = [{ kind: 'drop-bidder', bidder: 'Nobody' }];
  await call('scenarios.update', { scenarioId, scenario: { name: 'Scenario', changes } });
  await user.button('Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Scenario (my version)');
  await expect(page.getByRole('navigation')).toContainText('Broken: 1 change not made');
  await user.tab('Compare');
  await expect(page.getByRole('main')).toContainText('“Scenario” is broken');
  await user.inspect('broken');

  await user.button(/^VCG outside the core/).click();
  await user.tab('Bids');
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('70.00');
  const { auction } = await call('auctions.get', { auctionId });
  const none = { removed: [], inserted: [] };
  const patch = { ...auction, notes: 'Elsewhere', goods: none, bidders: none, bids: none };
  // The typing comes first, as a page with no work of its own would catch up with the other edit.
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('71');
  await expect(page.locator('.rdg-editor-container input')).toHaveValue('71');
  await call('auctions.edit', { auctionId, revision: 0, patch });
  await user.keys('\n');
  await user.button('Keep both').dblclick();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('VCG outside the core (my version)');
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('71.00');
  expect((await call('app.state')).project.auctions).toHaveLength(2);
});

test('the file dialog takes double clicks and paths @browser', async ({ page, user }) => {
  mkdirSync(user.scratch.file('Awards/Inner'), { recursive: true });
  await user.host.call('project.create', { path: user.scratch.file('Awards/Old') });
  await user.host.call('project.close');
  const entry = (name) => page.getByRole('menuitem', { name });
  await user.menu('File', 'Open project');
  await entry('Awards').dblclick({ delay: 100 });
  await page.getByRole('textbox', { name: 'Name' }).fill('~');
  await expect(entry('Inner')).toBeVisible();
  await user.button('Open').click();
  await expect(page.getByRole('dialog').getByText(homedir(), { exact: true })).toBeVisible();
  await page.getByRole('textbox', { name: 'Name' }).fill(user.scratch.file('Awards'));
  await user.button('Open').click();
  await entry('Old.bidbench').dblclick();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Old');
});

import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import { expect, test } from './fixtures.ts';

const [BIDDER, PACKAGE, PRICE, TAGS] = [2, 3, 4, 5];

/** The auction as the project file has it. */
async function stored(user) {
  await user.saved();
  const { project } = await user.host.call('app.state');
  return unpackAuction((await user.host.call('auctions.get', { auctionId: project.auctions[0].id })).auction);
}

test.beforeEach(async ({ page, user }) => {
  await page.getByRole('button', { name: /^VCG outside the core/ }).click();
  await user.tab('Bids');
});

test('an invalid cell says what is wrong, keeps its text and saves nothing', async ({ page, user }) => {
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('seventy\n');
  await user.tab('Run');
  await user.tab('Bids');
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('seventy');
  await expect(page.getByRole('alert')).toContainText('the price is not a number ("seventy")');
  expect((await stored(user)).bids[0].price).toBe(70);
  await user.inspect('invalid');
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('1,070.5\n');
  await expect(page.getByRole('alert')).toBeHidden();
  expect((await stored(user)).bids[0].price).toBe(1070.5);
});

test('an unknown good is refused until it is added', async ({ page, user }) => {
  await user.cell('Bids', 6, BIDDER).click();
  await user.keys('Polar\tNorth\t5\nPlain\tEast\t6\nSteppe\tNorth\t7\n');
  await expect(page.getByRole('alert')).toContainText('unknown good "North"');
  await user.inspect('unknown-good');
  expect((await stored(user)).bids).toHaveLength(6);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(user.cell('Goods', 3, 1)).toHaveText('North');
  await user.keys('Tundra\tNorth\t4\n');
  expect((await stored(user)).bids.slice(5)).toMatchObject([
    { bidder: 'Plain', items: [['East', 1]], price: 6 },
    { bidder: 'Polar', items: [['North', 1]], price: 5 },
    { bidder: 'Steppe', items: [['North', 1]], price: 7 },
    { bidder: 'Tundra', items: [['North', 1]], price: 4 },
  ]);
});

test('a paste is one step to undo and redo', async ({ page, user }) => {
  await user.cell('Bids', 6, BIDDER).click();
  await user.paste('Bidder\tPackage\tPrice\r\nP\tEast\t1\r\nQ\tWest\tnone\r\n');
  await expect(page.getByRole('alert')).toContainText('Nothing was pasted. Row 3');
  await user.paste('Bidder\tPackage\tPrice\r\nP\tEast\t1\r\nQ\tWest, South\t$2,000\r\n');
  await user.button('Add and paste').click();
  await expect(user.cell('Bids', 7, PRICE)).toHaveText('2,000.00');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(user.cell('Bids', 6, BIDDER)).toHaveText('Add a bid');
  expect(await stored(user)).toMatchObject({
    goods: { length: 2 },
    bidders: { length: 5 },
    bids: { length: 5 },
  });
  await user.tab('History');
  await expect(page.getByRole('table')).not.toContainText('Auction changed');
  await user.tab('Bids');
  await user.button('Redo').click();
  expect((await stored(user)).bids).toHaveLength(7);
});

test('edits and deletions reach the right bid while the grid is sorted and filtered', async ({
  page,
  user,
}) => {
  await page.getByRole('columnheader', { name: 'Price' }).click();
  await page.getByLabel('Filter bids').fill('west');
  await expect(user.cell('Bids', 2, BIDDER)).toHaveText('Western');
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('500\n');
  await page.keyboard.press('Home');
  await page.keyboard.press('Delete');
  const { bids } = await stored(user);
  expect(bids.map((bid) => `${bid.bidder} ${bid.price}`)).toEqual([
    'Eastern 70',
    'National 90',
    'Harbour 25',
    'Valley 500',
  ]);
});

test('supplies, languages, tags, the picker and caps all reach the auction', async ({ page, user }) => {
  await user.cell('Goods', 1, 1).click();
  await user.keys('Orient\t3\t2.5\n');
  await user.cell('Bidders', 1, 2).click();
  await page.getByRole('combobox', { name: 'Language' }).selectOption('OR');
  await expect(user.cell('Bids', 1, TAGS)).toBeInViewport({ ratio: 0.9 });
  await user.cell('Bids', 1, TAGS).click();
  await user.keys('early, late\n');
  await user.cell('Bids', 2, PACKAGE).click();
  await page.keyboard.press('Alt+ArrowDown');
  await page.getByLabel('Orient (of 3)').fill('2');
  await user.inspect('picker');
  await user.button('Use this package').click();
  await expect(user.cell('Bids', 2, PACKAGE)).toHaveText('2 × Orient + West');
  await user.cell('Bids', 1, PACKAGE).click();
  await page.keyboard.press('Alt+ArrowDown');
  await page.getByLabel('Find a good').click();
  await user.keys('west\n\n');
  await expect(user.cell('Bids', 1, PACKAGE)).toHaveText('Orient + West');

  await user.menu('Add a rule', 'Add a cap');
  await page.getByRole('combobox', { name: 'Bidders' }).click();
  await user.keys('western\t');
  await user.button('Choose every good').click();
  await page.getByRole('combobox', { name: 'Bidders' }).fill('Nobody');
  await page.getByLabel('Most units').fill('2');
  await user.button('Save').click();
  await expect(page.getByRole('alert')).toHaveText('Nothing is called "Nobody".');
  await page.getByRole('combobox', { name: 'Bidders' }).fill('Valley');
  await page.getByRole('option', { name: 'Valley' }).click();
  await user.inspect('cap');
  await user.button('Save').click();
  await page.getByLabel('Reserve method').click();
  await page.getByRole('option', { name: 'Bounds only' }).click();

  const auction = await stored(user);
  expect(auction.goods[0]).toEqual({ name: 'Orient', supply: 3, reserve: 2.5 });
  expect(auction.bidders[0]).toEqual({ name: 'Eastern', language: 'or' });
  expect(auction.bids[0]).toMatchObject({
    items: [
      ['Orient', 1],
      ['West', 1],
    ],
    exclusive: ['early', 'late'],
  });
  expect(auction.rules).toEqual({
    reserveMethod: 'bounds-only',
    caps: [{ bidders: ['Western', 'Valley'], goods: ['Orient', 'West'], maxUnits: 2 }],
  });
});

test('an edit that cannot be saved stays on the screen and says so', async ({ page, user }) => {
  const { project } = await user.host.call('app.state');
  const auction = await stored(user);
  const untouched = { removed: [], inserted: [] };
  const patch = {
    ...auction,
    name: 'Renamed elsewhere',
    goods: untouched,
    bidders: untouched,
    bids: untouched,
  };
  const auctionId = project.auctions[0].id;
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('71');
  await user.host.call('auctions.edit', { auctionId, revision: 0, patch });
  await user.keys('\n');
  await expect(page.getByRole('alert')).toContainText(
    'not saved. The auction was changed in another window.',
  );
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('71.00');
  await user.button('Discard my edits').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Renamed elsewhere');

  // With no edit of its own, the page follows the other window, and says so.
  await user.host.call('auctions.edit', { auctionId, revision: 1, patch: { ...patch, name: 'Again' } });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Again');
  await expect(page.getByRole('alert')).toContainText('was changed in another window');
  await user.host.call('auctions.delete', { auctionId });
  await expect(page.getByText('This project has no auction yet')).toBeVisible();
});

test('arrows, Tab, Enter and Delete do what they do in a spreadsheet', async ({ page, user }) => {
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('11');
  await page.keyboard.press('ArrowDown');
  await user.keys('22\n');
  await user.cell('Goods', 1, 2).click();
  await user.keys('2\t5\n3\t7\n');
  await user.cell('Goods', 3, 1).click();
  await user.keys('North\t4\t10\nSouth\t2\t1\n');
  await user.cell('Goods', 2, 3).click();
  await page.keyboard.press('Delete');
  const { bids, goods } = await stored(user);
  expect(bids.map((bid) => bid.price)).toEqual([11, 22, 90, 25, 15]);
  expect(goods.map((good) => Object.values(good).join(' '))).toEqual([
    'East 2 5',
    'West 3 0',
    'North 4 10',
    'South 2 1',
  ]);
});

test('a cell being typed is saved by a shortcut, and an unfinished row is not left without asking', async ({
  page,
  user,
}) => {
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('777');
  await user.shortcut('S');
  await user.button('Cancel').click();
  expect((await stored(user)).bids[0].price).toBe(777);
  await user.cell('Bids', 6, BIDDER).click();
  await user.keys('Polar\tNorth\t5\n');
  await user.menu('File', 'Close project');
  await expect(page.getByRole('dialog')).toContainText('1 unfinished row will be discarded');
  await user.button('Cancel').click();
  await user.cell('Goods', 3, 1).click();
  await user.keys('North\n');
  await expect(user.cell('Bids', 6, PRICE)).toHaveText('5.00');
});

test('a run waits for a wrong cell to be mended or discarded', async ({ page, user }) => {
  const dialog = page.getByRole('dialog');
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('abc');
  await page.keyboard.press('F9');
  await expect(dialog).toContainText('The change to the bid of "Eastern" for "East" is not saved');
  await user.inspect('mend-first');
  await user.button('Cancel').click();
  await user.tab('Compare');
  await user.button('Run and compare').dblclick();
  await user.button('Cancel').click();
  await user.tab('Analyse');
  await user.tab('Audit');
  await user.button('Audit').click();
  await expect(user.button('Go to the cell')).toBeFocused();
  await user.keys('\n');
  await expect(user.cell('Bids', 1, PRICE)).toBeFocused();
  const { project } = await user.host.call('app.state');
  expect(await user.host.call('runs.list', { auctionId: project.auctions[0].id })).toHaveLength(1);
  await user.button('Run Core').click();
  await user.button('Discard and run').click();
  await page.getByRole('table', { name: 'Winners and payments' }).waitFor();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
});

test('a paste asks what it cannot tell, and rows copied from the grid paste back as they were', async ({
  page,
  user,
}) => {
  await user.cell('Bids', 1, PRICE).click();
  await user.paste('1.250\n12.500\n900\n');
  await page.getByRole('dialog').waitFor();
  await user.inspect('paste-question');
  await user.button(/^Thousands/).click();
  await expect(user.cell('Bids', 2, PRICE)).toHaveText('12,500.00');
  await user.cell('Bids', 1, PRICE).dblclick();
  await user.paste('1.125 €');
  await user.button(/^Decimals/).click();
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('1.125');

  await user.cell('Bidders', 2, 2).click();
  await user.paste('OR\nOR');
  await expect(user.cell('Bidders', 3, 2)).toHaveText('OR');

  await user.cell('Bids', 1, 1).getByRole('checkbox').click();
  await page.keyboard.press('ControlOrMeta+C');
  await user.cell('Bids', 5, 1).getByRole('checkbox').click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(user.cell('Bids', 5, PRICE)).toHaveText('1.125');
  expect((await stored(user)).bids[4]).toMatchObject({
    bidder: 'Eastern',
    items: [['East', 1]],
    price: 1.125,
  });
});

test('pasted lines get the reader’s questions, and those past the end of a filtered view come into view', async ({
  page,
  user,
}) => {
  await page.getByLabel('Filter bids').fill('Valley');
  await expect(user.cell('Bids', 1, BIDDER)).toHaveText('Valley');
  await user.cell('Bids', 1, BIDDER).click();
  await user.paste('Valley,West,16\nEps,All,41\n');
  await expect(page.getByRole('dialog')).toContainText('Row 2 of the copied cells: "All"');
  await user.button(/^Every good/).dblclick();
  await expect(page.getByRole('alert')).toContainText(
    'Pasted over 1 bid and added 1 bid. The filter is cleared',
  );
  await expect(user.cell('Bids', 6, PACKAGE)).toHaveText(/^(East \+ West|West \+ East)$/);
  await expect(user.cell('Bids', 6, BIDDER)).toBeFocused();
});

test('a slow paste leaves alone what the user has gone on to type @browser', async ({ page, user }) => {
  const slowly = Promise.withResolvers();
  const isReading = (request) => request.postData()?.includes('auctions.readPasted');
  await page.route('**/api', async (route) => {
    if (isReading(route.request())) await slowly.promise;
    await route.continue();
  });
  await user.cell('Bids', 6, BIDDER).click();
  await user.paste('P\tEast\t1\nQ\tWest\t2\n');
  await user.cell('Bidders', 1, 1).click();
  await user.keys('Re');
  const read = page.waitForEvent('requestfinished', isReading);
  slowly.resolve();
  await read;
  await page.keyboard.type('named', { delay: 50 });
  await user.keys('\n');
  await expect(page.getByRole('alert')).toContainText('Added 2 bids');
  await expect(user.cell('Bidders', 1, 1)).toHaveText('Renamed');
  await expect(user.cell('Bidders', 2, 1)).toBeFocused();
});

test('in a small window, a wrong supply stays in view, and undo takes it back', async ({ page, user }) => {
  await page.setViewportSize({ width: 1024, height: 640 });
  await user.cell('Goods', 1, 2).click();
  await user.keys('1.5\n');
  await expect(page.getByRole('alert')).toContainText('the good "East" is not saved');
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
  await expect(user.cell('Goods', 1, 2)).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(user.cell('Goods', 1, 2)).toHaveText('1');
});

import { unpackAuction } from '../../shared/packedAuction.ts';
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
  await expect(page.getByRole('alert')).toContainText('Nothing was pasted. Row 2');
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

  await user.button('Add a cap').click();
  await page.getByRole('combobox', { name: 'Bidders' }).fill('West');
  await page.getByRole('option', { name: 'Western' }).click();
  await user.button('Choose every good').click();
  await page.getByLabel('Most units').fill('2');
  await user.inspect('cap');
  await user.button('Save').click();
  await page.getByLabel('Reserve method').click();
  await page.getByRole('option', { name: 'Bounds only' }).click();

  const auction = await stored(user);
  expect(auction.goods[0]).toEqual({ name: 'Orient', supply: 3, reserve: 2.5 });
  expect(auction.bidders[0]).toEqual({ name: 'Eastern', language: 'or' });
  expect(auction.bids[0]).toMatchObject({ items: [['Orient', 1]], exclusive: ['early', 'late'] });
  expect(auction.rules).toEqual({
    reserveMethod: 'bounds-only',
    caps: [{ bidders: ['Western'], goods: ['Orient', 'West'], maxUnits: 2 }],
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
  await user.host.call('auctions.edit', { auctionId: project.auctions[0].id, revision: 0, patch });
  await user.cell('Bids', 1, PRICE).click();
  await user.keys('71\n');
  await expect(page.getByRole('alert')).toContainText(
    'not saved. The auction was changed in another window.',
  );
  await expect(user.cell('Bids', 1, PRICE)).toHaveText('71.00');
  await user.button('Discard my edits').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Renamed elsewhere');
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
  await page.keyboard.press('ControlOrMeta+S');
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

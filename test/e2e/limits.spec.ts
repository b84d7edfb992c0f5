// A real award in the application: its rules as sentences, and its assignment stage.
import { writeFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';
import { choose, pick, WINNERS } from './steps.ts';

const BIDS = `Round,Bidder,North 700,South 700,North 2600,South 2600,Price
,Supply,3,3,2,2,
,MHz,10,10,20,20,
1,Atlas,2,2,1,1,80
2,Atlas,2,2,1,1,100
2,Atlas,1,2,1,1,85
2,Boreal,1,1,1,1,60
2,Corvus,1,0,0,0,10
`;

async function addBids(page, user, name, text) {
  writeFileSync(user.scratch.file(name), text);
  const chooser = page.waitForEvent('filechooser');
  await user.menu('Auction menu', 'Add bids from files');
  await (await chooser).setFiles(user.scratch.file(name));
  await expect(page.getByRole('table', { name: 'The first bids' })).toBeVisible();
  await user.inspect(`adding ${name}`);
  await user.button('Add').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

async function importAward(user) {
  writeFileSync(user.scratch.file('award.csv'), BIDS);
  await user.importFile(user.scratch.file('award.csv'));
}

test('limits are sentences, the report says what they cost, and scenarios and sweeps vary them', async ({
  page,
  user,
}) => {
  const dialog = page.getByRole('dialog');
  await importAward(user);
  await user.menu('Add a rule', 'Group the goods by region and band');
  await user.menu('Add a rule', 'Add a limit');
  await user.button('Save').click();
  await expect(dialog.getByRole('alert')).toHaveText('A figure is missing.');
  await dialog.getByLabel('Figure').fill('20');
  await choose(page, 'Measure', /^MHz/);
  await pick(page, 'in any band', '700');
  await choose(page, 'counted', 'in each region');
  await user.button('Count an existing holding').click();
  await pick(page, 'Holder 1', 'Atlas');
  await dialog.getByLabel('already holds').fill('10');
  await pick(page, 'in every region', 'North');
  await dialog.getByLabel('Name').fill('Low-band cap');
  const sentence =
    'Each bidder wins at most 20 MHz of band 700 in each region, counting the holdings of Atlas';
  await expect(dialog.getByRole('status')).toHaveText(`${sentence}.`);
  await user.inspect('limit');
  await user.button('Save').dblclick();
  await user.menu('Add a rule', 'Add a tie-break');
  await user.button('Save').click();
  await user.menu('Add a rule', 'Delete the column “MHz”');
  await expect(page.getByText(/The column "MHz" is needed by limit "Low-band cap"/)).toBeVisible();
  await user.button('Enlarge the goods').click();
  await expect(user.cell('Goods', 4, 1)).toBeInViewport({ ratio: 0.9 });
  await user.inspect('goods');
  await user.button('Show the other panels').click();
  await user.cell('Bidders', 1, 1).click();
  await user.keys('Aster\n');
  await expect(user.button(`Low-band cap: ${sentence.replace('Atlas', 'Aster')}`)).toBeVisible();
  await user.inspect('rules');

  await user.button('Run Core').click();
  await user.expectTable('What the limits cost', [
    ['Low-band cap', sentence.replace('Atlas', 'Aster'), 'Yes', '5.00'],
  ]);
  await user.inspect('report');

  await user.tab('Analyse');
  await user.tab('Sweep');
  await expect(page.getByRole('combobox', { name: 'Quantity' })).toHaveValue('Low-band cap (cap)');
  await user.button('Sweep').click();
  await expect(page.getByRole('table', { name: 'The sweep' })).toContainText('160.00');

  await user.button('New scenario').click();
  await user.button('Save').click();
  await user.menu('Add a change', 'Add a limit');
  await choose(page, 'wins', 'at least');
  await dialog.getByLabel('Figure').fill('2');
  await user.button('Save').click();
  await user.menu('Add a change', 'Lift a limit');
  await user.button('Save').click();
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText(
    '2. The limit "Low-band cap" is lifted',
  );
  await user.button('Run Core').click();
  await user.expectTable('The conflict', [['Limit 1: Each bidder wins at least 2 units.']]);
  await user.inspect('conflict');
});

test('further rounds join an auction, and its rule set goes to other bids', async ({ page, user }) => {
  await user.button(/An award with limits/).click();
  await page.getByRole('table', { name: WINNERS }).waitFor();
  await user.inspect('example');
  await user.menu('Auction menu', 'Save as a rule set');
  await user.button('Save').click();
  await user.menu('Add an auction', 'Type bids');
  await user.menu('Auction menu', 'Apply a rule set');
  await expect(page.getByRole('list', { name: 'What it holds' })).toContainText('Set-aside');
  await user.inspect('rule set');
  await user.button('Apply').click();
  await addBids(page, user, 'clock.csv', 'Bidder,Package,Price\nAtlas,2 x 700,100\nAtlas,3 x 700,300\n');
  await addBids(page, user, 'last.csv', 'Bidder,Package,Price\natlas,2 x 700,120\n');
  await expect(page.getByText(/leaves out 1 bid/)).toBeVisible();
  await user.inspect('bids');
  await user.button('Run Core').click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('Atlas2 × 700120.00');
});

test('the winners of a run bid for their places, and get a final statement', async ({ page, user }) => {
  await user.button(/An award with limits/).click();
  await user.button('Assignment stage').click();
  await pick(page, 'Goods to place', '700');
  await user.inspect('make');
  await user.button('Make').dblclick();
  await user.cell('Options', 1, 4).click();
  await user.keys('30\n');
  await addBids(page, user, 'places.csv', 'Bidder,First block,Price\nBoreal,2,24\nCorvus,1,14\n');
  await user.cell('Winners', 1, 2).click();
  await user.keys('1\n');
  await expect(page.getByRole('alert').filter({ hasText: 'is not saved' })).toContainText(
    "first delete Atlas's bid",
  );
  await user.inspect('stage');
  await user.button('Discard').click();
  await user.button('Run Core').click();
  await user.expectTable('Final statement', [
    ['Atlas', '200.00', '0.00', '200.00'],
    ['Boreal', '300.00', '20.00', '320.00'],
    ['Corvus', '220.00', '10.00', '230.00'],
    ['Eyrie', '60.00', '0.00', '60.00'],
    ['Total', '780.00', '30.00', '810.00'],
  ]);
  await page.getByRole('table', { name: 'Final statement' }).scrollIntoViewIfNeeded();
  await user.inspect('plan');
  await page.getByRole('table', { name: WINNERS }).getByRole('button', { name: 'Boreal' }).click();
  await expect(page.getByRole('dialog')).toContainText('Atlas offered 30.00 to displace Boreal and Corvus');
  await user.inspect('why');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('navigation').getByText(/: assignment/)).toHaveCount(1);

  await user.menu('Add an auction', 'Type an assignment stage');
  await user.cell('Bands', 1, 1).click();
  await user.keys('800\t3\n');
  await user.cell('Winners', 1, 1).click();
  await user.keys('X\t2\n');
  await user.cell('Options', 1, 4).click();
  await user.paste('5\n7\n');
  await user.saved();
  await user.button('Run Core').click();
  await expect(page.getByRole('table', { name: WINNERS })).toContainText('XBlocks 2 to 37.00');
});

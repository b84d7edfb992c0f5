import { expect, test } from './fixtures.ts';

test('an anonymous copy still verifies, and takes an auction from another project', async ({
  page,
  user,
}) => {
  await user.button(/VCG outside the core/).click();
  await page.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
  await user.menu('File', 'Save a copy');
  await page.getByRole('checkbox', { name: "Replace the bidders' names" }).check();
  await expect(page.getByRole('dialog')).toContainText('could work out who is who');
  await user.inspect('copy');
  await user.button('Choose a place…').click();
  await user.chooseProject(undefined, () => user.button('Save').click());
  await expect(page.getByRole('alert')).toContainText('Anonymous copy.bidbench');
  await user.quit();

  await user.launch([user.scratch.file('Anonymous copy.bidbench')]);
  await user.tab('History');
  await user.menu('Actions for run 1', 'Verify');
  await expect(page.getByRole('dialog')).toContainText('Run 1: Core matches');
  await user.button('Close').click();
  await user.tab('Report');
  await expect(page.getByRole('table', { name: 'Winners and payments' })).toContainText(/Bidder \d/);

  await user.menu('File', 'Bring auctions');
  await user.chooseProject('Examples.bidbench', async () => {
    await page.getByRole('menuitem', { name: 'Examples.bidbench' }).click();
    await user.button('Open').click();
  });
  await user.button('Bring').waitFor();
  await user.inspect('bring');
  await user.button('Bring').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('VCG outside the core');
});

test('deleting is undone at once, or later from the trash', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await user.menu('Auction menu', 'Delete');
  await expect(page.getByText('This project has no auction yet')).toBeVisible();
  await user.inspect('undo');
  await user.button('Undo').click();
  await user.tab('History');
  await user.menu('Actions for run 1', 'Delete');
  await page.getByText('Run 1 is in the trash.').waitFor();
  await user.menu('File', 'Trash');
  await user.button('Restore Run 1').waitFor();
  await user.inspect('trash');
  await user.button('Restore Run 1').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await expect(page.getByRole('table', { name: 'Runs' })).toContainText('Core');
});

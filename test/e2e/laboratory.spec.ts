import { expect, test } from './fixtures.ts';

async function choose(page, label, ...options) {
  await page.getByRole('combobox', { name: label }).click();
  for (const name of options) await page.getByRole('option', { name, exact: true }).click();
}

test('configure a search, race it against others, and see its tree', async ({ page, user }) => {
  await user.button(/spectrum award/i).click();
  await user.tab('Analyse');
  await user.tab('Race');
  await user.button('Add a search').click();
  await choose(page, 'Upper bounds', 'Average price, of units still wanted', 'Projections, fractional');
  await page.keyboard.press('Escape');
  await choose(page, 'Bid ordering', 'Most fractional');
  await user.button('Keep').click();
  await expect(page.getByRole('dialog')).toContainText(
    'ordering=most-fractional needs the linear relaxation',
  );
  await user.inspect('options');
  await choose(page, 'Bid ordering', 'As the solver has it');
  await user.button('Keep').click();
  await expect(page.getByRole('list', { name: 'Searches' })).toContainText(
    '4. cabob with bounds=average,projection',
  );

  await user.button('Race').click();
  const results = page.getByRole('table', { name: 'Results' });
  await expect(results).toContainText(/Best found([\d,.]+)\1\1\1Upper bound\1\1\1\1/);
  await user.inspect('race');
  for (const name of ['Best allocation', 'Bid graph', 'Search tree of 4. cabob']) {
    await page.getByRole('img', { name }).scrollIntoViewIfNeeded();
    await user.inspect(name);
  }

  await page.reload();
  await expect(results).toContainText('Time to prove');
});

test('a run takes a search and its options, and counts its nodes', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await user.tab('Run');
  await page.getByRole('region', { name: 'Core' }).getByRole('button', { name: 'More options' }).click();
  await expect(page.getByRole('combobox', { name: 'Strategy' })).toHaveCount(0);
  await choose(page, 'Solver', 'CABOB (Sandholm)');
  await choose(page, 'Strategy', 'A*');
  await choose(page, 'Tractable cases', 'An item graph of small treewidth');
  await page.keyboard.press('Escape');
  await page.getByLabel('Item graph').fill('1-2');
  await user.inspect('run form');
  await user.button('Run Core').click();
  await expect(page.getByText(/\d+ nodes?, \d+ LP solves?, \d+ iteration/)).toBeVisible();
});

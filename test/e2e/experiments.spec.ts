import { expect, test } from './fixtures.ts';

test('set up an experiment, read its results, export them and open a cell', async ({ page, user }) => {
  await user.button('Run an experiment').click();
  await user.menu('Add a mechanism', 'Monotone search');
  await user.menu('Vary a parameter of Monotone search', /beta$/);
  const beta = page.getByRole('group', { name: 'Monotone search' }).getByRole('textbox');
  await beta.fill('0.01, 2');
  await expect(page.getByRole('status')).toContainText('Monotone search: Grid size must be a number from');
  await beta.fill('0.01 to 0.05 in 3');
  await expect(page.getByRole('status')).toHaveText('60 cells.');
  await user.inspect('form');
  await user.button('Start').click();

  await expect(page.getByRole('status')).toHaveText('All 60 cells have ended');
  await expect(page.getByRole('table', { name: 'Means' })).toContainText(/vcg100.0%\s±\s0.0/);
  await user.inspect('results');
  await page.getByRole('table', { name: 'Paired differences from core' }).scrollIntoViewIfNeeded();
  await user.inspect('differences');
  const csv = String(await user.download('Experiment menu', 'Export the cells as CSV'))
    .trim()
    .split('\r\n');
  expect([csv[0], csv.length]).toEqual([
    'cell,auction,goods,bids,seed,mechanism,beta,state,error,efficiency,revenue,revenueToVcg,inCore,seconds',
    61,
  ]);

  await user.tab('Cells');
  await page.getByLabel('Filter cells').fill('greedy seed=2');
  const revenue = await page
    .getByRole('row', { name: /^Cell\s9 / })
    .getByRole('cell')
    .nth(6)
    .textContent();
  await user.inspect('cells');
  await user.button(/^Cell\s9$/).click();
  await expect(page.getByRole('heading', { name: 'Run 1: Greedy' })).toBeVisible();
  await expect(page.getByRole('tabpanel')).toContainText(`Revenue${revenue}`);
});

test("a paper's experiment is paused, survives a crash, and resumes", async ({ page, user }) => {
  await user.button('Run an experiment').click();
  await user.menu("A paper's, quick", 'Naim, Figure 8');
  await page.getByLabel('Seeds').fill('8');
  await user.inspect('paper');
  await user.button('Start').click();
  await expect(page.getByRole('status')).toContainText(/[1-9]\d* of 24 cells, about \d+ s left/);
  await user.button('Pause').click();
  await user.button('Resume').waitFor();
  await user.inspect('paused');
  await user.button('Resume').click();
  await user.quit('SIGKILL');

  await user.launch([user.scratch.file('Naim, Figure 8 (quick).bidbench')]);
  await expect(page.getByRole('status')).toContainText(/^[1-9]\d* of 24 cells$/);
  await user.button('Resume').click();
  await expect(page.getByRole('status')).toHaveText('All 24 cells have ended');
  await user.inspect('over time');
});

test("a paper's experiment shows the published figures beside the measured ones", async ({ page, user }) => {
  await user.button('Run an experiment').click();
  await user.menu("A paper's, quick", 'Gonen and Lehmann, the bounds');
  await user.button('Start').click();
  await expect(page.getByRole('status')).toHaveText('All 50 cells have ended');
  await expect(page.getByRole('table', { name: 'Against the paper' })).toContainText(
    /Nodes with the LP1,760\d+\s±\s\d+10/,
  );
  await expect(page.getByText('its figures are only a guide')).toHaveCount(0);
  await user.inspect('published');
});

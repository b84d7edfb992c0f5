// The screen "How would they bid?"
import { expect, test } from './fixtures.ts';
import { pick, WINNERS } from './steps.ts';

const FIGURES = 'In equilibrium, and if all bid their values';
const CHANGE = 'Change the game or the rules…';

test('it opens on LLG, takes a game of the user, and keeps the results', async ({ page, user }) => {
  const [dialog, table] = [page.getByRole('dialog'), page.getByRole('table', { name: FIGURES })];
  await user.button('How would they bid?').dblclick();
  await user.button(CHANGE).waitFor({ timeout: 60_000 });
  await expect(table.getByRole('row', { name: /^Core, quadratic/ })).toContainText(/0\.53\d0\.708/);
  await expect(page.getByRole('navigation').getByText('How would they bid? LLG')).toHaveCount(1);
  await user.inspect('llg');

  await user.button(CHANGE).click();
  await dialog.getByRole('group', { name: 'package 3' }).getByLabel('Lowest value').fill('3');
  await user.button('Search').click();
  await expect(dialog.getByRole('alert')).toContainText(
    '"Global", package 1: its lowest value, 3, must be below its highest, 2',
  );
  await user.inspect('game');
  await dialog.getByRole('group', { name: 'package 3' }).getByLabel('Lowest value').fill('0');
  await dialog.getByLabel('Name').fill('<b>Twins</b>');
  await dialog.getByLabel('Target').fill('0.001');
  await user.button('Add a correlation').click();
  for (const name of ['Local A', 'Local B']) await pick(page, 'These bidders have the same value', name);
  for (let removed = 0; removed < 3; removed++) await user.button('Remove Core').first().click();
  await user.button('Remove Pay as bid').click();
  await user.inspect('rules of the game');
  await user.button('Search').dblclick();
  await expect(page.getByText(/ε is only an estimate, because the values are correlated/)).toBeVisible();
  await expect(table).toContainText('VCG0.542');
  const report = String(await user.download('Experiment menu', 'Export a report'));
  expect(report).toContain('&#60;b&#62;Twins');
  await page.reload();
  await expect(table).toContainText('VCG0.542');
});

test('Compare leads to it, a game starts from the auction, and a paused search keeps what it found', async ({
  page,
  user,
}) => {
  await user.button(/VCG outside the core/i).click();
  await page.getByRole('table', { name: WINNERS }).waitFor();
  await user.tab('Compare');
  await user.button('Run and compare').click();
  await expect(page.getByText(/Each run holds the bids fixed/)).toBeVisible();
  await user.inspect('compare');
  await user.button('How would they bid?').click();
  await user.button(CHANGE).click({ timeout: 60_000 });
  await user.menu("Values around an auction's bids", /VCG/);
  await expect(page.getByRole('dialog').getByLabel('Name')).toHaveValue(/VCG/);
  await user.menu('A ready-made game', 'LLLLGG');
  await user.button('Search').click();
  await expect(page.getByRole('table', { name: FIGURES })).toContainText('Searching');
  await user.inspect('searching');
  await user.button('Pause').click();
  await expect(page.getByRole('table', { name: FIGURES })).toContainText('Estimate, stopped');
  await user.inspect('paused');
  await user.button('Resume').click();
  await expect(page.getByRole('table', { name: FIGURES })).toContainText('Searching');
});

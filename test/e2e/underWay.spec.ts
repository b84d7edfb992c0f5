import { spawn } from 'node:child_process';
import { BIN, bidbench } from '../support/product.ts';
import { expect, test } from './fixtures.ts';

test('a double click or a repeated key starts one run, and History finds what it shows', async ({
  page,
  user,
}) => {
  await user.button(/^VCG outside the core/).dblclick();
  await expect(page.getByRole('heading', { name: /^Run 1:/ }).first()).toBeVisible();
  await user.button(/^Run (?!\d|again)/).dblclick({ delay: 60 });
  await expect(page.getByRole('heading', { name: /^Run 2:/ }).first()).toBeVisible();
  await user.tab('Bids');
  await page.keyboard.press('F9');
  await page.keyboard.press('F9');
  await expect(page.getByRole('heading', { name: /^Run 3:/ }).first()).toBeVisible();
  await user.tab('Compare');
  await user.button('Run and compare').dblclick({ delay: 60 });
  await page.getByRole('table', { name: 'Outcomes' }).waitFor();
  await user.tab('History');
  const runs = page.getByRole('table', { name: 'Runs' }).getByRole('rowheader');
  await expect(runs).toHaveCount(6);
  await page.getByLabel('Filter runs').fill('50.00 seed 1');
  await expect(runs).toHaveText([/^Run 5: VCG/]);
});

test("another process's runs show as running elsewhere, until the page sees them end", async ({
  page,
  user,
}) => {
  test.skip(process.platform === 'win32', 'Windows cannot send Ctrl+C to another process.');
  const [hard, file] = [user.scratch.file('hard.json'), user.scratch.file('shared.bidbench')];
  bidbench(['generate', 'uniform', '--goods', 200, '--bids', 2000, '--set', 'size=5', '-o', hard]);
  await user.host.call('project.create', { path: file });
  const args = ['compare', hard, '-m', 'vcg', '-m', 'greedy', '--workers', '1', '--project', file];
  const other = spawn(process.execPath, [BIN, ...args], { stdio: 'ignore' });
  try {
    await expect.poll(() => user.host.call('runs.get', { runId: 2 }).catch(() => null)).not.toBeNull();
    await page.reload();
    await user.tab('Report');
    await expect(page.getByRole('alert')).toContainText('Another Bidbench is running this');
    await user.inspect('elsewhere');
    other.kill('SIGINT');
    await expect(page.getByRole('alert')).toContainText('no result. It was cancelled');
    await expect(page.getByRole('tabpanel')).not.toContainText(/Welfare|No bid wins/);
  } finally {
    other.kill();
  }
});

test('an experiment that ends out of sight is listed as finished, and can be renamed', async ({
  page,
  user,
}) => {
  await user.host.call('auctions.openExample', { example: '1-vcg-outside-the-core' });
  const auctions = [{ distribution: 'uniform', goods: 200, bids: 2000, parameters: { size: 5 } }];
  const description = { auctions, mechanisms: ['vcg'], seeds: 1, timeLimit: 1 };
  await user.host.call('experiments.start', { description });
  await page.reload();
  await user.button('Experiment 1 cell').click();
  await user.menu('Experiment menu', 'Rename…');
  await user.keys('Trial\n');
  await user.button('Trial 1 cell').waitFor();
});

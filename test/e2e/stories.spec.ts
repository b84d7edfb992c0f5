// Four people's first hour with Bidbench, from the Welcome screen on.
import { copyFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { ROOT, scratchFolder } from '../support/product.ts';
import { expect, test } from './fixtures.ts';
import { greedyWelfare, optimalWelfare } from './plainWelfare.ts';
import { choose, pick, reach, WINNERS } from './steps.ts';

/** The same test under each of the system's colour schemes, which the application follows. */
function story(title, body) {
  for (const colorScheme of ['light', 'dark']) {
    test.describe(colorScheme, () => {
      test.use({ colorScheme });
      test(title, body);
    });
  }
}

const rowOf = (page, table, first) =>
  page
    .getByRole('table', { name: table })
    .getByRole('row', { name: new RegExp(`^${first} `) })
    .getByRole('cell');

// The prices come from listing every allocation, with and without each group of winners.
story(
  'an analyst prices a spectrum award, asks why, tries a higher reserve and exports',
  async ({ page, user }) => {
    const dialog = page.getByRole('dialog');
    await user.inspect('1-welcome');
    const chooser = page.waitForEvent('filechooser');
    await user.button(/^Import bids/).click();
    await (await chooser).setFiles(path.join(ROOT, 'examples/spectrum-bids.csv'));
    await dialog.getByLabel('Supply of 700 MHz').fill('6');
    await dialog.getByLabel('Supply of 3.6 GHz').fill('8');
    await user.keys('\n');
    await expect(dialog).toContainText('2 goods, 5 bidders, 15 bids');
    await user.inspect('2-import');
    await user.confirmImport();

    await user.cell('Goods', 1, 3).click();
    await user.keys('40\n10\n');
    await user.menu('Add a rule', 'Add a cap');
    await expect(dialog.getByRole('combobox', { name: 'Bidders' })).toBeFocused();
    await user.keys('Atlas\nBoreal\n\t700\n');
    await dialog.getByLabel('Most units').fill('4');
    await user.inspect('3-cap');
    await user.button('Save').click();
    await expect(user.button('Atlas, Boreal: at most 4 units of 700 MHz')).toBeVisible();

    await user.button('Run Core').click();
    await user.expectTable(WINNERS, [
      ['Atlas', '3 × 3.6 GHz + 2 × 700 MHz', '320.00', '110.00', '207.00', '207.00', '113.00'],
      ['Boreal', '3 × 3.6 GHz + 2 × 700 MHz', '305.00', '110.00', '217.00', '217.00', '88.00'],
      ['Corvus', '2 × 3.6 GHz + 2 × 700 MHz', '205.00', '100.00', '170.00', '170.00', '35.00'],
    ]);
    await user.inspect('4-report');
    await user.button('Atlas').click();
    await expect(dialog).toContainText(
      /Boreal, Delta Fibre and Eyrie .* 97.00 more.*add 110.00, so its VCG price is 207.00/,
    );
    await user.inspect('5-why');
    await user.button('Close').click();

    await user.button('New scenario').click();
    await user.keys('Higher reserve\n');
    await user.menu('Add a change', 'Set a reserve');
    await pick(page, 'Good', '700 MHz');
    await dialog.getByLabel('Reserve per unit').fill('65');
    await user.inspect('6-change');
    await user.button('Save').click();
    await user.button('Run Core').click();
    await expect(page.locator('dl')).toContainText('Revenue634.00VCG would raise 626.00');
    await user.inspect('7-scenario');
    await user.button('Compare with the auction').click();
    await user.expectTable('Payments', [
      ['Atlas', '207.00', '217.00'],
      ['Boreal', '217.00', '227.00'],
      ['Corvus', '170.00', '190.00'],
    ]);
    await user.inspect('8-compare');
    const report = String(await user.download('Export the report', 'Web page')).replace(/<[^>]*>|\n/g, '');
    expect(report).toMatch(/Revenue594.00634.00.*Why Atlas pays this price/);
  },
);

// Without Asha, Dara's 14 wins A; without Bruno, Emil's 12 wins B.
story(
  'a student types five bids with no mouse, and sees why VCG is outside the core',
  async ({ page, user }) => {
    const dialog = page.getByRole('dialog');
    const press = async (target, most, key) => {
      await reach(target, most, key);
      await page.keyboard.press('Space');
    };
    await press(user.button('Type bids'), 5);
    await expect(user.cell('Bids', 1, 2)).toBeFocused();
    await user.keys('Chen\tA+B\t32\n');
    await user.inspect('1-new-goods');
    await page.keyboard.press('ControlOrMeta+Enter');
    await user.keys('Asha\tA\t28\nBruno\tB\t20\nDara\tA\t14\nEmil\tB\t12\n');
    await user.saved();
    await user.inspect('2-bids');

    await page.keyboard.press('F9');
    const core = [
      ['Asha', 'A', '28.00', '14.00', '17.00', '11.00'],
      ['Bruno', 'B', '20.00', '12.00', '15.00', '5.00'],
    ];
    await user.expectTable(WINNERS, core);
    await expect(page.getByRole('region', { name: 'Where the time went' })).toContainText(
      /1 iteration, 1 core constraint.*VCG prices.*blocking coalitions/,
    );
    await user.inspect('3-report');
    await press(user.button('Core polygon'), 6);
    await expect(
      dialog.getByRole('img', { name: /VCG at 14.00, 12.00 and the payments at 17.00, 15.00/ }),
    ).toBeVisible();
    await expect(dialog).toContainText('the two together at least 32.00');
    await user.inspect('4-polygon');
    await page.keyboard.press('Escape');

    await reach(page.getByRole('tab', { name: 'Report' }), 6, 'Shift+Tab');
    await press(page.getByRole('tab', { name: 'Run' }), 1, 'ArrowLeft');
    await press(page.getByRole('checkbox', { name: 'Core' }), 3);
    await press(page.getByRole('checkbox', { name: 'VCG' }), 1);
    await expect(page.getByRole('region', { name: 'VCG' })).toContainText('Not always in the core');
    await user.inspect('5-run');
    await page.keyboard.press('F9');
    await expect(page.locator('dl')).toContainText('Revenue26.00');
    await press(user.button('Is it in the core?'), 6);
    await expect(dialog).toContainText(/No. Chen could offer the seller 6.00 more.*Asha and Bruno.* 26.00/);
    await user.inspect('6-blocked');
  },
);

story('a researcher cancels a long run, compares four mechanisms and sweeps γ', async ({ page, user }) => {
  const field = (name) => page.getByLabel(name, { exact: true });
  async function generate(goods, bids, size) {
    await user.menu('File', 'Generate an auction');
    await choose(page, 'Distribution', 'Uniform');
    for (const [name, value] of Object.entries({ Goods: goods, Bids: bids, 'Package size': size }))
      await page.getByRole('dialog').getByLabel(name, { exact: true }).fill(String(value));
    await expect(page.getByRole('dialog')).toContainText(`Goods in a package, mean ${size}`);
  }
  await generate(200, 2000, 5);
  await user.inspect('1-generate');
  await user.button('Generate').click();
  await user.button('Run Core').click();
  const progress = page.getByRole('region', { name: 'Run 1: Core, under way' });
  await expect(progress).toContainText(/Determining the winners.*Best value.*Bound/);
  await user.inspect('2-running');
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect(
    page.getByText(/This run was cancelled. The allocation below is the best found/),
  ).toBeVisible();
  await expect(page.locator('dl')).toContainText('Revenue–Not established');
  await user.inspect('3-cancelled');

  await generate(24, 80, 3);
  await user.button('Generate').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('24 × 80');
  const { bidders } = JSON.parse(String(await user.download('Auction menu', 'Export as Bidbench JSON')));
  const bids = bidders.flatMap((bidder) => bidder.bids);
  const optimum = optimalWelfare(bids);
  await user.tab('Run');
  for (const family of [/^Approximate/, /^Anytime/]) await user.button(family).click();
  for (const name of ['Monotone search', 'Greedy', 'Consensus'])
    await page.getByRole('checkbox', { name, exact: true }).check();
  const settings = {
    'Tolerance, γ': '0.9',
    'Grid size, β': '0.01',
    'Bucket size': '0.2',
    'Largest influence, ρ': '1.2',
    'Chance of consensus, q': '0.3',
    Steps: '500',
  };
  for (const [name, value] of Object.entries(settings)) await field(name).fill(value);
  await user.inspect('4-settings');
  await user.button('Run 4 mechanisms').click();
  await user.button('Compare 4 runs').click();
  const welfare = rowOf(page, 'Outcomes', 'Welfare');
  await expect(welfare).toHaveText([
    'Welfare',
    optimum.toFixed(6),
    /\d/,
    greedyWelfare(bids).toFixed(6),
    /\d/,
  ]);
  await user.inspect('5-compare');
  await user.tab('History');
  await expect(page.getByRole('table', { name: 'Runs' })).toContainText(
    /Consensusrho 1.2, q 0.3.*Monotone searchgamma 0.9, beta 0.01.*bucketSize 0.2/,
  );

  await user.tab('Analyse');
  await user.tab('Sweep');
  await pick(page, 'Mechanism', 'Monotone search');
  await pick(page, 'Quantity', 'Tolerance');
  await expect(field('To')).toHaveValue('1');
  await field('From').fill('0.8');
  await field('Points').fill('5');
  await user.button('Sweep').click();
  // At γ = 1 only the grid loses anything: under β for each of at most eight winners.
  const atOne = Number(await rowOf(page, 'The sweep', '1').nth(1).textContent());
  expect(atOne).toBeGreaterThan(optimum - 8 * 0.01);
  expect(atOne).toBeLessThan(optimum + 1e-6);
  await user.inspect('6-sweep');
});

story(
  'a colleague opens the mailed project elsewhere, finds the history and verifies a run',
  async ({ page, user }) => {
    await user.button(/^VCG outside the core/).click();
    await expect(page.locator('dl')).toContainText('Revenue90.00');
    await user.tab('Bids');
    await user.cell('Bids', 3, 4).click();
    await user.keys('100');
    await page.keyboard.press('F9');
    await expect(page.locator('dl')).toContainText('Revenue100.00');

    // It is mailed while it is open, and nothing of the sender's is left to lean on.
    const home = scratchFolder();
    const [sent, received] = [user.scratch.file('Examples.bidbench'), home.file('Award.bidbench')];
    copyFileSync(sent, received);
    await user.quit('SIGKILL');
    rmSync(sent);
    try {
      await user.launch([], home.folder);
      await user.button('Open project').click();
      await user.chooseProject('Award.bidbench', async () => {
        await page.getByRole('menuitem', { name: 'Award.bidbench' }).click();
        await user.inspect('1-open');
        await user.button('Open').click();
      });
      await expect(user.cell('Bids', 3, 4)).toHaveText('100.00');
      await user.inspect('2-opened');
      await user.tab('History');
      await expect(page.getByRole('table', { name: 'Runs' }).locator('tbody tr')).toHaveText([
        /Run 2: Core.*Optimal 130.00100.00/,
        /Run 1: Core.*Optimal Auction changed130.0090.00/,
      ]);
      await user.inspect('3-history');
      await user.button('Run 1: Core').click();
      // VCG's 30 and 20, and half each of the 40 by which National's old bid passes them.
      await user.expectTable(WINNERS, [
        ['Eastern', 'East', '70.00', '30.00', '50.00', '20.00'],
        ['Western', 'West', '60.00', '20.00', '40.00', '20.00'],
      ]);
      await user.menu('Verify or certify', 'Verify');
      await expect(page.getByRole('dialog')).toContainText('Run 1: Core matches');
      await user.inspect('4-verify');
    } finally {
      await user.quit();
      home.remove();
    }
  },
);

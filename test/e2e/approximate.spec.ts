import { bidbench } from '../support/product.ts';
import { expect, test } from './fixtures.ts';
import { WINNERS } from './steps.ts';

async function importDecay({ page, user }) {
  const file = user.scratch.file('decay.json');
  bidbench(['generate', 'decay', '--goods', 100, '--bids', 600, '--bidders', 100, '-o', file]);
  await user.importFile(file);
  await page.getByRole('grid', { name: 'Bids', exact: true }).waitFor();
  await user.tab('Run');
  await page.getByRole('checkbox', { name: 'Core' }).uncheck();
}

test('the monotone report shows who was ironed out, and draws any bidder’s curve', async ({ page, user }) => {
  await user.button('More examples').click();
  await user.button(/A winner who loses by bidding more/).click();
  await user.expectTable('Ironed out', [['Birch', '50.00', '67.00']]);
  await user.expectTable(WINNERS, [
    ['Cedar', 'Centre', '25.00', '18.00', '7.00'],
    ['Elm', 'East', '30.00', '23.00', '7.00'],
  ]);
  await expect(page.getByRole('table', { name: 'Ironing' })).toContainText(
    /before ironing105.00.*after ironing55.00.*LP solves.*branch variable/,
  );
  const curve = page.getByRole('region', { name: 'Allocation against bid' });
  await expect(
    curve.getByRole('img', { name: /Birch wins from 44.00 to under 67.00, from 84.00 up/ }),
  ).toBeVisible();
  await user.inspect('ironing');
  await curve.getByRole('combobox', { name: 'Bidder' }).fill('ced');
  await page.getByRole('option', { name: 'Cedar' }).click();
  await expect(curve).toContainText('At its bid of 25.00 it wins, and pays 18.00.');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('table', { name: WINNERS }).scrollIntoViewIfNeeded();
  await user.inspect('curve-dark');
  expect(String(await user.download('Export the allocation curve', 'SVG'))).toContain('Payment, 18.00');

  await user.tab('Run');
  await page.getByRole('checkbox', { name: 'Core' }).uncheck();
  await user.button(/^Approximate/).click();
  for (const name of ['Monotone search', 'Greedy k', 'Greedy'])
    await page.getByRole('checkbox', { name, exact: true }).check();
  await page.getByLabel('Tolerance, γ').fill('1');
  await expect(page.getByRole('region', { name: 'Monotone search' })).toContainText(
    'reaches 100% of the optimum',
  );
  await user.button('Run 3 mechanisms').click();
  await expect(page.getByRole('alert')).toContainText('maxValue was set to 100');
  await expect(page.getByRole('table', { name: 'Ironing' })).toContainText('Bids ironed out0');
});

test('consensus estimates ρ, draws its value as it runs, stops with prices, and replays', async ({
  page,
  user,
}) => {
  await importDecay({ page, user });
  await user.button('Anytime searches').click();
  const card = page.getByRole('region', { name: 'Consensus' });
  await card.getByRole('checkbox').check();
  await card.getByLabel('Chance of consensus, q').fill('0.5');
  await card.getByLabel('Neighbours, n').fill('3');
  await expect(card).toContainText(/1 − \(1 − q\)ⁿ = 87.5%.*Only q = 50% is sure.*c = 1.21/);
  await user.button('Estimate ρ for this auction').click();
  const use = user.button(/^Use ρ = 1\.\d+/);
  const rho = (await use.textContent()).split('= ')[1];
  await user.inspect('estimate');
  await use.click();
  await expect(card.getByLabel('Largest influence, ρ')).toHaveValue(rho);
  await card.getByLabel('Steps').fill('1000000000');

  await user.button('Run Consensus').click();
  const underWay = page.getByRole('region', { name: 'Run 1: Consensus, under way' });
  await expect(underWay.getByRole('img', { name: /Value against time/ })).toBeVisible();
  await expect(underWay.getByRole('status')).toContainText(/Step \d+,\d+/);
  await user.inspect('under-way');
  await user.button('Stop').click();
  await expect(page.getByRole('alert')).toContainText(/was stopped after [\d,]+ steps, and is priced/);
  await expect(page.getByRole('region', { name: 'The search' })).toContainText(
    /Steps without consensus.*influence seen1\.\d+.*for one step, not the run/,
  );
  await user.inspect('stopped');
  const winners = await page.getByRole('table', { name: WINNERS }).textContent();
  expect(winners).not.toContain('–');
  await user.button('Replay').click();
  // The card of the run under way has the same heading, and may outlast the run by one poll.
  await expect(page.getByRole('heading', { name: 'Run 2: Consensus', exact: true })).toHaveCount(1);
  await expect(page.getByText('Approximate', { exact: true })).toBeVisible();
  await expect(page.getByRole('table', { name: WINNERS })).toHaveText(winners);
});

test('a search that cannot keep a cap says so beforehand', async ({ page, user }) => {
  await user.button(/^A spectrum award with a cap/).click();
  await page.getByRole('table', { name: WINNERS }).waitFor();
  await user.tab('Run');
  await user.button('Anytime searches').click();
  const card = page.getByRole('region', { name: 'Casanova' });
  await expect(card).toContainText('cannot express cap 1');
  await card.scrollIntoViewIfNeeded();
  await user.inspect('refusal');
});

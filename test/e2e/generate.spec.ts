import { expect, test } from './fixtures.ts';
import { choose } from './steps.ts';

test('the Generate dialog previews the auction that it will make, or says why it cannot', async ({
  page,
  user,
}) => {
  const field = (name) => page.getByLabel(name, { exact: true });
  const preview = page.getByRole('dialog').getByRole('status');
  await user.button('Generate an auction').click();
  await choose(page, 'Distribution', 'Uniform');
  await field('Package size').fill('4');
  await field('Bidders').fill('25');
  await expect(preview).toContainText(/Goods in a package, mean 4.*Preview of 100 bids from 25 bidders/);
  await field('Bids').fill('many');
  await expect(preview).toHaveText('No preview until the marked fields are corrected.');
  await field('Bids').fill('2000');

  await choose(page, 'Distribution', 'Matching');
  await expect(field('Bidders')).toBeHidden();
  await field('Goods').fill('3');
  await expect(preview).toContainText('matching needs from 8 to 100,000 goods, not 3');
  await field('Goods').fill('64');
  await expect(preview).toContainText(/mean 2.*A sample of 1,000 bids/);

  await choose(page, 'Distribution', 'Regions');
  await field('Bids').fill('500');
  await expect(preview).toContainText(/mean 1\d.*Preview of 500 bids/);
  const [, bidders] = /(\d+) bidders/.exec(await preview.textContent());
  await user.button('Generate').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('region', { name: 'Bidders' })).toContainText(`Bidders${bidders}`);
});

test('a spectrum award is asked for by regions and bands', async ({ page, user }) => {
  const field = (name) => page.getByLabel(name, { exact: true });
  const preview = page.getByRole('dialog').getByRole('status');
  await user.button('Generate an auction').click();
  await choose(page, 'Distribution', 'Spectrum award');
  await expect(field('Goods')).toBeHidden();
  await expect(preview).toContainText('A sample of 1,000 bids from 10 bidders');
  await user.inspect('generate-spectrum');
  await field('National bidders').fill('11');
  await expect(preview).toContainText('national must be at most the number of bidders, 10, not 11');
  await field('National bidders').fill('3');
  await field('Regions').fill('5');
  await field('Bands').fill('2');
  await user.button('Generate').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('region', { name: 'Goods' })).toContainText('Goods10');
  await expect(
    user
      .cell('Goods', 3, 1)
      .or(user.cell('Goods', 3, 2))
      .getByText('R02-A'),
  ).toBeVisible();
  await user.inspect('spectrum-bids');
});

test('one click on the regional award draws it and shows its core prices', async ({ page, user }) => {
  await user.inspect('welcome');
  await user.button(/^A regional award of real size/).click();
  await expect(page.getByRole('table', { name: 'Winners and payments' })).toContainText('2,626,559,000');
  await expect(page.getByRole('rowheader', { name: 'Ashmoor', exact: true })).toBeAttached();
  await user.inspect('regional-award');
});

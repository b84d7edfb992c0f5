import { readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { hasReference, REFERENCE } from '../support/product.ts';
import { REGIONAL_AWARD, WHO_WON_WHAT } from '../support/regionalAward.ts';
import { sheetsOf } from '../support/workbook.ts';
import { expect, test } from './fixtures.ts';
import { WINNERS } from './steps.ts';

const BY_REGION = 'Who won what, by region';

const AWARD_FILE = JSON.stringify({
  goods: REGIONAL_AWARD.goods,
  bidders: [...Map.groupBy(REGIONAL_AWARD.bids, ({ bidder }) => bidder)].map(([name, bids]) => ({
    name,
    bids: bids.map(({ items, price }) => ({ goods: Object.fromEntries(items), price })),
  })),
});

async function dropAndRun(page, user, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], fileName));
      return transfer;
    },
    [name, content],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await user.confirmImport();
  await user.button('Run Core').click();
  await page.getByRole('table', { name: WINNERS }).waitFor();
}

async function expectNoSideScroll(table) {
  expect(await table.evaluate(({ parentElement: box }) => box.scrollWidth - box.clientWidth)).toBe(0);
}

for (const colorScheme of ['light', 'dark']) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    test('a regional award is reported as regions by winners', async ({ page, user }) => {
      await dropAndRun(page, user, 'award.json', AWARD_FILE);
      const winners = page.getByRole('table', { name: WINNERS });
      await expect(winners).toContainText('27 units in 9 regions12,000,000,000.25');
      await expectNoSideScroll(winners);
      await user.expectTable(BY_REGION, [...WHO_WON_WHAT, ['Total units', '27', '18', '2', '7']]);
      await user.inspect('winners');

      const warning = page.getByRole('alert').filter({ hasText: '4 bids cannot win' });
      const bidsNamed = async () => (await warning.textContent()).match(/Eyrie/g).length;
      expect(await bidsNamed()).toBeLessThan(4);
      await user.button('Show all').click();
      await expect.poll(bidsNamed).toBe(4);

      await page.getByRole('table', { name: BY_REGION }).scrollIntoViewIfNeeded();
      await user.inspect('regions');
      const { data } = Papa.parse(String(await user.download('Export the allocation', 'CSV')));
      expect(data.slice(0, 2)).toEqual([['Region', 'Atlas', 'Boreal', 'Corvus', 'Unsold'], WHO_WON_WHAT[0]]);
      await user.button('Show by good').click();
      await user.inspect('goods');
      const [rows] = sheetsOf(await user.download('Export the allocation', 'Excel'));
      expect(rows).toContainEqual(['North 700 MHz', 2, 1]);
      const exported = String(await user.download('Export the winners', 'CSV'));
      expect(exported).toContain('2 × Lower Saxony 700 MHz');

      await winners.getByRole('button', { name: 'Atlas', exact: true }).click();
      const ledger = page.getByRole('table', { name: 'Without Atlas' });
      await expect(ledger).toContainText('3 × 700 MHz in all 9 regions');
      await expectNoSideScroll(ledger);
      await user.inspect('why');
    });
  });
}

test('an award of real size, dropped on the Welcome screen, shows its core prices', async ({
  page,
  user,
}) => {
  test.skip(!hasReference, 'The reference auctions are not beside the project.');
  const name = '14-regions-blocks.csv';
  const read = (file) => readFileSync(path.join(REFERENCE, 'awards', file), 'utf8');
  const answer = JSON.parse(read('expected.json'))[name];
  await dropAndRun(page, user, name, read(name));
  const winners = page.getByRole('table', { name: WINNERS });
  const [head, ...rows] = await winners
    .locator('tr')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const amountIn = (row, title) => Number(row[head.indexOf(title)].replaceAll(',', ''));
  // The reference gives payments in whole units of money.
  const near = (amount) => expect.closeTo(amount, -1);
  expect(
    rows.map((row) => ({ bidder: row[0], vcg: amountIn(row, 'VCG price'), core: amountIn(row, 'Payment') })),
  ).toEqual(answer.winners.map(({ bidder, vcg, core }) => ({ bidder, vcg: near(vcg), core: near(core) })));
  await expectNoSideScroll(winners);
  await expect(page.getByRole('table', { name: BY_REGION }).getByRole('rowheader')).toHaveCount(14 + 1);
  await expect(page.getByRole('region', { name: 'Where the time went' })).toContainText('search by bidders');
  await user.inspect('report');
});

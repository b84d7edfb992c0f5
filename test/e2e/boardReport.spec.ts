import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import type { Range } from '../../shared/studies/experiment.ts';
import { expect, test } from './fixtures.ts';

const LOCALS = ['Telecommunications International', 'Boreal', 'Corvus'];
const BILLIONS = JSON.stringify({
  name: 'Billions',
  goods: ['A', 'B', 'C'].map((name) => ({ name, reserve: 11e9 })),
  bidders: [
    ...LOCALS.map((name, index) => ({ name, bids: [{ goods: { ['ABC'[index]]: 1 }, price: 89e9 + 0.25 }] })),
    { name: 'Whole', bids: [{ goods: { A: 1, B: 1, C: 1 }, price: 100e9 }] },
  ],
});
/** In pixels: an A4 page within the report's margins. */
const PAPER = 673;

/** How far the page is wider than its window, and the words in its tables that are broken over two lines. */
const faultsOf = (page) =>
  page.evaluate(() => {
    const broken = [...document.querySelectorAll('td, th')].flatMap(({ firstChild: text }) =>
      [...(text?.data ?? '').matchAll(/[\p{L}\d,.]+/gu)].flatMap(({ 0: word, index }) => {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        return range.getClientRects().length > 1 ? word : [];
      }),
    );
    return { overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth, broken };
  });

test('amounts in billions fit a small window, and a report of 15 runs fits paper', async ({
  page,
  user,
  driver,
}) => {
  const { auctionId } = await user.host.call('auctions.import', {
    fileName: 'b.json',
    base64: btoa(BILLIONS),
  });
  const runs = Array.from({ length: 15 }, (_, index) => ({
    mechanism: ['vcg', 'pay-as-bid', 'core'][index % 3],
    parameters: {},
    seed: index,
  }));
  const { runIds } = await user.host.call('runs.startAll', { auctionIds: [auctionId], runs });
  await expect.poll(() => user.host.call('runs.active')).toEqual([]);
  await page.reload();
  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^Billions/ })
    .click();
  await user.tab('Report');
  await expect(page.getByRole('main')).toContainText('they add up to 0.01 less than the revenue');

  await user.menu('Export the report', 'Public version');
  await page.getByRole('radio', { name: /A notice for each winner/ }).check();
  await user.inspect('versions');
  const notices = unzipSync(await driver.downloadOf(() => user.button('Export').click()));
  expect(strFromU8(notices['Notice to Boreal.html'])).toContain('It pays 33,333,333,333.33.');

  await page.setViewportSize({ width: 1024, height: 720 });
  const winners = page.getByRole('table', { name: 'Winners and payments' });
  await expect
    .poll(() => winners.evaluate(({ parentElement: box }) => box.scrollWidth - box.clientWidth))
    .toBe(0);

  const tops = await page
    .getByRole('term')
    .evaluateAll((all) => all.map((term) => term.getBoundingClientRect().top));
  expect(new Set(tops).size).toBe(1);

  const { base64 } = await user.host.call('reports.export', { runIds, format: 'html' });
  writeFileSync(user.scratch.file('report.html'), Buffer.from(base64, 'base64'));
  const report = await page.context().newPage();
  await report.goto(pathToFileURL(user.scratch.file('report.html')).href);
  await report.setViewportSize({ width: 1024, height: 720 });
  expect(await faultsOf(report)).toEqual({ overflow: 0, broken: [] });
  await report.emulateMedia({ media: 'print' });
  await report.setViewportSize({ width: PAPER, height: 720 });
  expect(await faultsOf(report)).toEqual({ overflow: 0, broken: [] });
  await expect(
    report.getByRole('table', { name: /^Outcomes/ }).getByRole('columnheader', { name: /^Run / }),
  ).toHaveCount(15);
});

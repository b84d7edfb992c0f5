import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { solveModel } from '../support/solveModel.ts';
import { sheetsOf } from '../support/workbook.ts';
import { expect, test } from './fixtures.ts';

const NAMES = ['=1+1', '<b>', '__proto__', 'a"b,c'];

/** Each name is a good, a bid, and the bidder who wins that good. */
const AUCTION = JSON.stringify({
  name: '__proto__',
  notes: NAMES.join(' '),
  goods: NAMES.map((name) => ({ name })),
  bidders: [
    ...NAMES.map((name, index) => ({ name, bids: [{ id: name, goods: { [name]: 1 }, price: 10 + index }] })),
    { name: 'constructor', bids: [{ goods: Object.fromEntries(NAMES.map((name) => [name, 1])), price: 40 }] },
  ],
});

async function expectShown(scope, names = NAMES) {
  for (const name of names) await expect(scope).toContainText(name);
  await expect(scope.locator('b')).toHaveCount(0);
}

function expectInCsv(bytes) {
  const cells = Papa.parse(String(bytes)).data.flat();
  expect(cells).toEqual(expect.arrayContaining(["'=1+1", ...NAMES.slice(1)]));
  expect(cells.filter((cell) => cell.startsWith('='))).toEqual([]);
}

const expectInWorkbook = (bytes) => expect(sheetsOf(bytes).flat(2)).toEqual(expect.arrayContaining(NAMES));

test('odd names stay text in every page, report, sheet and model', async ({ page, user }) => {
  const main = page.getByRole('main');
  const see = async (name, scope = main) => {
    await expectShown(scope);
    await user.inspect(name);
  };
  await user.host.call('auctions.import', { fileName: 'odd.json', base64: btoa(AUCTION) });
  await page.reload();
  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^__proto__/ })
    .click();
  await user.tab('Bids');
  await see('bids', page.getByRole('grid', { name: 'Bids', exact: true }));

  const exported = (format) => user.download('Auction menu', `Export as ${format}`);
  expect(JSON.parse(String(await exported('Bidbench JSON')))).toMatchObject(JSON.parse(AUCTION));
  expectInCsv(await exported('CSV'));
  expectInWorkbook(await exported('Excel workbook'));
  expect(String(await exported('CATS'))).toMatch(/^goods 4\nbids 5\ndummy 0\n[\d\s#]+$/);
  for (const format of ['lp', 'mps']) {
    const text = String(await exported(format.toUpperCase()));
    expect(solveModel(format, text)).toEqual({ objective: 46, winners: [0, 1, 2, 3] });
    for (const name of NAMES) expect(text).toContain(`the supply of ${JSON.stringify(name)}`);
  }
  await expect(page.getByRole('alert')).toContainText('MPS minimises');
  await user.button('Auction menu').click();
  await user.inspect('export');
  await page.reload();

  await user.button('Run Core').click();
  const winners = page.getByRole('table', { name: 'Winners and payments' });
  await see('report', winners);
  expectInCsv(await user.download('Export the winners', 'CSV'));
  expectInWorkbook(await user.download('Export the winners', 'Excel'));
  expect(String(await user.download('Export the chart', 'SVG'))).toContain('&lt;b&gt;');
  await winners.getByRole('button', { name: '<b>', exact: true }).click();
  await see('why', page.getByRole('dialog'));
  await user.button('Close').click();

  expectInCsv(await user.download('Export the report', 'CSV'));
  expectInWorkbook(await user.download('Export the report', 'Excel workbook'));
  const file = user.scratch.file('report.html');
  writeFileSync(file, await user.download('Export the report', 'Web page'));
  const report = await page.context().newPage();
  await report.goto(pathToFileURL(file).href);
  await expectShown(report.getByRole('main'));
  await report.close();

  await user.tab('Compare');
  await user.button('Run and compare').click();
  await page.getByRole('table', { name: 'Outcomes' }).waitFor();
  await see('compare');
  expectInWorkbook(await user.download('Export the report', 'Excel workbook'));

  await user.tab('Analyse');
  const answer = page.getByRole('region', { name: 'Answer' });
  await user.tab('Audit');
  await user.button('Audit').click();
  await see('audit', answer);
  await user.tab('Sweep');
  await user.button('Sweep').click();
  await answer.getByRole('img', { name: /Payments against/ }).waitFor();
  await see('sweep', answer);
  await user.tab('Race');
  await user.button('Race').click();
  await answer.getByRole('img', { name: 'Bid graph' }).waitFor();
  await see('race', answer);
});

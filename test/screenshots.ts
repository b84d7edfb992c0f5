// Takes the manual's pictures from the real application: `npm run screenshots`.
import path from 'node:path';
import { choose, pick, WINNERS } from './e2e/steps.ts';
import { launchBrowser } from './support/browser.ts';
import { ROOT, scratchFolder, startApp } from './support/product.ts';

/** The top bar has the project's path, which is this machine's. */
const WITHOUT_PATH = 'header [title$=".bidbench"] { visibility: hidden }';

async function takeAll(page) {
  const click = (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click();
  const take = async (name, shown, subject = page) => {
    await shown.waitFor();
    await page.mouse.move(0, 0);
    await page.evaluate('document.activeElement.blur()');
    const file = path.join(ROOT, 'docs/images', `${name}.png`);
    await subject.screenshot({ path: file, style: WITHOUT_PATH, animations: 'disabled' });
  };
  const table = (name) => page.getByRole('table', { name });
  const dialog = page.getByRole('dialog');
  const menu = async (opener, name) => {
    await click(opener);
    await page.getByRole('menuitem', { name }).click();
  };

  await click(/^VCG outside the core/);
  await take('report', table(WINNERS));
  await click('Core polygon');
  await take('polygon', table('Corners'), dialog.getByRole('region', { name: 'The core' }));
  await click('Close');

  await click('Add an auction');
  await page.getByRole('menuitem', { name: 'A spectrum award' }).click();
  await click('Atlas');
  await take('why', table('Without Atlas'), dialog);
  await click('Close');
  await page.getByRole('tab', { name: 'Bids' }).click();
  await take('bids', page.getByRole('grid', { name: 'Bids', exact: true }));

  await page.getByRole('tab', { name: 'Analyse' }).click();
  await page.getByRole('tab', { name: 'Check an outcome' }).click();
  const won = (units) => `${units} × 3.6 GHz + 2 × 700 MHz`;
  await page
    .getByRole('textbox', { name: 'Outcome' })
    .fill(`Atlas, ${won(3)}, 207.00\nBoreal, ${won(3)}, 225.00\nCorvus, ${won(2)}, 170.00`);
  await click('Check an outcome');
  await take('check', table('Verdicts'));

  await click('New scenario');
  await dialog.getByLabel('Name').fill('Higher reserve');
  await click('Save');
  await click('Add a change');
  await page.getByRole('menuitem', { name: 'Set a reserve' }).click();
  await pick(page, 'Good', '700 MHz');
  await dialog.getByLabel('Reserve per unit').fill('65');
  await click('Save');
  await click('Run Core');
  await click('Compare with the auction');
  await take('compare', table('Outcomes'));

  const chooser = page.waitForEvent('filechooser');
  await menu('File', 'Import bids');
  await (await chooser).setFiles(path.join(ROOT, 'examples/regional-bids.csv'));
  await click('Import');
  await menu('Add a rule', 'Group the goods by region and band');
  for (const [name, figure] of [
    ['Low-band cap', '20'],
    ['Set-aside', '3'],
  ]) {
    await menu('Add a rule', 'Add a limit');
    await dialog.getByLabel('Figure').fill(figure);
    await pick(page, 'in any band', '700');
    await choose(page, 'counted', 'in each region');
    await dialog.getByLabel('Name').fill(name);
    if (name === 'Set-aside') {
      await choose(page, 'Who', /together/);
      for (const bidder of ['Atlas', 'Boreal']) await pick(page, 'among', bidder);
    } else {
      await choose(page, 'Measure', /^MHz/);
      await take('limit', dialog, dialog);
    }
    await click('Save');
  }
  await click('Run Core');
  await table('What the limits cost').scrollIntoViewIfNeeded();
  await take('award', table(WINNERS));

  await menu('Add an auction', 'A freight tender');
  await take('tender', table('What the limits cost').getByText('Two carriers'));
  await page.getByRole('tab', { name: 'Analyse' }).click();
  await click('Count suppliers');
  await take('suppliers', table('Cost by the number of suppliers'));

  await menu('File', 'How would they bid?');
  await take('equilibria', page.getByRole('button', { name: 'Rank the core rules' }));

  await click('New experiment');
  await page.getByRole('menuitem', { name: 'Clock auctions' }).click();
  await take('clock', page.getByRole('slider'));
  await click('Compare over 30 seeds');
  await table('Paired differences from').waitFor();
  await take('designs', page.getByRole('button', { name: 'Change the designs…' }));
}

const home = scratchFolder();
const app = await startApp(home.folder);
try {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 720 },
      colorScheme: 'light',
      bypassCSP: true,
    });
    await page.goto(app.url);
    await takeAll(page);
  } finally {
    await browser.close();
  }
} finally {
  await app.stop();
  home.remove();
}

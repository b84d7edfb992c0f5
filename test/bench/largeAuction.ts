import assert from 'node:assert/strict';
import { writerFor } from '../../main/formats/write/writers.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { launchBrowser } from '../support/browser.ts';
import { scratchFolder, startApp } from '../support/product.ts';
import { median, medianSeconds, peakMegabytes, report, secondsOf } from './measure.ts';

const BIDS = 100_000;
const REPEATS = 3;

/** Each edit types a new price, as the old one again would be no edit. */
let lastPrice = 0;

/** Into a new project of a freshly started application, through the request that the page makes. */
async function benchImport(home, fileName, text, baseline) {
  const [seconds, megabytes] = [[], []];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const app = await startApp(home);
    seconds.push(
      await secondsOf(() =>
        app.call('auctions.import', { fileName, base64: Buffer.from(text).toString('base64') }),
      ),
    );
    megabytes.push(peakMegabytes(app.pid));
    assert.equal((await app.call('app.state')).project.auctions[0].bids, BIDS);
    await app.stop();
  }
  report(`Import 100,000 bids from ${fileName}`, median(seconds), 's', { under: 3, baseline });
  report('  peak memory', Math.max(...megabytes), 'MB', { under: 500 });
}

/** Milliseconds between frames while the grid scrolls ten rows a frame, from the middle. */
function scrollFrames(grid) {
  return grid.evaluate(async (element) => {
    const frames = [];
    element.scrollTop = element.scrollHeight / 2;
    for (let before = await new Promise(requestAnimationFrame); frames.length < 200;) {
      element.scrollTop += 300;
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - before);
      before = now;
    }
    return frames.sort((a, b) => a - b);
  });
}

/** Milliseconds from Enter to the frame that shows the new price, and then until it is saved. */
async function editPrice(page, price) {
  await page.keyboard.type(String(price));
  await page.evaluate(() => {
    const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    globalThis.shown = new Promise((resolve) =>
      addEventListener(
        'keydown',
        (event) => afterFrame().then(() => resolve(performance.now() - event.timeStamp)),
        { once: true, capture: true },
      ),
    );
  });
  const saving = page.waitForResponse((response) => response.request().postData()?.includes('auctions.edit'));
  const saved = await secondsOf(() => Promise.all([page.keyboard.press('Enter'), saving]));
  return { shown: await page.evaluate(() => globalThis.shown), saved: saved * 1000 };
}

/** Opens the project from the Welcome screen of a freshly started application, so nothing is cached. */
async function measureGrid(browser, home, name) {
  const app = await startApp(home);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(app.url);
  const opens = await page
    .getByRole('button', { name: new RegExp(`^${name}`) })
    .first()
    .evaluate(async (button) => {
      const start = performance.now();
      button.click();
      while (!document.querySelector('[aria-label="Bids"] [aria-rowindex="3"]'))
        await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      return (performance.now() - start) / 1000;
    });
  const grid = page.getByRole('grid', { name: 'Bids', exact: true });
  await grid.locator('[aria-rowindex="2"] > [aria-colindex="4"]').click();
  const edits = [];
  for (let edit = 0; edit < 9; edit++) edits.push(await editPrice(page, ++lastPrice));
  const frames = await scrollFrames(grid);
  const { project } = await app.call('app.state');
  assert.equal(
    (await app.call('auctions.get', { auctionId: project.auctions[0].id })).auction.bids[0].prices[8],
    lastPrice,
  );
  await page.close();
  await app.stop();
  return {
    opens,
    frame: frames[Math.floor(0.95 * frames.length)],
    shown: median(edits.map((edit) => edit.shown)),
    saved: median(edits.map((edit) => edit.saved)),
  };
}

export async function benchLargeAuction() {
  const scratch = scratchFolder();
  const generated = (bids) => generateAuction('decay', { goods: 1000, bids }, { alpha: 0.75 }, 1);
  const auction = { ...generated(BIDS), name: 'large' };
  const plain = JSON.stringify(auction);
  const baseline = { name: 'JSON.parse of the bids', value: await medianSeconds(5, () => JSON.parse(plain)) };
  for (const fileName of ['large.csv', 'large.json', 'large.cats']) {
    await benchImport(scratch.folder, fileName, writerFor(fileName).write(auction).text, baseline);
  }
  const app = await startApp(scratch.folder);
  await app.call('auctions.import', {
    fileName: 'small.cats',
    base64: btoa(writerFor('small.cats').write(generated(3000)).text),
  });
  await app.stop();

  const browser = await launchBrowser();
  const samples = { small: [], large: [] };
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const name of Object.keys(samples))
      samples[name].push(await measureGrid(browser, scratch.folder, name));
  }
  await browser.close();
  scratch.remove();
  const line = (label, key, unit, under) => {
    const [small, large] = Object.values(samples).map((runs) => median(runs.map((run) => run[key])));
    report(label, large, unit, { under, baseline: { name: '3,000 bids', value: small } });
  };
  line('Open the project and its grid of 100,000 bids', 'opens', 's', 1);
  line('  frame while scrolling, 95th percentile', 'frame', 'ms', 50);
  line('  from Enter to the edited price on screen', 'shown', 'ms', 100);
  line('  from Enter to the edit in the file', 'saved', 'ms');
}

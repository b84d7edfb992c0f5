import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { globSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { launchBrowser } from '../support/browser.ts';
import { HARD_AUCTION } from '../support/hardAuction.ts';
import { packageApp } from '../support/packageApp.ts';
import { ROOT, scratchFolder, startApp } from '../support/product.ts';
import { median, report, residentMegabytes } from './measure.ts';

const LAUNCHES = 5;
const SETTLE_MS = 3000;
const WATCH_MS = 10_000;
const EXAMPLE = 'VCG outside the core';

/** Gives `work` the application in a fresh home and an uncached page, and the seconds that it took to show Welcome. */
async function withApplication(browser, work) {
  const scratch = scratchFolder();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const start = performance.now();
  const app = await startApp(scratch.folder);
  try {
    const listening = (performance.now() - start) / 1000;
    await page.goto(app.url, { waitUntil: 'commit' });
    await page.evaluate(async (example) => {
      while (!document.querySelector('main')?.textContent.includes(example))
        await new Promise(requestAnimationFrame);
      await new Promise((resolve) => globalThis.setTimeout(resolve));
    }, EXAMPLE);
    return await work({ app, page, listening, usable: (performance.now() - start) / 1000 });
  } finally {
    await page.close();
    await app.stop();
    scratch.remove();
  }
}

async function benchLaunch(browser) {
  const samples = [];
  for (let launch = 0; launch < LAUNCHES; launch++)
    samples.push(await withApplication(browser, (times) => times));
  report('From launch to the Welcome screen', median(samples.map(({ usable }) => usable)), 's', {
    under: 1.5,
  });
  report('  until the host listens', median(samples.map(({ listening }) => listening)), 's');
}

async function reportMemory(label, app, page) {
  await setTimeout(SETTLE_MS);
  const session = await page.context().newCDPSession(page);
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  report(`${label}: the host's memory`, residentMegabytes(app.pid), 'MB');
  report("  the page's JavaScript heap", usedSize / 2 ** 20, 'MB');
}

function benchIdle(browser) {
  return withApplication(browser, async ({ app, page }) => {
    await reportMemory('Idle on Welcome', app, page);
    await page.getByRole('button', { name: EXAMPLE }).click();
    await page.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
    await reportMemory('Idle on a report', app, page);
  });
}

/** The longest task of the page's main thread, from Chromium's trace: the page itself is told only of those over 50 ms. */
async function longestTask(browser, page, during) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await during();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threadOf = ({ pid, tid }) => `${pid}/${tid}`;
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf),
  );
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && mainThreads.has(threadOf(event)));
  assert.ok(tasks.length > 0);
  const longest = (clock) => tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000;
  return { elapsed: longest('dur'), processor: longest('tdur') };
}

/** From the click on Run. Playwright's own queries are tasks too, so it makes none meanwhile. */
function benchRun(browser, mechanism, prepare, shown) {
  return withApplication(browser, async ({ app, page }) => {
    await app.call('auctions.generate', HARD_AUCTION);
    await page.reload();
    await page.getByRole('tab', { name: 'Run' }).click();
    await prepare(page);
    await page.getByRole('button', { name: `Run ${mechanism}` }).hover();
    await setTimeout(SETTLE_MS);
    const { elapsed, processor } = await longestTask(browser, page, async () => {
      await page.mouse.down();
      await page.mouse.up();
      await setTimeout(WATCH_MS);
    });
    await shown(page.getByRole('region', { name: `${mechanism}, under way` })).waitFor();
    report(`Longest task in the page during a ${mechanism} run`, elapsed, 'ms', { under: 100 });
    report('  in processor time', processor, 'ms');
  });
}

async function chooseEndlessConsensus(page) {
  await page.getByRole('checkbox', { name: 'Core' }).uncheck();
  await page.getByRole('button', { name: /^Anytime/ }).click();
  const card = page.getByRole('region', { name: 'Consensus' });
  await card.getByRole('checkbox').check();
  await card.getByLabel('Steps').fill('1000000000');
}

function benchSizes() {
  const reportSize = (label, bytes) => report(label, bytes / 1024, 'kB');
  const [tarball] = Object.values(
    JSON.parse(execSync('npm pack --dry-run --json --ignore-scripts', { cwd: ROOT })),
  );
  reportSize('The npm tarball', tarball.size);
  reportSize('  unpacked, without its dependencies', tarball.unpackedSize);
  if (process.platform !== 'linux') return;
  const scratch = scratchFolder();
  const { asar } = packageApp(scratch.folder);
  const beside = globSync(`${asar}.unpacked/**`)
    .map((file) => statSync(file))
    .filter((each) => each.isFile());
  reportSize('app.asar', statSync(asar).size);
  reportSize(
    '  SQLite, beside it',
    beside.reduce((sum, { size }) => sum + size, 0),
  );
  scratch.remove();
}

export async function benchApplication() {
  const browser = await launchBrowser();
  try {
    await benchLaunch(browser);
    await benchIdle(browser);
    await benchRun(
      browser,
      'Core',
      () => {},
      (progress) => progress.getByText('Bound'),
    );
    await benchRun(browser, 'Consensus', chooseEndlessConsensus, (progress) =>
      progress.getByRole('img', { name: /Value against time/ }),
    );
  } finally {
    await browser.close();
  }
  benchSizes();
}

import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { writerFor } from '../../main/formats/write/writers.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { withElectron } from '../support/electron.ts';
import { printRow, secondsOf } from './measure.ts';

const BIDS = 200_000;
const PATIENCE = { timeout: 300_000 };
/** How long work goes on before its Cancel is clicked. */
const CANCEL_AFTER_MS = 800;

/** Runs in the page and in the main process. A timer that is late shows how long an event would have waited. */
function watchDelays() {
  const TICK_MS = 5;
  let last = performance.now();
  globalThis.longestDelay = 0;
  setInterval(() => {
    const now = performance.now();
    globalThis.longestDelay = Math.max(globalThis.longestDelay, now - last - TICK_MS);
    last = now;
  }, TICK_MS);
}

function takeDelay() {
  const { longestDelay } = globalThis;
  globalThis.longestDelay = 0;
  return longestDelay;
}

/** The steps of a user. They find things by CSS, as Playwright's search by role would itself stall the page. */
function stepsIn({ app, page, scratch }) {
  const click = (text, within = 'body') =>
    page
      .locator(`${within} :is(button, [role=menuitem]):not(:disabled):text-is("${text}")`)
      .last()
      .click(PATIENCE);
  const until = (selector, state = 'visible') =>
    page
      .locator(selector)
      .first()
      .waitFor({ state, ...PATIENCE });
  const command = (label) =>
    app.evaluate(({ Menu }, wanted) => {
      const { submenu } = Menu.getApplicationMenu().items.find((item) => item.label === '&File');
      submenu.items.find((item) => item.label.startsWith(wanted)).click();
    }, label);
  // Playwright begins to catch file choosers only some time after its first listener, and a menu may be sooner.
  page.on('filechooser', () => {});
  return {
    click,
    until,
    command,
    async chooseFile(file) {
      const chooser = page.waitForEvent('filechooser');
      await command('Import bids');
      await (await chooser).setFiles(file);
    },
    async startExport(format) {
      await page.locator('[aria-label="Auction menu"]').click();
      await page.locator('[role=menuitem]', { hasText: `Export as ${format}` }).click();
    },
    async saved(action) {
      await app.evaluate(({ session }, file) => {
        globalThis.downloaded = new Promise((resolve) =>
          session.defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(file);
            item.once('done', resolve);
          }),
        );
      }, scratch.file('export'));
      await action();
      await app.evaluate(() => globalThis.downloaded);
    },
  };
}

export async function benchResponsiveness() {
  await withElectron(async (started) => {
    const { app, page, call, scratch } = started;
    const { click, until, command, chooseFile, startExport, saved } = stepsIn(started);
    const file = scratch.file('large.csv');
    const auction = generateAuction('decay', { goods: 1000, bids: BIDS }, { alpha: 0.75 }, 1);
    writeFileSync(file, writerFor(file).write(auction).text);
    await Promise.all([page.evaluate(watchDelays), app.evaluate(watchDelays)]);
    const delays = () => Promise.all([page.evaluate(takeDelay), app.evaluate(takeDelay)]);

    async function measure(label, work) {
      await delays();
      const seconds = await secondsOf(work);
      await setTimeout(500);
      printRow(label, [
        `${seconds.toFixed(1)} s`,
        ...(await delays()).map((delay) => `${delay.toFixed(0)} ms`),
      ]);
    }

    printRow('200,000 bids; 100 ms allowed', ['takes', 'page waits', 'main process waits']);
    await measure('Preview', () => chooseFile(file).then(() => until('[role=dialog] table')));
    await measure('Import, and open the grid', () =>
      click('Import').then(() => until('[aria-label="Bids"] [aria-rowindex="3"]')),
    );
    for (const format of ['Bidbench JSON', 'Excel'])
      await measure(`Export as ${format}`, () => saved(() => startExport(format)));
    for (const format of ['CSV', 'Excel workbook']) {
      await page.locator('[aria-label="Export the bids"]').click();
      await measure(`The grid as ${format}`, () =>
        saved(() => page.locator('[role=menuitem]', { hasText: format }).click()),
      );
    }
    await measure('Solve for 10 s', () => click('Run Core').then(() => setTimeout(10_000)));

    async function measureCancel(label, within, route) {
      await until(`${within} button:text-is("Cancel")`);
      await setTimeout(CANCEL_AFTER_MS);
      const seconds = await secondsOf(async () => {
        await click('Cancel', within);
        while ((await call(route)).length > 0) await setTimeout(5);
      });
      printRow(label, [`${seconds.toFixed(2)} s`]);
    }

    printRow('Cancel; 1 s allowed', ['takes']);
    await measureCancel('A solve', 'main', 'runs.active');
    await startExport('Excel');
    await measureCancel('An export', '[aria-label="Work under way"]', 'jobs.list');
    await chooseFile(file);
    await until('[role=dialog] table');
    await click('Import');
    await measureCancel('An import', '[role=dialog]', 'jobs.list');
    await command('Generate');
    await page.getByLabel('Goods', { exact: true }).fill('100000');
    await page.getByLabel('Bids', { exact: true }).last().fill('1000000');
    await click('Generate');
    await measureCancel('Generating a million bids', '[role=dialog]', 'jobs.list');
  });
}

import { ProjectStore } from '../../main/store/projectStore.ts';
import { launchBrowser } from '../support/browser.ts';
import { bidbench, example, ROOT, scratchFolder, startApp } from '../support/product.ts';
import { median, report, secondsOf } from './measure.ts';

async function openHistory(browser, scratch, runs) {
  const file = scratch.file(`${runs}.bidbench`);
  bidbench(['run', example('2-spectrum-award'), '--project', file]);
  const store = new ProjectStore(file, `${ROOT}/migrations`);
  const [record, outcome] = [store.runs.get(1), store.runs.outcomeOf(1)];
  const subject = { auctionId: record.auctionId, scenarioId: null, ...store.auctions.get(record.auctionId) };
  store.together(() => {
    for (let run = 1; run < runs; run++) store.runs.insert(subject, { ...record, id: null }, outcome);
  });
  store.close();
  const samples = [];
  for (let repeat = 0; repeat < 5; repeat++) {
    const [app, page] = [await startApp(scratch.folder, ['--browser', file]), await browser.newPage()];
    await page.goto(app.url);
    const tab = page.getByRole('tab', { name: 'History' });
    await tab.waitFor();
    samples.push(
      await secondsOf(() =>
        tab
          .click()
          .then(() => page.waitForFunction(() => document.querySelector('[aria-label^="Actions for run"]'))),
      ),
    );
    await page.close();
    await app.stop();
  }
  return median(samples);
}

export async function benchHistory() {
  const [scratch, browser] = [scratchFolder(), await launchBrowser()];
  const baseline = { name: '100 runs', value: await openHistory(browser, scratch, 100) };
  report('Open a history of 10,000 runs', await openHistory(browser, scratch, 10_000), 's', {
    under: 1,
    baseline,
  });
  await browser.close();
  scratch.remove();
}

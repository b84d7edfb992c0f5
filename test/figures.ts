// Runs the experiments of docs/papers.md, prints their tables and draws their charts: `npm run figures -- FOLDER`.
// The projects stay in the folder, so a second call resumes.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { launchBrowser } from './support/browser.ts';
import { bidbench, ROOT, scratchFolder, startApp } from './support/product.ts';

/** Each experiment's size, and the title of the chart in each picture. */
const FIGURES = {
  'lai-parkes-tables': ['paper'],
  'lai-parkes-figure-7': ['paper', { 'lai-parkes-7': /^Efficiency: gamma=0.95/ }],
  'lai-parkes-figure-8a': ['paper', { 'lai-parkes-8a': /^LP solves/ }],
  'lai-parkes-figure-8b': ['paper', { 'lai-parkes-8b': /bucketSize=0$/ }],
  'bunz-tables-smaller': ['paper'],
  'bunz-figure-2-smaller': ['paper', { 'bunz-2': /^Seconds.*decay/ }],
  'naim-table-5': ['quick', { 'naim-3': /^Efficiency: random/ }],
  'naim-figure-8': ['quick', { 'naim-8': /^Efficiency/ }],
  'naim-figures-9-10': ['quick', { 'naim-9': /^Efficiency/ }],
  'naim-table-6': ['paper'],
  'naim-figure-11': ['paper', { 'naim-11': /^A highest bidder/ }],
  'gonen-lehmann-bounds': ['paper'],
  'gonen-lehmann-orderings': ['paper'],
  'gonen-lehmann-figures-1-2': [
    'paper',
    { 'gonen-lehmann-1': /^Time to find/, 'gonen-lehmann-2': /^Seconds/ },
  ],
  'gonen-lehmann-figure-3': ['paper', { 'gonen-lehmann-3': /^Seconds/ }],
};

async function draw(page, project, charts) {
  const home = scratchFolder();
  const app = await startApp(home.folder, ['--browser', project]);
  try {
    await page.goto(app.url);
    for (const [name, title] of Object.entries(charts))
      await page
        .getByRole('region', { name: title })
        .filter({ has: page.getByRole('img', { name: /The table has the figures/ }) })
        .screenshot({
          path: path.join(ROOT, 'docs/images', `${name}.png`),
          style: 'section { width: fit-content } section button { visibility: hidden }',
        });
  } finally {
    await app.stop();
    home.remove();
  }
}

const [folder] = process.argv.slice(2);
assert.ok(folder, 'Name a folder for the projects.');
mkdirSync(folder, { recursive: true });
const browser = await launchBrowser();
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    colorScheme: 'light',
    bypassCSP: true,
  });
  for (const [id, [size, charts]] of Object.entries(FIGURES)) {
    const project = path.resolve(folder, `${id}.bidbench`);
    const run = bidbench(['experiment', id, '--size', size, '--project', project], { stdio: 'inherit' });
    assert.equal(run.status, 0);
    if (charts) await draw(page, project, charts);
  }
} finally {
  await browser.close();
}

// Runs the experiments of docs/papers.md, prints their tables and draws their charts:
// `npm run figures -- FOLDER [NAME...]`. The projects stay in the folder, so a second call resumes.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { launchBrowser } from './support/browser.ts';
import { bidbench, ROOT, scratchFolder, startApp } from './support/product.ts';

const ONE_THIRTIETH = (seconds) => Math.round((100 * seconds) / 30) / 100;
const buenzOn = (distribution, minutes) => [
  `bunz-${distribution}`,
  { id: 'bunz-tables', only: [distribution], minutes },
];

/**
 * Each is the paper's size, but for what it lists: fewer `seeds`, `only` some distributions, a shorter time
 * `limit`, or at most so many `minutes`. `charts` has the title of the chart in each picture.
 */
const RUNS = {
  'lai-parkes-tables': {},
  'lai-parkes-figure-6': { limit: () => 30 },
  'lai-parkes-figure-7': { charts: { 'lai-parkes-7': /^Efficiency: gamma=0.95/ } },
  'lai-parkes-figure-8a': { charts: { 'lai-parkes-8a': /^LP solves/ } },
  'lai-parkes-figure-8b': { charts: { 'lai-parkes-8b': /bucketSize=0 sensitivity=full-walk/ } },
  'gonen-lehmann-bounds': {},
  'gonen-lehmann-orderings': {},
  'gonen-lehmann-figures-1-2': {
    minutes: 15,
    charts: { 'gonen-lehmann-1': /^Time to find/, 'gonen-lehmann-2': /^Seconds/ },
  },
  'gonen-lehmann-figure-3': { charts: { 'gonen-lehmann-3': /^Seconds/ } },
  'sandholm-formulations': {},
  'sandholm-orderings': {},
  'sandholm-solvers': {},
  'naim-table-6': { seeds: 57, limit: (_, distribution) => (distribution === 'uniform' ? 0.5 : 60) },
  'naim-table-6-common': { seeds: 20 },
  'naim-figure-11': { seeds: 89, charts: { 'naim-11': /^A highest bidder's influence/ } },
  'naim-q-search': { seeds: 3, limit: () => 0.3 },
  'naim-table-5': {
    seeds: 3,
    limit: ONE_THIRTIETH,
    charts: { 'naim-3': /^Efficiency: random 160/ },
  },
  'naim-figure-8': { limit: ONE_THIRTIETH, charts: { 'naim-8': /^Efficiency/ } },
  'naim-figures-9-10': { limit: () => 0.02, charts: { 'naim-9': /^Efficiency/ } },
  'naim-grow-range': { seeds: 3, limit: ONE_THIRTIETH },
  'bunz-tables-smaller': { seeds: 4, minutes: 17, only: ['arbitrary', 'regions', 'scheduling'] },
  'bunz-figure-2-smaller': { minutes: 15, charts: { 'bunz-2': /^Seconds.*decay/ } },
  ...Object.fromEntries([
    buenzOn('decay', 10),
    buenzOn('matching', 40),
    buenzOn('paths', 35),
    buenzOn('scheduling', 15),
    buenzOn('regions', 10),
    buenzOn('arbitrary', 10),
  ]),
};

function describe(id, { seeds, only, limit = (seconds) => seconds }) {
  const paper = JSON.parse(bidbench(['experiments', id, '--size', 'paper']).stdout);
  const auctions = paper.auctions
    .filter(({ distribution }) => only?.includes(distribution) ?? true)
    .map((entry) => ({ ...entry, timeLimit: limit(entry.timeLimit ?? paper.timeLimit, entry.distribution) }));
  return JSON.stringify({ ...paper, auctions, seeds: seeds ?? paper.seeds });
}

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

const [folder, ...names] = process.argv.slice(2);
assert.ok(folder, 'Name a folder for the projects.');
mkdirSync(folder, { recursive: true });
const browser = await launchBrowser();
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    colorScheme: 'light',
    bypassCSP: true,
  });
  for (const name of names.length > 0 ? names : Object.keys(RUNS)) {
    const { id = name, minutes, charts, ...changes } = RUNS[name];
    const [description, project] = ['json', 'bidbench'].map((kind) =>
      path.resolve(folder, `${name}.${kind}`),
    );
    writeFileSync(description, describe(id, changes));
    const options = { stdio: 'inherit', timeout: 60_000 * (minutes ?? 0), killSignal: 'SIGINT' };
    const run = bidbench(['experiment', description, '--project', project, '--workers', 1], options);
    assert.ok(run.status === 0 || minutes);
    if (charts) await draw(page, project, charts);
  }
} finally {
  await browser.close();
}

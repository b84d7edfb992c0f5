import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { writtenReport } from '../../main/workbench/reports/reports.ts';
import { dataRows } from '../../shared/document/dataRows.ts';
import { bidbench } from '../support/product.ts';
import { oneWorker, projectWith, THIRDS, typedAuction, withDearerBids } from '../support/reports.ts';
import { sheetsOf } from '../support/workbook.ts';

const jobs = oneWorker();
afterAll(() => jobs.close());

const CENTS = typedAuction('Cents', [
  ['P', 'A', 55.55],
  ['Q', 'A', 14.44],
]);
const EXPERIMENT = {
  name: 'Trial',
  auctions: [{ auction: 'Thirds' }],
  mechanisms: [{ mechanism: 'core' }, { mechanism: 'pay-as-bid' }],
  seeds: 2,
  timeLimit: 60,
  measures: ['revenue', 'efficiency'],
};

const bytesOf = async (project, request) => Buffer.from((await writtenReport(project, request)).bytes);
const rowsOf = async (project, request) =>
  Papa.parse(String(await bytesOf(project, { ...request, format: 'csv' }))).data;
const wordsOf = async (project, request) =>
  String(await bytesOf(project, { ...request, format: 'html' })).replace(/(\s|<[^>]*>)+/g, ' ');

async function experimentIn({ experiments }) {
  const id = experiments.add(EXPERIMENT);
  await experiments.resume(id).saved;
  return id;
}

test('notes, analyses and experiments only follow the sections of the first release', async () => {
  const { project, run, store, ask } = projectWith(THIRDS, jobs);
  const runIds = [await run('vcg'), await run('pay-as-bid')];
  const sheets = async () => sheetsOf(await bytesOf(project, { runIds, format: 'xlsx' }));
  const [plainRows, plainSheets] = [await rowsOf(project, { runIds }), await sheets()];
  expect(plainSheets.map(([[title]]) => title)).toEqual([
    'Comparison of 2 runs',
    'Run 1: VCG',
    'Run 2: Pay as bid',
    'Inputs',
  ]);
  store.configure({ currency: '', decimals: null, notes: 'For the board.' });
  const settings = { mechanism: 'vcg', parameters: {}, seed: 1 };
  await ask({ kind: 'sweep', settings, quantity: { kind: 'reserve' }, from: 0, to: 1, points: 2 });
  await experimentIn(project);
  const [rows, released] = [await rowsOf(project, { runIds }), plainRows.slice(0, -1)];
  expect(rows.slice(0, released.length)).toEqual(released);
  expect(rows.slice(released.length).join()).toMatch(
    /Summary.*For the board.*Sweep under.*Experiment: Trial/,
  );
  expect((await sheets()).slice(0, 4)).toEqual(plainSheets);
});

test('a stale or scenario run is marked beside its title, and no other cell changes', async () => {
  const { project, run, store, edit, auctionId } = projectWith(THIRDS, jobs);
  const on = store.scenarios.add(auctionId, {
    name: 'Exit',
    changes: [{ kind: 'drop-bidder', bidder: 'Q' }],
  });
  const runIds = [await run('core')];
  const fresh = await rowsOf(project, { runIds });
  expect(fresh.slice(0, 2)).toEqual([['Run 1: Core'], ['Of the auction "Thirds". ']]);
  const [ofScenario] = await rowsOf(project, { runIds: [await run('vcg', { on })] });
  expect(ofScenario).toEqual(['Run 2: VCG, Exit', 'The scenario is “Exit” (Q stays away).']);
  edit(withDearerBids);
  expect(await rowsOf(project, { runIds })).toEqual(
    fresh.with(0, ['Run 1: Core', expect.stringMatching(/^Stale/)]),
  );
});

test.for([
  [0, 14.44, '14.44'],
  [1, 14.445, '14.445'],
])('with %d decimals shown, a payment of %d is published in full', async ([decimals, price, text]) => {
  const bids = CENTS.bids.with(1, { ...CENTS.bids[1], price });
  const { project, run, store } = projectWith({ ...CENTS, bids }, jobs);
  store.configure({ currency: '', decimals, notes: '' });
  const runIds = [await run('vcg')];
  const [notice, open] = [
    { runIds, version: 'notice', winner: 'P' },
    { runIds, version: 'public' },
  ];
  expect(await wordsOf(project, notice)).toMatch(new RegExp(`it bid 55.550?\\. It pays ${text}\\.`));
  expect(await wordsOf(project, open)).toContain(`raises ${text}.`);
  expect((await rowsOf(project, notice))[1].slice(3, 5)).toEqual(['55.55', text]);
  expect((await rowsOf(project, open))[1][3]).toBe(text);
});

test('runs are set only against runs of their own auction, which the summary names', async () => {
  const { project, run, ask } = projectWith(THIRDS, jobs);
  const on = project.add(CENTS);
  const runIds = [await run('core'), await run('vcg', { on }), await run('pay-as-bid', { on })];
  const differencesOf = async (ids) =>
    (await ask({ kind: 'compare' }, ids)).document.blocks.filter(({ signed }) => signed);
  expect(await differencesOf([1, 2])).toEqual([]);
  expect((await differencesOf(runIds)).map(({ title, rows }) => [title, rows[1]])).toEqual([
    ['Differences from run 2, on “Cents”', ['Revenue', 41.11]],
  ]);
  expect(await wordsOf(project, { runIds: [1, 2] })).not.toContain('Against');
  expect(await wordsOf(project, { runIds })).toContain(
    'Run 1: Core Thirds P, Q, R Whole 100.00 Run 2: VCG Cents P Q 14.44 Run 3: Pay as bid Cents P Q 55.55 +41.11',
  );
  const [head, ...rows] = await rowsOf(project, { runIds, layout: 'tidy' });
  const column = head.indexOf('Payment against the first run');
  expect(rows.filter(([id]) => id > 1).map((row) => row[column])).toEqual(['', '']);
});

test('an experiment is marked wherever it is shown, once its auction has changed', async () => {
  const { project, edit, file } = projectWith(THIRDS, jobs);
  const id = await experimentIn(project);
  const json = () => JSON.parse(bidbench(['results', file, '--json']).stdout);
  expect([project.experiments.reportOn(id).stale, json().stale]).toEqual([false, false]);
  edit(withDearerBids);
  const mark = 'Stale, because the auction “Thirds” has changed since this experiment began.';
  expect(project.experiments.reportOn(id)).toMatchObject({ stale: true, document: { caveats: [mark] } });
  expect(json().stale).toBe(true);
  expect(bidbench(['results', file]).stdout).toContain(mark);
  expect((await rowsOf(project, { runIds: [], layout: 'tidy' }))[1].at(-1)).toBe(mark);
});

test("an experiment's means and differences are exported as numbers, with any caveat on each row", async () => {
  const { project } = projectWith(THIRDS, jobs);
  const { blocks } = project.experiments.reportOn(await experimentIn(project)).document;
  const [means, differences] = blocks.filter(({ kind }) => kind === 'table');
  const recordOf = ([head, row]) => Object.fromEntries(head.map((title, column) => [title, row[column]]));
  expect(recordOf(dataRows(means))).toMatchObject({
    Mechanism: 'core',
    Revenue: 100,
    'Revenue, 95% to': 100,
    'Efficiency (%)': 100,
    Cells: 2,
    'Timed out': 0,
  });
  expect(recordOf(dataRows(differences, 'Stale.'))).toMatchObject({ Revenue: 170, Caveats: 'Stale.' });
});

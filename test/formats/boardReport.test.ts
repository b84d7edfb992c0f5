import { existsSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { MECHANISMS } from '../../main/mechanisms/mechanisms.ts';
import { ruleText } from '../../main/studies/ruleText.ts';
import { writtenReport } from '../../main/workbench/reports/reports.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { bidbench } from '../support/product.ts';
import { oneWorker, projectWith, THIRDS, withDearerBids } from '../support/reports.ts';
import { sheetsOf } from '../support/workbook.ts';

const jobs = oneWorker();
afterAll(() => jobs.close());

const SETTINGS = { mechanism: 'vcg', parameters: {}, seed: 1 };
const SWEEP = {
  kind: 'sweep',
  settings: SETTINGS,
  quantity: { kind: 'reserve' },
  from: 0,
  to: 0.5,
  points: 2,
};
const EXPERIMENT = {
  name: 'Trial',
  auctions: [{ auction: 'Thirds' }],
  mechanisms: [{ mechanism: 'core' }],
  seeds: 2,
  timeLimit: 60,
  measures: ['revenue'],
};
const LAYOUTS = [
  ['html', 'sections'],
  ['xlsx', 'tidy'],
  ['csv', 'tidy'],
  ['xlsx', 'sections'],
  ['csv', 'sections'],
];

const bytesOf = async (project, runIds, format, layout) =>
  Buffer.from((await writtenReport(project, { runIds, format, layout })).bytes);
const wordsOn = (html) =>
  String(html)
    .replace(/<style>.*<\/style>/s, '')
    .replace(/(\s|<[^>]*>)+/g, ' ');
const rowsOf = (csv) => Papa.parse(String(csv).trim(), { header: true, dynamicTyping: true }).data;

async function textOf(project, runIds, format, layout) {
  const bytes = await bytesOf(project, runIds, format, layout);
  return format === 'xlsx'
    ? sheetsOf(bytes).flat(2).join(' ')
    : format === 'html'
      ? wordsOn(bytes)
      : String(bytes);
}

function namedSheets(bytes) {
  const names = strFromU8(unzipSync(bytes)['xl/workbook.xml']).matchAll(/<sheet [^>]*name="(.*?)"/g);
  const sheets = sheetsOf(bytes);
  return Object.fromEntries(Array.from(names, ([, name], index) => [name, sheets[index]]));
}

test('a page opens with the rule, the winners, the losers, the revenue and the caveats', async () => {
  const { project, run, store } = projectWith(THIRDS, jobs);
  store.configure({ currency: '€', decimals: null, notes: '' });
  const [summary] = (await textOf(project, [await run('core')], 'html')).split('Run 1: Core');
  expect(summary).toMatch(
    /Summary The combination of bids with the highest total value wins, and the winners pay/,
  );
  expect(summary).toContain('3 bidders win, and the revenue is €100.00.');
  expect(summary).toContain('P A 90.00 33.33 Q B 90.00 33.33 R C 90.00 33.33 Whole loses');
  expect(summary).toContain(
    'Caveats The payments are shown rounded, so they add up to 0.01 less than the revenue.',
  );
});

test('the rule follows its settings, and each mechanism has its own', () => {
  const ruleOf = (mechanism, given = {}) =>
    ruleText(
      THIRDS,
      { mechanism: mechanism.id, parameters: resolveParameters(mechanism, given), seed: 7 },
      'internal',
    );
  expect(new Set(MECHANISMS.map((each) => ruleOf(each).split('. ')[0])).size).toBe(MECHANISMS.length);
  const [core] = MECHANISMS;
  expect(
    ruleOf(core, { reference: 'zero', weights: 'units', roundTo: 1000, tieRules: 'units,winners' }),
  ).toMatch(
    /near as possible to zero, weighted by each package's units.*multiple of 1,000.*most units sold, then by the most winners, then by a draw with seed 7/,
  );
  expect(ruleOf(core, { distance: 'leximin', minRevenue: 'no' })).not.toMatch(/lowest total|VCG/);
});

test.for(LAYOUTS)(
  '%s %s keeps the notes and the currency, and marks what is stale or stopped',
  async ([format, layout]) => {
    const { project, run, store, edit, auctionId } = projectWith(
      { ...THIRDS, notes: 'Lot C is leased.' },
      jobs,
    );
    store.configure({ currency: 'CHF', decimals: null, notes: 'For the March board.' });
    const on = store.scenarios.add(auctionId, {
      name: 'Exit',
      changes: [{ kind: 'drop-bidder', bidder: 'Q' }],
    });
    const warnings = ['Change 2 of the scenario was not made: the auction has no bidder "Z".'];
    const runIds = [await run('core'), await run('vcg', { on, changed: { status: 'time-limit', warnings } })];
    store.runs.annotate(1, 'Final', 'Checked by counsel.');
    expect(await textOf(project, runIds, format, layout)).not.toContain('has changed since');
    edit(withDearerBids);
    const text = await textOf(project, runIds, format, layout);
    for (const kept of ['CHF', 'For the March board.', 'Lot C is leased.', 'Checked by counsel.', 'Final'])
      expect(text).toContain(kept);
    for (const mark of [
      'has changed since',
      'Stopped at its time limit',
      'Q stays away',
      'was not made',
      '0.01 less',
    ])
      expect(text).toContain(mark);
    if (format === 'html' || layout === 'tidy') expect(text).not.toMatch(/b[\da-f]{10}/);
  },
);

test('a tidy CSV file is one table, with a row for each run and winner', async () => {
  const { project, run } = projectWith(THIRDS, jobs);
  const rows = rowsOf(await bytesOf(project, [await run('vcg'), await run('pay-as-bid')], 'csv', 'tidy'));
  expect(rows.map((row) => [row.Run, row.Winner, row.Payment, row['Payment against the first run']])).toEqual(
    [...['P', 'Q', 'R'].map((name) => [1, name, 0, 0]), ...['P', 'Q', 'R'].map((name) => [2, name, 90, 90])],
  );
});

test.for(LAYOUTS)('%s %s says why a run has no result', async ([format, layout]) => {
  const { project, run, store, auctionId } = projectWith(THIRDS, jobs);
  const failed = store.runs.begin(
    { auctionId, scenarioId: null, ...store.auctions.get(auctionId) },
    SETTINGS,
    '1.0.0',
  );
  store.runs.fail(failed, 'The weights are zero.');
  expect(await textOf(project, [failed, await run('vcg')], format, layout)).toContain(
    'Run 1 has no result: The weights are zero.',
  );
});

test('saved sweeps, audits and experiments are reported, as numbers, and marked once the auction changes', async () => {
  const { project, run, ask, edit } = projectWith(THIRDS, jobs);
  const runIds = [await run('core')];
  await ask(SWEEP);
  await ask({ kind: 'audit', settings: SETTINGS, bidders: 1 });
  await project.experiments.resume(project.experiments.add(EXPERIMENT)).saved;
  const html = String(await bytesOf(project, runIds, 'html'));
  expect(wordsOn(html)).toMatch(
    /Sweep under VCG.*Incentive audit of VCG.*Experiment: Trial.*Means on Thirds/,
  );
  expect(html).toContain('aria-label="Welfare and revenue against Reserve of every good.');
  expect(html).not.toContain('Stale');
  edit(withDearerBids);
  expect(await textOf(project, runIds, 'html')).toMatch(
    /every good: Stale.*audit of VCG: Stale.*Trial: Stale/,
  );
  const sheets = namedSheets(await bytesOf(project, runIds, 'xlsx', 'tidy'));
  expect(Object.keys(sheets).slice(0, 2)).toEqual(['Summary', 'Winners']);
  expect(sheets.Analyses.slice(1).map((row) => row[2])).toEqual(['yes', 'yes', 'yes']);
  expect(sheets['1. The sweep'].at(-1)).toEqual([0.5, 270, 1.5, 0.5, 0.5, 0.5]);
  expect(sheets['3. Means'][1]).toEqual(['Thirds', 'core', 'Revenue', 100, 100, 100, 2]);
  expect(sheets.Goods.slice(0, 2)).toEqual([
    ['Inputs', 'Good', 'Supply', 'Reserve'],
    ['Inputs', 'A', 1, 0],
  ]);
});

test('a project with an experiment and no run is reported, and the extension decides the format', async () => {
  const { project, file, scratch } = projectWith(THIRDS, jobs);
  await expect(bytesOf(project, [], 'html')).rejects.toThrow('no finished run, saved answer or experiment');
  await project.experiments.resume(project.experiments.add(EXPERIMENT)).saved;
  expect(await textOf(project, [], 'html')).toContain('has no run. It has “Experiment: Trial”.');
  expect(rowsOf(await bytesOf(project, [], 'csv', 'tidy')).map(({ revenue }) => revenue)).toEqual([100, 100]);
  expect(bidbench(['report', file, '--tidy', '-o', scratch.file('r.XLSX')]).status).toBe(0);
  expect(Object.keys(namedSheets(readFileSync(scratch.file('r.XLSX'))))).toEqual([
    'Analyses',
    '1. Means',
    '1. Cells',
  ]);
  const cellsIn = (name) =>
    bidbench(['results', file, '--csv', scratch.file(name)]).status === 0 && readFileSync(scratch.file(name));
  expect(sheetsOf(cellsIn('cells.xlsx'))[0][1]).toEqual([1, 'Thirds', 1, 'core', 'done', 100]);
  expect(JSON.parse(cellsIn('cells.json'))).toHaveLength(2);
  expect(cellsIn('cells.html')).toBe(false);
  expect(bidbench(['report', file, '--notices', '-o', scratch.file('n.html')]).status).toBe(2);
  expect(existsSync(scratch.file('n.html'))).toBe(false);
});

test('without the tidy layout, a spreadsheet has the rows of the first release, even for a stale run', async () => {
  const { project, run, edit } = projectWith({ ...THIRDS, notes: 'A note.' }, jobs);
  const runIds = [await run('vcg'), await run('pay-as-bid')];
  const rows = async () => Papa.parse(String(await bytesOf(project, runIds, 'csv')).trim()).data;
  const fresh = await rows();
  expect(fresh.slice(0, 4)).toEqual([
    ['Comparison of 2 runs'],
    [''],
    ['Outcomes'],
    ['Figure', 'Run 1: VCG', 'Run 2: Pay as bid'],
  ]);
  expect(fresh.filter(([first]) => first === 'Revenue')).toEqual([
    ['Revenue', '0', '270'],
    ['Revenue', '0'],
    ['Revenue', '270'],
  ]);
  expect(fresh).toContainEqual(['P', 'A', THIRDS.bids[0].id, '90', '0', '90']);
  expect(fresh[fresh.findIndex(([first]) => first === 'Summary') - 2]).toEqual([
    THIRDS.bids[3].id,
    'Whole',
    'XOR',
    'A + B + C',
    '',
    '100',
  ]);
  edit(withDearerBids);
  const inTables = (all) =>
    all
      .slice(
        0,
        all.findIndex(([first]) => first === 'Summary'),
      )
      .map((row) => row.filter((cell) => !cell.includes('Stale')));
  expect(inTables(await rows())).toEqual(inTables(fresh));
  expect(Object.keys(namedSheets(await bytesOf(project, runIds, 'xlsx')))).toEqual([
    'Comparison of 2 runs',
    'Run 1 VCG',
    'Run 2 Pay as bid',
    'Inputs',
    'Summary',
  ]);
});

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Pseudonyms } from '../../main/workbench/sharing/pseudonyms.ts';
import { auctionOf } from '../support/auctions.ts';
import { bidbench, scratchFolder, startApp } from '../support/product.ts';

const scratch = scratchFolder();
const NAMES = ['Vodacall', 'Télénord', 'Quux Mobile', 'Zebrafone', 'Newcomer', 'Megacorp', 'Departed'];
const [source, copy] = ['Award', 'Copy'].map((name) => scratch.file(`${name}.bidbench`));
let app, auctionId, scenarioId;

const bid = (id, goods, price, exclusive) => ({ id, goods, price, exclusive });
/** Full of ties, so that every draw matters. */
const AWARD = {
  name: 'Voda and the others',
  notes: 'Zebrafone may leave',
  goods: [{ name: 'A' }, { name: 'B' }, { name: 'C', supply: 2 }, { name: 'ex-VODACALL block' }],
  bidders: [
    { name: 'Vodacall', bids: [bid('Vodacall-1', { A: 1, B: 1 }, 20)] },
    { name: 'Télénord', bids: [bid('nord 1', { A: 1, C: 1 }, 20)] },
    { name: 'Quux Mobile', bids: [bid(undefined, { B: 1, C: 1 }, 20)] },
    {
      name: 'Zebrafone',
      bids: [bid('z', { 'ex-VODACALL block': 1, C: 1 }, 20, ['Zebrafone either'])],
      language: 'or',
    },
    { name: 'Departed', bids: [bid('d', { C: 1, 'ex-VODACALL block': 1 }, 20)] },
  ],
};

async function run(id, mechanism, parameters = {}, seed = 1) {
  const { runId } = await app.call('runs.start', { auctionId: id, mechanism, parameters, seed });
  await vi.waitUntil(async () => (await app.call('runs.active')).length === 0, { timeout: 60_000 });
  return runId;
}
const verdicts = (file) => JSON.parse(bidbench(['verify', file, '--json']).stdout).runs;

async function contents() {
  const { auctions, scenarios } = (await app.call('app.state')).project;
  const ids = [...auctions, ...scenarios].map(({ id }) => ({ auctionId: id }));
  const runs = (await Promise.all(ids.map((id) => app.call('runs.list', id)))).flat();
  return {
    auctions: await Promise.all(auctions.map(({ id }) => app.call('auctions.get', { auctionId: id }))),
    scenarios,
    runs: await Promise.all(runs.map(({ id }) => app.call('runs.get', { runId: id }))),
    studies: (await Promise.all(ids.map((id) => app.call('studies.list', id)))).flat(),
  };
}

beforeAll(async () => {
  app = await startApp(scratch.folder, ['--browser', source]);
  const base64 = Buffer.from(JSON.stringify(AWARD)).toString('base64');
  ({ auctionId } = await app.call('auctions.import', { fileName: 'a.json', base64 }));
  await run(auctionId, 'vcg');
  const [none, last] = [
    { removed: [], inserted: [] },
    { removed: [4], inserted: [] },
  ];
  const rules = { reserveMethod: 'seller-bid', caps: [] };
  const patch = { name: AWARD.name, notes: AWARD.notes, rules, goods: none, bidders: last, bids: last };
  await app.call('auctions.edit', { auctionId, revision: 0, patch });
  for (const seed of [1, 2, 3]) {
    for (const mechanism of ['core', 'greedy', 'monotone']) await run(auctionId, mechanism, {}, seed);
  }
  await run(auctionId, 'consensus', { steps: 20 });
  const runId = await run(auctionId, 'core', { bidderWeights: 'Vodacall: 3, Télénord: 2' });
  await app.call('runs.annotate', { runId, label: 'For Quux', note: 'Ask Télénord' });
  await app.call('studies.ask', {
    ticket: 't',
    auctionId,
    runIds: [runId],
    question: { kind: 'why', bidder: 'Vodacall' },
  });
  const changes = [
    { kind: 'add-bid', bidder: 'Newcomer', goods: [['A', 1]], price: 5 },
    { kind: 'set-price', bid: 'Newcomer added', price: 15 },
    { kind: 'merge-bidders', bidders: ['Vodacall', 'Zebrafone'], name: 'Megacorp' },
    { kind: 'set-cap', bidders: ['Megacorp'], goods: ['C', 'ex-VODACALL block'], maxUnits: 1 },
  ];
  ({ scenarioId } = await app.call('scenarios.create', {
    auctionId,
    scenario: { name: 'Megacorp forms', changes },
  }));
  await run(scenarioId, 'core');
  await app.call('project.configure', { settings: { currency: '€', decimals: null, notes: 'On Vodacall' } });
});
afterAll(async () => (await app.stop(), scratch.remove()));

test('every stored run verifies, and one that was tampered with does not', () => {
  expect(verdicts(source).map(({ matches }) => matches)).toEqual(Array(13).fill(true));
  const forged = scratch.file('forged.bidbench');
  copyFileSync(source, forged);
  new Sqlite(forged)
    .exec(
      `UPDATE runs SET outcome = json_set(outcome, '$.winners[0].payment', outcome ->> '$.winners[0].payment' - 0.01,
      '$.revenue', revenue - 0.01) WHERE id = 3`,
    )
    .close();
  const { status, stdout } = bidbench(['verify', forged, '--run', 3]);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/does not match[^]*pays +19.99 +20.00/)]);
});

test('an anonymous copy has no trace of the names, the same figures, and runs that verify', async () => {
  const before = await contents();
  const derivedId = before.auctions[0].auction.bids[0].ids[2];
  await app.call('project.saveCopy', { path: copy, replace: false, anonymous: true });
  const text = readFileSync(copy, 'utf8').toLowerCase();
  expect(
    [...NAMES, 'voda', 'nord', 'quux', 'zebra', derivedId].filter((name) =>
      text.includes(name.toLowerCase()),
    ),
  ).toEqual([]);
  expect(verdicts(copy).map(({ matches }) => matches)).toEqual(Array(13).fill(true));
  await app.call('project.open', { path: copy });
  const exact = ({ runs }) =>
    runs.flatMap(({ run: { id, state, welfare, revenue, stale, startedAt } }) =>
      state === 'optimal' ? { id, welfare, revenue, stale, startedAt } : [],
    );
  expect(exact(await contents())).toEqual(exact(before));
  await app.call('project.open', { path: source });
});

test.each([
  ['Quux Mobile Ltd', 'ex-Quux 900', true],
  ['Télénord', 'TELENORD2100', true],
  ['T-Mobile', 'tmobile_1', true],
  ['EE', 'EE 800', true],
  ['EE', 'Leeds', false],
  ['Local A', 'A', false],
  ['Band 900', '900', false],
])('beside a bidder %s, whether the good %s is renamed is %s', (bidder, name, renamed) => {
  const auction = { ...auctionOf([]), goods: [{ name, supply: 1, reserve: 0 }] };
  const { goods } = new Pseudonyms(new Set([bidder])).auction(auction, 'Copy').auction;
  expect(goods[0].name).toBe(renamed ? 'Renamed good 1' : name);
});

test('a renamed good takes no name that another has', () => {
  const auction = auctionOf([], { goods: { 'Quux block': {}, 'Renamed good 1': {} } });
  const { goods } = new Pseudonyms(new Set(['Quux'])).auction(auction, 'Copy').auction;
  expect(goods.map(({ name }) => name)).toEqual(['Renamed good 1', 'Renamed good 2']);
});

test.each([[[]], [['--anonymous']]])(
  'a copy %j is not spoilt by the journal of the file that it replaces',
  (flags) => {
    const [busy, killed] = ['busy', 'killed'].map((name) => scratch.file(`${name}${flags.length}.bidbench`));
    bidbench(['copy', source, busy, '--without-runs']);
    // So small a cache spills, which leaves the journal as a kill in the middle of a write would.
    const writer = new Sqlite(busy).exec(
      `PRAGMA cache_size = 1; BEGIN; UPDATE project SET notes = hex(zeroblob(99999))`,
    );
    for (const suffix of ['', '-journal']) copyFileSync(busy + suffix, killed + suffix);
    writer.close();
    expect(bidbench(['copy', source, killed, '--replace', ...flags]).status).toBe(0);
    expect(verdicts(killed)).toHaveLength(13);
  },
);

test('a copy without runs, and auctions brought over, keep their bids and scenarios', async () => {
  const [bare, gathered] = ['bare', 'gathered'].map((name) => scratch.file(`${name}.bidbench`));
  const before = await contents();
  expect(bidbench(['copy', source, bare, '--without-runs']).status).toBe(0);
  expect(bidbench(['copy', source, bare]).stderr).toContain('already exists');
  for (const from of [bare, source]) expect(bidbench(['bring', gathered, from]).status).toBe(0);
  expect(bidbench(['bring', gathered, bare, '--auction', 'Nope']).stderr).toContain('has no auction "Nope"');
  await app.call('project.open', { path: gathered });
  const { auctions, scenarios, runs } = await contents();
  expect(auctions.map(({ auction }) => [auction.name, auction.bids])).toEqual(
    ['', ' 2'].map((suffix) => [AWARD.name + suffix, before.auctions[0].auction.bids]),
  );
  expect(scenarios.map(({ changes }) => changes)).toEqual(Array(2).fill(before.scenarios[0].changes));
  const figures = ({ run: { label, stale }, outcome }) => [label, stale, outcome];
  expect(runs.map(figures)).toEqual(before.runs.map(figures));
  await app.call('project.open', { path: source });
});

test('an analysis waits in the trash for all of its runs', async () => {
  const before = await contents();
  const restore = async (title) =>
    app.call('trash.restore', {
      id: (await app.call('trash.list')).find((each) => each.title.startsWith(title)).id,
    });
  const question = { kind: 'compare' };
  const { id } = await app.call('studies.ask', { ticket: 't', auctionId, runIds: [2, 3], question });
  for (const runId of [2, 3]) await app.call('runs.delete', { runId });
  for (const title of ['Run 2', 'Run 3']) await restore(title);
  await app.call('studies.delete', { id });
  await app.call('runs.delete', { runId: 3 });
  await expect(restore('Analysis')).rejects.toThrow('Its run was deleted too');
  for (const title of ['Run 3', 'Analysis']) await restore(title);
  await app.call('studies.delete', { id });
  await app.call('trash.empty');
  expect(await contents()).toEqual(before);
});

test('whatever is deleted comes back whole, after a restart too, and stays out of copies', async () => {
  const before = await contents();
  await app.call('runs.delete', { runId: 1 });
  await app.call('studies.delete', { id: before.studies[0].id });
  await app.call('scenarios.delete', { scenarioId });
  await app.call('auctions.delete', { auctionId });
  await app.call('project.saveCopy', { path: copy, replace: true });
  expect(readFileSync(copy, 'utf8')).not.toContain('Zebrafone');
  await app.stop('SIGKILL');
  app = await startApp(scratch.folder, ['--browser', source]);
  const trashed = await app.call('trash.list');
  expect(trashed.map(({ title }) => title.split(' ')[0])).toEqual(['Auction', 'Scenario', 'Analysis', 'Run']);
  await expect(app.call('trash.restore', { id: trashed[3].id })).rejects.toThrow('Restore that first');
  for (const { id } of trashed) await app.call('trash.restore', { id });
  expect(await contents()).toEqual(before);

  await app.call('runs.delete', { runId: 1 });
  expect(bidbench(['trash', source]).stdout).toMatch(
    /^\d+ .* Run 1 \(VCG, on “Voda and the others”, revenue \d+\)\n$/,
  );
  expect(bidbench(['trash', source, '--empty']).stdout).toBe('The trash is empty.\n');
  expect(readFileSync(source, 'utf8')).not.toContain('Departed');
});

test('an older project is left as it is by a reader, and backed up before it is migrated', () => {
  const folder = scratchFolder();
  const bytes = readFileSync(path.join(import.meta.dirname, 'formats/1.bidbench'));
  writeFileSync(folder.file('Old.bidbench'), bytes);
  expect(verdicts(folder.file('Old.bidbench')).map(({ matches }) => matches)).toEqual([true, true]);
  expect(bidbench(['copy', folder.file('Old.bidbench'), scratch.file('New.bidbench')]).status).toBe(0);
  expect(readFileSync(folder.file('Old.bidbench')).equals(bytes)).toBe(true);
  bidbench(['trash', folder.file('Old.bidbench')]);
  const versions = readdirSync(folder.folder)
    .sort()
    .map((name) => [name, readFileSync(folder.file(name)).readUInt32BE(60) > 1]);
  expect(versions).toEqual([
    ['Old (backup of format 1).bidbench', false],
    ['Old.bidbench', true],
  ]);
  expect(verdicts(folder.file('Old (backup of format 1).bidbench'))).toHaveLength(2);
  folder.remove();
});

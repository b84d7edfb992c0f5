// Edits from two windows, edits that cannot be saved, and renames.
import { linkSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { biddersSheet, goodsSheet } from '../../renderer/bids/namedSheets.ts';
import { packAuction } from '../../shared/auction/packedAuction.ts';
import { openWorkbench } from '../support/inProcess.ts';
import { withPrice } from '../support/randomAuctions.ts';

const SALE = {
  name: 'Sale',
  goods: [{ name: 'A' }, { name: 'B' }, { name: 'Spare' }],
  bidders: [
    { name: 'X', bids: [{ id: 'x', goods: { A: 1 }, price: 10 }] },
    { name: 'Y', bids: [{ id: 'y', goods: { A: 1 }, price: 6 }] },
    { name: 'Z', bids: [{ id: 'z', goods: { A: 1, B: 1 }, price: 4 }] },
    { name: 'Idle', bids: [] },
  ],
};
const away = (bidder) => ({ kind: 'drop-bidder', bidder });
const renaming = (sheet, index, name) => (auction) => sheet.write(auction, [{ index, cells: { name } }]);

async function withSale() {
  const bench = await openWorkbench();
  const auctionId = await bench.add(SALE);
  const scenarios = async () => (await bench.view()).scenarios.map(({ name, changes }) => [name, ...changes]);
  const prices = async () => {
    const stored = await Promise.all((await bench.view()).auctions.map(({ id }) => bench.get(id)));
    return stored.map(({ auction }) => [auction.name, ...auction.bids.map(({ price }) => price)]);
  };
  return { ...bench, auctionId, scenarios, prices };
}

test('two edits of one scenario are both kept, and an edit that names no base replaces it', async () => {
  const { call, auctionId, addScenario, scenarios } = await withSale();
  const scenarioId = await addScenario(auctionId, 'Plan');
  const base = { auctionId, scenario: { name: 'Plan', changes: [] } };
  const update = (name, changes, given = { base }) =>
    call('scenarios.update', { scenarioId, scenario: { name, changes }, ...given });
  expect(await update('Plan', [away('X')])).toBe(null);
  expect(await update('Plan', [away('Y')])).toEqual({ keptAs: expect.any(String) });
  expect(await update('Renamed', [])).toBe(null);
  expect(await scenarios()).toEqual([
    ['Renamed', away('X')],
    ['Plan (my version)', away('Y')],
  ]);
  expect(await update('Plain', [], {})).toBe(null);
  expect((await scenarios())[0]).toEqual(['Plain']);
  await call('scenarios.delete', { scenarioId });
  await update('Plan', [away('Z')]);
  expect((await scenarios()).at(-1)).toEqual(['Plan', away('Z')]);
});

test("a stale edit of the settings or of a run's label undoes nothing", async () => {
  const { call, view, run, auctionId } = await withSale();
  const base = (await view()).settings;
  const configure = (edit) => call('project.configure', { base, settings: { ...base, ...edit } });
  await configure({ notes: 'First' });
  expect(await configure({ currency: '€' })).toBe(null);
  expect(await configure({ notes: 'Second' })).toEqual({ theirs: { notes: 'First' } });
  expect((await view()).settings).toEqual({ currency: '€', decimals: null, notes: 'First' });

  const runId = (await run(auctionId, 'vcg')).run.id;
  const annotate = (label, note) =>
    call('runs.annotate', { runId, label, note, base: { label: '', note: '' } });
  await annotate('One', '');
  expect(await annotate('Two', '')).toEqual({ theirs: { label: 'One' } });
  await annotate('', 'Noted');
  expect((await call('runs.get', { runId })).run).toMatchObject({ label: 'One', note: 'Noted' });
});

test.each([{}, { withoutRuns: true }])(
  'a copy %j has the edits that a moved file refused',
  async (choices) => {
    const { call, get, edit, file, scratch, auctionId, addScenario, scenarios, prices } = await withSale();
    await addScenario(auctionId, 'Without X', away('X'));
    const change = (auction) => renaming(biddersSheet, 0, 'Xena')(withPrice(auction, 'x', 99));
    const edits = [{ auctionId, revision: 0, auction: packAuction(change((await get(auctionId)).auction)) }];
    renameSync(file, scratch.file('Moved.bidbench'));
    await expect(edit(auctionId, change)).rejects.toThrow('save a copy');
    const path = await call('project.saveCopy', {
      path: scratch.file('Copy'),
      replace: false,
      edits,
      ...choices,
    });
    expect(await prices()).toEqual([['Sale', 10, 6, 4]]);
    await call('project.open', { path });
    expect(await prices()).toEqual([['Sale', 99, 6, 4]]);
    expect(await scenarios()).toEqual([['Without Xena', away('Xena')]]);
  },
);

test("an edit that another window overtook is kept beside that window's, in a copy or in the project", async () => {
  const { call, edit, scratch, auctionId, prices } = await withSale();
  const before = await edit(auctionId, (auction) => withPrice(auction, 'y', 7));
  const mine = { auctionId, revision: 0, auction: packAuction(withPrice(before, 'x', 99)) };
  const path = await call('project.saveCopy', { path: scratch.file('Copy'), replace: false, edits: [mine] });
  await call('edits.keepBeside', { edit: mine });
  expect(await prices()).toEqual([
    ['Sale', 10, 7, 4],
    ['Sale (my version)', 99, 6, 4],
  ]);
  await call('project.open', { path });
  expect(await prices()).toEqual([
    ['Sale', 99, 6, 4],
    ['Sale (other window)', 10, 7, 4],
  ]);
});

test('a copy never replaces its own project, by whatever link', async () => {
  const { call, file, scratch } = await withSale();
  const [hard, soft] = ['Hard', 'Soft'].map((name) => scratch.file(`${name}.bidbench`));
  linkSync(file, hard);
  symlinkSync(file, soft);
  const bytes = readFileSync(file);
  for (const path of [file, hard, soft])
    await expect(call('project.saveCopy', { path, replace: true, withoutRuns: true })).rejects.toThrow(
      'is the open project',
    );
  expect(readFileSync(file).equals(bytes)).toBe(true);
});

test('renames of bidders, goods and bids reach every kind of change, and so does their Undo', async () => {
  const { call, edit, auctionId, addScenario, scenarios } = await withSale();
  const changes = ({ X, Idle, A, Spare, y }) => [
    { kind: 'add-bid', bidder: X, goods: [[Spare, 1]], price: 1 },
    { kind: 'set-price', bid: `${X} added`, price: 2 },
    { kind: 'scale-prices', bidder: X, factor: 2 },
    { kind: 'set-reserve', good: A, reserve: 1 },
    { kind: 'set-supply', good: Spare, supply: 2 },
    { kind: 'set-cap', bidders: [X, Idle], goods: [A], maxUnits: 1 },
    { kind: 'drop-cap', bidders: [X, Idle], goods: [A] },
    { kind: 'drop-bid', bid: y },
    { kind: 'merge-bidders', bidders: [X, 'Z'], name: 'XZ' },
    away(Idle),
  ];
  await addScenario(auctionId, 'All', ...changes({ X: 'X', Idle: 'Idle', A: 'A', Spare: 'Spare', y: 'y' }));
  const original = await scenarios();
  const before = await edit(auctionId, (auction) =>
    [
      renaming(biddersSheet, 0, 'Xena'),
      renaming(biddersSheet, 3, 'Ida'),
      renaming(goodsSheet, 0, 'Alpha'),
      renaming(goodsSheet, 2, 'Extra'),
      (each) => ({ ...each, bids: each.bids.with(1, { ...each.bids[1], id: 'why' }) }),
    ].reduce((each, change) => change(each), auction),
  );
  expect(await scenarios()).toEqual([
    ['All', ...changes({ X: 'Xena', Idle: 'Ida', A: 'Alpha', Spare: 'Extra', y: 'why' })],
  ]);
  expect(await call('scenarios.broken')).toEqual([]);
  await edit(auctionId, () => before);
  expect(await scenarios()).toEqual(original);
});

test('two bidders may swap names, and a deleted bidder breaks its scenario until that is undone', async () => {
  const { call, edit, auctionId, addScenario, scenarios } = await withSale();
  await addScenario(auctionId, 'Without X', away('X'));
  const scenarioId = await addScenario(auctionId, 'Without Y', away('Y'));
  const swap = (auction) =>
    [
      [0, 'T'],
      [1, 'X'],
      [0, 'Y'],
    ].reduce((each, [index, name]) => renaming(biddersSheet, index, name)(each), auction);
  const original = await scenarios();
  const unswapped = await edit(auctionId, swap);
  expect(await scenarios()).toEqual(original.toReversed());
  await edit(auctionId, () => unswapped);

  const whole = await edit(auctionId, (auction) =>
    biddersSheet.remove(auction, new Set([auction.bidders[1]])),
  );
  expect(await call('scenarios.broken')).toEqual([
    { scenarioId, warnings: ['Change 1 of the scenario was not made: the auction has no bidder "Y".'] },
  ]);
  const withoutY = await edit(auctionId, renaming(biddersSheet, 0, 'Y'));
  for (const earlier of [withoutY, whole]) await edit(auctionId, () => earlier);
  expect(await scenarios()).toEqual(original);
  expect(await call('scenarios.broken')).toEqual([]);
});

test('a bid that moves to another bidder renames nobody', async () => {
  const { edit, auctionId, addScenario, scenarios } = await withSale();
  await addScenario(auctionId, 'Plan', away('X'));
  await edit(auctionId, (auction) => ({
    ...auction,
    bidders: auction.bidders.slice(1),
    bids: auction.bids.with(0, { ...auction.bids[0], bidder: 'Y' }),
  }));
  expect(await scenarios()).toEqual([['Plan', away('X')]]);
});

test("a question about an old run is asked of that run's bids", async () => {
  const { call, edit, run, view, auctionId } = await withSale();
  const runId = (await run(auctionId, 'vcg')).run.id;
  const ask = () =>
    call('scenarios.createOnRun', { runId, scenario: { name: 'Away', changes: [away('X')] } });
  expect((await ask()).restored).toBeUndefined();
  await edit(auctionId, (auction) => withPrice(auction, 'y', 9));
  const { scenarioId, restored } = await ask();
  expect(restored).toBe('Sale at run 1');
  expect((await run(scenarioId, 'vcg')).outcome).toMatchObject({ welfare: 6, revenue: 4 });
  expect((await ask()).scenarioId).toBe(scenarioId);
  const { auctions } = await view();
  expect(await call('runs.list', { auctionId: auctions[1].id })).toMatchObject([
    { welfare: 10, stale: false },
  ]);
});

test('no edit or restore gives two auctions one name, but an older project may have two', async () => {
  const { call, add, edit, file, view, auctionId } = await withSale();
  const otherId = await add({ ...SALE, name: 'Other' });
  const toSale = () => edit(otherId, (auction) => ({ ...auction, name: 'Sale' }));
  await expect(toSale()).rejects.toThrow('There is already an auction called "Sale"');
  await call('auctions.delete', { auctionId });
  await toSale();
  await call('trash.restore', { id: (await call('trash.list'))[0].id });
  expect((await view()).auctions.map(({ name }) => name)).toEqual(['Sale 2', 'Sale']);
  await call('project.close');
  new Sqlite(file).exec("UPDATE auctions SET name = 'Twin'").close();
  await call('project.open', { path: file });
  await edit(otherId, (auction) => withPrice(auction, 'x', 11));
});

test('the trash says what a run was, and what went with an auction', async () => {
  const { call, run, auctionId, addScenario } = await withSale();
  await run(await addScenario(auctionId, 'Plan'), 'vcg');
  const runId = (await run(auctionId, 'vcg')).run.id;
  await call('runs.annotate', { runId, label: 'Board', note: '' });
  await call('runs.delete', { runId });
  await call('auctions.delete', { auctionId });
  expect((await call('trash.list')).map(({ title, detail }) => [title, detail])).toEqual([
    ['Auction “Sale”', 'with 1 scenario and 1 run'],
    ['Run 2', 'VCG, labelled “Board”, on “Sale”, revenue 6'],
  ]);
});

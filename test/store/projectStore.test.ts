import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { ProjectStore } from '../../main/store/projectStore.ts';
import { readAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { diffAuction } from '../../shared/auction/patch.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { ROOT, scratchFolder } from '../support/product.ts';

const MIGRATIONS = path.join(ROOT, 'migrations');
const scratch = scratchFolder();
afterAll(scratch.remove);

const auction = auctionOf([
  ["Robert'); DROP TABLE pages;--", 'A', 1.1],
  ['Q', 'B', 2],
  ['R', 'A+B', 3],
]);
let made = 0;

function newProject() {
  const file = scratch.file(`${made++}.bidbench`);
  ProjectStore.create(file, MIGRATIONS);
  const store = new ProjectStore(file, MIGRATIONS);
  return { file, store, id: store.auctions.add(auction) };
}

function using(file, read, migrations = MIGRATIONS) {
  const store = new ProjectStore(file, migrations);
  try {
    return read(store);
  } finally {
    store.close();
  }
}

const runSql = (sql) => (file) => new Sqlite(file).exec(sql).close();

test('after any edits, the file alone holds the auction, in order, while it is still open', () => {
  const { file, store, id } = newProject();
  const pool = Array.from({ length: 4500 }, (_, index) => ({ ...auction.bids[index % 3], id: `n${index}` }));
  const places = fc.oneof(fc.nat(4600), fc.constantFrom(0, 999, 1000, 2000));
  const lengths = fc.constantFrom(0, 1, 1, 2, 700, 2500);
  const check = (splices) => {
    const { auction: before, revision } = store.auctions.get(id);
    const splice = (bids, [place, removed, added]) => {
      const kept = new Set(bids.toSpliced(place, removed));
      return bids.toSpliced(
        place,
        removed,
        ...pool
          .filter((bid) => !kept.has(bid))
          .slice(0, added)
          .reverse(),
      );
    };
    const bids = splices.reduce(splice, before.bids);
    store.auctions.edit(id, revision, diffAuction(before, { ...before, bids }));
    copyFileSync(file, scratch.file('mailed.bidbench'));
    using(scratch.file('mailed.bidbench'), (copy) => {
      expect(JSON.stringify(copy.auctions.get(id).auction)).toBe(JSON.stringify({ ...auction, bids }));
      expect(copy.auctions.list()[0].bids).toBe(bids.length);
    });
  };
  fc.assert(fc.property(fc.array(fc.tuple(places, lengths, lengths), { maxLength: 3 }), check), {
    seed: 1,
    numRuns: 100,
  });
  expect(readdirSync(scratch.folder).filter((name) => !name.endsWith('.bidbench'))).toEqual([]);
  store.close();
});

test('an invalid or outdated edit changes nothing', () => {
  const { file, store, id } = newProject();
  expect(() => store.auctions.edit(id, 0, diffAuction(auction, { ...auction, goods: [] }))).toThrow(
    'unknown good "A"',
  );
  using(file, (other) => other.auctions.edit(id, 0, diffAuction(auction, { ...auction, notes: 'theirs' })));
  expect(() => store.auctions.edit(id, 0, diffAuction(auction, { ...auction, notes: 'mine' }))).toThrow(
    'changed in another window',
  );
  expect(store.auctions.get(id)).toEqual({ auction: { ...auction, notes: 'theirs' }, revision: 1 });
  store.close();
});

test('runs share a snapshot, which goes with the last of them', () => {
  const { file, store, id } = newProject();
  const snapshots = () => {
    const database = new Sqlite(file);
    const count = database.prepare('SELECT count(*) FROM snapshots').pluck().get();
    database.close();
    return count;
  };
  const [first] = [1, 2].map((seed) =>
    store.runs.begin(
      { auctionId: id, scenarioId: null, ...store.auctions.get(id) },
      { mechanism: 'vcg', parameters: {}, seed },
      '0',
    ),
  );
  store.runs.delete(first);
  expect(snapshots()).toBe(1);
  store.auctions.delete(id);
  expect([snapshots(), store.runs.list(id)]).toEqual([0, []]);
  store.close();
});

test.each([
  ['saved by a newer Bidbench', runSql('PRAGMA user_version = 999')],
  ["another program's database", runSql('PRAGMA application_id = 7; PRAGMA journal_mode = WAL')],
  ['triggers or views', runSql('CREATE TRIGGER t AFTER UPDATE ON auctions BEGIN DELETE FROM pages; END')],
  ['is damaged', runSql('DROP TABLE project')],
  ['is damaged', runSql("UPDATE pages SET content = replace(content, '1.1', '-1')")],
  ['is damaged', runSql("UPDATE pages SET content = '[['")],
  ['is damaged', (file) => writeFileSync(file, readFileSync(file).subarray(0, 9000))],
  ['not a Bidbench project', (file) => writeFileSync(file, '')],
])('a file that is "%s" is refused by name and left untouched (%#)', (cause, spoil) => {
  const { file, store, id } = newProject();
  store.close();
  spoil(file);
  const bytes = readFileSync(file);
  for (const part of [file, cause])
    expect(() => using(file, (opened) => opened.auctions.get(id))).toThrow(part);
  expect(readFileSync(file).equals(bytes)).toBe(true);
  expect(existsSync(`${file}-wal`)).toBe(false);
});

test('later migrations apply together or not at all', () => {
  const { file, store, id } = newProject();
  store.close();
  const folder = scratch.file('migrations');
  cpSync(MIGRATIONS, folder, { recursive: true });
  const next = readdirSync(folder).length + 1;
  const add = (number, sql) =>
    writeFileSync(path.join(folder, `${String(number).padStart(3, '0')}-test.sql`), sql);
  add(next, "UPDATE auctions SET notes = notes || 'migrated'");
  add(next + 1, 'NOT SQL');
  const notes = (migrations) => using(file, (opened) => opened.auctions.get(id).auction.notes, migrations);
  expect(() => notes(folder)).toThrow();
  expect(notes(MIGRATIONS)).toBe('');
  add(next + 1, 'CREATE TABLE later (x)');
  expect([notes(folder), notes(folder)]).toEqual(['migrated', 'migrated']);
});

test('a project saved in format 1 opens whole', async () => {
  const file = scratch.file('format-1.bidbench');
  copyFileSync(path.join(import.meta.dirname, 'formats/1.bidbench'), file);
  const { auction: saved } = await readAuctionFile(path.join(import.meta.dirname, 'formats/1.json'));
  using(file, (store) => {
    const [{ id }] = store.auctions.list();
    expect(store.settings()).toEqual({ currency: '€', decimals: 1, notes: 'Project notes' });
    expect(store.auctions.get(id).auction).toEqual(saved);
    expect(store.runs.list(id)).toMatchObject([
      { id: 2, mechanism: 'vcg', state: 'optimal', seed: 7, timeLimit: 60 },
      {
        id: 1,
        mechanism: 'core',
        state: 'optimal',
        label: 'Base',
        note: 'Run note',
        welfare: 130,
        revenue: 90,
      },
    ]);
    expect(store.runs.snapshotOf(1).bids).toEqual(saved.bids);
    expect(paymentsOf(store.runs.outcomeOf(1))).toEqual({ Zoë: 50, Li: 40 });
  });
});

test('a project saved in format 2 opens whole, and a scenario takes its runs and their studies with it', () => {
  const file = scratch.file('format-2.bidbench');
  copyFileSync(path.join(import.meta.dirname, 'formats/2.bidbench'), file);
  using(file, (store) => {
    const [{ id: auctionId }] = store.auctions.list();
    const [scenario] = store.scenarios.list(auctionId);
    const studies = () => store.studies.list({ auctionId, scenarioId: null });
    expect(scenario).toMatchObject({
      name: 'Without Omar',
      changes: [{ kind: 'drop-bidder', bidder: 'Omar' }],
    });
    expect([auctionId, scenario.id].map((id) => store.runs.list(id).map((run) => run.id))).toEqual([
      [7, 4, 3, 2, 1],
      [6, 5],
    ]);
    expect(store.runs.outcomeOf(4).ironing).toMatchObject({ welfareBefore: 130 });
    expect(studies().map(({ id }) => store.studies.get(id).document.title)).toEqual([
      'Sweep under Core: Reserve of A',
      'Why Li pays this price',
      'Comparison of 4 runs',
    ]);
    store.scenarios.delete(scenario.id);
    expect([store.runs.list(scenario.id), studies().map(({ kind }) => kind)]).toEqual([[], ['sweep', 'why']]);
  });
});

test('a project saved in format 4 opens whole, with its trash and half an experiment', () => {
  const file = scratch.file('format-4.bidbench');
  copyFileSync(path.join(import.meta.dirname, 'formats/4.bidbench'), file);
  using(file, (store) => {
    const [{ id: auctionId }] = store.auctions.list();
    const runs = () => store.runs.list(auctionId).map((run) => run.id);
    expect(runs()).toEqual([7, 4, 2, 1]);
    store.trash.restore(store.trash.list()[0].id);
    expect([runs(), store.trash.list()]).toEqual([[7, 4, 3, 2, 1], []]);
    const [experiment] = store.experiments.list();
    expect(experiment).toMatchObject({ name: 'Trial', cells: 8, finished: 4 });
    expect([...store.experiments.auctionsOf(experiment.id).keys()]).toEqual(['a.json']);
    expect(store.experiments.resultsOf(experiment.id).get(0).figures).toMatchObject({
      welfare: 130,
      revenue: 90,
    });
  });
});

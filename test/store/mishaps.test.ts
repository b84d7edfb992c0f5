// Real processes, on real files.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { afterAll, expect, test, vi } from 'vitest';
import { seededRandom } from '../../shared/numbers/random.ts';
import { BIN, bidbench, example, scratchFolder, startApp } from '../support/product.ts';

const KILLS = Number(process.env.KILLS ?? 60);
const scratch = scratchFolder();
afterAll(scratch.remove);

const NONE = { removed: [], inserted: [] };
const open = (file, options) => startApp(scratch.folder, ['--browser', file], options);
const generate = (app, goods, bids) =>
  app.call('auctions.generate', { distribution: 'uniform', size: { goods, bids }, parameters: {}, seed: 1 });
const state = async (app) => (await app.call('app.state')).project;

/** The edit to a revision adds the bid `e<revision>`, so the bids say which edits a file has. */
function edit(app, auctionId, revision, notes = '') {
  const added = { id: `e${revision}`, bidder: 'Bidder 1', items: [['0', 1]], price: revision };
  const rules = { reserveMethod: 'seller-bid', caps: [] };
  const patch = {
    name: 'Edited',
    notes,
    rules,
    goods: NONE,
    bidders: NONE,
    bids: { removed: [], inserted: [[0, added]] },
  };
  return app.call('auctions.edit', { auctionId, revision, patch });
}

async function editsIn(app, auctionId) {
  const { auction, revision } = await app.call('auctions.get', { auctionId });
  const edits = auction.bids.flatMap(({ ids }) => ids).filter((id) => id.startsWith('e'));
  expect(edits).toEqual(Array.from({ length: revision }, (_, k) => `e${revision - 1 - k}`));
  return revision;
}

test(`killed at ${KILLS} random moments, it keeps all that it acknowledged, and marks interrupted runs`, async () => {
  const seen = { journals: 0, interrupted: 0, edits: 0, imports: 0 };
  const rows = Array.from({ length: 1500 }, (_, row) => `B${row},G${row % 50} + H${row % 7},${row}`);
  const base64 = btoa(['Bidder,Package,Price', ...rows].join('\n'));
  async function lane(seed, kills) {
    const [file, random] = [scratch.file(`killed ${seed}.bidbench`), seededRandom(seed)];
    let app = await open(file);
    const [{ auctionId }, hard] = [await generate(app, 5, 5), await generate(app, 150, 600)];
    const acknowledged = { revision: 0, auctions: [], runs: [] };
    const steps = [
      async () => Object.assign(acknowledged, await edit(app, auctionId, acknowledged.revision)),
      async () =>
        acknowledged.auctions.push(
          (await app.call('auctions.import', { fileName: 'a.csv', base64 })).auctionId,
        ),
      async () => {
        const subject = random.fraction() < 0.2 ? hard.auctionId : auctionId;
        const { runId } = await app.call('runs.start', {
          auctionId: subject,
          mechanism: 'vcg',
          parameters: {},
          seed,
        });
        acknowledged.runs.push(runId);
      },
    ];
    for (let kill = 0; kill < kills; kill++) {
      // A first import loads its reader, which on a busy machine outlasts every wait below.
      if (kill % 4 === 0) await steps[1]();
      const work = (async () => {
        for (;;) await steps[[0, 0, 0, 0, 1, 2][random.integer(0, 5)]]();
      })().catch((error) => error);
      await setTimeout(random.integer(0, 120));
      await app.stop('SIGKILL');
      expect(await work).toBeInstanceOf(TypeError);
      seen.journals += Number(existsSync(`${file}-journal`));
      app = await open(file);
      const revision = await editsIn(app, auctionId);
      expect([0, 1]).toContain(revision - acknowledged.revision);
      acknowledged.revision = revision;
      const imported = (await state(app)).auctions.slice(2);
      expect(imported.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged.auctions));
      expect(imported.filter(({ bids }) => bids !== rows.length)).toEqual([]);
      const runs = [
        ...(await app.call('runs.list', { auctionId })),
        ...(await app.call('runs.list', { auctionId: hard.auctionId })),
      ];
      expect(runs.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged.runs));
      expect(runs.filter((run) => run.state !== (run.welfare === null ? 'interrupted' : 'optimal'))).toEqual(
        [],
      );
      seen.interrupted += runs.filter((run) => run.state === 'interrupted').length;
    }
    seen.edits += acknowledged.revision;
    seen.imports += acknowledged.auctions.length;
    await app.stop();
  }
  await Promise.all([1, 2].map((seed) => lane(seed, KILLS / 2)));
  expect(Object.entries(seen).filter(([what, count]) => count === 0 && what !== 'journals')).toEqual([]);
});

test.skipIf(process.platform === 'win32')(
  'a disk that takes no more refuses the change and keeps the rest',
  async () => {
    const file = scratch.file('full.bidbench');
    const app = await open(file, {
      command: ['sh', '-c', 'ulimit -f 1000; exec "$0" "$@"', process.execPath, BIN],
    });
    const { auctionId } = await generate(app, 5, 5);
    await expect(generate(app, 50, 50_000)).rejects.toThrow(/full\.bidbench: the disk .*full/);
    await expect(edit(app, auctionId, 0, 'long'.repeat(1e6))).rejects.toThrow(/the disk .*full/);
    await edit(app, auctionId, 0);
    await app.stop();
    const again = await open(file);
    expect([(await state(again)).auctions.length, await editsIn(again, auctionId)]).toEqual([1, 1]);
    await again.stop();
  },
);

/** The administrator may write anywhere, unless it gives that up. */
const UNPRIVILEGED =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
const canBeDenied =
  process.platform !== 'win32' &&
  (UNPRIVILEGED.length === 0 || spawnSync(UNPRIVILEGED[0], [UNPRIVILEGED[1], 'true']).status === 0);

test.skipIf(!canBeDenied).each([1, 3])(
  'a project of format %i in a read-only folder opens, refuses edits, and can be copied',
  async (format) => {
    const folder = scratch.file(`read-only ${format}`);
    const file = path.join(folder, 'Mailed.bidbench');
    mkdirSync(folder);
    copyFileSync(path.join(import.meta.dirname, 'formats/1.bidbench'), file);
    if (format > 1) bidbench(['trash', file]);
    const bytes = readFileSync(file);
    chmodSync(folder, 0o555);
    const app = await open(file, { command: [...UNPRIVILEGED, process.execPath, BIN] });
    const [{ id }] = (await state(app)).auctions;
    expect(await app.call('runs.list', { auctionId: id })).toHaveLength(2);
    await expect(app.call('runs.delete', { runId: 1 })).rejects.toThrow(
      /Mailed\.bidbench: .*read-only; save a copy/,
    );
    const copy = await app.call('project.saveCopy', { path: scratch.file(`mine ${format}`), replace: false });
    await app.call('project.open', { path: copy });
    await app.call('runs.delete', { runId: 1 });
    await app.stop();
    chmodSync(folder, 0o755);
    expect(readFileSync(file).equals(bytes)).toBe(true);
  },
);

test.skipIf(process.platform === 'win32')(
  'a file that is moved while open says so, and stays whole',
  async () => {
    const [file, moved] = ['here', 'there'].map((name) => scratch.file(`${name}.bidbench`));
    const app = await open(file);
    const { auctionId } = await generate(app, 5, 5);
    await edit(app, auctionId, 0);
    renameSync(file, moved);
    await expect(edit(app, auctionId, 1)).rejects.toThrow('moved or deleted while open');
    const copy = await app.call('project.saveCopy', { path: scratch.file('rescued'), replace: false });
    for (const each of [moved, copy]) {
      await app.call('project.open', { path: each });
      expect(await editsIn(app, auctionId)).toBe(1);
    }
    await app.stop();
  },
);

test('two processes on one project take turns, and neither overwrites the other', async () => {
  const file = scratch.file('two.bidbench');
  const [first, second] = [await open(file), await open(file)];
  const { auctionId } = await generate(first, 5, 5);
  await edit(second, auctionId, 0);
  await expect(edit(first, auctionId, 0)).rejects.toThrow('changed in another window');
  const holder = new Sqlite(file).exec('BEGIN IMMEDIATE');
  await expect(edit(first, auctionId, 1)).rejects.toThrow('another program is writing to it');
  holder.close();
  await edit(first, auctionId, 1);
  expect(await editsIn(second, auctionId)).toBe(2);
  await Promise.all([first.stop(), second.stop()]);
});

test('commands that make the same project at once all save their runs in it', async () => {
  const file = scratch.file('shared.bidbench');
  const args = [BIN, 'run', example('1-vcg-outside-the-core'), '--project', file];
  const ends = await Promise.all([1, 2, 3, 4].map(() => once(spawn(process.execPath, args), 'exit')));
  expect(ends.map(([status]) => status)).toEqual([0, 0, 0, 0]);
  expect(JSON.parse(bidbench(['verify', file, '--json']).stdout).runs).toHaveLength(4);
});

test('a worker that runs out of memory fails its run alone', async () => {
  const glutton = `import { isMainThread, parentPort } from 'node:worker_threads';
    if (!isMainThread) parentPort.on('message', ({ request }) => { for (const all = []; request?.seed === 13; ) all.push(Array(1e5).fill(0.5)); })`;
  const command = [
    process.execPath,
    '--max-old-space-size=128',
    '--import',
    `data:text/javascript,${encodeURIComponent(glutton)}`,
    BIN,
  ];
  const app = await open(scratch.file('memory.bidbench'), { command });
  const { auctionId } = await generate(app, 5, 5);
  const runs = [13, 1, 2].map((seed) => ({ mechanism: 'vcg', parameters: {}, seed }));
  await app.call('runs.startAll', { auctionIds: [auctionId], runs });
  await vi.waitUntil(async () => (await app.call('runs.active')).length === 0, { timeout: 100_000 });
  expect((await app.call('runs.list', { auctionId })).map((run) => run.error ?? run.state)).toEqual([
    'optimal',
    'optimal',
    'The solver stopped unexpectedly: it ran out of memory',
  ]);
  await app.stop();
});

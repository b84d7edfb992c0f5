import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { installationAt } from '../../main/hosts/installation.ts';
import { createWorkbenchApi } from '../../main/workbench/api/workbenchApi.ts';
import { PIECE_BYTES } from '../../shared/project/jobs.ts';
import { HARD_AUCTION } from '../support/hardAuction.ts';
import { ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
const workbench = createWorkbenchApi({
  installation: installationAt(ROOT),
  places: { projects: scratch.folder, preferences: scratch.file('preferences.json') },
});
const call = (method, input = {}) => workbench.call(method, input);
const start = (kind, input) => call('jobs.start', { kind, input });
const auctionNames = async () => (await call('app.state')).project.auctions.map(({ name }) => name);

async function endingOf({ id }) {
  for (;;) {
    const seen = await call('jobs.watch', { jobId: id });
    if (seen.state !== 'running') return seen;
  }
}

async function outputOf(kind, input) {
  const ending = await endingOf(await start(kind, input));
  expect(ending.error).toBeUndefined();
  return ending.output;
}

async function cancelled(job) {
  await call('jobs.cancel', { jobId: job.id });
  return endingOf(job);
}

async function sent(text) {
  const [transferId, bytes] = [crypto.randomUUID(), Buffer.from(text)];
  for (let piece = 0; piece * PIECE_BYTES < bytes.length; piece++) {
    const base64 = bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES).toString('base64');
    await call('transfers.send', { transferId, piece, base64 });
  }
  return transferId;
}

async function fetched({ transferId, pieces }) {
  const parts = [];
  for (let piece = 0; piece < pieces; piece++)
    parts.push(Buffer.from(await call('transfers.fetch', { transferId, piece }), 'base64'));
  return Buffer.concat(parts);
}

const decay = (bids) => ({ distribution: 'decay', size: { goods: 50, bids }, parameters: {}, seed: 1 });
const ENDLESS = { ...decay(1_000_000), size: { goods: 100_000, bids: 1_000_000 } };
const VCG = { mechanism: 'vcg', parameters: {}, seed: 1 };
const sweepOf = (auctionId) => ({
  auctionId,
  runIds: [],
  question: { kind: 'sweep', settings: VCG, quantity: { kind: 'reserve' }, from: 0, to: 1, points: 3 },
});

let projects = 0;
beforeEach(() => call('project.create', { path: scratch.file(`Project ${++projects}`) }));
afterAll(() => workbench.close().then(scratch.remove));

test('a file of several pieces is imported and exported as the released routes do it', async () => {
  // The pieces end inside characters of several bytes.
  const rows = Array.from({ length: 3000 }, (_, row) => `${'€'.repeat(150)}${row},A+B,${row}.25`);
  const text = ['Bidder,Package,Price', 'X,A,1', 'Y,B,2', ...rows].join('\n');
  const { auctionId } = await outputOf('import', { fileName: 'a.csv', transferId: await sent(text) });
  const released = await call('auctions.import', {
    fileName: 'a.csv',
    base64: Buffer.from(text).toString('base64'),
  });
  const bidsOf = async (id) => (await call('auctions.get', { auctionId: id })).auction.bids;
  expect(await bidsOf(auctionId)).toEqual(await bidsOf(released.auctionId));
  expect(await auctionNames()).toEqual(['a', 'a 2']);

  const file = await outputOf('export', { auctionId, format: 'csv' });
  expect(file.pieces).toBeGreaterThan(1);
  expect(String(await fetched(file))).toBe(
    (await call('auctions.export', { auctionId, format: 'csv' })).text,
  );
  await expect(fetched(file)).rejects.toThrow('lost on its way');
});

test('a file with a missing piece is refused, and a bad one fails with its reason', async () => {
  await call('transfers.send', { transferId: 'gap', piece: 0, base64: btoa('Bidder,Package,Price\n') });
  await expect(call('transfers.send', { transferId: 'gap', piece: 2, base64: '' })).rejects.toThrow('lost');
  const transferId = await sent('Bidder,Package,Price\nX,A,1\nY,A,abc');
  expect(await endingOf(await start('import', { fileName: 'bad.csv', transferId }))).toEqual({
    state: 'failed',
    error: expect.stringMatching(/bad\.csv.*abc/s),
  });
  expect(await auctionNames()).toEqual([]);
});

test('the workbench answers during a job, and Cancel leaves nothing of it', async () => {
  const job = await start('generate', ENDLESS);
  expect(await call('jobs.watch', { jobId: job.id })).toMatchObject({
    state: 'running',
    job: { progress: { phase: 'Drawing 1,000,000 bids' } },
  });
  await call('auctions.generate', decay(10));
  expect(workbench.underWay().jobs).toEqual(['Generate an auction']);
  expect(await cancelled(job)).toEqual({ state: 'cancelled' });
  expect(await call('jobs.list')).toEqual([]);
  expect(await auctionNames()).toEqual(['Decay 50 × 10, seed 1']);
});

test('a job ends with its project, and adds nothing to the next one', async () => {
  const job = await start('generate', decay(20_000));
  const released = call('auctions.generate', decay(20_000)).catch((error) => error.message);
  await call('project.create', { path: scratch.file('Next') });
  expect(await endingOf(job)).toEqual({ state: 'cancelled' });
  expect(await released).toMatch(/^Cancelled/);
  expect(await auctionNames()).toEqual([]);
});

test('a cancelled copy leaves the file that it would replace, and no other', async () => {
  await call('auctions.generate', decay(20_000));
  const target = scratch.file('Sent.bidbench');
  writeFileSync(target, 'the old copy');
  const before = readdirSync(scratch.folder);
  const job = await start('copy', { path: target, replace: true, anonymous: true });
  await vi.waitUntil(() => readdirSync(scratch.folder).length > before.length, {
    interval: 1,
    timeout: 60_000,
  });
  expect(await cancelled(job)).toEqual({ state: 'cancelled' });
  expect(readFileSync(target, 'utf8')).toBe('the old copy');
  expect(readdirSync(scratch.folder)).toEqual(before);
});

test('a copy has the project as it was when it was asked for, and a failure names the copy', async () => {
  await call('auctions.generate', decay(10));
  const job = await start('copy', { path: scratch.file('Then'), replace: false });
  await call('auctions.create');
  const { output: copy } = await endingOf(job);
  expect((await call('others.list', { path: copy })).map(({ bids }) => bids)).toEqual([10]);

  const nowhere = scratch.file('no folder/Copy.bidbench');
  expect(await endingOf(await start('copy', { path: nowhere, replace: false }))).toEqual({
    state: 'failed',
    error: `${nowhere}: there is no such file or folder`,
  });
});

test('a study is kept though nobody watches it', async () => {
  const { auctionId } = await call('auctions.generate', decay(10));
  await start('study', sweepOf(auctionId));
  await vi.waitUntil(async () => (await call('jobs.list')).length === 0, { timeout: 60_000 });
  expect(await call('studies.list', { auctionId })).toMatchObject([{ kind: 'sweep' }]);
});

test('a study that is asked twice runs once, until it is cancelled', async () => {
  const { auctionId } = await call('auctions.generate', HARD_AUCTION);
  const [first, second] = [
    await start('study', sweepOf(auctionId)),
    await start('study', sweepOf(auctionId)),
  ];
  expect(second.id).toBe(first.id);
  expect(await call('jobs.list')).toMatchObject([{ title: 'Sweep', auctionId }]);
  await call('jobs.cancel', { jobId: first.id });
  const again = await start('study', sweepOf(auctionId));
  expect(again.id).not.toBe(first.id);
  expect([await endingOf(first), await cancelled(again)]).toEqual([
    { state: 'cancelled' },
    { state: 'cancelled' },
  ]);
  expect(await call('studies.list', { auctionId })).toEqual([]);
});

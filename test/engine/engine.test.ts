import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Engine } from '../../main/engine/engine.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { auctionOf } from '../support/auctions.ts';
import { ROOT, scratchFolder } from '../support/product.ts';

const WORKER = path.join(ROOT, 'main/engine/worker.ts');
const small = auctionOf([
  ['P', 'A', 5],
  ['Q', 'A', 3],
]);
const hard = generateAuction('uniform', { goods: 200, bids: 2000 }, { size: 5 }, 1);
const request = (auction, more) => ({
  auction,
  mechanism: 'core',
  parameters: { ties: 'draw', solver: 'auto', constraints: 'auto' },
  seed: 1,
  ...more,
});
const until = (check) => vi.waitUntil(check, { timeout: 60_000 });

const cleanUps = [];
afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

function queueOf(workers, file = WORKER, options = {}) {
  const queue = new Engine(file, workers, options);
  cleanUps.push(() => queue.close());
  return queue;
}

/** A queue whose worker does `onWork` in place of solving. */
function queueDoing(onWork) {
  const scratch = scratchFolder();
  writeFileSync(
    scratch.file('worker.cjs'),
    `const { parentPort } = require('node:worker_threads'); parentPort.on('message', () => { ${onWork} });`,
  );
  const queue = queueOf(1, scratch.file('worker.cjs'));
  cleanUps.push(scratch.remove);
  return queue;
}

test('the outcome is the same on one worker and on three', async () => {
  const auction = generateAuction('decay', { goods: 40, bids: 200 }, {}, 3);
  const [alone, helped] = [
    await queueOf(1).submit(request(auction)).outcome,
    await queueOf(3).submit(request(auction)).outcome,
  ];
  expect(alone.status).toBe('optimal');
  const untimed = (outcome) => ({ ...outcome, seconds: 0, effort: { ...outcome.effort, seconds: {} } });
  expect(untimed(helped)).toEqual(untimed(alone));
});

test('where the host may block, a short run needs no worker, and a longer one moves to one', async () => {
  const mayBlock = { mayBlock: true };
  // The clock stands still, so that the run is short on any machine.
  const clock = vi.spyOn(Date, 'now').mockReturnValue(0);
  cleanUps.push(() => clock.mockRestore());
  expect(await queueOf(1, '/no/such/worker.js', mayBlock).submit(request(small)).outcome).toMatchObject({
    revenue: 3,
  });
  let now = 0;
  clock.mockImplementation(() => (now += 300));
  await expect(queueOf(1, '/no/such/worker.js', mayBlock).submit(request(small)).outcome).rejects.toThrow(
    'stopped unexpectedly',
  );
  expect(await queueOf(1, WORKER, mayBlock).submit(request(small)).outcome).toMatchObject({
    status: 'optimal',
    revenue: 3,
  });
});

test('a host that may block gets its job before any work, so that it can listen for Ctrl+C', async () => {
  const job = queueOf(1, WORKER, { mayBlock: true }).submit(request(hard));
  expect(job.progress).toEqual({ phase: 'Preparing' });
  job.stop('cancelled');
  expect(await job.outcome).toMatchObject({ status: 'cancelled' });
});

test('a cancelled run keeps its best allocation and no payment, and the queue goes on', async () => {
  const queue = queueOf(1);
  const [long, dropped, next] = [hard, small, small].map((auction) => queue.submit(request(auction)));
  dropped.stop('cancelled');
  expect(await dropped.outcome).toMatchObject({
    status: 'cancelled',
    winners: [],
    bound: null,
    revenue: null,
  });
  await until(() => long.progress.best > 0);
  long.stop('cancelled');
  const outcome = await long.outcome;
  expect(outcome).toMatchObject({ status: 'cancelled', revenue: null });
  expect(outcome.bound).toBeGreaterThan(outcome.objective);
  expect(new Set(outcome.winners.map((winner) => winner.payment))).toEqual(new Set([null]));
  expect(await next.outcome).toMatchObject({ status: 'optimal', revenue: 3 });
});

test.each([
  [0.5, false],
  [0.2, true],
  [1, true],
])('a time limit of %d s ends a run (the host may block: %s)', async (timeLimit, mayBlock) => {
  expect(await queueOf(1, WORKER, { mayBlock }).submit(request(hard, { timeLimit })).outcome).toMatchObject({
    status: 'time-limit',
    revenue: null,
  });
});

test('a worker that does not answer is ended, and its checkpoint stands', async () => {
  const award = { welfare: 0, objective: 0, bound: 8, revenue: null, warnings: [], winners: [] };
  const job = queueDoing(`parentPort.postMessage({ kind: 'checkpoint', outcome: ${JSON.stringify(award)} });
    parentPort.postMessage({ kind: 'progress', progress: { phase: 'stuck' } }); for (;;);`).submit(
    request(small),
  );
  await until(() => job.progress.phase === 'stuck');
  job.stop('cancelled');
  expect(await job.outcome).toMatchObject({ ...award, status: 'cancelled' });
});

test('a worker that dies fails its run', async () => {
  await expect(queueDoing('process.exit(3)').submit(request(small)).outcome).rejects.toThrow(
    'stopped unexpectedly',
  );
});

test('an outcome that fails its check is an error, not a result', async () => {
  const award = { welfare: 99, objective: 99, bound: 99, revenue: 0, warnings: [], winners: [] };
  const queue = queueDoing(
    `parentPort.postMessage({ kind: 'finished', status: 'optimal', outcome: ${JSON.stringify(award)} })`,
  );
  await expect(queue.submit(request(small)).outcome).rejects.toThrow('failed its check');
});

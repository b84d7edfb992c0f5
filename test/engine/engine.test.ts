import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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

function engineOf(workers, file = WORKER, options = {}) {
  const engine = new Engine(file, { workers, ...options });
  cleanUps.push(() => engine.close());
  return engine;
}

/** A engine whose worker does `onWork` in place of solving. */
function engineDoing(onWork) {
  const scratch = scratchFolder();
  writeFileSync(
    scratch.file('worker.cjs'),
    `const { parentPort } = require('node:worker_threads'); parentPort.on('message', () => { ${onWork} });`,
  );
  const engine = engineOf(1, scratch.file('worker.cjs'));
  cleanUps.push(scratch.remove);
  return engine;
}

test('the outcome is the same on one worker and on three', async () => {
  const auction = generateAuction('decay', { goods: 40, bids: 200 }, {}, 3);
  const [alone, helped] = [
    await engineOf(1).submit([request(auction)])[0].result,
    await engineOf(3).submit([request(auction)])[0].result,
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
  expect(await engineOf(1, '/no/such/worker.js', mayBlock).submit([request(small)])[0].result).toMatchObject({
    revenue: 3,
  });
  let now = 0;
  clock.mockImplementation(() => (now += 300));
  await expect(
    engineOf(1, '/no/such/worker.js', mayBlock).submit([request(small)])[0].result,
  ).rejects.toThrow('stopped unexpectedly');
  expect(await engineOf(1, WORKER, mayBlock).submit([request(small)])[0].result).toMatchObject({
    status: 'optimal',
    revenue: 3,
  });
});

test('a host that may block gets its run before any work, so that it can listen for Ctrl+C', async () => {
  const run = engineOf(1, WORKER, { mayBlock: true }).submit([request(hard)])[0];
  expect(run.progress).toEqual({ phase: 'Preparing' });
  run.stop('cancelled');
  expect(await run.result).toMatchObject({ status: 'cancelled' });
});

test('a cancelled run keeps its best allocation and no payment, and the engine goes on', async () => {
  const engine = engineOf(1);
  const [long, dropped, next] = [hard, small, small].map((auction) => engine.submit([request(auction)])[0]);
  dropped.stop('cancelled');
  expect(await dropped.result).toMatchObject({
    status: 'cancelled',
    winners: [],
    bound: null,
    revenue: null,
  });
  await until(() => long.progress.best > 0);
  long.stop('cancelled');
  const outcome = await long.result;
  expect(outcome).toMatchObject({ status: 'cancelled', revenue: null });
  expect(outcome.bound).toBeGreaterThan(outcome.objective);
  expect(new Set(outcome.winners.map((winner) => winner.payment))).toEqual(new Set([null]));
  expect(await next.result).toMatchObject({ status: 'optimal', revenue: 3 });
});

test.each([
  [0.5, false],
  [0.2, true],
  [1, true],
])('a time limit of %d s ends a run (the host may block: %s)', async (timeLimit, mayBlock) => {
  expect(
    await engineOf(1, WORKER, { mayBlock }).submit([request(hard, { timeLimit })])[0].result,
  ).toMatchObject({
    status: 'time-limit',
    revenue: null,
  });
});

test('a worker that does not answer is ended, and its checkpoint stands', async () => {
  const award = { welfare: 0, objective: 0, bound: 8, revenue: null, warnings: [], winners: [] };
  const run = engineDoing(`parentPort.postMessage({ kind: 'checkpoint', outcome: ${JSON.stringify(award)} });
    parentPort.postMessage({ kind: 'progress', progress: { phase: 'stuck' } }); for (;;);`).submit([
    request(small),
  ])[0];
  await until(() => run.progress.phase === 'stuck');
  run.stop('cancelled');
  expect(await run.result).toMatchObject({ ...award, status: 'cancelled' });
});

test('a worker that dies fails its run', async () => {
  await expect(engineDoing('process.exit(3)').submit([request(small)])[0].result).rejects.toThrow(
    'stopped unexpectedly',
  );
});

/** A real worker that does `onHelp` first whenever it is asked to help with a search. */
function engineHelping(workers, onHelp) {
  const scratch = scratchFolder();
  const log = scratch.file('helped');
  writeFileSync(log, '');
  writeFileSync(
    scratch.file('spy.mjs'),
    `import { appendFileSync } from 'node:fs';
    import { parentPort } from 'node:worker_threads';
    
    parentPort.on('message', ({ batch }) => {
      if (batch?.task !== 'help-search') return;
      appendFileSync(${JSON.stringify(log)}, '.');
      ${onHelp}
    });`,
  );
  writeFileSync(
    scratch.file('worker.mjs'),
    `import './spy.mjs'; import ${JSON.stringify(pathToFileURL(WORKER))};`,
  );
  const engine = engineOf(workers, scratch.file('worker.mjs'));
  cleanUps.push(scratch.remove);
  return { engine, helped: () => readFileSync(log).length };
}

const long = generateAuction('uniform', { goods: 100, bids: 700 }, {}, 2);
const winnersOnly = { mechanism: 'pay-as-bid', parameters: { ties: 'any' } };

test.each([
  ['helps', ''],
  ['dies', ' process.exit(3);'],
])('a long search ends as it does alone when another worker %s', async (_, onHelp) => {
  const { engine, helped } = engineHelping(2, onHelp);
  const runOn = (each) => each.submit([request(long, winnersOnly)])[0].result;
  const [alone, together] = await Promise.all([runOn(engineOf(1)), runOn(engine)]);
  expect([together.status, together.winners]).toEqual(['optimal', alone.winners]);
  expect(helped()).toBeGreaterThan(0);
});

test('a shared search that is cancelled keeps its best allocation and a bound, and frees every worker', async () => {
  const { engine, helped } = engineHelping(3, '');
  const [run] = engine.submit([request(hard)]);
  await until(() => helped() >= 2);
  run.stop('cancelled');
  const { status, objective, bound } = await run.result;
  expect(status).toBe('cancelled');
  expect(objective).toBeGreaterThan(0);
  expect(bound).toBeGreaterThan(objective);
  expect(engine.pool.busy).toBe(0);
});

test('a checkpoint that fails its check is an error, not a result', async () => {
  const award = { welfare: 99, objective: 99, bound: 99, revenue: 0, warnings: [], winners: [] };
  const engine = engineDoing(
    `parentPort.postMessage({ kind: 'checkpoint', outcome: ${JSON.stringify(award)} }); for (;;);`,
  );
  await expect(engine.submit([request(small, { timeLimit: 1 })])[0].result).rejects.toThrow(
    'failed its check',
  );
});

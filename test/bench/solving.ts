import assert from 'node:assert/strict';
import { generatedAuctions, HARD, referenceAuctions, withScratch } from './auctions.ts';
import { geometricMean, median, printRow, report } from './measure.ts';
import { askPeer, PEERS } from './peers/peers.ts';
import { assertAgrees, timedRun } from './timedRun.ts';

const PRICED = ['L3-40x300', 'L6-50x400', 'L7-32x300', 'arbitrary-32x300'];
const PAPER = ['L4-256x2000', 'matching-256x2000', 'paths-256x4000'];
const OTHERS = [
  ...PRICED,
  ...PAPER,
  ...['decay-30x300-a', 'decay-30x300-b', 'decay-30x300-c', 'L2-100x1000', 'L4-64x500', 'matching-64x500'],
  ...['paths-64x500', 'regions-64x500', 'regions-128x1000', 'scheduling-32x500', 'scheduling-128x4000'],
];
const SEED = Number(process.env.BENCH_SEED ?? 1);
const CORE_TARGETS = [2, 3, 6];
/** On an easy auction, Bidbench may take this many seconds longer than native HiGHS. */
const MOST_BEHIND = 0.05;

/** In seconds. A peer that is stopped counts with the time that it took, so its ratio is a lower bound. */
const LIMITS = { 'pay-as-bid': 30, core: 120 };

/** Bidbench's own HiGHS path under standard constraint generation, as plain HiGHS has no core of its own. */
async function onHighs({ file }) {
  const flags = ['--set', 'solver=highs', '--set', 'constraints=standard'];
  const { seconds, outcome } = await timedRun(file, 'core', { repeats: 1, flags });
  return { ...outcome, seconds };
}

/** The ratios are in solving time. */
async function compare(title, mechanism, auctions, scratch, among = PEERS) {
  if (auctions.length === 0) return;
  const peers = among
    .filter((peer) => peer.mechanisms.includes(mechanism))
    .map((peer) => ({
      name: peer.name,
      ask: ({ auction }) => askPeer(peer, auction, mechanism, LIMITS[mechanism], scratch),
    }));
  if (mechanism === 'core') peers.push({ name: 'HiGHS, standard', ask: onHighs });
  console.log(`\n${title}`);
  printRow('', ['Whole command', 'Solving', ...peers.map((peer) => peer.name)]);
  const ratios = peers.map(() => []);
  for (const each of auctions) {
    const { seconds: whole, solving: seconds, outcome } = await timedRun(each.file, mechanism);
    assertAgrees(outcome, each.known, `The known answer to ${each.name}`);
    const cells = [whole, seconds].map((time) => `${time.toFixed(3)} s`);
    for (const [index, peer] of peers.entries()) {
      const answer = await peer.ask(each);
      assertAgrees(outcome, answer, `${peer.name} on ${each.name}`);
      ratios[index].push(answer.seconds / seconds);
      const tooSlow = index === 0 && seconds > answer.seconds + MOST_BEHIND ? 'MISSES ' : '';
      cells.push(
        `${tooSlow}${answer.unfinished ? '>' : ''}${answer.seconds.toFixed(2)} s ${`${ratios[index].at(-1).toFixed(1)}×`.padStart(7)}`,
      );
    }
    printRow(each.name, cells);
  }
  printRow('Geometric mean', ['', '', ...ratios.map((column) => `${geometricMean(column).toFixed(1)}×`)]);
}

export const benchWinners = () =>
  withScratch(async (scratch) => {
    const generated = await generatedAuctions(scratch, [
      ['decay', { goods: 120, bids: 1200 }, { alpha: 0.75 }],
      ['decay', { goods: 80, bids: 800, bidders: 40 }, { alpha: 0.75 }],
      ['uniform', { goods: 60, bids: 450 }, { size: 3 }],
      ['random', { goods: 100, bids: 500 }, {}],
    ]);
    await compare(
      'Winner determination, hard auctions (target 50× native HiGHS)',
      'pay-as-bid',
      await referenceAuctions(HARD),
      scratch,
    );
    await compare('Winner determination, generated auctions', 'pay-as-bid', generated, scratch);
  });

export const benchOthers = () =>
  withScratch(async (scratch) => {
    const generated = await generatedAuctions(scratch, [
      ['matching', { goods: 256, bids: 2000 }, {}, SEED],
      ['paths', { goods: 128, bids: 1000 }, {}, SEED],
      ['decay', { goods: 256, bids: 2000 }, {}, SEED],
      ['scheduling', { goods: 128, bids: 4000 }, {}, SEED],
      ['regions', { goods: 64, bids: 500 }, {}, SEED],
    ]);
    const title = `Winner determination, the other auctions (target: within ${MOST_BEHIND} s of native HiGHS)`;
    await compare(
      title,
      'pay-as-bid',
      [...(await referenceAuctions(OTHERS)), ...generated],
      scratch,
      PEERS.slice(0, 1),
    );
  });

export const benchCore = () =>
  withScratch(async (scratch) => {
    const generated = await generatedAuctions(scratch, [
      ['decay', { goods: 40, bids: 400, bidders: 40 }, { alpha: 0.75 }],
      ['uniform', { goods: 36, bids: 280 }, { size: 3 }],
    ]);
    await compare(
      'VCG and core prices, hard auctions (target 75×)',
      'core',
      await referenceAuctions(PRICED),
      scratch,
    );
    await compare('VCG and core prices, generated auctions', 'core', generated, scratch);
  });

const LIKE_PAPER = [
  ['decay', { goods: 256, bids: 2000 }],
  ['matching', { goods: 256, bids: 2000 }],
  ['paths', { goods: 256, bids: 4000 }],
];

export async function benchPaperSizes() {
  for (const [index, { name, file, known }] of (await referenceAuctions(PAPER)).entries()) {
    const { seconds, outcome, megabytes } = await timedRun(file, 'core', {
      workers: 2,
      repeats: 3,
      memory: true,
    });
    assertAgrees(outcome, known, name);
    report(`Core prices of ${name}, two workers`, seconds, 's', { under: CORE_TARGETS[index] });
    report(
      `  ${outcome.effort.iterations} iterations, revenue ${outcome.revenue.toFixed(4)}`,
      megabytes,
      'MB',
      { under: 1000 },
    );
  }
  await withScratch(async (scratch) => {
    for (const [index, recipe] of LIKE_PAPER.entries()) {
      const recipes = [0, 1, 2].map((offset) => [
        ...recipe,
        {},
        Number(process.env.BENCH_SEED ?? 1) + offset,
      ]);
      for (const { name, file } of await generatedAuctions(scratch, recipes)) {
        const { seconds, outcome } = await timedRun(file, 'core', {
          workers: 2,
          repeats: 1,
          flags: ['--time-limit', '300'],
        });
        report(`Core prices of ${name}, two workers (${outcome.status})`, seconds, 's', {
          under: CORE_TARGETS[index],
        });
      }
    }
  });
}

export const benchWorkers = () =>
  withScratch(async (scratch) => {
    const [{ name, file }] = await generatedAuctions(scratch, [
      ['uniform', { goods: 90, bids: 700 }, { size: 3 }],
    ]);
    const [phases, revenues] = [[[], []], new Set()];
    for (let repeat = 0; repeat < 3; repeat++) {
      for (const workers of [1, 2]) {
        const { outcome } = await timedRun(file, 'vcg', { workers, repeats: 1 });
        phases[workers - 1].push(outcome.effort.seconds.vcg);
        revenues.add(outcome.revenue);
      }
    }
    assert.equal(revenues.size, 1);
    report(`The VCG phase of ${name}, one worker`, median(phases[0]), 's', {
      baseline: { name: 'two workers (target 1.6×)', value: median(phases[1]) },
    });
  });

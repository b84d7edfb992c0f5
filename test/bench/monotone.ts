import assert from 'node:assert/strict';
import { generatedAuctions, referenceAuctions, withScratch } from './auctions.ts';
import { printRow, report } from './measure.ts';
import { askPeer, PEERS } from './peers/peers.ts';
import { timedRun } from './timedRun.ts';

const PAPER = { beta: 0.025, gamma: 0.98, bucketSize: 1, maxValue: 30 };
const decay = (goods, seed) => ['decay', { goods, bids: 10 * goods }, { alpha: 0.75 }, seed];
const flagsOf = (parameters) => Object.entries(parameters).flatMap((entry) => ['--set', entry.join('=')]);
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

export const benchMonotone = () =>
  withScratch(async (scratch) => {
    const auctions = [
      ...(await referenceAuctions(['a', 'b', 'c'].map((letter) => `decay-100x1000-${letter}`))),
      ...(await generatedAuctions(
        scratch,
        [1, 2, 3, 4, 5, 6, 7].map((seed) => decay(100, seed)),
      )),
    ];
    const highs = PEERS.find((peer) => peer.name === 'plain HiGHS');
    const settings = [
      ['greedy', {}],
      ['monotone', PAPER],
      ['monotone', {}],
    ];
    const cell = ({ share, seconds }) => `${percent(share)} ${seconds.toFixed(2)} s`;
    console.log('Welfare against the optimum, and the time with payments, on one worker');
    printRow('', ['plain HiGHS', 'greedy', "the paper's setting", 'the defaults']);
    const rows = [];
    let peak = 0;
    for (const { name, file, auction } of auctions) {
      const optimum = await askPeer(highs, auction, 'pay-as-bid', 600, scratch);
      const row = [{ share: 1, seconds: optimum.seconds }];
      for (const [mechanism, parameters] of settings) {
        const { seconds, outcome, megabytes } = await timedRun(file, mechanism, {
          repeats: 3,
          flags: flagsOf(parameters),
          memory: true,
        });
        assert.equal(outcome.status, 'approximate');
        row.push({ share: outcome.welfare / optimum.objective, seconds });
        peak = Math.max(peak, megabytes);
      }
      printRow(name, row.map(cell));
      rows.push(row);
    }
    const meanOf = (column, figure) => mean(rows.map((row) => row[column][figure]));
    printRow(
      'Mean',
      rows[0].map((_, column) =>
        cell({ share: meanOf(column, 'share'), seconds: meanOf(column, 'seconds') }),
      ),
    );
    printRow(
      'Worst time, in HiGHS solves',
      rows[0].map((_, column) =>
        Math.max(...rows.map((row) => row[column].seconds / row[0].seconds)).toFixed(2),
      ),
    );
    report('Peak memory', peak, 'MB', { under: 1000 });
  });

export const benchCheckers = () =>
  withScratch(async (scratch) => {
    const recipes = [decay(30, 1), decay(100, 1), decay(100, 2)];
    for (const { name, file } of await generatedAuctions(scratch, recipes)) {
      const run = (sensitivity) =>
        timedRun(file, 'monotone', { repeats: 1, flags: flagsOf({ ...PAPER, beta: 0.005, sensitivity }) });
      const [optimized, bruteForce] = [await run('optimized'), await run('brute-force')];
      for (const part of ['winners', 'ironing'])
        assert.deepEqual(optimized.outcome[part], bruteForce.outcome[part]);
      report(`Brute force on ${name}, β = 0.005`, bruteForce.outcome.seconds, 's', {
        baseline: { name: 'optimized (target 10×)', value: optimized.outcome.seconds },
      });
      console.log(
        `  LP solves: ${bruteForce.outcome.effort.lpSolves} against ${optimized.outcome.effort.lpSolves}`,
      );
    }
  });

/** An exact solve of this auction is still open after ten minutes. */
export const benchLargeMonotone = () =>
  withScratch(async (scratch) => {
    const [{ name, file }] = await generatedAuctions(scratch, [decay(400, 1)]);
    const { seconds, outcome, megabytes } = await timedRun(file, 'monotone', {
      workers: 2,
      repeats: 1,
      memory: true,
    });
    const greedy = (await timedRun(file, 'greedy', { repeats: 1 })).outcome;
    const { ironing, welfare, bound } = outcome;
    report(`monotone on ${name}, two workers`, seconds, 's');
    report(
      `  ${ironing.ironedOut.length} of ${ironing.ironedOut.length + outcome.winners.length} winners ironed out`,
      megabytes,
      'MB',
      { under: 1000 },
    );
    console.log(
      `  Of the LP bound: ${percent(welfare / bound)}, before ironing ${percent(ironing.welfareBefore / bound)}, greedy ${percent(greedy.welfare / bound)}`,
    );
  });

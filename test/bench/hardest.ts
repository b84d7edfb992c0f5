import assert from 'node:assert/strict';
import path from 'node:path';
import { hasReference, REFERENCE } from '../support/product.ts';
import { generatedAuctions, referenceAuctions, withScratch } from './auctions.ts';
import { printRow } from './measure.ts';
import { timedRun } from './timedRun.ts';

const SEED = Number(process.env.BENCH_SEED ?? 1);
const LIMIT = 150;

/**
 * A worker that has nothing to do sleeps. So whatever two workers' processor time falls short of twice their wall
 * time is the part that only one of them worked on, which no further core would shorten.
 */
function gainOn(cores, one, two) {
  const serial = Math.max(2 * two.seconds - two.processorSeconds, 0);
  return one.seconds / (serial + (two.processorSeconds - serial) / cores);
}

export const benchHardest = () =>
  withScratch(async (scratch) => {
    const auctions = [
      ...(await referenceAuctions(['regions-256x2000', 'arbitrary-128x1000'])),
      ...(await generatedAuctions(scratch, [
        ['arbitrary', { goods: 110, bids: 900 }, {}, SEED],
        ['uniform', { goods: 130, bids: 900 }, {}, SEED],
        ['spectrum', { bidders: 16 }, { regions: 60, bands: 1, national: 6 }, SEED],
      ])),
      ...(hasReference
        ? [{ name: 'freight-500', file: path.join(REFERENCE, 'tenders/freight-500.json') }]
        : []),
    ];
    console.log(
      'Winners of one hard solve, whole command (targets: 1.6× from a second worker, for at most 300 MB)',
    );
    printRow('', ['One worker', 'Two workers', 'Gain', 'Second core idle', 'Estimate for 8, 16']);
    for (const { name, file } of auctions) {
      const flags = ['--time-limit', String(LIMIT)];
      const runOn = (workers) => timedRun(file, 'pay-as-bid', { workers, repeats: 1, flags, memory: true });
      const [one, two] = [await runOn(1), await runOn(2)];
      if (one.outcome.status === 'optimal') assert.deepEqual(two.outcome.winners, one.outcome.winners, name);
      printRow(name, [
        ...[one, two].map(
          ({ outcome, seconds, megabytes }) =>
            `${outcome.status === 'optimal' ? '' : '>'}${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
        ),
        `${(one.seconds / two.seconds).toFixed(2)}×`,
        `${(100 * Math.max(2 - two.processorSeconds / two.seconds, 0)).toFixed(0)}%`,
        [8, 16].map((cores) => `${gainOn(cores, one, two).toFixed(1)}×`).join(', '),
      ]);
    }
  });

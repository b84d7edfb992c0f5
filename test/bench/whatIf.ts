import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { bidbench, startApp } from '../support/product.ts';
import { generatedAuctions, referenceAuctions, withScratch } from './auctions.ts';
import { median, report, secondsOf } from './measure.ts';

const EXACT = ['pay-as-bid', 'vcg', 'core'];
const REPEATS = 9;

/** The application's own requests: change a winning bid in a scenario, run, and fetch the report. */
async function secondsToNewPrices(app, { file, auction }) {
  const { auctionId } = await app.call('auctions.import', {
    fileName: file,
    base64: readFileSync(file, 'base64'),
  });
  const pricesOf = async (id) => {
    const { runId } = await app.call('runs.start', {
      auctionId: id,
      mechanism: 'core',
      parameters: {},
      seed: 1,
    });
    while ((await app.call('runs.active')).length > 0) await setTimeout(5);
    return (await app.call('runs.get', { runId })).outcome;
  };
  const samples = [];
  for (const { bids } of (await pricesOf(auctionId)).winners.slice(0, REPEATS)) {
    const change = {
      kind: 'set-price',
      bid: bids[0],
      price: 0.9 * auction.bids.find(({ id }) => id === bids[0]).price,
    };
    samples.push(
      await secondsOf(async () => {
        const { scenarioId } = await app.call('scenarios.create', {
          auctionId,
          scenario: { name: 'Lower', changes: [change] },
        });
        assert.equal((await pricesOf(scenarioId)).status, 'optimal');
      }),
    );
  }
  return median(samples);
}

export const benchWhatIf = () =>
  withScratch(async (scratch) => {
    const auctions = [
      ...(await referenceAuctions(['regions-64x500'])),
      ...(await generatedAuctions(scratch, [
        ['decay', { goods: 60, bids: 500, bidders: 100 }, { alpha: 0.75 }],
      ])),
    ];
    for (const each of auctions) {
      const app = await startApp(scratch.folder);
      report(
        `${each.name}: a changed bid to new core prices`,
        await secondsToNewPrices(app, each).finally(app.stop),
        's',
        { under: 1 },
      );
      const timed = (...args) =>
        secondsOf(() => assert.equal(bidbench([...args, each.file, '--json']).status, 0));
      const [alone, together] = [[], []];
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        alone.push(await timed('run'));
        together.push(await timed('compare', ...EXACT.flatMap((mechanism) => ['-m', mechanism])));
      }
      report('  bidbench compare of three', median(together), 's', {
        baseline: { name: 'core alone (target 1.2×)', value: median(alone) },
      });
    }
  });

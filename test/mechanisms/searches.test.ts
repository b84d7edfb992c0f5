import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { documentSchema } from '../../main/store/documentSchema.ts';
import { study } from '../../main/studies/studies.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const SEARCHES = [
  { solver: 'cabob' },
  { solver: 'branch-on-items' },
  { solver: 'multi-unit' },
  { solver: 'cabob', cuts: 'clique,odd-hole,gomory', cutScope: 'local', cache: 'yes' },
  { solver: 'multi-unit', bounds: 'projection', ordering: 'general-shares', strategy: 'a-star' },
];
const anyAuction = fc.oneof(...Object.values(PRICES).map((prices) => auctions(prices)));
const options = { seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 80) };
const race = (auction, entrants, seconds = 60) =>
  study({ auction, runs: [] }, { kind: 'race', entrants, seconds }, toolsHere());

test.each(SEARCHES)('%j is optimal, and prices as the default does', (parameters) =>
  fc.assert(
    fc.asyncProperty(anyAuction, async (auction) => {
      const [own, usual] = [await runInline(auction, 'core', parameters), await runInline(auction, 'core')];
      expect(cents(own.objective)).toBe(bestObjective(allocationsOf(auction)));
      const prices = ({ winners }) => winners.map(({ bids, vcg }) => [bids, vcg]);
      expect(prices(own)).toEqual(prices(usual));
      own.winners.forEach(({ payment }, k) =>
        expect(Math.abs(payment - usual.winners[k].payment)).toBeLessThan(1e-3),
      );
    }),
    options,
  ),
);

test('every entrant of a race ends at the optimum, with a document that can be saved', () =>
  fc.assert(
    fc.asyncProperty(anyAuction, async (auction) => {
      const { data, document } = await race(auction, [...SEARCHES, { solver: 'auto' }]);
      const optimum = bestObjective(allocationsOf(auction));
      for (const { objective, bound, trace } of data.entrants) {
        expect([cents(objective), cents(bound)]).toEqual([optimum, optimum]);
        expect(
          trace.filter((point) => cents(point.incumbent) > optimum || cents(point.bound) < optimum),
        ).toEqual([]);
      }
      expect(documentSchema.parse(JSON.parse(JSON.stringify(document)))).toEqual(document);
    }),
    options,
  ));

test('an entrant that runs out of time keeps its figures, and the race goes on', async () => {
  const auction = generateAuction('uniform', { goods: 200, bids: 2000 }, { size: 4 }, 1);
  const { entrants } = (await race(auction, [{ solver: 'branch-on-items' }, { solver: 'multi-unit' }], 0.05))
    .data;
  expect(entrants.map(({ status, objective, bound }) => [status, bound > objective])).toEqual(
    Array(2).fill(['time-limit', true]),
  );
});

test.each([
  [{ solver: 'auto', cuts: 'clique' }, 'cuts needs solver to be one of cabob'],
  [{ solver: 'branch-on-items', cuts: 'gomory' }, 'cuts=gomory needs the linear relaxation'],
  [
    { solver: 'cabob', strategy: 'a-star', cache: 'yes' },
    'cache=yes needs a strategy that finishes one subtree',
  ],
  [{ solver: 'cabob', cases: 'matching' }, 'this auction has a good or a cap of several units'],
])('%j is refused with its reason', async (parameters, reason) => {
  const plain = generateAuction('uniform', { goods: 4, bids: 12 }, { size: 2 }, 1);
  const auction = { ...plain, goods: plain.goods.map((good) => ({ ...good, supply: 2 })) };
  await expect(runInline(auction, 'vcg', parameters)).rejects.toThrow(reason);
  await expect(race(auction, [{ solver: 'cabob' }, parameters])).rejects.toThrow(/^Search 2/);
});

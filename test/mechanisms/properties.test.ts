import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STRATEGIES } from '../../main/mechanisms/core/strategies.ts';
import { tieBreakOf } from '../../main/mechanisms/exact/drawAmongTies.ts';
import { allocationsOf, bestObjective, cents, expectCorePoint, limitsBy } from '../support/bruteForce.ts';
import { auctions, PRICES, shuffled } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
const holds = (arbitrary, check) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261221, numRuns });
const total = (list) => list.reduce((a, b) => a + b, 0);

describe.each(Object.keys(PRICES))('with %s prices', (kind) => {
  const plain = auctions(PRICES[kind]);

  test.each(['draw', 'any'])('the allocation is optimal with ties=%s', (ties) =>
    holds(plain, async (auction, seed) => {
      const award = await runInline(auction, 'pay-as-bid', { ties }, seed);
      expect(cents(award.objective)).toBe(bestObjective(allocationsOf(auction)));
      expect(award.winners.map((winner) => winner.payment)).toEqual(
        award.winners.map((winner) => winner.value),
      );
    }),
  );

  test.each(['packing', 'highs', 'bidders', 'supply-vectors'])(
    'on %s, the draw picks the optimal allocation with the highest total of lots',
    (solver) =>
      holds(plain, async (auction, seed) => {
        const allocations = allocationsOf(auction);
        const optimum = bestObjective(allocations);
        const lots = ({ bids }) => total(bids.map((bid) => tieBreakOf(bid.id, seed)));
        const optima = allocations.filter(({ objective }) => objective === optimum);
        const [drawn] = optima.sort((a, b) => lots(b) - lots(a));
        const { winners, tied } = await runInline(auction, 'pay-as-bid', { solver }, seed);
        expect(tied).toBe(optima.some(({ bids }) => bids.some((bid) => !drawn.bids.includes(bid))));
        expect(winners.flatMap((winner) => winner.bids).sort()).toEqual(
          drawn.bids.map((bid) => bid.id).sort(),
        );
      }),
  );

  test("a VCG winner's surplus is what the auction loses without it, as far as its reserve allows", () =>
    holds(plain, async (auction, seed) => {
      const allocations = allocationsOf(auction);
      for (const winner of (await runInline(auction, 'vcg', {}, seed)).winners) {
        const contribution =
          bestObjective(allocations) - bestObjective(allocations, (bidder) => bidder !== winner.bidder);
        expect(winner.payment).toBe(
          Math.max(cents(winner.value) - contribution, cents(winner.reserve)) / 100,
        );
      }
    }));

  test.each(STRATEGIES.map(({ id }) => id))(
    'core prices are unblocked, of least revenue and nearest to VCG with constraints=%s',
    (constraints) =>
      holds(plain, async (auction, seed) => {
        const { winners } = await runInline(auction, 'core', { constraints }, seed);
        const allocations = allocationsOf(auction);
        const lossWithout = (absent) =>
          bestObjective(allocations) - bestObjective(allocations, (bidder) => !absent.includes(bidder));
        expectCorePoint(winners, limitsBy(winners, lossWithout));
      }),
  );

  test.each(['draw', 'any'])('shuffling the rows changes nothing with ties=%s', (ties) =>
    holds(plain, async (auction, seed) => {
      const [first, second] = [auction, shuffled(auction, seed)].map((each) =>
        runInline(each, 'core', { ties }, seed),
      );
      expect(JSON.stringify(await second)).toBe(JSON.stringify(await first));
    }),
  );
});

test('bids for the empty package count toward welfare and are never charged for', () => {
  const sellerBids = (auction) => ({ ...auction, rules: { ...auction.rules, reserveMethod: 'seller-bid' } });
  return holds(auctions(PRICES.cents, { emptyBids: true }).map(sellerBids), async (auction, seed) => {
    const allocations = allocationsOf(auction);
    const optimum = bestObjective(allocations);
    const award = await runInline(auction, 'vcg', {}, seed);
    expect(cents(award.objective)).toBe(optimum);
    for (const winner of award.winners) {
      const ownValue = (ids) =>
        Math.max(
          ...allocations
            .filter(({ bids }) => bids.every((bid) => bid.bidder === winner.bidder))
            .filter(
              ({ bids }) =>
                String(
                  bids
                    .filter((bid) => bid.items.length > 0)
                    .map((bid) => bid.id)
                    .sort(),
                ) === String(ids.toSorted()),
            )
            .map(({ bids }) => total(bids.map((bid) => cents(bid.price)))),
        );
      const contribution = optimum - bestObjective(allocations, (bidder) => bidder !== winner.bidder);
      expect(cents(winner.payment)).toBe(ownValue(winner.bids) - ownValue([]) - contribution);
    }
  });
});

// Each answer against its definition, by enumeration.
import { describe, expect, test } from 'vitest';
import { applyChange } from '../../shared/auction/scenario.ts';
import { paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents, surplusLimits } from '../support/bruteForce.ts';
import { auctions, PRICES, singleMinded, withPrice } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';
import { about, ask, holds, numRuns, runOf, textOf, total } from '../support/studies.ts';

const wins = async (auction, id, ...how) =>
  (await runInline(auction, ...how)).winners.some(({ bids }) => bids.includes(id));

/** In cents: the most by which a coalition can outbid these payments. */
function mostBlocking(auction, winners) {
  const kept = (winner) => (auction.rules.reserveMethod === 'seller-bid' ? 100 * winner.reserve : 0);
  return Math.max(
    ...allocationsOf(auction).map(
      ({ bids, objective }) =>
        objective -
        total(
          winners.map(
            (winner) =>
              100 * (bids.some(({ bidder }) => bidder === winner.bidder) ? winner.value : winner.payment) -
              kept(winner),
          ),
        ),
    ),
  );
}

describe.each(Object.keys(PRICES))('with %s prices', (kind) => {
  const plain = auctions(PRICES[kind]);
  const slack = kind === 'extreme' ? 0.2 : 1e-6;

  test('a newcomer wins a cent above its quote, and not a cent below', () =>
    holds(plain, async (auction, seed) => {
      const items = auction.goods
        .filter((_, index) => ((seed % 15) + 1) & (1 << index))
        .map(({ name, supply }) => [name, 1 + (seed % supply)]);
      const { price } = await ask(auction, { kind: 'quote', goods: items });
      const winsAt = (offer) =>
        wins(
          applyChange(auction, { kind: 'add-bid', bidder: 'New', goods: items, price: offer / 100 }),
          'New added',
          'pay-as-bid',
        );
      expect([await winsAt(cents(price) + 1), price > 0 && (await winsAt(cents(price) - 1))]).toEqual([
        true,
        false,
      ]);
    }));

  test('a loser who adds just over the stated amount wins, and just under it does not', () =>
    holds(
      auctions(PRICES[kind], { emptyBids: true }),
      async (auction, seed) => {
        const run = await runOf(auction, 'vcg', {}, seed);
        for (const { name } of auction.bidders.filter(
          ({ name, language }) => language === 'or' || !(name in paymentsOf(run.outcome)),
        )) {
          for (const { bid, price, needed } of (await about(run, { kind: 'why', bidder: name })).data
            .losingBids ?? []) {
            const winsWith = (more) =>
              wins(withPrice(auction, bid, (cents(price) + more) / 100), bid, 'pay-as-bid');
            if (needed === null) expect(await winsWith(1e13)).toBe(false);
            else
              expect([
                await winsWith(cents(needed) + 1),
                needed > 0 && (await winsWith(cents(needed) - 1)),
              ]).toEqual([true, false]);
          }
        }
      },
      numRuns / 2,
    ));

  test('the best allocations are those of the enumeration', () =>
    holds(plain, async (auction, seed) => {
      const all = allocationsOf(auction);
      const worthless = all
        .filter(({ bids, objective }) => bids.length === 1 && objective === 0)
        .map(({ bids }) => bids[0]);
      const expected = all
        .filter(({ bids }) => !bids.some((bid) => worthless.includes(bid)))
        .map(({ objective }) => objective)
        .sort((a, b) => b - a);
      const { tied, allocations } = (
        await about(await runOf(auction, seed % 2 ? 'greedy' : 'vcg'), { kind: 'alternatives', count: 8 })
      ).data;
      expect(allocations.map(({ objective }) => cents(objective))).toEqual(expected.slice(0, 8));
      expect(new Set(allocations.map(({ bids }) => bids.join())).size).toBe(allocations.length);
      expect(tied).toBe(expected[0] === expected[1]);
    }));

  test.each(['vcg', 'greedy', 'monotone'])(
    'a %s outcome is blocked by as much as the enumeration says',
    (mechanism) =>
      holds(plain, async (auction, seed) => {
        const run = await runOf(auction, mechanism, {}, seed);
        const { inCore, blocking } = (await about(run, { kind: 'core-check' })).data;
        expect(Math.abs(100 * (blocking?.by ?? 0) - mostBlocking(auction, run.outcome.winners))).toBeLessThan(
          2 * slack,
        );
        expect(inCore).toBe(!blocking);
      }),
  );

  test("a VCG price is its table's total, and a core price above it has coalitions that bind", () =>
    holds(plain, async (auction, seed) => {
      const run = await runOf(auction, 'core', {}, seed);
      const { winners } = run.outcome;
      for (const { bidder, vcg, payment } of winners) {
        const answer = await about(run, { kind: 'why', bidder });
        expect(textOf(answer)).toMatch(new RegExp(`VCG price is (raised to those, )?${vcg}\\.`));
        if (kind === 'extreme') continue;
        const { without, coalitions } = answer.data;
        const others = (name) => name !== bidder;
        const kept = winners.flatMap((winner) => (others(winner.bidder) ? winner.bids : []));
        const own = allocationsOf(auction).find(
          ({ bids }) => bids.length === kept.length && bids.every(({ id }) => kept.includes(id)),
        );
        expect(cents(without.offer)).toBe(bestObjective(allocationsOf(auction), others) - own.objective);
        expect(coalitions.length > 0).toBe(payment > vcg);
        for (const { payers, least, offer, wouldWin, wouldGiveUp } of coalitions) {
          const named = winners.filter((winner) => payers.includes(winner.bidder));
          const worth = (bids) => total(bids.map(({ countsAs }) => countsAs));
          expect(worth(wouldWin) - worth(wouldGiveUp)).toBeCloseTo(offer, 5);
          expect(total(named.map((winner) => winner.payment))).toBeCloseTo(least, 5);
          const { most } = surplusLimits(allocationsOf(auction), named).at(-1);
          expect(100 * total(named.map((winner) => winner.value - winner.payment))).toBeCloseTo(most, 5);
        }
      }
    }));
});

test('the polygon holds exactly the payments that no coalition blocks', async () => {
  let cut = 0;
  for (let seed = 0; seed < numRuns / 3; seed++) {
    const auction = singleMinded(seed, {
      goods: 6,
      bids: 11,
      mostSupply: 1 + (seed % 2),
      reserves: seed % 5 === 0,
    });
    const run = await runOf(auction, seed % 4 ? 'core' : 'vcg');
    const [a, b, ...others] = run.outcome.winners;
    if (!b) continue;
    const { corners } = (await about(run, { kind: 'polygon', bidders: [a.bidder, b.bidder] })).data;
    const allowed = (x, y) =>
      x >= a.reserve - 1e-9 &&
      y >= b.reserve - 1e-9 &&
      mostBlocking(auction, [{ ...a, payment: x }, { ...b, payment: y }, ...others]) < 1e-6;
    expect(corners.length > 0).toBe(allowed(a.value, b.value));
    const least = (of) => Math.min(...corners.map(of));
    const inside = (x, y) =>
      x >= least(([u]) => u) - 1e-9 &&
      y >= least(([, v]) => v) - 1e-9 &&
      x + y >= least(([u, v]) => u + v) - 1e-9;
    for (const [x, y] of corners) {
      for (const point of [
        [x, y],
        [x - 0.001, y],
        [x, y - 0.001],
      ])
        expect(inside(...point), `seed ${seed}`).toBe(allowed(...point));
    }
    cut += Number(corners.length === 5);
  }
  expect(cut).toBeGreaterThan(0);
});

test.each(['monotone', 'greedy', 'greedy-k'])(
  'under %s a losing bid wins just above its stated price, and not just below',
  async (mechanism) => {
    for (let seed = 0; seed < 20; seed++) {
      const drawn = singleMinded(seed, { bids: 12, reserves: seed % 3 === 0 });
      const auction =
        seed % 2
          ? applyChange(drawn, { kind: 'merge-bidders', bidders: ['b0', 'b1', 'b2'], name: 'b0' })
          : drawn;
      const run = await runOf(auction, mechanism, mechanism === 'monotone' ? { maxValue: 20 } : {}, seed);
      for (const { name } of auction.bidders.slice(-5)) {
        const { data } = await about(run, { kind: 'why', bidder: name });
        for (const { bid, winsAbove } of data.losingBids?.filter((each) => each.winsAbove !== null) ?? []) {
          const winsAt = (price) =>
            wins(withPrice(auction, bid, price), bid, mechanism, run.outcome.parameters, seed);
          expect([await winsAt(winsAbove + 1e-6), await winsAt(Math.max(winsAbove - 1e-6, 0))]).toEqual([
            true,
            false,
          ]);
        }
      }
    }
  },
);

test('merged bidders can win just what they could apart', () =>
  holds(auctions(PRICES.cents), async (drawn) => {
    const auction = { ...drawn, rules: { ...drawn.rules, caps: [] } };
    const merged = applyChange(auction, { kind: 'merge-bidders', bidders: ['P', 'Q', 'R'], name: 'M' });
    const sets = (each) => allocationsOf(each).map(({ bids }) => bids.map(({ id }) => id).join());
    expect(sets(merged)).toEqual(sets(auction));
    expect(cents((await runInline(merged, 'core')).objective)).toBe(bestObjective(allocationsOf(auction)));
  }));

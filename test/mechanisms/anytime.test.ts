import { describe, expect, test } from 'vitest';
import { compileMarket } from '../../main/market/market.ts';
import { bundleMoves, ScoredAllocation } from '../../main/mechanisms/anytime/casanova.ts';
import { PartitionSpace } from '../../main/mechanisms/anytime/partitionSpace.ts';
import { scheduleOf } from '../../main/mechanisms/anytime/rangeSchedule.ts';
import { EffortMeter } from '../../main/mechanisms/effortMeter.ts';
import { valueOf } from '../../main/solver/packingModel.ts';
import { InputError } from '../../shared/input/errors.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { assignable, holds, thesisLike } from '../support/anytime.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { PRICES, shuffled, singleMinded } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const LOCAL_SEARCHES = ['consensus', 'hill-climb', 'random-walk', 'casanova'];

test("Casanova's score is the change in revenue for each good", () => {
  const market = compileMarket(singleMinded(4, { goods: 15, bids: 60 }));
  const [allocation, random] = [new ScoredAllocation(market), seededRandom(4)];
  const overlap = (a, b) =>
    market.bids[a].items.some(([good]) => market.bids[b].items.some(([other]) => other === good));
  for (let move = 0; move < 40; move++) {
    const column = random.integer(0, 59);
    if (!allocation.winners.has(column)) allocation.accept(column);
    const winners = [...allocation.winners];
    const scoreOf = (bid, own) =>
      (market.values[own] -
        valueOf(
          winners.filter((winner) => overlap(own, winner)),
          market.values,
        )) /
      bid.items.length;
    expect([...allocation.scores]).toEqual(
      market.bids.map((bid, own) => (winners.includes(own) ? -Infinity : scoreOf(bid, own))),
    );
  }
});

describe('Casanova on bundles', () => {
  test('scores a bundle as its best bid, and not at all once it is sold', () => {
    const space = new PartitionSpace(
      auctionOf([
        ['P', 'A', 3],
        ['Q', 'A', 5],
        ['R', 'A+B', 12],
        ['S', 'B', 1],
      ]),
    );
    const allocation = new ScoredAllocation(space.market);
    const moves = bundleMoves(allocation, space);
    const scores = () => [0, 2, 3].map((column) => moves.scores()[space.bundles.ownOf[column]]);
    expect([moves.count, scores(), moves.bidOf(space.bundles.ownOf[0])]).toEqual([3, [5, 6, 1], 1]);
    allocation.accept(0);
    expect(scores()).toEqual([-Infinity, (12 - 3) / 2, 1]);
  });

  test('is feasible, and mostly finds the optimum of a small auction', async () => {
    let [runs, optimal] = [0, 0];
    await holds(assignable(PRICES.cents), async (auction, seed) => {
      const award = await runInline(auction, 'casanova', { steps: 300, adds: 'bundles' }, seed);
      const optimum = bestObjective(allocationsOf(auction));
      expect(cents(award.objective)).toBeLessThanOrEqual(optimum);
      runs++;
      optimal += Number(cents(award.objective) === optimum);
    });
    expect(optimal / runs).toBeGreaterThan(0.9);
  });
});

describe("GrowRange's consensus on the stop", () => {
  const sizeAfter = (steps, parameters, seed) => {
    const schedule = scheduleOf({ stopping: 'consensus', ...parameters }, seed);
    while (!schedule.keeps(steps)) steps--;
    return steps;
  };

  test.each([
    [1.1, 0.8],
    [1.5, 0.5],
    [1.25, 0.2],
  ])('at ρ = %d, a bidder who slows the run leaves the range as it is with probability %d', (rho, q) => {
    for (const slowed of [100, 700]) {
      const seeds = Array.from({ length: 1500 }, (_, seed) => seed);
      const same = seeds.filter(
        (seed) =>
          sizeAfter(slowed, { rho, q }, seed) === sizeAfter(Math.round(slowed * rho), { rho, q }, seed),
      );
      expect(Math.abs(same.length / seeds.length - q)).toBeLessThan(0.04);
    }
  });

  test('returns the VCG outcome of the consensus size, wherever the run had come', async () => {
    const auction = thesisLike(2);
    for (const reached of [30, 33, 55]) {
      let steps = 0;
      const deadline = {
        secondsLeft: () => 60,
        stopReason: () => (steps > reached ? 'time-limit' : undefined),
      };
      const hooks = { deadline, progress: () => steps++ };
      const stopped = await runInline(auction, 'grow-range', { stopping: 'consensus' }, 7, hooks);
      expect(stopped.settled.steps).toBe(sizeAfter(reached, {}, 7));
      expect(stopped.warnings).toEqual([expect.stringContaining('truthful with probability 80%')]);
      expect(await runInline(auction, 'grow-range', stopped.settled, 7)).toEqual({
        ...stopped,
        warnings: [],
      });
    }
  });
});

describe.each(LOCAL_SEARCHES)('%s', (id) => {
  test('is feasible with units, reserves and OR bidders, and blind to the order of rows', () =>
    holds(assignable(PRICES.cents), async (auction, seed) => {
      const award = await runInline(auction, id, { steps: 30 }, seed);
      const optimum = bestObjective(allocationsOf(auction));
      expect([cents(award.objective) <= optimum, optimum <= cents(award.bound)]).toEqual([true, true]);
      expect(await runInline(shuffled(auction, seed), id, { steps: 30 }, seed)).toEqual(award);
    }));

  test('sells a package twice where there are two units, at VCG prices', async () => {
    const auction = auctionOf(
      [
        ['P', 'A', 9],
        ['Q', 'A', 7],
        ['R', 'A', 4],
      ],
      { goods: { A: { supply: 2 } } },
    );
    expect(paymentsOf(await runInline(auction, id, { steps: 10 }))).toEqual({ P: 4, Q: 4 });
  });

  test('refuses a shared cap and tangled tags with the reason, and keeps a cap on one XOR bidder', async () => {
    const rows = [
      ['P', 'A+B', 9],
      ['P', 'A', 2],
      ['Q', 'B', 1],
    ];
    const capOn = (bidders) =>
      auctionOf(rows, { rules: { caps: [{ bidders, goods: ['A', 'B'], maxUnits: 1 }] } });
    const tangled = auctionOf(rows, { or: ['P'] });
    tangled.bids[0].exclusive = ['x', 'y'];
    await expect(runInline(capOn(['P', 'Q']), id)).rejects.toThrow(/cannot express cap 1/);
    await expect(runInline(tangled, id)).rejects.toThrow(InputError);
    expect((await runInline(capOn(['P']), id, { steps: 10 })).welfare).toBe(3);
  });
});

test.each([...LOCAL_SEARCHES, 'grow-range'])(
  '%s, when stopped, is priced and replays from its steps',
  async (id) => {
    const [auction, meter] = [thesisLike(2), new EffortMeter()];
    let looks = 0;
    const deadline = { secondsLeft: () => 60, stopReason: () => (++looks > 150 ? 'time-limit' : undefined) };
    const stopped = await runInline(auction, id, {}, 7, { deadline, meter });
    expect(looks).toBeGreaterThan(150);
    expect(stopped.settled.steps).toBeGreaterThan(10);
    expect(stopped.revenue).not.toBeNull();
    expect(meter.counts.trace.at(-1)).toMatchObject({
      step: stopped.settled.steps,
      value: stopped.objective,
    });
    expect(await runInline(auction, id, stopped.settled, 7)).toEqual({ ...stopped, warnings: [] });
  },
);

test.each(['hill-climb', 'random-walk', 'casanova'])('%s improves, and its value never falls', async (id) => {
  const meter = new EffortMeter();
  await runInline(thesisLike(3), id, { steps: 2000 }, 1, { meter });
  const values = meter.counts.trace.map((point) => point.value);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect([values.at(-1) > 1.1 * values[0], values.length <= 300]).toEqual([true, true]);
});

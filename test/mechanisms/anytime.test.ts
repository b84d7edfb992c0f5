import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { compileMarket, toMoney } from '../../main/market/market.ts';
import { bundleMoves, ScoredAllocation } from '../../main/mechanisms/anytime/casanova.ts';
import { consensusWalk } from '../../main/mechanisms/anytime/consensus.ts';
import { consensusStep } from '../../main/mechanisms/anytime/consensusFunction.ts';
import { estimateRho } from '../../main/mechanisms/anytime/estimateRho.ts';
import { Partition } from '../../main/mechanisms/anytime/partition.ts';
import { PartitionSpace } from '../../main/mechanisms/anytime/partitionSpace.ts';
import { scheduleOf } from '../../main/mechanisms/anytime/rangeSchedule.ts';
import { EffortMeter } from '../../main/mechanisms/effortMeter.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { buildModel, entriesOf, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { InputError } from '../../shared/input/errors.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { auctions, PRICES, shuffled, singleMinded } from '../support/randomAuctions.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';

const LOCAL_SEARCHES = ['consensus', 'hill-climb', 'random-walk', 'casanova'];
const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
const holds = (arbitrary, check) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261222, numRuns });
const assignable = (prices) =>
  auctions(prices).map((auction) => ({
    ...auction,
    bids: auction.bids.map(({ exclusive, ...bid }) =>
      exclusive ? { ...bid, exclusive: exclusive.slice(0, 1) } : bid,
    ),
    rules: { ...auction.rules, caps: [] },
  }));
const thesisLike = (seed) =>
  generateAuction('weighted-random', { goods: 60, bids: 200, bidders: 40 }, { maxSize: 4 }, seed);

/** By enumeration: the best feasible set of bids that can each have a lot of its own that contains it. */
function valueByDefinition(auction, space, lots, absent) {
  const names = auction.goods.map(({ name }) => name).sort();
  const contents = lots.map((lot) =>
    Object.fromEntries(entriesOf(space.model, lot).map(([row, units]) => [names[row], units])),
  );
  const seat = ([bid, ...rest], free) =>
    !bid ||
    free.some(
      (lot, index) =>
        bid.items.every(([good, units]) => lot[good] >= units) && seat(rest, free.toSpliced(index, 1)),
    );
  return bestObjective(
    allocationsOf(auction).filter(({ bids }) => seat(bids, contents)),
    (bidder) => bidder !== absent,
  );
}

describe('a partition', () => {
  test.each(['tied', 'cents'])(
    'with %s prices has the values and the VCG prices of its definition, move after move',
    (kind) =>
      holds(assignable(PRICES[kind]), (auction, seed) => {
        const [space, random] = [new PartitionSpace(auction), seededRandom(seed)];
        const partition = new Partition(space, space.randomLots(random));
        for (let move = 0; move < 3; move++) {
          const [neighbour] = partition.drawNeighbours(1, random);
          if (neighbour === undefined) break;
          const weighed = partition.weigh(neighbour, () => [
            partition.value,
            partition.leastValueWithoutOne(),
          ]);
          partition.moveTo(neighbour);
          const { lots } = partition;
          const value = (absent) => valueByDefinition(auction, space, lots, absent);
          expect(lots).toContain(neighbour);
          expect(Math.min(...roomLeft(space.model, lots))).toBeGreaterThanOrEqual(0);
          expect(weighed.map((ticks) => cents(toMoney(space.market, ticks)))).toEqual([
            value(),
            Math.min(...auction.bidders.map(({ name }) => value(name))),
          ]);
          for (const { bidder, payment, reserve, value: bid } of partition.outcome(1e12).winners)
            expect(cents(payment)).toBe(Math.max(cents(bid) - value() + value(bidder), cents(reserve)));
        }
      }),
  );

  test('of dozens of contested lots keeps the value that the exact solver finds', async () => {
    const space = new PartitionSpace(
      generateAuction('decay', { goods: 60, bids: 900, bidders: 25 }, { alpha: 0.4 }, 3),
    );
    const random = seededRandom(3);
    const partition = new Partition(space, space.randomLots(random));
    for (let move = 0; move < 150; move++) {
      const neighbours = partition.drawNeighbours(3, random);
      const weighed = neighbours.map((neighbour) =>
        partition.weigh(neighbour, () => [partition.leastValueWithoutOne(), partition.value]),
      );
      partition.moveTo(neighbours[0]);
      const edges = partition.lots.flatMap((lot) => space.edgesOf(lot));
      const model = buildModel(
        Array(space.lotCount + space.agentCount).fill(1),
        edges.map(({ lot, agent }) => [
          [lot, 1],
          [agent, 1],
        ]),
      );
      const values = Float64Array.from(edges, (edge) => edge.value);
      const optimum = valueOf((await packingSolver.within(NO_DEADLINE)(model, values)).packing, values);
      expect([weighed[0][1], partition.value]).toEqual([optimum, optimum]);
    }
  });

  test('of thousands of identical lots is priced as a uniform-price auction, without an edge for each', async () => {
    const auction = auctionOf(
      Array.from({ length: 3000 }, (_, index) => [`b${index}`, 'A', 1 + index]),
      { goods: { A: { supply: 2000 } } },
    );
    for (const id of ['consensus', 'hill-climb', 'random-walk']) {
      const payments = Object.values(paymentsOf(await runInline(auction, id, { steps: 3 })));
      expect([payments.length, ...new Set(payments)]).toEqual([2000, 1000]);
    }
  });

  test('has as neighbour a new bundle with all that it does not overlap', () => {
    const [space, random] = [new PartitionSpace(thesisLike(1)), seededRandom(1)];
    const partition = new Partition(space, space.randomLots(random));
    for (let move = 0; move < 50; move++) {
      const [[added], before] = [partition.drawNeighbours(1, random), partition.lots];
      const apart = (lot) => Math.min(...roomLeft(space.model, [lot, added])) >= 0;
      partition.moveTo(added);
      expect(partition.lots).toEqual([...before.filter(apart), added].sort((a, b) => a - b));
    }
  });
});

describe('the consensus function', () => {
  const cases = [
    [1.1, 0.5],
    [1.6, 0.2],
    [3, 0.9],
    [1.05, 0.05],
  ];

  test.each(cases)('at ρ = %d and q = %d, x ≤ g(x) < c x, below 1 too', (rho, q) => {
    const [c, random] = [rho ** (1 / (1 - q)), seededRandom(1)];
    for (let draw = 0; draw < 2000; draw++) {
      const [x, u] = [10 ** (20 * random.fraction() - 10), random.fraction()];
      const ratio = c ** (u + consensusStep(x, u, rho, q)) / x;
      expect(ratio > 1 - 1e-9 && ratio < c).toBe(true);
    }
  });

  test.each(cases)('at ρ = %d and q = %d, it is a consensus with probability q at any x', (rho, q) => {
    for (const x of [0.003, 1, 77.7, 1e10]) {
      const draws = Array.from({ length: 1000 }, (_, k) => (k + 0.5) / 1000);
      const agreed = draws.filter((u) => consensusStep(x / rho, u, rho, q) === consensusStep(x, u, rho, q));
      expect(Math.abs(agreed.length - 1000 * q)).toBeLessThanOrEqual(1);
    }
  });

  test('zero is below every step, and at the ends g is x or constant', () => {
    expect(consensusStep(0, 0.3, 1.1, 0.5)).toBeLessThan(consensusStep(1e-50, 0.3, 1.1, 0.5));
    expect([0, 2.5].map((x) => [0, 1].map((q) => consensusStep(x, 0.3, 1.1, q)))).toEqual([
      [0, 0],
      [2.5, 0],
    ]);
  });
});

describe('consensus', () => {
  const valuesOf = (parameters, seed) => {
    const space = new PartitionSpace(thesisLike(seed));
    const twin = seededRandom(seed);
    const walk = consensusWalk(space, { rho: 1.1, neighbors: 5, ...parameters }, seededRandom(seed));
    space.randomLots(twin);
    const values = Array.from({ length: 300 }, () => (walk.step(), toMoney(space.market, walk.value())));
    return { values, u: twin.fraction(), ...walk.record().consensus };
  };
  const falls = (values) => values.some((value, index) => value < values[index - 1]);

  test('lets the value fall, but never g of it', () => {
    for (const seed of [1, 2, 3]) {
      const { values, u } = valuesOf({ q: 0.3 }, seed);
      expect([falls(values), falls(values.map((value) => consensusStep(value, u, 1.1, 0.3)))]).toEqual([
        true,
        false,
      ]);
    }
  });

  test('at q = 0 climbs without consensus, and at q = 1 walks where no price leads it', async () => {
    const climbed = valuesOf({ q: 0 }, 1);
    expect([falls(climbed.values), climbed.stepsWithoutConsensus]).toEqual([false, 300]);
    const auction = thesisLike(1);
    const lotsAfter = (each) => {
      const walk = consensusWalk(new PartitionSpace(each), { rho: 1.1, q: 1, neighbors: 5 }, seededRandom(1));
      for (let step = 0; step < 100; step++) walk.step();
      return [walk.lots(), walk.record().consensus.stepsWithoutConsensus];
    };
    expect(
      lotsAfter({ ...auction, bids: auction.bids.map((bid, index) => ({ ...bid, price: index })) }),
    ).toEqual([lotsAfter(auction)[0], 0]);
  });

  test('has none where one bidder moves every value by a whole step', async () => {
    // At ρ = 2 and q = 0.5 a step is a factor of 4.
    const auction = auctionOf([
      ['P', 'A+B', 4],
      ['Q', 'A+B', 1],
      ['R', 'A+C', 4],
      ['S', 'A+C', 1],
    ]);
    const { consensus } = await runInline(auction, 'consensus', { rho: 2, q: 0.5, steps: 20 });
    expect(consensus).toEqual({ stepsWithoutConsensus: 20, largestInfluence: 4 });
  });

  test('reports the largest influence, and an estimate of ρ covers it', async () => {
    const auction = auctionOf([
      ['P', 'A', 6],
      ['Q', 'A', 4],
      ['R', 'B', 4],
      ['S', 'B+C', 3],
      ['T', 'B', 3],
    ]);
    // The partition {A, B} is worth 10, and 8 without P.
    expect(estimateRho(auction, 1, NO_DEADLINE).present).toMatchObject({
      least: 1.25,
      most: 1.25,
    });
    expect((await runInline(auction, 'consensus', { steps: 20 })).consensus.largestInfluence).toBe(1.25);
    // A newcomer at 6 a bundle takes B from R.
    expect(estimateRho(auction, 1, NO_DEADLINE)).toMatchObject({
      highest: { most: 1.2 },
      rho: 1.26,
    });
    expect(estimateRho(auctionOf([['P', 'A', 1]]), 1, NO_DEADLINE).rho).toBeNull();
  });
});

test('an estimate of ρ is accepted as a parameter, however large', async () => {
  const auction = auctionOf([
    ['P', 'A', 1e13],
    ['Q', 'A', 0.01],
  ]);
  const { rho } = estimateRho(auction, 1, NO_DEADLINE);
  expect(paymentsOf(await runInline(auction, 'consensus', { rho, steps: 1 }))).toEqual({ P: 0.01 });
});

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

import { describe, expect, test } from 'vitest';
import { toMoney } from '../../main/market/market.ts';
import { consensusWalk } from '../../main/mechanisms/anytime/consensus.ts';
import { consensusStep } from '../../main/mechanisms/anytime/consensusFunction.ts';
import { estimateRho } from '../../main/mechanisms/anytime/estimateRho.ts';
import { PartitionSpace } from '../../main/mechanisms/anytime/partitionSpace.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { thesisLike } from '../support/anytime.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';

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

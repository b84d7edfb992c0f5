import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { allowedUnder, eligibilityOf } from '../../main/bidding/clock/activity.ts';
import { breaks } from '../../main/bidding/values/demand.ts';
import { unitsIn } from '../../shared/auction/longPackages.ts';
import { endingText } from '../../shared/clock/clockDocument.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { clockOn } from '../support/clocks.ts';
import { hasReference, REFERENCE } from '../support/product.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { holds, numRuns } from '../support/studies.ts';

const dot = (a, b) => a.reduce((total, each, place) => total + each * b[place], 0);
const less = (a, b) => a.map((each, place) => each - b[place]);

describe('the design ml-cca', () => {
  async function expectPublished(world, seed, optimum, rounds, ...efficiencies) {
    for (const [place, supplementary] of ['none', 'raised'].entries()) {
      const result = await clockOn(world, 'ml-cca', { supplementary }, { seed });
      expect(result.optimum / optimum).toBeCloseTo(1, 7);
      if (world !== 'mrvm')
        expect([result.history.length, result.efficiency]).toEqual([
          rounds,
          expect.closeTo(efficiencies[place], 5),
        ]);
    }
  }

  // The efficiencies are those that Soumalias, Weissteiner, Heiss and Seuken published.
  test.for([
    ['gsvm', 105, 397.006018, 33, 0.705241, 0.758529],
    ['lsvm', 101, 505.289978, 70, 0.75967, 0.910941],
    ['srvm', 102, 5725.316141, 60, 0.997498, 0.999236],
  ])('gives the published efficiencies of %s, seed %i', (row) => expectPublished(...row));

  test.skipIf(!hasReference)('gives those of every reference seed', { timeout: 120_000 }, async () => {
    const rows = readFileSync(path.join(REFERENCE, 'clock/ml-cca.csv'), 'utf8').trim().split('\n').slice(1);
    expect(rows).toHaveLength(120);
    for (const [model, ...figures] of rows.map((row) => row.split(',')))
      await expectPublished(model.toLowerCase(), ...figures.map(Number));
  });
});

describe('the activity rules agree with their definitions', () => {
  const points = [2, 1, 1];
  const passes = (prices, bundle, earlier) =>
    dot(less(prices, earlier.prices), less(bundle, earlier.bundle)) <= 0;
  const DEFINITIONS = {
    eligibility: (turns, { bundle, eligibility }) => dot(points, bundle) <= eligibility,
    'revealed-preference': (turns, { prices, bundle }) =>
      turns.every((earlier) => passes(prices, bundle, earlier)),
    hybrid(turns, { prices, bundle, eligibility }) {
      const from = turns.findLastIndex((turn) => turn.eligibility >= dot(points, bundle));
      return (
        dot(points, bundle) <= eligibility ||
        turns
          .slice(from)
          .every((turn) => dot(points, turn.bundle) >= turn.eligibility || passes(prices, bundle, turn))
      );
    },
    garp(turns, next) {
      const all = [...turns, next];
      const paths = all.map((from) => all.map((to) => dot(from.prices, less(to.bundle, from.bundle))));
      for (const via of all.keys())
        for (const row of paths)
          for (const to of all.keys()) row[to] = Math.min(row[to], row[via] + paths[via][to]);
      return paths.every((row, place) => row[place] >= 0);
    },
  };

  test.for(Object.keys(DEFINITIONS))('%s', (rule) => {
    const verdicts = [];
    for (let seed = 0; seed < 300; seed++) {
      const random = seededRandom(seed);
      const standing = { points, firstEligibility: 12, turns: [] };
      for (let [tries, prices] = [0, [5, 5, 5]]; tries < 25; tries++) {
        prices = prices.map((price) => price + random.integer(0, 1) * random.integer(0, 3));
        const eligibility = Math.min(12, ...standing.turns.map(({ bundle }) => dot(points, bundle)));
        const turn = { prices, bundle: points.map(() => random.integer(tries < 5 ? 1 : 0, 3)), eligibility };
        const isAllowed = allowedUnder(rule, standing, prices).some(
          (set) => !set.some((each) => breaks(turn.bundle, each)),
        );
        if (isAllowed !== DEFINITIONS[rule](standing.turns, turn) || eligibilityOf(standing) !== eligibility)
          expect.fail(`seed ${seed}, try ${tries}`);
        if (isAllowed) standing.turns.push(turn);
        verdicts.push(isAllowed);
      }
    }
    expect(new Set(verdicts).size).toBe(2);
  });
});

describe('a clock auction', () => {
  test.for(['revealed-preference', 'hybrid', 'garp'])(
    'under %s never hinders a bidder without a budget',
    async (activity) => {
      const [free, ruled] = [
        await clockOn('srvm', 'cca', { activity: 'none' }),
        await clockOn('srvm', 'cca', { activity }),
      ];
      expect(ruled.history).toEqual(free.history);
    },
  );

  test('under points keeps a bidder from a larger package, and says so', async () => {
    const world = auctionOf([
      ['P', 'A', 20],
      ['P', 'B + C', 19],
      ['Q', 'A', 30],
      ['R', 'B + C', 3],
    ]);
    const given = {
      openingPrices: 'A: 1, B: 1, C: 1',
      pointsBy: 'lot',
      increment: 0,
      minIncrement: 1,
      supplementary: 'none',
    };
    const [strict, hybrid] = [
      await clockOn(world, 'cca', { ...given, activity: 'eligibility' }),
      await clockOn(world, 'cca', given),
    ];
    expect(strict.history.at(-1).bids.find(({ bidder }) => bidder === 'P')).toMatchObject({
      goods: [],
      kept: {
        by: 'activity',
        wanted: [
          ['B', 1],
          ['C', 1],
        ],
        loss: 17,
      },
    });
    expect([strict.optimum, strict.welfare, hybrid.welfare, hybrid.cleared]).toEqual([49, 33, 49, true]);
  });

  test.for([
    ['mrvm', 'cca', { activity: 'eligibility', eligibility: 0.6, cap: 40 }],
    ['mrvm', 'cca', { activity: 'garp', budgetShare: 0.2, increment: 0.2 }],
    ['gsvm', 'cca', { budget: 60, bidCaps: 'both' }],
    ['srvm', 'smra', { budget: 900, caps: 'A: 2' }],
  ])('on %s under %s with %j keeps every bid within its limits', async ([world, design, given]) => {
    const { history, sealed, bidders, status } = await clockOn(world, design, given);
    const bids = history.flatMap((round) => round.bids);
    expect([status, bidders.some(({ roundsKept }) => roundsKept > 0)]).toEqual(['ended', true]);
    expect(
      Math.max(...bids.map(({ amount }) => amount), ...sealed.bids.map(({ price }) => price)),
    ).toBeLessThanOrEqual(given.budget ?? Infinity);
    expect(Math.max(...bids.map(({ goods }) => unitsIn(goods)))).toBeLessThanOrEqual(given.cap ?? Infinity);
    if (given.activity === 'eligibility' || design === 'smra')
      expect(bids.filter((bid) => bid.points > bid.eligibility + 1e-9)).toEqual([]);
  });

  test("on a user's bids has their optimum, and no bid above a value or a cap", () =>
    holds(auctions(PRICES.cents), async (auction, seed) => {
      const bidCaps = ['relative', 'final-price', 'both'][seed % 3];
      const result = await clockOn(
        auction,
        'cca',
        { bidCaps, increment: 0.2, minIncrement: 0.01, packages: 100 },
        { seed },
      );
      const unreserved = { ...auction, goods: auction.goods.map((good) => ({ ...good, reserve: 0 })) };
      expect(cents(result.optimum)).toBe(bestObjective(allocationsOf(unreserved)));
      for (const { value, payment } of result.bidders) expect(payment).toBeLessThanOrEqual(value + 1e-9);
      expect(result.welfare).toBeLessThanOrEqual(result.optimum + 1e-9);
      const { prices, bids } = result.history.at(-1);
      const costOf = (items) =>
        sum(
          items.map(([good, units]) => units * prices[auction.goods.findIndex(({ name }) => name === good)]),
        );
      const clockBids = result.history.flatMap((round) => round.bids);
      for (const { bidder, items, price } of bidCaps === 'relative' ? [] : result.sealed.bids) {
        const final = bids.find((bid) => bid.bidder === bidder)?.goods ?? [];
        const anchor =
          result.sealed.bids.find((bid) => bid.bidder === bidder && String(bid.items) === String(final))
            ?.price ?? 0;
        if (!clockBids.some((bid) => bid.bidder === bidder && bid.amount === price))
          expect(price).toBeLessThanOrEqual(anchor + costOf(items) - costOf(final) + 1e-9);
      }
    }));

  test('with no caps and every package bid for is efficient', () =>
    holds(
      auctions(PRICES.cents),
      async (auction) => {
        const { efficiency } = await clockOn(auction, 'cca', {
          bidCaps: 'none',
          reserves: 'no',
          packages: 500,
          minIncrement: 0.5,
        });
        expect(efficiency).toBeCloseTo(1, 9);
      },
      numRuns / 2,
    ));

  test('a budget and a cap each hold a supplementary bid below its value', async () => {
    const world = auctionOf([
      ['P', 'A', 10.9],
      ['Q', 'A', 30],
    ]);
    const given = {
      openingPrices: 'A: 2',
      increment: 0,
      minIncrement: 4,
      activity: 'eligibility',
      budgets: 'P: 7',
    };
    const { sealed, heldBids, outcome } = await clockOn(world, 'cca', given, { mechanism: 'vcg' });
    expect([sealed.bids.map(({ price }) => price), heldBids[0].by, outcome.revenue]).toEqual([
      [7, 30],
      'budget',
      7,
    ]);
    const kept = await clockOn(
      auctionOf([
        ['P', 'A', 20],
        ['P', 'B + C', 19],
        ['Q', 'A', 30],
      ]),
      'cca',
      {
        openingPrices: 'A: 1, B: 1, C: 1',
        pointsBy: 'lot',
        increment: 0,
        minIncrement: 1,
        activity: 'eligibility',
        bidCaps: 'both',
      },
    );
    // P ended with nothing, while B + C still cost 2.
    expect(kept.sealed.bids.filter(({ bidder }) => bidder === 'P').map(({ price }) => price)).toEqual([
      20, 2,
    ]);
    expect(kept.heldBids).toMatchObject([{ bidder: 'P', value: 19, bid: 2, by: 'cap' }]);
  });

  test('that reaches the limit on rounds says so, and has not cleared', async () => {
    for (const design of ['cca', 'smra']) {
      const result = await clockOn('srvm', design, { maxRounds: 3 });
      expect([result.status, result.cleared, result.history.length, endingText(result)]).toEqual([
        'round-limit',
        false,
        3,
        expect.stringContaining('did not clear'),
      ]);
    }
  });

  test.for([
    ['srvm', 'cca', { increment: 0 }, 'could not end'],
    ['srvm', 'smra', { opening: 0 }, 'could not end'],
    ['srvm', 'cca', { opening: 0 }, 'The price of "A" is zero'],
    ['srvm', 'cca', { points: 'Z: 1' }, 'points: unknown good "Z"'],
    ['srvm', 'cca', { budgets: 'Small 1: -1' }, 'budgets: the figure for "Small 1"'],
    [{ ...auctionOf([['P', 'A', 1]]), kind: 'tender' }, 'cca', {}, 'does not apply to a tender'],
    [
      auctionOf([['P', 'A', 1]], { rules: { limits: [{ measure: 'winners', max: 1 }] } }),
      'smra',
      {},
      'cannot obey limit 1',
    ],
  ])('is refused with the reason: %#', async ([world, design, given, reason]) => {
    await expect(clockOn(world, design, given)).rejects.toThrow(reason);
  });
});

describe('a simultaneous multiple-round auction', () => {
  test('is nearly efficient with substitutes', async () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = seededRandom(seed);
      const world = auctionOf(
        Array.from('PQRS').flatMap((bidder) =>
          Array.from('ABC', (good) => [bidder, good, random.integer(10, 50)]),
        ),
      );
      const { optimum, welfare, bidders } = await clockOn(
        world,
        'smra',
        { opening: 0.001, increment: 0, minIncrement: 0.25, activityShare: 0 },
        { seed },
      );
      // Demange, Gale and Sotomayor bound the loss by one increment a good.
      expect(optimum - welfare).toBeLessThanOrEqual(3 * 0.25 + 0.2);
      expect(bidders.map(({ exposureLoss }) => exposureLoss)).toEqual([0, 0, 0, 0]);
    }
  });

  test('lowers the eligibility of a bidder that is less active than its share, and of no other', async () => {
    const share = 0.8;
    const { history } = await clockOn('lsvm', 'smra', { activityShare: share, waivers: 0 });
    const steps = history.slice(1).flatMap(({ bids }, round) =>
      bids.flatMap(({ bidder, eligibility }) => {
        const before = history[round].bids.find((bid) => bid.bidder === bidder);
        return before ? { before, eligibility } : [];
      }),
    );
    for (const { before, eligibility } of steps)
      expect(eligibility).toBeCloseTo(Math.min(before.eligibility, before.points / share), 6);
    expect(
      steps.filter(({ before, eligibility }) => eligibility < before.eligibility).length,
    ).toBeGreaterThan(5);
  });

  test('leaves a bidder with complements exposed', async () => {
    const world = auctionOf([
      ['Pair', 'A + B', 100],
      ['Left', 'A', 80],
      ['Right', 'B', 30],
    ]);
    const { bidders } = await clockOn(world, 'smra', {
      openingPrices: 'A: 10, B: 10',
      increment: 0,
      minIncrement: 1,
    });
    expect(bidders[0]).toMatchObject({ goods: [['B', 1]], value: 0, exposureLoss: bidders[0].payment });
    expect(bidders[0].payment).toBeGreaterThanOrEqual(29);
  });
});

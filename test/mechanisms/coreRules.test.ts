import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { tieBreakOf } from '../../main/mechanisms/exact/drawAmongTies.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents, surplusLimits } from '../support/bruteForce.ts';
import { auctions, PRICES, shuffled } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
const holds = (arbitrary, check, runs = numRuns) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261222, numRuns: runs });
const total = (list) => list.reduce((a, b) => a + b, 0);
const paid = async (auction, rule, seed) =>
  Object.values(paymentsOf(await runInline(auction, 'core', rule, seed)));
const LOCALS = auctionOf([
  ['P', 'A', 28],
  ['Q', 'B', 20],
  ['R', 'A+B', 32],
  ['S', 'A', 14],
  ['T', 'B', 12],
]);
const highs = await loadHighs();

test('weights of 8 and 4 share the excess as two to one', async () => {
  expect(await paid(LOCALS, { bidderWeights: 'P: 8, Q=4' })).toEqual([18, 14]);
  expect(await paid(LOCALS, { bidderWeights: 'P: 0.5; Q: .25', weights: 'given' })).toEqual([18, 14]);
});

test("leximin gives Day and Raghavan's figures, with and without minimum revenue", async () => {
  const rows = [
    ['A', 20],
    ['B', 20],
    ['C', 20],
    ['A+B', 28],
    ['A+C', 26],
    ['A', 10],
    ['B', 10],
    ['C', 10],
  ];
  const auction = auctionOf(rows.map((row, index) => [`b${index}`, ...row]));
  expect(await paid(auction, { distance: 'leximin', minRevenue: 'no' })).toEqual([14, 14, 12]);
  expect(await paid(auction, { distance: 'leximin' })).toEqual([16, 12, 10]);
});

test.each([
  [{ weights: 'reserve' }, /"P" wins has no reserve.*divided by zero/],
  [{ bidderWeights: 'P: 0' }, /"P" has a weight of zero/],
  [{ bidderWeights: 'P: 1, Z: 2' }, /bidderWeights: unknown bidder "Z"/],
  [{ bidderWeights: 'P: 1, Q' }, /"Q" is not a name, a colon and a number/],
  [{ weights: 'given' }, /needs bidderWeights/],
  [{ tieRules: 'units', ties: 'any' }, /needs ties=draw/],
])('%o is refused with the reason', (rule, reason) => expect(paid(LOCALS, rule)).rejects.toThrow(reason));

test('rounding goes up to the unit, but not past the bid', async () => {
  expect(await paid(LOCALS, { roundTo: 5 })).toEqual([20, 15]);
  expect(await runInline(LOCALS, 'core', { roundTo: 25 })).toMatchObject({
    revenue: 45,
    winners: [{ payment: 25, unrounded: 17 }, { payment: 20 }],
  });
});

/** By the definition: the mean gain over every order of the seller and the bidders. */
function shapleyOf(allocations, bidders, own) {
  const orders = (rest) =>
    rest.length === 0
      ? [[]]
      : rest.flatMap((first) =>
          orders(rest.filter((other) => other !== first)).map((order) => [first, ...order]),
        );
  const known = new Map();
  const worth = (members) => {
    const key = members.toSorted().join();
    if (!known.has(key))
      known.set(
        key,
        members.includes('seller') ? bestObjective(allocations, (bidder) => members.includes(bidder)) : 0,
      );
    return known.get(key);
  };
  const gains = orders(['seller', ...bidders]).map(
    (order) => worth(order.slice(0, order.indexOf(own) + 1)) - worth(order.slice(0, order.indexOf(own))),
  );
  return total(gains) / gains.length;
}

/** The least of a linear aim over the whole core, in surpluses s0, s1… and free variables d0, d1…. */
function least(aim, rows, size) {
  const free = Array.from({ length: size }, (_, i) => `-1e7 <= d${i} <= 1e7`);
  const text = [
    'Minimize',
    `aim: ${aim}`,
    'Subject To',
    ...rows.map((row, k) => `r${k}: ${row}`),
    'Bounds',
    ...free,
    'End',
  ];
  const { Status, ObjectiveValue } = highs.solve(text.join('\n').replaceAll('+ -', '- '));
  expect(Status).toBe('Optimal');
  return ObjectiveValue;
}

describe.each(['l2', 'l1', 'max', 'leximin'])('under %s', (distance) => {
  test('every reference point and weighting gives the point of its definition', () =>
    holds(
      auctions(PRICES.cents),
      async (auction, seed) => {
        const reference = ['vcg', 'zero', 'bids', 'shapley'][seed % 4];
        const weighting = [{}, { weights: 'units' }, { bidderWeights: 'P: 3, R: 0.5, T: 2' }][seed % 3];
        const rule = { distance, reference, minRevenue: seed % 5 < 2 ? 'no' : 'yes', ...weighting };
        const { winners } = await runInline(auction, 'core', rule, seed);
        if (winners.length === 0) return;
        expect(await paid(shuffled(auction, seed), rule, seed)).toEqual(
          winners.map(({ payment }) => payment),
        );
        const allocations = allocationsOf(auction);
        const s = winners.map(({ value, payment }) => 100 * (value - payment));
        const w = winners.map(
          ({ bidder, goods }) =>
            [1, total(Object.values(goods)), { P: 3, R: 0.5, T: 2 }[bidder] ?? 1][seed % 3],
        );
        const r = winners.map(({ bidder, value, vcg, reserve }) => {
          if (reference === 'shapley')
            return shapleyOf(allocations, [...new Set(auction.bids.map((bid) => bid.bidder))], bidder);
          const zero = auction.rules.reserveMethod === 'seller-bid' ? reserve : 0;
          return 100 * (value - { vcg, zero, bids: value }[reference]);
        });
        const limits = [
          ...surplusLimits(allocations, winners),
          ...winners.map(({ value, reserve }, i) => ({ members: [i], most: cents(value) - cents(reserve) })),
        ];
        for (const { members, most } of limits)
          expect(total(members.map((i) => s[i]))).toBeLessThanOrEqual(most + 1e-6);
        const rows = limits.map(
          ({ members, most }) => `${members.map((i) => `s${i}`).join(' + ')} <= ${most}`,
        );
        const linear = (factors, name = 's') =>
          factors.map((factor, i) => `${factor.toFixed(12)} ${name}${i}`).join(' + ');
        /** Checks that the point is best for an aim, and keeps that aim from then on. */
        const attains = (aim, value) => {
          expect(least(aim, rows, s.length)).toBeCloseTo(value, 2);
          rows.push(`${aim} <= ${value + 1e-7}`);
        };
        if (rule.minRevenue === 'yes') attains(linear(s.map(() => -1)), -total(s));
        const gaps = s.map((each, i) => Math.abs(each - r[i]) / w[i]);
        const within = (name) =>
          s.flatMap((_, i) => [
            `${w[i]} ${name(i)} - s${i} >= ${-r[i]}`,
            `${w[i]} ${name(i)} + s${i} >= ${r[i]}`,
          ]);
        if (distance === 'l1') {
          rows.push(...within((i) => `d${i}`));
          attains(
            linear(
              s.map(() => 1),
              'd',
            ),
            total(gaps),
          );
        } else if (distance === 'max') {
          rows.push(...within(() => 'd0'));
          attains('d0', Math.max(...gaps));
        } else if (distance === 'leximin') {
          // Nobody can gain without a loss to somebody who has no more.
          for (const i of s.keys()) {
            const poorer = [...s.keys()]
              .filter((j) => s[j] / w[j] <= s[i] / w[i] + 1e-6)
              .map((j) => `s${j} >= ${s[j] - 1e-7}`);
            expect(-least(`- s${i}`, [...rows, ...poorer], s.length)).toBeCloseTo(s[i], 2);
          }
          return;
        }
        // The nearest point in L2 is best for its own gradient.
        const gradient = s.map((each, i) => (each - r[i]) / w[i] / 1000);
        attains(linear(gradient), total(gradient.map((each, i) => each * s[i])));
      },
      numRuns / 2,
    ));
});

test('the exact master problem gives the usual prices, also among billions', () =>
  holds(auctions(PRICES.extreme), async (auction, seed) => {
    const usual = await paid(auction, {}, seed);
    expect(await paid(auction, { bidderWeights: 'P: 1' }, seed)).toEqual(
      usual.map((payment) => expect.closeTo(payment, 3)),
    );
  }));

test('with many bidders the Shapley payoffs are sampled, say so, and are near the exact ones', async () => {
  const rule = { reference: 'shapley', minRevenue: 'no' };
  const rows = [
    ['P', 'A', 100],
    ['Q', 'B', 60],
    ['R', 'A+B', 30],
  ];
  const crowd = Array.from({ length: 12 }, (_, index) => [`b${index}`, 'A+B', 0]);
  const sampled = await runInline(auctionOf([...rows, ...crowd]), 'core', rule);
  expect(sampled.warnings.join()).toContain('estimated from 200 random coalitions');
  const exact = await paid(auctionOf(rows), rule);
  Object.values(paymentsOf(sampled)).forEach((payment, i) =>
    expect(Math.abs(payment - exact[i])).toBeLessThan(1.5),
  );
});

test('every rule finishes on hundreds of bids, at the least revenue', async () => {
  const auction = generateAuction('decay', { goods: 30, bids: 200 }, { alpha: 0.6 }, 1);
  const { revenue } = await runInline(auction, 'core');
  for (const distance of ['l2', 'l1', 'max', 'leximin'])
    expect(
      (await runInline(auction, 'core', { distance, weights: 'units', reference: 'zero' })).revenue,
    ).toBeCloseTo(revenue, 9);
});

test.each(['none', 'winners', 'units', 'winners,units', 'units,winners'])(
  'tieRules=%s picks by those rules, then by lot, and says whether there was a tie',
  (tieRules) =>
    holds(auctions(PRICES.tied), async (auction, seed) => {
      const allocations = allocationsOf(auction);
      const optima = allocations
        .filter(({ objective }) => objective === bestObjective(allocations))
        .map(({ bids }) => bids);
      const scores = {
        none: () => 0,
        winners: (bids) => new Set(bids.map((bid) => bid.bidder)).size,
        units: (bids) => total(bids.flatMap((bid) => bid.items.map((item) => item[1]))),
        lots: (bids) => total(bids.map((bid) => tieBreakOf(bid.id, seed))),
      };
      const [best] = optima.toSorted(
        (a, b) =>
          [...tieRules.split(','), 'lots'].map((rule) => scores[rule](b) - scores[rule](a)).find(Boolean) ??
          0,
      );
      const { winners, tied } = await runInline(auction, 'pay-as-bid', { tieRules }, seed);
      expect(winners.flatMap((winner) => winner.bids).sort()).toEqual(best.map((bid) => bid.id).sort());
      expect(tied).toBe(optima.some((bids) => bids.some((bid) => !best.includes(bid))));
    }),
);

test('one more unit sold outweighs the lots of any number of winners', async () => {
  const auction = auctionOf([['Whole', 'A+B+C+D+E', 4], ...[...'ABCD'].map((good) => [good, good, 1])]);
  for (let seed = 0; seed < 10; seed++)
    expect(paymentsOf(await runInline(auction, 'pay-as-bid', { tieRules: 'units' }, seed))).toEqual({
      Whole: 4,
    });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import halfway from '../../examples/rules/halfway.js';
import nearestVcg from '../../examples/rules/nearest-vcg.js';
import proportional from '../../examples/rules/proportional.js';
import { compileMarket, winnersIn } from '../../main/market/market.ts';
import { outcomeOf } from '../../main/market/outcome.ts';
import { spreadHere } from '../../main/mechanisms/mechanism.ts';
import { NO_DEADLINE, Stopped } from '../../main/solver/solver.ts';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { RuleError } from '../../shared/input/errors.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents, surplusLimits } from '../support/bruteForce.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';
import { askMarket, runRule } from '../support/runRule.ts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const holds = (...property) => fc.assert(fc.asyncProperty(...property), { seed: 20261225, numRuns });
const total = (list) => list.reduce((a, b) => a + b, 0);
/** A hundredth of a cent. */
const SLACK = 0.01;

/** Brute force does not know that bounds-only reserves must be met beyond a bidder's bid for the empty package. */
const sellerBids = (auction) => ({ ...auction, rules: { ...auction.rules, reserveMethod: 'seller-bid' } });

const LOCALS = [
  ['West', 'A', 28],
  ['East', 'B', 20],
  ['Global', 'A + B', 32],
];
const llg = auctionOf(LOCALS);

/** By how many cents the winners' surpluses most exceed what the core allows them. */
function excessOf(auction, winners, payments) {
  const surplus = (place) => 100 * (winners[place].value - payments[place]);
  const limits = surplusLimits(allocationsOf(auction), winners);
  return Math.max(0, ...limits.map(({ members, most }) => total(members.map(surplus)) - most));
}

describe.each(Object.keys(PRICES))('with %s prices', (kind) => {
  const anyAuction = auctions(PRICES[kind], { emptyBids: true });
  const plain = auctions(PRICES[kind]);

  test.each([
    ['nearest-vcg.js', 'core', nearestVcg, {}],
    ['halfway.js with a share of 0', 'vcg', halfway, { share: 0 }],
  ])('%s pays as %s does', (_name, builtIn, rule, parameters) =>
    holds(anyAuction, async (auction) => {
      const expected = (await runInline(auction, builtIn)).winners;
      const { winners } = await runRule(auction, rule, parameters);
      expect(winners.map(({ bids }) => bids)).toEqual(expected.map(({ bids }) => bids));
      winners.forEach(({ payment }, place) => expect(payment).toBeCloseTo(expected[place].payment, 4));
    }),
  );

  test('proportional.js is in the core, and a lower fraction is not', () =>
    holds(plain, async (auction) => {
      const { winners } = await runRule(auction, proportional);
      const payments = winners.map(({ payment }) => payment);
      expect(excessOf(auction, winners, payments)).toBeLessThan(SLACK);
      const markup = total(winners.map(({ payment, reserve }) => payment - reserve));
      const halved = winners.map(({ payment, reserve }) => (payment + reserve) / 2);
      if (kind === 'cents' && markup > 0.1) expect(excessOf(auction, winners, halved)).toBeGreaterThan(SLACK);
    }));

  test('the optimum without any set of bidders is that of brute force', () =>
    holds(
      fc.oneof(plain, anyAuction.map(sellerBids)),
      fc.array(fc.nat(63), { minLength: 4, maxLength: 4 }),
      async (auction, masks) => {
        const names = auction.bidders.map(({ name }) => name);
        const sets = masks.map((mask) => names.filter((_, bit) => mask & (1 << bit)));
        const optima = await askMarket(auction, (market) =>
          Promise.all(sets.map((set) => market.without(set))),
        );
        const allocations = allocationsOf(auction);
        expect(optima.map(cents)).toEqual(
          sets.map((set) => bestObjective(allocations, (name) => !set.includes(name))),
        );
      },
    ));

  test('blocking coalitions and broken constraints are those of brute force', () =>
    holds(plain, fc.array(fc.nat(4), { minLength: 6, maxLength: 6 }), (auction, quarters) =>
      askMarket(auction, async (market) => {
        const { winners } = market;
        const payments = winners.map(
          ({ value }, place) => Math.floor((cents(value) * quarters[place]) / 4) / 100,
        );
        const excess = excessOf(auction, winners, payments);
        const [most, broken] = await Promise.all([
          market.mostBlocking(payments),
          market.brokenConstraints(payments),
        ]);
        expect(cents(most?.shortfall ?? 0)).toBe(Math.round(excess));
        expect(broken.length > 0).toBe(excess > SLACK);
        const limits = surplusLimits(allocationsOf(auction), winners);
        for (const { variables, min } of [...broken, ...(most ? [most.constraint] : [])]) {
          const limit = limits.find(({ members }) => members.join() === variables.join());
          expect(cents(min)).toBeLessThanOrEqual(
            total(variables.map((place) => cents(winners[place].value))) - limit.most,
          );
          expect(cents(min)).toBeGreaterThan(total(variables.map((place) => cents(payments[place]))));
        }
      }).then(() => true),
    ));
});

test('the most blocking coalition keeps the winners of the goods that it does not contest', async () => {
  const auction = auctionOf([...LOCALS, ['Apart', 'C', 5]]);
  expect(await askMarket(auction, (market) => market.mostBlocking([0, 4, 12]))).toEqual({
    bidders: ['Apart', 'Global'],
    bids: ['2', '3'],
    shortfall: 16,
    constraint: { variables: [1, 2], min: 32 },
  });
});

test('the market solves each economy once, however often it is asked', async () => {
  let solves = 0;
  const spread = (task, common, inputs, onResult) => {
    solves += inputs.length;
    return spreadHere(NO_DEADLINE)(task, common, inputs, onResult);
  };
  const pay = async (market) => {
    for (const set of [['West'], ['East'], ['West'], ['West', 'East'], ['East', 'West'], ['Global']])
      await market.without(set);
    return [20, 28];
  };
  await runRule(llg, pay, { solver: 'packing' }, { spread });
  expect(solves).toBe(3);
});

test('a payment loses the noise of binary arithmetic, and is not rounded to cents', async () => {
  const outcome = await runRule(llg, (market) => [market.objective + 0.1 - market.objective, 10 / 3]);
  expect(paymentsOf(outcome)).toEqual({ East: 0.1, West: 3.33333333333333 });
});

test('reserves that only bound payments raise a lower one, and say so', async () => {
  const auction = auctionOf(LOCALS, {
    goods: { A: { reserve: 15 } },
    rules: { reserveMethod: 'bounds-only' },
  });
  const outcome = await runRule(auction, () => [1, 1]);
  expect(paymentsOf(outcome)).toEqual({ East: 1, West: 15 });
  expect(outcome.warnings).toEqual([expect.stringContaining('below the reserve for "West"')]);
});

test.each([
  [() => [NaN, 11], 'the payment of "East" is NaN, and must be a finite number'],
  [() => [1, '2'], 'the payment of "West" is the text "2", and must be a finite number'],
  [() => [1, Promise.resolve()], 'the payment of "West" is undefined, and must be a finite number'],
  [() => [20.01, 11], 'the payment of "East" is 20.01, which is above its value of 20'],
  [() => [-0.01, 11], 'the payment of "East" is -0.01, which is below zero'],
  [() => [1, 9.99], 'the payment of "West" is 9.99, which is below its reserve of 10'],
  [() => [1], 'pay gave 1 payment for 2 winners'],
  [() => ({ East: 1 }), 'pay gave an object, and must give an array with one payment for each winner'],
  [(market) => market.without('Wset'), 'market.without: there is no bidder "Wset"'],
  [
    (market) => market.without(market.winners[0]),
    'market.without: it takes names of bidders, and was given an object',
  ],
  [(market) => market.mostBlocking([1]), 'market.mostBlocking: payments has 1 number, and needs 2'],
  [
    (market) => market.brokenConstraints([1, market.without('East')]),
    'market.brokenConstraints: payments[1] is a promise that was not awaited, and must be a finite number',
  ],
])('a faulty rule is named with its cause: %#', async (pay, cause) => {
  const auction = auctionOf(LOCALS, { goods: { A: { reserve: 10 } } });
  await expect(runRule(auction, pay)).rejects.toEqual(
    new RuleError(`mine.js: ${cause}`, { file: 'mine.js' }),
  );
});

test('a rule cannot change the auction or the winners', async () => {
  await expect(runRule(llg, (market) => market.auction.bids.pop())).rejects.toThrow(TypeError);
  await expect(runRule(llg, (market) => (market.winners[0].goods.A = 2))).rejects.toThrow(TypeError);
  expect(llg.bids).toHaveLength(3);
});

test('a stopped run keeps the payments that it has, and none that the rule made up after the stop', async () => {
  let solves = 0;
  const spread = (task, common, inputs, onResult) => {
    const stopping = { ...task, run: (...given) => (solves++ > 0 ? setImmediateStop() : task.run(...given)) };
    return spreadHere(NO_DEADLINE)(stopping, common, inputs, onResult);
  };
  const setImmediateStop = () => new Promise((_, reject) => setImmediate(reject, new Stopped('cancelled')));
  const pay = (market) =>
    market.winners.map(({ bidder }) =>
      market.without(bidder).then(
        () => 7,
        () => 0,
      ),
    );
  let last;
  const hooks = { spread, checkpoint: (outcome) => (last = outcome) };
  await expect(runRule(llg, pay, { solver: 'packing' }, hooks)).rejects.toThrow(Stopped);
  expect(paymentsOf(last)).toEqual({ East: null, West: 7 });
});

test.each([29, -1])('a price of %d from any mechanism is not clamped, so the check finds it', (price) => {
  const market = compileMarket(llg);
  const payments = new Map([
    ['West', price],
    ['East', 5],
  ]);
  const outcome = outcomeOf(market, winnersIn(market, [0, 1]), { payments });
  expect(() => checkOutcome(llg, outcome, 'optimal')).toThrow('"West" pays outside its reserve and its bid');
});

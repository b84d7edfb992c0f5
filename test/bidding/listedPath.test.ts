// The path over a tiny market's listed allocations must give the prices that a run gives.
import { expect, test } from 'vitest';
import { PricedGame } from '../../main/bidding/equilibrium/pricedGame.ts';
import { customMechanism } from '../../main/mechanisms/custom/customMechanism.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { auctionOfGame, packagesOf } from '../../shared/game/game.ts';
import { readyGame } from '../../shared/game/readyGames.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { declaredParameters } from '../../shared/parameters/declaredParameters.ts';
import halfway from '../../examples/rules/halfway.js';
import nearestVcg from '../../examples/rules/nearest-vcg.js';
import proportional from '../../examples/rules/proportional.js';
import { paymentsOf } from '../support/auctions.ts';
import { runInline } from '../support/runInline.ts';
import { runRule } from '../support/runRule.ts';

/** Small bidders against large ones, so that the core is often above VCG. Their names are not in order. */
function randomGame(random) {
  const goods = Array.from('ABCDE', (name) => ({
    name,
    supply: random.integer(1, 5) > 4 ? 2 : 1,
    reserve: random.integer(0, 2) * random.integer(0, 9),
  }));
  const bidders = Array.from('zbyaxcw', (name, place) => ({
    name,
    packages: Array.from({ length: random.integer(1, 2) }, () => {
      const wanted = random.subset(place < 4 ? 1 : random.integer(2, 4), goods.length);
      return {
        goods: Object.fromEntries(wanted.map((good) => [goods[good].name, 1])),
        value: { uniform: [0, 100 * wanted.length] },
      };
    }),
  }));
  return { goods, bidders, rules: { reserveMethod: random.integer(0, 1) ? 'seller-bid' : 'bounds-only' } };
}

/** Gives how many of the auctions had a price above VCG's, so that a test can tell that it met the core. */
async function expectAgreement(mechanism, parameters, run, count = 40) {
  const random = seededRandom(7);
  let aboveVcg = 0;
  for (let trial = 0; trial < count; trial++) {
    const game = trial % 4 === 0 ? readyGame('llllgg') : randomGame(random);
    const bids = packagesOf(game).map(({ value }) =>
      Number((random.fraction() * value.uniform[1]).toFixed(7)),
    );
    const priced = new PricedGame(game, mechanism, { parameters, seed: 1 });
    await priced.settle(Float64Array.from(bids));
    const { winnerCount, columns, bidderOf, prepaid } = priced.market;
    const listed = Array.from(columns.subarray(0, winnerCount), (column, winner) => [
      game.bidders[bidderOf[column]].name,
      expect.closeTo(priced.prices[winner] + prepaid[column], 4),
    ]);
    const auction = auctionOfGame(game, bids);
    const outcome = await run(auction);
    expect(paymentsOf(outcome), `trial ${trial}`).toEqual(Object.fromEntries(listed));
    if (outcome.revenue > (await runInline(auction, 'vcg')).revenue + 1e-6) aboveVcg++;
  }
  return aboveVcg;
}

const WEIGHTS = ['bid', 'inverse-bid', 'vcg-payoff', 'inverse-vcg-payoff'];

test.for([
  {},
  ...['zero', 'bids', 'shapley', 'mirrored'].flatMap((reference, place) => [
    { reference },
    { reference, weights: WEIGHTS[place] },
    { reference, weights: WEIGHTS[3 - place], amplification: 3 },
  ]),
  { minRevenue: 'no' },
  { minRevenue: 'no', reference: 'shapley', weights: 'units', amplification: 0.5 },
  { weights: 'units' },
  ...['l1', 'max', 'leximin'].map((distance) => ({ distance, weights: 'bid' })),
])('the core with %j', async (parameters) => {
  expect(
    await expectAgreement(mechanismById('core'), parameters, (auction) =>
      runInline(auction, 'core', parameters),
    ),
  ).toBeGreaterThan(8);
});

test.for(['vcg', 'pay-as-bid'])('%s', async (id) => {
  expect(await expectAgreement(mechanismById(id), {}, (auction) => runInline(auction, id))).toBe(
    id === 'vcg' ? 0 : 40,
  );
});

const fromTheBids = {
  id: 'own',
  name: 'Own',
  async pay({ auction, winners, without, objective, bidders, mostBlocking }) {
    const blocking = await mostBlocking(winners.map(({ reserve }) => reserve));
    const shares = [
      (await without(bidders.slice(0, 3))) / objective,
      auction.bids[1].price / 500,
      blocking ? blocking.shortfall / objective : 0,
    ];
    return winners.map(({ value, reserve }, place) => reserve + shares[place % 3] * (value - reserve));
  },
};

test.for([halfway, nearestVcg, proportional, fromTheBids])("a user's rule: $id", async (rule) => {
  const mechanism = customMechanism({ ...rule, parameters: declaredParameters(rule.parameters ?? []) });
  expect(await expectAgreement(mechanism, {}, (auction) => runRule(auction, rule))).toBeGreaterThan(3);
});

// These are worked by hand: the locals
// pay 0.9 together, their VCG prices are 0.6 and 0.1, and their payoffs are 0.2 each.
test.for([
  [{ reference: 'zero', weights: 'bid' }, [0.654545, 0.245455]],
  [{ weights: 'inverse-bid' }, [0.6 + (0.2 * 3) / 11, 0.1 + (0.2 * 8) / 11]],
  [{ weights: 'bid', amplification: 2 }, [0.6 + (0.2 * 64) / 73, 0.1 + (0.2 * 9) / 73]],
  [{ weights: 'vcg-payoff' }, [0.7, 0.2]],
  [{ reference: 'mirrored' }, [0.6, 0.3]],
])('%j prices LLG', async ([parameters, payments]) => {
  const { winners } = await runInline(auctionOfGame(readyGame('llg'), [0.8, 0.3, 0.9]), 'core', parameters);
  expect(winners.map(({ payment }) => payment)).toEqual(
    payments.map((payment) => expect.closeTo(payment, 5)),
  );
});

test('payoffs above the least revenue are mirrored', async () => {
  // The payoffs are 0.8 and 0.6, and exceed the revenue of 0.3 by 1.1. Each is lowered by 2/3 of that.
  const { winners } = await runInline(auctionOfGame(readyGame('llg'), [0.8, 0.6, 0.3]), 'core', {
    reference: 'mirrored',
    weights: 'bid',
  });
  const reference = [0.8, 0.6].map((payoff) => payoff - 2.2 / 3);
  const rest = 0.3 - reference[0] - reference[1];
  expect(winners[0].payment).toBeCloseTo(reference[0] + (rest * 8) / 14, 5);
});

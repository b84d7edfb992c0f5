// The figures of single seeds are those of SATS and pysats, as the ML-CCA and pysats repositories publish them.
import { describe, expect, test } from 'vitest';
import { bestAllowed, bestBundles } from '../../main/bidding/values/demand.ts';
import { gsvm } from '../../main/bidding/values/gsvm.ts';
import { JavaRandom } from '../../main/bidding/values/javaRandom.ts';
import { lsvm } from '../../main/bidding/values/lsvm.ts';
import { mrvm } from '../../main/bidding/values/mrvm.ts';
import { srvm } from '../../main/bidding/values/srvm.ts';
import { meanLotValues, VALUE_MODELS } from '../../main/bidding/values/valueModels.ts';
import { bundleOfPackage, Grid, linear, totalAt } from '../../main/bidding/values/world.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { byName } from '../../shared/auction/auction.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';

const near = (figures, digits) => figures.map((figure) => expect.closeTo(figure, digits));
const lot = ({ goods }, good) => goods.map((_, place) => Number(place === good));

test("Java's generator gives its documented sequence", () => {
  const master = new JavaRandom(1);
  expect([master.long(), master.long(), master.long()]).toEqual([
    -4964420948893066024n,
    7564655870752979346n,
    3831662765844904176n,
  ]);
  expect(new JavaRandom(1).stream().uniform(0, 1)).toBe(0.017514838216565187);
});

test.for([
  [
    gsvm,
    [
      84.0046324025, 126.9297038406, 179.9473800978, 140.0600710692, 87.3521997473, 87.522672264,
      319.1947402766,
    ],
    8,
  ],
  [lsvm, [489.1404727436, 164.7694062093, 163.2133620072, 198.9297772981, 268.5448847461, 186.3607943736], 7],
  [
    srvm,
    [
      28.1075901949, 52.3409523301, 422.6793906774, 1741.2959959328, 1844.4122058683, 4492.5814696054,
      4545.0539687866,
    ],
    7,
  ],
  [
    mrvm,
    [
      71021652.41, 83607713.29, 74218315.74, 309743765.6, 287483551.53, 384257009.21, 709078901.36,
      6509174806.4, 4489847021.76, 4282064236.39,
    ],
    0,
  ],
])('the best bundles at zero prices are those of SATS: %#', ([model, values, digits]) => {
  const { goods, bidders } = model.draw(1);
  expect(
    bidders.map((bidder) =>
      bidder.value(bestBundles(bidder, { goods: goods.length, cost: () => 0 })[0].bundle),
    ),
  ).toEqual(near(values, digits));
});

test('small bundles have the values of SATS', () => {
  expect(
    [
      [1, 0, 0],
      [4, 2, 2],
    ].map(srvm.draw(1).bidders[5].value),
  ).toEqual(near([407.38439590993, 3660.98795765456], 8));
  const canada = mrvm.draw(1);
  expect(
    canada.bidders[7].value(
      lot(
        canada,
        canada.goods.findIndex(({ name }) => name === 'R8-L'),
      ),
    ),
  ).toBeCloseTo(605813817.67, 1);
  expect(meanLotValues(srvm)).toEqual(near([142.942627, 50.228873, 13.045102], 5));
});

test.for([
  [gsvm, 10, [63.956524, 159.362571, 7.151543, 142.947659, 0, 91.181303, 9.004182], 5],
  [lsvm, 2, [10.899624, 14.863589, 197.91229, 0, 16.87098, 209.769147], 5],
  [
    mrvm,
    10,
    [0, 0, 0, 0, 132125599.55, 122474729.64, 12317777.67, 1823597077.5, 4760334228.38, 2438399732.69],
    0,
  ],
])('the efficient allocation is that of pysats: %#', ([model, seed, values, digits]) => {
  const world = model.draw(seed);
  const { bundles } = model.efficient(world);
  expect(world.bidders.map((bidder, place) => bidder.value(bundles[place]))).toEqual(near(values, digits));
  world.goods.forEach(({ supply }, good) =>
    expect(sum(bundles.map((bundle) => bundle[good]))).toBeLessThanOrEqual(supply),
  );
});

describe('demand queries', () => {
  test.for(VALUE_MODELS)('give bundles whose profits are their values less their prices: $id', (model) => {
    const random = seededRandom(3);
    const { goods, bidders } = model.draw(7);
    const cost = linear(meanLotValues(model).map((value) => value * random.fraction()));
    for (const bidder of bidders) {
      const found = bestBundles(bidder, { goods: goods.length, cost, count: 8 });
      expect(new Set(found.map(({ bundle }) => bundle.join())).size).toBe(8);
      for (const { bundle, profit } of found)
        expect((bidder.value(bundle) - totalAt(cost, bundle)) / (profit || 1)).toBeCloseTo(
          Number(profit !== 0),
          9,
        );
    }
  });

  test('within restrictions agree with enumeration', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seededRandom(seed);
      const grids = [new Grid([0, 1], [2, 1]), new Grid([2], [3]), new Grid([3, 4], [1, 2])];
      const lists = [0, 1].map(() =>
        grids.map((grid) =>
          grid.menu((index) =>
            index === 0 ? 0 : random.fraction() < 0.2 ? -Infinity : random.integer(0, 30),
          ),
        ),
      );
      const weights = (least) => linear(Array.from({ length: 5 }, () => random.integer(least, 5)));
      const query = {
        goods: 5,
        cost: weights(0),
        restrictions: Array.from({ length: seed % 4 }, () => ({
          tariff: weights(-2),
          most: random.integer(0, 9),
        })),
      };
      const whole = new Grid([0, 1, 2, 3, 4], [2, 1, 3, 1, 2]);
      const profits = Array.from({ length: whole.size }, (_, index) => [
        whole.unitsAt(index),
        [index % 6, Math.floor(index / 6) % 4, Math.floor(index / 24)],
      ])
        .filter(([bundle]) => query.restrictions.every(({ tariff, most }) => totalAt(tariff, bundle) <= most))
        .map(
          ([bundle, picks]) =>
            Math.max(
              ...lists.map((menus) =>
                sum(menus.map(({ values }, place) => Math.max(values[picks[place]], -1e6))),
              ),
            ) - totalAt(query.cost, bundle),
        )
        .filter((profit) => profit > -1e5)
        .sort((a, b) => b - a);
      const bidder = { menus: () => lists };
      expect(bestBundles(bidder, { ...query, count: 5 }).map(({ profit }) => profit)).toEqual(
        profits.slice(0, 5),
      );
      expect(bestAllowed(bidder, query, bestBundles(bidder, { goods: 5, cost: query.cost })[0]).profit).toBe(
        profits[0],
      );
    }
  });
});

test.for(VALUE_MODELS)('$id generates bids at true values', (model) => {
  const [world, auction] = [model.draw(4), validateAuction(generateAuction(model.id, { bids: 90 }, {}, 4))];
  expect(auction.bids).toHaveLength(90);
  for (const { bidder, items, price } of auction.bids)
    expect(price).toBeCloseTo(byName(world.bidders).get(bidder).value(bundleOfPackage(world, items)), 1);
  expect(() => generateAuction(model.id, { goods: 5 }, {}, 4)).toThrow('leave goods out');
});

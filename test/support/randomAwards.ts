import { buildModel } from '../../main/solver/packingModel.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { PRICES } from './randomPackings.ts';

/** The ranges of the goods' number and supply, and of the bidders' number and bids. */
export const SHAPES = {
  'a few goods': { goods: [1, 4], supply: [1, 9], bidders: [2, 6], bids: [1, 9] },
  'many regions': { goods: [17, 45], supply: [1, 4], bidders: [3, 5], bids: [8, 12] },
  'hundreds of units': { goods: [1, 2], supply: [200, 700], bidders: [4, 9], bids: [1, 3] },
  'millions of units': { goods: [1, 3], supply: [1e5, 1e7], bidders: [6, 12], bids: [1, 2] },
};

/** A model with national and regional bidders. One bidder in four bids by OR, with any of three tags on a bid. */
export function randomAward(seed, shape, priceKind) {
  const random = seededRandom(seed);
  const draw = (key) => random.integer(...SHAPES[shape][key]);
  const capacities = Array.from({ length: draw('goods') }, () => draw('supply'));
  const goods = capacities.length;
  const [columns, prices] = [[], []];
  for (let bidder = draw('bidders'); bidder > 0; bidder--) {
    const footprint = random.subset(
      random.fraction() < 0.5 ? goods : random.integer(1, Math.ceil(goods / 2)),
      goods,
    );
    const isOr = random.fraction() < 0.25;
    const tags = Array.from({ length: isOr ? 3 : 1 }, () => capacities.push(1) - 1);
    for (let bid = Math.min(draw('bids'), isOr ? 5 : Infinity); bid > 0; bid--) {
      const entries = random
        .subset(random.integer(1, footprint.length), footprint.length)
        .map((place) => [footprint[place], random.integer(1, Math.ceil(0.6 * capacities[footprint[place]]))]);
      const size = Math.ceil(
        entries.reduce((total, [row, units]) => total + (4 * units) / capacities[row], 0),
      );
      columns.push([
        ...entries,
        ...tags.filter(() => !isOr || random.fraction() < 0.3).map((row) => [row, 1]),
      ]);
      prices.push(PRICES[priceKind](random, size));
    }
  }
  return {
    capacities,
    columns,
    model: buildModel(capacities, columns, goods),
    values: Float64Array.from(prices),
  };
}

/** Every feasible packing of the columns that are worth something. */
export function packingsOf({ capacities, columns }, values) {
  const [packings, room] = [[], [...capacities]];
  const extend = (packing, from) => {
    packings.push(packing);
    for (let column = from; column < columns.length; column++) {
      if (!(values[column] > 0) || columns[column].some(([row, units]) => units > room[row])) continue;
      for (const [row, units] of columns[column]) room[row] -= units;
      extend([...packing, column], column + 1);
      for (const [row, units] of columns[column]) room[row] += units;
    }
  };
  extend([], 0);
  return packings;
}

/** A bid for each bidder, at 9 to 11 a unit. About a third of the bids can win. */
export function randomKnapsack(seed, goods, supply, bids) {
  const random = seededRandom(seed);
  const names = [...'ABC'.slice(0, goods)];
  const list = Array.from({ length: bids }, (_, index) => {
    const items = names.map((name) => [name, random.integer(1, Math.ceil((6 * supply) / bids))]);
    const units = items.reduce((total, [, each]) => total + each, 0);
    return {
      id: String(index),
      bidder: `B${index}`,
      items,
      price: random.integer(900 * units, 1100 * units) / 100,
    };
  });
  return {
    name: 'Knapsack',
    notes: '',
    goods: names.map((name) => ({ name, supply, reserve: 0 })),
    bidders: list.map(({ bidder }) => ({ name: bidder, language: 'xor' })),
    bids: list,
    rules: { reserveMethod: 'seller-bid', caps: [] },
  };
}

import { buildModel } from '../../main/solver/packingModel.ts';
import { seededRandom } from '../../shared/numbers/random.ts';

/** In cents. */
export const PRICES = {
  varied: (random, size) => random.integer(1, 100_000 * size),
  equal: () => 500,
  'equal by the unit': (_, size) => 500 * size,
  'nearly equal, in billions': (random, size) => size * 1e11 + random.integer(0, 3),
  'from a cent to 10^10': (random) => Math.round(10 ** (12 * random.fraction())),
};
export const PRICE_KINDS = Object.keys(PRICES);

/** Single units for even seeds and several for odd ones. One bid in ten repeats an earlier package. */
export function randomPacking(seed, priceKind, { goods = seed % 2 ? 5 : 11, bids = 50 } = {}) {
  const random = seededRandom(seed);
  const capacities = Array.from({ length: goods }, () => (seed % 2 ? random.integer(1, 6) : 1));
  const [columns, prices] = [[], []];
  while (columns.length < bids) {
    const twin = columns.length > 0 && random.fraction() < 0.1 ? random.integer(0, columns.length - 1) : -1;
    const entries =
      columns[twin] ??
      random
        .subset(random.integer(2, 4), goods)
        .map((row) => [row, random.integer(1, Math.min(capacities[row], 3))]);
    const size = entries.reduce((total, [, units]) => total + units, 0);
    columns.push(entries);
    prices.push(twin >= 0 && seed % 3 ? prices[twin] : PRICES[priceKind](random, size));
  }
  return { capacities, columns, model: buildModel(capacities, columns), values: Float64Array.from(prices) };
}

/** The optimum by a table of every amount of every good that can be left. */
export function tabulatedOptimum({ capacities, columns }, values) {
  const strides = capacities.reduce((all, capacity) => [...all, all.at(-1) * (capacity + 1)], [1]);
  const best = new Float64Array(strides.at(-1));
  const lefts = capacities.map((capacity, row) =>
    best.map((_, state) => Math.floor(state / strides[row]) % (capacity + 1)),
  );
  columns.forEach((entries, column) => {
    const step = entries.reduce((total, [row, units]) => total + units * strides[row], 0);
    const needs = entries.map(([row, units]) => ({ left: lefts[row], units }));
    for (let state = best.length - 1; state >= step; state--) {
      if (needs.every(({ left, units }) => left[state] >= units))
        best[state] = Math.max(best[state], best[state - step] + values[column]);
    }
  });
  return best.at(-1);
}

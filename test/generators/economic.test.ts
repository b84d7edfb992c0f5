import { describe, expect, test } from 'vitest';
import { buildNetwork } from '../../main/generators/economic/network.ts';
import { gridLinks, packageGrower } from '../../main/generators/economic/proximity.ts';
import { routeFinder } from '../../main/generators/economic/routes.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { bidsByBidder } from '../../shared/auction/auction.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';

const mean = (values) => sum(values) / values.length;

/** Each bidder's bids as drawn, without the last bidder, who is cut short. */
function biddersOf(id, goods, parameters = {}, bids = 3000) {
  const auction = generateAuction(id, { goods, bids }, { dominated: 'keep', ...parameters }, 1);
  return [...bidsByBidder(auction).values()]
    .slice(0, -1)
    .map((own) => own.map(({ items, price }) => ({ goods: items.map(([good]) => Number(good)), price })));
}

function isConnected(goods, adjacent) {
  const reached = new Set([goods[0]]);
  for (const from of reached) for (const to of goods) if (adjacent(from, to)) reached.add(to);
  return reached.size === goods.length;
}

describe.each(['regions', 'arbitrary'])('%s', (id) => {
  test('a bidder adds up to five distinct substitutes of one size, best first and within its budget', () => {
    const bidders = biddersOf(id, 100);
    for (const [first, ...substitutes] of bidders) {
      const prices = substitutes.map(({ price }) => price);
      expect(new Set([first, ...substitutes].map(({ goods }) => goods.join())).size).toBe(prices.length + 1);
      expect(substitutes.filter(({ goods }) => goods.length !== first.goods.length)).toEqual([]);
      expect(prices).toEqual(prices.toSorted((a, b) => b - a));
      expect(Math.min(first.price, ...prices)).toBeGreaterThan(0);
      expect(Math.max(...prices)).toBeLessThanOrEqual(1.5 * first.price + 1e-5);
    }
    expect(Math.max(...bidders.map((own) => own.length))).toBe(6);
    expect(mean(bidders.map(([first]) => first.goods.length)) / 10).toBeCloseTo(1, 0.7);
  });

  test('a package of n goods gains n to the power of 1.2', () => {
    const [[usual], [flat]] = [{}, { additivity: 0 }].map((more) => biddersOf(id, 100, more, 20)[0]);
    const size = usual.goods.length;
    expect(size).toBeGreaterThan(1);
    expect(usual.price - flat.price).toBeCloseTo(size ** 1.2 - size, 4);
  });
});

test('regions are connected on the grid, unless they jump', () => {
  const touch = (a, b) => Math.abs((a % 8) - (b % 8)) <= 1 && Math.abs((a >> 3) - (b >> 3)) <= 1;
  const scattered = (parameters) =>
    biddersOf('regions', 60, parameters)
      .flat()
      .filter(({ goods }) => !isConnected(goods, touch));
  expect(scattered({ jump: 0 })).toEqual([]);
  expect(scattered({}).length).toBeGreaterThan(100);
});

test('the grid lacks a tenth of its sides, has diagonals in a fifth of its cells, and isolates no good', () => {
  const steps = gridLinks(10_000, 0.1, 0.2, seededRandom(1)).flatMap(({ goods }, good) =>
    goods.map((other) => other - good),
  );
  expect(steps.filter((step) => step === 1 || step === 100).length / (2 * 99 * 100)).toBeCloseTo(0.9, 1.7);
  expect(steps.filter((step) => step === 99 || step === 101).length / 99 ** 2).toBeCloseTo(0.2, 1.7);
  expect(gridLinks(7, 1, 0, seededRandom(1)).filter(({ goods }) => goods.length === 0)).toEqual([]);
});

// Weak links are nearly always rejected, which leaves the draw to the full weighing.
test.each([1, 0.001])('a neighbour is drawn by interest times strength, at strengths up to %s', (scale) => {
  const links = [
    { goods: [1, 2], strengths: [scale, scale / 2] },
    ...[1, 2].map(() => ({ goods: [], strengths: [] })),
  ];
  const grow = packageGrower(links, 0, seededRandom(1));
  const drawn = Array.from({ length: 10_000 }, () => grow(0, 2, Float64Array.of(1, 1, 0.5))[1]);
  expect(mean(drawn.map((good) => (good === 1 ? 1 : 0)))).toBeCloseTo(0.8, 1.5);
});

test.each([
  ['cats', (late) => (late < 0 ? 1 / 0.75 : 1)],
  ['model', (late) => (late > 0 ? 0.75 ** late : 1)],
])('a flight bids on its ten pairs of slots, priced as in the %s', (arrival, factorOf) => {
  const durations = { '0,1': 8, '0,2': 10, '0,3': 10, '1,2': 3, '1,3': 3 };
  const whole = biddersOf('matching', 256, { arrival }).filter((own) => own.length >= 10);
  expect(whole.length).toBeGreaterThan(200);
  for (const own of whole) {
    const duration =
      durations[
        own[0].goods
          .map((good) => good % 4)
          .sort()
          .join()
      ];
    const wanted = (own[0].goods[0] >> 2) + 1;
    const pairs = own.map(({ goods }) => [(goods[0] >> 2) - wanted, (goods[1] >> 2) - wanted - duration]);
    expect(pairs.join(' ')).toBe('-1,-1 -1,0 -1,1 -1,2 0,0 0,1 0,2 1,1 1,2 2,2');
    pairs.forEach(([leaves, lands], k) =>
      expect(own[k].price).toBeCloseTo(own[4].price * 0.9 ** (lands - leaves) * factorOf(lands), 4),
    );
  }
});

test('a job bids on every run of consecutive slots, for less after its first deadline', () => {
  const jobs = biddersOf('scheduling', 40, {}, 10_000);
  for (const own of jobs) {
    const [
      {
        goods: { length },
        price,
      },
    ] = own;
    expect(own.map(({ goods }) => goods)).toEqual(
      own.map((_, start) => Array.from({ length }, (__, k) => start + k)),
    );
    expect(Math.abs(price / length ** 1.2 - 1)).toBeLessThanOrEqual(0.5);
    const deadlineOf = (bid) => own.findLastIndex((other) => other.price === bid.price) + length;
    const errors = own.map((bid) => Math.abs(bid.price - (price * deadlineOf(own[0])) / deadlineOf(bid)));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  }
  expect(new Set(jobs.map(([{ goods }]) => goods.length)).size).toBe(10);
  expect(mean(jobs.map((own) => (own.at(-1).price < own[0].price ? 1 : 0)))).toBeCloseTo(0.68, 0.9);
});

describe('paths', () => {
  test.each([1, 2, 3])('network %i is connected, with three links per city', (seed) => {
    const { links, linkCount } = buildNetwork(40, 1.7, seededRandom(seed));
    expect(isConnected([...links.keys()], (a, b) => links[a].some(({ to }) => to === b))).toBe(true);
    expect(linkCount / 40).toBeCloseTo(3, 0.7);
  });

  test('the routes found are the shortest of all that an exhaustive search finds', () => {
    const network = buildNetwork(12, 1.7, seededRandom(1));
    const walks = (cities, end, left) =>
      cities[0] === end
        ? [[]]
        : network.links[cities[0]]
            .filter(({ to, length }) => !cities.includes(to) && length < left)
            .flatMap((link) =>
              walks([link.to, ...cities], end, left - link.length).map((rest) => [link, ...rest]),
            );
    const lengthOf = (walk) => sum(walk.map(({ length }) => length));
    for (let end = 1; end < 12; end++) {
      const limit = 1.5 * network.distances[0][end];
      const best = walks([0], end, limit)
        .sort((a, b) => lengthOf(a) - lengthOf(b))
        .slice(0, 5);
      expect(routeFinder(network)(0, end, limit, 5).map(({ links }) => links)).toEqual(
        best.map((walk) => walk.map(({ id }) => id)),
      );
    }
  });

  test('a bidder’s routes tie as in CATS, or cost their length as in the model', () => {
    const [cats, model] = ['cats', 'model'].map((routePrice) => biddersOf('paths', 64, { routePrice }));
    expect(Math.max(...cats.map((own) => own.length))).toBe(5);
    expect(new Set(cats.flat().flatMap(({ goods }) => goods)).size).toBe(64);
    cats.forEach((own, bidder) => {
      const prices = model[bidder].map(({ price }) => price);
      expect(new Set(own.map(({ price }) => price)).size).toBe(1);
      expect(prices).toEqual(prices.toSorted((a, b) => b - a));
      // A trip is worth at most 1.5 times the distance, and no route is shorter than that.
      expect(prices[0]).toBeLessThanOrEqual(own[0].price / 3 + 1e-6);
    });
  });
});

test('fewer cities make shorter paths, and too few for the links are refused', () => {
  const linksWith = (cities) =>
    generateAuction('paths', { goods: 120, bids: 600 }, { cities }, 1).bids.flatMap((bid) => bid.items)
      .length;
  expect(linksWith(20)).toBeLessThan(0.8 * linksWith(48));
  expect(() => linksWith(10)).toThrow('120 links need at least 16 cities, not 10');
});

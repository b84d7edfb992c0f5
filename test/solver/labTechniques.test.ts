// What each of the laboratory's techniques does, by its definition. laboratory.test.ts mixes them at random.
import { describe, expect, test } from 'vitest';
import { runMechanism } from '../../main/engine/runMechanism.ts';
import { compileMarket, goodRowsOf } from '../../main/market/market.ts';
import { Cache, EVICTIONS } from '../../main/solver/lab/cache.ts';
import { countedRelaxation } from '../../main/solver/lab/countedRelaxation.ts';
import { undominated } from '../../main/solver/lab/domination.ts';
import { bagsOf, connecting, linksFrom } from '../../main/solver/lab/itemGraph.ts';
import { problemOf, Subproblem } from '../../main/solver/lab/subproblem.ts';
import { UPPER_BOUNDS } from '../../main/solver/lab/upperBounds.ts';
import { buildModel, entriesOf, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { SearchLog } from '../../main/solver/searchLog.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf } from '../support/auctions.ts';
import { packingOf, ring, search } from '../support/laboratory.ts';
import { PRICE_KINDS, randomPacking, tabulatedOptimum } from '../support/randomPackings.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';

const BARE = { solver: 'cabob', cases: 'none', lowerBounds: 'none', decomposition: 'no' };
const rootOf = ({ model, values }) =>
  new Subproblem(problemOf(model, values, NO_DEADLINE, new SearchLog()), Int32Array.from(values.keys()));
const packingsOf = (node) =>
  [...node.open].reduce(
    (all, column) =>
      all.flatMap((packing) =>
        roomLeft(node.model, [...packing, column]).every((room) => room >= 0)
          ? [packing, [...packing, column]]
          : [packing],
      ),
    [[]],
  );
const firstBranchOn = async (choices, problem) =>
  (await search({ ...BARE, ...choices }, problem)).log.tree[1].take;

describe('a count of winners', () => {
  test('cuts an odd ring down to its optimum on one side, and is impossible on the other', () => {
    const root = rootOf(packingOf(ring(5), [10, 10, 10, 10, 10]));
    const boundWith = (least, most) =>
      countedRelaxation(root.child({ drop: [], count: { columns: [0, 1, 2, 3, 4], least, most } })).bound;
    expect(root.lpBound()).toBeCloseTo(25);
    expect(boundWith(0, 2)).toBeCloseTo(20);
    expect(boundWith(3, Infinity)).toBeLessThan(20);
  });

  test('forces a cheap bid into the relaxation', () => {
    const root = rootOf(packingOf([[0, 1], [0], [1]], [10, 1, 2]));
    const child = root.child({ drop: [], count: { columns: [1, 2], least: 1, most: Infinity } });
    // Half of each bid.
    expect(countedRelaxation(child).bound).toBeCloseTo(6.5);
  });

  test('leaves a bound on every packing that meets it', () => {
    for (let seed = 0; seed < 150; seed++) {
      const [random, problem] = [
        seededRandom(seed),
        randomPacking(seed, PRICE_KINDS[seed % 3], { bids: 11 }),
      ];
      let node = rootOf(problem);
      if (node.open.length < 5) continue;
      const counts = [0, 1].map((side) => ({
        columns: random.subset(4, node.open.length).map((bid) => node.open[bid]),
        ...(side
          ? { least: random.integer(1, 2), most: Infinity }
          : { least: 0, most: random.integer(1, 2) }),
      }));
      const meeting = packingsOf(node).filter((packing) =>
        counts.every(({ columns, least, most }) => {
          const won = packing.filter((column) => columns.includes(column)).length;
          return won >= least && won <= most;
        }),
      );
      for (const count of counts) node = node.child({ drop: [], count });
      const best = Math.max(...meeting.map((packing) => valueOf(packing, problem.values)));
      expect(countedRelaxation(node).bound + 1e-6, String(seed)).toBeGreaterThanOrEqual(best);
    }
  });
});

test('without a bias, best-bound search never dives past a better node', async () => {
  const problem = randomPacking(4, 'varied', { goods: 16, bids: 70 });
  const divesAt = async (diveBias) =>
    (await search({ ...BARE, strategy: 'best-bound', diveBias }, problem)).counts.dive;
  expect([await divesAt(0), (await divesAt(1)) > 0]).toEqual([undefined, true]);
});

test('an LP that stops at the threshold leaves a higher bound on the same node', async () => {
  const problem = randomPacking(4, 'varied', { goods: 16, bids: 70 });
  const boundsAt = async (lpStop) =>
    (await search({ ...BARE, lpStop }, problem)).log.tree.map(({ bound }) => bound);
  const [early, late] = [await boundsAt('threshold'), await boundsAt('optimum')];
  const gains = early.map((bound, node) => bound - late[node]);
  expect([Math.min(...gains) > -1e-6, Math.max(...gains) > 1]).toEqual([true, true]);
});

describe('the bid that is branched on', () => {
  const [left, right] = [ring(5), ring(5, 5)];
  const joinedBy = (...bridges) =>
    packingOf([...left, ...right, ...bridges], [...Array(10).fill(11), ...bridges.map(() => 2)]);

  test('articulates if it wins, where none articulates if it loses', async () => {
    const { counts, value } = await search(
      { ...BARE, decomposition: 'winning-branch' },
      joinedBy([0, 5], [0, 5, 10]),
    );
    expect([counts['winning-branch'] > 0, counts.decomposition > 0, value]).toEqual([true, true, 46]);
  });

  test('is in a cutset of two, where no one bid splits the graph', async () => {
    const triangles = [0, 3].flatMap((first) => [...ring(3, first), [first, first + 1, first + 2]]);
    const problem = packingOf([...triangles, [0, 3], [1, 4]], [...Array(8).fill(11), 2, 2]);
    expect([8, 9]).toContain(await firstBranchOn({ decomposition: 'cutsets' }, problem));
    expect([8, 9]).not.toContain(await firstBranchOn({ decomposition: 'winning-branch' }, problem));
  });

  const rivals = packingOf([[0], [0, 1, 2, 3], [1, 2, 3, 4], [4]], [30, 50, 60, 5]);

  test('follows α', async () => {
    expect([await firstBranchOn({ alpha: 1 }, rivals), await firstBranchOn({ alpha: 0 }, rivals)]).toEqual([
      0, 2,
    ]);
  });

  test("is the tie-breaker's among equals, and only among them", async () => {
    expect(await firstBranchOn({ ordering: 'items' }, rivals)).toBe(1);
    expect(await firstBranchOn({ ordering: 'items', tieBreaker: 'nbp' }, rivals)).toBe(2);
  });
});

describe('an item graph', () => {
  /** Connected sets of a strip that is two goods wide, whose treewidth is two. */
  function strip(seed, length) {
    const random = seededRandom(seed);
    const links = Array.from({ length: 2 * length }, (_, good) => [
      ...(good % 2 === 0 ? [[good, good + 1]] : []),
      ...(good + 2 < 2 * length ? [[good, good + 2]] : []),
    ]).flat();
    const grown = () => {
      const goods = new Set([random.integer(0, 2 * length - 1)]);
      for (let more = random.integer(1, 3); more > 0; more--) {
        const leaving = links.filter(([a, b]) => goods.has(a) !== goods.has(b));
        for (const good of leaving[random.integer(0, leaving.length - 1)]) goods.add(good);
      }
      return [...goods];
    };
    const packages = Array.from({ length: 4 * length }, grown);
    return { links, packages, prices: packages.map((goods) => random.integer(1, 9) * goods.length) };
  }

  test('of width two is solved at the root, given or not', async () => {
    for (let seed = 0; seed < 40; seed++) {
      const { links, packages, prices } = strip(seed, 6);
      const widths = bagsOf(connecting(packages, links), (bag) => bag.length, Infinity).map(
        (bag) => bag.length - 1,
      );
      expect(Math.max(...widths)).toBeLessThanOrEqual(2);
      const problem = packingOf(packages, prices);
      const { value, log } = await search({ ...BARE, cases: 'item-graph' }, problem);
      expect([value, log.nodes]).toEqual([tabulatedOptimum(problem, problem.values), 1]);
    }
  });

  test("is given by the goods' places in the auction's list", async () => {
    const { links, packages, prices } = strip(1, 15);
    const nameOf = (good) => `G${(good * 7) % 30}`;
    const auction = {
      ...auctionOf(packages.map((own, k) => [`B${k}`, own.map(nameOf).join(', '), prices[k]])),
      goods: Array.from({ length: 30 }, (_, good) => ({ name: nameOf(good), supply: 1, reserve: 0 })),
    };
    const market = compileMarket(auction);
    const { rows } = goodRowsOf(market);
    const rowsOfFirstBid = entriesOf(market.model, 0).map(([row]) => row);
    expect(new Set(rowsOfFirstBid)).toEqual(new Set(packages[0].map((good) => rows[good])));
    const runWith = (pairs) => {
      const itemGraph = pairs.map(([a, b]) => `${a + 1}-${b + 1}`).join(', ');
      const parameters = { ...BARE, ties: 'any', cases: 'item-graph', itemGraph };
      return runMechanism(
        auction,
        { mechanism: 'pay-as-bid', parameters, seed: 1 },
        { deadline: NO_DEADLINE },
      );
    };
    const { effort, outcome } = await runWith(links);
    expect([effort.search.nodes, outcome.welfare]).toEqual([
      1,
      (await runInline(auction, 'pay-as-bid')).welfare,
    ]);
    await expect(runWith([[0, 30]])).rejects.toThrow('itemGraph has good 31, but the auction has 30 goods');
  });

  test('keeps to the given links, and adds only what a bid needs', () => {
    const neighboursOf = (given) =>
      [
        ...connecting(
          [
            [0, 1, 2],
            [0, 1, 2, 3],
          ],
          given,
        ).get(2),
      ].sort();
    expect(neighboursOf(linksFrom('1-3-2, 3 - 4'))).toEqual([0, 1, 3]);
    expect(neighboursOf(linksFrom('3-2-1-4'))).toEqual([1]);
    expect(() => linksFrom('A-B')).toThrow('itemGraph has "A-B", which is no chain of goods');
  });
});

test('a bid is short by its contested items, or by all of them', async () => {
  const problem = packingOf(
    ring(5).map((goods, k) => [...goods, 5 + k]),
    [10, 10, 10, 10, 10],
  );
  const nodesWith = async (shortBids) =>
    (await search({ ...BARE, cases: 'matching', shortBids }, problem)).log.nodes;
  expect([await nodesWith('dynamic'), (await nodesWith('static')) > 1]).toEqual([1, true]);
});

test.each([
  ['oldest', 'used first'],
  ['rarest', 'never used'],
  ['easiest', 'one node'],
  ['largest', 'has the longest key of all'],
])('a full cache that forgets the %s loses the entry "%s"', (id, lost) => {
  const eviction = EVICTIONS.find((each) => each.id === id);
  const cache = new Cache({ subsets: false, eviction, mostEntries: 4.9 }, new SearchLog());
  const texts = ['used first', 'never used', 'one node', 'has the longest key of all'];
  for (const text of texts) {
    cache.set({ text }, { bound: 1 }, text === 'one node' ? 1 : 9);
    if (text !== 'never used') cache.get({ text });
  }
  cache.set({ text: 'new' }, { bound: 1 }, 9);
  expect(cache.get({ text: lost })).toBeUndefined();
  expect(texts.filter((text) => cache.get({ text })).length).toBeGreaterThanOrEqual(2);
});

test('a bid is dominated only by a rival that it cannot win beside', () => {
  const keptAt = (supply) => {
    const model = buildModel(
      [supply, 1],
      [
        [[0, 1]],
        [
          [0, 1],
          [1, 1],
        ],
        [[0, 1]],
      ],
    );
    return undominated(problemOf(model, Float64Array.of(5, 4, 5), NO_DEADLINE, new SearchLog()), [0, 1, 2]);
  };
  expect([keptAt(1), keptAt(2)]).toEqual([[0], [0, 1, 2]]);
});

describe("Gonen and Lehmann's bounds", () => {
  const boundOf = (id, node) => UPPER_BOUNDS.find((bound) => bound.id === id).of(node);

  test('on one good the whole knapsack is the optimum', () => {
    for (let seed = 0; seed < 50; seed++) {
      const random = seededRandom(seed);
      const columns = Array.from({ length: 9 }, () => [[0, random.integer(1, 9)]]);
      const values = Float64Array.from(columns, () => random.integer(1, 99));
      const root = rootOf({ model: buildModel([20], columns), values });
      expect(boundOf('knapsack', root)).toBeCloseTo(
        Math.max(...packingsOf(root).map((each) => valueOf(each, values))),
      );
    }
  });

  test('the average price counts every unit, or only those still wanted', () => {
    const root = rootOf({ model: buildModel([3, 5], [[[0, 2]], [[0, 2]]]), values: Float64Array.of(8, 6) });
    const bounds = ['average-all', 'average', 'projection', 'knapsack'].map((id) =>
      Math.round(boundOf(id, root)),
    );
    expect(bounds).toEqual([32, 12, 11, 8]);
  });
});

import { describe, expect, test } from 'vitest';
import { configurationOf, ensureApplies } from '../../main/solver/lab/configuration.ts';
import { CUT_FAMILIES } from '../../main/solver/lab/cuttingPlanes.ts';
import { SEARCH_PARAMETERS } from '../../main/solver/lab/searchParameters.ts';
import { problemOf, Subproblem } from '../../main/solver/lab/subproblem.ts';
import { MATCHING } from '../../main/solver/lab/tractableCases.ts';
import { UPPER_BOUNDS } from '../../main/solver/lab/upperBounds.ts';
import { roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { SearchLog } from '../../main/solver/searchLog.ts';
import { solveWith } from '../../main/solver/solvers.ts';
import { InputError } from '../../shared/input/errors.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { packingOf, ring, search } from '../support/laboratory.ts';
import { PRICE_KINDS, randomPacking, tabulatedOptimum } from '../support/randomPackings.ts';
import { NO_DEADLINE } from '../support/runInline.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const SOLVERS = ['cabob', 'branch-on-items', 'multi-unit'];

/** Random choices, each kept if it goes with those before it. */
function randomChoices(random, model) {
  let chosen = { solver: SOLVERS[random.integer(0, 2)] };
  for (const { key, kind, choices, several } of SEARCH_PARAMETERS) {
    if (kind === 'text' || random.fraction() < 0.3) continue;
    const value =
      kind !== 'choice'
        ? kind === 'integer'
          ? random.integer(1, 12)
          : random.fraction()
        : several
          ? choices.flatMap(({ value }) => (random.fraction() < 0.5 ? value : [])).join() || 'none'
          : choices[random.integer(0, choices.length - 1)].value;
    try {
      ensureApplies(configurationOf({ ...chosen, [key]: value }), model);
      chosen = { ...chosen, [key]: value };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return chosen;
}

/** Dense and sparse, so that some decompose, and some are lines, trees or matchings. */
function varied(seed) {
  const shape = [{ bids: 18 }, { bids: 9, goods: seed % 2 ? 6 : 14 }, { bids: 14, goods: seed % 2 ? 4 : 13 }];
  return randomPacking(seed, PRICE_KINDS[seed % PRICE_KINDS.length], shape[seed % 3]);
}

test('any combination of techniques finds the optimum, and reports no bound below it', async () => {
  for (let seed = 0; seed < 10 * RUNS; seed++) {
    const problem = varied(seed);
    const parameters = randomChoices(seededRandom(seed + 1e6), problem.model);
    const optimum = tabulatedOptimum(problem, problem.values);
    let least = Infinity;
    const { value } = await search(parameters, problem, {
      onBound: (bound) => (least = Math.min(least, bound)),
    });
    expect([value, least >= optimum], `${seed} ${JSON.stringify(parameters)}`).toEqual([optimum, true]);
  }
}, 600_000);

test('clusters that one bid joins are solved under every strategy', async () => {
  for (let seed = 0; seed < 4 * RUNS; seed++) {
    const random = seededRandom(seed);
    const inCluster = (first) => random.subset(2, 4).map((good) => first + good);
    const packages = [
      ...[0, 4, 8].flatMap((first) => Array.from({ length: 6 }, () => inCluster(first))),
      [0, 4, 8],
    ];
    const problem = packingOf(
      packages,
      packages.map(() => random.integer(5, 20)),
    );
    const chosen = randomChoices(random, problem.model);
    const parameters = {
      ...chosen,
      decomposition: chosen.decomposition === 'articulation' ? 'articulation' : 'components',
    };
    expect((await search(parameters, problem)).value, `${seed} ${JSON.stringify(parameters)}`).toBe(
      tabulatedOptimum(problem, problem.values),
    );
  }
}, 600_000);

describe('at the root and below it', () => {
  function* nodes() {
    for (let seed = 0; seed < RUNS; seed++) {
      const { model, values } = randomPacking(seed, PRICE_KINDS[seed % 3], {
        bids: 14,
        goods: seed % 2 ? 4 : 9,
      });
      const problem = problemOf(model, values, NO_DEADLINE, new SearchLog());
      const root = new Subproblem(problem, Int32Array.from(values.keys()));
      for (const node of [root, root.child({ take: 0, drop: [1] })]) {
        let packings = [[]];
        for (const column of node.open)
          packings = packings.flatMap((packing) =>
            roomLeft(node.model, [...packing, column]).every((room) => room >= 0)
              ? [packing, [...packing, column]]
              : [packing],
          );
        if (node.open.length > 0) yield { node, packings, values };
        node.dispose();
      }
    }
  }

  test.each(UPPER_BOUNDS)('the bound $id is never below the optimum', (bound) => {
    for (const { node, packings, values } of nodes())
      expect(bound.of(node) + 1e-6).toBeGreaterThanOrEqual(
        Math.max(...packings.map((packing) => valueOf(packing, values))),
      );
  });

  test.each(CUT_FAMILIES)('no $id cut removes a feasible allocation', (family) => {
    let count = 0;
    for (const { node, packings } of nodes()) {
      for (const { columns, units, capacity } of family.separate(node, node.levels)) {
        const loads = packings.map((packing) =>
          packing.reduce((total, column) => total + (units[columns.indexOf(column)] ?? 0), 0),
        );
        expect(Math.max(...loads)).toBeLessThanOrEqual(capacity);
        count++;
      }
    }
    expect(count).toBeGreaterThan(20);
  });
});

describe('each technique fires', () => {
  const equal = (packages) =>
    packingOf(
      packages,
      packages.map(() => 10),
    );
  const BARE = { solver: 'cabob', cases: 'none', lowerBounds: 'none', decomposition: 'no' };

  test.each([
    ['no-edges', 'cases', equal([[0], [1, 2], [3]]), 30],
    ['complete', 'cases', equal(ring(3)), 10],
    ['integer', 'cases', equal(ring(4)), 20],
    ['intervals', 'cases', equal([...ring(7), [0, 1, 2], [5, 6, 0]]), 30],
    ['tree', 'cases', equal([[0, 1], [0, 2], [0, 3], [1, 4], [2, 5], [3, 6], [4], [5], [6], [0, 1, 2]]), 40],
    ['matching', 'cases', equal([...ring(5), ...ring(3, 5), [0, 5]]), 40],
  ])('%s solves its kind at the root', async (id, key, problem, optimum) => {
    const { value, log } = await search({ ...BARE, [key]: id }, problem);
    expect([value, log.nodes, log.prunings]).toEqual([optimum, 1, { [id]: 1 }]);
  });

  test.each([
    ['clique', 3],
    ['odd-hole', 5],
    ['gomory', 7],
  ])('a %s cut closes a ring of %i at the root', async (cuts, size) => {
    const problem = packingOf(
      ring(size),
      ring(size).map((_, k) => 100 + k),
    );
    const nodesWith = async (more) =>
      (await search({ ...BARE, cases: 'integer', ...more }, problem)).log.nodes;
    expect([await nodesWith({ cuts }), (await nodesWith({})) > 1]).toEqual([1, true]);
  });

  test('an articulation bid splits two rings', async () => {
    const problem = packingOf([...ring(5), ...ring(5, 5), [0, 5]], [...Array(10).fill(11), 2]);
    const { counts, log } = await search({ ...BARE, decomposition: 'articulation' }, problem);
    expect(counts).toMatchObject({ articulation: expect.any(Number), decomposition: expect.any(Number) });
    expect(log.tree[1].take).toBe(10);
  });

  const hard = [2, 4, 6, 3].map((seed) =>
    randomPacking(seed, 'varied', { goods: seed % 2 ? 6 : 16, bids: 70 }),
  );
  const sparse = [2, 4, 6, 8].map((seed) => randomPacking(seed, 'varied', { goods: 70, bids: 45 }));
  test.each([
    ...['average', 'average-all', 'items', 'projection', 'knapsack', 'lp'].map((bounds) => [
      bounds,
      { bounds },
    ]),
    ...['rounding', 'diving', 'local-branching', 'rins'].map((id) => [id, { lowerBounds: id }]),
    ['local', { cuts: 'clique', cutScope: 'local' }],
    ['multivariate', { formulation: 'multivariate' }],
    ['counts', { formulation: 'counts' }],
    ['count', { formulation: 'counts' }],
    ...['bid', 'item', 'half', 'count'].map((kind) => [
      `asked-${kind}`,
      { formulation: 'mixed', lookahead: 'entropy' },
    ]),
    ['strong', { lookahead: 'strong', formulation: 'items' }],
    ['entropy', { lookahead: 'entropy', formulation: 'counts' }],
    ['dive', { strategy: 'best-bound' }],
    ['memory-full', { strategy: 'best-bound', mostNodes: 2 }],
    ['local-search', { start: 'local-search' }],
    ['reseeding', { bounds: 'items', start: 'reseeding' }],
    ['domination', { domination: 'yes' }],
    ['cached-superset', { bounds: 'items', cache: 'subsets' }],
    ['cached-subset', { bounds: 'items', cache: 'subsets' }],
    ['eviction', { bounds: 'items', cache: 'yes', mostCached: 5 }],
    ['strong', { lookahead: 'strong' }],
    ['entropy', { lookahead: 'entropy' }],
    ['seeding', { start: 'seeding' }],
    ['greedy', { start: 'greedy' }],
    ['one-bids', { ordering: 'density' }],
    ['nss', { ordering: 'density' }],
    ['f-limit', { strategy: 'ida-star' }],
    ['overtaken', { strategy: 'a-star', lowerBounds: 'rounding' }],
    ['memory-full', { strategy: 'a-star', mostNodes: 2 }],
    ['sma-star', { strategy: 'sma-star', mostNodes: 4 }],
    ['rbfs', { strategy: 'rbfs' }],
    ['memory-full', { strategy: 'rbfs', formulation: 'items', mostNodes: 2 }],
    ['restarts', { bounds: 'items', restarts: 'yes' }],
    ['cache', { bounds: 'items', formulation: 'items', cache: 'yes' }],
    ['across-components', { bounds: 'items', decomposition: 'components' }, sparse],
  ])('%s', async (id, choices, problems = hard) => {
    let count = 0;
    for (const problem of problems) {
      const { value, counts } = await search({ ...BARE, ...choices }, problem);
      expect(value).toBe((await search({ solver: 'packing' }, problem)).value);
      if ((count += counts[id] ?? 0) > 0) break;
    }
    expect(count).toBeGreaterThan(0);
  });

  test.each([
    ['nbp', 0],
    ['items', 1],
    ['neighbors', 2],
  ])('the ordering %s branches on its own bid', async (ordering, first) => {
    const problem = packingOf([[0], [1, 2, 3, 4], [0, 1, 5], [5], [5, 6]], [50, 20, 30, 4, 5]);
    expect((await search({ ...BARE, ordering }, problem)).log.tree[1].take).toBe(first);
  });
});

test.each(SOLVERS)('%s stops when it is told to', async (solver) => {
  const { model, values } = randomPacking(2, 'varied', { goods: 100, bids: 1500 });
  let looks = 0;
  const deadline = { ...NO_DEADLINE, stopReason: () => (looks++ > 50 ? 'cancelled' : undefined) };
  expect((await solveWith({ solver }, deadline)(model, values)).status).toBe('cancelled');
});

describe('on large auctions', () => {
  const chain = (length, priceOf = () => 10) =>
    packingOf(
      Array.from({ length }, (_, k) => [k, k + 1]),
      Array.from({ length }, (_, k) => priceOf(k)),
    );
  const BARE = { solver: 'cabob', bounds: 'items', cases: 'none', lowerBounds: 'none', decomposition: 'no' };
  const rivals = packingOf(Array(60).fill([0, 1]), Array(60).fill(10));

  test.each([
    [{ cases: 'complete' }, rivals],
    [{ ordering: 'neighbors' }, chain(60)],
    [{ cases: 'tree' }, chain(60)],
    [{ cases: 'intervals' }, chain(60)],
    [{ lowerBounds: 'local-branching' }, chain(60)],
  ])('%j can be stopped within a node', async (choices, { model, values }) => {
    const log = new SearchLog();
    let looks = 0;
    const deadline = { ...NO_DEADLINE, stopReason: () => (looks++ > 20 ? 'cancelled' : undefined) };
    const { status } = await solveWith({ ...BARE, ...choices }, deadline)(model, values, { log });
    expect([status, log.nodes]).toEqual(['cancelled', 1]);
  });

  test('a node far up the path lets go of its graph, and still knows its bids and room', () => {
    const { model, values } = chain(60);
    const problem = problemOf(model, values, NO_DEADLINE, new SearchLog());
    const path = [new Subproblem(problem, Int32Array.from(values.keys()))];
    const graphs = [];
    for (let take = 0; take < 60; take += 2) {
      graphs.push(path.at(-1).graph);
      path.push(path.at(-1).child({ take, drop: [] }));
    }
    expect(path[2].graph).not.toBe(graphs[2]);
    expect([path[2].path, path[2].room]).toEqual([[0, 2], roomLeft(model, [0, 2])]);
  });

  test('components nest no deeper than the stack can bear', async () => {
    // Each dear bid, once accepted, cuts one bid off the end.
    const problem = chain(601, (k) => (k % 4 === 2 ? 1000 + k : 1));
    const { value, counts } = await search({ ...BARE, bounds: 'lp', decomposition: 'components' }, problem);
    expect([value, counts.decomposition]).toEqual([
      (await search({ solver: 'packing' }, problem)).value,
      100,
    ]);
  });

  test('a matching too large to wait for is left to the search', () => {
    const solvable = (length) => {
      const { model, values } = packingOf(
        Array.from({ length }, (_, k) => [k]),
        Array(length).fill(1),
      );
      const problem = problemOf(model, values, NO_DEADLINE, new SearchLog());
      return MATCHING.solve(new Subproblem(problem, Int32Array.from(values.keys())))?.length;
    };
    expect([solvable(20), solvable(2001)]).toEqual([20, undefined]);
  });

  test('a relaxation too large to hold is refused in terms of the search', async () => {
    const problem = chain(5000, (k) => 10_000 + k);
    await expect(search({ solver: 'cabob' }, problem)).rejects.toThrow('The bound "lp" holds at most');
  });
});

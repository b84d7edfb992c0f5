import { expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { READY_MADE } from '../../main/studies/experiments/papers/papers.ts';
import { Plan } from '../../main/studies/experiments/plan.ts';
import { Results } from '../../main/studies/experiments/results.ts';
import { runCell } from '../../main/studies/experiments/runCell.ts';
import { meanOf, shareOf } from '../../main/studies/experiments/statistics.ts';
import { summaryOf } from '../../main/studies/experiments/summary.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { valuesFrom } from '../../shared/studies/experiment.ts';
import { experimentSchema } from '../../shared/studies/experimentSchema.ts';
import { auctionOf } from '../support/auctions.ts';
import { SMALL } from '../support/experiments.ts';
import { runInline } from '../support/runInline.ts';

const planOf = (description) => new Plan(parseWith(experimentSchema, description, 'the experiment'));
const tableIn = (results, title) =>
  summaryOf(results)
    .blocks.find((block) => block.title?.startsWith(title))
    .rows.map((row) => row.map((cell) => cell?.replaceAll('\u00a0', ' ')));

test("the intervals are Student's and Wilson's", () => {
  // R's t.test on the second group of its `sleep` data, and Newcombe's (1998) example of 81 in 263.
  expect(
    meanOf([1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4]).interval.map((end) => end.toFixed(4)),
  ).toEqual(['0.8977', '3.7623']);
  expect(
    shareOf(Array.from({ length: 263 }, (_, k) => Number(k < 81))).interval.map((end) => end.toFixed(4)),
  ).toEqual(['0.2553', '0.3662']);
});

test("a cell's measures are those of ordinary runs on the same auction", async () => {
  const plan = planOf({ auctions: [SMALL.auctions[0]], mechanisms: ['greedy', 'pay-as-bid'], seeds: [7, 9] });
  const cells = new Map();
  for (let index = 0; index < plan.size; index++)
    cells.set(index, await runCell({ ...plan.cellAt(index), measures: ['inCore'] }, toolsHere()));
  const records = new Results(plan, cells).records();
  expect(records.map(({ mechanism }) => mechanism).slice(0, 3)).toEqual(['greedy', 'pay-as-bid', 'vcg']);
  for (const { goods, bids, seed, mechanism, efficiency, revenueToVcg, inCore } of records) {
    const auction = generateAuction('decay', { goods, bids }, {}, seed);
    const [own, vcg, core] = await Promise.all(
      [mechanism, 'vcg', 'core'].map((id) => runInline(auction, id, {}, seed)),
    );
    expect(efficiency).toBe(own.objective / vcg.objective);
    expect(revenueToVcg).toBeCloseTo(own.revenue / vcg.revenue, 12);
    expect(inCore).toBe(Number(efficiency === 1 && own.revenue >= core.revenue - 1e-9));
  }
});

test('cells that timed out or failed are counted, and differences are paired', () => {
  const plan = planOf({
    auctions: [{ auction: 'A' }],
    mechanisms: ['vcg', 'core'],
    seeds: 4,
    measures: ['welfare', 'revenue'],
  });
  const done = (welfare, revenue) => ({ state: 'done', figures: { welfare, revenue } });
  const cells = [
    ...[done(10, 10), done(10, 12), done(20, 50), done(20, 52), done(30, 90)],
    ...[
      { state: 'time-limit', figures: { welfare: 24 } },
      done(40, 10),
      { state: 'failed', error: 'Why', figures: {} },
    ],
  ];
  const results = new Results(plan, new Map(cells.entries()));
  expect(tableIn(results, 'Means')[1]).toEqual([
    'core',
    '18 ± 18 [3 of 4]',
    '32 ± 254 [2 of 4]',
    '4 (1 timed out, 1 failed)',
  ]);
  expect(tableIn(results, 'Paired')[0][2]).toBe('+2.000 ± 0.000 [2 of 4]');
  expect(tableIn(results, 'Why cells')).toEqual([['Why', '1']]);
});

test.each(['seller-bid', 'bounds-only'])(
  'efficiency before ironing is a share of the optimum, under %s reserves',
  async (reserveMethod) => {
    const stored = auctionOf(
      [
        ['P', 'A', 10],
        ['Q', 'A', 7],
      ],
      { goods: { A: { reserve: 6 } }, rules: { reserveMethod } },
    );
    const plan = planOf({
      auctions: [{ auction: 'A' }],
      mechanisms: ['monotone'],
      seeds: 1,
      measures: ['efficiencyBeforeIroning'],
    });
    const cells = new Map();
    for (const index of [0, 1])
      cells.set(index, await runCell({ ...plan.cellAt(index), stored, measures: [] }, toolsHere()));
    expect(new Results(plan, cells).records()[0].efficiencyBeforeIroning).toBe(1);
  },
);

test("a distribution's factor is kept apart from a mechanism's of the same name", () => {
  const plan = planOf({
    auctions: [{ distribution: 'paths', goods: 8, bids: 20, parameters: { maxValue: 5 } }],
    mechanisms: [{ mechanism: 'monotone', parameters: { maxValue: [10, 20] } }],
    seeds: 1,
    measures: ['welfare'],
  });
  const results = new Results(
    plan,
    new Map([3, 4].map((welfare, index) => [index, { state: 'done', figures: { welfare } }])),
  );
  expect(results.records()[0]).toMatchObject({ 'auction.maxValue': 5, 'mechanism.maxValue': 10 });
  expect(summaryOf(results).blocks.find(({ kind }) => kind === 'lines').series[0].points).toEqual([
    [10, 3],
    [20, 4],
  ]);
});

test('a chart with too many lines is split, and each part names its value', () => {
  const parameters = { gamma: [0.9, 0.95, 0.99], bucketSize: [0, 0.2, 1], beta: [0.01, 0.02] };
  const plan = planOf({
    auctions: [{ distribution: 'decay', goods: 5, bids: 9 }],
    mechanisms: [{ mechanism: 'monotone', parameters }],
    seeds: 1,
    measures: ['welfare'],
    along: 'beta',
  });
  const cells = Array.from({ length: 18 }, (_, index) => [index, { state: 'done', figures: { welfare: 1 } }]);
  const charts = summaryOf(new Results(plan, new Map(cells))).blocks.filter(({ kind }) => kind === 'lines');
  expect(charts.map(({ title }) => title)).toEqual(
    parameters.gamma.map((gamma) => `Welfare: gamma=${gamma}`),
  );
});

test("the added exact mechanism is not held to the searches' running time", () => {
  const described = {
    auctions: [{ distribution: 'decay', goods: 5, bids: 9 }],
    mechanisms: ['consensus'],
    timeLimit: 0.5,
  };
  const timeLimitsOf = (plan) => [0, 1].map((index) => plan.cellAt(index).problem.timeLimit);
  expect(timeLimitsOf(planOf({ ...described, untilLimit: true }))).toEqual([0.5, 60]);
  expect(timeLimitsOf(planOf(described))).toEqual([0.5, 0.5]);
  expect(() => planOf({ ...described, along: 'time' })).toThrow('needs untilLimit');
});

test('a cell ends at its time limit with what it had found', async () => {
  const plan = planOf({
    auctions: [{ distribution: 'uniform', goods: 200, bids: 2000 }],
    mechanisms: ['vcg'],
    timeLimit: 0.05,
  });
  const { state, figures } = await runCell({ ...plan.cellAt(0), measures: ['inCore'] }, toolsHere());
  expect([state, figures.objective > 0, figures.optimum, figures.revenue, figures.inCore]).toEqual([
    'time-limit',
    true,
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  [{ seed: 3 }, 'has an unknown field, "seed"'],
  [{ auctions: [{ distribution: 'decay', goods: 5 }] }, 'auctions[0].bids'],
  [
    { auctions: [{ distribution: 'decay', goods: [5, 0], bids: 5 }] },
    'auctions[0]: goods must be a whole number',
  ],
  [{ mechanisms: ['vcg', { mechanism: 'monotone', parameters: { gama: 1 } }] }, /mechanisms\[1\].*"gama"/],
  [{ measures: ['speed'] }, '"speed"'],
  [{ along: 'rho' }, 'along must be one of'],
  [{ timeLimit: 0 }, 'timeLimit must be at least 0.001, not 0'],
  [{ auctions: [{ auction: 'A', timeLimit: 1 }, { auction: 'A' }] }, '"A" under two time limits'],
  [
    {
      auctions: [
        {
          distribution: 'decay',
          goods: 5,
          bids: { from: 1, to: 1000, points: 1000 },
          parameters: { alpha: { from: 0.1, to: 0.9, points: 1000 } },
        },
      ],
    },
    'auctions[0]: its values make more than 5,000 combinations',
  ],
  [{ seeds: 100_000 }, 'the limits are 200,000 cells'],
])('%j is refused with its place', (change, message) =>
  expect(() => planOf({ ...SMALL, ...change })).toThrow(message),
);

test('typed lists and ranges are read, and an ambiguous comma is refused', () => {
  expect(['0.9,0.95', '100, 200', '0 to 1 in 5'].map(valuesFrom)).toEqual([
    ['0.9', '0.95'],
    ['100', '200'],
    { from: 0, to: 1, points: 5 },
  ]);
  expect(() => valuesFrom('100,200')).toThrow('put a space');
});

test.each(READY_MADE)('$id is valid at both sizes, and its first cell runs', async ({ quick, paper }) => {
  expect(planOf(paper).size).toBeGreaterThanOrEqual(planOf(quick).size);
  const plan = planOf(quick);
  const cell = plan.cellAt(0);
  const result = await runCell(
    {
      ...cell,
      problem: { ...cell.problem, timeLimit: 0.3 },
      measures: quick.measures,
      untilLimit: quick.untilLimit,
    },
    toolsHere(),
  );
  expect(result.error).toBeUndefined();
});

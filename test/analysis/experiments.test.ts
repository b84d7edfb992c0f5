import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { READY_MADE } from '../../main/analysis/experiments/papers.ts';
import { Plan } from '../../main/analysis/experiments/plan.ts';
import { Results } from '../../main/analysis/experiments/results.ts';
import { runCell } from '../../main/analysis/experiments/runCell.ts';
import { meanOf, shareOf } from '../../main/analysis/experiments/statistics.ts';
import { summaryOf } from '../../main/analysis/experiments/summary.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { valuesFrom } from '../../shared/experiment.ts';
import { experimentSchema } from '../../shared/experimentSchema.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { auctionOf } from '../support/auctions.ts';
import { BIN, bidbench, example, scratchFolder } from '../support/product.ts';
import { runInline } from '../support/runInline.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const SMALL = {
  auctions: [
    { distribution: 'decay', goods: 8, bids: [20, 30] },
    { distribution: 'uniform', goods: 9, bids: 24, bidders: 6 },
  ],
  mechanisms: [
    'core',
    { mechanism: 'greedy', parameters: { criterion: ['sqrt', 'price'] } },
    'monotone',
    { mechanism: 'consensus', parameters: { steps: 30 } },
  ],
  seeds: 4,
};
const planOf = (description) => new Plan(parseWith(experimentSchema, description, 'the experiment'));
const specFile = (name, description) => (
  writeFileSync(scratch.file(name), JSON.stringify(description)),
  scratch.file(name)
);
const cellsIn = (project) =>
  JSON.parse(bidbench(['results', project, '--json']).stdout).cells.map((cell) => ({ ...cell, seconds: 0 }));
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
    cells.set(index, await runCell({ ...plan.cellAt(index), measures: ['inCore'] }));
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
      cells.set(index, await runCell({ ...plan.cellAt(index), stored, measures: [] }));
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
  const limitsOf = (plan) => [0, 1].map((index) => plan.cellAt(index).problem.timeLimit);
  expect(limitsOf(planOf({ ...described, untilLimit: true }))).toEqual([0.5, 60]);
  expect(limitsOf(planOf(described))).toEqual([0.5, 0.5]);
  expect(() => planOf({ ...described, along: 'time' })).toThrow('needs untilLimit');
});

test('a cell ends at its time limit with what it had found', async () => {
  const plan = planOf({
    auctions: [{ distribution: 'uniform', goods: 200, bids: 2000 }],
    mechanisms: ['vcg'],
    timeLimit: 0.05,
  });
  const { state, figures } = await runCell({ ...plan.cellAt(0), measures: ['inCore'] });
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
  const result = await runCell({
    ...cell,
    problem: { ...cell.problem, timeLimit: 0.3 },
    measures: quick.measures,
    untilLimit: quick.untilLimit,
  });
  expect(result.error).toBeUndefined();
});

describe('from the command line', () => {
  const spec = specFile('small.json', {
    ...SMALL,
    auctions: [...SMALL.auctions, { auction: example('2-spectrum-award') }],
  });
  const whole = scratch.file('whole.bidbench');
  const hasParallel = spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout?.includes('GNU');
  const shards = [1, 2, 3].map((index) => scratch.file(`shard-${index}.bidbench`));

  test('a failed cell says why, the rest go on, and a second call has nothing to do', () => {
    const { status, stdout, stderr } = bidbench([
      'experiment',
      spec,
      '--project',
      whole,
      '--csv',
      scratch.file('cells.csv'),
    ]);
    expect([status, stderr]).toEqual([0, 'Ran 80 cells.\n']);
    expect(stdout).toContain('Why cells failed');
    expect(readFileSync(scratch.file('cells.csv'), 'utf8')).toMatch(
      /^cell,auction,goods,bids,bidders,seed,mechanism,criterion,steps,state/,
    );
    expect(bidbench(['experiment', spec, '--project', whole]).stderr).toBe('Ran 0 cells.\n');
    const { revenue } = cellsIn(whole)[4];
    expect(JSON.parse(bidbench(['results', whole, '--open', 5, '--json']).stdout)).toMatchObject({
      mechanism: 'consensus',
      revenue,
    });
  });

  test('a mistaken command neither writes over a project nor leaves an empty one', () => {
    const unmade = scratch.file('unmade.bidbench');
    const lacking = specFile('lacking.json', { auctions: [{ auction: 'nope.json' }], mechanisms: ['vcg'] });
    for (const [args, message] of [
      [['results', whole, '--csv', whole], 'would write over a project'],
      [['experiment', spec, '--project', unmade, '--csv', whole], 'would write over a project'],
      [['experiment', lacking, '--project', unmade], 'neither a file'],
      [['merge', unmade, whole, spec], 'not a Bidbench project'],
      [['bring', unmade, whole, '--auction', 'Nope'], 'has no auction'],
    ])
      expect(bidbench(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect([existsSync(unmade), cellsIn(whole).length]).toEqual([false, 80]);
  });

  test('files that have changed places make another experiment', () => {
    const project = scratch.file('swapped.bidbench');
    const pair = specFile('pair.json', {
      auctions: [{ auction: 'a.csv' }, { auction: 'b.csv' }],
      mechanisms: ['vcg'],
      seeds: 1,
      measures: ['welfare'],
    });
    for (const prices of [
      [1, 2],
      [2, 1],
    ]) {
      for (const [k, name] of ['a.csv', 'b.csv'].entries())
        writeFileSync(scratch.file(name), `bidder,goods,price\nP,A,${prices[k]}\n`);
      bidbench(['experiment', pair, '--project', project]);
      expect(cellsIn(project).map(({ welfare }) => welfare)).toEqual(prices);
    }
  });

  test.skipIf(!hasParallel)('GNU parallel runs the shards', () => {
    const job = [
      process.execPath,
      BIN,
      'experiment',
      spec,
      '--project',
      scratch.file('shard-{}.bidbench'),
      '--shard',
      '{}/3',
      '--workers',
      '1',
    ];
    expect(spawnSync('parallel', ['--will-cite', '-q', ...job, ':::', '1', '2', '3']).status).toBe(0);
    expect(shards.filter((shard) => existsSync(shard))).toEqual(shards);
  });

  test('merged shards equal one run, a missing shard is reported, and merging twice adds nothing', () => {
    if (!hasParallel)
      shards.forEach((shard, k) =>
        bidbench(['experiment', spec, '--project', shard, '--shard', `${k + 1}/3`]),
      );
    const merged = scratch.file('merged.bidbench');
    expect(bidbench(['merge', merged, shards[0], shards[2]]).stderr).toContain(
      'missing or unfinished shard 2/3',
    );
    expect(bidbench(['merge', merged, ...shards])).toMatchObject({
      stdout: '"Experiment": added 27 cells, and has 80 of 80.\n',
      stderr: '',
    });
    expect(bidbench(['merge', merged, ...shards]).stdout).toContain('added 0 cells');
    expect(cellsIn(merged)).toEqual(cellsIn(whole));
  });

  test('results say so when a merge or a resumption has mixed versions', () => {
    const [old, mixed] = ['old', 'mixed'].map((name) => scratch.file(`${name}.bidbench`));
    bidbench(['experiment', spec, '--project', old, '--shard', '1/3']);
    const database = new Sqlite(old);
    database.exec("UPDATE experiments SET version = '0.0.1'");
    database.close();
    const note = /These cells come from Bidbench 0\.0\.1 and \d/;
    bidbench(['merge', mixed, old]);
    expect(bidbench(['results', mixed]).stdout).not.toContain('These cells');
    bidbench(['merge', mixed, whole]);
    expect(bidbench(['results', mixed]).stdout).toMatch(note);
    expect(bidbench(['experiment', spec, '--project', old]).stdout).toMatch(note);
  });

  test('a name that two auctions have is refused', () => {
    const project = scratch.file('twins.bidbench');
    for (const name of ['1-vcg-outside-the-core', '4-reserve-methods'])
      bidbench(['run', example(name), '--project', project]);
    const database = new Sqlite(project);
    database.exec("UPDATE auctions SET name = 'Twin'");
    database.close();
    const twins = specFile('twins.json', { auctions: [{ auction: 'Twin' }], mechanisms: ['vcg'], seeds: 1 });
    expect(bidbench(['experiment', twins, '--project', project])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('has 2 auctions called "Twin"'),
    });
  });

  test.each(['SIGKILL', 'SIGINT'])('after %s it resumes, and ends with the same cells', async (signal) => {
    const long = specFile('long.json', {
      auctions: [{ distribution: 'decay', goods: 20, bids: 100 }],
      mechanisms: ['vcg'],
      seeds: 1500,
    });
    const [cut, uncut] = [signal, 'uncut'].map((name) => scratch.file(`${name}.bidbench`));
    const child = spawn(process.execPath, [BIN, 'experiment', long, '--project', cut]);
    const saved = () => {
      const database = new Sqlite(cut, { fileMustExist: true });
      const count = database.prepare('SELECT count(*) FROM cells').pluck().get();
      database.close();
      return count;
    };
    await vi.waitUntil(() => existsSync(cut) && saved() > 0, { timeout: 60_000, interval: 20 });
    child.kill(signal);
    await once(child, 'exit');
    const left = 1500 - saved();
    expect(bidbench(['experiment', long, '--project', cut]).stderr.replace(',', '')).toBe(
      `Ran ${left} cells.\n`,
    );
    bidbench(['experiment', long, '--project', uncut]);
    expect([left > 0, cellsIn(cut)]).toEqual([true, cellsIn(uncut)]);
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { bidbench, example, hasReference, REFERENCE, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const AUCTION = example('1-vcg-outside-the-core');
const EXACT = ['-m', 'pay-as-bid', '-m', 'vcg', '-m', 'core'];

function json(...args) {
  const { status, stdout, stderr } = bidbench([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
function fileOf(name, content) {
  writeFileSync(scratch.file(name), JSON.stringify(content));
  return scratch.file(name);
}

test('compare gives what separate runs give, and who blocks each', () => {
  const spectrum = example('2-spectrum-award');
  const untimed = (run) => ({ ...run, seconds: 0, effort: 0, inCore: 0, blocking: 0 });
  const alone = ['pay-as-bid', 'vcg', 'core'].map((mechanism) =>
    untimed(json('run', spectrum, '-m', mechanism)),
  );
  expect(json('compare', spectrum, ...EXACT).runs.map(untimed)).toEqual(alone);
  expect(
    json(
      'compare',
      AUCTION,
      '-m',
      'vcg',
      '-m',
      'core:reference=bids:minRevenue=no',
      '-m',
      'greedy',
      '--set',
      'ties=any',
      '--without',
      'National',
    ).runs,
  ).toMatchObject([
    { revenue: 50, inCore: false, blocking: { coalition: ['National'], by: 40 } },
    { revenue: 130, inCore: true, parameters: { ties: 'any' } },
    { mechanism: 'greedy' },
    { revenue: 40, inCore: true, scenario: 'Without National' },
    { revenue: 130 },
    { revenue: 40 },
  ]);
});

test("a scenario keeps its auction's grid, and forgets the weight of a bidder who has gone", () => {
  const { runs } = json(
    'compare',
    AUCTION,
    '-m',
    'monotone',
    '-m',
    'core',
    '--set',
    'bidderWeights=Eastern: 3, National: 2',
    '--scenario',
    fileOf('more.json', {
      name: 'More',
      changes: [
        { kind: 'scale-prices', factor: 3 },
        { kind: 'drop-bidder', bidder: 'National' },
      ],
    }),
  );
  expect(runs.slice(2).map((run) => run.parameters)).toMatchObject([
    { maxValue: 100 },
    { bidderWeights: 'Eastern: 3' },
  ]);
});

test('a scenario file changes the auction, or names the change that cannot be made', () => {
  const changes = [
    { kind: 'add-bid', bidder: 'New', goods: { East: 1 }, price: 100 },
    { kind: 'scale-prices', factor: 2 },
    { kind: 'set-supply', good: 'West', supply: 2 },
    { kind: 'set-reserve', reserve: 5 },
    { kind: 'set-cap', bidders: ['Western', 'Valley'], goods: ['West'], maxUnits: 1 },
  ];
  expect(
    json('run', AUCTION, '-m', 'vcg', '--scenario', fileOf('entry.json', { name: 'Entry', changes })).winners,
  ).toMatchObject([
    { bidder: 'New', value: 200, payment: 175 },
    { bidder: 'Western', payment: 30 },
  ]);
  const failure = (content) => bidbench(['run', AUCTION, '--scenario', fileOf('bad.json', content)]);
  expect(failure({ name: 'Bad', changes: [changes[0], { kind: 'drop-bid', bid: 7 }] })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/bad.json: change 2: the auction has no bid with the id "7"/),
  });
  expect(failure({ name: 'Bad', changes: [{ kind: 'drop' }] }).stderr).toMatch(
    /changes\[0\].kind is not a kind of change/,
  );
});

test('each question has its command', () => {
  expect(json('quote', AUCTION, '--goods', 'East:1,West').price).toBe(130);
  expect(bidbench(['quote', AUCTION, '--goods', 'East:2'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('its supply is 1'),
  });
  expect(bidbench(['why', AUCTION, 'Eastern']).stdout).toMatch(
    /National offered 90.00 to displace Eastern and Western/,
  );
  expect(json('why', AUCTION, 'National').losingBids).toMatchObject([{ needed: 40 }]);
  expect(json('in-core', AUCTION, '-m', 'vcg').inCore).toBe(false);
  expect(json('polygon', AUCTION, 'Eastern', 'Western').corners).toEqual([
    [30, 60],
    [70, 20],
    [70, 60],
  ]);
  expect(json('alternatives', example('7-a-tie'), '--count', 2)).toMatchObject({
    tied: true,
    allocations: [{ objective: 80 }, { objective: 80 }],
  });
  expect(json('sweep', AUCTION, 'reserve:East', '--from', 0, '--to', 80, '--points', 2).points).toMatchObject(
    [{ revenue: 90 }, { welfare: 60 }],
  );
});

test.skipIf(!hasReference)('the worked auctions give their published audit and core rules', () => {
  const [locals, day] = ['local-local-global.json', 'day2007example.txt'].map((name) =>
    path.join(REFERENCE, name.endsWith('.txt') ? 'public/mechlib' : 'worked', name),
  );
  const payments = (file, ...settings) =>
    json('run', file, ...settings.flatMap((each) => ['--set', each])).winners.map(({ payment }) => payment);
  expect(payments(locals, 'bidderWeights=Bidder 1: 8, Bidder 2: 4')).toEqual([18, 14]);
  expect(payments(day, 'distance=leximin', 'minRevenue=no')).toEqual([14, 14, 12]);
  expect(json('audit', locals, '-m', 'core').manipulations).not.toEqual([]);
  expect(json('audit', locals, '-m', 'vcg')).toMatchObject({
    manipulations: [],
    revenueFlags: expect.arrayContaining([{ bidder: 'Bidder 1', revenue: 26, revenueWithout: 30 }]),
  });
});

test("a report holds the comparison, the explanations and the inputs, and keeps users' text as text", () => {
  const [name, project] = ['=1+1 <script>alert(1)</script>', scratch.file('report.bidbench')];
  const bidders = [name, 'Li'].map((each, index) => ({
    name: each,
    bids: [{ goods: { A: 1 }, price: 9.1234567 - index }],
  }));
  const auction = fileOf('names.json', { goods: [{ name: 'A' }], bidders });
  json('compare', auction, ...EXACT, '--seed', 77, '--project', project);
  json('why', auction, name, '--project', project);
  const written = (out, ...args) => {
    const { status, stderr } = bidbench(['report', project, ...args, '-o', scratch.file(out)]);
    expect(status, stderr).toBe(0);
    return readFileSync(scratch.file(out), 'utf8');
  };
  const html = written('all.html');
  expect(html).toMatch(
    /Comparison of 4 runs[^]*Seed<\/td><td>77[^]*Bidbench version[^]*pays this price[^]*Inputs[^]*9\.1234567/,
  );
  expect(html).not.toMatch(/<script|src=|href=/);
  const csv = written('one.csv', '--run', 2);
  expect([csv.includes("'=1+1"), /(^|[,\n]"?)=/.test(csv), csv.includes('Comparison')]).toEqual([
    true,
    false,
    false,
  ]);
  expect(written('all.xlsx').slice(0, 2)).toBe('PK');
  expect(bidbench(['report', project, '--run', 9, '-o', scratch.file('x.html')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no run 9'),
  });
});

test("a time limit holds for each search of a race, and for a comparison's checks", () => {
  const hard = scratch.file('hard.json');
  bidbench(['generate', 'uniform', '--goods', 300, '--bids', 3000, '-o', hard]);
  const { entrants } = json('race', hard, '-s', 'packing', '-s', 'cabob', '--time-limit', 0.1);
  expect(entrants.map(({ status }) => status)).toEqual(['time-limit', 'time-limit']);
  const started = performance.now();
  const { runs } = json('compare', hard, '-m', 'greedy', '-m', 'greedy:criterion=price', '--time-limit', 2);
  expect(runs.map(({ inCore }) => inCore)).toEqual([false, false]);
  // Without the limit, each check would take its ten seconds.
  expect(performance.now() - started).toBeLessThan(18_000);
});

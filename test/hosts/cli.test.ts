import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { json as jsonOf } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterAll, expect, test, vi } from 'vitest';
import { bidbench, BIN, example, scratchFolder, startApp } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const AUCTION = example('1-vcg-outside-the-core');

function json(...args) {
  const { status, stdout, stderr } = bidbench([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const IRONING = [
  example('10-losing-by-bidding-more'),
  ...['gamma=0.8', 'beta=0.01', 'maxValue=100'].flatMap((each) => ['--set', each]),
];

test('monotone says beforehand what it guarantees, and afterwards who was ironed out', () => {
  const { stdout, stderr } = bidbench(['run', ...IRONING, '-m', 'monotone']);
  expect(stderr).toMatch(/^Truthful\. .*\nNot always efficient\. The search reaches 80%/);
  expect(stdout).toMatch(/Welfare before ironing +105.00[^]*Birch +birch +50.00 +67.00/);
  expect(json('run', IRONING[0], '-m', 'monotone').parameters).toMatchObject({
    gamma: 0.9999,
    maxValue: 100,
  });
});

test('curve and estimate-rho answer, or name what is wrong', () => {
  expect(json('curve', ...IRONING, 'Birch')).toMatchObject({
    wins: [
      { from: 44, to: 67 },
      { from: 84, to: null },
    ],
    payment: null,
  });
  expect(bidbench(['curve', ...IRONING, 'cedar']).stdout).toContain('it wins, and pays 18.00');
  expect(bidbench(['curve', ...IRONING, 'Oak'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"Oak" is neither'),
  });
  expect(json('estimate-rho', IRONING[0]).rho).toBeGreaterThan(1);
  expect(bidbench(['estimate-rho', example('2-spectrum-award')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cap 1'),
  });
});

test('an anytime search that reaches its time limit is priced, and replays from its parameters', () => {
  const file = scratch.file('anytime.json');
  bidbench(['generate', 'decay', '--goods', 60, '--bids', 300, '--bidders', 50, '-o', file]);
  const stopped = json('run', file, '-m', 'consensus', '--time-limit', 1.5);
  expect(stopped).toMatchObject({ status: 'time-limit', revenue: expect.any(Number) });
  const { winners, consensus } = stopped;
  expect(json('run', file, '-m', 'consensus', '--set', `steps=${stopped.parameters.steps}`)).toMatchObject({
    status: 'approximate',
    winners,
    consensus,
  });
});

test('run --json gives the result of the contract', () => {
  expect(json('run', AUCTION, '--set', 'ties=any', '--seed', 4, '--workers', 1)).toEqual({
    mechanism: 'core',
    parameters: {
      ties: 'any',
      tieRules: 'none',
      solver: 'auto',
      reference: 'vcg',
      distance: 'l2',
      minRevenue: 'yes',
      weights: 'equal',
      constraints: 'auto',
    },
    seed: 4,
    status: 'optimal',
    welfare: 130,
    objective: 130,
    bound: 130,
    revenue: 90,
    seconds: expect.any(Number),
    effort: {
      searches: ['packing'],
      iterations: 0,
      constraints: 1,
      seconds: Object.fromEntries(
        ['allocation', 'vcg', 'separation', 'pricing'].map((stage) => [stage, expect.any(Number)]),
      ),
    },
    warnings: [],
    winners: [
      {
        bidder: 'Eastern',
        bids: [expect.any(String)],
        goods: { East: 1 },
        value: 70,
        payment: 50,
        reserve: 0,
        vcg: 30,
      },
      {
        bidder: 'Western',
        bids: [expect.any(String)],
        goods: { West: 1 },
        value: 60,
        payment: 40,
        reserve: 0,
        vcg: 20,
      },
    ],
  });
});

test('run prints a table, with warnings on standard error', () => {
  const { stdout, stderr } = bidbench(['run', example('4-reserve-methods'), '-m', 'vcg']);
  expect(stdout).toMatch(/Orchard +Upper field +75.00 +70.00 +5.00\n[^]*1 good left unsold: Lower field/);
  expect(stderr).toMatch(
    /^warning: 1 bid cannot win, being below the reserve: "\w+" at \d+ for "Lower field"/,
  );
});

test('a name cannot send control codes to the terminal', () => {
  writeFileSync(scratch.file('escape.csv'), 'Bidder,Package,Price\n\x1b[2JP,A,1');
  expect(bidbench(['run', scratch.file('escape.csv')]).stdout).toContain('\uFFFD[2JP');
});

test('mechanisms describes each one', () => {
  expect(json('mechanisms').map(({ id }) => id)).toEqual(
    expect.arrayContaining(['core', 'vcg', 'pay-as-bid']),
  );
  expect(bidbench(['mechanisms']).stdout).toContain('ties: one of draw, any (default draw)');
});

test('a generated auction keeps its counts and prices through every format', () => {
  const files = ['a.cats', 'b.csv', 'c.json'].map(scratch.file);
  bidbench([
    'generate',
    'decay',
    '--goods',
    8,
    '--bids',
    30,
    '--bidders',
    6,
    '--set',
    'alpha=0.6',
    '--seed',
    2,
    '-o',
    files[0],
  ]);
  bidbench(['convert', files[0], files[1]]);
  bidbench(['convert', files[1], files[2]]);
  expect(json('inspect', files[2])).toEqual({ goods: 8, bidders: 6, bids: 30, warnings: [] });
  expect(json('run', files[2]).winners).toEqual(json('run', files[0]).winners);
});

test('runs saved with --project are in the history that the application opens', async () => {
  const project = scratch.file('saved.bidbench');
  const outcomes = ['vcg', 'core'].map((mechanism) =>
    json('run', AUCTION, '-m', mechanism, '--project', project),
  );
  const app = await startApp(scratch.folder, ['--browser', project]);
  try {
    expect((await app.call('app.state')).project.auctions).toMatchObject([{ bids: 5 }]);
    for (const runId of [1, 2])
      expect((await app.call('runs.get', { runId })).outcome).toEqual(outcomes[runId - 1]);
  } finally {
    await app.stop();
  }
});

test.each([
  [['run', 'missing.json'], 'missing.json: there is no such file'],
  [['run', '.'], 'it is a folder'],
  [['run'], 'missing required argument'],
  [['run', AUCTION, '-m', 'dutch'], 'unknown mechanism "dutch"; choose from core'],
  [['run', AUCTION, '--set', 'ties=coin'], 'ties must be one of draw, any, not "coin"'],
  [['run', AUCTION, '--set', '__proto__=1'], 'core has no parameter "__proto__"'],
  [['run', AUCTION, '--set', 'ties'], '--set takes KEY=VALUE'],
  [['run', AUCTION, '--seed', '1.5'], '--seed must be a whole number'],
  [['run', AUCTION, '--workers', '0'], '--workers must be a whole number from 1'],
  [['run', AUCTION, '--time-limit', 'soon'], '--time-limit must be a number'],
  [['run', AUCTION, '--project', AUCTION], 'is not a Bidbench project'],
  [['run', AUCTION, '--fast'], "unknown option '--fast'"],
  [['convert', AUCTION, 'out.pdf'], 'the name must end in one of .json'],
  [['generate', 'decay', '--goods', 3, '-o', 'out.json'], "required option '--bids"],
  [['generate', 'decay', '--goods', 3, '--bidders', 2, '-o', 'out.json'], 'decay needs a number of bids'],
  [['run', AUCTION, '-m', 'vcg', '-m', 'core'], 'only compare takes more than one mechanism'],
  [['rnu', AUCTION], '"rnu" is not a command'],
  [['rnu'], '"rnu" is neither a command nor a .bidbench project'],
])('%j ends with status 2 and one message', (args, message) => {
  const { status, stdout, stderr } = bidbench(args, { cwd: scratch.folder });
  expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
    status: 2,
    stdout: '',
    lines: [expect.stringContaining(message)],
  });
});

test('a failed command makes no project and overwrites nothing', () => {
  writeFileSync(scratch.file('kept.cats'), 'kept');
  expect(bidbench(['convert', example('2-spectrum-award'), scratch.file('kept.cats')]).status).toBe(2);
  expect(
    bidbench(['run', scratch.file('kept.cats'), '--project', scratch.file('none.bidbench')]).status,
  ).toBe(2);
  expect([
    readFileSync(scratch.file('kept.cats'), 'utf8'),
    existsSync(scratch.file('none.bidbench')),
  ]).toEqual(['kept', false]);
});

test.skipIf(process.platform === 'win32')(
  'a time limit ends with status 0, and Ctrl+C with 1, each with a result',
  async () => {
    const [file, project] = ['hard.cats', 'hard.bidbench'].map(scratch.file);
    bidbench(['generate', 'uniform', '--goods', 200, '--bids', 2000, '--set', 'size=5', '-o', file]);
    expect(json('run', file, '--time-limit', 0.3)).toMatchObject({ status: 'time-limit', revenue: null });

    const child = spawn(process.execPath, [BIN, 'run', file, '--project', project, '--json']);
    const ended = Promise.all([jsonOf(child.stdout), once(child, 'exit')]);
    await vi.waitUntil(() => existsSync(project), { timeout: 60_000 });
    await setTimeout(2000);
    child.kill('SIGINT');
    expect(await ended).toMatchObject([{ status: 'cancelled', revenue: null }, [1, null]]);
  },
);

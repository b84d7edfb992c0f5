// Equilibria on the command line and in the library.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, expect, test } from 'vitest';
import { bidbench, example, usersFolder } from '../support/product.ts';

const { folder, file, env, remove } = usersFolder();
afterAll(remove);
const cli = (...args) => bidbench(args, { cwd: folder, env });
const json = (...args) => JSON.parse(cli(...args, '--json').stdout);
const library = () => createRequire(file('script.js'))('bidbench');

test('a game with reserves gives a point for every value, the same on any number of workers and in the library', async () => {
  const result = json('equilibrium', 'examples/games/two-lots.json', '--workers', '1', '--epsilon', '0.01');
  expect(result).toMatchObject({
    status: 'converged',
    verified: true,
    strategies: [{ bidder: 'Northern' }, { like: 'Northern' }, { dominant: true }],
  });
  const { points } = result.strategies[1];
  expect([points.length, points[0], points[1].values, points.at(-1).values]).toEqual([
    1002,
    { values: [0], bids: [0] },
    [10],
    [100],
  ]);
  const { equilibrium, readGame } = library();
  expect(
    await equilibrium(readGame(file('examples/games/two-lots.json')), { workers: 2, epsilon: 0.01 }),
  ).toEqual(result);
});

test("a user's rule is compared with a built-in one, kept in a project and reported", () => {
  const { equilibria } = json(
    'equilibrium',
    'llg',
    '--set',
    'power=2',
    '-m',
    'examples/rules/proportional.js',
    '-m',
    'vcg',
    '--epsilon',
    '1e-4',
    '--project',
    'llg.bidbench',
  );
  expect(equilibria.map(({ revenue }) => revenue)).toEqual([
    expect.closeTo(0.6682, 2),
    expect.closeTo(0.6389, 2),
  ]);
  expect(cli('results', 'llg.bidbench').stdout).toMatch(
    /Proportional to the bids +0\.66\d[^]*Other\s+equilibria\s+may\s+exist/,
  );
  expect(cli('report', 'llg.bidbench', '-o', 'llg.html').status).toBe(0);
  expect(readFileSync(file('llg.html'), 'utf8')).toMatch(
    /time limit of a cell[^]*Bid of Local A and Local B[^]*<svg[^]*Efficiency is the mean welfare/,
  );
});

test('a time limit and an abort keep the best profile with its ε', async () => {
  const kept = {
    verified: false,
    converged: false,
    epsilon: expect.any(Number),
    revenue: expect.any(Number),
  };
  expect(json('equilibrium', 'llllgg', '-m', 'pay-as-bid', '--time-limit', '0.01')).toMatchObject({
    ...kept,
    status: 'time-limit',
  });
  const stop = new AbortController();
  const aborted = await library().equilibrium('llllgg', {
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  expect(aborted).toMatchObject({ ...kept, status: 'cancelled' });
  expect(aborted.strategies[3].points[12]).toEqual({
    values: [0.1, 0.1],
    bids: [expect.closeTo(0.1), expect.closeTo(0.1)],
  });
});

test('shards of equilibria merge into the unsharded result', async () => {
  const description = {
    auctions: [{ game: 'llg', parameters: { power: [1, 2] } }],
    mechanisms: ['vcg', 'core'],
    epsilon: 0.001,
  };
  writeFileSync(file('games.json'), JSON.stringify(description));
  for (const shard of [1, 2])
    cli('experiment', 'games.json', '--project', `${shard}.bidbench`, '--shard', `${shard}/2`);
  expect(cli('merge', 'all.bidbench', '1.bidbench', '2.bidbench').stdout).toContain('has 4 of 4');
  const untimed = ({ cells }) => cells.map((cell) => ({ ...cell, seconds: 0 }));
  const merged = untimed(json('results', 'all.bidbench'));
  expect(merged[3]).toMatchObject({
    auction: 'llg',
    power: 2,
    mechanism: 'core',
    efficiency: expect.closeTo(0.9671, 2),
  });
  expect(untimed(await library().experiment(description))).toEqual(merged);
});

test('the core rules are ranked', () => {
  const { cells, explanation } = json(
    'rank-rules',
    'llg',
    '--epsilon',
    '0.001',
    '--project',
    'rank.bidbench',
    '--shard',
    '1/6',
  );
  expect([cells.length, cells[0].reference, cells[0].efficiency]).toEqual([
    11,
    'vcg',
    expect.closeTo(0.9804, 2),
  ]);
  const ranked = Array.from(explanation.matchAll(/^\d+\. Core.*? (\d+\.\d+)%/gm), (row) => Number(row[1]));
  expect([ranked.length, ranked]).toEqual([11, ranked.toSorted((a, b) => b - a)]);
});

test.for([
  [['llg', '-m', 'greedy'], 'greedy allocates in its own way'],
  [['llg', '--set', 'roundTo=1'], 'leave roundTo out'],
  [['llgg'], 'unknown game "llgg"; choose from llg, llllgg, single-good'],
  [[example('2-spectrum-award')], 'such as --spread 0.5'],
  [[example('11-limits-of-a-real-award'), '--spread', '0.2'], 'a game has no caps or limits'],
  [['llg', '-m', 'greedy.js'], 'greedy.js: the payment of'],
  [['llg', '-m', 'throws.js'], 'throws.js, line 1: the rule threw Error: no (at the bids Local A'],
])('%j is refused', ([args, message]) => {
  writeFileSync(
    file('greedy.js'),
    "export default { id: 'more', name: 'More', pay: ({ winners }) => winners.map(({ value }) => 2 * value) };",
  );
  writeFileSync(
    file('throws.js'),
    "export default { id: 'no', name: 'No', pay() { throw new Error('no'); } };",
  );
  expect(cli('equilibrium', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

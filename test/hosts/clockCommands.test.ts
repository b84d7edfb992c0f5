import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { bidbench, example, ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const inScratch = (...args) => bidbench(args, { cwd: scratch.folder });
const jsonOf = (...args) => JSON.parse(inScratch(...args, '--json').stdout);
const written = (name, content) => (
  writeFileSync(scratch.file(name), typeof content === 'string' ? content : JSON.stringify(content)),
  name
);

test('clock gives the optimum, the efficiency, the rounds and the sealed stage', () => {
  const result = jsonOf(
    'clock',
    'gsvm',
    '--seed',
    101,
    '--design',
    'ml-cca',
    '--set',
    'supplementary=raised',
    '-m',
    'core',
    '--set',
    'reference=zero',
    '-o',
    'sealed.json',
  );
  expect(result).toMatchObject({
    optimum: expect.closeTo(399.620487, 5),
    efficiency: expect.closeTo(0.94134, 5),
    rounds: 56,
    status: 'ended',
  });
  expect(result.outcome).toMatchObject({
    status: 'optimal',
    parameters: { reference: 'zero' },
    revenue: jsonOf('run', 'sealed.json').revenue,
  });
});

test("a user's world and design come from files, and a project keeps the auction", () => {
  written('design.json', {
    design: 'cca',
    openingPrices: { East: 10, West: 10 },
    increment: 0.1,
    bidCaps: 'none',
  });
  const result = jsonOf(
    'clock',
    example('1-vcg-outside-the-core'),
    '--design',
    'design.json',
    '--set',
    'increment=0.2',
    '--project',
    'own.bidbench',
  );
  expect(result).toMatchObject({ optimum: 130, efficiency: 1, revenue: 90 });
  expect(result.history[1].prices).toEqual([12, 12]);
  expect(jsonOf('results', 'own.bidbench').cells).toMatchObject([
    { design: 'cca', efficiency: 1, revenue: 90 },
  ]);
  expect(jsonOf('results', 'own.bidbench', '--open', 1).revenue).toBe(90);
});

test.for([
  [['gsvm', '--set', 'increment=0'], 'could not end'],
  [['gsvn'], 'unknown value model "gsvn"'],
  [['gsvm', '--design', 'dutch'], 'unknown design "dutch"'],
  [['gsvm', '--design', 'smra', '-m', 'vcg'], 'VCG does not apply'],
  [['gsvm', '--set', 'speed=1'], 'cca has no parameter "speed"'],
])('clock %j is refused', ([args, reason]) => {
  expect(inScratch('clock', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test('designs are compared over seeds, in shards', () => {
  written('designs.json', {
    auctions: [{ world: 'srvm' }],
    mechanisms: [
      { design: 'cca', mechanism: 'vcg', parameters: { maxRounds: [3, 500] } },
      { design: 'smra' },
    ],
    seeds: 2,
  });
  for (const shard of [1, 2])
    inScratch('experiment', 'designs.json', '--project', `shard${shard}.bidbench`, '--shard', `${shard}/2`);
  inScratch('merge', 'all.bidbench', 'shard1.bidbench', 'shard2.bidbench');
  const { cells, explanation } = jsonOf('results', 'all.bidbench');
  const { efficiency, revenue, rounds } = jsonOf('clock', 'srvm', '--design', 'smra', '--seed', 2);
  expect(cells.map((cell) => cell.roundLimit)).toEqual([1, 0, 0, 1, 0, 0]);
  expect(cells[5]).toMatchObject({ design: 'smra', efficiency, revenue, rounds });
  expect(explanation).toContain('2 auctions reached the limit on rounds');
  inScratch('report', 'all.bidbench', '-o', 'designs.html');
  expect(readFileSync(scratch.file('designs.html'), 'utf8')).toContain('each design on each world');
});

test('the commands and the library answer queries and check a history alike', async () => {
  const library = createRequire(import.meta.url)(path.join(ROOT, 'dist/library.cjs'));
  const answer = jsonOf(
    'values',
    'srvm',
    '--goods',
    'A:4,B:2,C:2',
    '--prices',
    'A: 500, B: 100, C: 20',
    '--count',
    2,
  );
  expect([answer.bidders[5].value, answer.bidders[5].demand.length]).toEqual([
    expect.closeTo(3660.987958, 5),
    2,
  ]);
  expect(
    await library.values('srvm', {
      goods: { A: 4, B: 2, C: 2 },
      prices: { A: 500, B: 100, C: 20 },
      count: 2,
    }),
  ).toEqual(answer);
  const { revenue, sealed } = await library.clock('srvm', { parameters: { caps: { A: 2 } } });
  expect([revenue, (await library.run(sealed)).revenue]).toEqual(
    Array(2).fill(jsonOf('clock', 'srvm', '--set', 'caps=A: 2').revenue),
  );

  written('rounds.csv', 'Round,Bidder,Package,Price\n1,P,A,10\n2,P,A + B,22\n');
  const checked = inScratch('activity', 'rounds.csv', '--set', 'activity=eligibility', '--json');
  expect([checked.status, JSON.parse(checked.stdout).breaches]).toMatchObject([
    1,
    [{ bidder: 'P', round: 2 }],
  ]);
  expect(
    await library.activity(scratch.file('rounds.csv'), { parameters: { activity: 'eligibility' } }),
  ).toEqual(JSON.parse(checked.stdout));
});

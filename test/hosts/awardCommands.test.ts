// A real award from its spreadsheets to its final statement, on the command line and in the library.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, expect, test } from 'vitest';
import { paymentsOf } from '../support/auctions.ts';
import { bidbench, example, usersFolder } from '../support/product.ts';

const { folder, file, env, remove } = usersFolder();
afterAll(remove);
const cli = (...args) => bidbench(args, { cwd: folder, env });
const json = (...args) => JSON.parse(cli(...args, '--json').stdout);

const AWARD = example('11-limits-of-a-real-award');
writeFileSync(
  file('clock.csv'),
  'Round,Bidder,700,900,Price\n1,Atlas,2,0,100\n2,Atlas,2,0,120\n1,Boreal,3,0,150\n1,Corvus,2,1,130\n',
);
writeFileSync(file('last.csv'), 'Bidder,Package,Price\nAtlas,3 x 700,400\nCorvus,2 x 700 + 900,140\n');

test('a rule set prices the rounds of other files under its limits and its settings', () => {
  expect(cli('save-rules', AWARD, 'Low band', '--set', 'roundTo=50').status).toBe(0);
  expect(cli('save-rules', AWARD, 'Low band')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--replace'),
  });
  expect(json('rule-sets')).toMatchObject([
    { name: 'Low band', mechanism: 'core', parameters: { roundTo: 50 } },
  ]);
  const result = json('run', 'clock.csv', '--with', 'last.csv', '--rules', 'Low band');
  expect([result.parameters.roundTo, result.winners.map(({ bidder, value }) => [bidder, value])]).toEqual([
    50,
    [
      ['Atlas', 120],
      ['Boreal', 150],
    ],
  ]);
  expect(json('run', 'clock.csv', '--rules', 'Low band', '-m', 'vcg').mechanism).toBe('vcg');
  expect(cli('run', 'last.csv', '--rules', 'Low band').stderr).toContain(
    'limit "Low-band cap": unknown bidder "Boreal"',
  );
  expect(cli('run', 'last.csv', '--rules', 'High band')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there is "Low band"'),
  });
});

test('a run becomes an assignment stage, which takes bids from a table and is reported', () => {
  const { options } = json('assign', AWARD, '--band', '700', '-o', 'stage.xlsx');
  expect(options[0]).toEqual({ band: '700', bidder: 'Atlas', lots: 2, starts: [1, 2, 3, 4, 5] });
  writeFileSync(file('places.csv'), 'Bidder,First block,Price\nAtlas,1,30\nBoreal,2,24\nCorvus,1,14\n');
  const { winners } = json('run', 'stage.xlsx', '--with', 'places.csv', '--project', 'stage.bidbench');
  expect(winners.map(({ total }) => total)).toEqual([200, 320, 230, 60]);
  for (const [name, ...flags] of [['board.html'], ['public.html', '--public'], ['board.csv']]) {
    expect(cli('report', 'stage.bidbench', ...flags, '-o', name).status).toBe(0);
    expect(readFileSync(file(name), 'utf8')).toMatch(/The band plan[^]*Final statement[^]*320/);
  }
  expect(cli('assign', AWARD, '-o', 'stage.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Write xlsx or JSON'),
  });
});

test('rules that cannot hold are a result, and an anonymous copy names nobody in it and verifies', () => {
  const award = JSON.parse(readFileSync(AWARD, 'utf8'));
  const limits = [
    { name: 'For Eyrie', bidders: ['Eyrie'], goods: ['700'], min: 1 },
    ...award.rules.limits,
    { bidders: ['Dunlin', 'Eyrie'], goods: ['700'], max: 0 },
  ];
  writeFileSync(file('stuck.json'), JSON.stringify({ ...award, rules: { limits } }));
  const run = cli('run', 'stuck.json', '--json', '--project', 'all.bidbench');
  expect([run.status, JSON.parse(run.stdout)]).toMatchObject([
    0,
    {
      status: 'infeasible',
      winners: [],
      conflict: [
        'For Eyrie: Eyrie wins at least 1 unit of 700.',
        'Limit 4: Dunlin and Eyrie together win at most 0 units of 700.',
      ],
    },
  ]);
  expect(json('compare', 'stuck.json', '-m', 'core', '-m', 'vcg').runs.map(({ status }) => status)).toEqual([
    'infeasible',
    'infeasible',
  ]);
  for (const other of [AWARD, example('12-an-assignment-stage')])
    cli('run', other, '--project', 'all.bidbench');
  expect(cli('copy', 'all.bidbench', 'anonymous.bidbench', '--anonymous').status).toBe(0);
  expect(readFileSync(file('anonymous.bidbench'), 'latin1')).not.toMatch(/Atlas|Boreal|Corvus|Dunlin|Eyrie/);
  expect(json('verify', 'anonymous.bidbench').runs.map(({ matches }) => matches)).toEqual([true, true, true]);
});

test("a user's rule prices an indispensable winner and an assignment stage", () => {
  const bidders = [
    { name: 'P', bids: [{ goods: { A: 1 }, price: 10 }] },
    { name: 'Q', bids: [{ goods: { A: 1 }, price: 4 }] },
  ];
  writeFileSync(
    file('floor.json'),
    JSON.stringify({
      goods: [{ name: 'A', reserve: 1 }],
      bidders,
      rules: { limits: [{ bidders: ['Q'], min: 1 }] },
    }),
  );
  for (const [rule, Q] of [
    ['halfway', 2.5],
    ['nearest-vcg', 1],
  ])
    expect(paymentsOf(json('run', 'floor.json', '-m', `examples/rules/${rule}.js`))).toEqual({ Q });
  expect(
    paymentsOf(json('run', example('12-an-assignment-stage'), '-m', 'examples/rules/nearest-vcg.js')),
  ).toMatchObject({ Boreal: 20, Corvus: 10 });
});

test('the library does the same', async () => {
  const library = createRequire(file('script.js'))('bidbench');
  const award = await library.readAuction(AWARD);
  await library.writeRuleSet(award, file('set.json'), { mechanism: 'vcg' });
  const ruleSet = library.readRuleSet(file('set.json'));
  const rounds = await library.addBids(
    await library.readAuction(file('clock.csv'), { supply: [[null, 6]] }),
    file('last.csv'),
  );
  const auction = await library.applyRuleSet(rounds, ruleSet);
  const result = await library.run(auction, { mechanism: ruleSet.mechanism, parameters: ruleSet.parameters });
  expect(result.limits.map(({ binds }) => binds)).toEqual([true, false]);
  const stage = await library.assignmentStage(auction, result, { unsold: 'top' });
  expect((await library.assignmentOptions(stage)).map(({ starts }) => starts)).toEqual([
    [1, 4],
    [1, 3],
  ]);
  await expect(library.assignmentStage(award, result)).rejects.toThrow('does not fit');
});

// No command loses a file, misleads by its status, or lets a name take over the terminal.
import { spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { createProgram } from '../../main/hosts/cli/program.ts';
import { STUDIES } from '../../main/studies/studies.ts';
import { writeAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { auctionOf } from '../support/auctions.ts';
import { HARD_AUCTION } from '../support/hardAuction.ts';
import { BIN, bidbench, example, ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const { file } = scratch;
const LOCALS = example('1-vcg-outside-the-core');
const notOnWindows = test.skipIf(process.platform === 'win32');

/** Runs a command in this process, which is quicker than starting one. */
async function command(...args) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => (printed[stream] += text)),
  );
  try {
    await createProgram(ROOT, STUDIES).parseAsync(args.map(String), { from: 'user' });
    return { ...printed, status: process.exitCode ?? 0 };
  } finally {
    spies.forEach((spy) => spy.mockRestore());
    process.exitCode = undefined;
  }
}

function runsIn(project) {
  const database = new Sqlite(project);
  const runs = database.prepare('SELECT mechanism, state FROM runs ORDER BY id').raw().all();
  database.close();
  return runs;
}

notOnWindows('no command writes over a file that it reads, under any of its names', async () => {
  const [bids, project, spec] = [file('bids.csv'), file('project.csv'), file('spec.json')];
  writeFileSync(bids, 'Bidder,Package,Price\nP,A,5\n');
  writeFileSync(spec, JSON.stringify({ auctions: [{ auction: 'bids.csv' }], mechanisms: ['vcg'], seeds: 1 }));
  await command('run', bids, '--project', project);
  mkdirSync(file('folder'));
  symlinkSync(scratch.folder, file('folder/up'));
  symlinkSync(bids, file('soft.json'));
  symlinkSync(project, file('soft.html'));
  symlinkSync(file('new.bidbench'), file('dangling.csv'));
  linkSync(bids, file('hard.xlsx'));
  const contents = () => [
    readdirSync(scratch.folder),
    ...[bids, project, spec].map((each) => readFileSync(each)),
  ];
  const before = contents();
  const experiment = ['experiment', spec, '--project', file('new.bidbench'), '--csv'];
  for (const args of [
    ...[
      bids,
      `${scratch.folder}/folder/../bids.csv`,
      file('folder/up/bids.csv'),
      file('soft.json'),
      file('hard.xlsx'),
    ].map((name) => ['convert', bids, name]),
    ['report', project, '-o', project],
    ['report', project, '-o', file('soft.html')],
    ['results', project, '--csv', file('folder/up/project.csv')],
    ['copy', project, file('soft.html'), '--replace'],
    [...experiment, spec],
    [...experiment, bids],
    [...experiment, file('dangling.csv')],
  ])
    await expect(command(...args), args.join(' ')).rejects.toThrow('would write over');
  await expect(command('run', bids, '--project', bids)).rejects.toThrow('is not a Bidbench project');
  await expect(command('merge', bids, project)).rejects.toThrow('is not a Bidbench project');
  await command('merge', project, file('soft.html'));
  expect(contents()).toEqual(before);
});

notOnWindows.each([
  ['old.json', ['generate', 'decay', '--goods', 20, '--bids', 500, '-o']],
  ['old.xlsx', ['report', file('whole.bidbench'), '-o']],
  ['old.bidbench', ['copy', '--replace', file('whole.bidbench')]],
])('a disk that takes too little leaves %s as it was', async (name, args) => {
  await command(
    'why',
    LOCALS,
    JSON.parse(readFileSync(LOCALS)).bidders[0].name,
    '--project',
    file('whole.bidbench'),
  );
  writeFileSync(file(name), 'The old file');
  const before = readdirSync(scratch.folder);
  const limited = [
    '-c',
    'ulimit -f 4; exec "$@"',
    'sh',
    process.execPath,
    BIN,
    ...args.map(String),
    file(name),
  ];
  const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/old\.\w+: the disk/)]);
  expect([readFileSync(file(name), 'utf8'), readdirSync(scratch.folder)]).toEqual(['The old file', before]);
});

test('one failure in a comparison leaves the other runs whole', async () => {
  const args = ['compare', LOCALS, '-m', 'core:weights=reserve', '-m', 'vcg'];
  const { status, stdout, stderr } = await command(...args, '--project', file('mixed.bidbench'), '--json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('error: core:weights=reserve: ')]);
  expect(JSON.parse(stdout)).toMatchObject({
    runs: [{ mechanism: 'vcg', status: 'optimal', inCore: false }],
    failures: [{ mechanism: 'core:weights=reserve', error: expect.stringContaining('reserve') }],
  });
  expect(runsIn(file('mixed.bidbench'))).toEqual([
    ['core', 'failed'],
    ['vcg', 'optimal'],
  ]);
  expect((await command(...args)).stdout).toMatch(/Revenue[^]*core:weights=reserve has no result: /);
});

test('a question uses the stored run that has its bids and settings', async () => {
  const project = file('reused.bidbench');
  const [a, b] = JSON.parse(
    (await command('run', LOCALS, '--project', project, '--json')).stdout,
  ).winners.map(({ bidder }) => bidder);
  const runsAfter = async (...args) => {
    await command(...args, '--project', project);
    return runsIn(project).length;
  };
  expect([await runsAfter('why', LOCALS, a), await runsAfter('polygon', LOCALS, a, b)]).toEqual([1, 1]);
  await expect(runsAfter('why', LOCALS, 'Nobody', '-m', 'vcg')).rejects.toThrow('unknown bidder');
  let count = 1;
  for (const others of [
    ['--seed', 2],
    ['--without', b],
    ['-m', 'monotone'],
    ['-m', 'grow-range', '--set', 'steps=1'],
    ['-m', 'grow-range'],
  ]) {
    count++;
    expect(
      [await runsAfter('why', LOCALS, a, ...others), await runsAfter('why', LOCALS, a, ...others)],
      others.join(' '),
    ).toEqual([count, count]);
  }
});

describe('a time limit that is reached is no fault of the input', async () => {
  const { distribution, size, parameters } = HARD_AUCTION;
  const hard = file('hard.json');
  await writeAuctionFile(hard, generateAuction(distribution, size, parameters, 1));
  const bound = expect.any(Number);
  test.each([
    [['quote', '--goods', '0,1'], { price: null, atLeast: bound, bound }],
    [['why', 'Bidder 1'], { payment: null, bound }],
    [['polygon', 'Bidder 1', 'Bidder 2'], { corners: null }],
    [['in-core'], { inCore: null }],
    [['alternatives'], { allocations: [] }],
    [['audit'], { searched: { bidders: 0, timedOut: true } }],
    [['sweep', 'reserve', '--from', 0, '--to', 0.01], { points: [], timedOut: true }],
  ])('%j', async ([name, ...args], fields) => {
    const { status, stdout } = await command(name, hard, ...args, '--time-limit', 0.05, '--json');
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { status: 'time-limit', ...fields }]);
  });
});

test('names cannot steer the terminal, and JSON keeps them exactly', async () => {
  const name = 'A\x1b[2J\x9b1m\u202Ez';
  const unsafe = /[^\n\P{Cc}]|\u202E/u;
  const odd = file('odd.json');
  await writeAuctionFile(odd, {
    ...auctionOf([
      [name, 'G', 5],
      ['Q', 'G', 3],
    ]),
    name,
  });
  const outputs = [
    await command('run', odd, '--json'),
    await command('run', odd),
    await command('compare', odd, '-m', 'vcg', '--without', name),
    await command('audit', odd, '-m', 'pay-as-bid'),
    bidbench(['run', odd, `--${name}`]),
    bidbench(['run', file(name)]),
  ];
  expect(JSON.parse(outputs[0].stdout).winners[0].bidder).toBe(name);
  for (const { stdout, stderr } of outputs) {
    expect(stdout + stderr).toContain('[2J');
    expect(stdout + stderr).not.toMatch(unsafe);
  }
});

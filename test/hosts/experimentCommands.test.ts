import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { afterAll, expect, test, vi } from 'vitest';
import { SMALL } from '../support/experiments.ts';
import { BIN, bidbench, example, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const specFile = (name, description) => (
  writeFileSync(scratch.file(name), JSON.stringify(description)),
  scratch.file(name)
);
const cellsIn = (project) =>
  JSON.parse(bidbench(['results', project, '--json']).stdout).cells.map((cell) => ({ ...cell, seconds: 0 }));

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
    shards.forEach((shard, k) => bidbench(['experiment', spec, '--project', shard, '--shard', `${k + 1}/3`]));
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

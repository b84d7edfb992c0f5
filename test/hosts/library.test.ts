// The library as a caller has it: the built bundle, by the package's name.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { bidbench, example, usersFolder } from '../support/product.ts';

const user = usersFolder();
afterAll(user.remove);
const library = createRequire(user.file('script.js'))('bidbench');
const { compare, experiment, generate, inspect, parseAuction, readAuction, run, writeAuction } = library;

const TIMES = /^(seconds|searches|explanation|trace)$/;
const timeless = (value) =>
  JSON.parse(JSON.stringify(value, (key, field) => (TIMES.test(key) ? undefined : field)));
const printed = (...args) => timeless(JSON.parse(bidbench([...args, '--json']).stdout));

const AWARD = example('2-spectrum-award');
const LOCALS = example('1-vcg-outside-the-core');
const hardAuction = () => generate('arbitrary', { goods: 200, bids: 2000 });

describe('it gives what the command line prints', () => {
  test('for a run, from a file, its URL, its text or its JSON form', async () => {
    const expected = printed('run', AWARD, '--set', 'distance=l1', '--seed', 3);
    const text = readFileSync(AWARD, 'utf8');
    const forms = [
      readAuction(AWARD),
      readAuction(pathToFileURL(AWARD)),
      parseAuction(text),
      JSON.parse(text),
    ];
    for (const auction of await Promise.all(forms))
      expect(timeless(await run(auction, { parameters: { distance: 'l1' }, seed: 3 }))).toEqual(expected);
  });

  test('for a comparison with a scenario', async () => {
    const scenario = { name: 'Without National', changes: [{ kind: 'drop-bidder', bidder: 'National' }] };
    const options = { mechanisms: ['vcg', 'core'], scenarios: [scenario] };
    expect(timeless(await compare(await readAuction(LOCALS), options))).toEqual(
      printed('compare', LOCALS, '-m', 'vcg', '-m', 'core', '--without', 'National'),
    );
  });

  test.each([
    ['why', { bidder: 'Eastern' }, ['why', 'Eastern']],
    ['why', { bidder: 'National', mechanism: 'greedy' }, ['why', 'National', '-m', 'greedy']],
    ['inCore', { mechanism: 'vcg' }, ['in-core', '-m', 'vcg']],
    ['polygon', { bidders: ['Eastern', 'Western'] }, ['polygon', 'Eastern', 'Western']],
    ['alternatives', undefined, ['alternatives']],
    ['quote', { goods: { East: 1 } }, ['quote', '--goods', 'East']],
    [
      'audit',
      { bidders: 2, parameters: { distance: 'l1' } },
      ['audit', '--bidders', 2, '--set', 'distance=l1'],
    ],
    [
      'sweep',
      { quantity: 'reserve:East', from: 0, to: 60 },
      ['sweep', 'reserve:East', '--from', 0, '--to', 60],
    ],
    ['curve', { bid: 'Eastern' }, ['curve', 'Eastern']],
    ['estimateRho', { seed: 4 }, ['estimate-rho', '--seed', 4]],
  ])('for %s with %j', async (name, options, [command, ...args]) => {
    const answer = await library[name](await readAuction(LOCALS), options);
    expect(timeless(answer)).toEqual(printed(command, LOCALS, ...args));
  });

  test("for a paper's experiment, with its published figures", async () => {
    const id = 'gonen-lehmann-bounds';
    expect(library.readyMade(id, 'paper')).toEqual(
      JSON.parse(bidbench(['experiments', id, '--size', 'paper']).stdout),
    );
    const [own, theirs] = [
      await experiment(library.readyMade(id)),
      printed('experiment', id, '--project', user.file('paper.bidbench')),
    ];
    expect(own.published[0]).toEqual({ ...theirs.published[0], published: '17,600', seeds: 10 });
    expect(() => library.readyMade(id, 'huge')).toThrow('the size');
  });

  test('for an experiment', async () => {
    const description = {
      name: 'Small',
      auctions: [{ distribution: 'decay', goods: 8, bids: 20 }],
      mechanisms: ['vcg'],
      seeds: 2,
    };
    writeFileSync(user.file('small.json'), JSON.stringify(description));
    expect(timeless(await experiment(description))).toEqual(
      printed('experiment', user.file('small.json'), '--project', user.file('small.bidbench')),
    );
  });

  test('for a generated auction, written to a file', async () => {
    await writeAuction(generate('regions', { goods: 9, bids: 30, seed: 5 }), user.file('ours.json'));
    bidbench([
      'generate',
      'regions',
      '--goods',
      9,
      '--bids',
      30,
      '--seed',
      5,
      '-o',
      user.file('theirs.json'),
    ]);
    expect(readFileSync(user.file('ours.json'), 'utf8')).toBe(readFileSync(user.file('theirs.json'), 'utf8'));
    expect(await inspect(await readAuction(user.file('ours.json')))).toEqual(
      printed('inspect', user.file('theirs.json')),
    );
  });
});

test('an auction that the caller has changed is checked and priced as it stands', async () => {
  const auction = await readAuction(LOCALS);
  const national = auction.bids.find(({ bidder }) => bidder === 'National');
  const before = run(auction);
  national.price = 200;
  expect([(await before).revenue, (await run(auction)).revenue]).toEqual([90, 130]);
  national.price = NaN;
  await expect(run(auction)).rejects.toThrow(/bids\[2\]\.price/);
});

test.each([
  [{ mechansim: 'vcg' }, /unknown field, "mechansim"/],
  [{ mechanism: 'vgc' }, /unknown mechanism "vgc"/],
  [{ parameters: { distance: 'l3' } }, /distance must be one of/],
  [{ timeLimit: -1 }, /options\.timeLimit/],
  [{ signal: true }, /options\.signal/],
  [
    { scenario: { name: 'Exit', changes: [{ kind: 'drop-bidder', bidder: 'Nobody' }] } },
    /options\.scenario.*Nobody/,
  ],
])('the options %j are refused', async (options, message) => {
  const error = await run(await readAuction(LOCALS), options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(library.InputError);
  expect(error.message).toMatch(message);
});

test('a fault in an auction names its file and line, or its path in the object', async () => {
  writeFileSync(user.file('bad.csv'), 'Bidder,Package,Price\nA,East,3\nB,West,seventy\nC,West,4\n');
  await expect(readAuction(user.file('bad.csv'))).rejects.toMatchObject({
    name: 'ReadError',
    file: user.file('bad.csv'),
    problems: [expect.stringMatching(/^line 3: .*seventy/)],
  });
  await expect(readAuction(user.file('absent.csv'))).rejects.toBeInstanceOf(library.ReadError);
  const bidders = [{ name: 'A', bids: [{ goods: { East: 1 }, price: Infinity }] }];
  await expect(run({ goods: [{ name: 'East' }], bidders })).rejects.toThrow(
    /^bidders\[0\]\.bids\[0\]\.price/,
  );
  await expect(run(LOCALS)).rejects.toThrow(/readAuction/);
});

test('a stopped call spares the calls beside it', async () => {
  const failure = new Error('The listener failed.');
  const onProgress = () => {
    throw failure;
  };
  const [limited, failed, aborted, small] = await Promise.allSettled([
    run(hardAuction(), { timeLimit: 0.2 }),
    run(hardAuction(), { onProgress }),
    run(hardAuction(), { signal: AbortSignal.abort() }),
    run(await readAuction(LOCALS)),
  ]);
  expect(limited.value).toMatchObject({ status: 'time-limit', revenue: null });
  expect(failed.reason).toBe(failure);
  expect(aborted.reason.name).toBe('AbortError');
  expect(small.value.revenue).toBe(90);
});

test('a script prints nothing, loads no window and no database, and ends by itself', () => {
  const script = `
    const { readAuction, run } = require('bidbench');
    readAuction(${JSON.stringify(LOCALS)})
      .then((auction) => run(auction, { timeLimit: 3600 }))
      .then(({ revenue }) => console.log(JSON.stringify([revenue, Object.keys(require.cache)])));`;
  const options = { cwd: user.folder, encoding: 'utf8', timeout: 120_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', script], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [revenue, loaded] = JSON.parse(stdout);
  expect(revenue).toBe(90);
  const code = loaded.map((file) => readFileSync(file, 'utf8')).join();
  expect(code.match(/require\("(electron|better-sqlite3)"\)|react\.transitional/g)).toBeNull();
});

describe('a study', () => {
  test('verifies a result, and finds one that was changed', async () => {
    const auction = await readAuction(LOCALS);
    const result = await run(auction);
    expect(await library.verify(auction, { result })).toMatchObject({ matches: true });
    const winners = result.winners.map((winner, place) => ({ ...winner, payment: [51, 39][place] }));
    expect(await library.verify(auction, { result: { ...result, winners } })).toMatchObject({
      matches: false,
    });
  });

  test("takes a rule of one's own, and verifies its result", async () => {
    const auction = await readAuction(LOCALS);
    const mechanism = {
      id: 'half',
      name: 'Half',
      pay: (market) => market.winners.map(({ value }) => value / 2),
    };
    const { points } = await library.sweep(auction, {
      mechanism,
      quantity: 'reserve',
      from: 0,
      to: 1,
      points: 2,
    });
    expect(points[0].revenue).toBe(65);
    const result = await run(auction, { mechanism });
    expect(await library.verify(auction, { result, mechanism })).toMatchObject({ matches: true });
  });

  test('races the searches that are named', async () => {
    const { explanation } = await library.race(await readAuction(LOCALS), {
      entrants: ['cabob:cuts=clique'],
    });
    expect(explanation).toContain('cuts=clique');
  });

  test.each([
    ['why', {}, /options\.bidder is missing/],
    ['why', { bidder: 'Nobody' }, /unknown bidder "Nobody"/],
    ['why', { bidder: 'Eastern', biddr: 1 }, /biddr/],
    ['quote', { goods: { Moon: 1 } }, /Moon/],
    ['quote', { goods: { East: 1 }, result: {} }, /options\.result is only for a study of a run/],
    ['sweep', { quantity: 'weather', from: 0, to: 1 }, /the quantity must be/],
  ])('%s refuses %j', async (name, options, message) => {
    const error = await library[name](await readAuction(LOCALS), options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(library.InputError);
    expect(error.message).toMatch(message);
  });

  test("refuses another auction's result", async () => {
    const result = await run(await readAuction(AWARD));
    for (const name of ['inCore', 'alternatives'])
      await expect(library[name](await readAuction(LOCALS), { result })).rejects.toThrow(/does not fit/);
  });

  test('stops at its time limit with a status, and at its signal with a rejection', async () => {
    const options = { bidder: hardAuction().bidders[0].name };
    expect(await library.why(hardAuction(), { ...options, timeLimit: 0.1 })).toMatchObject({
      status: 'time-limit',
    });
    const stop = new AbortController();
    const onProgress = () => stop.abort(new Error('enough'));
    await expect(library.why(hardAuction(), { ...options, signal: stop.signal, onProgress })).rejects.toThrow(
      'enough',
    );
  });
});

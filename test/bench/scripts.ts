// What a script pays for many small auctions, and for a payment rule in a file.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BIN, ROOT, usersFolder } from '../support/product.ts';
import { geometricMean, median, medianSeconds, printRow, report, secondsOf } from './measure.ts';

const SEED = Number(process.env.BENCH_SEED ?? 1);
const COUNT = 200;

const SCRIPT = `
import { readAuction, run } from 'bidbench';
for (const file of process.argv.slice(2)) console.log(JSON.stringify(await run(await readAuction(file))));`;

function node(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  assert.equal(status, 0, stderr);
  return stdout.trim().split('\n');
}

async function inUsersFolder(work) {
  const user = usersFolder();
  try {
    await work(user, createRequire(user.file('script.js'))('bidbench'));
  } finally {
    user.remove();
  }
}

export const benchManyAuctions = () =>
  inUsersFolder(async (user, { generate, writeAuction }) => {
    const files = Array.from({ length: COUNT }, (_, index) => `${index}.json`);
    for (const [index, file] of files.entries())
      await writeAuction(
        generate('regions', { goods: 12, bids: 40, seed: COUNT * SEED + index }),
        user.file(file),
      );
    writeFileSync(user.file('script.mjs'), SCRIPT);
    const folder = user.file('.');
    const one = await medianSeconds(5, () => node(folder, BIN, 'run', files[0], '--json'));
    const baseline = { name: `${COUNT} separate commands`, value: COUNT * one };
    const revenues = [];
    for (const [label, args] of [
      ['in one command', [BIN, 'run', '--json', ...files]],
      ['from the library, one by one', ['script.mjs', ...files]],
    ]) {
      const seconds = await medianSeconds(3, () =>
        revenues.push(node(folder, ...args).map((line) => JSON.parse(line).revenue)),
      );
      report(`${COUNT} auctions of 40 bids ${label}`, seconds, 's', { under: 4, baseline });
    }
    for (const each of revenues) assert.deepEqual(each, revenues[0]);
    assert.equal(revenues[0].length, COUNT);
  });

const VCG_RULE = `
export default {
  id: 'own-vcg',
  name: 'VCG',
  pay: (market) => market.winners.map(async ({ bidder, value }) => value - (market.objective - (await market.without(bidder)))),
};`;

const RULE_AUCTIONS = [
  ['regions', { goods: 12, bids: 40 }],
  ['regions', { goods: 64, bids: 1000 }],
  ['arbitrary', { goods: 48, bids: 400 }],
  ['decay', { goods: 100, bids: 1000 }],
  ['matching', { goods: 128, bids: 1000 }],
  ['scheduling', { goods: 128, bids: 1000 }],
  ['spectrum', {}],
];

/** The two commands take turns, so that a busy moment of the machine falls on both. */
export const benchRuleFiles = () =>
  inUsersFolder(async (user, { generate, writeAuction }) => {
    writeFileSync(user.file('vcg.js'), VCG_RULE);
    const pairs = [
      ['vcg', './vcg.js'],
      ['core', `${ROOT}/examples/rules/nearest-vcg.js`],
    ];
    printRow(
      'Built in, from a file',
      pairs.map(([builtIn]) => builtIn),
    );
    const ratios = pairs.map(() => []);
    for (const [distribution, size] of RULE_AUCTIONS) {
      const auction = generate(distribution, { ...size, seed: SEED });
      await writeAuction(auction, user.file('auction.json'));
      const cells = [];
      for (const [place, pair] of pairs.entries()) {
        const samples = [[], []];
        const revenues = [];
        for (let round = 0; round < 5; round++) {
          for (const [side, mechanism] of pair.entries()) {
            const run = () => node(user.file('.'), BIN, 'run', 'auction.json', '-m', mechanism, '--json');
            samples[side].push(await secondsOf(() => (revenues[side] = JSON.parse(run().join('')).revenue)));
          }
        }
        assert.ok(Math.abs(revenues[0] - revenues[1]) < 0.005);
        const [builtIn, fromFile] = samples.map(median);
        ratios[place].push(fromFile / builtIn);
        cells.push(`${builtIn.toFixed(2)} s, ${fromFile.toFixed(2)} s`);
      }
      printRow(`${distribution}, ${auction.bids.length} bids`, cells);
    }
    printRow(
      'Geometric mean of the ratios',
      ratios.map((each) => `${geometricMean(each).toFixed(2)}×`),
    );
    printRow(
      'The largest; the aim is 1.2',
      ratios.map((each) => `${Math.max(...each).toFixed(2)}×`),
    );
  });

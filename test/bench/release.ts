// This checkout against a built checkout of an earlier release, which BENCH_RELEASE names.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { bidbench, BIN, example, scratchFolder } from '../support/product.ts';
import { median, printRow, secondsOf } from './measure.ts';

const SEED = process.env.BENCH_SEED ?? 1;

/** Makes the process say, as it ends, the most memory that it had, in kilobytes. */
const SAY_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const CASES = [
  ['five bids', undefined, ['run']],
  ['core, decay', ['decay', '--goods', 100, '--bids', 1000], ['run']],
  ['core, regions', ['regions', '--goods', 64, '--bids', 1000], ['run']],
  ['vcg, arbitrary', ['arbitrary', '--goods', 48, '--bids', 400], ['run', '-m', 'vcg']],
  ['greedy, 100,000 bids', ['decay', '--goods', 500, '--bids', 100_000], ['run', '-m', 'greedy']],
  ['monotone', ['decay', '--goods', 50, '--bids', 300], ['run', '-m', 'monotone']],
  [
    'compare',
    ['regions', '--goods', 40, '--bids', 400],
    ['compare', '-m', 'core', '-m', 'vcg', '-m', 'greedy'],
  ],
  ['audit', ['regions', '--goods', 12, '--bids', 40], ['audit']],
];

async function measured(bin, args) {
  let ended;
  const seconds = await secondsOf(() => {
    ended = spawnSync(process.execPath, ['--import', SAY_PEAK, bin, ...args, '--json'], {
      encoding: 'utf8',
      maxBuffer: 1e9,
    });
  });
  assert.equal(ended.status, 0, ended.stderr);
  const megabytes = Number(ended.stderr.trim().split('\n').at(-1)) / 1024;
  return { seconds, megabytes, revenue: JSON.parse(ended.stdout).revenue };
}

export async function benchAgainstRelease() {
  const release = process.env.BENCH_RELEASE;
  if (!release) return console.log('Skipped: BENCH_RELEASE names no built checkout of a release.');
  const scratch = scratchFolder();
  printRow('The release, this checkout', ['Seconds', 'Megabytes', 'Ratio of times']);
  for (const [label, recipe, [command, ...options]] of CASES) {
    const file = recipe ? scratch.file(`${label}.json`) : example('1-vcg-outside-the-core');
    if (recipe) assert.equal(bidbench(['generate', ...recipe, '--seed', SEED, '-o', file]).status, 0);
    const samples = [[], []];
    for (let round = 0; round < (recipe ? 5 : 21); round++) {
      for (const [side, bin] of [path.join(release, 'bin/bidbench.js'), BIN].entries())
        samples[side].push(await measured(bin, [command, file, ...options]));
    }
    assert.equal(samples[1][0].revenue, samples[0][0].revenue);
    const medians = (figure) => samples.map((side) => median(side.map((sample) => sample[figure])));
    const [before, now] = medians('seconds');
    printRow(label, [
      `${before.toFixed(3)}, ${now.toFixed(3)}`,
      medians('megabytes').map(Math.round).join(', '),
      `${(now / before).toFixed(2)}×`,
    ]);
  }
  scratch.remove();
}

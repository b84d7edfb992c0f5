import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { BIN, scratchFolder } from '../support/product.ts';
import { median, report, secondsOf } from './measure.ts';
import { REPORT_MEMORY } from './timedRun.ts';

export async function benchExperiments() {
  const scratch = scratchFolder();
  const [spec, project] = ['spec.json', 'cells.bidbench'].map(scratch.file);
  const run = async (auction, seeds, workers) => {
    writeFileSync(spec, JSON.stringify({ auctions: [auction], mechanisms: ['vcg'], seeds }));
    rmSync(project, { force: true });
    const args = [
      '--import',
      REPORT_MEMORY,
      BIN,
      'experiment',
      spec,
      '--project',
      project,
      '--shard',
      '1/1',
      '--workers',
      String(workers),
    ];
    let result;
    const seconds = await secondsOf(() => (result = spawnSync(process.execPath, args, { encoding: 'utf8' })));
    assert.equal(result.status, 0, result.stderr);
    return { seconds, megabytes: Number(result.stderr.trim().split('\n').at(-1)) / 1024 };
  };
  const tiny = { distribution: 'decay', goods: 5, bids: 10 };
  const [some, many] = [await run(tiny, 10_000, 1), await run(tiny, 50_000, 1)];
  report('10,000 small cells, with their making and solving', some.seconds, 's', { under: 50 });
  report('  peak memory', some.megabytes, 'MB');
  report('  peak memory at 50,000', many.megabytes, 'MB', {
    baseline: { name: '10,000', value: some.megabytes },
  });
  const times = [[], []];
  for (let repeat = 0; repeat < 3; repeat++)
    for (const workers of [1, 2])
      times[workers - 1].push(
        (await run({ distribution: 'uniform', goods: 50, bids: 400 }, 150, workers)).seconds,
      );
  report('150 harder cells, one worker', median(times[0]), 's', {
    baseline: { name: 'two workers (target 1.7×)', value: median(times[1]) },
  });
  scratch.remove();
}

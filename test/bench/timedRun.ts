import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { BIN } from '../support/product.ts';
import { median, medianSeconds } from './measure.ts';

export const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    console.error(userCPUTime + systemCPUTime);
    console.error(maxRSS);
  })`;

/** The time of a run's stages alone, without the start and the reading. */
export const solvingTime = ({ effort }) => Object.values(effort.seconds).reduce((a, b) => a + b, 0);

/** `bidbench run` with the default settings, from launch to exit, less a Node that does nothing. */
export async function timedRun(
  file,
  mechanism,
  { workers = 1, repeats = 7, flags = [], memory = false } = {},
) {
  const args = [BIN, 'run', file, '-m', mechanism, '--workers', String(workers), '--json', ...flags];
  const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity });
  let result;
  const printouts = [];
  const seconds = await medianSeconds(repeats, () => {
    result = node(...(memory ? ['--import', REPORT_MEMORY] : []), ...args);
    assert.equal(result.status, 0, result.stderr);
    printouts.push(result.stdout);
  });
  return {
    seconds: seconds - (await medianSeconds(7, () => node('-e', '0'))),
    outcome: JSON.parse(result.stdout),
    solving: median(printouts.map((printed) => solvingTime(JSON.parse(printed)))),
    processorSeconds: Number(result.stderr.trim().split('\n').at(-2)) / 1e6,
    megabytes: Number(result.stderr.trim().split('\n').at(-1)) / 1024,
  };
}

/** Peers stop within tolerances of their own, and known answers are rounded. */
export function assertAgrees(outcome, answer, who) {
  assert.equal(outcome.status, 'optimal', who);
  for (const figure of ['welfare', 'objective', ...(outcome.mechanism === 'pay-as-bid' ? [] : ['revenue'])]) {
    if (answer[figure] === undefined) continue;
    const agrees = Math.abs(outcome[figure] - answer[figure]) <= 1e-6 + 1e-7 * outcome.welfare;
    assert.ok(agrees, `${who}: a ${figure} of ${answer[figure]}, but Bidbench has ${outcome[figure]}`);
  }
}

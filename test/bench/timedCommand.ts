import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { BIN } from '../support/product.ts';

const PEAK =
  'data:text/javascript,import{isMainThread as m}from"node:worker_threads";m&&process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Any command, from launch to exit. */
export function timedCommand(...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', PEAK, BIN, ...args.map(String)],
    { encoding: 'utf8' },
  );
  assert.equal(status, 0, stderr);
  return {
    stdout,
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

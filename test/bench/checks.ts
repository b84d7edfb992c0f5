// The check of a published outcome against a core run, and the certificate of each award. Whole commands, all workers.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BIN, hasReference, REFERENCE } from '../support/product.ts';
import { withScratch } from './auctions.ts';
import { SEED, time, verdict } from './awards.ts';
import { printRow } from './measure.ts';

const PEAK =
  'data:text/javascript,import{isMainThread as m}from"node:worker_threads";m&&process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function timed(...args) {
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

export const benchChecks = () =>
  withScratch((scratch) => {
    const folder = path.join(REFERENCE, 'awards');
    const files = hasReference
      ? readdirSync(folder)
          .filter((name) => name.endsWith('.csv'))
          .map((name) => path.join(folder, name))
      : [];
    for (const seed of [SEED, SEED + 1, SEED + 2]) {
      files.push(scratch.file(`fresh-${seed}.json`));
      timed('generate', 'spectrum', '--seed', seed, '-o', files.at(-1));
    }
    console.log(
      'Checks (targets: check at most 2× a core run; certified in 60 s and 100 MB, and checked in 60 s)',
    );
    printRow('', ['Core run', 'Check', 'Certify', 'Size', 'Its check', 'Memory']);
    const [outcome, certificate] = [scratch.file('outcome.json'), scratch.file('certificate.json')];
    for (const file of files) {
      const run = timed('run', file, '--json');
      writeFileSync(outcome, run.stdout);
      const [check, certify, recheck] = [
        timed('check', file, outcome),
        timed('certify', file, '-o', certificate),
        timed('check-certificate', file, certificate),
      ];
      const size = statSync(certificate).size / 1e6;
      printRow(path.parse(file).name, [
        time(run.seconds),
        `${verdict(check.seconds <= 2 * run.seconds)}${(check.seconds / run.seconds).toFixed(1)}×`,
        verdict(certify.seconds <= 60) + time(certify.seconds),
        `${verdict(size <= 100)}${size.toFixed(2)} MB`,
        verdict(recheck.seconds <= 60) + time(recheck.seconds),
        `${Math.max(check.megabytes, certify.megabytes, recheck.megabytes).toFixed(0)} MB`,
      ]);
    }
  });

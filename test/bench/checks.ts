// The check of a published outcome against a core run, and the certificate of each award. Whole commands, all workers.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { hasReference, REFERENCE } from '../support/product.ts';
import { withScratch } from './auctions.ts';
import { SEED, time, verdict } from './awards.ts';
import { printRow } from './measure.ts';
import { timedCommand } from './timedCommand.ts';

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
      timedCommand('generate', 'spectrum', '--seed', seed, '-o', files.at(-1));
    }
    console.log(
      'Checks (targets: check at most 2× a core run; certified in 60 s and 100 MB, and checked in 60 s)',
    );
    printRow('', ['Core run', 'Check', 'Certify', 'Size', 'Its check', 'Memory']);
    const [outcome, certificate] = [scratch.file('outcome.json'), scratch.file('certificate.json')];
    for (const file of files) {
      const run = timedCommand('run', file, '--json');
      writeFileSync(outcome, run.stdout);
      const [check, certify, recheck] = [
        timedCommand('check', file, outcome),
        timedCommand('certify', file, '-o', certificate),
        timedCommand('check-certificate', file, certificate),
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

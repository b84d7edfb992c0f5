// The award of a tender with the default settings on one worker, against native HiGHS.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { generateAuction } from '../../main/generators/generators.ts';
import { writeAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { hasReference, REFERENCE } from '../support/product.ts';
import { withScratch } from './auctions.ts';
import { SEED, time, verdict } from './awards.ts';
import { printRow } from './measure.ts';
import { native } from './peers/peers.ts';
import { timedRun } from './timedRun.ts';

const LIMIT = 30;
const OR_LIBRARY = ['sppnw41', 'scp41', 'scp51', 'scpa1'];

function askNative(file) {
  const script = path.join(import.meta.dirname, 'peers/tender.py');
  return JSON.parse(
    spawnSync('python3', [script, file, String(LIMIT)], { encoding: 'utf8' })
      .stdout.trim()
      .split('\n')
      .at(-1),
  );
}

export const benchTenders = () =>
  withScratch(async (scratch) => {
    const named = hasReference ? [...OR_LIBRARY, 'freight-150', 'freight-500'] : [];
    const cases = named.map((name) => [name, path.join(REFERENCE, 'tenders', `${name}.json`)]);
    for (const seed of [SEED, SEED + 1, SEED + 2]) {
      cases.push([`fresh: 150 lanes, seed ${seed}`, scratch.file(`${seed}.json`)]);
      await writeAuctionFile(
        cases.at(-1)[1],
        generateAuction('freight', { goods: 150, bids: 1600, bidders: 12 }, {}, seed),
      );
    }
    console.log(
      `Tenders, whole command (targets: OR-Library HiGHS + 0.5 s; 150 lanes 3× HiGHS; 500 lanes within 0.5% in ${LIMIT} s)`,
    );
    printRow('', ['Bidbench', 'Native HiGHS', 'Gap', 'Memory']);
    for (const [name, file] of cases) {
      const isLarge = name === 'freight-500';
      const { seconds, outcome, megabytes } = await timedRun(file, 'pay-as-bid', {
        repeats: 1,
        memory: true,
        flags: ['--time-limit', String(LIMIT)],
      });
      const peer = native.installed && !isLarge ? askNative(file) : undefined;
      if (peer && !peer.unfinished && outcome.status === 'optimal')
        assert.ok(Math.abs(peer.objective - outcome.objective) < 0.5, name);
      const gap = 1 - outcome.bound / outcome.objective;
      const meets = isLarge
        ? gap <= 0.005
        : !peer || seconds <= (OR_LIBRARY.includes(name) ? peer.seconds + 0.5 : peer.seconds / 3);
      printRow(name, [
        verdict(meets) + time(seconds),
        peer ? `${time(peer.seconds, peer)} ${(peer.seconds / seconds).toFixed(1)}×` : '',
        `${(100 * gap).toFixed(2)}%`,
        `${megabytes.toFixed(0)} MB`,
      ]);
    }
  });

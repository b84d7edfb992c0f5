// Spectrum awards, tied auctions and knapsacks, with the default settings on one worker.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readAuctionFile, writeAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { hasReference, REFERENCE } from '../support/product.ts';
import { randomKnapsack } from '../support/randomAwards.ts';
import { generatedAuctions, withScratch } from './auctions.ts';
import { geometricMean, printRow } from './measure.ts';
import { askPeer, AWARD_PEERS, native } from './peers/peers.ts';
import { probe } from './peers/probe.ts';
import { assertAgrees, solvingTime, timedRun } from './timedRun.ts';

/** In seconds. A peer that is stopped counts with this time, so its ratio is a lower bound. */
const LIMIT = 60;
const MOST_MEGABYTES = 500;
/** BENCH_SEED draws other auctions of the same kinds. */
export const SEED = Number(process.env.BENCH_SEED ?? 101);

export const FRESH = {
  '1 region': [
    { bidders: 7, bids: 15_000 },
    { regions: 1, bands: 7, lots: 60 },
  ],
  '14 regions, even': [{}, {}],
  '14 regions, patchy': [{}, { demand: 'patchy' }],
  '16 regions, patchy': [{ bidders: 12 }, { regions: 16, bands: 1, demand: 'patchy' }],
  '60 regions, even': [{}, { regions: 60, bands: 1 }],
};
const FRESH_TIED = {
  '1 region, tied': [
    { bidders: 7, bids: 12_000 },
    { regions: 1, bands: 8, lots: 66, atClockPrices: 1 },
  ],
  '14 regions, tied': [{}, { atClockPrices: 1 }],
  '16 regions, tied': [{ bidders: 12 }, { regions: 16, bands: 1, atClockPrices: 1 }],
};

export async function fresh(scratch, recipes) {
  const all = [];
  for (const [name, [sizes, parameters]] of Object.entries(recipes)) {
    const [each] = await generatedAuctions(scratch, [['spectrum', sizes, parameters, SEED + all.length]]);
    all.push({ ...each, name: `fresh: ${name}` });
  }
  return all;
}

async function reference(file, known = {}) {
  if (!hasReference) return [];
  const { auction } = await readAuctionFile(path.join(REFERENCE, file));
  return [{ name: path.parse(file).name, file: path.join(REFERENCE, file), auction, known }];
}

const flat = async (lists) => (await Promise.all(lists)).flat();

export function referenceAwards() {
  if (!hasReference) return [];
  const answers = JSON.parse(readFileSync(path.join(REFERENCE, 'awards', 'expected.json'), 'utf8'));
  const priced = Object.entries(answers).filter(([, { tied }]) => !tied);
  return flat(
    priced.map(([name, { welfare, coreRevenue }]) =>
      reference(`awards/${name}`, { welfare, revenue: coreRevenue }),
    ),
  );
}

export const time = (seconds, { unfinished } = {}) =>
  `${unfinished ? '>' : ''}${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
export const verdict = (meets) => (meets ? '' : 'MISSES ');
export const memory = (megabytes) => `${verdict(megabytes < MOST_MEGABYTES)}${megabytes.toFixed(0)} MB`;

/** `measure` prints an auction's row and gives its ratio. Each group gets a geometric mean. */
async function inGroups(groups, target, measure) {
  for (const auctions of groups.filter(({ length }) => length > 0)) {
    const ratios = [];
    for (const each of auctions) ratios.push(await measure(each));
    const mean = geometricMean(ratios);
    printRow('Geometric mean', [`${verdict(mean >= target)}${mean.toFixed(1)}×`]);
  }
}

export const benchAwardPrices = () =>
  withScratch(async (scratch) => {
    console.log('VCG and core prices of awards (target 3× the probe; 3 s, or 8 s for 60 regions)');
    printRow('', ['Whole command', 'Solving', 'Probe', 'Memory']);
    await inGroups(
      [await referenceAwards(), await fresh(scratch, FRESH)],
      3,
      async ({ name, file, auction, known }) => {
        const { seconds, outcome, megabytes } = await timedRun(file, 'core', { repeats: 3, memory: true });
        const answer = probe(auction, LIMIT);
        assertAgrees(outcome, known, name);
        assertAgrees(outcome, answer, `The probe on ${name}`);
        const ratio = answer.seconds / solvingTime(outcome);
        printRow(name, [
          `${verdict(seconds <= (name.includes('60') ? 8 : 3))}${time(seconds)}`,
          time(solvingTime(outcome)),
          `${time(answer.seconds, answer)} ${ratio.toFixed(1)}×`,
          memory(megabytes),
        ]);
        return ratio;
      },
    );
  });

export const benchAwardWinners = () =>
  withScratch(async (scratch) => {
    if (AWARD_PEERS.length === 0) return console.log('None of SCIP, SciPy and OR-Tools is installed.');
    console.log('Winners of awards, in solving time (target 30× the fastest peer)');
    printRow('', ['Bidbench', ...AWARD_PEERS.map(({ name }) => name), 'Ratio']);
    await inGroups(
      [await referenceAwards(), await fresh(scratch, FRESH)],
      30,
      async ({ name, file, auction }) => {
        const { outcome } = await timedRun(file, 'pay-as-bid', { repeats: 3 });
        const cells = [time(solvingTime(outcome))];
        let fastest = LIMIT;
        for (const peer of AWARD_PEERS) {
          // Only the fastest counts, so a peer is stopped once it is slower than an earlier one.
          const answer = await askPeer(peer, auction, 'pay-as-bid', fastest, scratch);
          assertAgrees(outcome, answer, `${peer.name} on ${name}`);
          cells.push(time(answer.unfinished ? fastest : answer.seconds, answer));
          if (!answer.unfinished) fastest = Math.min(fastest, answer.seconds);
        }
        const ratio = fastest / solvingTime(outcome);
        printRow(name, [...cells, `${ratio.toFixed(0)}×`]);
        return ratio;
      },
    );
  });

export const benchTies = () =>
  withScratch(async (scratch) => {
    console.log('Winners of tied auctions (target: with the draw, 3× the time without it and 2 s)');
    printRow('', ['Without the draw', 'With it', 'Memory']);
    const files = ['slow/clock-price-ties.json', 'awards/1-region-all-tied.csv'];
    for (const { name, file } of await flat([
      ...files.map((each) => reference(each)),
      fresh(scratch, FRESH_TIED),
    ])) {
      const without = await timedRun(file, 'pay-as-bid', { repeats: 3, flags: ['--set', 'ties=any'] });
      const { seconds, outcome, megabytes } = await timedRun(file, 'pay-as-bid', {
        repeats: 3,
        memory: true,
      });
      assertAgrees(outcome, { objective: without.outcome.objective }, name);
      const note = outcome.tied ? '' : ', no tie';
      printRow(name, [
        time(without.seconds),
        `${verdict(seconds <= 3 * without.seconds + 2)}${time(seconds)}${note}`,
        memory(megabytes),
      ]);
    }
  });

export const benchKnapsacks = () =>
  withScratch(async (scratch) => {
    console.log('VCG prices for a few goods of many units (target 3 s, and on knapsacks 2× native HiGHS)');
    printRow('', ['Whole command', native.name, 'Memory']);
    const drawn = [
      [1, 10_000, 100],
      [1, 10_000, 1000],
      [3, 1000, 100],
    ].map(async ([goods, supply, bids]) => {
      const [name, auction] = [
        `fresh: ${goods} × ${supply}, ${bids} bids`,
        randomKnapsack(SEED, goods, supply, bids),
      ];
      await writeAuctionFile(scratch.file(`${goods}-${bids}.json`), auction);
      return { name, auction, file: scratch.file(`${goods}-${bids}.json`) };
    });
    const slow = ['clock-price-ties', 'one-good-knapsack', 'one-good-1000-bids', 'three-goods-1000-units'];
    for (const { name, file, auction } of await flat([
      ...slow.map((each) => reference(`slow/${each}.json`)),
      ...drawn,
    ])) {
      const { seconds, outcome, megabytes } = await timedRun(file, 'vcg', { repeats: 3, memory: true });
      let peer = '';
      if (native.installed && auction.bids.length === auction.bidders.length) {
        const answer = await askPeer(native, auction, 'vcg', LIMIT, scratch);
        // Tied allocations can differ in their revenue.
        assertAgrees(outcome, outcome.tied ? { objective: answer.objective } : answer, `HiGHS on ${name}`);
        peer = `${verdict(answer.seconds >= 2 * seconds)}${time(answer.seconds, answer)} ${(answer.seconds / seconds).toFixed(1)}×`;
      }
      printRow(name, [`${verdict(seconds <= 3)}${time(seconds)}`, peer, memory(megabytes)]);
    }
  });

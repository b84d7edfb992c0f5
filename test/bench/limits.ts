// Awards under limits, and assignment stages, with the default settings on one worker.
import { writeFileSync } from 'node:fs';
import { writeAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { optionsOf } from '../../shared/auction/assignment/bands.ts';
import { attributeOf, groupOf } from '../../shared/auction/attributes.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { packageOf } from '../../shared/outcome/outcome.ts';
import { withScratch } from './auctions.ts';
import { fresh, FRESH, memory, referenceAwards, SEED, time, verdict } from './awards.ts';
import { printRow } from './measure.ts';
import { timedRun } from './timedRun.ts';

/** The goods' names start with their region, as in "R3 700" and "R3C1". Each lot gets some MHz by its band. */
function described(auction) {
  const partsOf = (name) => /^(R\d+)?\s*(.*)$/.exec(name).slice(1);
  const bands = [...new Set(auction.goods.map(({ name }) => partsOf(name)[1]))];
  const goods = auction.goods.map((good) => {
    const [region = 'All', band] = partsOf(good.name);
    return {
      ...good,
      attributes: [['MHz', [10, 5, 20][bands.indexOf(band) % 3]]],
      groups: [['region', region]],
    };
  });
  return { ...auction, goods };
}

/** Limits that the award's own optimum breaks, so that each has work to do. */
function limitsFor({ goods, bidders, bids }, { winners }) {
  const megahertz = new Map(goods.map((good) => [good.name, attributeOf(good, 'MHz')]));
  const sizeOf = (items) => sum(items.map(([good, units]) => units * megahertz.get(good)));
  const bySize = winners.toSorted((a, b) => sizeOf(packageOf(b)) - sizeOf(packageOf(a)));
  const large = bySize.slice(0, 2).map(({ bidder }) => bidder);
  const inRegion = Math.max(
    ...Map.groupBy(goods, (good) => groupOf(good, 'region'))
      .values()
      .map((own) => sizeOf(own.map(({ name, supply }) => [name, supply]))),
  );
  const wonBy = (names) =>
    sum(winners.filter(({ bidder }) => names.includes(bidder)).map((winner) => sizeOf(packageOf(winner))));
  const small = bidders.map(({ name }) => name).filter((name) => !large.includes(name));
  const entrant = small.toSorted((a, b) => wonBy([a]) - wonBy([b]))[0];
  const entrantsMost = Math.max(
    ...bids.filter(({ bidder }) => bidder === entrant).map(({ items }) => sizeOf(items)),
  );
  const all = wonBy(bidders.map(({ name }) => name));
  return {
    Caps: [
      { measure: 'MHz', each: true, per: 'region', max: Math.ceil(0.6 * inRegion), held: [[large[0], 5]] },
      { measure: 'MHz', bidders: large, max: Math.floor(0.9 * wonBy(large)) },
      { measure: 'winners', max: winners.length - 1 },
    ],
    'One floor': [
      { measure: 'MHz', bidders: [entrant], min: Math.ceil((wonBy([entrant]) + entrantsMost) / 2) },
    ],
    'Joint floor': [{ measure: 'MHz', bidders: small, min: Math.ceil(wonBy(small) + 0.1 * all) }],
    Winners: [{ measure: 'winners', min: Math.min(winners.length + 1, bidders.length) }],
    Share: [
      { measure: 'MHz', each: true, maxShare: Math.floor((90 * wonBy(large.slice(0, 1))) / all) / 100 },
    ],
  };
}

export const benchLimits = () =>
  withScratch(async (scratch) => {
    console.log(
      'Core prices under limits, whole command (targets: caps 2× the time without; a floor 15 s at 14 regions)',
    );
    printRow('', ['No limit', 'Caps', 'One floor', 'Joint floor', 'Winners', 'Share', 'Memory']);
    for (const { name, auction: plain } of [...(await referenceAwards()), ...(await fresh(scratch, FRESH))]) {
      const auction = described(plain);
      const timed = async (limits, repeats) => {
        const file = scratch.file('award.json');
        await writeAuctionFile(file, { ...auction, rules: { ...auction.rules, limits } });
        return timedRun(file, 'core', { repeats, memory: true, flags: ['--time-limit', '60'] });
      };
      const free = await timed([], 3);
      const [cells, megabytes] = [[time(free.seconds)], [free.megabytes]];
      for (const [kind, limits] of Object.entries(limitsFor(auction, free.outcome))) {
        if (kind !== 'Caps' && !name.includes('14')) continue;
        const run = await timed(limits, kind === 'Caps' ? 3 : 1);
        const meets = run.seconds <= (kind === 'Caps' ? 2 * free.seconds : 15);
        const { status } = run.outcome;
        cells.push(
          `${verdict(meets)}${time(run.seconds)}${kind === 'Caps' ? ` ${(run.seconds / free.seconds).toFixed(1)}×` : ''}${status === 'optimal' ? '' : ` ${status}`}`,
        );
        megabytes.push(run.megabytes);
      }
      printRow(name, [...cells, ...Array(6 - cells.length).fill(''), memory(Math.max(...megabytes))]);
    }
  });

export const benchAssignment = () =>
  withScratch(async (scratch) => {
    console.log(
      'Core prices of an assignment stage with a bid on every option (target: 1 s for 10 winners and 40 blocks)',
    );
    for (const [winners, blocks, unsold] of [
      [10, 40, 'together'],
      [10, 40, 'anywhere'],
      [16, 60, 'together'],
      [20, 80, 'together'],
    ]) {
      const random = seededRandom(SEED);
      const lots = Array(winners).fill(1);
      for (let left = blocks - winners - 4; left > 0; left--) lots[random.integer(0, winners - 1)]++;
      const band = {
        blocks,
        unsold,
        winners: lots.map((count, index) => ({ bidder: `W${index}`, lots: count })),
      };
      const bidders = band.winners.map(({ bidder, lots: count }) => ({
        name: bidder,
        lots: count,
        bids: optionsOf(band, bidder).map((start) => ({
          start,
          price: random.integer(0, 1e6 * count + 1e4 * start) / 100,
        })),
      }));
      writeFileSync(
        scratch.file('stage.json'),
        JSON.stringify({ kind: 'assignment', blocks, unsold, bidders }),
      );
      const { seconds, megabytes } = await timedRun(scratch.file('stage.json'), 'core', {
        repeats: winners > 10 ? 1 : 3,
        memory: true,
      });
      printRow(`${winners} winners, ${blocks} blocks, ${unsold}`, [
        verdict(winners > 10 || seconds <= 1) + time(seconds),
        memory(megabytes),
      ]);
    }
  });

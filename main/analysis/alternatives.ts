import TinyQueue from 'tinyqueue';
import { tidy } from '../../shared/amounts.ts';
import { say } from '../../shared/document.ts';
import { readablePackage } from '../../shared/longPackages.ts';
import { autoSolver } from '../solver/autoSolver.ts';
import { valueOf } from '../solver/packingModel.ts';
import type { Packing } from '../solver/packingModel.ts';
import { bestBeside } from './bestBeside.ts';
import { apartFrom, moneyOf } from './ledgerTable.ts';
import { clearedOf } from './study.ts';
import type { Answer, StudiedRun, Tools } from './study.ts';

interface Region {
  readonly taken: Packing;
  readonly barred: Packing;
  readonly best: Packing;
  readonly value: number;
}

/** The best allocations in order, by Lawler's splitting. Bids that add nothing are left out of them. */
export async function alternativesTo(
  run: StudiedRun,
  count: number,
  tools: Tools,
): Promise<Answer<{ tied: boolean; allocations: { objective: number; bids: string[] }[] }>> {
  const { market, allocation } = clearedOf(run);
  const { values } = market;
  const solve = autoSolver.within(tools.limits);
  const regionOf = (taken: Packing, barred: Packing, best: Packing): Region => ({
    taken,
    barred,
    best,
    value: valueOf(best, values),
  });
  const own = allocation.filter((column) => values[column] > 0);
  const optimum = run.outcome.status === 'optimal' ? own : await bestBeside(solve, market, {});
  const regions = new TinyQueue([regionOf([], [], optimum)], (a, b) => b.value - a.value);
  const found: Region[] = [];
  // The second is needed to tell a tie.
  for (let region; (region = regions.pop()) && found.push(region) < Math.max(count, 2);) {
    tools.progress({
      phase: `Allocation ${found.length + 1} of ${count}`,
      fraction: found.length / Math.max(count, 2),
    });
    const free = apartFrom(region.best, region.taken);
    for (const [index, column] of free.entries()) {
      const [taken, barred] = [
        [...region.taken, ...free.slice(0, index)],
        [...region.barred, column],
      ];
      regions.push(regionOf(taken, barred, await bestBeside(solve, market, { taken, barred })));
    }
    // What is left of the region are the allocations that add a bid to its best, and none of those adds value.
  }
  const tied = found.at(1)?.value === found[0].value;
  const listed = found.slice(0, count);
  const objectiveOf = ({ value }: Region): number => tidy(moneyOf(market, value) + market.emptyBids.total);
  const named = (columns: Packing): string =>
    columns
      .map((column) => market.bids[column])
      .map(({ bidder, items }) => `${bidder} (${readablePackage(items, run.auction.goods)})`)
      .join(', ');
  const gapOf = ({ value }: Region): number => moneyOf(market, found[0].value - value);
  return {
    title: 'The best allocations',
    data: {
      tied,
      allocations: listed.map((region) => ({
        objective: objectiveOf(region),
        bids: region.best.map((column) => market.bids[column].id),
      })),
    },
    blocks: [
      found.length < 2
        ? say`No bid adds anything, so there is no other allocation to list.`
        : tied
          ? say`The optimum is tied: several allocations are worth ${objectiveOf(found[0])}.`
          : say`The optimum is ${objectiveOf(found[0])}, and the next best allocation is ${gapOf(found[1])} behind.`,
      ...(run.outcome.tied && !tied
        ? [say`The run's tie is among bids that add nothing, and those are left out here.`]
        : []),
      {
        kind: 'table',
        title: "The best allocations, against this run's",
        head: ['Rank', 'Would win too', 'Would not win', 'Value', 'Behind by'],
        rows: listed.map((region, rank) => [
          String(rank + 1),
          named(apartFrom(region.best, own)),
          named(apartFrom(own, region.best)),
          objectiveOf(region),
          gapOf(region),
        ]),
        textColumns: 3,
      },
    ],
  };
}

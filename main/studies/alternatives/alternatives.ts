import TinyQueue from 'tinyqueue';
import { readablePackage } from '../../../shared/auction/longPackages.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { Market } from '../../market/market.ts';
import { apartFrom, moneyOf } from '../../mechanisms/explaining/ledgerTable.ts';
import { clearedOf } from '../../mechanisms/explaining/pastRun.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import { bestBeside } from '../bestBeside.ts';
import { ensureSound } from '../check/storedResult.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';

interface Region {
  readonly taken: Packing;
  readonly barred: Packing;
  readonly best: Packing;
  readonly value: number;
}

export interface Alternatives {
  /** Null if the time limit ended before the second was found. */
  readonly tied: boolean | null;
  readonly allocations: { objective: number; bids: string[] }[];
}

/** The best allocations in order, by Lawler's splitting. */
async function* inOrder(solve: Solve, market: Market, optimum: Packing): AsyncGenerator<Region> {
  const regionOf = (taken: Packing, barred: Packing, best: Packing): Region => ({
    taken,
    barred,
    best,
    value: valueOf(best, market.values),
  });
  const regions = new TinyQueue([regionOf([], [], optimum)], (a, b) => b.value - a.value);
  for (let region; (region = regions.pop());) {
    yield region;
    const free = apartFrom(region.best, region.taken);
    for (const [index, column] of free.entries()) {
      const [taken, barred] = [
        [...region.taken, ...free.slice(0, index)],
        [...region.barred, column],
      ];
      const best = await bestBeside(solve, market, { taken, barred });
      if (best) regions.push(regionOf(taken, barred, best));
    }
    // What is left of the region are the allocations that add a bid to its best, and none of those adds value.
  }
}

/** Bids that add nothing are left out of the allocations. At a time limit it lists those that it has. */
async function alternativesTo(run: StudiedRun, count: number, tools: Tools): Promise<Answer<Alternatives>> {
  ensureSound(run);
  const { market, allocation } = clearedOf(run);
  const { values } = market;
  const solve = autoSolver.within(tools.deadline);
  // A floor may need a bid that adds nothing.
  const own = market.model.conditions ? allocation : allocation.filter((column) => values[column] > 0);
  // The run's own comes first among equals, but its word that it is optimal is not taken.
  const best = (await bestBeside(solve, market, {})) ?? own;
  const optimum = valueOf(best, values) > valueOf(own, values) ? best : own;
  // The second is needed to tell a tie.
  const wanted = Math.max(count, 2);
  const found: Region[] = [];
  let timedOut = false;
  try {
    for await (const region of inOrder(solve, market, optimum)) {
      if (found.push(region) === wanted) break;
      tools.progress({
        phase: `Allocation ${found.length + 1} of ${count}`,
        fraction: found.length / wanted,
      });
    }
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
    timedOut = true;
  }
  const tied = timedOut && found.length < 2 ? null : found.at(1)?.value === found[0].value;
  const listed = found.slice(0, count);
  const objectiveOf = ({ value }: Region): number => tidy(moneyOf(market, value) + market.emptyBids.total);
  const named = (columns: Packing): string =>
    columns
      .map((column) => market.bids[column])
      .map(({ bidder, items }) => `${bidder} (${readablePackage(items, run.auction.goods)})`)
      .join(', ');
  const gapOf = ({ value }: Region): number => moneyOf(market, found[0].value - value);
  const verdict = (): Block => {
    const most = objectiveOf(found[0]);
    if (tied === null) return say`The optimum is ${most}.`;
    if (found.length < 2)
      return say`${market.model.conditions ? 'The limits allow no other choice among the bids that add something' : 'No bid adds anything'}, so there is no other allocation to list.`;
    return tied
      ? say`The optimum is tied: several allocations are worth ${most}.`
      : say`The optimum is ${most}, and the next best allocation is ${gapOf(found[1])} behind.`;
  };
  return {
    title: 'The best allocations',
    timedOut,
    data: {
      tied,
      allocations: listed.map((region) => ({
        objective: objectiveOf(region),
        bids: region.best.map((column) => market.bids[column].id),
      })),
    },
    blocks: [
      ...(timedOut
        ? [say`The time limit ended the search after ${counted(found.length, 'allocation')}.`]
        : []),
      verdict(),
      ...(run.outcome.tied && tied === false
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

export const alternativesStudy: Study<'alternatives', { readonly count?: number }, Alternatives> = {
  kind: 'alternatives',
  version: 1,
  title: 'Find the alternatives',
  about: 'run',
  input: {
    count: { kind: 'integer', label: 'Allocations', help: 'How many to list.', min: 1, max: 100, default: 5 },
  },
  command: {
    summary: 'list the best allocations, and say whether the optimum is tied',
    mechanism: { usual: 'pay-as-bid', help: 'whose allocation to set them against' },
  },
  form: { label: 'Alternatives' },
  answer: ({ runs: [run] }, { count }, tools) => alternativesTo(run, count, tools),
  emptyData: () => ({ tied: null, allocations: [] }),
};

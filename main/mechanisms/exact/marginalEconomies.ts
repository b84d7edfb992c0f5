import type { SearchId } from '../../../shared/outcome/effort.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { BARRED } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import { solveWith, workOfTable } from '../../solver/solvers.ts';
import { tabulateWithoutEach } from '../../solver/supply/table.ts';
import type { WarmStart } from '../../solver/warmStart.ts';
import type { RunContext, Task } from '../mechanism.ts';

interface Economies {
  readonly parameters: ParameterValues;
  readonly parts: readonly {
    model: PackingModel;
    values: Float64Array;
    allocation: Packing;
    warm?: WarmStart;
  }[];
}

/** A submarket, by its place in the list, and the bidders that are to be left out of it. */
export interface Exclusion {
  readonly part: number;
  readonly bidders: readonly string[];
}

interface Removal {
  readonly part: number;
  readonly removed: readonly number[];
}

interface Marginal {
  /** Absent if no allocation obeys the rules. */
  readonly packing?: Packing;
  readonly searches: ReadonlySet<SearchId>;
  readonly work: number;
}

/** The least work that a marginal economy takes any search, for each of its bids. */
const WORK_A_BID = 3000;

function workOf(values: Float64Array, warm: WarmStart = new Map()): number {
  return [...warm.values()].reduce((total, { work = 0 }) => total + work, WORK_A_BID * values.length);
}

/** Resolves once every promise that is ready has run its callbacks, however long their chain is. */
export function afterPendingPromises(): Promise<void> {
  return new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));
}

/** The best allocation of one submarket without some bidders' columns. */
export const marginalEconomy: Task<Economies, Removal, Marginal> = {
  id: 'marginal-economy',
  async run({ parameters, parts }, { part, removed }, deadline) {
    // A solve holds the thread, so the payments that follow from the last one are first let through and saved.
    await afterPendingPromises();
    const { model, values, allocation, warm } = parts[part];
    const searches = new Set<SearchId>();
    const solve = solveWith(parameters, deadline, (search) => searches.add(search));
    const remaining = values.slice();
    for (const column of removed) remaining[column] = BARRED;
    const solution = await ifFeasible(solve(model, remaining, { start: allocation, warm, anyOptimum: true }));
    return { packing: solution && proved(solution).packing, searches, work: workOf(values, solution?.warm) };
  },
};

/** Finds the best allocation under each exclusion: by a solve each, or from one table where that costs less. */
export async function marginalEconomies(
  parameters: ParameterValues,
  submarkets: readonly Submarket[],
  exclusions: readonly Exclusion[],
  { meter, deadline, spread }: Pick<RunContext, 'meter' | 'deadline' | 'spread'>,
  onResult: (allocation: Packing | undefined, exclusion: number) => void,
): Promise<void> {
  const parts = submarkets.map(({ market: { model, values }, allocation, warm }) => ({
    model,
    values,
    allocation,
    warm,
  }));
  const economies = { parameters, parts };
  const removals = exclusions.map(({ part, bidders }): Removal => {
    const { columnsOf } = submarkets[part].market;
    return { part, removed: bidders.flatMap((bidder) => columnsOf.get(bidder) ?? []) };
  });
  const report = (index: number, { packing, searches }: Omit<Marginal, 'work'>): void => {
    for (const search of searches) meter.noteSearch(search);
    onResult(packing, index);
  };

  /** An easy main solve can have hard marginal economies, so the choice is made again after each of them. */
  async function solveUntilTablePays(part: number, indices: number[], tableWork: number): Promise<void> {
    const { model, values, warm } = parts[part];
    let spent = workOf(values, warm);
    let done = 0;
    for (; (spent / (done + 1)) * (indices.length - done) <= tableWork; done++) {
      if (done === indices.length) return;
      const marginal = await marginalEconomy.run(economies, removals[indices[done]], deadline);
      report(indices[done], marginal);
      spent += marginal.work;
    }
    const rest = indices.slice(done);
    const removed = rest.map((index) => removals[index].removed);
    const searches = new Set<SearchId>(['table']);
    await afterPendingPromises();
    tabulateWithoutEach(model, values, removed, deadline, (packing, place) =>
      report(rest[place], { packing, searches }),
    );
  }

  const toSpread: number[] = [];
  for (const [part, indices] of Map.groupBy(exclusions.keys(), (index) => exclusions[index].part)) {
    // A table leaves out one bidder at a time.
    const tableWork = indices.every((index) => exclusions[index].bidders.length === 1)
      ? workOfTable(parameters, parts[part].model, indices.length, parts[part].warm)
      : undefined;
    if (tableWork !== undefined) await solveUntilTablePays(part, indices, tableWork);
    else for (const index of indices) toSpread.push(index);
  }
  const spreadRemovals = toSpread.map((index) => removals[index]);
  await spread(marginalEconomy, economies, spreadRemovals, (marginal, place) =>
    report(toSpread[place], marginal),
  );
}

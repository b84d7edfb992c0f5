import type { SearchId } from '../../../shared/outcome/effort.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { MarketWinner } from '../../market/market.ts';
import type { Submarket } from '../../market/submarkets.ts';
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

interface Removal {
  readonly part: number;
  /** Its place among that submarket's winners. */
  readonly winner: number;
  readonly removed: readonly number[];
}

interface Marginal {
  readonly packing: Packing;
  readonly searches: ReadonlySet<SearchId>;
  readonly work: number;
}

/** The least work that a marginal economy takes any search, for each of its bids. */
const WORK_A_BID = 3000;

function workOf(values: Float64Array, warm: WarmStart = new Map()): number {
  return [...warm.values()].reduce((total, { work = 0 }) => total + work, WORK_A_BID * values.length);
}

/** The best allocation of one submarket without one bidder's columns. */
export const marginalEconomy: Task<Economies, Removal, Marginal> = {
  id: 'marginal-economy',
  async run({ parameters, parts }, { part, removed }, deadline) {
    const { model, values, allocation, warm } = parts[part];
    const searches = new Set<SearchId>();
    const solve = solveWith(parameters, deadline, (search) => searches.add(search));
    const remaining = values.slice();
    for (const column of removed) remaining[column] = BARRED;
    const solution = proved(await solve(model, remaining, { start: allocation, warm }));
    return { packing: solution.packing, searches, work: workOf(values, solution.warm) };
  },
};

/** Finds the best allocation without each winner: by a solve each, or from one table where that costs less. */
export async function marginalEconomies(
  parameters: ParameterValues,
  submarkets: readonly Submarket[],
  context: RunContext,
  onResult: (marginal: Packing, submarket: Submarket, winner: MarketWinner) => void,
): Promise<void> {
  const { meter, deadline } = context;
  const parts = submarkets.map(({ market: { model, values }, allocation, warm }) => ({
    model,
    values,
    allocation,
    warm,
  }));
  const economies = { parameters, parts };
  const report = ({ part, winner }: Removal, { packing, searches }: Omit<Marginal, 'work'>): void => {
    for (const search of searches) meter.noteSearch(search);
    onResult(packing, submarkets[part], submarkets[part].winners[winner]);
  };

  /** An easy main solve can have hard marginal economies, so the choice is made again after each of them. */
  async function solveUntilTablePays(removals: readonly Removal[], tableWork: number): Promise<void> {
    const { model, values, warm } = parts[removals[0].part];
    let [done, spent] = [0, workOf(values, warm)];
    for (; (spent / (done + 1)) * (removals.length - done) <= tableWork; done++) {
      if (done === removals.length) return;
      const marginal = await marginalEconomy.run(economies, removals[done], deadline);
      report(removals[done], marginal);
      spent += marginal.work;
    }
    const rest = removals.slice(done);
    const searches = new Set<SearchId>(['table']);
    tabulateWithoutEach(
      model,
      values,
      rest.map(({ removed }) => removed),
      deadline,
      (packing, index) => report(rest[index], { packing, searches }),
    );
  }

  const toSpread: Removal[] = [];
  for (const [part, { market, winners, warm }] of submarkets.entries()) {
    const removals = winners.map(({ bidder }, winner) => ({
      part,
      winner,
      removed: market.columnsOf.get(bidder) ?? [],
    }));
    const tableWork = workOfTable(parameters, market.model, winners.length, warm);
    if (tableWork !== undefined) await solveUntilTablePays(removals, tableWork);
    else for (const removal of removals) toSpread.push(removal);
  }
  await context.spread(marginalEconomy, economies, toSpread, (marginal, index) =>
    report(toSpread[index], marginal),
  );
}

import type { SearchId } from '../../../shared/effort.ts';
import type { ParameterValues } from '../../../shared/outcome.ts';
import { BARRED } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import type { WarmStart } from '../../solver/solver.ts';
import { solveWith, tabulatesMarginals } from '../../solver/solvers.ts';
import { tabulateWithoutEach } from '../../solver/supply/table.ts';
import type { Holding } from '../market/market.ts';
import type { Cleared } from '../market/submarkets.ts';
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
  readonly removed: readonly number[];
}

/** The best allocation of one submarket without one bidder's columns. */
export const marginalEconomy: Task<Economies, Removal, { packing: Packing; searches: Set<SearchId> }> = {
  id: 'marginal-economy',
  async run({ parameters, parts }, { part, removed }, limits) {
    const { model, values, allocation, warm } = parts[part];
    const searches = new Set<SearchId>();
    const solve = solveWith(parameters, limits, (search) => searches.add(search));
    const remaining = values.slice();
    for (const column of removed) remaining[column] = BARRED;
    const { packing } = await solve(model, remaining, { start: allocation, warm });
    return { packing, searches };
  },
};

/** Finds the best allocation without each winner: from one table where that pays, and else by a solve each. */
export async function marginalEconomies(
  parameters: ParameterValues,
  submarkets: readonly Cleared[],
  { ledger, limits, spread }: RunContext,
  onResult: (marginal: Packing, submarket: Cleared, winner: Holding) => void,
): Promise<void> {
  const toSolve: (Removal & { winner: Holding })[] = [];
  for (const [part, submarket] of submarkets.entries()) {
    const { market, holdings, warm } = submarket;
    const columns = holdings.map(({ bidder }) => market.columnsOf.get(bidder) ?? []);
    if (tabulatesMarginals(parameters, market.model, holdings.length, warm)) {
      ledger.noteSearch('table');
      tabulateWithoutEach(market.model, market.values, columns, limits, (marginal, winner) =>
        onResult(marginal, submarket, holdings[winner]),
      );
    } else holdings.forEach((winner, index) => toSolve.push({ part, removed: columns[index], winner }));
  }
  const parts = submarkets.map(({ market: { model, values }, allocation, warm }) => ({
    model,
    values,
    allocation,
    warm,
  }));
  await spread(
    marginalEconomy,
    { parameters, parts },
    toSolve.map(({ part, removed }) => ({ part, removed })),
    ({ packing, searches }, index) => {
      for (const search of searches) ledger.noteSearch(search);
      onResult(packing, submarkets[toSolve[index].part], toSolve[index].winner);
    },
  );
}

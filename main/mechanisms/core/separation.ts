import { buildModel, entriesOf, valueOf } from '../../solver/packingModel.ts';
import type { Entry, Packing } from '../../solver/packingModel.ts';
import type { Solve } from '../../solver/solver.ts';
import type { Submarket } from '../market/submarkets.ts';

/** The winners outside a coalition must together pay at least `least` ticks. They index the holdings. */
export interface CoreConstraint {
  readonly payers: readonly number[];
  readonly least: number;
}

/** The constraint of any feasible allocation (Bünz, Seuken and Lubin, equation 17). */
export function constraintOf({ market, holdings }: Submarket, allocation: Packing): CoreConstraint {
  const coalition = new Set(allocation.map((column) => market.bids[column].bidder));
  const givenUp = holdings.reduce(
    (total, { bidder, value }) => total + (coalition.has(bidder) ? value : 0),
    0,
  );
  return {
    payers: [...holdings.keys()].filter((winner) => !coalition.has(holdings[winner].bidder)),
    least: valueOf(allocation, market.values) - givenUp,
  };
}

/** Finds the allocation whose coalition offers the seller most, given each winner's surplus (equation 3). */
export type Separate = (surpluses: readonly number[], onIncumbent: (allocation: Packing) => void) => Packing;

/**
 * A winner who joins a coalition gives up its surplus once. Where one bid of its own at most can win, the
 * surplus comes off each. An OR winner gets a "stays out" column instead, worth the surplus, which
 * conflicts with each of its bids on a row of their own.
 */
export function separationOf({ market, holdings, allocation }: Submarket, solve: Solve): Separate {
  const capacities = [...market.model.capacities];
  const columns = market.bids.map((_, column) => entriesOf(market.model, column));
  const winners = holdings.map(({ bidder }) => {
    const own = market.columnsOf.get(bidder) ?? [];
    if (own.length === 1 || !market.orBidders.has(bidder)) return { own };
    const conflicts = own.map((column): Entry => {
      const entry: Entry = [capacities.push(1) - 1, 1];
      columns[column].push(entry);
      return entry;
    });
    return { own, staysOut: columns.push(conflicts) - 1 };
  });
  const model = buildModel(capacities, columns);
  const bidsOnly = (packing: Packing): Packing => packing.filter((column) => column < market.bids.length);

  return (surpluses, onIncumbent) => {
    const values = new Float64Array(columns.length);
    values.set(market.values);
    winners.forEach(({ own, staysOut }, winner) => {
      if (staysOut !== undefined) values[staysOut] = surpluses[winner];
      else for (const column of own) values[column] -= surpluses[winner];
    });
    return bidsOnly(
      solve(model, values, { start: allocation, onIncumbent: (packing) => onIncumbent(bidsOnly(packing)) }),
    );
  };
}

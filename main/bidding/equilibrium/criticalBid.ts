import type { PricedGame } from './pricedGame.ts';

/** The allocations to which no bid can be added, each as its columns followed by −1. */
function maximal(allocations: readonly (readonly number[])[]): Int32Array {
  const sets = allocations.map((columns) => columns.reduce((set, column) => set | (1 << column), 0));
  const isMaximal = (set: number): boolean => sets.every((other) => other === set || (other & set) !== set);
  return Int32Array.from(
    allocations.filter((_, place) => isMaximal(sets[place])).flatMap((columns) => [...columns, -1]),
  );
}

function bestOf(allocations: Int32Array, counted: Float64Array): number {
  let best = 0;
  let worth = 0;
  for (let k = 0; k < allocations.length; k++) {
    if (allocations[k] >= 0) worth += counted[allocations[k]];
    else {
      best = Math.max(best, worth);
      worth = 0;
    }
  }
  return best;
}

/** Finds the bid above which a package would win if its bidder bid on nothing else. No payment rule is needed for that. */
export class CriticalBid {
  private readonly priced: PricedGame;
  private readonly column: number;
  private readonly without: Int32Array;
  private readonly beside: Int32Array;
  private readonly counted: Float64Array;

  constructor(priced: PricedGame, column: number) {
    const { allocations, members, bidderOf } = priced.market;
    this.priced = priced;
    this.column = column;
    this.without = maximal(
      allocations.filter((_, place) => (members[place] & (1 << bidderOf[column])) === 0),
    );
    this.beside = maximal(
      allocations
        .filter((columns) => columns.includes(column))
        .map((columns) => columns.filter((other) => other !== column)),
    );
    this.counted = new Float64Array(bidderOf.length);
  }

  /** It is never below the package's reserves. */
  against(bids: Float64Array): number {
    const { counted, column } = this;
    const { reserves, prepaid } = this.priced.market;
    for (let other = 0; other < bids.length; other++)
      counted[other] = bids[other] < reserves[other] ? 0 : bids[other] - prepaid[other];
    return Math.max(
      prepaid[column] + bestOf(this.without, counted) - bestOf(this.beside, counted),
      reserves[column],
    );
  }
}

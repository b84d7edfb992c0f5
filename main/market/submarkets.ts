import { isPlainPacking, valueOf } from '../solver/packingModel.ts';
import type { Packing } from '../solver/packingModel.ts';
import { connectedParts, packingIn, valuesIn } from '../solver/parts.ts';
import type { PartStart, WarmStart } from '../solver/warmStart.ts';
import { winnersIn } from './market.ts';
import type { Market, MarketWinner } from './market.ts';
import { OUTSIDE } from './marketTypes.ts';

/** A market with its optimal allocation, and what the solve for that left behind. */
export interface Submarket {
  readonly market: Market;
  readonly allocation: Packing;
  readonly winners: readonly MarketWinner[];
  readonly warm?: WarmStart;
}

/**
 * The parts of a market that share no bidder and no contested row, and have a winner, each in its own
 * numbering. VCG and core prices in one part owe nothing to another: each core constraint is a sum of the
 * parts' own, and both revenue and distance add up over the parts.
 */
export function submarketsOf({ market, allocation, winners, warm }: Submarket): Submarket[] {
  if (!isPlainPacking(market.model)) return [{ market, allocation, winners, warm }];
  const won = new Set(allocation);
  return connectedParts(market.model, [...market.bids.keys()], market.columnsOf.values()).flatMap((part) => {
    const ownAllocation = packingIn(part, won);
    if (ownAllocation.length === 0) return [];
    const bids = part.columns.map((column) => market.bids[column]);
    const submarket: Market = {
      ...market,
      model: part.model,
      bids,
      columnsOf: Map.groupBy(bids.keys(), (column) => bids[column].bidder),
      values: valuesIn(part, market.values),
      reserves: valuesIn(part, market.reserves),
    };
    const ownWarm = new Map<number, PartStart>();
    part.columns.forEach((column, own) => {
      const start = warm?.get(column);
      if (start) ownWarm.set(own, start);
    });
    return {
      market: submarket,
      allocation: ownAllocation,
      winners: winnersIn(submarket, ownAllocation),
      warm: ownWarm,
    };
  });
}

/** Minus what a tender's award buys outside, which the buyer pays whatever the winners are paid. It is zero in a sale. */
export function outsideWorth({ market: { bids, values }, allocation }: Submarket): number {
  return valueOf(
    allocation.filter((column) => bids[column].bidder === OUTSIDE),
    values,
  );
}

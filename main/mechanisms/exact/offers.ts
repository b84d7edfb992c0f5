import { isTender } from '../../../shared/auction/auction.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import { toTicks } from '../../market/market.ts';
import { outsideWorth } from '../../market/submarkets.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Deadline } from '../../solver/solver.ts';
import { biddersOf } from '../explaining/ledgerTable.ts';
import { clearedOf } from '../explaining/pastRun.ts';
import type { PastRun } from '../explaining/pastRun.ts';
import { Separation } from './separation.ts';

/** What coalitions could offer the seller against a run's payments. Amounts are in ticks, by winner. */
export class Offers {
  readonly cleared: Submarket;
  readonly payments: readonly number[];
  /** A difference below this is the rounding of the payments. */
  readonly blur: number;
  private readonly separation: Separation;

  constructor(run: PastRun, deadline: Deadline, { unrounded = false } = {}) {
    const { market, winners } = (this.cleared = clearedOf(run));
    const stored = new Map(run.outcome.winners.map((winner) => [winner.bidder, winner]));
    this.payments = winners.map(({ bidder, prepaid, value }) => {
      const winner = stored.get(bidder);
      if (winner && isTender(market.auction))
        return value - toTicks(market, difference(winner.payment ?? 0, winner.value));
      return Math.min(
        toTicks(market, (unrounded ? winner?.unrounded : undefined) ?? winner?.payment ?? 0) - prepaid,
        value,
      );
    });
    this.blur = 1e-5 + 5e-14 * toTicks(market, run.outcome.welfare);
    this.separation = new Separation(this.cleared, autoSolver.within(deadline));
  }

  /** How much more than the payments an allocation's coalition offers, once its winners keep their surplus. */
  excessOf(allocation: Packing, payments = this.payments): number {
    const { market, winners } = this.cleared;
    const coalition = new Set(biddersOf(market, allocation));
    return winners.reduce(
      (excess, { bidder, value }, winner) => excess - (coalition.has(bidder) ? value : payments[winner]),
      valueOf(allocation, market.values) - outsideWorth(this.cleared),
    );
  }

  mostBlocking(payments = this.payments, onIncumbent?: (allocation: Packing) => void): Promise<Packing> {
    const surpluses = this.cleared.winners.map(({ value }, winner) => value - payments[winner]);
    return this.separation.mostBlocking(surpluses, onIncumbent);
  }
}

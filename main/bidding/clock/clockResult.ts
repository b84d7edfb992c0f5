import type { BidderResult, ClockResult } from '../../../shared/clock/clock.ts';
import { SMRA } from '../../../shared/clock/designs.ts';
import { difference, sum, tidy } from '../../../shared/numbers/amounts.ts';
import { isStopped, packageOf } from '../../../shared/outcome/outcome.ts';
import type { Outcome, Status } from '../../../shared/outcome/outcome.ts';
import type { Simulated } from './simulate.ts';

/** Judges the sealed stage's outcome by the true values. */
export function clockResultOf(
  { sealed: _, values, efficient, ...simulated }: Simulated,
  outcome: Outcome,
  status: Status,
): ClockResult {
  const winners = new Map(outcome.winners.map((winner) => [winner.bidder, winner]));
  const kept = Map.groupBy(
    simulated.history.flatMap(({ bids }) => bids.filter((bid) => bid.kept)),
    ({ bidder }) => bidder,
  );
  const bidders = efficient.map(({ bidder, ...own }): BidderResult => {
    const winner = winners.get(bidder);
    const [value, payment] = [
      sum(winner?.bids.map((id) => values.get(id) ?? 0) ?? []),
      winner ? winner.payment : 0,
    ];
    const exposureLoss = simulated.design === SMRA.design ? Math.max(difference(payment ?? 0, value), 0) : 0;
    return {
      bidder,
      goods: winner ? packageOf(winner) : [],
      value,
      payment,
      exposureLoss,
      ...own,
      roundsKept: kept.get(bidder)?.length ?? 0,
    };
  });
  const welfare =
    isStopped(status) && outcome.revenue === null && outcome.bound !== outcome.objective
      ? null
      : tidy(sum(bidders.map(({ value }) => value)));
  const { optimum } = simulated;
  return {
    ...simulated,
    welfare,
    efficiency: welfare === null ? null : optimum > 0 ? Math.min(welfare / optimum, 1) : 1,
    revenue: outcome.revenue,
    bidders,
  };
}

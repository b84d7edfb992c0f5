// The bands of an assignment stage are placed and priced apart. This joins their outcomes, and parts them again.
import { stageOfBand } from '../../../shared/auction/assignment/bands.ts';
import { isAssignment } from '../../../shared/auction/auction.ts';
import type { Auction, Bidder } from '../../../shared/auction/auction.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { packageOf } from '../../../shared/outcome/outcome.ts';
import type { Outcome, Placement, Winner } from '../../../shared/outcome/outcome.ts';
import { sortedByName } from '../../market/outcome.ts';
import type { PastRun } from '../explaining/pastRun.ts';

/** A sum of the bands' figures, which is not established if one of them is not. */
function totalOf(figures: readonly (number | null | undefined)[]): number | null {
  return figures.every((figure) => typeof figure === 'number') ? tidy(sum(figures)) : null;
}

function placementOf({ goods, start = 1, value, payment, vcg, unrounded }: Winner): Placement {
  const [[band, lots]] = Object.entries(goods);
  return {
    band,
    start,
    lots,
    value,
    payment,
    ...(vcg !== undefined && { vcg }),
    ...(unrounded !== undefined && { unrounded }),
  };
}

function joinedWinner(
  { name, basePrice }: Bidder,
  parts: readonly Winner[],
  { isOneBand, hasVcg }: Record<'isOneBand' | 'hasVcg', boolean>,
): Winner {
  const total = (figure: 'value' | 'payment' | 'vcg' | 'unrounded'): number | null =>
    totalOf(parts.map((part) => part[figure]));
  const payment = total('payment');
  return {
    bidder: name,
    bids: parts.flatMap(({ bids }) => bids),
    goods: Object.fromEntries(parts.flatMap(packageOf)),
    value: total('value') ?? 0,
    payment,
    reserve: 0,
    ...(hasVcg && { vcg: total('vcg') }),
    ...(parts.at(0)?.unrounded !== undefined && { unrounded: total('unrounded') ?? 0 }),
    ...(isOneBand && parts.length > 0 && { start: parts[0].start }),
    placements: parts.map(placementOf),
    ...(basePrice !== undefined && { basePrice, total: tidy(basePrice + (payment ?? 0)) }),
  };
}

export function joinBands(stage: Auction, outcomes: readonly Outcome[]): Outcome {
  const parts = Map.groupBy(
    outcomes.flatMap(({ winners }) => winners),
    ({ bidder }) => bidder,
  );
  const welfare = tidy(sum(outcomes.map((outcome) => outcome.welfare)));
  const shape = {
    isOneBand: stage.goods.length === 1,
    hasVcg: outcomes.some((each) => each.winners.at(0)?.vcg !== undefined),
  };
  // A winner of other goods alone has no place, and is listed for its base price.
  const winners = stage.bidders.map((bidder) => joinedWinner(bidder, parts.get(bidder.name) ?? [], shape));
  return {
    welfare,
    objective: welfare,
    bound: welfare,
    revenue: totalOf(outcomes.map(({ revenue }) => revenue)),
    tied: outcomes.some(({ tied }) => tied),
    warnings: [...new Set(outcomes.flatMap(({ warnings }) => warnings))],
    winners: sortedByName(winners, ({ bidder }) => bidder),
  };
}

/** The run as one run for each band. Any other kind of run is its own only part. */
export function runsByBand<Run extends PastRun>(run: Run): Run[] {
  const { auction, outcome } = run;
  if (!isAssignment(auction) || auction.goods.length === 1) return [run];
  return auction.goods.map(({ name }) => {
    const stage = stageOfBand(auction, name);
    const ids = new Set(stage.bids.map(({ id }) => id));
    const winners = outcome.winners.flatMap(({ bidder, bids, placements = [] }): Winner[] =>
      placements
        .filter(({ band }) => band === name)
        .map((placement) => {
          const { band, lots, ...figures } = placement;
          const goods = Object.fromEntries([[band, lots]]);
          return {
            ...figures,
            bidder,
            bids: bids.filter((id) => ids.has(id)),
            goods,
            reserve: 0,
            placements: [placement],
          };
        }),
    );
    const welfare = tidy(sum(winners.map(({ value }) => value)));
    const revenue = totalOf(winners.map(({ payment }) => payment));
    return {
      ...run,
      auction: stage,
      outcome: { ...outcome, welfare, objective: welfare, bound: welfare, revenue, winners },
    };
  });
}

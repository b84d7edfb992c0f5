// The caps that a bidder's clock bids put on its supplementary bids.
import type { BidCaps } from '../../../shared/clock/designs.ts';
import type { Bundle } from '../values/world.ts';
import { worthAt } from './activity.ts';
import type { Standing } from './activity.ts';
import { lenient } from './setting.ts';

/** The place of the last round in which the bidder was eligible for the package, or −1 if it never was. */
export function lastEligibleFor({ points, turns }: Standing, bundle: Bundle): number {
  return turns.findLastIndex(({ eligibility }) => worthAt(points, bundle) <= lenient(eligibility));
}

/**
 * The most that the bidder may bid for a package, which is −∞ if it may not bid for it at all. A cap rests on the
 * bidder's highest bid for the package of a later round, which `highestBid` gives.
 */
export function capOn(
  bundle: Bundle,
  caps: BidCaps,
  standing: Standing,
  highestBid: (bundle: Bundle) => number,
): number {
  const { turns } = standing;
  const [last, eligible] = [turns.length - 1, lastEligibleFor(standing, bundle)];
  if (eligible < 0) return -Infinity;
  if (bundle.every((units, good) => units === turns[last].bundle[good])) return Infinity;
  const rounds = { none: [], relative: [eligible], 'final-price': [last], both: [eligible, last] }[caps];
  return Math.min(
    ...rounds.map((round) => {
      const { prices, bundle: chosen } = turns[round];
      return highestBid(chosen) + worthAt(prices, bundle) - worthAt(prices, chosen);
    }),
  );
}

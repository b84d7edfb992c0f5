// A straightforward bidder takes its most profitable package among those that it is allowed and can afford.
import type { RoundBid } from '../../../shared/clock/clock.ts';
import { bestAllowed, bestBundles, breaks } from '../values/demand.ts';
import type { Demanded, Restriction } from '../values/demand.ts';
import { packageOfBundle } from '../values/world.ts';
import type { Bundle, Tariff, Valuation } from '../values/world.ts';
import { lenient } from './setting.ts';
import type { Seat, Setting } from './setting.ts';

export interface Choice {
  readonly bundle: Bundle;
  readonly kept?: RoundBid['kept'];
}

/** `allowed` are the sets of the activity rule, of which a package must meet one. */
export function choose(
  { world, onWork }: Setting,
  bidder: Valuation,
  cost: Tariff,
  limits: { cap: readonly Restriction[]; budget: readonly Restriction[] },
  allowed: readonly (readonly Restriction[])[],
): Choice {
  onWork();
  const query = { goods: world.goods.length, cost, onWork };
  const [wanted] = bestBundles(bidder, query);
  const meets = (restrictions: readonly Restriction[]): boolean =>
    !restrictions.some((each) => breaks(wanted.bundle, each));
  const by = !meets(limits.cap)
    ? 'cap'
    : !meets(limits.budget)
      ? 'budget'
      : !allowed.some(meets)
        ? 'activity'
        : undefined;
  if (!by) return wanted;
  let best: Demanded = { bundle: world.goods.map(() => 0), profit: 0 };
  for (const set of allowed) {
    const found = bestAllowed(
      bidder,
      { ...query, restrictions: [...set, ...limits.cap, ...limits.budget] },
      wanted,
    );
    if (found && found.profit > best.profit) best = found;
  }
  const loss = wanted.profit - best.profit;
  return {
    bundle: best.bundle,
    ...(loss > 0 && { kept: { by, wanted: packageOfBundle(world, wanted.bundle), loss } }),
  };
}

export function budgetOf({ budget }: Seat, cost: Tariff): Restriction[] {
  return budget < Infinity ? [{ tariff: cost, most: lenient(budget) }] : [];
}

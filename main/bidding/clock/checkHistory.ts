// Checks the rounds of a real clock auction against an activity rule, and works out the caps on supplementary bids.
import type { Auction } from '../../../shared/auction/auction.ts';
import { packageText, parsePackage } from '../../../shared/auction/packageText.ts';
import type { ActivityRule, BidCaps } from '../../../shared/clock/designs.ts';
import type { Breach, CapOnBid, HistoryFindings } from '../../../shared/clock/history.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import { amountFormat, tidy } from '../../../shared/numbers/amounts.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { namedAmounts } from '../../../shared/parameters/namedFigures.ts';
import { breaks } from '../values/demand.ts';
import { bundleOfPackage, packageOfBundle, totalAt } from '../values/world.ts';
import type { Bundle } from '../values/world.ts';
import { allowedUnder, eligibilityOf, worthAt } from './activity.ts';
import type { Requirement, Standing, Turn } from './activity.ts';
import { capOn, lastEligibleFor } from './bidCaps.ts';
import { pricesShownBy, sortIntoRounds } from './realRounds.ts';
import { lenient, pointsOf } from './setting.ts';

export interface History {
  readonly auction: Auction;
  /** The round of each bid. */
  readonly rounds: readonly string[];
  /** By round, and then by good. Without them, each round's bids must show its prices. */
  readonly prices?: ReadonlyMap<number, readonly number[]>;
}

const money = amountFormat(2, 6);

function reasonFor(
  rule: ActivityRule,
  sets: readonly (readonly Requirement[])[],
  bundle: Bundle,
  { points, turns }: Standing,
  numbers: readonly number[],
): string {
  // Of the hybrid rule's sets, the first whose points suffice is the one that the package had to meet.
  const set = sets.find(([limit]) => !breaks(bundle, limit));
  const own = tidy(worthAt(points, bundle));
  const overPoints = ([limit]: readonly Requirement[]): string =>
    `It has ${own} points, and the eligibility is ${Number(limit.most.toPrecision(12))}.`;
  if (!set) return overPoints(sets[sets.length - 1]);
  const [broken] = set
    .filter((each) => breaks(bundle, each))
    .sort((a, b) => totalAt(b.tariff, bundle) - b.most - totalAt(a.tariff, bundle) + a.most);
  const { against = turns.length - 1, tariff, most } = broken;
  const [round, by] = [numbers[against], money(totalAt(tariff, bundle) - most)];
  if (rule === 'garp')
    return `No values fit it together with the earlier choices. A chain of them that ends in round ${round} contradicts it by ${by}.`;
  return `${rule === 'hybrid' ? `${overPoints(sets[0])} ` : ''}Since round ${round} its price has risen by ${by} more than that of the package chosen then.`;
}

export function checkHistory(
  { auction, rounds, prices }: History,
  parameters: ParameterValues,
): HistoryFindings {
  const { goods, bidders } = auction;
  const [rule, bidCaps] = [parameters.activity as ActivityRule, parameters.bidCaps as BidCaps];
  const { clock, supplementary } = sortIntoRounds(auction.bids, rounds);
  const numbers = clock.map(({ number }) => number);
  const known = clock.map((round) => (prices ? prices.get(round.number) : pricesShownBy(round, goods)));
  const unknown = known.indexOf(undefined);
  if (unknown >= 0 && (prices ?? !['none', 'eligibility'].includes(rule)))
    throw new InputError(
      prices
        ? `the table of prices has no round ${numbers[unknown]}`
        : `the bids of round ${numbers[unknown]} do not show the price of every good; give a table of the clock prices`,
    );
  const points = pointsOf(
    goods,
    parameters,
    goods.map(() => 1),
  );
  const deposits = namedAmounts(parameters, 'eligibility', bidders, 'bidder');
  const world = { goods: goods.map((good) => ({ ...good, supply: Infinity })) };
  const asked = Object.hasOwn(parameters, 'package')
    ? [
        at('package', () =>
          bundleOfPackage(
            world,
            parsePackage(String(parameters.package), (name) => goods.some((good) => good.name === name)),
          ),
        ),
      ]
    : [];
  const [breaches, caps]: [Breach[], CapOnBid[]] = [[], []];
  for (const { name: bidder } of bidders) {
    const bundles = clock.map(({ bids }) => bundleOfPackage(world, bids.get(bidder)?.items ?? []));
    const turns: Turn[] = [];
    const standing = {
      points,
      turns,
      firstEligibility: deposits.get(bidder) ?? tidy(worthAt(points, bundles[0])),
    };
    bundles.forEach((bundle, place) => {
      const [round, own, bid] = [
        numbers[place],
        known[place] ?? goods.map(() => 0),
        clock[place].bids.get(bidder),
      ];
      const sets = allowedUnder(rule, standing, own);
      const isBreach =
        (rule !== 'none' || deposits.has(bidder)) &&
        sets.every((set) => set.some((each) => breaks(bundle, each)));
      const text = packageText(bid?.items ?? []);
      if (isBreach)
        breaches.push({
          bidder,
          round,
          reason: `It bid for ${text}. ${reasonFor(rule, sets, bundle, standing, numbers)}`,
        });
      if (prices && bid && Math.abs(bid.price - worthAt(own, bundle)) > 0.005 + 1e-12 * bid.price)
        breaches.push({
          bidder,
          round,
          reason: `It bid ${money(bid.price)} for ${text}, which cost ${money(worthAt(own, bundle))} at the clock prices.`,
        });
      turns.push({ prices: own, bundle, eligibility: eligibilityOf(standing), isBreach });
    });
    if (unknown >= 0) continue;
    const later = supplementary
      .filter((bid) => bid.bidder === bidder)
      .map(({ items, price }) => ({ bundle: bundleOfPackage(world, items), price }));
    const earlier = turns.map(({ bundle, prices: own }) => ({ bundle, price: tidy(worthAt(own, bundle)) }));
    const offers = Map.groupBy([...earlier, ...later], ({ bundle }) => bundle.join());
    const highestBid = (bundle: Bundle): number =>
      Math.max(0, ...(offers.get(bundle.join()) ?? []).map(({ price }) => price));
    for (const bundle of new Map(
      [...bundles, ...later.map((each) => each.bundle), ...asked].map((each) => [each.join(), each]),
    ).values()) {
      const items = packageOfBundle(world, bundle);
      if (items.length === 0) continue;
      // A clock bid stays in force, so no cap is below it.
      const inForce = earlier
        .filter((each) => each.bundle.join() === bundle.join())
        .map(({ price }) => price);
      const [cap, bid, eligible] = [
        tidy(Math.max(capOn(bundle, bidCaps, standing, highestBid), ...inForce)),
        highestBid(bundle),
        lastEligibleFor(standing, bundle),
      ];
      caps.push({
        bidder,
        goods: Object.fromEntries(items),
        bid: offers.has(bundle.join()) ? bid : null,
        cap: eligible >= 0 && Number.isFinite(cap) ? cap : null,
        allowed: eligible >= 0,
        round: eligible < 0 ? null : numbers[eligible],
      });
      if (later.some((each) => each.bundle.join() === bundle.join() && each.price > lenient(cap)))
        breaches.push({
          bidder,
          round: null,
          reason: `It bid ${money(bid)} for ${packageText(items)}, ${eligible < 0 ? 'for which it was never eligible' : `and the cap is ${money(cap)}`}.`,
        });
    }
  }
  return {
    rounds: clock.length,
    breaches: breaches.sort((a, b) => (a.round ?? Number.MAX_VALUE) - (b.round ?? Number.MAX_VALUE)),
    caps: unknown < 0 ? caps : null,
  };
}

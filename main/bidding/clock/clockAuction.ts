// The combinatorial clock auction: the clock, and then the supplementary round.
import type { Bidding, HeldBid, Round, RoundBid } from '../../../shared/clock/clock.ts';
import type { ActivityRule, BidCaps } from '../../../shared/clock/designs.ts';
import { covers, tidy } from '../../../shared/numbers/amounts.ts';
import { bestBundles, breaks } from '../values/demand.ts';
import { linear, packageOfBundle } from '../values/world.ts';
import type { Bundle, Tariff, Valuation } from '../values/world.ts';
import { allowedUnder, eligibilityOf, worthAt } from './activity.ts';
import type { Standing, Turn } from './activity.ts';
import { capOn } from './bidCaps.ts';
import { lenient, roundedTo } from './setting.ts';
import type { Seat, Setting } from './setting.ts';
import { budgetOf, choose } from './straightforward.ts';

export interface SealedBid {
  readonly bidder: Valuation;
  readonly bundle: Bundle;
  readonly price: number;
}

export interface Held extends Pick<Bidding, 'status' | 'cleared' | 'history' | 'heldBids'> {
  /** What the sealed stage chooses among. */
  readonly bids: readonly SealedBid[];
}

const isEmpty = (bundle: Bundle): boolean => bundle.every((units) => units === 0);

function runClock(
  setting: Setting,
  onRound: (round: number) => void,
): { history: Round[]; standings: Standing[]; hasEnded: boolean } {
  const { world, parameters, points, firstEligibility, seats, raised, decimals } = setting;
  const standings = seats.map(() => ({ points, firstEligibility, turns: [] as Turn[] }));
  const history: Round[] = [];
  for (let prices = setting.opening; ;) {
    onRound(history.length + 1);
    const [cost, demand] = [linear(prices), world.goods.map(() => 0)];
    const bids = seats.flatMap((seat, place): RoundBid[] => {
      const standing = standings[place];
      const eligibility = eligibilityOf(standing);
      const allowed = allowedUnder(parameters.activity as ActivityRule, standing, prices);
      const { bundle, kept } = choose(
        setting,
        seat.bidder,
        cost,
        { cap: seat.caps, budget: budgetOf(seat, cost) },
        allowed,
      );
      standing.turns.push({ prices, bundle, eligibility });
      bundle.forEach((units, good) => (demand[good] += units));
      if (isEmpty(bundle) && !kept) return [];
      return [
        {
          bidder: seat.bidder.name,
          goods: packageOfBundle(world, bundle),
          amount: roundedTo(worthAt(prices, bundle), decimals),
          points: tidy(worthAt(points, bundle)),
          eligibility,
          ...(kept && { kept }),
        },
      ];
    });
    history.push({ prices, demand, bids });
    const isShort = (good: number): boolean => demand[good] > world.goods[good].supply;
    const hasEnded = !demand.some((_, good) => isShort(good));
    if (hasEnded || history.length >= Number(parameters.maxRounds)) return { history, standings, hasEnded };
    prices = prices.map((price, good) => (isShort(good) ? raised(price, good) : price));
  }
}

/** The packages that a bidder would like to bid its value for. */
function wantedBy(
  { bidder, caps }: Seat,
  { turns }: Standing,
  setting: Setting,
  hasZeroQuery: boolean,
): Bundle[] {
  const { world, parameters, points, firstEligibility, onWork } = setting;
  if (parameters.supplementary === 'none') return [];
  const query = { goods: world.goods.length, onWork };
  const best = (cost: Tariff, count: number): Bundle[] => {
    const restrictions = [...caps, { tariff: linear(points), most: lenient(firstEligibility) }];
    const free = bestBundles(bidder, { ...query, cost, count });
    const isFree = free.every(({ bundle }) => !restrictions.some((each) => breaks(bundle, each)));
    return (isFree ? free : bestBundles(bidder, { ...query, cost, count, restrictions })).map(
      ({ bundle }) => bundle,
    );
  };
  return [
    ...(hasZeroQuery ? best(() => 0, 1) : []),
    ...turns.map(({ bundle }) => bundle),
    ...(parameters.supplementary === 'profit-max'
      ? best(linear(turns[turns.length - 1].prices), Number(parameters.packages))
      : []),
  ];
}

/** Its highest bid on each package, from the clock and the supplementary round. */
function sealedBidsOf(
  seat: Seat,
  standing: Standing,
  setting: Setting,
  hasZeroQuery: boolean,
  heldBids: HeldBid[],
): SealedBid[] {
  const { world, parameters, opening, decimals } = setting;
  const { bidder, budget } = seat;
  const highest = new Map<string, SealedBid>();
  const highestBid = (bundle: Bundle): number => highest.get(bundle.join())?.price ?? 0;
  const offer = (bundle: Bundle, price: number): void => {
    if (!isEmpty(bundle) && price >= highestBid(bundle))
      highest.set(bundle.join(), { bidder, bundle, price });
  };
  for (const { prices, bundle } of standing.turns)
    offer(bundle, roundedTo(worthAt(prices, bundle), decimals));
  const final = standing.turns[standing.turns.length - 1].bundle.join();
  const wanted = new Map(
    wantedBy(seat, standing, setting, hasZeroQuery).map((bundle) => [bundle.join(), bundle]),
  );
  // A cap rests on the bids for later rounds' packages, so those are raised first. They have fewer points, but for the last.
  const isClocks = new Set(standing.turns.map(({ bundle }) => bundle.join()));
  const rankOf = ([key, bundle]: [string, Bundle]): number =>
    key === final ? -1 : isClocks.has(key) ? worthAt(standing.points, bundle) : Number.MAX_VALUE;
  for (const [, bundle] of [...wanted].sort((a, b) => rankOf(a) - rankOf(b))) {
    const [value, cap] = [
      tidy(bidder.value(bundle)),
      capOn(bundle, parameters.bidCaps as BidCaps, standing, highestBid),
    ];
    const price = roundedTo(Math.min(value, cap, budget), decimals, Math.floor);
    if (parameters.reserves === 'no' ? price > 0 : covers(price, worthAt(opening, bundle)))
      offer(bundle, price);
    if (!isEmpty(bundle) && Math.min(cap, budget) < value - 10 ** -decimals)
      heldBids.push({
        bidder: bidder.name,
        goods: packageOfBundle(world, bundle),
        value,
        bid: highestBid(bundle),
        by: cap < budget ? 'cap' : 'budget',
      });
  }
  return [...highest.values()];
}

/** With `hasZeroQuery`, each bidder's best package at zero prices counts among its clock packages. */
export function clockAuction(
  setting: Setting,
  hasZeroQuery: boolean,
  onRound: (round: number) => void,
): Held {
  const { history, standings, hasEnded } = runClock(setting, onRound);
  const heldBids: HeldBid[] = [];
  return {
    status: hasEnded ? 'ended' : 'round-limit',
    cleared: history[history.length - 1].demand.every(
      (units, good) => units === setting.world.goods[good].supply,
    ),
    history,
    bids: setting.seats.flatMap((seat, place) =>
      sealedBidsOf(seat, standings[place], setting, hasZeroQuery, heldBids),
    ),
    heldBids,
  };
}

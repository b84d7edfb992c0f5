// The simultaneous multiple-round auction. Every lot has a standing high bid of its own, which cannot be withdrawn.
import { constraintsIn } from '../../../shared/auction/constraints/constraints.ts';
import { figuresOf } from '../../../shared/auction/constraints/limits/limit.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import type { Round, RoundBid } from '../../../shared/clock/clock.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { Restriction } from '../values/demand.ts';
import { linear, packageOfBundle, totalAt } from '../values/world.ts';
import type { Tariff } from '../values/world.ts';
import { worthAt } from './activity.ts';
import type { Held } from './clockAuction.ts';
import { capsLots, lenient, limitsIn, roundedTo } from './setting.ts';
import type { Seat, Setting } from './setting.ts';
import { budgetOf, choose } from './straightforward.ts';

const MOST_LOTS = 10_000;

interface Lot {
  /** The place of the bidder with the standing high bid. */
  holder?: number;
  bid: number;
  /** The least new bid. */
  asking: number;
}

interface Player extends Seat {
  eligibility: number;
  waivers: number;
}

function ensureApplies({ world, rules }: Setting): void {
  if (sum(world.goods.map(({ supply }) => supply)) > MOST_LOTS)
    throw new InputError(`A simultaneous multiple-round auction takes at most ${counted(MOST_LOTS, 'lot')}.`);
  const isOnOne = (limit: Limit): boolean =>
    capsLots(limit) && figuresOf(limit).length === 1 && (limit.each === true || limit.bidders?.length === 1);
  const other = constraintsIn(rules).find((_, place) => !isOnOne(limitsIn(rules)[place]));
  if (other)
    throw new InputError(
      `A simultaneous multiple-round auction cannot obey ${other.name}, as it takes only limits that cap the lots of a single bidder.`,
    );
}

/** The lots that a bidder holds or bids for in this round, by good. */
function lotsWanted(
  setting: Setting,
  player: Player,
  place: number,
  lots: readonly (readonly Lot[])[],
): { taken: Lot[][]; kept?: RoundBid['kept'] } {
  const priceOf = (lot: Lot): number => (lot.holder === place ? lot.bid : lot.asking);
  // It counts its own lots first, since it must pay for those whether it wants them or not.
  const ranked = lots.map((own) =>
    own.toSorted(
      (a, b) => Number(b.holder === place) - Number(a.holder === place) || priceOf(a) - priceOf(b),
    ),
  );
  const held = lots.map((own) => own.filter(({ holder }) => holder === place).length);
  const costs = ranked.map((own) => {
    let total = 0;
    return [0, ...own.map((lot) => (total += priceOf(lot)))];
  });
  const cost: Tariff = (good, units) => costs[good][units];
  const besideHeld = ({ tariff, most }: Restriction): Restriction => ({
    tariff: (good, units) => (units > held[good] ? tariff(good, units) - tariff(good, held[good]) : 0),
    most: Math.max(most - totalAt(tariff, held), 0),
  });
  const limits = { cap: player.caps.map(besideHeld), budget: budgetOf(player, cost).map(besideHeld) };
  const { bundle, kept } = choose(setting, player.bidder, cost, limits, [
    [besideHeld({ tariff: linear(setting.points), most: lenient(player.eligibility) })],
  ]);
  return { taken: ranked.map((own, good) => own.slice(0, Math.max(bundle[good], held[good]))), kept };
}

export function multipleRoundAuction(
  setting: Setting,
  random: Random,
  onRound: (round: number) => void,
): Held {
  ensureApplies(setting);
  const { world, parameters, opening, points, raised, decimals } = setting;
  const share = Number(parameters.activityShare);
  const lots = world.goods.map(({ supply }, good) =>
    Array.from({ length: supply }, (): Lot => ({ bid: 0, asking: opening[good] })),
  );
  const players = setting.seats.map((seat): Player => ({
    ...seat,
    eligibility: setting.firstEligibility,
    waivers: Number(parameters.waivers),
  }));
  const history: Round[] = [];
  let hasEnded = false;
  while (!hasEnded && history.length < Number(parameters.maxRounds)) {
    onRound(history.length + 1);
    const [rivals, demand] = [new Map<Lot, number[]>(), world.goods.map(() => 0)];
    const bids = players.flatMap((player, place): RoundBid[] => {
      const { taken, kept } = lotsWanted(setting, player, place, lots);
      for (const lot of taken.flat())
        if (lot.holder !== place) rivals.set(lot, [...(rivals.get(lot) ?? []), place]);
      const bundle = taken.map(({ length }) => length);
      bundle.forEach((units, good) => (demand[good] += units));
      const [{ eligibility }, activity] = [player, tidy(worthAt(points, bundle))];
      const fallsShort = activity < tidy(share * eligibility);
      // The first round shows what its deposit was for, and a bidder that wants nothing has left for good.
      const waives = fallsShort && history.length > 0 && activity > 0 && player.waivers > 0;
      if (waives) player.waivers--;
      else if (fallsShort) player.eligibility = tidy(activity / share);
      if (bundle.every((units) => units === 0) && !kept) return [];
      const amount = roundedTo(
        sum(taken.flat().map((lot) => (lot.holder === place ? lot.bid : lot.asking))),
        decimals,
      );
      return [
        {
          bidder: player.bidder.name,
          goods: packageOfBundle(world, bundle),
          amount,
          points: activity,
          eligibility,
          ...(kept && { kept }),
          ...(waives && { waiver: true }),
        },
      ];
    });
    history.push({
      prices: lots.map((own, good) =>
        own.reduce((least, { asking }) => Math.min(least, asking), own.at(0)?.asking ?? opening[good]),
      ),
      demand,
      bids,
    });
    lots.forEach((own, good) => {
      for (const lot of own) {
        const bidders = rivals.get(lot);
        if (bidders)
          Object.assign(lot, {
            holder: bidders[random.integer(0, bidders.length - 1)],
            bid: lot.asking,
            asking: raised(lot.asking, good),
          });
      }
    });
    hasEnded = rivals.size === 0 && !bids.some(({ waiver }) => waiver);
  }
  const bids = players.flatMap(({ bidder }, place) => {
    const won = lots.map((own) => own.filter(({ holder }) => holder === place));
    return won.flat().length > 0
      ? {
          bidder,
          bundle: won.map(({ length }) => length),
          price: roundedTo(sum(won.flat().map(({ bid }) => bid)), decimals),
        }
      : [];
  });
  return {
    status: hasEnded ? 'ended' : 'round-limit',
    cleared: hasEnded && lots.flat().every(({ holder }) => holder !== undefined),
    history,
    bids,
    heldBids: [],
  };
}

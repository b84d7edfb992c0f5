// Figure 6: whether one bid wins at each price, the others staying as they are.
import { byName, reserveOf } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { AllocationCurve } from '../../../shared/mechanisms/monotone/curve.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { quote } from '../../../shared/text/wording.ts';
import { compileMarket, toMoney } from '../../market/market.ts';
import { ensurePacking } from '../../market/packingRows.ts';
import { floorOf } from '../../market/singleMinded.ts';
import type { Deadline } from '../../solver/solver.ts';
import { discretise, levelOf, priceAt, suggestMaxValue } from './instance.ts';
import { searchPlainly } from './ironing.ts';
import { OptimizedChecker } from './optimizedChecker.ts';
import { withDefaults } from './parameters.ts';

/** A bid that is below its reserve is raised to it, so that it has a column. */
function withEligible(auction: Auction, id: string): Auction {
  const goods = byName(auction.goods);
  const emptyBids = emptyBidsOf(auction);
  const bids = auction.bids.map((bid) =>
    bid.id === id
      ? { ...bid, price: Math.max(bid.price, tidy(reserveOf(bid.items, goods) + emptyBids.forgoneBy(bid))) }
      : bid,
  );
  return { ...auction, bids };
}

export function allocationCurve(
  auction: Auction,
  { parameters, seed }: RunSettings,
  id: string,
  deadline: Deadline,
): AllocationCurve {
  const bid = auction.bids.find((each) => each.id === id);
  if (!bid) throw new InputError(`no bid has the id ${quote(id)}`);
  ensurePacking(auction, 'The mechanism monotone');
  const market = compileMarket(withEligible(auction, id));
  const agent = market.bids.findIndex((each) => each.id === id);
  if (agent < 0)
    throw new InputError(
      `bid ${quote(id)} wins at no price: its package is empty, or more than the supply or a cap allows`,
    );
  const maxValue = Number(parameters.maxValue ?? suggestMaxValue(market));
  const instance = discretise(market, { ...withDefaults(auction, parameters), maxValue }, seed);
  const floor = toMoney(market, floorOf(market, agent));
  const priceOf = (level: number): number => priceAt(market, agent, Math.max(level * instance.step, floor));
  const checker = new OptimizedChecker(searchPlainly(instance, deadline), agent, deadline);
  const wins: { from: number; to: number | null }[] = [];
  try {
    for (const verdict of checker.sweep(levelOf(floor, instance), instance.top, 1)) {
      const last = wins.at(-1);
      if (last?.to === null && !verdict.wins) last.to = priceOf(verdict.level);
      else if (last?.to !== null && verdict.wins) wins.push({ from: priceOf(verdict.level), to: null });
    }
  } finally {
    checker.dispose();
  }
  const ironedFrom = wins.find(({ to }) => to === null)?.from ?? null;
  const forgone = market.emptyBids.forgoneBy(bid);
  return {
    bid: id,
    bidder: bid.bidder,
    price: bid.price,
    highest: priceAt(market, agent, Math.max(maxValue, floor)),
    wins,
    ironedFrom,
    payment: ironedFrom !== null && bid.price >= ironedFrom ? tidy(ironedFrom - forgone) : null,
  };
}

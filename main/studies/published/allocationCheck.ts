// Whether a published allocation is optimal, and whether a coalition blocks its payments.
import { bandOf, stageOfBand } from '../../../shared/auction/assignment/bands.ts';
import { isAssignment, isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { nameKey } from '../../../shared/auction/names.ts';
import { difference, sum, tidy } from '../../../shared/numbers/amounts.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import type { PublishedRow } from '../../../shared/outcome/published/published.ts';
import { allocationOf, compileMarket, toMoney, toTicks, winnersIn } from '../../market/market.ts';
import { OUTSIDE } from '../../market/marketTypes.ts';
import { outcomeOf } from '../../market/outcome.ts';
import { outsideWorth } from '../../market/submarkets.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { Separation } from '../../mechanisms/exact/separation.ts';
import { biddersOf } from '../../mechanisms/explaining/ledgerTable.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { proved, Stopped } from '../../solver/solver.ts';
import type { Deadline, Solution } from '../../solver/solver.ts';
import type { Found } from './findBids.ts';

/** A published allocation in one market. An assignment stage has one for each band. */
export interface Part extends Submarket {
  /** By winner. Undefined where the outcome gives only a winner's total over several bands. */
  readonly payments?: ReadonlyMap<string, number>;
}

export function partsOf(auction: Auction, { won, rows }: Found): Part[] {
  const paid = (own: readonly PublishedRow[]): number => tidy(sum(own.map(({ payment = 0 }) => payment)));
  if (!isAssignment(auction)) {
    const market = compileMarket(auction);
    const allocation = allocationOf(market, new Set(won.map(({ id }) => id)));
    return [
      {
        market,
        allocation,
        winners: winnersIn(market, allocation),
        payments: new Map([...rows].map(([bidder, own]) => [bidder, paid(own)])),
      },
    ];
  }
  const placesOf = Map.groupBy(won, ({ bidder }) => bidder);
  return auction.goods.map(({ name }) => {
    const market = compileMarket(stageOfBand(auction, name));
    const starts = new Map(
      won.filter((bid) => bandOf(bid) === name).map(({ bidder, start }) => [bidder, start]),
    );
    const allocation = [...market.bids.keys()].filter(
      (column) => market.bids[column].start === starts.get(market.bids[column].bidder),
    );
    const payments = [...starts.keys()].flatMap((bidder) => {
      const own = rows.get(bidder) ?? [];
      if (placesOf.get(bidder)?.length === 1) return [[bidder, paid(own)] as const];
      const isItemised = own.every(({ band, payment }) => band !== undefined && payment !== undefined);
      return isItemised
        ? [[bidder, paid(own.filter(({ band = '' }) => nameKey(band) === nameKey(name)))] as const]
        : [];
    });
    return {
      market,
      allocation,
      winners: winnersIn(market, allocation),
      payments: payments.length === starts.size ? new Map(payments) : undefined,
    };
  });
}

export function outcomeOfPart({ market }: Part, allocation: Packing): Outcome {
  return outcomeOf(market, winnersIn(market, allocation), {});
}

/** Undefined if there is none. At the deadline it gives any better one that was found, and otherwise throws `Stopped`. */
export async function betterAllocation(
  { market: { model, values }, allocation }: Part,
  deadline: Deadline,
): Promise<Packing | undefined> {
  const solution = await autoSolver.within(deadline)(model, values, { start: allocation });
  const best = bestOf(solution);
  if (valueOf(best, values) > valueOf(allocation, values)) return best;
  proved(solution);
  return undefined;
}

const bestOf = (solution: Solution): Packing =>
  solution.status === 'optimal' ? solution.packing : solution.incumbent;

export interface Blocking {
  readonly coalition: string[];
  /** What it offers the seller in all, or in a tender what its award would cost the buyer. */
  readonly offer: number;
  /** How much better that is than the published payments. */
  readonly by: number;
  readonly allocation: Outcome;
}

/** The coalition that offers most, if it blocks even with every payment `tolerance` nearer to its bid. */
export async function blockingCoalition(
  part: Part,
  payments: ReadonlyMap<string, number>,
  tolerance: number,
  deadline: Deadline,
): Promise<Blocking | undefined> {
  const { market, allocation, winners } = part;
  const buys = isTender(market.auction);
  const atBids = new Map(
    outcomeOf(market, winners, {
      payments: new Map(winners.map(({ bidder, value }) => [bidder, value])),
    }).winners.map(({ bidder, payment }) => [bidder, payment ?? 0]),
  );
  const surplusesAt = (slack: number): number[] =>
    winners.map(({ bidder }) => {
      const saved = difference(atBids.get(bidder) ?? 0, payments.get(bidder) ?? 0);
      return toTicks(market, Math.max((buys ? -saved : saved) - slack, 0));
    });
  const optimum = valueOf(allocation, market.values);
  const excessOf = (rival: Packing, surpluses: readonly number[]): number => {
    const members = new Set(biddersOf(market, rival));
    return (
      valueOf(rival, market.values) -
      optimum +
      sum(surpluses.filter((_, winner) => !members.has(winners[winner].bidder)))
    );
  };
  const lenient = surplusesAt(tolerance);
  const blocks = (rival: Packing): boolean => excessOf(rival, lenient) > 1e-5 + 5e-14 * Math.abs(optimum);
  let rival = allocation;
  try {
    rival = await new Separation(part, autoSolver.within(deadline)).mostBlocking(
      lenient,
      (found) => (rival = found),
    );
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit' && blocks(rival))) throw error;
  }
  if (!blocks(rival)) return undefined;
  const by = tidy(toMoney(market, excessOf(rival, surplusesAt(0))));
  const now = sum([...payments.values(), -toMoney(market, outsideWorth(part))]);
  return {
    coalition: biddersOf(market, rival).filter((name) => name !== OUTSIDE),
    offer: tidy(buys ? now - by : now + by),
    by,
    allocation: outcomeOfPart(part, rival),
  };
}

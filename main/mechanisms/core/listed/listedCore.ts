// The core rules on a listed market, where every coalition's constraint is at hand.
import { InputError } from '../../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../../shared/outcome/outcome.ts';
import { sumSets } from '../../../market/listedMarket.ts';
import type { ListedMarket } from '../../../market/listedMarket.ts';
import { listedVcgPrice } from '../../listedPricing.ts';
import type { ListedPricing } from '../../listedPricing.ts';
import { mirrorShift } from '../selection/selectedPrices.ts';
import { selectionOf } from '../selection/selection.ts';
import type { CoreSelection } from '../selection/selection.ts';
import { selectPoint } from '../selection/selectPoint.ts';
import { arrivalChances } from '../selection/shapley.ts';
import { amplify, LEAST_WEIGHT, PRICED_WEIGHTS, standingWeight, wholeWeights } from '../selection/weights.ts';
import { SmallCore } from './smallCore.ts';

/** The exact solver is given the optimum as this many ticks. */
const TICKS = 1e9;

/** Gives a function that writes the winners' Shapley payoffs, as `shapleyPayoffs` defines them. */
function listedShapley(market: ListedMarket): (payoffs: Float64Array) => void {
  const count = market.auction.bidders.length;
  const chances = arrivalChances(count);
  const worthOf = new Float64Array(2 ** count);
  const chanceOf = worthOf.map((_, set) => chances.at(set.toString(2).replaceAll('0', '').length) ?? 0);
  return (payoffs) => {
    const { members, worths, columns, bidderOf } = market;
    worthOf.fill(0);
    for (let place = 1; place < worths.length; place++)
      worthOf[members[place]] = Math.max(worthOf[members[place]], worths[place]);
    for (let bit = 1; bit < worthOf.length; bit *= 2) {
      for (let set = bit; set < worthOf.length; set = (set + 1) | bit)
        worthOf[set] = Math.max(worthOf[set], worthOf[set ^ bit]);
    }
    for (let winner = 0; winner < market.winnerCount; winner++) {
      const bit = 1 << bidderOf[columns[winner]];
      payoffs[winner] = 0;
      for (let set = bit; set < worthOf.length; set = (set + 1) | bit)
        payoffs[winner] += chanceOf[set ^ bit] * (worthOf[set] - worthOf[set ^ bit]);
    }
  };
}

class ListedCore implements ListedPricing {
  private readonly market: ListedMarket;
  private readonly selection: CoreSelection;
  private readonly core: SmallCore;
  private readonly bidSums: Float64Array;
  /** By column, where the weights do not depend on the bids. */
  private readonly standing?: Float64Array;
  private readonly shapley: (payoffs: Float64Array) => void;

  constructor(market: ListedMarket, selection: CoreSelection) {
    const { bidders, bids } = market.auction;
    this.market = market;
    this.selection = selection;
    this.core = new SmallCore(bidders.length);
    this.bidSums = new Float64Array(2 ** bidders.length);
    this.shapley = listedShapley(market);
    if (PRICED_WEIGHTS[selection.weights]) return;
    this.standing = Float64Array.from(bids, ({ bidder, items }, column) =>
      standingWeight(selection, bidder, items, market.reserves[column]),
    );
    if (
      selection.amplification === 1 &&
      Math.min(...this.standing) < LEAST_WEIGHT * Math.max(...this.standing)
    )
      throw new InputError('in a game, the greatest weight can be at most a million times the least');
  }

  isSlow(): boolean {
    return this.selection.distance !== 'l2';
  }

  price(prices: Float64Array): Promise<void> | undefined {
    const { minRevenue, distance } = this.selection;
    const isBlocked = this.listConstraints(prices);
    if (minRevenue && !isBlocked) return undefined;
    this.weigh();
    this.aim(prices);
    if (distance !== 'l2') return this.priceExactly(prices);
    this.core.solve(this.market.winnerCount, minRevenue, prices);
    return undefined;
  }

  /** It writes the VCG prices, and says whether any coalition blocks them. */
  private listConstraints(prices: Float64Array): boolean {
    const { market, bidSums } = this;
    const { floors, ceilings, demands } = this.core;
    const { winnerCount, values } = market;
    const offers = market.offers();
    const everyone = (1 << winnerCount) - 1;
    sumSets(values, winnerCount, bidSums);
    for (let payers = 1; payers <= everyone; payers++)
      demands[payers] = offers[everyone ^ payers] - bidSums[everyone ^ payers];
    for (let winner = 0; winner < winnerCount; winner++) {
      demands[1 << winner] = floors[winner] = prices[winner] = listedVcgPrice(market, winner);
      ceilings[winner] = values[winner];
    }
    sumSets(floors, winnerCount, bidSums);
    for (let payers = 3; payers <= everyone; payers++) if (demands[payers] > bidSums[payers]) return true;
    return false;
  }

  private weigh(): void {
    const { standing, selection } = this;
    const { winnerCount, columns } = this.market;
    const { weights, floors, ceilings } = this.core;
    const priced = PRICED_WEIGHTS[selection.weights];
    for (let winner = 0; winner < winnerCount; winner++)
      weights[winner] = standing
        ? standing[columns[winner]]
        : ceilings[winner] - (priced?.lessVcg ? floors[winner] : 0);
    amplify(weights, winnerCount, selection);
  }

  /** Writes the reference point. It may overwrite `prices`. */
  private aim(prices: Float64Array): void {
    const { winnerCount, auction } = this.market;
    const { reference, floors, ceilings } = this.core;
    const kind = this.selection.distance === 'leximin' ? 'vcg' : this.selection.reference;
    if (kind === 'shapley') this.shapley(reference);
    for (let winner = 0; winner < winnerCount; winner++) {
      const lessThanBid = kind === 'shapley' ? reference[winner] : kind === 'mirrored' ? floors[winner] : 0;
      reference[winner] =
        kind === 'vcg' ? floors[winner] : kind === 'zero' ? 0 : ceilings[winner] - lessThanBid;
    }
    if (kind !== 'mirrored') return;
    this.core.solve(winnerCount, true, prices);
    let excess = 0;
    for (let winner = 0; winner < winnerCount; winner++) excess += reference[winner] - prices[winner];
    for (let winner = 0; winner < winnerCount; winner++)
      reference[winner] -= mirrorShift(excess, auction.bidders.length);
  }

  private async priceExactly(prices: Float64Array): Promise<void> {
    const { winnerCount, optimum } = this.market;
    if (winnerCount === 0) return;
    const { floors, ceilings, reference, weights, demands } = this.core;
    const winners = [...Array(winnerCount).keys()];
    const ticks = (amount: number): number => Math.round((amount / optimum) * TICKS);
    const constraints = Array.from(demands.subarray(0, 1 << winnerCount), (least, set) => ({
      payers: winners.filter((winner) => set & (1 << winner)),
      least: ticks(least),
      allocation: () => [],
    }));
    const point = await selectPoint(this.selection, {
      vcg: winners.map((winner) => ticks(Math.min(floors[winner], ceilings[winner]))),
      bids: winners.map((winner) => ticks(ceilings[winner])),
      reference: winners.map((winner) => ticks(reference[winner])),
      weights: wholeWeights(winners.map((winner) => Number(weights[winner].toFixed(12)))),
      known: constraints.filter(({ payers, least }) => payers.length > 1 && least > 0),
      separate: () => Promise.resolve(),
      betweenSteps() {},
    });
    prices.set(point.map((price) => (price / TICKS) * optimum));
  }
}

export function listedCore(market: ListedMarket, parameters: ParameterValues): ListedPricing {
  if (Object.hasOwn(parameters, 'roundTo'))
    throw new InputError('a game has continuous values, so its payments are not rounded; leave roundTo out');
  return new ListedCore(market, selectionOf(market.auction, parameters));
}

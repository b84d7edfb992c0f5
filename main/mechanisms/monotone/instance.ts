import { byName } from '../../../shared/auction/auction.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { toMoney } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { floorOf, netPrices } from '../../market/singleMinded.ts';
import type { PackingModel } from '../../solver/packingModel.ts';
import { tieBreakOf } from '../exact/drawAmongTies.ts';

/** What the search sees of an auction. Only `levels` depends on prices, which is what keeps it truthful. */
export interface Instance {
  readonly model: PackingModel;
  /** Each bid, rounded down to whole steps of the grid. */
  readonly levels: Float64Array;
  /** Under one step each. They make every relaxation's optimum unique. */
  readonly perturbations: Float64Array;
  /** Each bid's place in the fixed order of branching. */
  readonly ranks: Int32Array;
  /** The level of `maxValue`. */
  readonly top: number;
  /** A step of the grid, in money. */
  readonly step: number;
  readonly gamma: number;
  readonly bucketSize: number;
}

const ROUND_FIGURES = [1, 2, 3, 5, 10];

/** The least round figure that no bid exceeds. */
export function suggestMaxValue(market: Market): number {
  const amount = netPrices(market).reduce((most, price) => Math.max(most, price), 0) || 1;
  const power = 10 ** Math.floor(Math.log10(amount));
  return ROUND_FIGURES.map((figure) => tidy(figure * power)).find((figure) => figure >= amount) ?? amount;
}

export function levelOf(amount: number, { step, top }: Pick<Instance, 'step' | 'top'>): number {
  const near = Math.round(amount / step);
  return Math.min(tidy(near * step) <= amount ? near : near - 1, top);
}

/** The price with which a bid would be worth `amount` in the market, which leaves out reserves and empty bids. */
export function priceAt(market: Market, column: number, amount: number): number {
  const reserve = toMoney(market, market.reserves[column] - floorOf(market, column));
  return tidy(amount + reserve + market.emptyBids.forgoneBy(market.bids[column]));
}

export function valuesOf({ levels, perturbations }: Instance): Float64Array {
  return levels.map((level, column) => level + perturbations[column]);
}

/** Columns are in the order of their ids, which also settles equal sizes. */
function ranksOf({ auction, bids }: Market, order: unknown): Int32Array {
  const goods = byName(auction.goods);
  const sizes = bids.map(({ items }) => {
    const shares = items.map(([good, units]) => units / (goods.get(good)?.supply ?? 1));
    return order === 'id' ? 0 : shares.sort((a, b) => a - b).reduce((a, b) => a + b, 0);
  });
  const ranks = new Int32Array(bids.length);
  [...bids.keys()].sort((a, b) => sizes[b] - sizes[a]).forEach((column, rank) => (ranks[column] = rank));
  return ranks;
}

export function discretise(market: Market, parameters: ParameterValues, seed: number): Instance {
  const beta = Number(parameters.beta);
  const grid = { step: tidy(beta * Number(parameters.maxValue)), top: Math.floor(tidy(1 / beta)) };
  return {
    ...grid,
    model: market.model,
    levels: netPrices(market).map((price) => levelOf(price, grid)),
    perturbations: Float64Array.from(market.bids, (bid) => 1 - tieBreakOf(bid.id, seed)),
    ranks: ranksOf(market, parameters.order),
    gamma: Number(parameters.gamma),
    bucketSize: Number(parameters.bucketSize),
  };
}

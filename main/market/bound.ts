import { sum } from '../../shared/numbers/amounts.ts';
import { relaxedBound } from '../solver/relaxedBound.ts';
import type { Market } from './market.ts';

/** No unit fetches more than the best price a unit among the bids on its good. Goods are the first rows. */
function boundByRates({ auction, bids, model, values }: Market): number {
  const rates = new Float64Array(auction.goods.length);
  bids.forEach(({ items }, column) => {
    const rate = values[column] / items.reduce((total, [, units]) => total + units, 0);
    for (const row of model.rows.subarray(model.starts[column], model.starts[column] + items.length))
      rates[row] = Math.max(rates[row], rate);
  });
  return Math.ceil(sum(rates.map((rate, row) => rate * model.capacities[row])));
}

/** On the objective, in ticks: the linear relaxation's, or a looser one where that takes over `mostWork`. */
export function boundOf(market: Market, options?: Parameters<typeof relaxedBound>[2]): number {
  return Math.min(boundByRates(market), relaxedBound(market.model, market.values, options));
}

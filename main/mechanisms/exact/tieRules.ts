import { sum } from '../../../shared/numbers/amounts.ts';
import type { Market } from '../../market/market.ts';
import { ascending, buildModel, entriesOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';

/** A market's model, with lots whose highest total goes to the allocation that the rules prefer. */
export interface RankedTies {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly draws: Float64Array;
  original(packing: Packing): Packing;
}

/**
 * Each rule's least step outweighs all that comes after it. An OR bidder must count as one winner, so each
 * of its bids gets a twin that counts, and only one of a bidder's twins can win.
 */
export function rankTies(market: Market, draws: Float64Array, rules: readonly string[]): RankedTies {
  const { model, bids, auction } = market;
  const twinned = rules.includes('winners')
    ? [...market.columnsOf].filter(([bidder, own]) => own.length > 1 && market.orBidders.has(bidder))
    : [];
  const sources = [...bids.keys(), ...twinned.flatMap(([, own]) => own)];
  const uncounted = new Set(sources.slice(bids.length));
  const unitsOf = (column: number): number => sum(bids[column].items.map(([, units]) => units));
  const mostUnits = Math.min(
    sum(auction.goods.map((good) => good.supply)),
    sum([...bids.keys()].map(unitsOf)),
  );
  const ranked = Float64Array.from(sources, (column) => draws[column]);
  let step = Math.min(mostUnits, bids.length) + 1;
  for (const rule of rules.toReversed()) {
    sources.forEach(
      (source, column) =>
        (ranked[column] += step * (rule === 'units' ? unitsOf(source) : Number(!uncounted.has(column)))),
    );
    step *= 1 + (rule === 'units' ? mostUnits : Math.min(mostUnits, market.columnsOf.size));
  }
  const original = (packing: Packing): Packing => ascending(packing.map((column) => sources[column]));
  const values = Float64Array.from(sources, (column) => market.values[column]);
  if (twinned.length === 0) return { model, values, draws: ranked, original };

  const capacities = [...model.capacities];
  const columns = sources.map((column) => entriesOf(model, column));
  let twin = bids.length;
  for (const [, own] of twinned) {
    const counted = capacities.push(1) - 1;
    for (const column of own) {
      const once = capacities.push(1) - 1;
      columns[column].push([once, 1]);
      columns[twin++].push([counted, 1], [once, 1]);
    }
  }
  return { model: buildModel(capacities, columns, model.sharedRows), values, draws: ranked, original };
}

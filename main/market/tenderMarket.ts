// A tender as a market. A column is worth minus its cost, so the best allocation is the cheapest award, and the
// payment rules of a sale give minus what a supplier is paid. Demand is a floor on each lot.
import { weightOf } from '../../shared/auction/attributes.ts';
import { byName, mergePackages } from '../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder, Good } from '../../shared/auction/auction.ts';
import { orderedConstraints, orderedGoods } from '../../shared/auction/canonicalOrder.ts';
import { constraintRowsOf } from '../../shared/auction/constraints/rows.ts';
import { discounter, hasFreeDisposal } from '../../shared/auction/tender.ts';
import { decimalsOf, sum, tidy, wholeScale } from '../../shared/numbers/amounts.ts';
import type { Condition, Term } from '../solver/conditions/conditions.ts';
import type { Packing } from '../solver/packingModel.ts';
import { MOST_DECIMALS, MOST_TICKS, OUTSIDE } from './marketTypes.ts';
import type { Market } from './marketTypes.ts';
import { packingRowsOf } from './packingRows.ts';
import { screenBids } from './screening.ts';

/** A bid at one tier of its supplier's discounts. Tier −1 is the full price. */
interface Column {
  readonly bid: Bid;
  readonly tier: number;
}

/** Units come from outside in powers of two, which make up any shortfall in exactly one way. */
function outsideBids(goods: readonly Good[]): Bid[] {
  return goods.flatMap(({ name, supply, outsideCost }, row) => {
    if (outsideCost === undefined || supply === 0) return [];
    return Array.from({ length: supply.toString(2).length }, (_, power) => ({
      id: `outside ${row} ${power}`,
      bidder: OUTSIDE,
      items: [[name, 2 ** power] as const],
      price: tidy(outsideCost * 2 ** power),
    }));
  });
}

function demandFloors(goods: readonly Good[], bids: readonly Bid[]): Condition[] {
  const terms = new Map(goods.map(({ name }): [string, Term[]] => [name, []]));
  bids.forEach(({ items }, column) =>
    items.forEach(([good, units]) => terms.get(good)?.push([column, units])),
  );
  return goods
    .filter(({ supply }) => supply > 0)
    .map(({ name, supply }) => ({ terms: terms.get(name) ?? [], anyOf: [], min: supply }));
}

/** A supplier wins at one tier at most, and only if its award reaches that tier. */
function tierConditions(
  { discounts = [] }: Bidder,
  own: readonly number[],
  columns: readonly Column[],
  goods: ReadonlyMap<string, Good>,
): Condition[] {
  if (discounts.length === 0) return [];
  const atTier = (tier: number): number[] => own.filter((column) => columns[column].tier === tier);
  const reaches = discounts.map(({ from, measure = 'units' }, tier): Condition => {
    const scale = wholeScale([from, ...Array.from(goods.values(), (good) => weightOf(good, measure))]);
    const amountOf = ({ items }: Bid): number =>
      sum(
        items.map(([good, units]) => units * Math.round(scale * weightOf(goods.get(good) as Good, measure))),
      );
    const terms = atTier(tier).map((column): Term => [column, amountOf(columns[column].bid)]);
    return {
      terms: terms.filter(([, amount]) => amount > 0),
      anyOf: [{ columns: atTier(tier), coefficient: -Math.round(scale * from) }],
      min: 0,
    };
  });
  return [
    ...reaches,
    {
      terms: [],
      anyOf: [-1, ...discounts.keys()].map((tier) => ({ columns: atTier(tier), coefficient: 1 })),
      max: 1,
    },
  ];
}

/** The lots with the most that can be awarded of each, which under free disposal is all that is offered. */
function awardable(tender: Auction): readonly Good[] {
  if (!hasFreeDisposal(tender)) return tender.goods;
  const offered = new Map(mergePackages(tender.bids.map(({ items }) => items)));
  return tender.goods.map((good) => ({ ...good, supply: 2 * good.supply + (offered.get(good.name) ?? 0) }));
}

export function compileTender(tender: Auction, listed?: Market['constraintRows']): Market {
  const [lots, suppliers] = [orderedGoods(tender), byName(tender.bidders)];
  const asSale = { ...tender, goods: awardable(tender) };
  const rows = packingRowsOf(
    { ...asSale, bidders: [...tender.bidders, { name: OUTSIDE, language: 'or' }] },
    listed ?? constraintRowsOf(asSale, orderedConstraints(tender)),
  );
  const { offers, emptyBids, warnings } = screenBids(asSale, rows);
  const columns = [...offers.map(({ bid }) => bid), ...outsideBids(lots)].flatMap((bid): Column[] =>
    [-1, ...(suppliers.get(bid.bidder)?.discounts ?? []).keys()].map((tier) => ({ bid, tier })),
  );
  const bids = columns.map(({ bid }) => bid);
  const columnsOf = Map.groupBy(bids.keys(), (column) => bids[column].bidder);
  const rates = Float64Array.from(
    columns,
    ({ bid, tier }) => suppliers.get(bid.bidder)?.discounts?.[tier]?.rate ?? 0,
  );
  const costs = bids.map(({ bidder, price }, column) =>
    tidy(price * (1 - rates[column]) * (1 + (suppliers.get(bidder)?.adjustment ?? 0))),
  );
  const decimals = decimalsOf(
    costs,
    Math.min(Math.floor(Math.log10(MOST_TICKS / sum(costs))), MOST_DECIMALS),
  );
  const model = rows.modelOf(bids, columnsOf);
  const named = byName(lots);
  const tiers = [...columnsOf].flatMap(([name, own]) =>
    name === OUTSIDE ? [] : tierConditions(suppliers.get(name) as Bidder, own, columns, named),
  );
  return {
    auction: tender,
    model: {
      ...model,
      isTender: true,
      conditions: [...demandFloors(lots, bids), ...(model.conditions ?? []), ...tiers],
    },
    constraintRows: rows.listed,
    bids,
    columnsOf,
    orBidders: new Set(tender.bidders.filter(({ language }) => language === 'or').map(({ name }) => name)),
    values: Float64Array.from(costs, (cost) => 0 - Math.round(cost * 10 ** decimals)),
    reserves: new Float64Array(bids.length),
    discountRates: rates,
    decimals,
    emptyBids,
    warnings,
  };
}

/** The columns of an award of these bids, each at its supplier's best tier, with the rest of the demand from outside. */
export function awardOf({ auction, bids, discountRates }: Market, ids: ReadonlySet<string>): Packing {
  const won = auction.bids.filter(({ id }) => ids.has(id));
  const [suppliers, discountOf] = [byName(auction.bidders), discounter(auction.goods)];
  const rates = new Map(
    Array.from(
      Map.groupBy(won, ({ bidder }) => bidder),
      ([name, own]) => [
        name,
        discountOf(
          suppliers.get(name) as Bidder,
          own.flatMap(({ items }) => items),
        ),
      ],
    ),
  );
  const bought = new Map(mergePackages(won.map(({ items }) => items)));
  const unmet = new Map(
    auction.goods.map(({ name, supply }) => [name, Math.max(supply - (bought.get(name) ?? 0), 0)]),
  );
  const left = new Set(won);
  return [...bids.keys()].filter((column) => {
    const { bidder, items } = bids[column];
    if (bidder === OUTSIDE) return ((unmet.get(items[0][0]) ?? 0) & items[0][1]) !== 0;
    return discountRates?.[column] === rates.get(bidder) && left.delete(bids[column]);
  });
}

import { placeText } from '../../../shared/auction/assignment/bands.ts';
import { readablePackage } from '../../../shared/auction/longPackages.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block, TableBlock } from '../../../shared/document/document.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { CountedBid, Offer } from '../../../shared/studies/explanation.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { toMoney } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { sortedByName } from '../../market/outcome.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';

export const moneyOf = (market: Market, ticks: number): number => tidy(toMoney(market, ticks));

export function apartFrom(packing: Packing, other: Packing): Packing {
  const shared = new Set(other);
  return packing.filter((column) => !shared.has(column));
}

export function biddersOf({ bids }: Market, columns: Packing): string[] {
  return sortedByName([...new Set(columns.map((column) => bids[column].bidder))], (name) => name);
}

export function offerOf(market: Market, entering: Packing, leaving: Packing): Offer {
  const countedBids = (columns: Packing): CountedBid[] =>
    sortedByName(columns, (column) => market.bids[column].bidder).map((column) => {
      const { id, bidder, items, price } = market.bids[column];
      const countsAs = moneyOf(market, market.values[column]);
      return { id, bidder, goods: Object.fromEntries(items), price, countsAs };
    });
  return {
    bidders: biddersOf(market, entering),
    wouldWin: countedBids(entering),
    wouldGiveUp: countedBids(leaving),
    offer: moneyOf(market, valueOf(entering, market.values) - valueOf(leaving, market.values)),
  };
}

/** Bids that are added and bids that are taken off, with a total that can be checked by hand. */
export function ledgerTable(
  market: Market,
  title: string,
  groups: readonly (readonly [role: string, sign: 1 | -1, columns: Packing])[],
  totalLabel: string,
): TableBlock {
  const lines = groups.flatMap(([role, sign, columns]) =>
    sortedByName(columns, (column) => market.bids[column].bidder).map((column) => ({
      role,
      bid: market.bids[column],
      ticks: sign * market.values[column],
    })),
  );
  const rows: Cell[][] = lines.map(({ role, bid, ticks }) => [
    bid.bidder,
    bid.start === undefined
      ? readablePackage(bid.items, market.auction.goods)
      : placeText(bid.items, bid.start),
    role,
    bid.price,
    moneyOf(market, ticks),
  ]);
  const total = lines.reduce((sum, { ticks }) => sum + ticks, 0);
  return {
    kind: 'table',
    title,
    head: ['Bidder', 'Package', 'Role', 'Bid', 'Counts as'],
    rows: [...rows, [totalLabel, '', '', '', moneyOf(market, total)]],
    textColumns: 3,
    endsInTotal: true,
  };
}

/** Why a bid may count as less than its price. */
export function netNote({ auction, reserves, emptyBids }: Market): Block[] {
  const deductions = [
    ...(auction.rules.reserveMethod === 'seller-bid' && reserves.some((reserve) => reserve > 0)
      ? ['the reserves of its package']
      : []),
    ...(emptyBids.count > 0 ? ["its bidder's bid for the empty package"] : []),
  ];
  return deductions.length === 0 ? [] : [say`A bid counts as its price less ${deductions.join(' and ')}.`];
}

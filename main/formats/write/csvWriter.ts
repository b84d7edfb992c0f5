import { byName, hasReserves } from '../../../shared/auction.ts';
import type { Auction, Bid } from '../../../shared/auction.ts';
import { csvText } from '../../../shared/csvText.ts';
import type { Cell } from '../../../shared/csvText.ts';
import { packageText, tagsText } from '../../../shared/packageText.ts';
import type { Writer } from './writer.ts';
import { GOOD_PREFIX, roleOf } from '../csv/columns.ts';

/** Beyond this, a column per good is mostly empty cells. */
const MOST_GOOD_COLUMNS = 40;

interface Layout {
  readonly titles: readonly string[];
  readonly labelledRows: readonly (readonly Cell[])[];
  cellsOf(bid: Bid): Cell[];
}

function columnPerGood(auction: Auction): Layout {
  const { goods } = auction;
  const severalUnits =
    goods.some((good) => good.supply !== 1) ||
    auction.bids.some((bid) => bid.items.some(([, units]) => units > 1));
  return {
    titles: goods.map(({ name }) =>
      roleOf(name) || name.startsWith(GOOD_PREFIX) ? GOOD_PREFIX + name : name,
    ),
    labelledRows: [
      ...(severalUnits ? [['Supply', ...goods.map((good) => good.supply)]] : []),
      ...(hasReserves(auction) ? [['Reserve', ...goods.map((good) => good.reserve)]] : []),
    ],
    cellsOf(bid) {
      const units = new Map(bid.items);
      return goods.map((good) => units.get(good.name) ?? 0);
    },
  };
}

function packageColumn({ goods }: Auction): Layout {
  return {
    titles: ['Package'],
    labelledRows: [['Supply', packageText(goods.map((good) => [good.name, good.supply]))]],
    cellsOf: (bid) => [packageText(bid.items)],
  };
}

function lostRules(auction: Auction): string[] {
  const bidding = new Set(auction.bids.map((bid) => bid.bidder));
  const lost = [
    ...(auction.rules.caps.length > 0 ? ['the caps'] : []),
    ...(auction.rules.reserveMethod !== 'seller-bid'
      ? [`the reserve method (${auction.rules.reserveMethod})`]
      : []),
    ...(bidding.size < auction.bidders.length ? ['the bidders without a bid'] : []),
  ];
  return lost.length > 0
    ? [`CSV cannot hold ${lost.join(' or ')}, so the file may give other results. JSON holds everything.`]
    : [];
}

export const csvWriter: Writer = {
  id: 'csv',
  name: 'CSV',
  extensions: ['csv'],
  write(auction) {
    const { goods, bids } = auction;
    const needsColumns = hasReserves(auction) || goods.some((good) => good.supply === 0);
    const layout =
      needsColumns || (goods.length > 0 && goods.length <= MOST_GOOD_COLUMNS)
        ? columnPerGood(auction)
        : packageColumn(auction);
    const bidders = byName(auction.bidders);
    const hasLanguages =
      auction.bidders.some((bidder) => bidder.language === 'or') || bids.some((bid) => bid.exclusive?.length);
    const header = [
      'Bidder',
      ...layout.titles,
      'Price',
      'Bid id',
      ...(hasLanguages ? ['Language', 'Exclusive'] : []),
    ];
    const rows = bids.map((bid): Cell[] => [
      bid.bidder,
      ...layout.cellsOf(bid),
      bid.price,
      bid.id,
      ...(hasLanguages
        ? [bidders.get(bid.bidder)?.language.toUpperCase() ?? '', tagsText(bid.exclusive)]
        : []),
    ]);
    const labelled = layout.labelledRows.map((row) => header.map((_, column) => row[column] ?? null));
    return { text: csvText([header, ...labelled, ...rows]), warnings: lostRules(auction) };
  },
};

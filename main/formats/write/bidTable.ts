// The table of bids that CSV and xlsx share.
import {
  attributeOf,
  attributesIn,
  describingColumns,
  groupingsIn,
  groupOf,
} from '../../../shared/auction/attributes.ts';
import { byName, hasReserves, isTender } from '../../../shared/auction/auction.ts';
import type { Auction, Bid, Good } from '../../../shared/auction/auction.ts';
import {
  constraintName,
  constraintsOf,
  kindsUsedIn,
} from '../../../shared/auction/constraints/constraints.ts';
import { packageText, tagsText } from '../../../shared/auction/packageText.ts';
import { LOT_COLUMNS } from '../../../shared/auction/tender.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { LONGEST_CELL } from '../../../shared/text/sheetText.ts';
import { quote, wholeNumbers } from '../../../shared/text/wording.ts';
import { DESCRIBING } from '../table/describingRows.ts';
import { BASELINE, OUTSIDE_COST } from '../table/tenderList.ts';
import { GOOD_PREFIX, wordingOf } from '../table/titles.ts';
import { furtherFieldsIn } from './furtherFields.ts';

/** Beyond this, a column per good is mostly empty cells. */
const MOST_GOOD_COLUMNS = 40;

/** The further fields that a table holds, as rows. */
export const IN_A_TABLE = ['attributes', 'groups', 'outsideCost', 'baseline'];

export type Row = readonly Cell[];

interface Layout {
  readonly titles: readonly string[];
  readonly labelledRows: readonly Row[];
  cellsOf(bid: Bid): Cell[];
}

type Figure = readonly [label: string, cellOf: (good: Good) => Cell];

/** The goods' attributes and groups, under the labels by which the reader knows them. */
function descriptionsOf(goods: readonly Good[]): Figure[] {
  return [
    ...attributesIn(goods).map((name): Figure => [
      DESCRIBING.attributes + name,
      (good) => attributeOf(good, name) ?? null,
    ]),
    ...groupingsIn(goods).map((name): Figure => [
      DESCRIBING.groups + name,
      (good) => groupOf(good, name) ?? null,
    ]),
  ];
}

function columnPerGood(auction: Auction): Layout {
  const { goods } = auction;
  const severalUnits =
    goods.some((good) => good.supply !== 1) ||
    auction.bids.some((bid) => bid.items.some(([, units]) => units > 1));
  return {
    titles: goods.map(({ name }) =>
      wordingOf(name) || name.startsWith(GOOD_PREFIX) ? GOOD_PREFIX + name : name,
    ),
    labelledRows: [
      ...(severalUnits ? [['Supply', ...goods.map((good) => good.supply)]] : []),
      ...(hasReserves(auction) ? [['Reserve', ...goods.map((good) => good.reserve)]] : []),
      ...descriptionsOf(goods).map(([label, cellOf]) => [label, ...goods.map(cellOf)]),
    ],
    cellsOf(bid) {
      const units = new Map(bid.items);
      return goods.map((good) => units.get(good.name) ?? 0);
    },
  };
}

function packageColumn({ goods }: Auction, label = 'Supply'): Layout {
  return {
    titles: ['Package'],
    labelledRows: [[label, packageText(goods.map((good) => [good.name, good.supply]))]],
    cellsOf: (bid) => [packageText(bid.items)],
  };
}

/** A tender has many lots and small packages, so each figure about a lot gets a row of its own. */
function rowPerLotFigure(tender: Auction, format: string): Layout {
  const { goods } = tender;
  const unneeded = goods.find(({ supply }) => supply === 0);
  const misleading = attributesIn(goods).find((name) => name === OUTSIDE_COST || name === BASELINE);
  const obstacle = unneeded
    ? `a lot without demand, such as ${quote(unneeded.name)}`
    : misleading && `an attribute called ${quote(misleading)}`;
  if (obstacle) throw new InputError(`${format} cannot hold ${obstacle}. Write JSON instead`);
  const rows = [...LOT_COLUMNS, ...descriptionsOf(goods)].flatMap(([label, cellOf]) =>
    goods.filter((lot) => cellOf(lot) !== null).map((lot) => [label, lot.name, cellOf(lot)]),
  );
  const layout = packageColumn(tender, 'Demand');
  return { ...layout, labelledRows: [...layout.labelledRows, ...rows] };
}

function layoutOf(auction: Auction, format: string): Layout {
  if (isTender(auction)) return rowPerLotFigure(auction, format);
  const { goods } = auction;
  const needsColumns =
    hasReserves(auction) || goods.some((good) => good.supply === 0) || describingColumns(goods).length > 0;
  return needsColumns || (goods.length > 0 && goods.length <= MOST_GOOD_COLUMNS)
    ? columnPerGood(auction)
    : packageColumn(auction);
}

/** What a table of bids leaves out. */
export function lostRules(auction: Auction, format: string): string[] {
  const bidding = new Set(auction.bids.map((bid) => bid.bidder));
  const lost = [
    ...kindsUsedIn(auction.rules).map(({ key }) => `the ${key}`),
    ...(auction.rules.reserveMethod !== 'seller-bid'
      ? [`the reserve method (${auction.rules.reserveMethod})`]
      : []),
    ...(bidding.size < auction.bidders.length ? ['the bidders without a bid'] : []),
    ...furtherFieldsIn(auction, IN_A_TABLE),
  ];
  return lossWarnings(lost, format);
}

export function lossWarnings(lost: readonly string[], format: string): string[] {
  return lost.length > 0
    ? [
        `${format} cannot hold ${lost.join(' or ')}, so the file may give other results. JSON holds everything.`,
      ]
    : [];
}

export function hasOverlongCell(row: Row): boolean {
  return row.some((cell) => typeof cell === 'string' && cell.length > LONGEST_CELL);
}

/** The header, any rows of supplies and reserves, and a row for each bid. */
export function bidTable(auction: Auction, format: string, mostCells: number): Row[] {
  const { bids } = auction;
  const layout = layoutOf(auction, format);
  const bidders = byName(auction.bidders);
  const hasLanguages =
    isTender(auction) ||
    auction.bidders.some((bidder) => bidder.language === 'or') ||
    bids.some((bid) => bid.exclusive?.length);
  const header = [
    isTender(auction) ? 'Supplier' : 'Bidder',
    ...layout.titles,
    isTender(auction) ? 'Cost' : 'Price',
    'Bid id',
    ...(hasLanguages ? ['Language', 'Exclusive'] : []),
  ];
  if (header.length * bids.length > mostCells)
    throw new InputError(
      `${format} cannot hold ${wholeNumbers(bids.length)} bids in ${wholeNumbers(header.length)} columns. Write JSON instead`,
    );
  const rows = bids.map((bid): Cell[] => [
    bid.bidder,
    ...layout.cellsOf(bid),
    bid.price,
    bid.id,
    ...(hasLanguages ? [bidders.get(bid.bidder)?.language.toUpperCase() ?? '', tagsText(bid.exclusive)] : []),
  ]);
  const labelled = layout.labelledRows.map((row) => header.map((_, column) => row[column] ?? null));
  return [header, ...labelled, ...rows];
}

/** Refuses the rules whose loss would be more than a warning should carry. `held` are those that the format has a place for. */
export function refuseLosses(auction: Auction, format: string, held: readonly string[] = []): void {
  const needed = kindsUsedIn(auction.rules).find((kind) => !kind.tablesMayOmit && !held.includes(kind.key));
  const instead = `Write ${held.length > 0 ? 'JSON' : 'xlsx or JSON'} instead`;
  if (!needed) return;
  const first = constraintName(needed, 0, constraintsOf(auction.rules, needed)[0]);
  throw new InputError(`${format} cannot hold ${needed.key}, such as ${first}. ${instead}`);
}

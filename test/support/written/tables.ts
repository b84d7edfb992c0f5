// The layouts of a table. Each gives its columns, as a title and cells. An amount is a cell `{ amount }`.
import { packageKey } from './drafts.ts';

const TITLES = {
  bidder: ['Bidder', 'Bidder', 'bidder', 'Company', 'Buyer', 'Bidder name', 'BIDDER'],
  package: ['Package', 'Package', 'bundle', 'Lots', 'Items', 'Goods'],
  good: ['Item', 'Lot', 'Good', 'item'],
  price: ['Price', 'Price', 'value', 'Bid', 'Amount', 'Bid amount', 'Price (EUR)'],
  id: ['Bid id', 'Bid ID', 'id', 'bid_id', 'Bid no.', 'Bid #'],
};

const column = (role, cells, draws) => ({ role, title: draws.one(TITLES[role]), cells });
const amountOf = ({ price }) => ({ amount: price });
const unitsOf = ({ items }, good) => items.find(([name]) => name === good)?.[1] ?? 0;
const startsBidder = (bids, index) => bids[index - 1]?.bidder !== bids[index].bidder;
const ownNumber = (bids, index) =>
  bids.slice(0, index + 1).filter(({ bidder }) => bidder === bids[index].bidder).length;

function packageColumns(bids, { spell, draws }) {
  return [
    column(
      'bidder',
      bids.map(({ bidder }) => bidder),
      draws,
    ),
    column(
      'package',
      bids.map(({ items }) => spell(items)),
      draws,
    ),
    column('price', bids.map(amountOf), draws),
  ];
}

function packageColumn(file) {
  const { draft, draws } = file;
  const bids = draws.chance(0.5) ? draft.bids : draws.shuffled(draft.bids);
  const columns = packageColumns(bids, file);
  const prefix = draws.one(['', 'b', 'B-0']);
  if (draws.chance(0.3))
    columns.unshift(
      column(
        'id',
        bids.map((_, index) => prefix + (index + 1)),
        draws,
      ),
    );
  return { columns, isFree: true };
}

function biddersRespelt(file) {
  const table = packageColumn(file);
  const bidders = table.columns.find(({ role }) => role === 'bidder');
  bidders.cells = bidders.cells.map((name) =>
    file.draws.one([name, name, name.toUpperCase(), name.toLowerCase(), ` ${name.replace(' ', '  ')} `]),
  );
  return table;
}

function idsPerBidder(file) {
  const { draft, draws } = file;
  const bids = draws.chance(0.7) ? draft.bids : draws.shuffled(draft.bids);
  const ids = column(
    'id',
    bids.map((_, index) => ownNumber(bids, index)),
    draws,
  );
  return { columns: packageColumns(bids, file).toSpliced(1, 0, ids), isFree: true };
}

const columnPerGood =
  (marks) =>
  ({ draft: { goods, bids }, draws }) => {
    const [tick, blank] = draws.one(marks);
    const cellOf = (units) => (units === 0 ? blank : units === 1 ? tick : units);
    const goodColumns = goods.map((good) => ({
      title: good,
      cells: bids.map((bid) => cellOf(unitsOf(bid, good))),
    }));
    const bidders = column(
      'bidder',
      bids.map(({ bidder }) => bidder),
      draws,
    );
    const prices = column('price', bids.map(amountOf), draws);
    return {
      columns: draws.one([
        [bidders, ...goodColumns, prices],
        [bidders, prices, ...goodColumns],
        [...goodColumns, prices, bidders],
      ]),
    };
  };

/** `pricedRow` says which of a bid's rows hold its price. */
const rowPerGood =
  (pricedRow, idOf) =>
  ({ draft: { bids }, draws }) => {
    const rows = bids.flatMap((bid, index) =>
      bid.items.map(([good, units], place) => ({
        id: idOf?.(bids, index),
        bidder: bid.bidder,
        good,
        units,
        price: pricedRow(place, bid.items.length) ? amountOf(bid) : '',
      })),
    );
    const cells = (field) => rows.map((row) => row[field]);
    const roles = [...(idOf ? ['id'] : []), 'bidder', 'good', 'price'];
    const columns = roles.map((role) => column(role, cells(role), draws));
    if (rows.some(({ units }) => units > 1))
      columns.splice(-1, 0, { title: draws.one(['Quantity', 'Qty', 'Units']), cells: cells('units') });
    return { columns, isFree: true };
  };

const matrix =
  (isTransposed) =>
  ({ draft: { bidders, bids }, spell, draws }) => {
    // A last row or column called Total may be a sum.
    if (bidders.at(-1) === 'Total') return undefined;
    const packages = [...new Map(bids.map(({ items }) => [packageKey(items), items])).values()];
    const noBid = draws.one(['', '', 0, '-']);
    const cellOf = (bidder, items) => {
      const bid = bids.find((each) => each.bidder === bidder && packageKey(each.items) === packageKey(items));
      return bid ? amountOf(bid) : noBid;
    };
    const [side, others] = isTransposed
      ? [
          column('package', packages.map(spell), draws),
          bidders.map((title) => ({ title, cells: packages.map((items) => cellOf(title, items)) })),
        ]
      : [
          column('bidder', bidders, draws),
          packages.map((items) => ({
            title: spell(items),
            cells: bidders.map((bidder) => cellOf(bidder, items)),
          })),
        ];
    // Where bidders are bare numbers, only the corner tells them from goods.
    if (bidders[0] !== '1' && draws.chance(0.2)) side.title = '';
    return { columns: [side, ...others], isBare: true };
  };

const namedOnce = (isMerged) => (file) => {
  const { bids } = file.draft;
  const columns = file.draws.chance(0.7)
    ? packageColumns(bids, file)
    : columnPerGood([[1, '']])(file).columns;
  const bidders = columns.find(({ role }) => role === 'bidder');
  bidders.cells = bids.map(({ bidder }, index) => (startsBidder(bids, index) ? bidder : ''));
  bidders.isMergedDown = isMerged;
  return { columns };
};

/** The bidder has a row to itself, in a column of its own or in that of the packages. */
const headingRows = (hasOwnColumn) => (file) => {
  const { bids, bidders: names } = file.draft;
  // A heading that is a bare number could as well be a package whose price is missing.
  if (!hasOwnColumn && names[0] === '1') return undefined;
  const [bidders, packages, prices] = packageColumns(bids, file);
  const under = ({ cells }, heading) =>
    cells.flatMap((cell, index) =>
      startsBidder(bids, index) ? [heading(bids[index].bidder), cell] : [cell],
    );
  const columns = [
    { ...bidders, cells: under({ cells: bids.map(() => '') }, (name) => name) },
    { ...packages, cells: under(packages, (name) => (hasOwnColumn ? '' : name)) },
    { ...prices, cells: under(prices, () => '') },
  ];
  return { columns: columns.slice(hasOwnColumn ? 0 : 1), isBare: true };
};

const [everyRow, firstRow, lastRow] = [
  () => true,
  (place) => place === 0,
  (place, size) => place === size - 1,
];
const runningNumber = (_, index) => index + 1;
const TICKS = [
  ['x', ''],
  ['X', '-'],
  ['yes', 'no'],
  ['TRUE', 'FALSE'],
  ['✓', ''],
  ['Y', 'N'],
];

/**
 * `spells` marks the layouts that write a package in one cell, and `units` those that can hold counts without
 * that. In a table, `isFree` lets the columns come in any order, and `isBare` keeps further columns out.
 */
export const TABLES = {
  'a package column': { write: packageColumn, spells: true },
  'bidders in varying case': { write: biddersRespelt, spells: true },
  'ids that restart for each bidder': { write: idsPerBidder, spells: true },
  'a column of counts for each good': {
    write: columnPerGood([
      [1, 0],
      [1, ''],
    ]),
    units: true,
  },
  'a column of ticks for each good': { write: columnPerGood(TICKS) },
  'a row for each good, with the price repeated': { write: rowPerGood(everyRow, runningNumber), units: true },
  'a row for each good, with the price first': { write: rowPerGood(firstRow, runningNumber), units: true },
  'a row for each good, with the price last': { write: rowPerGood(lastRow, runningNumber) },
  'a row for each good, with ids for each bidder': { write: rowPerGood(everyRow, ownNumber) },
  'a row for each good, with the price first and no ids': { write: rowPerGood(firstRow) },
  'bidders by packages': { write: matrix(false), spells: true },
  'packages by bidders': { write: matrix(true), spells: true },
  'a bidder with blanks below': { write: namedOnce(false), spells: true },
  'a bidder in merged cells': { write: namedOnce(true), spells: true, needsWorkbook: true },
  'a bidder in a heading row': { write: headingRows(true), spells: true },
  'a bidder in a heading row among the packages': { write: headingRows(false), spells: true },
};

// A buyer's matrix: a row for each lane, with its volume, and a column of unit rates for each supplier. A lane is
// one lot, and costs its rate times its volume. A row that names several lanes has the suppliers' prices for them all.
import { emptyAuction } from '../../../shared/auction/auction.ts';
import type { Good, Package } from '../../../shared/auction/auction.ts';
import { withIds } from '../../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../../shared/auction/bidIds.ts';
import { parsePackage } from '../../../shared/auction/packageText.ts';
import { checkAmount, checkName, validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ColumnRole } from '../../../shared/input/importing.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { notationOf } from '../decimalMark.ts';
import type { Draft, ReadContext } from '../format.ts';
import { excerptOf } from './excerpt.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { checkCell } from './sheetMarks.ts';
import type { Table } from './table.ts';
import { wordingOf, wordsOf } from './titles.ts';
import { withoutOverlong } from './unread.ts';

export const LANES = /^(lane|route)s?( ?(id|name|no|nr|number|code))?$/;

const TITLES = {
  volume:
    /^((annual|yearly|total) )?(volume|loads|shipments|trips|quantity|qty|units|demand)s?( per year| a year)?$/,
  outsideCost: /^(outside|spot)( (cost|rate|price))?$/,
  baseline: /^(baseline|historic|current|incumbent)( (cost|rate|price))?$/,
  remark:
    /^(origin|destination|from|to|distance|km|miles|equipment|mode|(lowest|best|min|average|mean)( (cost|rate|price|bid))?)$/,
};

const NO_BID = /^(|[-–—]|n\/?a|no ?bid)$/i;

/** The columns that name the lanes: one that is titled so, or else those of their origins and destinations. */
export function laneColumnsOf({ titles }: Table): number[] {
  const columnTitled = (pattern: RegExp): number => titles.findIndex((title) => pattern.test(wordsOf(title)));
  const candidates = [[columnTitled(LANES)], [/^(origin|from)$/, /^(destination|to)$/].map(columnTitled)];
  return candidates.find((columns) => !columns.includes(-1)) ?? [];
}

/** Whether one column could hold lanes, and the others the suppliers' rates. */
export function hasMatrixShape({ titles }: Table): boolean {
  const wordings = titles.map(wordingOf);
  return titles.length > 1 && !wordings.some((wording) => wording === 'supplier' || wording === 'bidder');
}

export function readLaneMatrix(table: Table, context: ReadContext): Draft {
  const { titles, grid, chosen, headPlace } = table;
  const { findings } = context;
  const words = titles.map(wordsOf);
  const titled = laneColumnsOf(table);
  const lanes = titled.length > 0 ? titled : [0];
  const laneOf = (row: Row): string =>
    lanes
      .map((column) => textOf(row, column))
      .filter((text) => text !== '')
      .join(' to ');
  const [volume, outside, baseline] = [TITLES.volume, TITLES.outsideCost, TITLES.baseline].map((title) =>
    words.findIndex((each, column) => !lanes.includes(column) && title.test(each)),
  );
  const others = [...titles.keys()].filter(
    (column) => ![...lanes, volume, outside, baseline].includes(column),
  );
  const isRemark = (column: number): boolean =>
    chosen.has(column)
      ? chosen.get(column) === 'ignore'
      : TITLES.remark.test(words[column]) || ['remark', 'index'].includes(wordingOf(titles[column]) ?? '');
  const suppliers = others.filter((column) => !isRemark(column));
  if (suppliers.length === 0)
    throw new InputError(`${headPlace}: a matrix of lanes needs a column of rates for each supplier`);
  const rows = withoutOverlong(table.body, table, context).filter(
    (row) => !/^(grand |sub)?(total|sum)s?$/i.test(laneOf(row)),
  );
  const figures = rows.flatMap((row) =>
    [...suppliers, volume, outside, baseline]
      .filter((column) => !NO_BID.test(textOf(row, column)))
      .map((column) => ({ line: row.line, amount: row.cells[column] })),
  );
  const notation = notationOf(figures, grid, context);
  const figureIn = (row: Row, column: number, what: string): number | undefined => {
    if (column >= 0) checkCell(row, column, true);
    return NO_BID.test(textOf(row, column))
      ? undefined
      : checkAmount(notation.read(row.cells[column], what), what);
  };
  const roles = titles.map((_, column): ColumnRole =>
    lanes.includes(column) ? 'package' : suppliers.includes(column) ? 'price' : 'ignore',
  );
  Object.assign(context.layout, {
    ...excerptOf([table.header ?? [], rows.slice(0, 10)].flat(), roles),
    roles: undefined,
  });

  const names = new Set(rows.map(laneOf));
  const goods = new Map<string, Good>();
  const [bids, lines]: [UnnamedBid[], number[]] = [[], []];
  const packageIn = (text: string): Package | undefined => {
    const items = text.includes('+') ? parsePackage(text, (name) => name !== text && names.has(name)) : [];
    return items.length > 1 ? items : undefined;
  };
  const readRow = (row: Row): void => {
    const name = checkName(laneOf(row), "lane's name");
    const [offered, stated] = [packageIn(name), figureIn(row, volume, 'volume')];
    if (offered && stated !== undefined)
      throw new InputError('a row of several lanes has prices for them all, so its volume must be blank');
    if (!offered && stated === undefined && volume >= 0)
      throw new InputError(`the volume of ${quote(name)} is missing`);
    const totalIn = (column: number, what: string): number | undefined => {
      const rate = figureIn(row, column, what);
      return rate === undefined ? undefined : tidy(rate * (stated ?? 1));
    };
    if (goods.has(name)) throw new InputError(`the lane ${quote(name)} appears twice`);
    if (!offered) {
      const described = stated === undefined ? {} : { attributes: [['volume', stated] as const] };
      goods.set(name, {
        name,
        supply: 1,
        reserve: 0,
        outsideCost: totalIn(outside, 'outside cost'),
        baseline: totalIn(baseline, 'baseline'),
        ...described,
      });
    }
    for (const column of suppliers) {
      const price = totalIn(column, `rate of ${quote(titles[column])}`);
      if (price === 0)
        throw new InputError(
          `${quote(titles[column])} has a rate of 0, which would win; leave the cell blank for no bid`,
        );
      if (price === undefined) continue;
      bids.push({ bidder: titles[column], items: offered ?? [[name, 1]], price });
      lines.push(row.line);
    }
  };
  for (const row of rows) findings.at(grid.place(row.line), () => readRow(row));
  const unread = others
    .filter((column) => isRemark(column) && titles[column] !== '')
    .map((column) => quote(titles[column]));
  findings.note(
    `The table was read as a tender, with the suppliers ${listed(
      suppliers.map((column) => quote(titles[column])),
      ', ',
      30,
    )}.`,
    volume >= 0 && `A lane costs its rate times its ${quote(titles[volume])}.`,
    unread.length > 0 && `These columns went unread: ${listed(unread)}.`,
  );
  const bidders = suppliers.map((column) => ({
    name: titles[column],
    language: context.options.language ?? 'or',
  }));
  const auction = {
    ...emptyAuction(context.name),
    kind: 'tender' as const,
    goods: [...goods.values()],
    bidders,
    bids: withIds(bids),
  };
  return { auction: validateAuction(auction, (index) => grid.place(lines[index]), findings.at), lines };
}

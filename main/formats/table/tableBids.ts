import type { Language, Package } from '../../../shared/auction.ts';
import type { UnnamedBid } from '../../../shared/bidIds.ts';
import { InputError } from '../../../shared/errors.ts';
import { columnLetter } from '../../../shared/importing.ts';
import type { GoodsSeparator } from '../../../shared/importing.ts';
import { checkCount } from '../../../shared/limits.ts';
import { parseTags } from '../../../shared/packageText.ts';
import { itemMaker } from '../../../shared/packedAuction.ts';
import { checkName, parseLanguage } from '../../../shared/validateAuction.ts';
import { quote } from '../../../shared/wording.ts';
import type { Notation } from '../decimalMark.ts';
import { inColumn, question } from '../problems.ts';
import type { Problems } from '../problems.ts';
import { soleBidders } from '../soleBidders.ts';
import type { Columns } from './columns.ts';
import { parseCount } from './counts.ts';
import type { Entry } from './entries.ts';
import type { Grid } from './grid.ts';
import { parseList } from './packageLists.ts';

export interface Dialect {
  readonly grid: Grid;
  readonly columns: Columns;
  readonly notation: Notation;
  readonly separator: GoodsSeparator;
}

interface TableBids {
  /** One for each entry. A faulty cell leaves a blank, so that the row's other cells are checked too. */
  readonly bids: readonly UnnamedBid[];
  readonly languages: ReadonlyMap<string, Language | undefined>;
  /** Each good that a package names, with the first line that does. */
  readonly firstLines: ReadonlyMap<string, number>;
}

/** A column of units counts a package's one good, or repeats the size of a larger package. */
function withUnits(items: Package, units: number): Package {
  if (items.length === 1 && items[0][1] === 1) return units > 0 ? [[items[0][0], units]] : [];
  if (units === items.reduce((total, item) => total + item[1], 0) || units === 1) return items;
  throw question(
    `it is not clear what the ${units} units are of; write them in the package, or ignore the column`,
    'column',
  );
}

export function bidsOf(entries: readonly Entry[], dialect: Dialect, problems: Problems): TableBids {
  const { grid, columns, notation, separator } = dialect;
  const itemOf = itemMaker();
  const languages = new Map<string, Language | undefined>();
  const firstLines = new Map<string, number>();
  let [line, listed] = [0, 0];
  const place = (): string => grid.place(line);
  const cell = <T>(column: number | undefined, read: () => T): T | undefined =>
    problems.at(place, () => inColumn(() => columnLetter(column ?? 0), read));

  const listOf = (text: string): Package => {
    const items = parseList(text, separator);
    checkCount((listed += items.length), 'goods listed in packages');
    for (const [good] of items) {
      if (firstLines.has(good)) continue;
      checkCount(good.length, 'characters in a name');
      checkCount(firstLines.set(good, line).size, 'goods');
    }
    return items.map(([good, units]) => itemOf(good, units));
  };
  const itemsOf = ({ package: given, counts = [] }: Entry): Package => {
    let items = typeof given === 'string' ? (cell(columns.packages[0], () => listOf(given)) ?? []) : given;
    for (const [column, count] of counts) {
      const good = columns.goods.get(column);
      cell(column, () => {
        const units = parseCount(
          count,
          good ? `number of units of ${quote(good)}` : 'number of units',
          notation.mark,
        );
        if (good === undefined) items = withUnits(items, units);
        else if (units > 0) items = [...items, itemOf(good, units)];
      });
    }
    return items;
  };
  const noteLanguage = ({ bidder, language: text, exclusive }: Entry): void => {
    const [before, language] = [languages.get(bidder), parseLanguage(text)];
    if (before && language && before !== language)
      throw new InputError(`${quote(bidder)} is both XOR and OR`);
    if (exclusive !== '' && columns.language === undefined)
      throw new InputError('exclusive tags need a "Language" column that says OR');
    languages.set(bidder, before ?? language);
  };

  const bids = entries.map((entry) => {
    line = entry.line;
    if (columns.bidder !== undefined && entry.bidder === '')
      cell(columns.bidder, () => checkName('', 'bidder'));
    cell(columns.language ?? columns.exclusive, () => noteLanguage(entry));
    return {
      id: entry.id || undefined,
      bidder: entry.bidder,
      items: itemsOf(entry),
      price: cell(columns.price, () => notation.read(entry.amount, 'price')) ?? 0,
      exclusive: entry.exclusive === '' ? undefined : parseTags(entry.exclusive),
    };
  });
  if (columns.bidder === undefined) {
    languages.clear();
    soleBidders(bids).forEach((name, index) => languages.set((bids[index].bidder = name), 'xor'));
  }
  return { bids, languages, firstLines };
}

// The sheets of goods and of bidders. Bids and constraints refer to both by name, and follow a change of it.
import { byName, isTender } from '../../shared/auction/auction.ts';
import type { Auction, Bidder, Good } from '../../shared/auction/auction.ts';
import { withRemoved, withRenamed } from '../../shared/auction/editNames.ts';
import { nameKey } from '../../shared/auction/names.ts';
import { usualLanguage } from '../../shared/auction/tender.ts';
import { checkName, cleanName, parseLanguage } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { typedUnits } from '../../shared/numbers/numberText.ts';
import { capitalised, quote } from '../../shared/text/wording.ts';
import {
  describingSheetColumns,
  keepingRules,
  withDescription,
  withoutUnsoundRules,
} from './describingColumns.ts';
import { isListed, namesakes } from './knownNames.ts';
import { cellReader } from './sheet.ts';
import type { Entry, ReadCell, Sheet } from './sheet.ts';
import { LOT_SHEET_COLUMNS, lotAmounts, SUPPLIER_SHEET_COLUMNS, supplierTerms } from './tenderColumns.ts';
import { typedMoney } from './typedCells.ts';

/** An edited row keeps its old name here. The caller renames it together with everything that refers to it. */
export function writeNamed<Row extends { readonly name: string }>(
  before: readonly Row[],
  entries: readonly Entry[],
  noun: string,
  build: (name: string, read: ReadCell, old?: Row) => Row,
): { rows: Row[]; renames: Map<string, string> } {
  const rows = [...before];
  const renames = new Map<string, string>();
  const written = new Map<string, string>();
  entries.forEach(({ index, cells }, entry) => {
    const old = index === undefined ? undefined : before[index];
    const read = cellReader(cells, entry);
    const name = read('name', old?.name, (text) => {
      const typed = checkName(cleanName(text), `${noun}'s name`);
      if (typed === old?.name) return typed;
      const taken = namesakes(before, typed).find((row) => row !== old)?.name ?? written.get(nameKey(typed));
      if (taken !== undefined) throw new InputError(`there is already a ${noun} called ${quote(taken)}`);
      written.set(nameKey(typed), typed);
      return typed;
    });
    if (old && old.name !== name) renames.set(old.name, name);
    rows[index ?? rows.length] = build(old?.name ?? name, read, old);
  });
  return { rows, renames };
}

export function namesOf(rows: ReadonlySet<{ readonly name: string }>): Set<string> {
  return new Set([...rows].map(({ name }) => name));
}

/** A good that `stated` lacks has one unit and no reserve. */
export function goodsCalled(names: readonly string[], stated: readonly Good[] = []): Good[] {
  const goods = byName(stated);
  return names.map((name) => goods.get(name) ?? { name, supply: 1, reserve: 0 });
}

export function withGoods(auction: Auction, goods: readonly Good[]): Auction {
  const added = goods.filter(({ name }) => !isListed(auction.goods, name));
  return added.length > 0 ? { ...auction, goods: [...auction.goods, ...added] } : auction;
}

const RESERVE_COLUMN: (typeof LOT_SHEET_COLUMNS)[number] = {
  key: 'reserve',
  title: 'Reserve',
  aliases: ['reserves', 'reserve price'],
  width: 104,
  text: (good) => String(good.reserve),
  number: (good) => good.reserve,
  money: true,
};

const sheetOfGoods = (noun: string, units: string): Sheet<Good> => ({
  title: `${capitalised(noun)}s`,
  noun,
  columnsOf: ({ goods, kind }) => [
    {
      key: 'name',
      title: capitalised(noun),
      aliases: ['goods', 'name'],
      text: (good) => good.name,
      placeholder: `Add a ${noun}`,
    },
    {
      key: 'supply',
      title: capitalised(units),
      aliases: ['units', 'quantity'],
      width: 76,
      text: (good) => String(good.supply),
      number: (good) => good.supply,
    },
    ...(kind === 'tender' ? LOT_SHEET_COLUMNS : [RESERVE_COLUMN]),
    ...describingSheetColumns(goods),
  ],
  rowsOf: (auction) => auction.goods,
  keyOf: (good) => good.name,
  describe: (good) => `the ${noun} ${quote(good.name)}`,
  write(auction, entries) {
    const { rows: goods, renames } = writeNamed(auction.goods, entries, noun, (name, read, old) =>
      withDescription(auction.goods, read, {
        ...old,
        name,
        supply: read('supply', old?.supply, (text) => typedUnits(text.trim() || '1', units)),
        reserve: read('reserve', old?.reserve, (text) => typedMoney(text.trim() || '0', 'reserve')),
        ...(isTender(auction) && lotAmounts(read, old)),
      }),
    );
    return keepingRules(withRenamed({ ...auction, goods }, 'good', renames), entries);
  },
  remove: (auction, rows) => withoutUnsoundRules(withRemoved(auction, 'good', namesOf(rows))),
});

const sheetOfBidders = (noun: string): Sheet<Bidder> => ({
  title: `${capitalised(noun)}s`,
  noun,
  columnsOf: ({ kind }) => [
    {
      key: 'name',
      title: capitalised(noun),
      aliases: ['bidders', 'name'],
      text: (bidder) => bidder.name,
      placeholder: `Add a ${noun}`,
    },
    {
      key: 'language',
      title: 'Language',
      width: 116,
      text: (bidder) => bidder.language.toUpperCase(),
      choices: ['XOR', 'OR'],
    },
    ...(kind === 'tender' ? SUPPLIER_SHEET_COLUMNS : []),
  ],
  rowsOf: (auction) => auction.bidders,
  keyOf: (bidder) => bidder.name,
  describe: (bidder) => `the ${noun} ${quote(bidder.name)}`,
  write(auction, entries) {
    const { rows: bidders, renames } = writeNamed(auction.bidders, entries, noun, (name, read, old) => ({
      ...old,
      name,
      language: read('language', old?.language, (text) => parseLanguage(text) ?? usualLanguage(auction)),
      ...(isTender(auction) && supplierTerms(auction.goods, read, old)),
    }));
    return withRenamed({ ...auction, bidders }, 'bidder', renames);
  },
  remove: (auction, rows) => withRemoved(auction, 'bidder', namesOf(rows)),
});

export const goodsSheet = sheetOfGoods('good', 'supply');
export const biddersSheet = sheetOfBidders('bidder');
const OF_A_SALE = { goods: goodsSheet, bidders: biddersSheet };
const OF_A_TENDER = { goods: sheetOfGoods('lot', 'demand'), bidders: sheetOfBidders('supplier') };

export function namedSheetsOf(auction: Auction): typeof OF_A_SALE {
  return isTender(auction) ? OF_A_TENDER : OF_A_SALE;
}

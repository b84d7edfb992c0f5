// The sheets of goods and of bidders. Bids and caps refer to both by name, and follow a change of it.
import type { Auction, Bid, Bidder, Cap, Good } from '../../shared/auction.ts';
import { InputError } from '../../shared/errors.ts';
import { typedAmount, typedUnits } from '../../shared/numberText.ts';
import { checkName, cleanName, parseLanguage } from '../../shared/validateAuction.ts';
import { quote } from '../../shared/wording.ts';
import { cellReader } from './sheet.ts';
import type { Entry, ReadCell, Sheet } from './sheet.ts';

function writeNamed<Row extends { readonly name: string }>(
  before: readonly Row[],
  entries: readonly Entry[],
  noun: string,
  build: (name: string, read: ReadCell, old?: Row) => Row,
): { rows: Row[]; renames: Map<string, string> } {
  const rows = [...before];
  const renames = new Map<string, string>();
  const names = new Set(before.map(({ name }) => name));
  // A paste may swap names, so those being retyped are free.
  for (const { index, cells } of entries)
    if (index !== undefined && cells.name !== undefined) names.delete(before[index].name);
  entries.forEach(({ index, cells }, entry) => {
    const old = index === undefined ? undefined : before[index];
    const read = cellReader(cells, entry);
    const name = read('name', old?.name, (text) => {
      const typed = checkName(cleanName(text), `${noun}'s name`);
      if (names.has(typed)) throw new InputError(`there is already a ${noun} called ${quote(typed)}`);
      return typed;
    });
    names.add(name);
    if (old && old.name !== name) renames.set(old.name, name);
    rows[index ?? rows.length] = build(name, read, old);
  });
  return { rows, renames };
}

/** A cap left with no bidder or no good limits nothing, and goes. */
function withCapNames(
  auction: Auction,
  field: 'goods' | 'bidders',
  change: (names: readonly string[]) => string[],
): Auction {
  const caps = auction.rules.caps
    .map((cap): Cap => ({ ...cap, [field]: change(cap[field]) }))
    .filter((cap) => cap[field].length > 0);
  return { ...auction, rules: { ...auction.rules, caps } };
}

function namesOf(rows: ReadonlySet<{ readonly name: string }>): Set<string> {
  return new Set([...rows].map(({ name }) => name));
}

export function withGoods(auction: Auction, names: readonly string[]): Auction {
  const known = new Set(auction.goods.map(({ name }) => name));
  return {
    ...auction,
    goods: [
      ...auction.goods,
      ...names.filter((name) => !known.has(name)).map((name) => ({ name, supply: 1, reserve: 0 })),
    ],
  };
}

export const goodsSheet: Sheet<Good> = {
  title: 'Goods',
  noun: 'good',
  columnsOf: () => [
    { key: 'name', title: 'Good', text: (good) => good.name, placeholder: 'Add a good' },
    {
      key: 'supply',
      title: 'Supply',
      width: 76,
      text: (good) => String(good.supply),
      number: (good) => good.supply,
    },
    {
      key: 'reserve',
      title: 'Reserve',
      width: 116,
      text: (good) => String(good.reserve),
      number: (good) => good.reserve,
      money: true,
    },
  ],
  rowsOf: (auction) => auction.goods,
  keyOf: (good) => good.name,
  write(auction, entries) {
    const { rows: goods, renames } = writeNamed(auction.goods, entries, 'good', (name, read, old) => ({
      name,
      supply: read('supply', old?.supply, (text) => typedUnits(text.trim() || '1', 'supply')),
      reserve: read('reserve', old?.reserve, (text) => typedAmount(text.trim() || '0', 'reserve')),
    }));
    if (renames.size === 0) return { ...auction, goods };
    const renamed = (name: string): string => renames.get(name) ?? name;
    const follow = (bid: Bid): Bid =>
      bid.items.some(([good]) => renames.has(good))
        ? { ...bid, items: bid.items.map(([good, units]) => [renamed(good), units]) }
        : bid;
    return withCapNames({ ...auction, goods, bids: auction.bids.map(follow) }, 'goods', (names) =>
      names.map(renamed),
    );
  },
  /** With the bids that need them. */
  remove(auction, rows) {
    const gone = namesOf(rows);
    const goods = auction.goods.filter((good) => !rows.has(good));
    const bids = auction.bids.filter((bid) => !bid.items.some(([good]) => gone.has(good)));
    return withCapNames({ ...auction, goods, bids }, 'goods', (names) =>
      names.filter((name) => !gone.has(name)),
    );
  },
};

export const biddersSheet: Sheet<Bidder> = {
  title: 'Bidders',
  noun: 'bidder',
  columnsOf: () => [
    { key: 'name', title: 'Bidder', text: (bidder) => bidder.name, placeholder: 'Add a bidder' },
    {
      key: 'language',
      title: 'Language',
      width: 116,
      text: (bidder) => bidder.language.toUpperCase(),
      choices: ['XOR', 'OR'],
    },
  ],
  rowsOf: (auction) => auction.bidders,
  keyOf: (bidder) => bidder.name,
  write(auction, entries) {
    const { rows: bidders, renames } = writeNamed(auction.bidders, entries, 'bidder', (name, read, old) => ({
      name,
      language: read('language', old?.language, (text) => parseLanguage(text) ?? 'xor'),
    }));
    if (renames.size === 0) return { ...auction, bidders };
    const renamed = (name: string): string => renames.get(name) ?? name;
    const bids = auction.bids.map((bid) =>
      renames.has(bid.bidder) ? { ...bid, bidder: renamed(bid.bidder) } : bid,
    );
    return withCapNames({ ...auction, bidders, bids }, 'bidders', (names) => names.map(renamed));
  },
  /** With their bids. */
  remove(auction, rows) {
    const gone = namesOf(rows);
    const bidders = auction.bidders.filter((bidder) => !rows.has(bidder));
    const bids = auction.bids.filter((bid) => !gone.has(bid.bidder));
    return withCapNames({ ...auction, bidders, bids }, 'bidders', (names) =>
      names.filter((name) => !gone.has(name)),
    );
  },
};

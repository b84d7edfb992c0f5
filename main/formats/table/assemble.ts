// Makes an auction of a table's entries: one spelling for each name, languages, supplies and ids.
import { emptyAuction } from '../../../shared/auction/auction.ts';
import type { Bid, Bidder, Language } from '../../../shared/auction/auction.ts';
import { idsOf } from '../../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../../shared/auction/bidIds.ts';
import { parseTags } from '../../../shared/auction/packageText.ts';
import { parseLanguage, validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Draft, ReadContext } from '../format.ts';
import { question } from '../problems.ts';
import { SOLE_BIDDERS, soleBidders } from '../soleBidders.ts';
import { suppliedGoods } from '../supplies.ts';
import type { Entries, Entry } from './entry.ts';
import type { Grid } from './grid.ts';
import { unifyBidders, unifyGoods, unifyTags } from './spellings.ts';

const XOR_ASSUMED =
  'The file gives no bidding language, so each bidder wins one of its bids at most (XOR). Choose OR if it may win several.';

function firstLinesOfGoods(entries: readonly Entry[]): Map<string, number> {
  const lines = new Map<string, number>();
  for (const { items = [], row } of entries) {
    for (const [good] of items) if (!lines.has(good)) checkCount(lines.set(good, row.line).size, 'goods');
  }
  return lines;
}

function biddersOf({ entries, statesLanguages }: Entries, grid: Grid, context: ReadContext): Bidder[] {
  const { options, findings } = context;
  const stated = new Map<string, Language | undefined>();
  for (const { bidder, language: text, exclusive, row } of entries) {
    const before = stated.get(bidder);
    const read = (): Language | undefined => {
      const language = parseLanguage(text);
      if (before && language && before !== language)
        throw new InputError(`${quote(bidder)} is both XOR and OR`);
      if (exclusive !== '' && !statesLanguages && options.language === undefined && !context.known)
        throw question('exclusive tags need a "Language" column that says OR', 'language');
      return language;
    };
    const language = text === '' && exclusive === '' ? undefined : findings.at(grid.place(row.line), read);
    if (bidder !== '') stated.set(bidder, before ?? language);
  }
  const { language: usual = 'xor' } = options;
  const other =
    options.language &&
    !context.isLanguageAssumed &&
    [...stated].find(([, language]) => language && language !== usual);
  findings.note(
    other && `The language given is for bidders that have none. The file gives ${quote(other[0])} its own.`,
  );
  return Array.from(stated, ([name, language = usual]) => ({ name, language }));
}

/** Whether no bidder has two bids for the same good, as is usual under OR. */
function looksAdditive(bids: readonly UnnamedBid[]): boolean {
  const wantsEachGoodOnce = (own: readonly UnnamedBid[]): boolean => {
    const goods = new Set<string>();
    return own.every(({ items }) => items.every(([good]) => goods.size < goods.add(good).size));
  };
  return Map.groupBy(bids, ({ bidder }) => bidder)
    .values()
    .every(wantsEachGoodOnce);
}

/** The goods in their order, with any that the file speaks of and does not list refused. */
function goodNames(
  found: Entries,
  wanted: ReadonlyMap<string, number>,
  renames: ReadonlyMap<string, string>,
  grid: Grid,
  { findings }: ReadContext,
): Set<string> {
  const spelt = (good: string): string => renames.get(good) ?? good;
  const names = new Set(found.listed.map(spelt));
  const { supply, reserve } = found.stockLines;
  const isClosed = supply !== undefined && names.size > 0;
  for (const [good, line] of wanted) {
    if (isClosed && !names.has(spelt(good)))
      findings.add(
        grid.place(line),
        new InputError(`unknown good ${quote(good)}, which the supply on ${grid.place(supply)} lacks`),
      );
    names.add(spelt(good));
  }
  for (const good of found.reserve.keys()) {
    if (reserve !== undefined && !names.has(spelt(good)))
      findings.add(grid.place(reserve), new InputError(`${quote(good)} has a reserve, but no bid or supply`));
  }
  return names;
}

/** A bid while its names are being settled. */
type OpenBid = { -readonly [Key in keyof UnnamedBid]: UnnamedBid[Key] };

function bidOf({ id, bidder, items = [], price = 0, exclusive }: Entry): OpenBid {
  const bid = { id: id || undefined, bidder, items, price };
  const tags = exclusive === '' ? undefined : parseTags(exclusive);
  return tags?.length ? { ...bid, exclusive: tags } : bid;
}

/** Works in place, since a copy of a million bids would add to the peak of memory. */
function giveIds(bids: OpenBid[]): Bid[] {
  idsOf(bids).forEach((id, index) => (bids[index].id = id));
  return bids as Bid[];
}

/** Gives each bid a bidder of its own. */
function makeSoleBidders(bids: readonly OpenBid[], { findings }: ReadContext): Bidder[] {
  findings.note(SOLE_BIDDERS);
  return soleBidders(bids).map((name, index) => ({ name: (bids[index].bidder = name), language: 'xor' }));
}

export function assemble(found: Entries, grid: Grid, isOwn: boolean, context: ReadContext): Draft {
  const { findings, options, known } = context;
  const { entries, namesBidders, statesLanguages } = found;
  const wanted = firstLinesOfGoods(entries);
  const isExact = isOwn && !known && !options.names;
  const renames = isExact ? new Map<string, string>() : unifyGoods(found, wanted, grid, context);
  if (!isExact) unifyBidders(entries, grid, context);
  const [bids, lines] = [entries.map(bidOf), entries.map(({ row }) => row.line)];
  if (!isExact && !known) unifyTags(bids, lines, grid, context);

  const bidders = namesBidders ? biddersOf(found, grid, context) : makeSoleBidders(bids, context);
  const isXorAssumed = !statesLanguages && !options.language && !isOwn && !known;
  findings.note(isXorAssumed && bidders.length < bids.length && looksAdditive(bids) && XOR_ASSUMED);

  const placeOfBid = (index: number): string => grid.place(lines[index]);
  const names = goodNames(found, wanted, renames, grid, context);
  const reserves = new Map(
    Array.from(found.reserve, ([good, reserve]) => [renames.get(good) ?? good, reserve]),
  );
  const goods = suppliedGoods({ goods: names, stated: found.supply, bids, placeOfBid }, context).map(
    (good) => ({
      ...good,
      reserve: reserves.get(good.name) ?? 0,
    }),
  );
  const auction = { ...emptyAuction(context.name), goods, bidders, bids: giveIds(bids) };
  // A faulty row has been named already, and the blanks that it left would be named again.
  if (findings.found.length === 0) validateAuction(auction, placeOfBid, findings.at);
  return { auction, lines };
}

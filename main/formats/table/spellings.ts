// Gives each good, bidder and exclusive tag of a table one spelling.
import { mergePackages } from '../../../shared/auction/auction.ts';
import type { Package } from '../../../shared/auction/auction.ts';
import type { ReadContext } from '../format.ts';
import { sameNames } from '../sameNames.ts';
import type { Entries, Entry } from './entry.ts';
import type { Grid } from './grid.ts';

/** The names that look alike, by each of them. */
type Groups = ReadonlyMap<string, readonly string[]>;

function hasTwoOfAGroup(names: readonly string[], groupOf: Groups): boolean {
  const groups = names.map((name) => groupOf.get(name)).filter(Boolean);
  return new Set(groups).size < groups.length;
}

/** Returns how the goods were renamed. `wanted` has the first line that asks for each good. */
export function unifyGoods(
  found: Entries,
  wanted: ReadonlyMap<string, number>,
  grid: Grid,
  context: ReadContext,
): Map<string, string> {
  const { entries, declared, reserve, stockLines } = found;
  const reserved = Array.from(reserve.keys(), (good): [string, number] => [good, stockLines.reserve ?? 0]);
  const renames = sameNames(
    {
      what: 'goods',
      firstLines: new Map([...reserved, ...wanted]),
      declared: context.known ? new Set(context.known.goods) : declared,
      place: (line) => grid.place(line),
      showsDistinct: (groupOf) =>
        entries.some(({ items = [] }) =>
          hasTwoOfAGroup(
            items.map(([good]) => good),
            groupOf,
          ),
        ),
    },
    context,
  );
  const renamed = (items: Package): Package =>
    mergePackages([items.map(([good, units]) => [renames.get(good) ?? good, units])]);
  for (const entry of renames.size > 0 ? entries : [])
    if (entry.items?.some(([good]) => renames.has(good))) entry.items = renamed(entry.items);
  return renames;
}

function haveTwoLanguages(entries: readonly Entry[], groupOf: Groups): boolean {
  const stated = entries.filter(({ bidder, language }) => language !== '' && groupOf.has(bidder));
  return Map.groupBy(stated, ({ bidder }) => groupOf.get(bidder))
    .values()
    .some((own) => new Set(own.map(({ language }) => language.toLowerCase())).size > 1);
}

export function unifyBidders(entries: readonly Entry[], grid: Grid, context: ReadContext): void {
  const firstLines = new Map<string, number>();
  for (const { bidder, row } of entries) if (!firstLines.has(bidder)) firstLines.set(bidder, row.line);
  const renames = sameNames(
    {
      what: 'bidders',
      firstLines,
      declared: new Set(context.known?.bidders),
      place: (line) => grid.place(line),
      showsDistinct: (groupOf) => haveTwoLanguages(entries, groupOf),
    },
    context,
  );
  for (const entry of renames.size > 0 ? entries : [])
    entry.bidder = renames.get(entry.bidder) ?? entry.bidder;
}

/** Gives each exclusive tag one spelling, since "Either" and "either" would not exclude each other. */
export function unifyTags(
  bids: readonly { exclusive?: readonly string[] }[],
  lines: readonly number[],
  grid: Grid,
  context: ReadContext,
): void {
  const firstLines = new Map<string, number>();
  bids.forEach(({ exclusive }, index) => {
    for (const tag of exclusive ?? []) if (!firstLines.has(tag)) firstLines.set(tag, lines[index]);
  });
  const renames = sameNames(
    {
      what: 'exclusive tags',
      firstLines,
      declared: new Set(),
      place: (line) => grid.place(line),
      showsDistinct: (groupOf) => bids.some(({ exclusive = [] }) => hasTwoOfAGroup(exclusive, groupOf)),
    },
    context,
  );
  for (const bid of renames.size > 0 ? bids : [])
    if (bid.exclusive) bid.exclusive = [...new Set(bid.exclusive.map((tag) => renames.get(tag) ?? tag))];
}

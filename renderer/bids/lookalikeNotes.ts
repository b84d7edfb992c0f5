import type { Auction } from '../../shared/auction/auction.ts';
import { quote } from '../../shared/text/wording.ts';
import { isListed, lookalikes } from './knownNames.ts';
import type { Named } from './knownNames.ts';

function notesOn(before: readonly Named[], after: readonly Named[], plural: string): string[] {
  if (after === before) return [];
  const old = new Set(before);
  return after
    .filter((row) => !old.has(row) && !isListed(before, row.name))
    .flatMap((row) => {
      const other = lookalikes(after, row.name).find((each) => each !== row);
      const pair = other && [row.name, other.name].sort().map(quote).join(' and ');
      return pair ? `${pair} look alike, but count as two ${plural}.` : [];
    });
}

/** Warns of each name that an edit put beside one that differs only in accents or punctuation. */
export function lookalikeNotes(before: Auction, after: Auction): string[] {
  const goods = notesOn(before.goods, after.goods, 'goods');
  return [...new Set([...goods, ...notesOn(before.bidders, after.bidders, 'bidders')])];
}

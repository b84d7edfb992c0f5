import type { Good, Package } from '../../shared/auction/auction.ts';
import { nameKey } from '../../shared/auction/names.ts';
import { checkUnits, cleanName } from '../../shared/auction/validateAuction.ts';
import { quote } from '../../shared/text/wording.ts';
import type { ReadContext } from './format.ts';
import { question } from './problems.ts';

const MOST_ASKED_ABOUT = 200;

interface Demand {
  readonly goods: Iterable<string>;
  readonly stated: ReadonlyMap<string, number>;
  readonly bids: readonly { readonly items: Package }[];
  placeOfBid(index: number): string;
}

/**
 * A good's supply is the one that the user gave, or else the file's, or else one. Where a bid wants several
 * units, a supply of one would be a guess, so the user is asked.
 */
export function suppliedGoods(demand: Demand, context: ReadContext): Good[] {
  const { options, layout, findings, known } = context;
  const { stated, bids } = demand;
  const names = new Set(demand.goods);
  const spelt = (good: string): string =>
    names.has(good) ? good : ([...names].find((name) => nameKey(name) === nameKey(good)) ?? good);
  const given = new Map(
    options.supply?.map(([good, units]) => [good && spelt(cleanName(good)), checkUnits(units, 'supply')]),
  );
  const supplyOf = (good: string): number | undefined =>
    given.get(good) ?? stated.get(good) ?? given.get(null);
  const unsupplied = new Map<string, { asked: number; bid: number }>();
  bids.forEach(({ items }, bid) => {
    for (const [good, asked] of items) {
      if (asked > 1 && !stated.has(good) && asked > (unsupplied.get(good)?.asked ?? 0))
        unsupplied.set(good, { asked, bid });
    }
  });
  layout.unsupplied = [...unsupplied].slice(0, MOST_ASKED_ABOUT).map(([good, { asked }]) => [good, asked]);
  for (const [good, { asked, bid }] of unsupplied) {
    // Pasted bids are for goods whose supplies the auction has.
    if (known || supplyOf(good) !== undefined) continue;
    const cause = `a bid asks for ${asked} of ${quote(good).slice(1, -1)}, and the file does not say how many there are`;
    findings.add(demand.placeOfBid(bid), question(cause, 'supply'));
  }
  for (const good of given.keys()) {
    if (good !== null && !names.has(good))
      findings.add('the supplies given', question(`the file has no good ${quote(good)}`, 'supply'));
  }
  return [...names].map((name) => ({ name, supply: supplyOf(name) ?? 1, reserve: 0 }));
}

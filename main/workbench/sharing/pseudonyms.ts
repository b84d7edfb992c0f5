// Whatever could name a bidder is replaced or left out: names, ids, tags, titles, notes, and the order of the rows.
import { randomInt } from 'node:crypto';
import type { Auction, Package } from '../../../shared/auction/auction.ts';
import { sortKeysIn } from '../../../shared/auction/canonicalOrder.ts';
import type { Listing, NameOrder } from '../../../shared/auction/canonicalOrder.ts';
import { withoutBidder } from '../../../shared/auction/scenario.ts';
import type { Change, Scenario } from '../../../shared/auction/scenario.ts';
import { scramble } from '../../../shared/auction/scrambled.ts';
import { standInFor } from '../../../shared/auction/standInIds.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import { compareText } from '../../../shared/text/wording.ts';
import { sortedByName } from '../../market/outcome.ts';
import { addedIds, renameChange } from '../renames/renameChanges.ts';
import type { Names } from './namesIn.ts';
import { namesOneOf } from './telltales.ts';

/** An auction as it goes into a copy, with the one that it was made from. */
export interface Renamed {
  readonly original: Auction;
  readonly auction: Auction;
}

const HIDDEN_GOOD = 'Renamed good';

/** Remembers what `give` gave for each name. It is told how many names came before. */
function dealing(give: (name: string, count: number) => string): (name: string) => string {
  const given = new Map<string, string>();
  return (name) => given.get(name) ?? (given.set(name, give(name, given.size)).get(name) as string);
}

const numbering = (prefix: string): ((name: string) => string) =>
  dealing((_, count) => `${prefix} ${count + 1}`);

/** Gives each text its place among them, in figures that sort as the texts do. */
function ranking(texts: Iterable<string>): (text: string) => string {
  const sorted = [...new Set(texts)].sort(compareText);
  const width = String(sorted.length).length;
  const ranks = new Map(sorted.map((text, index) => [text, String(index + 1).padStart(width, '0')]));
  return (text) => ranks.get(text) as string;
}

/** Ids that look derived, and owe nothing to the ones that they replace. */
function randomIds(): (id: string) => string {
  const taken = new Set<string>();
  return dealing(() => {
    for (;;) {
      const id = `b${randomInt(2 ** 40)
        .toString(16)
        .padStart(10, '0')}`;
      if (taken.size < taken.add(id).size) return id;
    }
  });
}

interface Choices extends Partial<Names> {
  /** The seeds whose draws are kept where an id could hold a name. */
  readonly seeds?: readonly number[];
  readonly newDraws?: boolean;
}

/**
 * Results depend on the draws from the bids' ids, and on how ids, goods, tags and caps sort. All of that is
 * kept, unless `newDraws` gives it up.
 */
export class Pseudonyms {
  readonly bidder = numbering('Bidder');
  readonly good: (name: string) => string;
  readonly bid: (id: string) => string;
  readonly namesBidder: (text: string) => boolean;
  private readonly capped: ReadonlySet<string>;
  private readonly newDraws: boolean;
  private readonly secret = randomInt(2 ** 47);

  /** The numbers are dealt at random, as any order that can be guessed would give the names away. */
  constructor(
    bidders: Names['bidders'],
    {
      goods = new Set(),
      ids = new Set(),
      capped = new Set(),
      seeds = [DEFAULT_SEED],
      newDraws = false,
    }: Choices = {},
  ) {
    const [names, hiddenGood] = [[...bidders], numbering(HIDDEN_GOOD)];
    for (let last = names.length - 1; last >= 0; last--) {
      const drawn = randomInt(last + 1);
      this.bidder(names[drawn]);
      names[drawn] = names[last];
    }
    this.capped = capped;
    this.newDraws = newDraws;
    this.namesBidder = namesOneOf(bidders);
    const [randomId, rankOf] = [randomIds(), ranking(ids)];
    this.bid = dealing((id) =>
      newDraws || !ids.has(id) ? randomId(id) : standInFor(id, rankOf(id), seeds, this.secret),
    );
    // A name that this hands out is dealt anew too, or a copy of a copy could have it twice.
    this.good = dealing((name) =>
      this.namesBidder(name) || name.startsWith(HIDDEN_GOOD) ? hiddenGood(name) : name,
    );
    for (const name of goods) this.good(name);
  }

  auction(original: Auction, name: string): Renamed {
    const { goods, bidders, bids, rules } = original;
    const tagRank = ranking(bids.flatMap((bid) => bid.exclusive ?? []));
    const renamedBids = bids.map(({ id, bidder, items, price, exclusive }) => ({
      id: this.bid(id),
      bidder: this.bidder(bidder),
      items: this.package(items),
      price,
      ...(exclusive?.length ? { exclusive: exclusive.map((tag) => `Tag ${tagRank(tag)}`) } : {}),
    }));
    const caps = rules.caps.map((cap) => ({
      bidders: sortedByName(cap.bidders.map(this.bidder), String),
      goods: cap.goods.map(this.good),
      maxUnits: cap.maxUnits,
    }));
    const order = this.orderOf(original);
    const auction: Auction = {
      name,
      notes: '',
      goods: goods.map((good) => ({ ...good, name: this.good(good.name) })),
      bidders: sortedByName(
        bidders.map(({ name, language }) => ({ name: this.bidder(name), language })),
        (bidder) => bidder.name,
      ),
      bids: sortedByName(renamedBids, (bid) => bid.bidder),
      rules: {
        reserveMethod: rules.reserveMethod,
        caps: sortedByName(caps, (cap) => cap.bidders[0]),
        ...(order && { order }),
      },
    };
    return { original, auction };
  }

  scenario(base: Auction, { changes }: Scenario, title: string): Scenario {
    const added = addedIds(base, changes);
    const made = changes.map((change, index): Change => {
      const own = renameChange(change, this);
      if ('bidders' in own) return { ...own, bidders: sortedByName(own.bidders, String) };
      if (own.kind !== 'add-bid') return own;
      // Left to itself, an added bid would take its id from the pseudonym, and be drawn differently.
      const id = added[index] ?? own.id;
      return id === undefined ? own : { ...own, id: this.bid(id) };
    });
    const [only] = made;
    const name = made.length === 1 && only.kind === 'drop-bidder' ? withoutBidder(only.bidder).name : title;
    return { name, changes: made };
  }

  package(items: Package): Package {
    return items.map(([good, units]) => [this.good(good), units]);
  }

  /** Undefined where the new names sort as the old ones did. */
  private orderOf({ goods, rules }: Auction): string | undefined {
    const capped = new Set([...rules.caps.flatMap((cap) => cap.bidders), ...this.capped]);
    const isPlain = capped.size === 0 && goods.every(({ name }) => this.good(name) === name);
    if (this.newDraws || (isPlain && rules.order === undefined)) return undefined;
    const entries = (
      list: Listing,
      names: string[],
      rename: (name: string) => string,
    ): NameOrder[Listing] => {
      const keys = names.map(sortKeysIn(rules, list));
      const [plain, quoted] = [0, 1].map((part) => ranking(keys.map((key) => key[part])));
      return names.map((name, index) => [rename(name), plain(keys[index][0]), quoted(keys[index][1])]);
    };
    const order: NameOrder = {
      bidders: entries('bidders', [...capped], this.bidder),
      goods: entries(
        'goods',
        goods.map(({ name }) => name),
        this.good,
      ),
    };
    return scramble(JSON.stringify(order), this.secret);
  }
}

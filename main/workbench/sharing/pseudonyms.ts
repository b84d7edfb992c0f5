// Whatever could name a bidder is replaced or left out: names, ids, tags, titles, free text, and the order of the rows.
import { randomInt } from 'node:crypto';
import { PLAIN_MEASURES } from '../../../shared/auction/attributes.ts';
import { AUCTION_FIELDS } from '../../../shared/auction/auction.ts';
import type { Auction, Package } from '../../../shared/auction/auction.ts';
import { sortKeysIn } from '../../../shared/auction/canonicalOrder.ts';
import type { Listing, NameOrder } from '../../../shared/auction/canonicalOrder.ts';
import { CHANGES } from '../../../shared/auction/changes.ts';
import type { Change } from '../../../shared/auction/changes.ts';
import { CONSTRAINT_FIELDS } from '../../../shared/auction/constraints/constraints.ts';
import { withoutBidder } from '../../../shared/auction/scenario.ts';
import type { Scenario } from '../../../shared/auction/scenario.ts';
import { edited, editOf, picker, textsIn, withTexts } from '../../../shared/auction/schema/editing.ts';
import type { Edit } from '../../../shared/auction/schema/editing.ts';
import type { Field, Fields, Pair } from '../../../shared/auction/schema/fields.ts';
import { scramble } from '../../../shared/auction/scrambled.ts';
import { standInFor } from '../../../shared/auction/standInIds.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import { compareText } from '../../../shared/text/wording.ts';
import { sortedByName } from '../../market/outcome.ts';
import { addedIds } from '../renames/renameChanges.ts';
import type { Names } from './namesIn.ts';
import { namesOneOf } from './telltales.ts';

/** An auction as it goes into a copy, with the one that it was made from. */
export interface Renamed {
  readonly original: Auction;
  readonly auction: Auction;
}

const HIDDEN_GOOD = 'Renamed good';

/** Calls `make` once for each name, and repeats its answer after that. `count` is how many names came before. */
function remembering(make: (name: string, count: number) => string): (name: string) => string {
  const made = new Map<string, string>();
  return (name) => {
    const known = made.get(name);
    if (known !== undefined) return known;
    const fresh = make(name, made.size);
    made.set(name, fresh);
    return fresh;
  };
}

function numbering(prefix: string, digits = 1): (name: string) => string {
  return remembering((_, count) => `${prefix} ${String(count + 1).padStart(digits, '0')}`);
}

/** Gives each text its place among them, in figures that sort as the texts do. */
function ranking(texts: Iterable<string>): (text: string) => string {
  const sorted = [...new Set(texts)].sort(compareText);
  const width = String(sorted.length).length;
  const ranks = new Map(sorted.map((text, index) => [text, String(index + 1).padStart(width, '0')]));
  return (text) => ranks.get(text) as string;
}

/** Makes ids that look derived, and owe nothing to the ones that they replace. */
function randomIdMaker(): () => string {
  const taken = new Set<string>();
  const draw = (): string =>
    `b${randomInt(2 ** 40)
      .toString(16)
      .padStart(10, '0')}`;
  return () => {
    let id = draw();
    while (taken.has(id)) id = draw();
    taken.add(id);
    return id;
  };
}

/** Gives the first bidder that a value names, where its field can name one. */
function firstBidderFinder(field: Field): ((value: unknown) => string) | undefined {
  let first: string | undefined;
  const note: Edit = (name) => {
    first ??= name as string;
    return name;
  };
  const visit = editOf(field, (each) => (each.type === 'text' && each.role === 'bidder' ? note : undefined));
  if (!visit) return undefined;
  return (value) => {
    first = undefined;
    visit(value);
    return first ?? '';
  };
}

/** A list in its old order, which is often alphabetical, would tell who is who. */
function sortByBidder(field: Field): Edit | undefined {
  if (field.type === 'pairs' && field.key.role === 'bidder')
    return (pairs) => sortedByName(pairs as readonly Pair[], ([name]) => name);
  const bidderOf = field.type === 'list' ? firstBidderFinder(field.of) : undefined;
  return bidderOf && ((entries) => sortedByName(entries as readonly unknown[], bidderOf));
}

interface Choices extends Partial<Names> {
  /** The seeds whose draws are kept where an id could hold a name. */
  readonly seeds?: readonly number[];
  readonly newDraws?: boolean;
}

/**
 * Results depend on the draws from the bids' ids, and on how ids, goods, tags and constraints sort. All of that is
 * kept, unless `newDraws` gives it up.
 */
export class Pseudonyms {
  readonly bidder = numbering('Bidder');
  readonly good: (name: string) => string;
  /** Like a good's name, a word that describes goods stays unless it names a bidder. */
  readonly attribute: (word: string) => string;
  readonly bid: (id: string) => string;
  readonly namesBidder: (text: string) => boolean;
  /** Equal free texts stay equal, so that a field which refers to another by its text still does. */
  private readonly text: (text: string) => string;
  private readonly constrained: ReadonlySet<string>;
  private readonly newDraws: boolean;
  private readonly secret = randomInt(2 ** 47);

  /** The numbers are dealt at random, as any order that can be guessed would give the names away. */
  constructor(
    bidders: Names['bidders'],
    {
      goods = new Set(),
      ids = new Set(),
      constrained = new Set(),
      texts = new Set(),
      seeds = [DEFAULT_SEED],
      newDraws = false,
    }: Choices = {},
  ) {
    const names = [...bidders];
    for (let last = names.length - 1; last >= 0; last--) {
      const drawn = randomInt(last + 1);
      this.bidder(names[drawn]);
      names[drawn] = names[last];
    }
    this.constrained = constrained;
    this.newDraws = newDraws;
    this.namesBidder = namesOneOf(bidders);
    const randomId = randomIdMaker();
    const rankOf = ranking(ids);
    this.bid = remembering((id) =>
      newDraws || !ids.has(id) ? randomId() : standInFor(id, rankOf(id), seeds, this.secret),
    );
    const hiddenGood = numbering(HIDDEN_GOOD);
    // A good that an earlier copy renamed is renamed again, or a copy of a copy could have one name twice.
    this.good = remembering((name) =>
      this.namesBidder(name) || name.startsWith(HIDDEN_GOOD) ? hiddenGood(name) : name,
    );
    for (const name of goods) this.good(name);
    this.attribute = (word) => (PLAIN_MEASURES.includes(word) ? word : this.good(word));
    this.text = numbering('Text', String(texts.size).length);
    for (const text of [...texts].sort(compareText)) this.text(text);
  }

  auction(original: Auction, name: string): Renamed {
    const tagRank = ranking(textsIn(AUCTION_FIELDS, original, 'tag'));
    const untitled = { ...original, name: '', notes: '', rules: { ...original.rules, order: undefined } };
    const copy = this.disguised<Auction>(AUCTION_FIELDS, untitled, (tag) => `Tag ${tagRank(tag)}`);
    const order = this.orderOf(original);
    return { original, auction: { ...copy, name, rules: order ? { ...copy.rules, order } : copy.rules } };
  }

  scenario(base: Auction, { changes }: Scenario, title: string): Scenario {
    const added = addedIds(base, changes);
    const made = changes.map((change, index): Change => {
      const own = {
        kind: change.kind,
        ...this.disguised<object>(CHANGES[change.kind].fields, change),
      } as Change;
      // Left to itself, an added bid would take its id from the pseudonym, and be drawn differently.
      const id = change.kind === 'add-bid' ? (added[index] ?? change.id) : undefined;
      return own.kind === 'add-bid' && id !== undefined ? { ...own, id: this.bid(id) } : own;
    });
    const [only] = made;
    const name = made.length === 1 && only.kind === 'drop-bidder' ? withoutBidder(only.bidder).name : title;
    return { name, changes: made };
  }

  package(items: Package): Package {
    return items.map(([good, units]) => [this.good(good), units]);
  }

  /** Whatever the schema does not describe is left out, and every text that it describes is replaced. */
  disguised<Type extends object>(fields: Fields, original: Type, tag = this.text): Type {
    const { bidder, good, bid } = this;
    const free = (text: string): string => (text === '' ? text : this.text(text));
    const renamed = withTexts(fields, picker(fields)(original), {
      bidder,
      good,
      bid,
      tag,
      free,
      attribute: this.attribute,
    });
    return edited(fields, renamed, sortByBidder) as Type;
  }

  /** There is no order to keep where the new names sort as the old ones did. */
  private orderOf({ goods, bidders, rules }: Auction): string | undefined {
    const placed = bidders.filter(({ lots }) => lots).map(({ name }) => name);
    const constrained = new Set([
      ...textsIn(CONSTRAINT_FIELDS, rules, 'bidder'),
      ...placed,
      ...this.constrained,
    ]);
    const isPlain = constrained.size === 0 && goods.every(({ name }) => this.good(name) === name);
    if (this.newDraws || (isPlain && rules.order === undefined)) return undefined;
    const entries = (
      list: Listing,
      names: string[],
      rename: (name: string) => string,
    ): NameOrder[Listing] => {
      const keys = names.map(sortKeysIn(rules, list));
      const plain = ranking(keys.map(([key]) => key));
      const quoted = ranking(keys.map(([, key]) => key));
      return names.map((name, index) => [rename(name), plain(keys[index][0]), quoted(keys[index][1])]);
    };
    const order: NameOrder = {
      bidders: entries('bidders', [...constrained], this.bidder),
      goods: entries(
        'goods',
        goods.map(({ name }) => name),
        this.good,
      ),
    };
    return scramble(JSON.stringify(order), this.secret);
  }
}

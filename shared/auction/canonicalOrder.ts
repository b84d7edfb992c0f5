// The order of bids, goods and constraints in which an auction is solved. It owes nothing to the order of the input,
// and an anonymous copy has the order of its original.
import { compareText } from '../text/wording.ts';
import type { Auction, Bid, Good, Rules } from './auction.ts';
import { constraintsIn, KINDS } from './constraints/constraints.ts';
import type { NamedConstraint } from './constraints/constraints.ts';
import { materialFields, objectOf } from './schema/fields.ts';
import type { Field, Fields, Pair, TextField, Values } from './schema/fields.ts';
import { unscramble } from './scrambled.ts';

/** What a name sorts as: on its own, and within a constraint's key, where it is quoted. */
export type SortKeys = readonly [plain: string, quoted: string];
export type Listing = 'bidders' | 'goods';
/** What `Rules.order` holds. */
export type NameOrder = Readonly<Record<Listing, readonly (readonly [name: string, ...SortKeys])[]>>;

function readOrder(order: string | undefined, list: Listing): Map<string, SortKeys> {
  if (order === undefined) return new Map();
  try {
    const entries = (JSON.parse(unscramble(order) ?? '') as NameOrder)[list];
    return new Map(entries.map(([name, plain, quoted]) => [name, [plain.toString(), quoted.toString()]]));
  } catch {
    // Any order gives a valid result, so a damaged one is no reason to refuse the auction.
    return new Map();
  }
}

export function sortKeysIn({ order }: Pick<Rules, 'order'>, list: Listing): (name: string) => SortKeys {
  const given = readOrder(order, list);
  return (name) => given.get(name) ?? [name, JSON.stringify(name)];
}

function sortedBy<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Row[] {
  const keys = rows.map(keyOf);
  return [...rows.keys()].sort((a, b) => compareText(keys[a], keys[b])).map((index) => rows[index]);
}

export function orderedBids({ bids }: Auction): Bid[] {
  return sortedBy(bids, (bid) => bid.id);
}

export function orderedGoods({ goods, rules }: Auction): Good[] {
  const keysOf = sortKeysIn(rules, 'goods');
  return sortedBy(goods, (good) => keysOf(good.name)[0]);
}

/**
 * Gives the key by which constraints with these fields sort: their values in the schema's order, with every
 * list of names sorted. Two constraints have one key only if they say the same.
 */
export function constraintKey(
  fields: Fields,
  rules: Pick<Rules, 'order'> = {},
): (constraint: Values) => string {
  const bidderKeys = sortKeysIn(rules, 'bidders');
  const goodKeys = sortKeysIn(rules, 'goods');
  const keysOf = ({ role }: TextField, text: unknown): SortKeys => {
    if (role === 'bidder') return bidderKeys(text as string);
    if (role === 'good') return goodKeys(text as string);
    // Unlike a closing quote, this ending keeps the texts' own order, which an anonymous copy keeps too.
    return [text as string, `${text as string}\0`];
  };
  const partsOf = (field: Field, value: unknown): string[] | undefined => {
    if (field.type === 'object')
      return Object.entries(field.fields).map(([key, own]) => keyOf(own, (value as Values)[key]));
    if (field.type === 'pairs') {
      const pairs = sortedBy(value as readonly Pair[], ([key]) => keysOf(field.key, key)[0]);
      return pairs.map(([key, entry]) => `${keyOf(field.key, key)}:${keyOf(field.value, entry)}`);
    }
    if (field.type !== 'list') return undefined;
    const { of } = field;
    const entries = value as readonly unknown[];
    const sorted = of.type === 'text' ? sortedBy(entries, (text) => keysOf(of, text)[0]) : entries;
    return sorted.map((entry) => keyOf(of, entry));
  };
  const keyOf = (field: Field, value: unknown): string => {
    if (value === undefined) return '';
    if (field.type === 'text') return keysOf(field, value)[1];
    const parts = partsOf(field, value);
    return parts ? `[${parts.join()}]` : JSON.stringify(value);
  };
  return (constraint) => keyOf(objectOf(fields), constraint);
}

export function orderedConstraints({ rules }: Auction): NamedConstraint[] {
  const constraints = constraintsIn(rules);
  if (constraints.length < 2) return constraints;
  return KINDS.flatMap((kind) => {
    const keyOf = constraintKey(materialFields(kind.fields), rules);
    const own = constraints.filter((each) => each.kind === kind);
    return sortedBy(own, ({ constraint }) => keyOf(constraint));
  });
}

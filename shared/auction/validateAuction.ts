import { at, InputError } from '../input/errors.ts';
import { quote } from '../text/wording.ts';
import { checkStage, refuseFieldsOfAStage } from './assignment/checkStage.ts';
import { checkAttributes } from './attributes.ts';
import {
  BASIC_BID_KEYS,
  BASIC_BIDDER_KEYS,
  BID_FIELDS,
  BIDDER_FIELDS,
  byName,
  GOOD_FIELDS,
  headFields,
  isAssignment,
  LANGUAGES,
  MAX_AMOUNT,
  MAX_UNITS,
  MIN_AMOUNT,
  RULES_FIELDS,
} from './auction.ts';
import type { Auction, Bid, Bidder, Language } from './auction.ts';
import { CONSTRAINT_FIELDS, constraintsIn } from './constraints/constraints.ts';
import type { Kind } from './constraints/constraints.ts';
import { editOf } from './schema/editing.ts';
import { fieldsExcept, namesListedIn, objectOf } from './schema/fields.ts';
import type { Field, Fields, Pair, Values } from './schema/fields.ts';
import { checkKind } from './tender.ts';
import { checkTieBreak } from './tieBreaks.ts';

function checkFinite(figure: number, what: string): void {
  if (!Number.isFinite(figure)) throw new InputError(`the ${what} is not a finite number`);
}

export function checkAmount(amount: number, what: string): number {
  checkFinite(amount, what);
  if (amount < 0) throw new InputError(`the ${what} is negative (${amount})`);
  if (amount > MAX_AMOUNT) throw new InputError(`the ${what} is above the limit of 10^15 (${amount})`);
  if (amount > 0 && amount < MIN_AMOUNT)
    throw new InputError(`the ${what} is below the limit of 10^-50 (${amount})`);
  // Adding zero turns −0 into 0.
  return amount + 0;
}

export function checkUnits(units: number, what: string, least = 0): number {
  if (!Number.isInteger(units) || units < least || units > MAX_UNITS) {
    throw new InputError(`the ${what} must be a whole number from ${least} to 10^9, not ${units}`);
  }
  return units + 0;
}

export function checkNumber(field: Field, figure: unknown, what: string): void {
  const range = field.type === 'number' ? field.range : undefined;
  if (range === 'amount') checkAmount(figure as number, what);
  else if (range === 'units') checkUnits(figure as number, what);
  else checkFinite(figure as number, what);
}

/** Gives one spelling to names that look the same, by trimming them and normalising their Unicode. */
export function cleanName(text: string): string {
  const trimmed = text.trim();
  if (/^[ -~]*$/.test(trimmed)) return trimmed;
  return trimmed.replace(/\r\n?/g, '\n').toWellFormed().normalize();
}

export function checkName(name: string, what: string): string {
  if (name.trim() === '') throw new InputError(`the ${what} is empty`);
  return name;
}

/** A blank text gives undefined. */
export function parseLanguage(text: string): Language | undefined {
  const language = LANGUAGES.find((known) => known === text.trim().toLowerCase());
  if (language || text.trim() === '') return language;
  throw new InputError(`the language must be XOR or OR, not ${quote(text)}`);
}

function distinct(names: readonly string[], what: string): Set<string> {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(checkName(name, what))) throw new InputError(`the ${what} ${quote(name)} appears twice`);
    seen.add(name);
  }
  return seen;
}

/** An empty bid is netted off against the one group that it belongs to, so it cannot be in several. */
export function checkTags(bid: Pick<Bid, 'items' | 'exclusive'>, language: Language): void {
  if (bid.exclusive === undefined) return;
  distinct(bid.exclusive, 'exclusive tag');
  if (language === 'or' && bid.items.length === 0 && bid.exclusive.length > 1) {
    throw new InputError('a bid for the empty package may have one exclusive tag at most');
  }
}

function bidderNamed(name: string, bidders: ReadonlyMap<string, Bidder>): Bidder {
  const bidder = bidders.get(name);
  if (!bidder) throw new InputError(`unknown bidder ${quote(name)}`);
  return bidder;
}

/** The names that an auction has. */
type Known = Readonly<Record<'bidder' | 'good', { has(name: string): boolean }>>;
type Check = (value: unknown) => void;

function checkFor(field: Field, key: string, known: Known): Check | undefined {
  if (field.type === 'number') return (figure) => checkNumber(field, figure, key);
  if (field.type === 'pairs') {
    const what = field.key.role ?? `key of the ${key}`;
    return (pairs) =>
      distinct(
        (pairs as readonly Pair[]).map(([name]) => name),
        what,
      );
  }
  const listed = namesListedIn(field);
  if (listed) {
    return (names) => {
      const { size } = distinct(names as readonly string[], listed);
      if (size === 0 && !field.omitIfEmpty) throw new InputError(`it names no ${listed}`);
    };
  }
  const role = field.type === 'text' ? field.role : undefined;
  if (role === 'attribute') return (name) => checkName(name as string, `name under ${quote(key)}`);
  if (role !== 'bidder' && role !== 'good') return undefined;
  return (name) => {
    if (!known[role].has(checkName(name as string, role)))
      throw new InputError(`unknown ${role} ${quote(name as string)}`);
  };
}

/** Checks what the schema says of an object: its figures' ranges, that no name repeats, and that each is `known`. */
function fieldsChecker(fields: Fields, known: Known): Check {
  const checkAll = editOf(objectOf(fields), (field, key) => {
    const check = checkFor(field, key, known);
    if (!check) return undefined;
    return (value) => {
      check(value);
      return value;
    };
  });
  return (object) => checkAll?.(object);
}

/** Gives the check of one bid. It remembers the bids that it has seen, so that it can refuse a repeated id. */
function bidChecker(goods: ReadonlySet<string>, bidders: ReadonlyMap<string, Bidder>): (bid: Bid) => void {
  const checkFurther = fieldsChecker(fieldsExcept(BID_FIELDS, BASIC_BID_KEYS), {
    good: goods,
    bidder: bidders,
  });
  const ids = new Set<string>();
  // Each good notes the last bid that asked for it, which finds a repeated good without a set for every bid.
  const lastAsked = new Map([...goods].map((good): [string, { by?: Bid }] => [good, {}]));
  return (bid) => {
    const idCount = ids.size;
    ids.add(checkName(bid.id, 'id'));
    if (ids.size === idCount) throw new InputError(`the id ${quote(bid.id)} is already in use`);
    checkAmount(bid.price, 'price');
    checkTags(bid, bidderNamed(bid.bidder, bidders).language);
    for (const item of bid.items) {
      const asked = lastAsked.get(item[0]);
      if (!asked) throw new InputError(`unknown good ${quote(item[0])}`);
      if (item[1] !== 1) checkUnits(item[1], `number of units of ${quote(item[0])}`, 1);
      if (asked.by === bid) throw new InputError(`the good ${quote(item[0])} appears twice`);
      asked.by = bid;
    }
    checkFurther(bid);
  };
}

/** Runs `work`, and reports its fault as being at `place`. */
type AtPlace = (place: string | (() => string), work: () => void) => void;

/** The two functions are made once, and not for each of a million rows. */
function checkRows<Row>(
  rows: readonly Row[],
  checkRow: (row: Row) => void,
  placeOf: (index: number) => string,
  atPlace: AtPlace,
): void {
  let index = 0;
  const place = (): string => placeOf(index);
  const work = (): void => checkRow(rows[index]);
  for (; index < rows.length; index++) atPlace(place, work);
}

export function checkConstraint(
  kind: Kind,
  constraint: Values,
  { goods, bidders }: Auction,
  known: Known = { good: byName(goods), bidder: byName(bidders) },
): void {
  fieldsChecker(kind.fields, known)(constraint);
  kind.check?.(constraint, goods);
}

function checkRules(auction: Auction, known: Known, atPlace: AtPlace): void {
  const checkSettings = fieldsChecker(fieldsExcept(RULES_FIELDS, Object.keys(CONSTRAINT_FIELDS)), known);
  atPlace('the rules', () => checkSettings(auction.rules));
  const names = new Set<string>();
  for (const { kind, constraint, name } of constraintsIn(auction.rules)) {
    atPlace(name, () => {
      const key = JSON.stringify([kind.key, constraint.name ?? names.size]);
      if (names.size === names.add(key).size) throw new InputError(`another ${kind.noun} has this name`);
      checkConstraint(kind, constraint, auction, known);
    });
  }
  auction.rules.tieBreaks?.forEach((tieBreak, index) =>
    atPlace(`tie-break ${index + 1}`, () => checkTieBreak(tieBreak, auction.goods)),
  );
}

/**
 * Every auction passes this check, whether it was read, typed or loaded. A reader names its own lines with
 * `placeOfBid`, and gathers the faults with `atPlace` instead of stopping at the first.
 */
export function validateAuction(
  auction: Auction,
  placeOfBid = (index: number): string => `bid ${quote(auction.bids[index].id)}`,
  atPlace: AtPlace = at,
): Auction {
  const { goods, bidders, bids } = auction;
  const namesOf = (rows: readonly { readonly name: string }[]): string[] => rows.map(({ name }) => name);
  checkName(auction.name, "auction's name");
  const known = { good: distinct(namesOf(goods), "good's name"), bidder: byName(bidders) };
  checkRows(goods, fieldsChecker(GOOD_FIELDS, known), (index) => `good ${quote(goods[index].name)}`, atPlace);
  atPlace('the goods', () => checkAttributes(goods));
  // A second set of the bidders' names is made only to word a fault.
  if (known.bidder.size < bidders.length || bidders.some(({ name }) => name.trim() === ''))
    distinct(namesOf(bidders), "bidder's name");
  const checkBidder = fieldsChecker(fieldsExcept(BIDDER_FIELDS, BASIC_BIDDER_KEYS), known);
  checkRows(bidders, checkBidder, (index) => `bidder ${quote(bidders[index].name)}`, atPlace);
  checkRows(bids, bidChecker(known.good, known.bidder), placeOfBid, atPlace);
  checkRules(auction, known, atPlace);
  atPlace('the auction', () => fieldsChecker(fieldsExcept(headFields(), ['rules']), known)(auction));
  if (isAssignment(auction)) checkStage(auction, (index, work) => atPlace(() => placeOfBid(index), work));
  else refuseFieldsOfAStage(auction);
  checkKind(auction);
  return auction;
}

// What only a tender has. Its goods are lots that a buyer needs, its bidders are suppliers, and the least cost wins.
import { at, InputError } from '../input/errors.ts';
import { sum, tidy } from '../numbers/amounts.ts';
import { quote } from '../text/wording.ts';
import { attributesIn, ensureAmong, weightOf } from './attributes.ts';
import { byName, isTender } from './auction.ts';
import type { Auction, Bidder, Good, Language, Package } from './auction.ts';

const MOST_TIERS = 10;

export function hasFreeDisposal({ rules }: Pick<Auction, 'rules'>): boolean {
  return rules.freeDisposal ?? true;
}

/** Gives the share that comes off a supplier's bids if it wins these items: that of the best tier that they reach. */
export function discounter(goods: readonly Good[]): (supplier: Bidder, items: Package) => number {
  const named = byName(goods);
  const measured = (items: Package, measure: string): number =>
    sum(items.map(([good, units]) => units * weightOf(named.get(good) as Good, measure)));
  return ({ discounts = [] }, items) =>
    Math.max(
      0,
      ...discounts
        .filter(({ from, measure = 'units' }) => measured(items, measure) >= from)
        .map(({ rate }) => rate),
    );
}

/** The first supplier that has a discount, a bonus or a penalty. */
export function supplierWithTerms({ bidders }: Auction): Bidder | undefined {
  return bidders.find(({ adjustment, discounts }) => adjustment || discounts?.length);
}

export function checkSupplier({ adjustment = 0, discounts = [] }: Bidder, goods: readonly Good[]): void {
  if (adjustment <= -1 || adjustment > 10)
    throw new InputError(
      `its adjustment is a share of its bids, above −1 and at most 10, and cannot be ${adjustment}`,
    );
  if (discounts.length > MOST_TIERS)
    throw new InputError(`it has ${discounts.length} tiers of discount, and the limit is ${MOST_TIERS}`);
  for (const { rate, measure = 'units' } of discounts) {
    if (rate <= 0 || rate >= 1)
      throw new InputError(`a discount's rate is a share between 0 and 1, and cannot be ${rate}`);
    if (measure !== 'units') ensureAmong(measure, attributesIn(goods), 'attribute');
  }
}

/** Each kind of auction would ignore the other's fields, and award something that its author did not mean. */
export function checkKind(auction: Auction): void {
  const { goods, bidders, bids, rules } = auction;
  if (!isTender(auction)) {
    if (
      rules.freeDisposal !== undefined ||
      supplierWithTerms(auction) ||
      goods.some(({ outsideCost, baseline }) => (outsideCost ?? baseline) !== undefined)
    )
      throw new InputError(
        'only a tender has outside costs, baselines, discounts, adjustments and a rule on free disposal',
      );
    return;
  }
  if (goods.some(({ reserve }) => reserve > 0))
    throw new InputError('a tender has outside costs, and no reserves');
  const empty = bids.find(({ items }) => items.length === 0);
  if (empty) throw new InputError(`${quote(empty.bidder)} has a bid for no lot, which a tender cannot have`);
  for (const supplier of bidders)
    at(
      () => `supplier ${quote(supplier.name)}`,
      () => checkSupplier(supplier, goods),
    );
}

/** For a table of a tender's lots. */
export const LOT_COLUMNS: readonly (readonly [title: string, cellOf: (lot: Good) => number | null])[] = [
  ['Outside cost', ({ outsideCost = null }) => outsideCost],
  ['Baseline', ({ baseline = null }) => baseline],
];

/** What an auction of this kind calls its goods and its bidders. */
export function nounsOf(auction: Pick<Auction, 'kind'>): { good: string; bidder: string } {
  return isTender(auction) ? { good: 'lot', bidder: 'supplier' } : { good: 'good', bidder: 'bidder' };
}

/** Of a bidder that is typed without one. A supplier's bids on different lots are mostly meant to stand together. */
export function usualLanguage(auction: Pick<Auction, 'kind'>): Language {
  return isTender(auction) ? 'or' : 'xor';
}

/** Its discounts, and the buyer's bonus or penalty, in sentences. */
export function termsOfSupplier({ name, adjustment = 0, discounts = [] }: Bidder): string[] {
  const percent = (share: number): string => `${tidy(100 * Math.abs(share))}%`;
  return [
    ...discounts.map(
      ({ from, measure = 'units', rate }) => `${name} takes ${percent(rate)} off from ${from} ${measure}.`,
    ),
    ...(adjustment === 0
      ? []
      : [`${name} has a ${adjustment > 0 ? 'penalty' : 'bonus'} of ${percent(adjustment)}.`]),
  ];
}

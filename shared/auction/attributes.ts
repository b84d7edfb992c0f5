// The attributes and groups of goods, which limits and tie-breaks speak of.
import { InputError } from '../input/errors.ts';
import { listed, quote } from '../text/wording.ts';
import type { Good } from './goodsAndBids.ts';

/** What can be measured without an attribute. No attribute may have one of these names. */
export const PLAIN_MEASURES: readonly string[] = ['units', 'winners', 'amount'];

export function attributeOf({ attributes }: Good, name: string): number | undefined {
  return attributes?.find(([attribute]) => attribute === name)?.[1];
}

export function groupOf({ groups }: Good, name: string): string | undefined {
  return groups?.find(([grouping]) => grouping === name)?.[1];
}

/** Like the two lists below, it is in the order in which the goods first name its entries. */
export function attributesIn(goods: readonly Good[]): string[] {
  return [...new Set(goods.flatMap(({ attributes = [] }) => attributes.map(([name]) => name)))];
}

export function groupingsIn(goods: readonly Good[]): string[] {
  return [...new Set(goods.flatMap(({ groups = [] }) => groups.map(([name]) => name)))];
}

export function groupsIn(goods: readonly Good[], grouping: string): string[] {
  return [...new Set(goods.flatMap((good) => groupOf(good, grouping) ?? []))];
}

/** What one unit of a good counts for. A good that lacks the attribute counts for nothing. */
export function weightOf(good: Good, measure: string): number {
  return measure === 'units' ? 1 : (attributeOf(good, measure) ?? 0);
}

export function ensureAmong(name: string, known: readonly string[], what: string): void {
  if (known.includes(name)) return;
  const others = known.length > 0 ? `the goods have ${listed(known.map(quote))}` : 'the goods have none';
  throw new InputError(`unknown ${what} ${quote(name)}; ${others}`);
}

export function checkAttributeName(name: string): void {
  if (PLAIN_MEASURES.includes(name))
    throw new InputError(`an attribute cannot be called ${quote(name)}, which is a measure of its own`);
}

/** A grid or a sheet has one column for each name, so no name may be both an attribute and a grouping. */
export function checkAttributes(goods: readonly Good[]): void {
  const attributes = attributesIn(goods);
  attributes.forEach(checkAttributeName);
  const both = groupingsIn(goods).find((name) => attributes.includes(name));
  if (both !== undefined) throw new InputError(`${quote(both)} is both an attribute and a grouping`);
}

/** A column for each attribute and each grouping of these goods, as a title and its cell for one good. */
export function describingColumns(
  goods: readonly Good[],
): [title: string, cellOf: (good: Good) => string | number | null][] {
  return [...attributesIn(goods), ...groupingsIn(goods)].map((name) => [
    name,
    (good) => attributeOf(good, name) ?? groupOf(good, name) ?? null,
  ]);
}

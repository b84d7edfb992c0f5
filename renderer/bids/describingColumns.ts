// The columns of the Goods grid for attributes and groups. A column lasts while some good has a value in it.
import {
  attributeOf,
  attributesIn,
  describingColumns,
  groupingsIn,
  groupOf,
  groupsIn,
} from '../../shared/auction/attributes.ts';
import type { Auction, Good } from '../../shared/auction/auction.ts';
import { constraintsIn } from '../../shared/auction/constraints/constraints.ts';
import { checkLimit } from '../../shared/auction/constraints/limits/limit.ts';
import type { Limit } from '../../shared/auction/constraints/limits/limit.ts';
import { nameKey } from '../../shared/auction/names.ts';
import { checkTieBreak } from '../../shared/auction/tieBreaks.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { at, InputError, passes } from '../../shared/input/errors.ts';
import { typedAmount } from '../../shared/numbers/numberText.ts';
import { quote } from '../../shared/text/wording.ts';
import { blamingEntries } from './sheet.ts';
import type { Entry, ReadCell, SheetColumn } from './sheet.ts';

const keyOf = (name: string): string => `column ${name}`;

export function describingSheetColumns(goods: readonly Good[]): SheetColumn<Good>[] {
  const attributes = attributesIn(goods);
  return describingColumns(goods).map(([name, cellOf]) => ({
    key: keyOf(name),
    title: name,
    // About the width of the title, so that a few such columns fit beside the bids.
    width: Math.min(Math.max(28 + 7 * name.length, 60), 140),
    text: (good) => String(cellOf(good) ?? ''),
    ...(attributes.includes(name) && { number: (good: Good) => attributeOf(good, name) ?? 0 }),
  }));
}

function withValues(good: Good, attributes: Good['attributes'] = [], groups: Good['groups'] = []): Good {
  const { attributes: oldAttributes, groups: oldGroups, ...plain } = good;
  return { ...plain, ...(attributes.length > 0 && { attributes }), ...(groups.length > 0 && { groups }) };
}

/** The good with what was typed in these columns. A blank cell takes its value away. */
export function withDescription(goods: readonly Good[], read: ReadCell, good: Good): Good {
  const typed = <Value>(
    names: readonly string[],
    current: (name: string) => Value | undefined,
    parse: (text: string, name: string) => Value,
  ): [string, Value][] =>
    names.flatMap((name): [string, Value][] => {
      const value = read<Value | undefined>(keyOf(name), current(name), (text) =>
        text.trim() === '' ? undefined : parse(text, name),
      );
      return value === undefined ? [] : [[name, value]];
    });
  const spelt = (text: string, name: string): string =>
    groupsIn(goods, name).find((group) => nameKey(group) === nameKey(text)) ?? cleanName(text);
  return withValues(
    good,
    typed(attributesIn(goods), (name) => attributeOf(good, name), typedAmount),
    typed(groupingsIn(goods), (name) => groupOf(good, name), spelt),
  );
}

/** Gives every good a value in a column: a figure for an attribute, or a text for a grouping. */
export function withColumn(
  auction: Auction,
  name: string,
  valueOf: (good: Good) => number | string,
): Auction {
  const goods = auction.goods.map((good) => {
    const [{ attributes = [], groups = [] }, value] = [good, valueOf(good)];
    return typeof value === 'number'
      ? withValues(good, [...attributes, [name, value]], groups)
      : withValues(good, attributes, [...groups, [name, value]]);
  });
  return { ...auction, goods };
}

/** Throws if a rule needs the column. */
export function withoutColumn(auction: Auction, name: string): Auction {
  const others = <Value>(pairs: readonly (readonly [string, Value])[] = []): (readonly [string, Value])[] =>
    pairs.filter(([each]) => each !== name);
  const result = {
    ...auction,
    goods: auction.goods.map((good) => withValues(good, others(good.attributes), others(good.groups))),
  };
  const user = checksOfRules(result).find(({ check }) => !passes(check));
  if (user)
    throw new InputError(
      `The column ${quote(name)} is needed by ${user.name}. Change or delete that rule first.`,
    );
  return result;
}

/** Each rule's name, and a check that the goods have what the rule speaks of. */
function checksOfRules({ goods, rules }: Auction): { name: string; check: () => unknown }[] {
  return [
    ...constraintsIn(rules).map(({ kind, constraint, name }) => ({
      name,
      check: () => kind.check?.(constraint, goods),
    })),
    ...(rules.tieBreaks ?? []).map((tieBreak, index) => ({
      name: `tie-break ${index + 1}`,
      check: () => checkTieBreak(tieBreak, goods),
    })),
  ];
}

/** Refuses an edit that takes away the last good of an attribute or a group that a rule speaks of. */
export function keepingRules(auction: Auction, entries: readonly Entry[]): Auction {
  blamingEntries(entries, () => checksOfRules(auction).forEach(({ name, check }) => at(name, check)));
  return auction;
}

/** Deleting goods deletes the rules that no longer have any. */
export function withoutUnsoundRules(auction: Auction): Auction {
  const { goods, rules } = auction;
  const limits = rules.limits
    ?.map((limit) => withoutLostGroups(limit, goods))
    .filter((limit) => passes(() => checkLimit(limit, goods)));
  const tieBreaks = rules.tieBreaks?.filter((tieBreak) => passes(() => checkTieBreak(tieBreak, goods)));
  return { ...auction, rules: { ...rules, ...(limits && { limits }), ...(tieBreaks && { tieBreaks }) } };
}

function withoutLostGroups(limit: Limit, goods: readonly Good[]): Limit {
  const { within, heldIn, per = '' } = limit;
  const isLeft = (grouping: string, group: string): boolean => groupsIn(goods, grouping).includes(group);
  return {
    ...limit,
    ...(within && {
      within: within.map(([grouping, groups]) => [
        grouping,
        groups.filter((group) => isLeft(grouping, group)),
      ]),
    }),
    ...(heldIn && { heldIn: heldIn.filter(({ group }) => isLeft(per, group)) }),
  };
}

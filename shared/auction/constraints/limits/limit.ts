// A limit as the user states it, and what makes one unsound.
import { InputError } from '../../../input/errors.ts';
import { quote } from '../../../text/wording.ts';
import {
  attributesIn,
  ensureAmong,
  groupingsIn,
  groupOf,
  groupsIn,
  PLAIN_MEASURES,
} from '../../attributes.ts';
import type { Good } from '../../goodsAndBids.ts';
import { AMOUNT, ATTRIBUTE, BIDDER_NAME, BIDDER_NAMES, GOOD_NAMES, objectOf } from '../../schema/fields.ts';
import type { Field, FieldsOf } from '../../schema/fields.ts';

/** What a bidder already holds in one of the groups that a limit holds in. */
export interface Holding {
  readonly group: string;
  readonly bidder: string;
  readonly amount: number;
}

/** A cap, a floor or a share, on what some bidders win of some goods. */
export interface Limit {
  readonly name?: string;
  /** `units` if left out, or `winners`, `amount` or an attribute of the goods. */
  readonly measure?: string;
  readonly bidders?: readonly string[];
  readonly goods?: readonly string[];
  readonly within?: readonly (readonly [grouping: string, groups: readonly string[]])[];
  readonly per?: string;
  readonly each?: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly minShare?: number;
  readonly maxShare?: number;
  readonly ifWinning?: boolean;
  readonly held?: readonly (readonly [bidder: string, amount: number])[];
  readonly heldIn?: readonly Holding[];
}

export const FIGURES = ['max', 'maxShare', 'min', 'minShare'] as const;
export type LimitFigure = (typeof FIGURES)[number];

export const FIGURE_NAMES: Record<LimitFigure, string> = {
  max: 'cap',
  maxShare: 'greatest share',
  min: 'floor',
  minShare: 'least share',
};

const HOLDING_FIELDS: FieldsOf<Holding> = { group: ATTRIBUTE, bidder: BIDDER_NAME, amount: AMOUNT };

const OPTIONAL = { optional: true } as const;

function optional<const Own extends Field>(
  field: Own,
  label: string,
  description: string,
): Own & typeof OPTIONAL {
  return Object.assign({ ...field, label, description }, OPTIONAL);
}

export const LIMIT_FIELDS: FieldsOf<Limit> = {
  name: optional({ type: 'text' }, 'Name', 'Reports, scenarios and sweeps refer to the limit by it.'),
  measure: optional(
    ATTRIBUTE,
    'Measure',
    'units (the default), winners, amount or an attribute of the goods.',
  ),
  bidders: optional(BIDDER_NAMES, 'Bidders', 'All, if left out.'),
  goods: optional(GOOD_NAMES, 'Goods', 'All, if left out.'),
  within: optional(
    { type: 'pairs', key: ATTRIBUTE, value: { type: 'list', of: ATTRIBUTE }, omitIfEmpty: true },
    'Within',
    'Only the goods of these groups count, as in {"band": ["700", "800"]}.',
  ),
  per: optional(ATTRIBUTE, 'Per', 'A grouping, such as "region". The limit holds in each of its groups.'),
  each: optional(
    { type: 'flag' },
    'Each',
    'The limit holds for each bidder alone, and not for them together.',
  ),
  min: optional(AMOUNT, 'Min', 'The floor.'),
  max: optional(AMOUNT, 'Max', 'The cap.'),
  minShare: optional(AMOUNT, 'Min share', 'From 0 to 1, of the same measure over all bidders.'),
  maxShare: optional(AMOUNT, 'Max share', 'From 0 to 1, of the same measure over all bidders.'),
  ifWinning: optional({ type: 'flag' }, 'If winning', 'The floor binds only those who win something there.'),
  held: optional(
    { type: 'pairs', key: BIDDER_NAME, value: AMOUNT, omitIfEmpty: true },
    'Held',
    'What each bidder already has. With "per", it has that much in every group.',
  ),
  heldIn: optional(
    { type: 'list', of: objectOf(HOLDING_FIELDS), omitIfEmpty: true },
    'Held in',
    'With "per": what a bidder already has in one group, in addition to "held".',
  ),
};

export function measureOf({ measure = 'units' }: Limit): string {
  return measure;
}

export function figuresOf(limit: Limit): LimitFigure[] {
  return FIGURES.filter((figure) => limit[figure] !== undefined);
}

/** The goods that a limit counts, in one set for each group that it holds in. Without `per`, the one key is blank. */
export function areasOf(
  { goods: names, within = [], per }: Limit,
  goods: readonly Good[],
): Map<string, Good[]> {
  const named = names && new Set(names);
  const isWithin = (good: Good): boolean =>
    within.every(([grouping, groups]) => groups.includes(groupOf(good, grouping) ?? ''));
  const scope = goods.filter((good) => (named?.has(good.name) ?? true) && isWithin(good));
  if (per === undefined) return new Map([['', scope]]);
  const areas = Map.groupBy(scope, (good) => groupOf(good, per) ?? '');
  areas.delete('');
  return areas;
}

function checkFigures(limit: Limit): void {
  const { min = 0, max = Infinity, minShare = 0, maxShare = 1 } = limit;
  if (figuresOf(limit).length === 0) throw new InputError('it needs a min, a max, a minShare or a maxShare');
  for (const share of [minShare, maxShare])
    if (share > 1) throw new InputError(`a share is from 0 to 1, such as 0.4 for 40%, and not ${share}`);
  if (min > max) throw new InputError(`its floor of ${min} is above its cap of ${max}`);
  if (minShare > maxShare)
    throw new InputError(`its least share of ${minShare} is above its greatest, ${maxShare}`);
}

function checkScope(limit: Limit, goods: readonly Good[]): void {
  const { within = [], per } = limit;
  for (const [grouping, groups] of within) {
    ensureAmong(grouping, groupingsIn(goods), 'grouping');
    if (groups.length === 0) throw new InputError(`it names no ${grouping}`);
    for (const group of groups) ensureAmong(group, groupsIn(goods, grouping), grouping);
  }
  if (per !== undefined) ensureAmong(per, groupingsIn(goods), 'grouping');
  const counted = [...areasOf(limit, goods).values()].flat();
  if (counted.length === 0 && (within.length > 0 || per !== undefined))
    throw new InputError('none of its goods is in its groups');
  const measure = measureOf(limit);
  if (PLAIN_MEASURES.includes(measure)) return;
  ensureAmong(measure, attributesIn(goods), 'attribute');
  if (!attributesIn(counted).includes(measure))
    throw new InputError(`none of its goods has ${quote(measure)}`);
}

function checkHoldings({ measure, per, held = [], heldIn = [] }: Limit, goods: readonly Good[]): void {
  if (measure === 'winners' && held.length + heldIn.length > 0)
    throw new InputError('a limit on the number of winners counts no holdings');
  if (heldIn.length === 0) return;
  if (per === undefined) throw new InputError('holdings by group need "per", which names the grouping');
  const groups = groupsIn(goods, per);
  const seen = new Set<string>();
  for (const { group, bidder } of heldIn) {
    ensureAmong(group, groups, per);
    if (seen.size === seen.add(JSON.stringify([group, bidder])).size)
      throw new InputError(`the holding of ${quote(bidder)} in ${quote(group)} appears twice`);
  }
}

export function checkLimit(limit: Limit, goods: readonly Good[]): void {
  if (limit.name?.trim() === '') throw new InputError('its name is empty');
  checkFigures(limit);
  checkScope(limit, goods);
  checkHoldings(limit, goods);
}

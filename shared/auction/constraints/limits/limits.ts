import { InputError } from '../../../input/errors.ts';
import { conjoined } from '../../../text/wording.ts';
import type { ConstraintKind } from '../constraintKind.ts';
import { checkLimit, figuresOf, LIMIT_FIELDS, measureOf } from './limit.ts';
import type { Limit } from './limit.ts';
import { limitBreach } from './limitBreach.ts';
import { limitRows } from './limitRows.ts';
import { holdingsText, limitLabel, limitSentence, limitSubject, revisionText } from './limitText.ts';

/** What a limit is on. A scenario finds a limit that has no name by these. */
const SCOPE = ['measure', 'bidders', 'goods', 'within', 'per', 'each'] as const;

function scopeOf(limit: Limit): string {
  const { bidders, goods, within = [], per, each = false } = limit;
  const groups = within.map(([grouping, names]) => JSON.stringify([grouping, names.toSorted()])).sort();
  return JSON.stringify([measureOf(limit), bidders?.toSorted(), goods?.toSorted(), groups, per, each]);
}

function isMeant(limit: Limit, stated: Limit, sets: boolean): boolean {
  if (stated.name !== undefined) return limit.name === stated.name;
  // A floor that a scenario sets must not take the place of a cap on the same bidders and goods.
  return (
    scopeOf(limit) === scopeOf(stated) && (!sets || figuresOf(limit).join() === figuresOf(stated).join())
  );
}

/** A change that gives a name, and says nothing of what the limit is on, changes just the figures that it gives. */
export function isPartial(stated: Limit): boolean {
  return stated.name !== undefined && SCOPE.every((key) => stated[key] === undefined);
}

function captionOf(limit: Limit): string {
  return (limit.name === undefined ? '' : `${limit.name}: `) + limitSentence(limit);
}

function changed(list: readonly Limit[], stated: Limit, sets: boolean): Limit[] {
  if (!sets) return list.filter((limit) => !isMeant(limit, stated, sets));
  const index = list.findIndex((limit) => isMeant(limit, stated, sets));
  if (index < 0 && isPartial(stated))
    throw new InputError(
      `the auction has no ${limitSubject(stated, conjoined)}; to add one, give its measure too`,
    );
  if (index < 0) return [...list, stated];
  return list.with(index, isPartial(stated) ? { ...list[index], ...stated } : stated);
}

export const limits: ConstraintKind<Limit, 'limit', 'name' | (typeof SCOPE)[number]> = {
  noun: 'limit',
  fields: LIMIT_FIELDS,
  identity: ['name', ...SCOPE],
  changed,
  check: checkLimit,
  rows: limitRows,
  breach: limitBreach,
  readsPrices: ({ measure }) => measure === 'amount',

  againstTruthfulness({ measure, min, minShare, maxShare = 1 }) {
    if (measure === 'amount') return "limits amounts, so a bid's price bears on what is allowed";
    if (minShare || maxShare < 1) return 'sets a share, which can make one bidder depend on another';
    return min ? 'sets a floor, which can make a bidder indispensable' : undefined;
  },

  summary:
    'Only the combinations that obey the limits of the award count, for the winners and for their prices.',
  sentence: limitSentence,
  columns: { Limit: limitLabel, Rule: (limit) => limitSentence(limit, Infinity), Holdings: holdingsText },
  caption: captionOf,
  changeText: (stated) => (isPartial(stated) ? revisionText(stated) : captionOf(stated)),
  subject: limitSubject,
};

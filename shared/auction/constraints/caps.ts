import { sum } from '../../numbers/amounts.ts';
import { conjoined, counted, listed } from '../../text/wording.ts';
import { BIDDER_NAMES, GOOD_NAMES, UNITS } from '../schema/fields.ts';
import type { ConstraintKind } from './constraintKind.ts';

/** A cap limits the units of `goods` that `bidders` win in total. */
export interface Cap {
  readonly bidders: readonly string[];
  readonly goods: readonly string[];
  readonly maxUnits: number;
}

export const caps: ConstraintKind<Cap, 'cap', 'bidders' | 'goods'> = {
  noun: 'cap',
  fields: {
    bidders: BIDDER_NAMES,
    goods: GOOD_NAMES,
    maxUnits: {
      ...UNITS,
      label: 'Most units',
      help: 'The most units of these goods that these bidders may win together.',
      description: 'The most units of these goods that these bidders win together.',
    },
  },
  identity: ['bidders', 'goods'],
  verbatim: true,
  tablesMayOmit: true,

  rows({ bidders, goods, maxUnits }) {
    const capped = new Set(goods);
    return [
      {
        bidders,
        coefficientOf: ({ items }) =>
          items.reduce((total, [good, units]) => total + (capped.has(good) ? units : 0), 0),
        max: maxUnits,
      },
    ];
  },

  breach(cap, winnings) {
    const bidders = new Set(cap.bidders);
    const goods = new Set(cap.goods);
    const won = winnings
      .filter(({ bidder }) => bidders.has(bidder))
      .flatMap(({ items }) => items.filter(([good]) => goods.has(good)));
    return sum(won.map(([, units]) => units)) > cap.maxUnits ? 'is exceeded' : undefined;
  },

  summary: 'Caps limit what bidders may win.',
  sentence: ({ bidders, goods, maxUnits }) =>
    `${conjoined(bidders)} may win ${maxUnits} of ${conjoined(goods)} at most`,
  caption: ({ bidders, goods, maxUnits }) =>
    `${listed(bidders)}: at most ${counted(maxUnits, 'unit')} of ${listed(goods)}`,
  subject: ({ bidders, goods }, list) => `cap on ${list(bidders)} for ${list(goods)}`,
};

import { InputError } from '../input/errors.ts';
import { attributesIn, ensureAmong } from './attributes.ts';
import type { Good } from './goodsAndBids.ts';
import { ATTRIBUTE } from './schema/fields.ts';
import type { FieldsOf } from './schema/fields.ts';

/** Among equally good allocations, those with the most or the least of a measure are preferred. */
export interface TieBreak {
  readonly prefer: 'most' | 'least';
  /** `winners`, `units` or an attribute of the goods. */
  readonly measure: string;
}

export const TIE_BREAK_FIELDS: FieldsOf<TieBreak> = {
  prefer: { type: 'choice', choices: ['most', 'least'], default: 'most', label: 'Prefer' },
  measure: { ...ATTRIBUTE, label: 'Measure', description: 'winners, units or an attribute of the goods.' },
};

/** What a result says where the tie-breaks left the choice to the draw. */
export const THE_DRAW = 'the draw';

export function tieBreakText({ prefer, measure }: TieBreak): string {
  return `the ${prefer} ${measure === 'units' ? 'units sold' : measure}`;
}

/** The auction's own tie-breaks, and then those of a run's parameter `tieRules`. */
export function tieBreaksOf(own: readonly TieBreak[] = [], tieRules: string | number = 'none'): TieBreak[] {
  const measures = String(tieRules)
    .split(',')
    .filter((measure) => measure !== 'none');
  return [...own, ...measures.map((measure): TieBreak => ({ prefer: 'most', measure }))];
}

export function checkTieBreak({ prefer, measure }: TieBreak, goods: readonly Good[]): void {
  if (measure !== 'winners' && measure !== 'units') ensureAmong(measure, attributesIn(goods), 'attribute');
  else if (prefer === 'least') throw new InputError(`it can prefer the most ${measure}, but not the least`);
}

// The rows of a table that are labelled as something other than a bid.
import type { Row } from './grid.ts';

const LABELS = {
  supply:
    /^(supply|supplies|units|(units |quantity )?available( units)?|quantity|capacity|stock)( \(.*\))?:?$/i,
  reserve: /^(reserves?|reservation|minimum)( (prices?|bids?))?( per unit)?( \(.*\))?:?$/i,
  /** With a spreadsheet's "Alder Total". Whether such a row is a total shows in its figures. */
  total: /^(.{1,60} )?(grand |sub-?)?totals?( .{1,60})?:?$|^(sum|summe|gesamt):?$/i,
};
export type Label = keyof typeof LABELS;
const LABEL_NAMES = Object.keys(LABELS) as Label[];
const ANY_LABEL = /total|su[mp]|unit|avail|quant|capac|stock|reserv|minim|gesamt/i;

export function labelIn(text: string): Label | undefined {
  return ANY_LABEL.test(text) ? LABEL_NAMES.find((label) => LABELS[label].test(text)) : undefined;
}

/** Before the columns' roles are known, a label may be in any cell. */
export function anyLabelOf({ cells }: Row): Label | undefined {
  for (const cell of cells) {
    const label = typeof cell === 'string' && cell.length > 2 ? labelIn(cell) : undefined;
    if (label) return label;
  }
  return undefined;
}

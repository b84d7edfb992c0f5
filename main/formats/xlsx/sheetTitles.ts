/** The sheets that a workbook may have beside its bids, each with the titles of its columns. */
export const SHEETS = {
  Limits: [
    'Name',
    'Measure',
    'Bidders',
    'Goods',
    'Within',
    'Per',
    'Each',
    'Min',
    'Max',
    'Min share',
    'Max share',
    'If winning',
  ],
  Holdings: ['Limit', 'Bidder', 'Group', 'Held'],
  Caps: ['Bidders', 'Goods', 'Most units'],
  Rules: ['Rule', 'Setting'],
  Bidders: ['Bidder without a bid', 'Language'],
  Terms: ['Supplier', 'Penalty', 'Discount from', 'Measure', 'Discount'],
  Bands: ['Band', 'Blocks', 'Unsold'],
  Lots: ['Bidder', 'Band', 'Lots', 'Base price'],
} as const;

export type SheetName = keyof typeof SHEETS;

/** The first cells of the rows in the sheet "Rules". */
export const RULE_ROWS = {
  reserveMethod: 'Reserve method',
  freeDisposal: 'Free disposal',
  most: 'Ties go to the most',
  least: 'Ties go to the least',
} as const;

import { isAssignment } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { hasFreeDisposal, supplierWithTerms } from '../../../shared/auction/tender.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { csvText } from '../../../shared/text/csvText.ts';
import { LONGEST_CELL } from '../../../shared/text/sheetText.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { bidTable, hasOverlongCell, lostRules, refuseLosses } from './bidTable.ts';
import type { Writer } from './writer.ts';

/** At two bytes a cell, more would be too large to import again. */
const MOST_CELLS = 1e8;

/** Excel turns these into something that it saves as other text, however they are quoted. */
const CONVERTED = [
  /^0\d+$|^\d{12,}$/,
  /^\d*\.\d*0$|^[\d.]+e[+-]?\d+$/i,
  /^\d{1,4}([-/:]\d{1,4}){1,2}$/,
  /^(jan|feb|mar|march|apr|april|may|jun|june|jul|july|aug|sep|sept|oct|nov|dec)[- ]?\d{1,4}$/i,
];

function conversions({ goods, bidders, bids }: Auction): string[] {
  const names = [...goods, ...bidders].map(({ name }) => name).concat(bids.map(({ id }) => id));
  const converted = [...new Set(names.filter((name) => CONVERTED.some((pattern) => pattern.test(name))))];
  return converted.length > 0
    ? [
        `Excel would take ${listed(converted.map(quote))} for a number or a date. Write xlsx to edit the bids there.`,
      ]
    : [];
}

export const csvWriter: Writer = {
  id: 'csv',
  name: 'CSV',
  extensions: ['csv'],
  write(auction) {
    if (isAssignment(auction))
      throw new InputError('CSV cannot hold an assignment stage. Write xlsx or JSON instead');
    refuseLosses(auction, 'CSV');
    if (supplierWithTerms(auction) || !hasFreeDisposal(auction))
      throw new InputError(
        'CSV cannot hold discounts, bonuses, penalties or a ban on free disposal. Write xlsx or JSON instead',
      );
    const rows = bidTable(auction, 'CSV', MOST_CELLS);
    return {
      text: csvText(rows),
      warnings: [
        ...lostRules(auction, 'CSV'),
        ...conversions(auction),
        ...(rows.some(hasOverlongCell)
          ? [`A cell has more than the ${LONGEST_CELL} characters that Excel can open.`]
          : []),
      ],
    };
  },
};

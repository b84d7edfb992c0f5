// A tender's file is a sale's, but for these fields. It calls a good's supply its demand.
import { AUCTION_FIELDS, BIDDER_FIELDS, GOOD_FIELDS, RULES_FIELDS } from '../../shared/auction/auction.ts';
import { fieldsExcept, objectOf } from '../../shared/auction/schema/fields.ts';
import type { Fields } from '../../shared/auction/schema/fields.ts';

export interface FileFields {
  readonly good: Fields;
  readonly bidder: Fields;
  readonly rules: Fields;
}

function published(fields: Fields, ...keys: string[]): Fields {
  return Object.fromEntries(keys.map((key) => [key, { ...fields[key], internal: false }]));
}

export const SALE_FILE: FileFields = { good: GOOD_FIELDS, bidder: BIDDER_FIELDS, rules: RULES_FIELDS };

export const TENDER_FILE: FileFields = {
  good: {
    name: GOOD_FIELDS.name,
    demand: { ...GOOD_FIELDS.supply, description: 'The units that the buyer needs.' },
    ...published(GOOD_FIELDS, 'outsideCost', 'baseline', 'attributes', 'groups'),
  },
  bidder: { ...BIDDER_FIELDS, ...published(BIDDER_FIELDS, 'adjustment', 'discounts') },
  rules: { ...fieldsExcept(RULES_FIELDS, ['reserveMethod']), ...published(RULES_FIELDS, 'freeDisposal') },
};

export function headOfFile({ rules }: FileFields): Fields {
  const head = fieldsExcept(AUCTION_FIELDS, ['bids']);
  return rules === RULES_FIELDS ? head : { ...head, rules: objectOf(rules) };
}

import {
  BASIC_BID_KEYS,
  BID_FIELDS,
  BIDDER_FIELDS,
  GOOD_FIELDS,
  headFields,
  RULES_FIELDS,
} from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { CONSTRAINT_FIELDS } from '../../../shared/auction/constraints/constraints.ts';
import { fieldsExcept, isOmitted } from '../../../shared/auction/schema/fields.ts';
import type { Fields, Values } from '../../../shared/auction/schema/fields.ts';
import { quote } from '../../../shared/text/wording.ts';

function optionalKeysUsed(fields: Fields, rows: readonly object[]): string[] {
  return Object.entries(fields)
    .filter(([, field]) => field.optional && !field.cosmetic && !field.internal)
    .filter(([key, field]) => rows.some((row) => !isOmitted(field, (row as Values)[key])))
    .map(([key]) => key);
}

/** Names the fields in use that bear on a result and are not among those that a format has `held`, so that no format drops one silently. */
export function furtherFieldsIn(auction: Auction, held: readonly string[] = []): string[] {
  return [
    ...optionalKeysUsed(fieldsExcept(headFields(), ['kind']), [auction]),
    ...optionalKeysUsed(GOOD_FIELDS, auction.goods),
    ...optionalKeysUsed(BIDDER_FIELDS, auction.bidders),
    ...optionalKeysUsed(fieldsExcept(BID_FIELDS, BASIC_BID_KEYS), auction.bids),
    ...optionalKeysUsed(fieldsExcept(RULES_FIELDS, Object.keys(CONSTRAINT_FIELDS)), [auction.rules]),
  ]
    .filter((key) => !held.includes(key))
    .map((key) => `the field ${quote(key)}`);
}

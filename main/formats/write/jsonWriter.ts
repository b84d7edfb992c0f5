// The fields follow from the auction's schema. Each good, bid and constraint has a line of its own, so that
// people can read the file and version control can compare it.
import {
  BID_FIELDS,
  bidsByBidder,
  GOOD_FIELDS,
  isAssignment,
  isTender,
  RULES_FIELDS,
} from '../../../shared/auction/auction.ts';
import type { Auction, Bidder } from '../../../shared/auction/auction.ts';
import { KINDS } from '../../../shared/auction/constraints/constraints.ts';
import { fieldsExcept, isOmitted } from '../../../shared/auction/schema/fields.ts';
import type { Field, Fields, Pair, Values } from '../../../shared/auction/schema/fields.ts';
import { stageJsonText } from '../stageJson.ts';
import { headOfFile, SALE_FILE, TENDER_FILE } from '../tenderJson.ts';
import type { Writer } from './writer.ts';

type Write = (value: unknown) => string;

interface Spacing {
  readonly colon: string;
  readonly comma: string;
}

const SPACED: Spacing = { colon: ': ', comma: ', ' };
const TIGHT: Spacing = { colon: ':', comma: ',' };

/** A file calls a bid's package "goods". */
const nameInFile = (key: string, field: Field): string => (field === BID_FIELDS.items ? 'goods' : key);

/** Writes an object's members, such as `"supply": 2`. `layouts` has the writers of those that take several lines. */
function membersWriter(
  fields: Fields,
  spacing: Spacing,
  layouts: Partial<Record<string, Write>> = {},
): (object: unknown) => string[] {
  const members = Object.entries(fields)
    .filter(([, field]) => !field.internal)
    .map(([key, field]) => ({
      key,
      field,
      start: JSON.stringify(nameInFile(key, field)) + spacing.colon,
      write: layouts[key] ?? valueWriter(field, spacing),
    }));
  return (object) =>
    members
      .filter(({ key, field }) => !isOmitted(field, (object as Values)[key]))
      .map(({ key, start, write }) => start + write((object as Values)[key]));
}

function valueWriter(field: Field, spacing: Spacing): Write {
  if (field.type === 'object') {
    const membersOf = membersWriter(field.fields, spacing);
    return (object) => `{${membersOf(object).join(spacing.comma)}}`;
  }
  if (field.type === 'pairs') {
    const write = valueWriter(field.value, spacing);
    const pairText = ([key, value]: Pair): string => JSON.stringify(key) + spacing.colon + write(value);
    return (pairs) => `{${(pairs as readonly Pair[]).map(pairText).join(spacing.comma)}}`;
  }
  if (field.type === 'list') {
    const write = valueWriter(field.of, TIGHT);
    return (entries) => `[${(entries as readonly unknown[]).map(write).join()}]`;
  }
  return field.type === 'number' ? String : (value) => JSON.stringify(value);
}

function rowWriter(fields: Fields, layouts?: Partial<Record<string, Write>>): Write {
  const membersOf = membersWriter(fields, SPACED, layouts);
  return (row) => `{ ${membersOf(row).join(', ')} }`;
}

function linesWriter(writeRow: Write, indent: string): Write {
  return (list) => {
    const lines = (list as readonly unknown[]).map(writeRow);
    return lines.length === 0 ? '[]' : `[\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}]`;
  };
}

function bidderWriter(auction: Auction, fields: Fields): Write {
  const bids = bidsByBidder(auction);
  const membersOf = membersWriter(fields, SPACED);
  const writeBids = linesWriter(rowWriter(fieldsExcept(BID_FIELDS, ['bidder'])), '    ');
  return (bidder) =>
    `{ ${membersOf(bidder).join(', ')}, "bids": ${writeBids(bids.get((bidder as Bidder).name) ?? [])} }`;
}

function rulesWriter(rules: Fields = RULES_FIELDS): Write {
  const lists = KINDS.map(({ key, fields }): [string, Write] => [
    key,
    linesWriter(valueWriter({ type: 'object', fields }, TIGHT), '  '),
  ]);
  return rowWriter(rules, Object.fromEntries(lists));
}

/** The members "goods" and "rules" as an auction's file has them. */
export function goodsAndRulesJson({ goods, rules }: Pick<Auction, 'goods' | 'rules'>): string[] {
  return [`"goods": ${linesWriter(rowWriter(GOOD_FIELDS), '  ')(goods)}`, `"rules": ${rulesWriter()(rules)}`];
}

export const jsonWriter: Writer = {
  id: 'json',
  name: 'Bidbench JSON',
  extensions: ['json'],
  write(auction) {
    if (isAssignment(auction)) return { text: stageJsonText(auction), warnings: [] };
    const fields = isTender(auction) ? TENDER_FILE : SALE_FILE;
    const membersOf = membersWriter(headOfFile(fields), SPACED, {
      goods: linesWriter(rowWriter(fields.good), '  '),
      bidders: linesWriter(bidderWriter(auction, fields.bidder), '  '),
      rules: rulesWriter(fields.rules),
    });
    const goods = isTender(auction)
      ? auction.goods.map((good) => ({ ...good, demand: good.supply }))
      : auction.goods;
    return { text: `{\n  ${membersOf({ ...auction, goods }).join(',\n  ')}\n}\n`, warnings: [] };
  },
};

// The published JSON Schema: the reader's own parsers, nested, with the ranges that `validateAuction` checks.
import * as z from 'zod';
import { MAX_AMOUNT, MAX_UNITS } from '../../shared/auction/auction.ts';
import type { AuctionKind } from '../../shared/auction/auction.ts';
import type { Field } from '../../shared/auction/schema/fields.ts';
import { zodType } from '../../shared/auction/schema/zodShape.ts';
import type { Dialect } from '../../shared/auction/schema/zodShape.ts';
import { bidderParser, bidParser, fileParser, goodParser, READING } from './jsonFields.ts';
import { SALE_FILE, TENDER_FILE } from './tenderJson.ts';

function parserFor(field: Field): z.ZodType | undefined {
  switch (field.type) {
    case 'number':
      if (field.range === 'units') return z.int().min(0).max(MAX_UNITS);
      return field.range === 'amount' ? z.number().min(0).max(MAX_AMOUNT) : undefined;
    case 'pairs':
      return z.record(z.string(), zodType(field.value, PUBLISHED));
    case 'text':
      return READING.parserFor?.(field);
    default:
      return undefined;
  }
}

const PUBLISHED: Dialect = { ...READING, parserFor };

export function auctionJsonSchema(kind: AuctionKind = 'sale'): object {
  const fields = kind === 'tender' ? TENDER_FILE : SALE_FILE;
  const bidder = bidderParser(PUBLISHED, bidParser(PUBLISHED), fields);
  const auction = fileParser(PUBLISHED, goodParser(PUBLISHED, fields), bidder, fields);
  return z.toJSONSchema(auction.meta({ title: 'Bidbench auction' }), { io: 'input', target: 'draft-7' });
}

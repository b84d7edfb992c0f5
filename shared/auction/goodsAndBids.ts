// Goods, bidders and bids, each type beside its schema. They are apart from `auction.ts`, which passes them on,
// because constraints speak of them and an auction holds constraints.
import { AMOUNT, ATTRIBUTE, BID_ID, BIDDER_NAME, GOOD_NAME, UNITS } from './schema/fields.ts';
import type { Field, FieldsOf, PairsField } from './schema/fields.ts';

/** Where an assignment stage leaves the blocks that nobody has won. The top of a band is its last block. */
export const UNSOLD_PLACES = ['together', 'top', 'bottom', 'anywhere'] as const;
export type UnsoldPlace = (typeof UNSOLD_PLACES)[number];

/** In an assignment stage a good is a band, and its supply is its number of blocks. In a tender, `supply` is the demand. */
export interface Good {
  readonly name: string;
  readonly supply: number;
  /** The reserve price of each unit. */
  readonly reserve: number;
  /** What each unit counts for, such as 10 MHz or 6 points. */
  readonly attributes?: readonly (readonly [attribute: string, figure: number])[];
  /** Its group in each grouping, such as the region "North" and the band "700". */
  readonly groups?: readonly (readonly [grouping: string, group: string])[];
  readonly unsold?: UnsoldPlace;
  /** In a tender: what a unit costs elsewhere, and what it has cost so far. */
  readonly outsideCost?: number;
  readonly baseline?: number;
}

/** An assignment stage has a JSON format of its own, so that of a sale lacks its fields. */
const OF_A_STAGE = { optional: true, internal: true } as const;

/** Only a tender's file has these fields. */
const OF_A_TENDER = OF_A_STAGE;

export const GOOD_FIELDS: FieldsOf<Good> = {
  name: GOOD_NAME,
  supply: { ...UNITS, default: 1, description: 'The units for sale.' },
  reserve: { ...AMOUNT, default: 0, description: 'For each unit.' },
  attributes: {
    type: 'pairs',
    key: ATTRIBUTE,
    value: AMOUNT,
    optional: true,
    omitIfEmpty: true,
    description: 'What each unit counts for, as in {"MHz": 10}.',
  },
  groups: {
    type: 'pairs',
    key: ATTRIBUTE,
    value: ATTRIBUTE,
    optional: true,
    omitIfEmpty: true,
    description: 'The groups that the good is in, as in {"region": "North"}.',
  },
  unsold: { type: 'choice', choices: UNSOLD_PLACES, ...OF_A_STAGE },
  outsideCost: { ...AMOUNT, ...OF_A_TENDER, description: 'For each unit that the buyer gets elsewhere.' },
  baseline: { ...AMOUNT, ...OF_A_TENDER, description: 'For each unit. Savings are counted from it.' },
};

export const LANGUAGES = ['xor', 'or'] as const;
export type Language = (typeof LANGUAGES)[number];

/** A share that comes off all of a supplier's winning bids, once it wins `from` units, or that much of an attribute. */
export interface Discount {
  readonly from: number;
  readonly rate: number;
  readonly measure?: string;
}

const DISCOUNT_FIELDS: FieldsOf<Discount> = {
  from: AMOUNT,
  rate: AMOUNT,
  measure: { ...ATTRIBUTE, optional: true },
};

export interface Bidder {
  readonly name: string;
  readonly language: Language;
  /** In an assignment stage: how many blocks it has won in each band, and what it pays for them already. */
  readonly lots?: Package;
  readonly basePrice?: number;
  /** In a tender: the share by which its bids count as dearer, or if negative as cheaper, in the choice of winners. */
  readonly adjustment?: number;
  readonly discounts?: readonly Discount[];
}

export const BIDDER_FIELDS: FieldsOf<Bidder> = {
  name: BIDDER_NAME,
  language: {
    type: 'choice',
    choices: LANGUAGES,
    default: 'xor',
    description: 'An XOR bidder wins one bid at most, and an OR bidder any number.',
  },
  lots: { type: 'pairs', key: GOOD_NAME, value: UNITS, ...OF_A_STAGE },
  basePrice: { ...AMOUNT, ...OF_A_STAGE },
  adjustment: {
    type: 'number',
    ...OF_A_TENDER,
    description: 'A penalty such as 0.05, or a bonus such as -0.05. It is not paid.',
  },
  discounts: {
    type: 'list',
    of: { type: 'object', fields: DISCOUNT_FIELDS },
    omitIfEmpty: true,
    ...OF_A_TENDER,
  },
};

/** A package is a list of pairs, and not an object, so that a good may be called `__proto__` or `900`. */
export type Item = readonly [good: string, units: number];
export type Package = readonly Item[];

export const PACKAGE = {
  type: 'pairs',
  key: GOOD_NAME,
  value: UNITS,
  indivisible: true,
} as const satisfies PairsField;

export function isPackage(field: Field): boolean {
  return field.type === 'pairs' && field.key === PACKAGE.key && field.indivisible === true;
}

export interface Bid {
  readonly id: string;
  readonly bidder: string;
  readonly items: Package;
  readonly price: number;
  /** Bids of one OR bidder that share a tag exclude each other. */
  readonly exclusive?: readonly string[];
  /** In an assignment stage: the first block, counted from 1. The package is the bidder's lots in one band. */
  readonly start?: number;
}

export const BID_FIELDS: FieldsOf<Bid> = {
  id: BID_ID,
  bidder: BIDDER_NAME,
  items: { ...PACKAGE, description: "The package: units by the good's name." },
  price: { ...AMOUNT, description: 'For the whole package.' },
  exclusive: {
    type: 'list',
    of: { type: 'text', role: 'tag' },
    optional: true,
    omitIfEmpty: true,
    description: "Of an OR bidder's bids with one tag, one wins at most.",
  },
  start: { ...UNITS, ...OF_A_STAGE },
};

/** The fields that the code for bidders and bids in bulk names one by one, for speed. It takes any others from the schema. */
export const BASIC_BIDDER_KEYS = ['name', 'language'];
export const BASIC_BID_KEYS = ['id', 'bidder', 'items', 'price', 'exclusive'];

// Goods, bidders and bids, each type beside its schema. They are apart from `auction.ts`, which passes them on,
// because constraints speak of them and an auction holds constraints.
import { AMOUNT, ATTRIBUTE, BID_ID, BIDDER_NAME, GOOD_NAME, UNITS } from './schema/fields.ts';
import type { Field, FieldsOf, PairsField } from './schema/fields.ts';

/** Where an assignment stage leaves the blocks that nobody has won. The top of a band is its last block. */
export const UNSOLD_PLACES = ['together', 'top', 'bottom', 'anywhere'] as const;
export type UnsoldPlace = (typeof UNSOLD_PLACES)[number];

/** In an assignment stage a good is a band, and its supply is its number of blocks. */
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
}

/** An assignment stage has a JSON format of its own, so that of a sale lacks its fields. */
const OF_A_STAGE = { optional: true, internal: true } as const;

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
};

export const LANGUAGES = ['xor', 'or'] as const;
export type Language = (typeof LANGUAGES)[number];

export interface Bidder {
  readonly name: string;
  readonly language: Language;
  /** In an assignment stage: how many blocks it has won in each band, and what it pays for them already. */
  readonly lots?: Package;
  readonly basePrice?: number;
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

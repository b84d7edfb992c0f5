// The changes that a scenario can make: their type, and beside it their schema.
import { kindCalled, KINDS } from './constraints/constraints.ts';
import type { ConstraintChange, Kind } from './constraints/constraints.ts';
import { LANGUAGES, PACKAGE } from './goodsAndBids.ts';
import type { Language, Package } from './goodsAndBids.ts';
import { AMOUNT, BID_ID, BIDDER_NAME, BIDDER_NAMES, fieldsWhere, GOOD_NAME, UNITS } from './schema/fields.ts';
import type { Fields, FieldsOf } from './schema/fields.ts';

/** Where `bidder` or `good` may be left out, the change is then to all of them. */
export type BasicChange = Readonly<
  | { kind: 'drop-bidder'; bidder: string }
  | { kind: 'add-bidder'; name: string; language: Language }
  | { kind: 'drop-bid'; bid: string }
  | { kind: 'add-bid'; bidder: string; goods: Package; price: number; id?: string }
  | { kind: 'set-price'; bid: string; price: number }
  | { kind: 'scale-prices'; bidder?: string; factor: number }
  | { kind: 'merge-bidders'; bidders: readonly string[]; name: string }
  | { kind: 'set-supply'; good: string; supply: number }
  | { kind: 'set-reserve'; good?: string; reserve: number }
>;

export type Change = BasicChange | ConstraintChange;

export interface ChangeDescription<Schema = Fields> {
  /** The title of its form. */
  readonly label: string;
  readonly fields: Schema;
  /** A sentence under its form. */
  readonly help?: string;
}

const BIDDER = { ...BIDDER_NAME, label: 'Bidder' } as const;
const NEW_BIDDER = { ...BIDDER_NAME, mayBeNew: true, label: 'Name' } as const;
const GOOD = { ...GOOD_NAME, label: 'Good' } as const;
const BID = { ...BID_ID, label: 'Bid' } as const;
const PRICE = { ...AMOUNT, label: 'Price' } as const;

const BASIC_CHANGES: {
  readonly [One in BasicChange as One['kind']]: ChangeDescription<FieldsOf<Omit<One, 'kind'>>>;
} = {
  'drop-bidder': { label: 'Drop a bidder', fields: { bidder: BIDDER } },
  'add-bidder': {
    label: 'Add a bidder',
    fields: {
      name: NEW_BIDDER,
      language: { type: 'choice', choices: LANGUAGES, default: 'xor', label: 'Language' },
    },
  },
  'drop-bid': { label: 'Drop a bid', fields: { bid: BID } },
  'add-bid': {
    label: 'Add a bid',
    fields: {
      bidder: { ...NEW_BIDDER, label: 'Bidder', help: 'A new name adds an XOR bidder.' },
      goods: { ...PACKAGE, label: 'Package', help: 'Such as North + 2 × South.' },
      price: PRICE,
      id: { type: 'text', optional: true },
    },
  },
  'set-price': { label: 'Set a price', fields: { bid: BID, price: PRICE } },
  'scale-prices': {
    label: 'Scale prices',
    fields: {
      bidder: { ...BIDDER, optional: true, help: 'Empty for every bidder.' },
      factor: { ...AMOUNT, label: 'Factor' },
    },
  },
  'merge-bidders': { label: 'Merge bidders', fields: { bidders: BIDDER_NAMES, name: NEW_BIDDER } },
  'set-supply': { label: 'Set a supply', fields: { good: GOOD, supply: { ...UNITS, label: 'Supply' } } },
  'set-reserve': {
    label: 'Set a reserve',
    fields: {
      good: { ...GOOD, optional: true, help: 'Empty for every good.' },
      reserve: { ...AMOUNT, label: 'Reserve per unit' },
    },
  },
};

function constraintChanges({ noun, fields, identity }: Kind): [string, ChangeDescription][] {
  const help = `It replaces a ${noun} on the same ${identity.join(' and ')}.`;
  const identifying = fieldsWhere(fields, (_, key) => identity.includes(key));
  return [
    [`set-${noun}`, { label: `Set a ${noun}`, fields, help }],
    [`drop-${noun}`, { label: `Drop a ${noun}`, fields: identifying }],
  ];
}

export const CHANGES = {
  ...BASIC_CHANGES,
  ...Object.fromEntries(KINDS.flatMap(constraintChanges)),
} as unknown as Readonly<Record<Change['kind'], ChangeDescription>>;

export function isBasicChange(change: Change): change is BasicChange {
  return Object.hasOwn(BASIC_CHANGES, change.kind);
}

/** The kind of constraint that a change is about, and whether the change sets one or lifts one. */
export function targetOf(change: ConstraintChange): { kind: Kind; sets: boolean } {
  const noun = change.kind.replace(/^(set|drop)-/, '');
  return { kind: kindCalled(noun), sets: change.kind.startsWith('set-') };
}

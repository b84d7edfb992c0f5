import { MAX_AMOUNT, MAX_UNITS } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import type { Change } from '../../shared/auction/scenario.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseParameter } from '../../shared/parameters/parameters.ts';
import { speller } from '../bids/knownNames.ts';
import { checkMoneyText, typedPackage } from '../bids/typedCells.ts';

export interface Field {
  readonly key: string;
  readonly label: string;
  readonly type:
    'bidder' | 'bidders' | 'good' | 'goods' | 'bid' | 'language' | 'name' | 'package' | 'amount' | 'units';
  /** What leaving it empty means, where that is allowed. */
  readonly ifEmpty?: string;
  readonly help?: string;
}

/** What was typed or picked, by key. */
export type Draft = Readonly<Partial<Record<string, string | readonly string[]>>>;

const BIDDER: Field = { key: 'bidder', label: 'Bidder', type: 'bidder' };
const BIDDERS: Field = { key: 'bidders', label: 'Bidders', type: 'bidders' };
const GOOD: Field = { key: 'good', label: 'Good', type: 'good' };
const GOODS: Field = { key: 'goods', label: 'Goods', type: 'goods' };
const BID: Field = { key: 'bid', label: 'Bid', type: 'bid' };
const PRICE: Field = { key: 'price', label: 'Price', type: 'amount' };
const NAME: Field = { key: 'name', label: 'Name', type: 'name' };

export const CHANGE_FORMS: Record<
  Change['kind'],
  { readonly label: string; readonly fields: readonly Field[] }
> = {
  'drop-bidder': { label: 'Drop a bidder', fields: [BIDDER] },
  'add-bidder': {
    label: 'Add a bidder',
    fields: [NAME, { key: 'language', label: 'Language', type: 'language' }],
  },
  'drop-bid': { label: 'Drop a bid', fields: [BID] },
  'add-bid': {
    label: 'Add a bid',
    fields: [
      { ...BIDDER, type: 'name', help: 'A new name adds an XOR bidder.' },
      { key: 'goods', label: 'Package', type: 'package', help: 'Such as North + 2 × South.' },
      PRICE,
    ],
  },
  'set-price': { label: 'Set a price', fields: [BID, PRICE] },
  'scale-prices': {
    label: 'Scale prices',
    fields: [
      { ...BIDDER, ifEmpty: 'every bidder' },
      { key: 'factor', label: 'Factor', type: 'amount' },
    ],
  },
  'merge-bidders': { label: 'Merge bidders', fields: [BIDDERS, NAME] },
  'set-supply': {
    label: 'Set a supply',
    fields: [GOOD, { key: 'supply', label: 'Supply', type: 'units' }],
  },
  'set-reserve': {
    label: 'Set a reserve',
    fields: [
      { ...GOOD, ifEmpty: 'every good' },
      { key: 'reserve', label: 'Reserve per unit', type: 'amount' },
    ],
  },
  'set-cap': {
    label: 'Set a cap',
    fields: [
      BIDDERS,
      GOODS,
      {
        key: 'maxUnits',
        label: 'Most units',
        type: 'units',
        help: 'It replaces a cap on the same bidders and goods.',
      },
    ],
  },
  'drop-cap': { label: 'Drop a cap', fields: [BIDDERS, GOODS] },
};

export function draftOf(change: Change): Draft {
  const entries = Object.entries<unknown>(change).map(([key, value]) => [
    key,
    typeof value === 'number' ? String(value) : value,
  ]);
  return {
    ...(Object.fromEntries(entries) as Draft),
    ...(change.kind === 'add-bid' && { goods: packageText(change.goods) }),
  };
}

export function changeOf(kind: Change['kind'], draft: Draft, { goods, bidders }: Auction): Change {
  const read = ({ key, label, type, ifEmpty }: Field): unknown => {
    const given = draft[key] ?? '';
    if (given.length === 0 && ifEmpty === undefined) throw new InputError(`${label} is missing.`);
    if (typeof given !== 'string' || given === '') return given === '' ? undefined : given;
    if (type === 'package') return typedPackage(given, goods);
    if (type === 'name') return speller(bidders)(cleanName(given));
    if (type !== 'amount' && type !== 'units') return given;
    checkMoneyText(given, label);
    const range =
      type === 'units'
        ? ({ kind: 'integer', max: MAX_UNITS } as const)
        : ({ kind: 'number', max: MAX_AMOUNT } as const);
    return parseParameter({ ...range, key: label, label, help: '', min: 0, default: null }, given);
  };
  return Object.fromEntries([
    ['kind', kind],
    ...CHANGE_FORMS[kind].fields.map((field) => [field.key, read(field)]),
  ]) as Change;
}

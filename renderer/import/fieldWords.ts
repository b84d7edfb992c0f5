// What the import preview calls each correction and its values.
import type { GoodsSeparator, Shorthand, WORD_OPTIONS, WordOption } from '../../shared/input/importing.ts';

type Words<Key extends WordOption> = readonly [
  label: string,
  values: Record<(typeof WORD_OPTIONS)[Key][number], string>,
];

export const WORD_FIELDS: { readonly [Key in WordOption]: Words<Key> } = {
  format: [
    'Format',
    { csv: 'Table (CSV)', xlsx: 'Workbook', json: 'JSON', cats: 'CATS', sats: 'SATS', plain: 'Plain list' },
  ],
  layout: [
    'Layout',
    {
      'row-per-bid': 'A row for each bid',
      'row-per-good': 'A row for each good of a bid',
      'row-per-good-summed': 'A row for each good, prices added',
      'bidders-by-packages': 'Bidders down, packages across',
      'packages-by-bidders': 'Packages down, bidders across',
      'price-goods': 'Price, goods',
      'bidder-price-goods': 'Bidder, price, goods',
      'price-size-goods': 'Price, number of goods, goods',
      'price-goods-end': 'Price, goods, closing mark',
      'goods-price': 'Goods, price',
    },
  ],
  language: ['Language', { xor: 'XOR: one bid wins', or: 'OR: several may win' }],
  names: ['Names that look alike', { same: 'Are the same', distinct: 'Are different' }],
  fillDown: ['A blank bidder', { yes: 'Is the one above', no: 'Is an error' }],
  emptyBids: ['A price without goods', { keep: 'Is an empty bid', skip: 'Is left out' }],
  merged: ['A merged count', { each: 'Is for each cell', first: 'Is for the first cell' }],
  repeats: ['Bids on one package', { highest: 'Only the highest counts', all: 'Are all kept' }],
  kind: ['The bids are', { sale: 'To buy: the highest win', tender: 'To supply: the lowest win' }],
  hiddenRows: ['Hidden rows', { read: 'Are read', skip: 'Are left out' }],
};

export const BETWEEN_GOODS: Record<GoodsSeparator, string> = {
  usual: 'Any of + , ; |',
  plus: 'Only +',
  comma: 'Only ,',
  semicolon: 'Only ;',
  bar: 'Only |',
  none: 'Nothing: a cell is one good',
  space: 'Also spaces',
  and: 'Also & or “and”',
  slash: 'Also /',
  dash: 'Also -',
  marks: 'Also other marks',
  letters: 'Each letter is a good',
  joined: 'Goods are run together',
};

export const SHORTHAND_FIELDS: Record<Shorthand, readonly [label: string, used: string, unused: string]> = {
  ranges: ['“1-3”', 'Is a range', 'Is no range'],
  counts: ['“2A”', 'Is two of A', 'Is a name'],
  prefixes: ['“Lots 1+2”', 'Is Lot 1 and Lot 2', 'Is as written'],
  all: ['“All”', 'Is every good', 'Is a name'],
  indicators: ['“011”', 'Has a digit for each good', 'Is a name'],
};

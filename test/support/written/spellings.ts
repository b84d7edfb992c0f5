// The ways in which people write a package in one cell.
//
// Some spellings could as well be the name of one good. A file of "A/B" and "C" alone is also a clean file of
// two goods, and no reader could tell. Such a spelling has `isEvident`, and is written only where that holds.
import { GOODS, packageKey } from './drafts.ts';

const ONE_WORD = ['letters', 'numbers', 'hundreds', 'codes', 'words', 'countries'];
const SIMPLE = [...ONE_WORD, 'lots'];
const WITHOUT_COMMA = Object.keys(GOODS).filter((names) => names !== 'places');

const namesIn = (items) => items.map(([good]) => good);
const joinedBy = (mark) => (items) => namesIn(items).join(mark);
const literal = (good) => (/^\d+$/.test(good) ? good : `'${good}'`);
const literals = (items) => namesIn(items).map(literal);

const isElsewhere = (good, items, bids) =>
  bids.some((other) => packageKey(other.items) !== packageKey(items) && namesIn(other.items).includes(good));
/** Each good of some list also stands in a different package. */
const goodsRecur = ({ bids }) =>
  bids.some(({ items }) => items.length > 1 && items.every(([good]) => isElsewhere(good, items, bids)));

function withAnd(items, last) {
  const names = namesIn(items);
  return names.length < 3 ? names.join(' and ') : `${names.slice(0, -1).join(', ')}${last}${names.at(-1)}`;
}

function runsOf(items) {
  const runs = [];
  for (const number of namesIn(items).map(Number))
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1).push(number);
    else runs.push([number]);
  return runs;
}

const bitsOf = (items, { goods }) => goods.map((good) => Number(namesIn(items).includes(good)));
const counted = (write) => (items) =>
  items.map(([good, units]) => (units === 1 ? good : write(good, units))).join(' + ');
const recased = (name, draws) =>
  draws.one([
    name,
    name,
    name.toLowerCase(),
    name.toUpperCase(),
    name.replace(' ', '  '),
    name.replace(' ', ''),
  ]);

/** `write` takes a package, the auction, the variant that was drawn for the whole file, and the draws. */
export const SPELLINGS = {
  plus: { names: Object.keys(GOODS), variants: ['+', ' + '] },
  comma: { names: WITHOUT_COMMA, variants: [',', ', '] },
  semicolon: { names: Object.keys(GOODS), variants: [';', '; '] },
  bar: { names: WITHOUT_COMMA, variants: ['|', ' | '] },
  space: { names: ONE_WORD, variants: [' '], isEvident: goodsRecur },
  and: { names: SIMPLE, variants: [' and ', ' & ', '&'], isEvident: goodsRecur },
  slash: { names: SIMPLE, variants: ['/', ' / '], isEvident: goodsRecur },
  dash: { names: ['letters', 'words', 'countries'], variants: ['-', ' - '], isEvident: goodsRecur },
  'other marks': {
    names: ['japanese', 'words', 'letters'],
    variants: ['、', '，', '・', '＋', ' · ', '_', '\n'],
    isEvident: goodsRecur,
  },
  'letters run together': { names: ['letters'], variants: [''], isEvident: goodsRecur },
  'serial comma': {
    names: SIMPLE,
    variants: [', and ', ' and '],
    write: (items, _, last) => withAnd(items, last),
    isEvident: goodsRecur,
  },
  ranges: {
    names: ['numbers', 'hundreds'],
    variants: ['-', '–', ' to ', '..'],
    write: (items, _, mark) =>
      runsOf(items)
        .map((run) => (run.length > 1 ? run[0] + mark + run.at(-1) : run[0]))
        .join(', '),
    // Some number within a range also stands by itself.
    isEvident({ bids }) {
      const runs = bids.flatMap(({ items }) => runsOf(items));
      return runs.some(
        (run) => run.length > 1 && runs.some((lone) => lone.length === 1 && run.includes(lone[0])),
      );
    },
  },
  'indicator strings': {
    names: ['numbers'],
    write: (items, draft) => bitsOf(items, draft).join(''),
    // Without a leading zero, 101 and 110 could be the numbers of rooms.
    isEvident: ({ bids }) => bids.some(({ items }) => items[0][0] !== '1'),
  },
  'indicator vectors': {
    names: ['numbers'],
    variants: [
      ['[', ', ', ']'],
      ['(', ',', ')'],
      ['[', ' ', ']'],
      ['', ' ', ''],
      ['[', '. ', '.]'],
    ],
    write: (items, draft, [open, mark, close]) => open + bitsOf(items, draft).join(mark) + close,
  },
  Python: {
    names: Object.keys(GOODS),
    variants: [
      (items) => `[${literals(items).join(', ')}]`,
      (items) => `(${literals(items).join(', ')}${items.length === 1 ? ',' : ''})`,
      (items) => `{${literals(items).join(', ')}}`,
      (items) => `frozenset({${literals(items).join(', ')}})`,
      (items) => `[${literals(items).join(' ')}]`,
      (items) =>
        `[${literals(items)
          .map((text) => `np.${text[0] === "'" ? 'str_' : 'int64'}(${text})`)
          .join(', ')}]`,
      (items, { goods }) =>
        `{${goods.map((good) => `${literal(good)}: ${namesIn(items).includes(good) ? 'True' : 'False'}`).join(', ')}}`,
    ],
    write: (items, draft, repr) => repr(items, draft),
  },
  'shared prefix': {
    names: ['lots'],
    variants: ['+', ', ', ' & '],
    write: (items, _, mark) =>
      `${items.length > 1 ? 'Lots' : 'Lot'} ${joinedBy(mark)(items).replaceAll('Lot ', '')}`,
    isEvident: goodsRecur,
  },
  counts: {
    names: ['letters', 'words', 'lots', 'bands'],
    hasUnits: true,
    variants: [
      (good, units) => `${units} x ${good}`,
      (good, units) => `${units} × ${good}`,
      (good, units) => `${good} x ${units}`,
      (good, units) => `${good}:${units}`,
    ],
    write: (items, _, write) => counted(write)(items),
  },
  'counts in names': {
    names: ['letters', 'words'],
    hasUnits: true,
    variants: [
      (good, units) => `${units}${good}`,
      (good, units) => `${units} ${good}`,
      (good, units) => `${units}x${good}`,
      (good, units) => `${units}*${good}`,
      (good, units) => `${good} (${units})`,
      (good, units) => `${good} x${units}`,
    ],
    write: (items, _, write) => counted(write)(items),
    // 2A could be a seat, unless A also stands without a count.
    isEvident({ bids }) {
      const all = bids.flatMap(({ items }) => items);
      return all.some(
        ([good, units]) => units > 1 && all.some((other) => other[0] === good && other[1] === 1),
      );
    },
  },
  'number spellings': {
    names: ['numbers'],
    variants: [(good) => `${good}.0`, (good) => `0${good}`],
    write: (items, _, respell, draws) =>
      namesIn(items)
        .map((good) => (draws.chance(0.4) ? respell(good) : good))
        .join(' + '),
  },
  'case and spacing': {
    names: ['letters', 'words', 'lots', 'phrases'],
    write: (items, _, __, draws) =>
      namesIn(items)
        .map((good) => recased(good, draws))
        .join(' + '),
  },
  All: {
    names: SIMPLE,
    variants: ['All', 'all', 'ALL', 'All lots', 'Everything'],
    write: (items, { goods }, word) => (items.length === goods.length ? word : joinedBy(' + ')(items)),
    // A good that no other package names is not in the file at all.
    isEvident: ({ goods, bids }) =>
      bids.some(({ items }) => items.length === goods.length) &&
      goods.every((good) =>
        bids.some(({ items }) => items.length < goods.length && namesIn(items).includes(good)),
      ),
  },
};

/** Gives the function that writes this file's packages. */
export function speller(spelling, draft, draws) {
  const { variants = [''], write = (items, _, mark) => joinedBy(mark)(items) } = spelling;
  const variant = draws.one(variants);
  return (items) => write(items, draft, variant, draws);
}

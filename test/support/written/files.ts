// Random auctions, each written as a person or a program might write it.
import { drawsFrom } from '../draws.ts';
import { draftOf, GOODS } from './drafts.ts';
import { speller, SPELLINGS } from './spellings.ts';
import { tableFile } from './tableFiles.ts';
import { TABLES } from './tables.ts';

/** Every price is above every good's number, so the file always shows which number is the price. */
const LISTS = {
  'a plain list': (price, goods) => [price, ...goods],
  'a plain list with commas': (price, goods) => [price, goods.join(',')],
  'a plain list with bidders': (price, goods, bidder) => [bidder, price, ...goods],
  'a plain list with sizes': (price, goods) => [price, goods.length, ...goods],
  'a plain list with end marks': (price, goods) => [price, ...goods, -1],
  'a plain list with the price last': (price, goods) => [...goods, price],
};

export const LAYOUTS = [...Object.keys(TABLES), ...Object.keys(LISTS)];

function listFile(layout, draws) {
  const draft = draftOf(draws, { names: 'numbers', bidders: GOODS.numbers });
  const lines = draft.bids.map(({ price, items, bidder }) =>
    LISTS[layout](
      price,
      items.map(([good]) => good),
      bidder,
    ),
  );
  // Without its counts, a list whose first bid has one good could start with them.
  if (lines[0].length === 2 || draws.chance(0.7)) lines.unshift([draft.goods.length, draft.bids.length]);
  if (draws.chance(0.15)) lines.push([-1]);
  const gap = draws.one([' ', ' ', '\t']);
  const shown = lines.map((line) => `${line.join(gap)}\n`).join('');
  return { draft, bytes: Buffer.from(shown), shown, isAnonymous: layout !== 'a plain list with bidders' };
}

/** Undefined where the file would hold no evidence of its auction. */
function attempt(layout, spellingName, draws) {
  const { write, spells, units, needsWorkbook } = TABLES[layout];
  const spelling = spells
    ? SPELLINGS[spellingName]
    : { names: Object.keys(GOODS), hasUnits: units && draws.chance(0.5) };
  const names = draws.one(spelling.names);
  const draft = draftOf(draws, { names, hasUnits: spelling.hasUnits });
  if (spelling.isEvident?.(draft) === false) return undefined;
  // Cells that each hold one "Dallas, TX" are also a clean file of packages of two goods.
  if (names === 'places' && layout.startsWith('a row for each good')) return undefined;
  const table = write({ draft, draws, spell: speller(spelling, draft, draws) });
  return (
    table && { draft, spelling: spells && spellingName, ...tableFile(table, draft, draws, needsWorkbook) }
  );
}

/** The same layout and number always give the same file. Consecutive numbers go through the spellings. */
export function writtenFile(layout, number) {
  const draws = drawsFrom(`${layout} ${number}`);
  const spellings = Object.keys(SPELLINGS);
  let file = layout in LISTS ? listFile(layout, draws) : undefined;
  while (!file) file = attempt(layout, spellings[number % spellings.length], draws);
  const hasUnits = file.draft.bids.some(({ items }) => items.some(([, units]) => units > 1));
  return { ...file, options: hasUnits ? { supply: [[null, 9]] } : {} };
}

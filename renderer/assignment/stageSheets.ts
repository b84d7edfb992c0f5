// The three grids of an assignment stage: its options, its bands and its winners.
import { blocksText, lotsIn, optionKey, stageOptions } from '../../shared/auction/assignment/bands.ts';
import type { StageOption } from '../../shared/auction/assignment/bands.ts';
import { checkStage } from '../../shared/auction/assignment/checkStage.ts';
import { UNSOLD_PLACES } from '../../shared/auction/auction.ts';
import type { Auction, Bid, Bidder, Good, Item, UnsoldPlace } from '../../shared/auction/auction.ts';
import { withIds } from '../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../shared/auction/bidIds.ts';
import { withRemoved, withRenamed } from '../../shared/auction/editNames.ts';
import { bidText } from '../../shared/auction/scenario.ts';
import { at, InputError } from '../../shared/input/errors.ts';
import { typedUnits } from '../../shared/numbers/numberText.ts';
import { quote } from '../../shared/text/wording.ts';
import { namesOf, writeNamed } from '../bids/namedSheets.ts';
import { withPlainAmounts } from '../bids/paste/amounts.ts';
import { PasteError } from '../bids/paste/paste.ts';
import type { Planner } from '../bids/paste/paste.ts';
import { entriesOf } from '../bids/paste/table.ts';
import { blamingEntries, CellError, cellReader } from '../bids/sheet.ts';
import type { Entry, Sheet, SheetColumn } from '../bids/sheet.ts';
import { typedMoney } from '../bids/typedCells.ts';

const listedOptions = new WeakMap<Auction, StageOption[]>();

function optionsIn(stage: Auction): StageOption[] {
  const options = listedOptions.get(stage) ?? stageOptions(stage);
  listedOptions.set(stage, options);
  return options;
}

/** Refuses a change of blocks or lots that would leave a bid without its option, so that no bid is lost unasked. */
function checked(stage: Auction, entries: readonly Entry[]): Auction {
  blamingEntries(entries, () =>
    checkStage(stage, (index, work) => at(`first delete ${bidText(stage.bids[index])}`, work)),
  );
  return stage;
}

/** Deleting a winner changes the others' options, and takes the bids for those that go. */
function withoutLostOptions(stage: Auction): Auction {
  const kept = new Set(stageOptions(stage).map(({ bid }) => bid));
  return { ...stage, bids: stage.bids.filter((bid) => kept.has(bid)) };
}

function fixed(
  key: string,
  title: string,
  text: (option: StageOption) => string | number,
  width?: number,
): SheetColumn<StageOption> {
  return {
    key,
    title,
    width,
    readOnly: true,
    text: (option) => String(text(option)),
    ...(width && { number: (option: StageOption) => Number(text(option)) }),
  };
}

export const optionsSheet: Sheet<StageOption> = {
  title: 'Options',
  noun: 'bid',
  closed: true,
  columnsOf: ({ goods }) => [
    fixed('bidder', 'Bidder', ({ bidder }) => bidder),
    ...(goods.length > 1 ? [fixed('band', 'Band', ({ band }) => band)] : []),
    fixed('first', 'First block', ({ start }) => start, 96),
    fixed('last', 'Last block', ({ start, lots }) => start + lots - 1, 96),
    {
      key: 'price',
      title: 'Price',
      width: 130,
      money: true,
      text: ({ bid }) => String(bid?.price ?? ''),
      number: ({ bid }) => bid?.price ?? 0,
    },
  ],
  rowsOf: optionsIn,
  keyOf: optionKey,
  describe: ({ bidder, start, lots }) => `the bid of ${quote(bidder)} for ${blocksText(start, lots)}`,
  write(stage, entries) {
    const bids = new Map(stage.bids.map((bid): [Bid, Bid | undefined] => [bid, bid]));
    const added: UnnamedBid[] = [];
    entries.forEach(({ index, cells }, entry) => {
      const option = optionsIn(stage).at(index ?? Infinity);
      if (!option) throw new CellError(entry, 'price', 'there are more prices than options');
      const { bidder, band, start, lots, bid } = option;
      const price = cellReader(cells, entry)<number | undefined>('price', bid?.price, (text) =>
        text.trim() === '' ? undefined : typedMoney(text, 'price'),
      );
      if (bid) bids.set(bid, price === undefined ? price : { ...bid, price });
      else if (price !== undefined) added.push({ bidder, items: [[band, lots]], price, start });
    });
    const kept = [...bids.values()].filter((bid) => bid !== undefined);
    return { ...stage, bids: [...kept, ...withIds(added, kept)] };
  },
  remove(stage, rows) {
    const gone = new Set([...rows].map(({ bid }) => bid));
    return { ...stage, bids: stage.bids.filter((bid) => !gone.has(bid)) };
  },
};

const PRICES_ONLY =
  'Paste one column of prices. A table with bidders and blocks goes in by “Add bids from files”, in the menu beside the stage’s name.';

/** The rows are fixed, so a pasted price is for the row that it falls on. */
export const optionsPlanner: Planner<StageOption> = {
  isRow: () => false,
  plan(table, paste) {
    if (table.rows.some((cells) => cells.length > 1)) throw new PasteError([PRICES_ONLY]);
    const place = paste.columns.length - 1;
    return withPlainAmounts(entriesOf(table, { ...paste, place }), paste);
  },
  planOwn: () => Promise.reject(new PasteError([PRICES_ONLY])),
};

function unsoldIn(text: string): UnsoldPlace {
  const place = UNSOLD_PLACES.find((each) => each === (text.trim().toLowerCase() || 'together'));
  if (place) return place;
  throw new InputError(`the unsold blocks lie ${UNSOLD_PLACES.join(', ')}, not ${quote(text)}`);
}

export const bandsSheet: Sheet<Good> = {
  title: 'Bands',
  noun: 'band',
  columnsOf: () => [
    { key: 'name', title: 'Band', text: ({ name }) => name, placeholder: 'Add a band' },
    {
      key: 'blocks',
      title: 'Blocks',
      width: 80,
      text: ({ supply }) => String(supply),
      number: ({ supply }) => supply,
    },
    {
      key: 'unsold',
      title: 'Unsold blocks',
      width: 120,
      text: ({ unsold = 'together' }) => unsold,
      choices: UNSOLD_PLACES,
    },
  ],
  rowsOf: ({ goods }) => goods,
  keyOf: ({ name }) => name,
  describe: ({ name }) => `the band ${quote(name)}`,
  write(stage, entries) {
    const { rows: goods, renames } = writeNamed(stage.goods, entries, 'band', (name, read, old) => ({
      name,
      supply: read('blocks', old?.supply, (text) => typedUnits(text.trim() || '1', 'number of blocks')),
      reserve: 0,
      unsold: read('unsold', old?.unsold, unsoldIn),
    }));
    return checked(withRenamed({ ...stage, goods }, 'good', renames), entries);
  },
  remove: (stage, rows) => withRemoved(stage, 'good', namesOf(rows)),
};

const lotsKey = (band: string): string => `lots ${band}`;

export const winnersSheet: Sheet<Bidder> = {
  title: 'Winners',
  noun: 'winner',
  columnsOf: ({ goods }) => [
    {
      key: 'name',
      title: 'Winner',
      aliases: ['bidder'],
      text: ({ name }) => name,
      placeholder: 'Add a winner',
    },
    ...goods.map(({ name }): SheetColumn<Bidder> => ({
      key: lotsKey(name),
      title: goods.length > 1 ? name : 'Lots',
      width: 84,
      text: (winner) => String(lotsIn(winner, name)),
      number: (winner) => lotsIn(winner, name),
    })),
    {
      key: 'basePrice',
      title: 'Base price',
      width: 130,
      money: true,
      text: ({ basePrice }) => String(basePrice ?? ''),
      number: ({ basePrice = 0 }) => basePrice,
    },
  ],
  rowsOf: ({ bidders }) => bidders,
  keyOf: ({ name }) => name,
  describe: ({ name }) => `the winner ${quote(name)}`,
  write(stage, entries) {
    const { rows: bidders, renames } = writeNamed(
      stage.bidders,
      entries,
      'winner',
      (name, read, old): Bidder => {
        const lots = stage.goods.map(({ name: band }): Item => [
          band,
          read(lotsKey(band), old && lotsIn(old, band), (text) =>
            typedUnits(text.trim() || '0', 'number of lots'),
          ),
        ]);
        const basePrice = read<number | undefined>('basePrice', old?.basePrice, (text) =>
          text.trim() === '' ? undefined : typedMoney(text, 'base price'),
        );
        return {
          name,
          language: 'xor',
          lots: lots.filter(([, count]) => count > 0),
          ...(basePrice !== undefined && { basePrice }),
        };
      },
    );
    return checked(withRenamed({ ...stage, bidders }, 'bidder', renames), entries);
  },
  remove: (stage, rows) => withoutLostOptions(withRemoved(stage, 'bidder', namesOf(rows))),
};

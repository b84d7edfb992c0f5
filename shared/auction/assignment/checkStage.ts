import { at, InputError } from '../../input/errors.ts';
import { conjoined, counted, quote, wholeNumbers } from '../../text/wording.ts';
import type { Auction, Bid } from '../auction.ts';
import { kindsUsedIn } from '../constraints/constraints.ts';
import type { Kind } from '../constraints/constraints.ts';
import { bandsOf, blocksText, optionsOf, unsoldBlocks } from './bands.ts';
import type { Band } from './bands.ts';

const MOST_BLOCKS = 1000;
/** The search for a plan keeps one number for each set of winners and each count of unsold blocks below them. */
const MOST_STATES = 2 ** 22;

function checkBand(band: Band): void {
  const { blocks, winners, unsold } = band;
  if (blocks < 1 || blocks > MOST_BLOCKS)
    throw new InputError(`it must have from 1 to ${wholeNumbers(MOST_BLOCKS)} blocks, not ${blocks}`);
  const left = unsoldBlocks(band);
  if (left < 0)
    throw new InputError(
      `its winners have ${blocks - left} lots, and it has only ${counted(blocks, 'block')}`,
    );
  const gaps = unsold === 'anywhere' ? left + 1 : 2;
  const most = Math.floor(Math.log2(MOST_STATES / gaps));
  if (winners.length > most)
    throw new InputError(
      `it has ${winners.length} winners, and at most ${most} can be placed in such a band`,
    );
}

/** Gives the check of one bid. It remembers the bids that it has seen, so that it can refuse a second for one option. */
function bidChecker(bands: readonly Band[]): (bid: Bid) => void {
  const open = new Map<string, { starts: number[]; taken: Set<number> }>();
  return ({ bidder, items, start }) => {
    const band = bands.find(({ name }) => name === items.at(0)?.[0]);
    if (!band || items.length > 1 || start === undefined)
      throw new InputError('it needs one band and a first block');
    const lots = band.winners.find((each) => each.bidder === bidder)?.lots;
    if (lots === undefined) throw new InputError(`${quote(bidder)} has no lots in ${quote(band.name)}`);
    if (items[0][1] !== lots)
      throw new InputError(`it must be for the ${counted(lots, 'lot')} of ${quote(bidder)}`);
    const key = JSON.stringify([band.name, bidder]);
    const options = open.get(key) ?? { starts: optionsOf(band, bidder), taken: new Set() };
    open.set(key, options);
    if (!options.starts.includes(start))
      throw new InputError(
        `block ${start} starts no option of ${quote(bidder)}, whose options start at ${conjoined(options.starts.map(String), 20)}`,
      );
    if (options.taken.size === options.taken.add(start).size)
      throw new InputError(`${quote(bidder)} has another bid for ${blocksText(start, lots)}`);
  };
}

function refuseRulesOfASale({ goods, rules }: Auction): void {
  const [kind] = kindsUsedIn(rules) as (Kind | undefined)[];
  const found =
    kind?.key ??
    (rules.tieBreaks?.length ? 'tie-breaks' : goods.some(({ reserve }) => reserve > 0) && 'reserves');
  if (found) throw new InputError(`an assignment stage has no ${found}`);
}

/** What holds of an assignment stage, beyond what holds of any auction. `atBid` places the fault of one bid. */
export function checkStage(stage: Auction, atBid: (index: number, work: () => void) => void): void {
  refuseRulesOfASale(stage);

  const bands = bandsOf(stage);
  for (const band of bands)
    at(bands.length > 1 ? `band ${quote(band.name)}` : 'the band', () => checkBand(band));
  const checkBid = bidChecker(bands);
  stage.bids.forEach((bid, index) => atBid(index, () => checkBid(bid)));
}

/** A sale would ignore these fields, and price something that its author did not mean. */
export function refuseFieldsOfAStage({ bidders, bids }: Auction): void {
  if (bidders.some(({ lots }) => lots) || bids.some(({ start }) => start !== undefined))
    throw new InputError('only an auction of the kind "assignment" has lots and first blocks');
}

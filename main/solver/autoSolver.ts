// Picks the searches for each connected part of a model from the structure of its bids.
import { anyModel } from './anyModel.ts';
import { bidderSearch } from './bidders/bidderSearch.ts';
import { MOST_LANES } from './bidders/image.ts';
import { bidListsOf } from './bidLists.ts';
import { byContest } from './contest.ts';
import type { Contender, Problem } from './contest.ts';
import { generalSearch } from './generalSearch.ts';
import type { PackingModel } from './packingModel.ts';
import type { Solver } from './solver.ts';
import { halvesSearch } from './supply/halves.ts';
import { tableSearch } from './supply/table.ts';
import type { WarmStart } from './warmStart.ts';

/** With fewer bids, a solve is over before its structure could be studied. */
const FEWEST_BIDS = 40;
/** The search by bidders suits a few lists of this many bids or more, if they hold a good share of all bids. */
const LONG_LISTS = { length: 20, most: 30, share: 1 / 3 };
/** Where a bid asks for this share of the goods on average, the linear relaxation's bound is weak. */
const LARGE_PACKAGES = 1 / 12;
const FEW_GOODS = 12;

/** The work that the favourite does alone, and the share of work that each other search then gets beside it. */
const AMONG_LONG_LISTS = { after: 2e8, share: 1 / 6 };
const AMONG_SHORT_LISTS = { after: 1e7, share: 1 / 2 };
/** The others get only this part of their share beside a specialised search that ended the last solve. */
const BESIDE_PROVEN = 1 / 4;
/** A table is sure to end, so it waits only for a part of its work, and for less if it was needed last time. */
const TABLE_SHARE = { usual: 2, again: 16 };

const bidsIn = ({ starts }: PackingModel): number => starts.length - 1;

/** The goods and caps that several bidders contest. */
const goodsIn = (model: PackingModel): number =>
  bidListsOf(model).contested.filter((row) => row < model.sharedRows).length;

function hasLongLists(model: PackingModel): boolean {
  if (bidsIn(model) < FEWEST_BIDS || model.sharedRows === model.capacities.length) return false;
  const long = bidListsOf(model).lists.filter(({ length }) => length >= LONG_LISTS.length);
  return (
    long.length <= LONG_LISTS.most &&
    long.reduce((total, { length }) => total + length, 0) >= LONG_LISTS.share * bidsIn(model) &&
    goodsIn(model) <= MOST_LANES
  );
}

/** A bid's entries are its goods and caps, and as a rule one exclusion. */
function hasLargePackages(model: PackingModel): boolean {
  return model.rows.length / bidsIn(model) - 1 >= LARGE_PACKAGES * goodsIn(model);
}

function hasFewGoodsOfManyUnits(model: PackingModel): boolean {
  if (bidsIn(model) < FEWEST_BIDS || model.capacities.every((capacity) => capacity <= 1)) return false;
  return bidListsOf(model).contested.length <= FEW_GOODS;
}

function contendersFor({ model, options }: Problem): Contender[] {
  const [byBidders, byVectors] = [hasLongLists(model), hasFewGoodsOfManyUnits(model)];
  const searches = [
    generalSearch,
    ...(byBidders ? [bidderSearch] : []),
    ...(byVectors ? [halvesSearch] : []),
  ];
  // The search that ended the last solve of this model is the likeliest to end this one.
  const lastTime = options.warm?.endedBy;
  const proven = searches.find(({ id }) => id === lastTime);
  const favourite = proven ?? (byBidders && hasLargePackages(model) ? bidderSearch : generalSearch);
  const terms = byBidders && lastTime !== 'table' ? AMONG_LONG_LISTS : AMONG_SHORT_LISTS;
  const { after } = terms;
  const share = proven && proven !== generalSearch ? BESIDE_PROVEN * terms.share : terms.share;
  const table = { ...tableSearch, after, share: TABLE_SHARE[lastTime === 'table' ? 'again' : 'usual'] };
  const contenders = searches.map((search) => (search === favourite ? search : { ...search, after, share }));
  return byVectors ? [...contenders, table] : contenders;
}

/** Whether a table of supply vectors is worth considering for the marginal economies, after the main solve. */
export function suitsTable(model: PackingModel, warm: WarmStart = new Map()): boolean {
  return [...warm.values()].every(({ endedBy }) => endedBy !== 'bidders') && hasFewGoodsOfManyUnits(model);
}

export const autoSolver: Solver = {
  id: 'auto',
  name: 'Automatic',
  within: (deadline) => anyModel(byContest(deadline, contendersFor), deadline),
};

// Picks the searches for each connected part of a model from the structure of its bids.
import { bidderSearch } from './bidders/bidderSearch.ts';
import { MOST_LANES } from './bidders/image.ts';
import { bidListsOf } from './bidLists.ts';
import { byContest } from './contest.ts';
import type { Contender, Problem } from './contest.ts';
import { generalSearch } from './generalSearch.ts';
import type { PackingModel } from './packingModel.ts';
import type { Solver, WarmStart } from './solver.ts';
import { gridOf } from './supply/grid.ts';
import { halvesSearch } from './supply/halves.ts';
import { tableSearch } from './supply/table.ts';

/** With fewer bids, a solve is over before its structure could be studied. */
const FEWEST_BIDS = 40;
/** An award has a few lists of this many bids or more, and they hold a good share of all its bids. */
const LONG_LISTS = { length: 20, most: 30, share: 1 / 3 };
const FEW_GOODS = 12;
/** The work that the favourite does alone, and the share of work that each other search then gets beside it. */
const BESIDE_BIDDERS = { after: 2e8, share: 1 / 6 };
const BESIDE_OTHERS = { after: 1e7, share: 1 / 2 };
/** Their shares are cut to this part once the favourite has ended a solve of the model. */
const BESIDE_PROVEN = 1 / 4;
/** A table is sure to end, so it waits only for a part of its work, and for less if it was needed last time. */
const TABLE_SHARE = { usual: 2, again: 16 };
/** The least work that a marginal economy takes any search, for each of its bids. */
const WORK_A_BID = 3000;

function isAward(model: PackingModel): boolean {
  if (model.starts.length <= FEWEST_BIDS || model.sharedRows === model.capacities.length) return false;
  const { lists, contested } = bidListsOf(model);
  const long = lists.filter(({ length }) => length >= LONG_LISTS.length);
  const bids = long.reduce((total, { length }) => total + length, 0);
  return (
    long.length <= LONG_LISTS.most &&
    bids >= LONG_LISTS.share * (model.starts.length - 1) &&
    contested.filter((row) => row < model.sharedRows).length <= MOST_LANES
  );
}

function hasFewGoodsOfManyUnits(model: PackingModel): boolean {
  if (model.starts.length <= FEWEST_BIDS || model.capacities.every((capacity) => capacity <= 1)) return false;
  return bidListsOf(model).contested.length <= FEW_GOODS;
}

function contendersFor({ model, options }: Problem): Contender[] {
  const hasFewGoods = hasFewGoodsOfManyUnits(model);
  const searches = [
    ...(isAward(model) ? [bidderSearch] : []),
    generalSearch,
    ...(hasFewGoods ? [halvesSearch] : []),
  ];
  // The search that ended the last solve of this model is the likeliest to end this one.
  const lastTime = options.from?.endedBy;
  const favourite = searches.find(({ id }) => id === lastTime) ?? searches[0];
  const terms = favourite === bidderSearch && lastTime !== 'table' ? BESIDE_BIDDERS : BESIDE_OTHERS;
  const share = terms.share * (favourite.id === lastTime && favourite !== generalSearch ? BESIDE_PROVEN : 1);
  const table = {
    ...tableSearch,
    after: terms.after,
    share: TABLE_SHARE[lastTime === 'table' ? 'again' : 'usual'],
  };
  return [
    ...searches.map((search) => (search === favourite ? search : { ...search, after: terms.after, share })),
    ...(hasFewGoods ? [table] : []),
  ];
}

/** Whether one table for the marginal economies of so many winners costs less than a solve for each. */
export function tablePays(model: PackingModel, winners: number, warm: WarmStart = new Map()): boolean {
  const parts = [...warm.values()];
  if (parts.some(({ endedBy }) => endedBy === 'bidders') || !hasFewGoodsOfManyUnits(model)) return false;
  const grid = gridOf(model);
  if (!grid) return false;
  const aSolve = parts.reduce((total, { work = 0 }) => total + work, WORK_A_BID * model.starts.length);
  // The winners' lists are added to the table again at each halving of the winners.
  const winnersShare = Math.min(winners / bidListsOf(model).lists.length, 1);
  return grid.work * (1 + winnersShare * Math.log2(winners)) < winners * aSolve;
}

export const autoSolver: Solver = {
  id: 'auto',
  name: 'Automatic',
  within: (limits) => byContest(limits, contendersFor),
};

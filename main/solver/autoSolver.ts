// Picks the searches for each connected part of a model from the structure of its bids.
import { bidderSearch } from './bidders/bidderSearch.ts';
import { MOST_LANES } from './bidders/image.ts';
import { bidListsOf } from './bidLists.ts';
import { byContest } from './contest.ts';
import type { Contender, Problem } from './contest.ts';
import { generalSearch } from './generalSearch.ts';
import type { PackingModel } from './packingModel.ts';
import type { Solver } from './solver.ts';
import { gridOf } from './supply/grid.ts';
import { halvesSearch } from './supply/halves.ts';
import { tableSearch } from './supply/table.ts';
import { vectorCodeOf } from './supply/vectorCode.ts';

/** With fewer bids, a solve is over before its structure could be studied. */
const FEWEST_BIDS = 40;
/** An award has a few lists of this many bids or more, and they hold a good share of all its bids. */
const LONG_LISTS = { length: 20, most: 30, share: 1 / 3 };
const FEW_GOODS = 12;
/** The work that the favourite does alone, and the share of work that each other search gets beside it. */
const AMONG_AWARD_SEARCHES = { after: 2e8, share: 1 / 6 };
const AMONG_OTHERS = { after: 1e7, share: 1 / 2 };

function hasLongLists(model: PackingModel): boolean {
  const { lists, contested } = bidListsOf(model);
  const long = lists.filter(({ length }) => length >= LONG_LISTS.length);
  const bids = long.reduce((total, { length }) => total + length, 0);
  return (
    long.length <= LONG_LISTS.most &&
    bids >= LONG_LISTS.share * (model.starts.length - 1) &&
    contested.filter((row) => row < model.sharedRows).length <= MOST_LANES
  );
}

export function hasFewGoodsOfManyUnits(model: PackingModel): boolean {
  if (model.starts.length <= FEWEST_BIDS || model.capacities.every((capacity) => capacity <= 1)) return false;
  return bidListsOf(model).contested.length <= FEW_GOODS;
}

function contendersFor({ model, options }: Problem): Contender[] {
  if (model.starts.length <= FEWEST_BIDS) return [generalSearch];
  const isAward = model.sharedRows < model.capacities.length && hasLongLists(model);
  const hasFewGoods = hasFewGoodsOfManyUnits(model);
  const searches = [
    ...(isAward ? [bidderSearch] : []),
    generalSearch,
    ...(hasFewGoods && vectorCodeOf(model) ? [halvesSearch] : []),
  ];
  // The search that ended the last solve of this model is the likeliest to end this one.
  const lastTime = options.from?.endedBy;
  const favourite = searches.find(({ id }) => id === lastTime) ?? searches[0];
  const terms = isAward && !hasFewGoods ? AMONG_AWARD_SEARCHES : AMONG_OTHERS;
  const contenders = searches.map((search) => (search === favourite ? search : { ...search, ...terms }));
  // A table cannot stop halfway, so it waits until the others have done about as much work as it will.
  const grid = hasFewGoods ? gridOf(model) : undefined;
  if (!grid) return contenders;
  return [
    ...contenders,
    { ...tableSearch, after: AMONG_OTHERS.after + grid.work / (lastTime === 'table' ? 16 : 2) },
  ];
}

export const autoSolver: Solver = {
  id: 'auto',
  name: 'Automatic',
  within: (limits) => byContest(limits, contendersFor),
};

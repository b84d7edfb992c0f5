import { MAX_AMOUNT } from '../auction/auction.ts';
import { listAllocations } from '../auction/listAllocations.ts';
import { checkName, checkUnits } from '../auction/validateAuction.ts';
import { at, InputError } from '../input/errors.ts';
import { parseWith } from '../input/parseWith.ts';
import { counted, quote } from '../text/wording.ts';
import { auctionOfGame, gameSchema, isSameDistribution, packagesOf } from './game.ts';
import type { EqualValues, Game, GameBidder, ValueDistribution, ValuedPackage } from './game.ts';

/** A search prices millions of auctions, and the work on a strategy multiplies with each package. */
export const LARGEST_GAME = { bidders: 8, packagesEach: 3, packages: 16, allocations: 500 };

const POWERS = [0.1, 10];

/** Bids are placed to a billionth of the highest value, which must be fine beside every range. */
const NARROWEST_RANGE = 1e-4;

function ensureAtMost(count: number, most: number, noun: string, advice: string): void {
  if (count > most)
    throw new InputError(
      `the game is too large: it has ${counted(count, noun)}, and the limit is ${most}; ${advice}`,
    );
}

function ensureDistinct(names: readonly string[], what: string): void {
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice !== undefined) throw new InputError(`the ${what} ${quote(twice)} appears twice`);
}

function checkDistribution({ uniform: [low, high], power = 1 }: ValueDistribution, highest: number): void {
  if (low < 0 || high > MAX_AMOUNT)
    throw new InputError(`its values must lie from 0 to 10^15, not from ${low} to ${high}`);
  if (low >= high) throw new InputError(`its lowest value, ${low}, must be below its highest, ${high}`);
  if (high - low < NARROWEST_RANGE * highest)
    throw new InputError(
      `its values, from ${low} to ${high}, must span at least a ten-thousandth of the game's highest value, ${highest}`,
    );
  if (power < POWERS[0] || power > POWERS[1])
    throw new InputError(`its power must be from ${POWERS.join(' to ')}, not ${power}`);
}

function checkPackage({ goods }: ValuedPackage, game: Game): void {
  const items = Object.entries(goods);
  if (items.length === 0) throw new InputError('it has no goods');
  for (const [name, units] of items) {
    const good = game.goods.find((each) => each.name === name);
    if (!good) throw new InputError(`unknown good ${quote(name)}`);
    const { supply = 1 } = good;
    if (checkUnits(units, `number of units of ${quote(name)}`, 1) > supply)
      throw new InputError(`it has ${units} of ${quote(name)}, whose supply is ${supply}`);
  }
}

function checkBidder({ name, packages }: GameBidder, game: Game): void {
  if (packages.length === 0) throw new InputError(`${quote(name)} has no package`);
  if (packages.length > LARGEST_GAME.packagesEach)
    throw new InputError(
      `the game is too large: ${quote(name)} has ${packages.length} packages, and the limit for one bidder is ${LARGEST_GAME.packagesEach}; keep only its main ones`,
    );
  const highest = Math.min(Math.max(...packagesOf(game).map(({ value }) => value.uniform[1])), MAX_AMOUNT);
  packages.forEach((each, place) =>
    at(`${quote(name)}, package ${place + 1}`, () => {
      checkPackage(each, game);
      checkDistribution(each.value, highest);
    }),
  );
}

function checkEqualValues({ bidders, probability }: EqualValues, game: Game): void {
  if (probability < 0 || probability > 1)
    throw new InputError(`the probability must be from 0 to 1, not ${probability}`);
  if (bidders.length < 2) throw new InputError('they need two bidders or more');
  const distributions = bidders.map((name) => {
    const packages = game.bidders.find((bidder) => bidder.name === name)?.packages;
    if (!packages) throw new InputError(`unknown bidder ${quote(name)}`);
    if (packages.length > 1)
      throw new InputError(
        `${quote(name)} has several packages, and only bidders with one can share a value`,
      );
    return packages[0].value;
  });
  const other = distributions.findIndex((each) => !isSameDistribution(each, distributions[0]));
  if (other > 0)
    throw new InputError(`${quote(bidders[0])} and ${quote(bidders[other])} must have the same distribution`);
}

/** Refuses a game that is ill-formed, or too large to search. */
export function checkGame(game: Game): Game {
  const { goods, bidders, equalValues = [] } = game;
  if (bidders.length === 0) throw new InputError('the game has no bidders');
  ensureAtMost(bidders.length, LARGEST_GAME.bidders, 'bidder', 'leave out those who rarely win');
  ensureDistinct(
    goods.map(({ name }) => checkName(name, "good's name")),
    'good',
  );
  ensureDistinct(
    bidders.map(({ name }) => checkName(name, "bidder's name")),
    'bidder',
  );
  // Reading JSON drops this key from a package without a word.
  if (goods.some(({ name }) => name === '__proto__'))
    throw new InputError('a good of a game cannot be called "__proto__"');
  for (const bidder of bidders) checkBidder(bidder, game);
  ensureAtMost(packagesOf(game).length, LARGEST_GAME.packages, 'package', 'give the bidders fewer');
  at('equal values', () => {
    for (const group of equalValues) checkEqualValues(group, game);
    ensureDistinct(
      equalValues.flatMap((group) => group.bidders),
      'bidder',
    );
  });
  const allocations = listAllocations(auctionOfGame(game)).length;
  ensureAtMost(
    allocations,
    LARGEST_GAME.allocations,
    'possible allocation',
    'leave out small packages, or join goods into larger lots',
  );
  return game;
}

export function parseGame(given: unknown): Game {
  return checkGame(parseWith(gameSchema, given, 'the game'));
}

import { bidsByBidder, kindOf, KIND_NAMES } from '../auction/auction.ts';
import type { Auction } from '../auction/auction.ts';
import { constraintsIn } from '../auction/constraints/constraints.ts';
import { InputError } from '../input/errors.ts';
import { tidy } from '../numbers/amounts.ts';
import type { NumberParameter } from '../parameters/parameters.ts';
import { quote } from '../text/wording.ts';
import { checkGame } from './checkGame.ts';
import type { Game } from './game.ts';

export const USUAL_SPREAD = 0.5;

export const SPREAD: NumberParameter = {
  key: 'spread',
  label: 'Spread',
  help: 'How far a value may lie from the bid on either side, as a share of the bid.',
  kind: 'number',
  min: 0.01,
  max: 1,
  default: USUAL_SPREAD,
};

/** A game in which each value is uniform around a bid of the auction. A bid of zero has nothing to spread, and is left out. */
export function gameFromAuction(auction: Auction, spread = USUAL_SPREAD): Game {
  if (kindOf(auction) !== 'sale')
    throw new InputError(`a game cannot start from ${KIND_NAMES[kindOf(auction)]}`);
  const constraint = constraintsIn(auction.rules).at(0);
  if (constraint)
    throw new InputError(`a game has no caps or limits, and this auction has ${constraint.name}`);
  const bidsOf = bidsByBidder({ ...auction, bids: auction.bids.filter(({ price }) => price > 0) });
  const bidders = auction.bidders.flatMap(({ name, language }) => {
    const bids = bidsOf.get(name) ?? [];
    if (language === 'or' && bids.length > 1)
      throw new InputError(`${quote(name)} bids by OR, and a bidder of a game wins one package at most`);
    const packages = bids.map(({ items, price }) => ({
      goods: Object.fromEntries(items),
      value: { uniform: [tidy(price * (1 - spread)), tidy(price * (1 + spread))] as const },
    }));
    return packages.length > 0 ? { name, packages } : [];
  });
  return checkGame({
    name: auction.name,
    goods: auction.goods
      .filter(({ supply }) => supply > 0)
      .map(({ name, supply, reserve }) => ({ name, supply, reserve })),
    bidders,
    rules: { reserveMethod: auction.rules.reserveMethod },
  });
}

import { searchEquilibrium } from '../../main/bidding/equilibrium/searchEquilibrium.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { usualTarget } from '../../shared/game/game.ts';
import { bidsAt, evenly } from '../../shared/game/strategy.ts';

/** Searches on this thread. */
export const search = (game, mechanism, parameters = {}, { target = usualTarget(game), seed = 1 } = {}) =>
  searchEquilibrium({ game, settings: { mechanism, parameters, seed }, target }, toolsHere(), () => {});

export const valued = (letters, high, low = 0, power = 1) => ({
  goods: Object.fromEntries(Array.from(letters, (good) => [good, 1])),
  value: { uniform: [low, high], power },
});

/** Each bidder is a package, or a list of them. */
export const gameOf = (...bidders) => ({
  goods: Array.from('ABC', (name) => ({ name })),
  bidders: bidders.map((packages, place) => ({ name: `Bidder ${place + 1}`, packages: [packages].flat() })),
});

/** The greatest distance of the bids from the known ones, as a share of the range, from `from` of the range up. */
export const bidError = ({ bidders }, known, from = 0) =>
  Math.max(
    ...bidders.flatMap(({ strategy }, bidder) => {
      const [low, high] = [strategy.axes[0][0], strategy.axes[0].at(-1)];
      return evenly(low + from * (high - low), high, 200).map(
        (value) => Math.abs(bidsAt(strategy, [value])[0] - known[bidder](value)) / (high - low),
      );
    }),
  );

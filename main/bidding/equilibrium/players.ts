import { reordered, strategyOn, evenly } from '../../../shared/game/strategy.ts';
import type { Strategy } from '../../../shared/game/strategy.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
import type { Play } from './bidSampler.ts';
import type { PricedGame } from './pricedGame.ts';
import type { Expect, Expectation } from './severalPackages.ts';
import { cellsFor } from './stages.ts';
import type { Precision } from './stages.ts';
import { expectationsTask } from './tasks.ts';
import type { GameRequest, GameTools, Seat } from './tasks.ts';
import type { Traits } from './traits.ts';

/** The strategy of the first of each kind of bidder, by its place. */
export type Profile = ReadonlyMap<number, Strategy>;

const FIRST_CELLS = 8;
const NODES_FOR_SEVERAL = 125;

/** Bids are searched up to this many ranges above the highest value. More is needed where a rule can undercut VCG. */
const OVERBID = { usual: 0.25, undercutting: 2 };

/** A table of bids is shared out among the workers in this many pieces. */
const PIECES = 16;

/** The bidders of a game under one rule, as the search and the verification both see them. */
export class Players {
  readonly request: GameRequest;
  readonly priced: PricedGame;
  readonly traits: Traits;
  readonly tools: GameTools;
  /** The first of each kind of bidder, and those of them whose strategies must be searched for. */
  readonly kinds: readonly number[];
  readonly strategic: readonly number[];
  /** Each call gives the seed of samples that have not been used. */
  readonly freshSeed: () => number;

  constructor(request: GameRequest, priced: PricedGame, traits: Traits, tools: GameTools) {
    const random = seededRandom(request.settings.seed);
    this.request = request;
    this.priced = priced;
    this.traits = traits;
    this.tools = tools;
    this.kinds = [...new Set(traits.bidders.map(({ like }) => like))];
    this.strategic = this.kinds.filter((bidder) => !traits.bidders[bidder].dominant);
    this.freshSeed = (): number => random.integer(0, 2 ** 31 - 1);
  }

  packagesOf(bidder: number): number {
    return this.priced.columnsOf[bidder].length;
  }

  truthful(): Profile {
    const { columnsOf, columns } = this.priced;
    const axesOf = (own: readonly number[]): number[][] =>
      own.map((column) =>
        own.length === 1
          ? evenly(this.priced.startOf(column), columns[column].high, FIRST_CELLS)
          : evenly(columns[column].low, columns[column].high, cellsFor(NODES_FOR_SEVERAL, own.length)),
      );
    return new Map(
      this.kinds.map((bidder) => [bidder, strategyOn(axesOf(columnsOf[bidder]), (values) => values)]),
    );
  }

  /** A bidder for whom the truth is dominant never bids in steps. */
  playsOf(profile: Profile, inSteps = false): Play[] {
    return this.traits.bidders.map(({ like, parts, dominant }) => {
      const strategy = profile.get(like) as Strategy;
      return {
        strategy: parts.length > 1 ? reordered(strategy, parts) : strategy,
        inSteps: inSteps && !dominant,
      };
    });
  }

  seatOf(bidder: number, seed: number): Seat {
    const own = this.priced.columnsOf[bidder].map((column) => this.priced.columns[column]);
    const overbid = this.traits.undercutsVcg ? OVERBID.undercutting : OVERBID.usual;
    return {
      from: { bidder },
      seed,
      ceiling: Math.max(
        ...own.map(({ low, high, reserve }) => Math.max(high, reserve) + overbid * (high - low)),
      ),
    };
  }

  /** Works out expectations on all the workers. */
  expecter(plays: readonly Play[], seat: Seat, { several: { samples } }: Precision): Expect {
    return async (bids) => {
      const found = new Array<Expectation>(bids.length);
      // High bids win more often, and so cost more. Dealing the bids out in turn evens the pieces.
      const pieces = Array.from({ length: PIECES }, (_, piece) =>
        bids.filter((_, place) => place % PIECES === piece),
      );
      await this.tools.spread(
        expectationsTask,
        { request: this.request, plays, seat, samples },
        pieces,
        (expectations, piece) =>
          expectations.forEach((expectation, k) => (found[k * PIECES + piece] = expectation)),
      );
      return found;
    };
  }
}

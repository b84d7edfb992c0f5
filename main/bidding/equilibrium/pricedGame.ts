import { auctionOfGame, packagesOf } from '../../../shared/game/game.ts';
import type { Game } from '../../../shared/game/game.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { ListedMarket } from '../../market/listedMarket.ts';
import type { BindToListed, ListedPricing } from '../../mechanisms/listedPricing.ts';
import type { Mechanism } from '../../mechanisms/mechanism.ts';

/** One package of one bidder. */
export interface Column {
  readonly low: number;
  readonly high: number;
  readonly power: number;
  readonly reserve: number;
  /** Values at evenly spaced quantiles, unless they are uniform. */
  readonly quantiles?: Float64Array;
}

const QUANTILES = 4096;

export function ensureListed(mechanism: Mechanism): BindToListed {
  if (mechanism.listed) return mechanism.listed;
  throw new InputError(
    `an equilibrium needs a payment rule for the efficient allocation, and ${mechanism.id} allocates in its own way; choose core, vcg, pay-as-bid or a rule of your own`,
  );
}

/** A game under one payment rule. Bidders and packages go by their places. */
export class PricedGame {
  readonly game: Game;
  readonly market: ListedMarket;
  readonly pricing: ListedPricing;
  readonly columns: readonly Column[];
  readonly columnsOf: readonly (readonly number[])[];
  readonly groups: readonly { readonly bidders: readonly number[]; readonly probability: number }[];
  /** Every bid is raised by this much, so that a bid of zero, or of the reserve, wins what nobody else wants. */
  readonly nudge: number;
  /** By winner, as last priced, without what is prepaid. */
  readonly prices: Float64Array;

  constructor(
    game: Game,
    mechanism: Mechanism,
    { parameters, seed }: Pick<RunSettings, 'parameters' | 'seed'>,
  ) {
    const market = new ListedMarket(auctionOfGame(game));
    const names = game.bidders.map(({ name }) => name);
    this.game = game;
    this.market = market;
    this.pricing = ensureListed(mechanism)(market, resolveParameters(mechanism, parameters), seed);
    this.columns = packagesOf(game).map(
      (
        {
          value: {
            uniform: [low, high],
            power = 1,
          },
        },
        column,
      ) => ({
        low,
        high,
        power,
        reserve: market.reserves[column],
        quantiles:
          power === 1
            ? undefined
            : new Float64Array(QUANTILES + 1).map(
                (_, k) => low + (high - low) * (k / QUANTILES) ** (1 / power),
              ),
      }),
    );
    this.columnsOf = names.map((_, bidder) =>
      [...this.columns.keys()].filter((column) => market.bidderOf[column] === bidder),
    );
    this.groups = (game.equalValues ?? [])
      .filter(({ probability }) => probability > 0)
      .map(({ bidders, probability }) => ({
        bidders: bidders.map((name) => names.indexOf(name)),
        probability,
      }));
    this.nudge = 1e-9 * Math.max(...this.columns.map(({ high }) => high));
    this.prices = new Float64Array(names.length);
  }

  /** The market and `prices` hold the outcome once the promise, if there is one, is fulfilled. */
  settle(bids: Float64Array): Promise<void> | undefined {
    this.market.clear(bids);
    return this.pricing.price(this.prices);
  }

  /** The bidder's place among the winners, or −1. */
  winnerOf(bidder: number): number {
    const { winnerCount, columns, bidderOf } = this.market;
    for (let winner = 0; winner < winnerCount; winner++)
      if (bidderOf[columns[winner]] === bidder) return winner;
    return -1;
  }

  groupOf(bidder: number): PricedGame['groups'][number] | undefined {
    return this.groups.find(({ bidders }) => bidders.includes(bidder));
  }

  /** Where a package's strategy starts. A value below the reserve is bid as it is, and loses. */
  startOf(column: number): number {
    const { low, high, reserve } = this.columns[column];
    return reserve > low && reserve < high ? reserve : low;
  }
}

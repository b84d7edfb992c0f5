import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import type { ListedMarket } from '../market/listedMarket.ts';

/** A payment rule that is bound to a listed market. */
export interface ListedPricing {
  /**
   * Prices the market as it was last cleared. It writes one price for each winner, without what is prepaid.
   * A rule that cannot answer at once gives a promise.
   */
  price(prices: Float64Array): Promise<void> | undefined;
  /** Whether it has used exact arithmetic or another thread, which takes hundreds of times as long. */
  isSlow?(): boolean;
}

/** It throws an `InputError` for settings that the listed path cannot honour. */
export type BindToListed = (market: ListedMarket, parameters: ParameterValues, seed: number) => ListedPricing;

export function listedVcgPrice(market: ListedMarket, winner: number): number {
  const contribution = market.optimum - market.withoutWinner(winner);
  return Math.max(market.values[winner] - contribution, market.floors[winner]);
}

export function pricingEach(
  market: ListedMarket,
  priceOf: (market: ListedMarket, winner: number) => number,
): ListedPricing {
  return {
    price(prices): undefined {
      for (let winner = 0; winner < market.winnerCount; winner++) prices[winner] = priceOf(market, winner);
    },
  };
}

import type { Auction } from '../../shared/auction/auction.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { compileMarket } from '../market/market.ts';
import { givenWeights } from './core/selection/selection.ts';
import { suggestMaxValue } from './monotone/instance.ts';
import { monotone } from './monotone/monotone.ts';
import { withDefaults } from './monotone/parameters.ts';

function withBaseGrid(base: Auction, given: ParameterValues): ParameterValues {
  const parameters = withDefaults(base, given);
  return Object.hasOwn(parameters, 'maxValue')
    ? parameters
    : { ...parameters, maxValue: suggestMaxValue(compileMarket(base)) };
}

function withPresentWeights(
  base: Auction,
  varied: Auction,
  { bidderWeights, ...others }: ParameterValues,
): ParameterValues {
  const present = new Set(varied.bidders.map(({ name }) => name));
  const weights = [...givenWeights(String(bidderWeights), [...base.bidders, ...varied.bidders])].filter(
    ([name]) => present.has(name),
  );
  if (weights.length === 0)
    return { ...others, weights: others.weights === 'given' ? 'equal' : others.weights };
  return { ...others, bidderWeights: weights.map((entry) => entry.join(': ')).join(', ') };
}

/**
 * Settings that were meant for `base`, for a variation on it. The monotone mechanism's grid must not move
 * with the bids, and a weight may name a bidder who has gone.
 */
export function forVariation(base: Auction, varied: Auction, settings: RunSettings): RunSettings {
  const { mechanism, parameters } = settings;
  if (mechanism === monotone.id) return { ...settings, parameters: withBaseGrid(base, parameters) };
  return Object.hasOwn(parameters, 'bidderWeights')
    ? { ...settings, parameters: withPresentWeights(base, varied, parameters) }
    : settings;
}

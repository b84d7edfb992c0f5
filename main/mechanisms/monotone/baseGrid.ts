import type { Auction } from '../../../shared/auction.ts';
import type { RunSettings } from '../../../shared/project.ts';
import { compileMarket } from '../market/market.ts';
import { suggestMaxValue } from './instance.ts';
import { monotone } from './monotone.ts';
import { withDefaults } from './parameters.ts';

/** For a variation on `base`: the monotone mechanism's grid must not move with the bids. */
export function withBaseGrid(base: Auction, settings: RunSettings): RunSettings {
  if (settings.mechanism !== monotone.id) return settings;
  const parameters = withDefaults(base, settings.parameters);
  if (Object.hasOwn(parameters, 'maxValue')) return { ...settings, parameters };
  return { ...settings, parameters: { ...parameters, maxValue: suggestMaxValue(compileMarket(base)) } };
}

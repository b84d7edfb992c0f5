import { sum } from '../../shared/numbers/amounts.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { PREVIEW_LIMITS } from '../../shared/parameters/generation.ts';
import type { GenerationPreview, Histogram } from '../../shared/parameters/generation.ts';
import type { Generator, Size } from './generator.ts';
import { generateAuction, recipeOf } from './generators.ts';

const MOST_BINS = 24;

function histogramOf(values: readonly number[], from: number, width: number, bins: number): Histogram {
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[Math.min(Math.floor((value - from) / width), bins - 1)]++;
  return { from, width, counts, mean: sum(values) / values.length };
}

/** A sample keeps the bids per bidder, which shape the prices, unless the model has its own cast of bidders. */
function sampleOf(generator: Generator, size: Size): Size {
  const { goods, bids, bidders } = size;
  if (bids <= PREVIEW_LIMITS.bids) return size;
  if (generator.usualSize) return { ...size, bids: PREVIEW_LIMITS.bids };
  return {
    goods,
    bids: PREVIEW_LIMITS.bids,
    bidders: bidders && Math.ceil((bidders * PREVIEW_LIMITS.bids) / bids),
  };
}

/** Null where there are no bids to show, or too many goods to draw at once. */
export function sampleAuction(
  distribution: string,
  asked: Partial<Size>,
  parameters: ParameterValues,
  seed: number,
): GenerationPreview | null {
  const { generator, size } = recipeOf(distribution, asked, parameters);
  if (size.goods > PREVIEW_LIMITS.goods) return null;
  const { bids, bidders } = generateAuction(distribution, sampleOf(generator, size), parameters, seed);
  if (bids.length === 0) return null;
  const sizes = bids.map(({ items }) => items.length);
  const prices = bids.map(({ price }) => price);
  const largest = Math.max(...sizes);
  // Each bin holds as many whole sizes as the next, and is centred on them.
  const sizesPerBin = Math.ceil(largest / MOST_BINS);
  return {
    bids: bids.length,
    bidders: bidders.length,
    sizes: histogramOf(sizes, 0.5, sizesPerBin, Math.ceil(largest / sizesPerBin)),
    prices: histogramOf(prices, 0, (Math.max(...prices) || 1) / MOST_BINS, MOST_BINS),
  };
}

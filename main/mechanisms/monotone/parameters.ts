import { MAX_AMOUNT, MIN_AMOUNT } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';

/** A near-optimal search is quick on most auctions up to this many bids, and hopeless on many above. */
const MOST_BIDS_FOR_FINE = 2000;
const FINE = { gamma: 0.9999, beta: 0.001 };
const COARSE = { gamma: 0.95, beta: 0.025 };

const byDefault = (key: keyof typeof FINE): string =>
  `Empty for ${FINE[key]} up to ${wholeNumbers(MOST_BIDS_FOR_FINE)} bids, and ${COARSE[key]} above.`;

/** The defaults follow the number of bids, which no price changes. */
export function withDefaults(auction: Auction, parameters: ParameterValues): ParameterValues {
  return { ...(auction.bids.length <= MOST_BIDS_FOR_FINE ? FINE : COARSE), ...parameters };
}

export const MONOTONE_PARAMETERS: readonly Parameter[] = [
  {
    key: 'gamma',
    symbol: 'γ',
    label: 'Tolerance',
    help: `The search ends within this share of the optimum. ${byDefault('gamma')}`,
    kind: 'number',
    min: 0.01,
    max: 1,
    default: null,
  },
  {
    key: 'beta',
    symbol: 'β',
    label: 'Grid size',
    help: `Bids are rounded down to multiples of this share of the highest value. ${byDefault('beta')}`,
    kind: 'number',
    min: 0.000001,
    max: 1,
    default: null,
  },
  {
    key: 'maxValue',
    label: 'Highest value',
    help: 'Announce this before the bidding. Higher bids count as this. Empty for a round figure above the bids.',
    kind: 'number',
    min: MIN_AMOUNT,
    max: MAX_AMOUNT,
    default: null,
  },
  {
    key: 'bucketSize',
    label: 'Bucket size',
    help: 'The search takes bids whose fractions are this close as equally fractional, and branches on them in the fixed order. 0 picks the most fractional.',
    kind: 'number',
    min: 0,
    max: 1,
    default: 1,
  },
  {
    key: 'order',
    label: 'Fixed order',
    help: 'Which bid of a bucket is branched on.',
    rare: true,
    kind: 'choice',
    choices: [
      { value: 'largest', label: 'Largest package first' },
      { value: 'id', label: 'By bid id' },
    ],
    default: 'largest',
  },
  {
    key: 'sensitivity',
    label: 'Sensitivity checker',
    help: 'How each winner is tried at other bids. The outcome is the same.',
    rare: true,
    kind: 'choice',
    choices: [
      { value: 'optimized', label: 'Optimized' },
      { value: 'full-walk', label: 'Every change of decision, up to the highest value' },
      { value: 'brute-force', label: 'Brute force' },
    ],
    default: 'optimized',
  },
];

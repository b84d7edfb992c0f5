import type { NumberParameter } from './parameters.ts';

export const DEFAULT_SEED = 1;

export const SEED: NumberParameter = {
  key: 'seed',
  label: 'Seed',
  help: 'Fixes every random draw, so that the result can be repeated.',
  kind: 'integer',
  min: 0,
  max: 2 ** 32 - 1,
  default: DEFAULT_SEED,
};

export const TIME_LIMIT: NumberParameter = {
  key: 'time-limit',
  label: 'Time limit in seconds',
  help: 'After this long, the run stops with the best allocation found. Empty for no limit.',
  kind: 'number',
  min: 0.001,
  max: 1_000_000,
  default: null,
};

export const WORKERS: NumberParameter = {
  key: 'workers',
  label: 'Workers',
  help: 'How many threads solve.',
  kind: 'integer',
  min: 1,
  max: 256,
  default: null,
};

export const GOOD_COUNT: NumberParameter = {
  key: 'goods',
  label: 'Goods',
  help: 'One unit of each is for sale, except under multi-unit and spectrum.',
  kind: 'integer',
  min: 1,
  max: 100_000,
  default: 20,
};

export const BID_COUNT: NumberParameter = {
  key: 'bids',
  label: 'Bids',
  help: 'The number of bids in the whole auction.',
  kind: 'integer',
  min: 0,
  max: 1_000_000,
  default: 100,
};

export const BIDDER_COUNT: NumberParameter = {
  key: 'bidders',
  label: 'Bidders',
  help: 'The bidders share the bids evenly, as XOR bids. Empty for a bidder per bid.',
  kind: 'integer',
  min: 1,
  max: 1_000_000,
  default: null,
};

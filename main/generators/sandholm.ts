// Sandholm's four distributions, as section 7.5 of Naim's thesis gives them.
import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { BID_COUNT, GOOD_COUNT } from '../../shared/parameters/commonParameters.ts';
import type { NumberParameter, Parameter } from '../../shared/parameters/parameters.ts';
import { counted, wholeNumbers } from '../../shared/text/wording.ts';
import { dominatedParameter, ensureItemsFit, meanGrownSize } from './drawing.ts';
import type { Generator, Size } from './generator.ts';
import { independentBids } from './independentBids.ts';
import { MOST_ITEMS, tooManyItems } from './offers.ts';

const USUAL_SIZE = 3;
const PACKAGE_SIZE = { kind: 'integer', min: 1, max: GOOD_COUNT.max, default: null } as const;

const BUNDLE_COUNT = { kind: 'integer', min: 1, max: BID_COUNT.max, default: null, rare: true } as const;

const BIDDING: readonly Parameter[] = [
  dominatedParameter('keep'),
  {
    ...BUNDLE_COUNT,
    key: 'bundlesPerBidder',
    label: 'Bundles per bidder',
    help: 'Each bidder makes this many bids. Empty to share the bids among the bidders.',
  },
  {
    ...BUNDLE_COUNT,
    key: 'bundles',
    label: 'Common bundles',
    help: 'All bidders choose among this many bundles. Empty for each to draw its own.',
  },
];

const MAX_SIZE: NumberParameter = {
  ...PACKAGE_SIZE,
  key: 'maxSize',
  symbol: 'm',
  label: 'Largest package',
  help: 'The most goods in one package. Empty for all of them.',
};

function sizeFrom(parameters: ParameterValues, key: string, { goods }: Size, otherwise = goods): number {
  const size = Number(parameters[key] ?? Math.min(otherwise, goods));
  if (size > goods) throw new InputError(`${key} must be at most the number of goods, ${goods}, not ${size}`);
  return size;
}

/** With the bundles per bidder, either of the bids and the bidders gives the other. */
function completeSize(asked: Partial<Size>, { bundlesPerBidder }: ParameterValues): Partial<Size> {
  const each = Number(bundlesPerBidder);
  if (!each || asked.bidders === undefined) return asked;
  const { goods, bidders, bids = bidders * each } = asked;
  const made = `${counted(bidders, 'bidder')} with ${counted(each, 'bundle')} each make ${counted(bidders * each, 'bid')}`;
  if (bids > BID_COUNT.max) throw new InputError(`${made}, and the limit is ${wholeNumbers(BID_COUNT.max)}`);
  if (bids !== bidders * each)
    throw new InputError(`${made}, not ${wholeNumbers(bids)}; leave out the bidders`);
  return { goods, bids };
}

const XOR_BIDDERS = { takesBidders: true, completeSize };
const upToOne = (): number => 1;
const upToItsSize = (packageSize: number): number => packageSize;

function checkRandomSizes(size: Size, parameters: ParameterValues): void {
  ensureItemsFit(size.bids, (1 + sizeFrom(parameters, MAX_SIZE.key, size)) / 2, parameters);
}

function randomSizes(highestPrice: (packageSize: number) => number): Generator['generate'] {
  return (size, parameters, draw) => {
    const largest = sizeFrom(parameters, MAX_SIZE.key, size);
    return independentBids(
      size,
      parameters,
      { packageSize: () => draw.integer(1, largest), highestPrice },
      draw,
    );
  };
}

export const random: Generator = {
  id: 'random',
  name: 'Random',
  summary: 'Packages of any size, each priced between 0 and 1.',
  ...XOR_BIDDERS,
  parameters: [MAX_SIZE, ...BIDDING],
  checkSize: checkRandomSizes,
  highestPrice: upToOne,
  generate: randomSizes(upToOne),
};

export const weightedRandom: Generator = {
  id: 'weighted-random',
  name: 'Weighted random',
  summary: 'Packages of any size, each priced between 0 and its number of goods.',
  ...XOR_BIDDERS,
  parameters: [MAX_SIZE, ...BIDDING],
  checkSize: checkRandomSizes,
  highestPrice: upToItsSize,
  generate: randomSizes(upToItsSize),
};

export const uniform: Generator = {
  id: 'uniform',
  name: 'Uniform',
  summary: 'Packages of one size, each priced between 0 and 1.',
  ...XOR_BIDDERS,
  parameters: [
    {
      ...PACKAGE_SIZE,
      key: 'size',
      label: 'Package size',
      help: `The goods in every package. Empty for ${USUAL_SIZE}.`,
    },
    ...BIDDING,
  ],
  checkSize(size, parameters) {
    if (size.bids * sizeFrom(parameters, 'size', size, USUAL_SIZE) > MOST_ITEMS) throw tooManyItems();
  },
  highestPrice: upToOne,
  generate(size, parameters, draw) {
    const packageSize = sizeFrom(parameters, 'size', size, USUAL_SIZE);
    return independentBids(size, parameters, { packageSize: () => packageSize, highestPrice: upToOne }, draw);
  },
};

export const decay: Generator = {
  id: 'decay',
  name: 'Decay',
  summary: 'Mostly small packages, each priced between 0 and its number of goods.',
  ...XOR_BIDDERS,
  parameters: [
    {
      key: 'alpha',
      symbol: 'α',
      label: 'Growth probability',
      help: 'The chance, again and again, that a package gains another good.',
      kind: 'number',
      min: 0,
      max: 1,
      default: 0.55,
    },
    MAX_SIZE,
    ...BIDDING,
  ],
  checkSize(size, parameters) {
    const mean = meanGrownSize(Number(parameters.alpha), sizeFrom(parameters, MAX_SIZE.key, size));
    ensureItemsFit(size.bids, mean, parameters);
  },
  highestPrice: upToItsSize,
  generate(size, parameters, draw) {
    const largest = sizeFrom(parameters, MAX_SIZE.key, size);
    const packageSize = (): number => {
      let count = 1;
      while (count < largest && draw.fraction() < Number(parameters.alpha)) count++;
      return count;
    };
    return independentBids(size, parameters, { packageSize, highestPrice: upToItsSize }, draw);
  },
};

// Sandholm's four distributions, as section 7.5 of Naim's thesis gives them.
import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { GOOD_COUNT } from '../../shared/parameters/commonParameters.ts';
import type { NumberParameter } from '../../shared/parameters/parameters.ts';
import { dominatedParameter, ensureItemsFit, meanGrownSize } from './drawing.ts';
import type { Generator, Size } from './generator.ts';
import { independentBids } from './independentBids.ts';
import { MOST_ITEMS, tooManyItems } from './offers.ts';

const USUAL_SIZE = 3;
const PACKAGE_SIZE = { kind: 'integer', min: 1, max: GOOD_COUNT.max, default: null } as const;

const DOMINATED = dominatedParameter('keep');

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
  takesBidders: true,
  parameters: [MAX_SIZE, DOMINATED],
  checkSize: checkRandomSizes,
  generate: randomSizes(() => 1),
};

export const weightedRandom: Generator = {
  id: 'weighted-random',
  name: 'Weighted random',
  summary: 'Packages of any size, each priced between 0 and its number of goods.',
  takesBidders: true,
  parameters: [MAX_SIZE, DOMINATED],
  checkSize: checkRandomSizes,
  generate: randomSizes((packageSize) => packageSize),
};

export const uniform: Generator = {
  id: 'uniform',
  name: 'Uniform',
  summary: 'Packages of one size, each priced between 0 and 1.',
  takesBidders: true,
  parameters: [
    {
      ...PACKAGE_SIZE,
      key: 'size',
      label: 'Package size',
      help: `The goods in every package. Empty for ${USUAL_SIZE}.`,
    },
    DOMINATED,
  ],
  checkSize(size, parameters) {
    if (size.bids * sizeFrom(parameters, 'size', size, USUAL_SIZE) > MOST_ITEMS) throw tooManyItems();
  },
  generate(size, parameters, draw) {
    const packageSize = sizeFrom(parameters, 'size', size, USUAL_SIZE);
    return independentBids(size, parameters, { packageSize: () => packageSize, highestPrice: () => 1 }, draw);
  },
};

export const decay: Generator = {
  id: 'decay',
  name: 'Decay',
  summary: 'Mostly small packages, each priced between 0 and its number of goods.',
  takesBidders: true,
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
    DOMINATED,
  ],
  checkSize(size, parameters) {
    const mean = meanGrownSize(Number(parameters.alpha), sizeFrom(parameters, MAX_SIZE.key, size));
    ensureItemsFit(size.bids, mean, parameters);
  },
  generate(size, parameters, draw) {
    const largest = sizeFrom(parameters, MAX_SIZE.key, size);
    const packageSize = (): number => {
      let count = 1;
      while (count < largest && draw.fraction() < Number(parameters.alpha)) count++;
      return count;
    };
    return independentBids(size, parameters, { packageSize, highestPrice: (count) => count }, draw);
  },
};

import { emptyAuction } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { findById, resolveParameters } from '../../shared/parameters/parameters.ts';
import { counted, wholeNumbers } from '../../shared/text/wording.ts';
import { VALUE_MODELS } from '../bidding/values/valueModels.ts';
import { matching } from './economic/matching.ts';
import { paths } from './economic/paths.ts';
import { arbitrary, regions } from './economic/regions.ts';
import { scheduling } from './economic/scheduling.ts';
import { freight } from './freight.ts';
import type { Generator, Size } from './generator.ts';
import { multiUnit } from './multiUnit.ts';
import { decay, random, uniform, weightedRandom } from './sandholm.ts';
import { spectrum } from './spectrum/spectrum.ts';
import { generatorOf } from './valueModelBids.ts';

export const GENERATORS: readonly Generator[] = [
  decay,
  random,
  weightedRandom,
  uniform,
  multiUnit,
  arbitrary,
  matching,
  paths,
  regions,
  scheduling,
  spectrum,
  freight,
  ...VALUE_MODELS.map(generatorOf),
];

function ensureFits({ id, takesBidders, goodRange }: Generator, { goods, bidders }: Size): void {
  if (bidders !== undefined && !takesBidders)
    throw new InputError(`${id} draws its own bidders, so leave bidders out`);
  if (goodRange && (goods < goodRange[0] || goods > goodRange[1]))
    throw new InputError(
      `${id} needs from ${goodRange[0]} to ${counted(goodRange[1], 'good')}, not ${wholeNumbers(goods)}`,
    );
}

interface Recipe {
  readonly generator: Generator;
  readonly size: Size;
  readonly parameters: ParameterValues;
}

/** Checks a request and fills in its defaults. */
export function recipeOf(distribution: string, asked: Partial<Size>, given: ParameterValues): Recipe {
  const generator = findById(GENERATORS, distribution, 'distribution');
  const parameters = resolveParameters(generator, given);
  const size = generator.completeSize?.(asked, parameters) ?? asked;
  const { goods, bids } = size;
  if (goods === undefined || bids === undefined)
    throw new InputError(`${generator.id} needs a number of ${goods === undefined ? 'goods' : 'bids'}`);
  const whole = { ...size, goods, bids };
  ensureFits(generator, whole);
  generator.checkSize?.(whole, parameters);
  return { generator, size: whole, parameters };
}

export function generateAuction(
  distribution: string,
  asked: Partial<Size>,
  given: ParameterValues,
  seed: number,
): Auction {
  const { generator, size, parameters } = recipeOf(distribution, asked, given);
  const settings = Object.entries({ ...size, ...parameters, seed }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    ...emptyAuction(`${generator.name} ${size.goods} × ${size.bids}, seed ${seed}`),
    notes: `Generated from the ${generator.id} distribution: ${settings.map((setting) => setting.join(' ')).join(', ')}.`,
    ...generator.generate(size, parameters, seededRandom(seed), seed),
  };
}

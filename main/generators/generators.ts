import { emptyAuction } from '../../shared/auction.ts';
import type { Auction } from '../../shared/auction.ts';
import { InputError } from '../../shared/errors.ts';
import type { ParameterValues } from '../../shared/outcome.ts';
import { findById, resolveParameters } from '../../shared/parameters.ts';
import type { Generator, Size } from './generator.ts';
import { seededRandom } from '../../shared/random.ts';
import { counted, wholeNumbers } from '../../shared/wording.ts';
import { arbitrary, regions } from './economic/regions.ts';
import { matching } from './economic/matching.ts';
import { paths } from './economic/paths.ts';
import { scheduling } from './economic/scheduling.ts';
import { multiUnit } from './multiUnit.ts';
import { decay, random, uniform, weightedRandom } from './sandholm.ts';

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
];

function ensureFits({ id, takesBidders, goodRange }: Generator, { goods, bidders }: Size): void {
  if (bidders !== undefined && !takesBidders)
    throw new InputError(`${id} draws its own bidders, so leave bidders out`);
  if (goodRange && (goods < goodRange[0] || goods > goodRange[1]))
    throw new InputError(
      `${id} needs from ${goodRange[0]} to ${counted(goodRange[1], 'good')}, not ${wholeNumbers(goods)}`,
    );
}

export function generateAuction(
  distribution: string,
  size: Size,
  given: ParameterValues,
  seed: number,
): Auction {
  const generator = findById(GENERATORS, distribution, 'distribution');
  const parameters = resolveParameters(generator, given);
  ensureFits(generator, size);
  const settings = Object.entries({ ...size, ...parameters, seed }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    ...emptyAuction(`${generator.name} ${size.goods} × ${size.bids}, seed ${seed}`),
    notes: `Generated from the ${generator.id} distribution: ${settings.map((setting) => setting.join(' ')).join(', ')}.`,
    ...generator.generate(size, parameters, seededRandom(seed)),
  };
}

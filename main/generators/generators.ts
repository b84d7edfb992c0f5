import { emptyAuction } from '../../shared/auction.ts';
import type { Auction } from '../../shared/auction.ts';
import type { ParameterValues } from '../../shared/outcome.ts';
import { findById, resolveParameters } from '../../shared/parameters.ts';
import type { Generator, Size } from './generator.ts';
import { seededRandom } from '../../shared/random.ts';
import { multiUnit } from './multiUnit.ts';
import { decay, random, uniform, weightedRandom } from './sandholm.ts';

export const GENERATORS: readonly Generator[] = [decay, random, weightedRandom, uniform, multiUnit];

export function generateAuction(
  distribution: string,
  size: Size,
  given: ParameterValues,
  seed: number,
): Auction {
  const generator = findById(GENERATORS, distribution, 'distribution');
  const parameters = resolveParameters(generator, given);
  const settings = Object.entries({ ...size, ...parameters, seed }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    ...emptyAuction(`${generator.name} ${size.goods} × ${size.bids}, seed ${seed}`),
    notes: `Generated from the ${generator.id} distribution: ${settings.map((setting) => setting.join(' ')).join(', ')}.`,
    ...generator.generate(size, parameters, seededRandom(seed)),
  };
}

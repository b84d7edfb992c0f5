import type { Random } from '../../shared/numbers/random.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import type { GeneratorDescription } from '../../shared/parameters/generation.ts';
import type { Contents } from './offers.ts';

export interface Size {
  readonly goods: number;
  readonly bids: number;
  /** Left out for a bidder per bid, or where the distribution draws its own bidders. */
  readonly bidders?: number;
}

export interface Generator extends GeneratorDescription {
  /** The least and the most goods that the model works with, where it is particular. */
  readonly goodRange?: readonly [least: number, most: number];
  /** Checks a size and fills in what was left out, where the model can. */
  completeSize?(asked: Partial<Size>, parameters: ParameterValues): Partial<Size>;
  /** Whether it can do without any size being asked for. */
  readonly hasUsualSize?: boolean;
  /** The most that any bidder could offer for so many goods, where the model has such a limit. */
  readonly highestPrice?: (packageSize: number) => number;
  /** Refuses a size that is past a limit, before anything is drawn. */
  checkSize?(size: Size, parameters: ParameterValues): void;
  generate(size: Size, parameters: ParameterValues, random: Random, seed: number): Contents;
}

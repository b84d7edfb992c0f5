import type { Auction } from '../../shared/auction.ts';
import type { ParameterValues } from '../../shared/outcome.ts';
import type { Description } from '../../shared/parameters.ts';
import type { Random } from '../../shared/random.ts';

export interface Size {
  readonly goods: number;
  readonly bids: number;
  /** Left out for a bidder per bid. */
  readonly bidders?: number;
}

export interface Generator extends Description {
  generate(
    size: Size,
    parameters: ParameterValues,
    random: Random,
  ): Pick<Auction, 'goods' | 'bidders' | 'bids'>;
}

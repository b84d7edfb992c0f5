import type { Auction } from '../../../shared/auction/auction.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Description, Guarantee } from '../../../shared/parameters/parameters.ts';
import type { BindToListed } from '../listedPricing.ts';
import type { Particulars } from '../particulars.ts';
import type { PriceFormula } from './clearedMarket.ts';

/** A way to price the efficient allocation. `efficientMechanism` makes a mechanism of it. */
export interface PaymentRule
  extends
    Description,
    PriceFormula,
    Pick<Particulars, 'report' | 'ruleText' | 'pricesTenders' | 'explainPrice'> {
  /** The rules whose prices this one finds on its way. A comparison with them then costs nothing more. */
  readonly includes?: readonly PaymentRule[];
  /** The same prices on a tiny market, for the millions of calls that an equilibrium needs. */
  readonly listed?: BindToListed;

  /** What it promises besides efficiency. */
  guarantees(auction: Auction): Guarantee[];
  /** Throws an `InputError` for settings that cannot work, before anything is solved. */
  check?(auction: Auction, parameters: ParameterValues): void;
}

import type { Auction } from '../../../shared/auction/auction.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Description, Guarantee } from '../../../shared/parameters/parameters.ts';
import type { Particulars } from '../particulars.ts';
import type { ClearedMarket } from './clearedMarket.ts';

/** In ticks, one for each winner in order. A run that is stopped keeps those whose promises are fulfilled. */
export type Payments = readonly (number | Promise<number>)[];

/** A way to price the efficient allocation. `efficientMechanism` makes a mechanism of it. */
export interface PaymentRule extends Description, Particulars {
  /** The rules whose prices this one finds on its way. A comparison with them then costs nothing more. */
  readonly includes?: readonly PaymentRule[];
  /** The rule needs no solve after the one that determines the winners. */
  readonly solvesNothing?: true;
  /** Its prices also stand in this field of each winner, in its own results and those of rules that include it. */
  readonly column?: 'vcg';
  /** What it promises besides efficiency. */
  guarantees(auction: Auction): Guarantee[];
  /** Throws an `InputError` for settings that cannot work, before anything is solved. */
  check?(auction: Auction, parameters: ParameterValues): void;
  pay(cleared: ClearedMarket, parameters: ParameterValues): Payments | Promise<Payments>;
  /** A last step in the auction's own money, such as rounding. */
  finish?(outcome: Outcome, auction: Auction, parameters: ParameterValues): Outcome;
}

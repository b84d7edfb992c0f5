import type { Auction } from '../../shared/auction/auction.ts';
import { applyScenario } from '../../shared/auction/scenario.ts';
import type { Scenario } from '../../shared/auction/scenario.ts';
import { InputError } from '../../shared/input/errors.ts';

/** An auction as it was given, or as a scenario changes it. */
export interface Variant {
  readonly auction: Auction;
  readonly scenario?: Scenario;
}

/** A change that cannot be made is an error here, because nobody is looking at the scenario as in an editor. */
export function variantOf(base: Auction, scenario: Scenario, place: string): Variant {
  const { auction, problems } = applyScenario(base, scenario);
  const failed = problems.findIndex((problem) => problem !== null);
  if (failed < 0) return { auction, scenario };
  const where = problems.length > 1 ? `${place}: change ${failed + 1}` : place;
  throw new InputError(`${where}: ${problems[failed]}`);
}

// A stored result can come from anyone, so an answer that rests on it checks what it relies on.
import { forgoneByWinners } from '../../../shared/auction/emptyBids.ts';
import { messageOf, InputError } from '../../../shared/input/errors.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { findMechanism } from '../../mechanisms/mechanisms.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { StudiedRun } from '../study.ts';
import { OutcomeFault, checkOutcome } from './checkOutcome.ts';

/** Amounts that were worked out in different ways agree to this share of the welfare. */
const AGREEMENT = 1e-12;

export function misfitText(fault: string): string {
  return `The stored result does not fit the run's own bids: ${fault}.`;
}

export function misfit(fault: string): InputError {
  return new InputError(`${misfitText(fault)} Run it again.`);
}

export function agrees({ welfare }: RunResult, stored: number | null | undefined, found: number): boolean {
  return typeof stored === 'number' && Math.abs(stored - found) <= AGREEMENT * welfare;
}

/** What is wrong with the result, as far as arithmetic can tell. */
export function faultOf({ auction, outcome }: StudiedRun): string | undefined {
  try {
    checkOutcome(auction, outcome, outcome.status);
  } catch (error) {
    return error instanceof OutcomeFault ? error.fault : messageOf(error);
  }
  const family = findMechanism(outcome)?.family;
  if (outcome.status === 'optimal' && family !== 'exact')
    return 'it is called optimal, which its mechanism does not prove';
  const forgoneBy = forgoneByWinners(auction);
  const overpaying = outcome.winners.find(
    (winner) => (winner.payment ?? 0) > winner.value - forgoneBy(winner) + AGREEMENT * outcome.welfare,
  );
  return overpaying && `${quote(overpaying.bidder)} pays more than winning is worth to it`;
}

export function ensureSound(run: StudiedRun): void {
  const fault = faultOf(run);
  if (fault !== undefined) throw misfit(fault);
}

export async function ensureOptimal({ market, allocation }: Submarket, deadline: Deadline): Promise<void> {
  const { model, values } = market;
  const { packing } = proved(await autoSolver.within(deadline)(model, values, { start: allocation }));
  if (valueOf(packing, values) > valueOf(allocation, values))
    throw misfit('it is called optimal, but a better allocation exists');
}

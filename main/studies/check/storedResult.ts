// A stored result can come from anyone, so an answer that rests on it checks what it relies on.
import { isTender } from '../../../shared/auction/auction.ts';
import { forgoneByWinners } from '../../../shared/auction/emptyBids.ts';
import { messageOf } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { AGREEMENT, misfit } from '../../mechanisms/explaining/pastRun.ts';
import type { PastRun } from '../../mechanisms/explaining/pastRun.ts';
import { findMechanism } from '../../mechanisms/mechanisms.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { checkOutcome } from './checkOutcome.ts';
import { OutcomeFault } from './outcomeFault.ts';

/** What is wrong with the result, as far as arithmetic can tell. */
export function faultOf({ auction, outcome }: PastRun): string | undefined {
  try {
    checkOutcome(auction, outcome, outcome.status);
  } catch (error) {
    return error instanceof OutcomeFault ? error.fault : messageOf(error);
  }
  const family = findMechanism(outcome)?.family;
  if (outcome.status === 'optimal' && family !== 'exact')
    return 'it is called optimal, which its mechanism does not prove';
  if (isTender(auction)) return undefined;
  const forgoneBy = forgoneByWinners(auction);
  const overpaying = outcome.winners.find(
    (winner) => (winner.payment ?? 0) > winner.value - forgoneBy(winner) + AGREEMENT * outcome.welfare,
  );
  return overpaying && `${quote(overpaying.bidder)} pays more than winning is worth to it`;
}

export function ensureSound(run: PastRun): void {
  const fault = faultOf(run);
  if (fault !== undefined) throw misfit(fault);
}

export async function ensureOptimal({ market, allocation }: Submarket, deadline: Deadline): Promise<void> {
  const { model, values } = market;
  const { packing } = proved(await autoSolver.within(deadline)(model, values, { start: allocation }));
  if (valueOf(packing, values) > valueOf(allocation, values))
    throw misfit('it is called optimal, but a better allocation exists');
}

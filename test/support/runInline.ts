import { unwatched } from '../../main/mechanisms/mechanism.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { NO_DEADLINE } from '../../main/solver/solver.ts';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';

export { NO_DEADLINE };

/** Runs a mechanism on this thread, and checks its award. */
export async function runInline(auction, id, given = {}, seed = 1, overrides = {}) {
  const mechanism = mechanismById(id);
  const context = { ...unwatched(seed, overrides.deadline ?? NO_DEADLINE), ...overrides };
  const { status, outcome } = await mechanism.run(auction, resolveParameters(mechanism, given), context);
  checkOutcome(auction, outcome, status);
  return outcome;
}

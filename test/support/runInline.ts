import { runMechanism } from '../../main/engine/runMechanism.ts';
import { NO_DEADLINE, Stopped } from '../../main/solver/solver.ts';
import { isStopped } from '../../shared/outcome/outcome.ts';

export { NO_DEADLINE };

/** Runs a mechanism on this thread, and gives its checked outcome. A run that is stopped unpriced throws. */
export async function runInline(auction, mechanism, parameters = {}, seed = 1, hooks = {}) {
  const settings = { mechanism, parameters, seed };
  const { status, outcome } = await runMechanism(auction, settings, { deadline: NO_DEADLINE, ...hooks });
  if (isStopped(status) && outcome.revenue === null) throw new Stopped(status);
  return outcome;
}

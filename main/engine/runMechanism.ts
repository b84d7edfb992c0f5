import type { Auction } from '../../shared/auction/auction.ts';
import type { Outcome, Status } from '../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { unallocated } from '../market/outcome.ts';
import { EffortMeter } from '../mechanisms/effortMeter.ts';
import { spreadHere } from '../mechanisms/mechanism.ts';
import type { Mechanism, RunContext } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import type { NamedMechanism } from '../mechanisms/mechanisms.ts';
import { Stopped } from '../solver/solver.ts';
import type { Deadline } from '../solver/solver.ts';
import { checkOutcome } from '../studies/check/checkOutcome.ts';
import type { CheckedRun } from '../studies/study.ts';
import { ruleMechanism } from './rules/workersRule.ts';

/** Whatever is left out goes unheard, and the run's tasks then stay on this thread. */
export type RunHooks = Pick<RunContext, 'deadline'> & Partial<Omit<RunContext, 'seed'>>;

/** With its code, even if it is a user's rule. */
export async function loadedMechanism(
  { mechanism, rule }: NamedMechanism,
  deadline: Deadline,
): Promise<Mechanism> {
  return rule ? await ruleMechanism(rule, deadline) : mechanismById(mechanism);
}

/**
 * Runs a mechanism on this thread and checks its outcome. Every run of the product passes through here.
 * A run that is stopped gives its last checkpoint, with the reason as its status.
 */
export async function runMechanism(
  auction: Auction,
  { mechanism: id, rule, parameters, seed }: RunSettings,
  hooks: RunHooks,
): Promise<CheckedRun> {
  const mechanism = await loadedMechanism({ mechanism: id, rule }, hooks.deadline);
  let checkpoint: Outcome | undefined;
  const context: RunContext = {
    seed,
    meter: new EffortMeter(),
    spread: spreadHere(hooks.deadline),
    progress() {},
    ...hooks,
    checkpoint(outcome) {
      checkpoint = outcome;
      hooks.checkpoint?.(outcome);
    },
  };
  const startedAt = performance.now();
  let ending: { status: Status; outcome: Outcome };
  try {
    ending = await mechanism.run(auction, resolveParameters(mechanism, parameters), context);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    ending = { status: error.reason, outcome: checkpoint ?? unallocated(auction) };
  }
  const seconds = (performance.now() - startedAt) / 1000;
  const { effort } = context.meter;
  checkOutcome(auction, ending.outcome, ending.status);
  return { ...ending, effort, seconds };
}

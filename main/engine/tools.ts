import { isStopped } from '../../shared/outcome/outcome.ts';
import { spreadHere } from '../mechanisms/mechanism.ts';
import { NO_DEADLINE, throwIfStopped } from '../solver/solver.ts';
import type { Deadline } from '../solver/solver.ts';
import type { Tools } from '../studies/study.ts';
import { loadedMechanism, runMechanism } from './runMechanism.ts';

/** The tools of a study that has only this thread. */
export function toolsHere(deadline = NO_DEADLINE, progress: Tools['progress'] = () => {}): Tools {
  // An anytime search fills whatever time it is told that it has, so a study's runs are told of none.
  // A user's rule is told, since it may take as long as the limit allows.
  const untimed: Deadline = { ...deadline, secondsLeft: () => Infinity };
  return {
    deadline,
    progress,
    spread: (...batch) => spreadHere(toolsHere(deadline))(...batch),
    mechanismOf: (named) => loadedMechanism(named, deadline),
    async run(auction, settings, options) {
      throwIfStopped(deadline);
      const told = settings.rule ? deadline : untimed;
      const run = await runMechanism(auction, settings, { deadline: told, ...options });
      if (isStopped(run.status)) throwIfStopped(deadline);
      return run;
    },
  };
}

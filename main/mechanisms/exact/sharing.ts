// Core prices take VCG prices, and those take the allocation, so one run can answer for the simpler ones.
import type { RunSettings } from '../../../shared/project/project.ts';
import { ALLOCATION_PARAMETERS } from './allocate.ts';

/** The richest first. */
const SHARERS = ['core', 'vcg', 'pay-as-bid'];

/** Whether the leader's run gives, on its way, exactly the result that the follower's would. */
export function canAnswerFor(leader: RunSettings, follower: RunSettings): boolean {
  const rank = SHARERS.indexOf(leader.mechanism);
  // Pay as bid searches differently, as no solves follow its first, so it may find another optimum first.
  if (follower.mechanism === 'pay-as-bid' && follower.parameters.ties === 'any') return false;
  return (
    rank >= 0 &&
    rank < SHARERS.indexOf(follower.mechanism) &&
    leader.seed === follower.seed &&
    leader.timeLimit === follower.timeLimit &&
    ALLOCATION_PARAMETERS.every(({ key }) => leader.parameters[key] === follower.parameters[key])
  );
}

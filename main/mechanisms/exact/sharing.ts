// Core prices take VCG prices, and those take the allocation, so one run can answer for the simpler ones.
import { sum, tidy } from '../../../shared/amounts.ts';
import type { Stage } from '../../../shared/effort.ts';
import type { Award } from '../../../shared/outcome.ts';
import type { RunSettings } from '../../../shared/project.ts';
import { ALLOCATION_PARAMETERS } from './allocate.ts';

/** The richest first. */
const SHARERS = ['core', 'vcg', 'pay-as-bid'];

export function canAnswerFor(leader: RunSettings, follower: RunSettings): boolean {
  const rank = SHARERS.indexOf(leader.mechanism);
  return (
    rank >= 0 &&
    rank < SHARERS.indexOf(follower.mechanism) &&
    leader.seed === follower.seed &&
    leader.timeLimit === follower.timeLimit &&
    ALLOCATION_PARAMETERS.every(({ key }) => leader.parameters[key] === follower.parameters[key])
  );
}

export function stagesShared(mechanism: string): Stage[] {
  return mechanism === 'vcg' ? ['allocation', 'ties', 'vcg'] : ['allocation', 'ties'];
}

/** What `mechanism` knows when a richer run knows `award`. It is finished once it has a revenue. */
export function awardFrom(award: Award, mechanism: string, finished: boolean): Award {
  const allocated = finished || award.winners.some((winner) => winner.vcg !== undefined);
  const winners = award.winners.map(({ bidder, bids, goods, value, reserve, vcg = null }) =>
    mechanism === 'vcg' && allocated
      ? { bidder, bids, goods, value, payment: vcg, reserve, vcg }
      : { bidder, bids, goods, value, payment: allocated ? value : null, reserve },
  );
  const payments = winners.map((winner) => winner.payment);
  const revenue = allocated && payments.every((payment) => payment !== null) ? tidy(sum(payments)) : null;
  return { ...award, revenue, winners };
}

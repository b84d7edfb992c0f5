// What a question gives when its time limit ends before there is any answer.
import { decimalsFor } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { say } from '../../shared/document/document.ts';
import type { Block } from '../../shared/document/document.ts';
import { hasResult } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { Question } from '../../shared/studies/studies.ts';
import type { Studied } from './studies.ts';

/** The usual fields of the question's JSON, with nothing in them. */
function emptyFields({ kind }: Question, { bids }: Auction): object {
  if (kind === 'why') return { payment: null };
  if (kind === 'polygon') return { corners: null };
  if (kind === 'alternatives') return { tied: null, allocations: [] };
  if (kind === 'sweep') return { points: [], failures: [], timedOut: true };
  if (kind !== 'audit') return {};
  const ofBidders = new Set(bids.filter(({ items }) => items.length > 0).map(({ bidder }) => bidder)).size;
  return {
    manipulations: [],
    revenueFlags: [],
    searched: { bidders: 0, ofBidders, misreports: 0, timedOut: true },
  };
}

function reachedBy({ objective, bound }: RunResult): Block {
  if (bound === objective) return say`The run's allocation is optimal, and is worth ${objective}.`;
  return bound === null
    ? say`The run's allocation is worth ${objective}.`
    : say`The run's allocation is worth ${objective}, and none can exceed ${bound}.`;
}

export function unanswered(question: Question, auction: Auction, outcome?: RunResult): Studied {
  const run = outcome && hasResult(outcome) ? outcome : undefined;
  return {
    timedOut: true,
    data: { ...emptyFields(question, auction), ...(run && { objective: run.objective, bound: run.bound }) },
    document: {
      title: 'No answer within the time limit',
      decimals: decimalsFor(auction),
      blocks: [say`The time limit ended before there was an answer.`, ...(run ? [reachedBy(run)] : [])],
    },
  };
}

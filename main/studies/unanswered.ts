import { decimalsFor } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { say } from '../../shared/document/document.ts';
import type { Block } from '../../shared/document/document.ts';
import { hasResult } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { Studied, Study } from './study.ts';

function reachedBy({ objective, bound }: RunResult): Block {
  if (bound === objective) return say`The run's allocation is optimal, and is worth ${objective}.`;
  return bound === null
    ? say`The run's allocation is worth ${objective}.`
    : say`The run's allocation is worth ${objective}, and none can exceed ${bound}.`;
}

/** What a study gives when its time limit ends before there is any answer. `result` is that of its run. */
export function unanswered(study: Study, auction: Auction, result?: RunResult): Studied {
  const run = result && hasResult(result) ? result : undefined;
  return {
    timedOut: true,
    data: { ...study.emptyData?.(auction), ...(run && { objective: run.objective, bound: run.bound }) },
    document: {
      title: 'No answer within the time limit',
      decimals: decimalsFor(auction),
      blocks: [say`The time limit ended before there was an answer.`, ...(run ? [reachedBy(run)] : [])],
    },
  };
}

import { say } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import type { Findings, MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import type { PriceQuestion, PriceReason } from '../explaining/priceQuestion.ts';

/** Every anytime search reports its steps. `more` is what one of them adds. */
export function searchReport({ parameters }: RunResult, more?: Omit<Findings, 'title'>): MechanismPart {
  // A run that was stopped before its first checkpoint has not settled its steps.
  if (!Object.hasOwn(parameters, 'steps')) return {};
  const steps = Number(parameters.steps);
  const figures = [['Steps', wholeNumbers(steps)] as const, ...(more?.figures ?? [])];
  return { steps, findings: { ...more, title: 'The search', figures } };
}

/** An anytime search charges VCG prices among the bundles of its `scope`, such as "partition". */
export function reasonWithin(scope: string, { winner, forgone }: PriceQuestion): PriceReason {
  const surplus = difference(difference(winner.value, forgone), winner.payment ?? 0);
  const atReserve = winner.payment === winner.reserve ? ', or more, as it pays only its reserves' : '';
  return {
    blocks: [
      say`That is its VCG price within the final ${scope}. Without it, the best use of those bundles would be worth ${surplus} less, which is its surplus${atReserve}.`,
    ],
  };
}

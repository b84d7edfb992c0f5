import type { Findings, MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';

/** Every anytime search reports its steps. `more` is what one of them adds. */
export function searchReport({ parameters }: RunResult, more?: Omit<Findings, 'title'>): MechanismPart {
  // A run that was stopped before its first checkpoint has not settled its steps.
  if (!Object.hasOwn(parameters, 'steps')) return {};
  const steps = Number(parameters.steps);
  const figures = [['Steps', wholeNumbers(steps)] as const, ...(more?.figures ?? [])];
  return { steps, findings: { ...more, title: 'The search', figures } };
}

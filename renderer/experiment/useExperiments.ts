import type { ExperimentStanding } from '../../shared/studies/experiment.ts';
import { counted } from '../../shared/text/wording.ts';
import { useApi } from '../api/queries.ts';

const POLL_MS = 1000;

/** The project's experiments, kept up to date while any is running, here or elsewhere. */
export function useExperiments(): readonly ExperimentStanding[] {
  return useApi('experiments.list', {}, (all) => all.some(({ running }) => running), POLL_MS).data ?? [];
}

export function standingText({ cells, finished, running, elsewhere }: ExperimentStanding): string {
  const size = counted(cells, 'cell');
  if (elsewhere) return `${size}, running elsewhere`;
  return finished < cells && !running ? `${size}, unfinished` : size;
}

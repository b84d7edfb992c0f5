// The experiments of the five papers. docs/papers.md sets the results against theirs.
import type { ReadyMade } from '../../../../shared/studies/experiment.ts';
import { BUENZ_SEUKEN_AND_LUBIN } from './buenzSeukenAndLubin.ts';
import { GONEN_AND_LEHMANN } from './gonenAndLehmann.ts';
import { LAI_AND_PARKES } from './laiAndParkes.ts';
import { NAIM } from './naim.ts';
import type { PaperExperiment } from './paperExperiment.ts';
import { SANDHOLM } from './sandholm.ts';

export const PAPER_EXPERIMENTS: readonly PaperExperiment[] = [
  ...LAI_AND_PARKES,
  ...BUENZ_SEUKEN_AND_LUBIN,
  ...NAIM,
  ...SANDHOLM,
  ...GONEN_AND_LEHMANN,
];

/** The descriptions alone, which can be sent to another process. */
export const READY_MADE: readonly ReadyMade[] = PAPER_EXPERIMENTS.map(({ id, quick, paper }) => ({
  id,
  quick,
  paper,
}));

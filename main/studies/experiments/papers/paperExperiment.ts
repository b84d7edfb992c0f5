import { USUAL_TIME_LIMIT } from '../../../../shared/studies/experiment.ts';
import type {
  Experiment,
  Factors,
  MechanismEntry,
  ReadyMade,
} from '../../../../shared/studies/experiment.ts';
import type { Read } from './readings.ts';

/** What is compared, what the paper found, and how it is read from the cells. */
export type Finding = readonly [figure: string, published: string, read: Read];

export interface PaperExperiment extends ReadyMade {
  /** A sentence on what the paper ran. */
  readonly source: string;
  /** Even its larger size is below the paper's. */
  readonly reduced?: true;
  readonly findings: readonly Finding[];
}

type Pick = <T>(quick: T, paper: T) => T;
export type Design = Omit<Experiment, 'name' | 'timeLimit'> & { timeLimit?: number };

interface Definition extends Omit<PaperExperiment, 'quick' | 'paper'> {
  readonly name: string;
  readonly design: (pick: Pick) => Design;
}

const PAPER_TIME_LIMIT = 600;

export function paperExperiment({ name, design, ...rest }: Definition): PaperExperiment {
  const published = rest.id;
  return {
    ...rest,
    quick: { name: `${name} (quick)`, timeLimit: USUAL_TIME_LIMIT, ...design((quick) => quick), published },
    paper: { name, timeLimit: PAPER_TIME_LIMIT, ...design((_, paper) => paper), published },
  };
}

export const using = (mechanism: string, parameters?: Factors): MechanismEntry => ({
  mechanism,
  ...(parameters && { parameters }),
});

/** Winner determination alone. */
export const searching = (solver: string, parameters?: Factors): MechanismEntry =>
  using('pay-as-bid', { ties: 'any', solver, ...parameters });

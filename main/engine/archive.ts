import type { Document } from '../../shared/document/document.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import type { Question } from '../../shared/studies/studies.ts';
import type { Run } from './run.ts';
import type { Variant } from './variant.ts';

export interface StartedRun {
  /** Its number in the project, if there is one. */
  readonly id?: number;
  readonly run: Run;
  /** Settles once the result, or the failure, has been kept. */
  readonly saved: Promise<RunResult>;
}

/** A place that keeps the runs and answers about one auction. It is all that the engine knows of a project. */
export interface Archive {
  startRuns(variant: Variant, settings: readonly RunSettings[]): StartedRun[];
  /** The latest finished run of these bids with these settings. */
  earlierRun(variant: Variant, settings: RunSettings): { runId: number; outcome: RunResult } | undefined;
  saveStudy(variant: Variant, runIds: readonly number[], question: Question, document: Document): void;
}

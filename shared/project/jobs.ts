// A job is long work, such as an import or a sweep. It belongs to the project, and goes on whatever is on screen.
import type { Progress } from '../outcome/outcome.ts';

export interface JobSummary {
  readonly id: string;
  /** What it does, such as "Import bids.csv". */
  readonly title: string;
  /** Set where the job answers a question about this auction or scenario as a whole. */
  readonly auctionId?: string;
  /** Set for a preview. It keeps nothing, so it is not listed, and closing the project does not ask about it. */
  readonly fleeting?: boolean;
  readonly progress: Progress;
  readonly seconds: number;
}

export type JobEnding<Output = unknown> = Readonly<
  { state: 'done'; output: Output } | { state: 'failed'; error: string } | { state: 'cancelled' }
>;

export type JobState = JobEnding | { readonly state: 'running'; readonly job: JobSummary };

/** A file travels between the page and the workbench in pieces of this size, so that neither stalls on it. */
export const PIECE_BYTES = 2 ** 20;

/** An export that the workbench holds until the page has fetched its pieces. */
export interface ExportedFile {
  readonly fileName: string;
  readonly transferId: string;
  readonly pieces: number;
  readonly warnings: readonly string[];
}

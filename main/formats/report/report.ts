import type { AllocationTable } from '../../../shared/allocationTable.ts';
import { say } from '../../../shared/document.ts';
import type { Block, Document } from '../../../shared/document.ts';
import type { Winner } from '../../../shared/outcome.ts';
import { MARKS_LEGEND } from '../../../shared/wording.ts';

/** `payments` is their chart, for the formats that draw. Of `allocation`, a page shows only the first table. */
export type ReportBlock =
  | Block
  | { readonly kind: 'payments'; readonly winners: readonly Winner[] }
  | { readonly kind: 'allocation'; readonly tables: readonly AllocationTable[] };

export interface Section extends Omit<Document, 'blocks'> {
  readonly blocks: readonly ReportBlock[];
  /** Its amounts are inputs, and keep every digit. */
  readonly exact?: boolean;
}

/** Runs, with all that reproduces them, to hand over. */
export interface Report {
  readonly title: string;
  readonly currency: string;
  readonly sections: readonly Section[];
}

/** For the formats that can mark a cell. */
export function withLegend(blocks: readonly ReportBlock[]): readonly ReportBlock[] {
  const marks = blocks.some((block) => block.kind === 'table' && block.marksDifferences);
  return marks ? [...blocks, say`${MARKS_LEGEND}`] : blocks;
}

import type { AllocationTable } from '../../../shared/allocationTable.ts';
import { say } from '../../../shared/document.ts';
import type { Block, Document, TableBlock } from '../../../shared/document.ts';
import type { Winner } from '../../../shared/outcome.ts';
import { MARKS_LEGEND } from '../../../shared/wording.ts';

/** A page shows `briefRows` in place of the rows. A spreadsheet, which a program may read, keeps them in full. */
type ReportTable = TableBlock & { readonly briefRows?: TableBlock['rows'] };

/** `payments` is their chart, for the formats that draw. Of `allocation`, a page shows only the first table. */
export type ReportBlock =
  | Exclude<Block, TableBlock>
  | ReportTable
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

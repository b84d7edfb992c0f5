import { say } from '../../../shared/document.ts';
import type { Block, Document } from '../../../shared/document.ts';
import { MARKS_LEGEND } from '../../../shared/wording.ts';

export interface Section extends Document {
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
export function withLegend(blocks: readonly Block[]): readonly Block[] {
  const marks = blocks.some((block) => block.kind === 'table' && block.marksDifferences);
  return marks ? [...blocks, say`${MARKS_LEGEND}`] : blocks;
}

import { say } from '../../../shared/document/document.ts';
import type { Block, Document, TableBlock } from '../../../shared/document/document.ts';
import type { OutcomeBlock } from '../../../shared/outcome/layout/blocks.ts';
import { MARKS_LEGEND } from '../../../shared/text/wording.ts';

export interface ReportTable extends TableBlock {
  /** The one column whose amounts are differences. */
  readonly signedColumn?: number;
  /** A page may fold it away if it is long. */
  readonly foldable?: boolean;
}

export type ReportBlock =
  | Exclude<Block | OutcomeBlock, TableBlock>
  | ReportTable
  | { readonly kind: 'caveats'; readonly caveats: readonly string[] }
  | { readonly kind: 'note'; readonly on: string; readonly text: string };

export interface Section extends Pick<Document, 'title' | 'decimals'> {
  readonly blocks: readonly ReportBlock[];
  /** For the cell beside its title, in a spreadsheet. */
  readonly remark?: string;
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

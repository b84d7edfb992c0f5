import { say } from '../../../shared/document/document.ts';
import type { Block, Document, TableBlock } from '../../../shared/document/document.ts';
import type { AllocationTable } from '../../../shared/outcome/allocationTable.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import { MARKS_LEGEND } from '../../../shared/text/wording.ts';

export interface ReportTable extends TableBlock {
  /** What a page shows instead. A spreadsheet, which a program may read, keeps every id and each package in full. */
  readonly onPage?: Partial<TableBlock>;
  /** The one column whose amounts are differences. */
  readonly signedColumn?: number;
  /** A page may fold it away if it is long. */
  readonly foldable?: boolean;
}

/** `payments` is their chart, for the formats that draw. Of `allocation`, a page shows only the first table. */
export type ReportBlock =
  | Exclude<Block, TableBlock>
  | ReportTable
  | { readonly kind: 'caveats'; readonly caveats: readonly string[] }
  | { readonly kind: 'note'; readonly on: string; readonly text: string }
  | { readonly kind: 'payments'; readonly winners: readonly Winner[] }
  | { readonly kind: 'allocation'; readonly tables: readonly AllocationTable[] };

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

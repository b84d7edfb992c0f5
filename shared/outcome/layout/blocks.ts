// The blocks of an outcome's document. A writer shows the kinds that its medium is given.
import type { Auction } from '../../auction/auction.ts';
import type { PlannedBand } from '../../document/charts/bandPlan.ts';
import type { TableBlock, TextBlock } from '../../document/document.ts';
import type { Money } from '../../numbers/money.ts';
import type { Cell } from '../../text/csvText.ts';
import type { AllocationTable } from '../allocationTable.ts';
import type { TracePoint } from '../effort.ts';
import type { RunResult, Winner } from '../outcome.ts';
import type { BidList, BidStudy, MechanismPart } from './mechanismPart.ts';

/** The application, a terminal, a printable page, or a spreadsheet in sections. */
export type Medium = 'screen' | 'terminal' | 'print' | 'sheet';

/** A run and where it is shown. */
export interface Showing {
  /** The auction as it was run. The application leaves out its bids. */
  readonly auction: Pick<Auction, 'goods'> & Partial<Pick<Auction, 'bids' | 'rules'>>;
  readonly outcome: RunResult;
  readonly part: MechanismPart;
  readonly money: Money;
  readonly medium: Medium;
}

export interface OutcomeTable extends TableBlock {
  /** Names the rows on the button that exports them. */
  readonly subject?: string;
  /** What the application shows when the pointer rests on each row. */
  readonly hints?: readonly (string | undefined)[];
  /** What the application says under the table. */
  readonly note?: string;
}

export interface Notice {
  readonly kind: 'notice';
  readonly severity: 'info' | 'warning';
  readonly text: string;
  /** Whether the application offers to run the same steps again. */
  readonly replays?: boolean;
}

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
}

export interface EffortBlock {
  readonly kind: 'effort';
  readonly counts: string | undefined;
  readonly stages: readonly Readonly<{ name: string; seconds: number }>[];
}

export type OutcomeBlock =
  | TextBlock
  | OutcomeTable
  | Notice
  | EffortBlock
  /** The tables of a large award. Only the application and a spreadsheet show more than the first. */
  | { readonly kind: 'allocation'; readonly tables: readonly AllocationTable[] }
  /** The chart of these winners' payments. */
  | { readonly kind: 'payments'; readonly winners: readonly Winner[] }
  /** Who lies where in each band of an assignment stage. */
  | { readonly kind: 'bandPlan'; readonly bands: readonly PlannedBand[] }
  // Only the application is given the rest.
  | { readonly kind: 'figures'; readonly figures: readonly Figure[] }
  | { readonly kind: 'questions' }
  | { readonly kind: 'winners'; readonly table: OutcomeTable }
  | { readonly kind: 'goods'; readonly unsold: string }
  | { readonly kind: 'trace'; readonly trace: readonly TracePoint[]; readonly bound: number | null }
  | { readonly kind: 'bidStudy'; readonly study: BidStudy; readonly offeredFirst?: BidList }
  /** Columns of blocks that stand side by side where there is room. */
  | { readonly kind: 'columns'; readonly columns: readonly (readonly OutcomeBlock[])[] };

/** A column's heading and its cell in each row. False leaves the column out. */
export type Column<Row> = readonly [title: string, cellOf: (row: Row) => Cell] | false;

export function tableOf<Row>(
  title: string,
  rows: readonly Row[],
  texts: readonly Column<Row>[],
  amounts: readonly Column<Row>[],
): TableBlock {
  const columns = [...texts, ...amounts].filter((column) => column !== false);
  return {
    kind: 'table',
    title,
    head: columns.map(([heading]) => heading),
    rows: rows.map((row) => columns.map(([, cellOf]) => cellOf(row))),
    textColumns: texts.filter(Boolean).length,
  };
}

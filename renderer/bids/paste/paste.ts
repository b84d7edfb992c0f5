// What the steps of a paste share.
import type { Auction, Good } from '../../../shared/auction/auction.ts';
import type { Question, ReadOptions } from '../../../shared/input/importing.ts';
import type { PastedBids } from '../../../shared/input/pastedBids.ts';
import { briefly } from '../briefly.ts';
import type { Copied } from '../clipboard.ts';
import type { Entry, SheetColumn } from '../sheet.ts';

export interface Paste<Row> extends Copied {
  readonly auction: Auction;
  readonly columns: readonly SheetColumn<Row>[];
  /** The index of the column where the paste starts. */
  readonly place: number;
  /** The indices of the rows on show, from the one where the paste starts. */
  readonly targets: readonly number[];
  /** Reads text with the importer's reader. */
  readonly read: (text: string, options: ReadOptions) => Promise<PastedBids>;
  /** Resolves with the answer to one of the questions, and rejects if the user cancels. */
  readonly ask: (questions: readonly Question[]) => Promise<ReadOptions>;
}

/** What a paste will write, once every question is answered. */
export interface Plan {
  readonly entries: readonly Entry[];
  /** What was assumed. */
  readonly notes: readonly string[];
  /** The supplies and reserves for any goods that have to be added. */
  readonly goods?: readonly Good[];
}

/** How pasted text becomes the rows of one kind of sheet. */
export interface Planner<Row> {
  /** Whether a line, once parted at its commas or semicolons, is a row of the sheet and not one cell. */
  isRow(cells: readonly string[], paste: Paste<Row>): boolean;
  plan(table: Table, paste: Paste<Row>): Promise<Plan>;
  /** For whole rows that were copied from a grid of the same kind. */
  planOwn(entries: readonly Entry[], paste: Paste<Row>): Promise<Plan>;
}

export interface Table {
  readonly separator: string;
  /** With the header and the blank rows, so that messages count rows as the user's spreadsheet does. */
  readonly rows: readonly (readonly string[])[];
}

/** Its message has a line for each problem. */
export class PasteError extends Error {
  constructor(problems: readonly string[], advice?: string) {
    const sentences = problems.map(
      (text) => text[0].toUpperCase() + text.slice(1).replace(/(?<![.?])$/, '.'),
    );
    const lines = ['Nothing was pasted.', ...briefly(sentences), ...(advice ? [advice] : [])];
    super(lines.join(problems.length > 1 ? '\n' : ' '));
  }
}

export function inRow(row: number | undefined, problem: string): string {
  return row === undefined ? problem : `row ${row} of the copied cells: ${problem}`;
}

import type { Bid, Bidder, Good } from '../auction/auction.ts';
import type { ColumnRole, Question } from './importing.ts';

/** What the importer's reader made of pasted text. It has no bids while there are problems. */
export interface PastedBids {
  /** In the order of the text, each with its line where the format has lines. */
  readonly bids: readonly (Bid & { readonly line?: number })[];
  readonly goods: readonly Good[];
  readonly bidders: readonly Bidder[];
  /** What the table's columns were taken to hold. */
  readonly roles: readonly ColumnRole[];
  readonly warnings: readonly string[];
  /** With the text of each question. */
  readonly problems: readonly string[];
  readonly questions: readonly Question[];
  /** Whether a field of the import preview could settle a problem. */
  readonly isCorrectable: boolean;
}

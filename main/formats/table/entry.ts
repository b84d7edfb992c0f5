import type { Package } from '../../../shared/auction/auction.ts';
import type { Row } from './grid.ts';

/** A bid or a part of one, as a row gives it. A faulty cell leaves a blank, and the rest is checked. */
export interface Entry {
  readonly row: Row;
  bidder: string;
  /** Undefined where a cell is faulty. */
  items: Package | undefined;
  /** Undefined where the cell is blank, and 0 where it is faulty. */
  price: number | undefined;
  id: string;
  readonly language: string;
  readonly exclusive: string;
}

/** What a layout finds in a table. */
export interface Entries {
  readonly entries: readonly Entry[];
  /** The goods that have a column or a supply, or that the user names. */
  readonly declared: ReadonlySet<string>;
  /** The declared goods that the auction has even if no bid asks for them. */
  readonly listed: readonly string[];
  readonly supply: ReadonlyMap<string, number>;
  readonly reserve: ReadonlyMap<string, number>;
  /** The first lines that give supplies and reserves. */
  readonly stockLines: { readonly supply?: number; readonly reserve?: number };
  readonly namesBidders: boolean;
  readonly statesLanguages: boolean;
}

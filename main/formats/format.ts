import type { Auction } from '../../shared/auction.ts';
import type { Layout, ReadOption, ReadOptions } from '../../shared/importing.ts';

export interface Reading {
  readonly auction: Auction;
  /** Each assumption that the reader made. */
  readonly warnings: readonly string[];
}

/** The names in the auction that a table is pasted into. They are never taken apart, and keep their spelling. */
export interface KnownNames {
  readonly goods: readonly string[];
  readonly bidders: readonly string[];
}

export interface ReadContext {
  readonly known?: KnownNames;
  /** For an auction whose file gives it none. */
  readonly name: string;
  readonly options: ReadOptions;
  readonly layout: Layout;
}

export interface Reader<Content = string> {
  readonly format: string;
  /** Besides the encoding, which every text takes. */
  readonly takes: readonly ReadOption[];
  read(content: Content, context: ReadContext): Reading | Promise<Reading>;
}

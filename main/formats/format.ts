import type { Auction } from '../../shared/auction.ts';

export interface Reading {
  readonly auction: Auction;
  /** Each assumption that the reader made. */
  readonly warnings: readonly string[];
}

export interface Reader {
  /** `name` is for an auction whose file gives it none. */
  read(text: string, name: string): Reading;
}

import type { Auction } from '../../shared/auction.ts';

export interface Reading {
  readonly auction: Auction;
  /** Each assumption that the reader made. */
  readonly warnings: readonly string[];
}

export interface Writing {
  readonly text: string;
  /** What the format could not hold. */
  readonly warnings: readonly string[];
}

export interface Reader {
  /** `name` is for an auction whose file gives it none. */
  read(text: string, name: string): Reading;
}

export interface Writer {
  readonly id: string;
  readonly name: string;
  /** Without the dot. The first is the usual one. */
  readonly extensions: readonly string[];
  write(auction: Auction): Writing;
}

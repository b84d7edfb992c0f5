import type { Auction } from '../../../shared/auction.ts';

export interface Writing {
  readonly text: string;
  /** What the format could not hold. */
  readonly warnings: readonly string[];
}

export interface Writer {
  readonly id: string;
  readonly name: string;
  /** Without the dot. The first is the usual one. */
  readonly extensions: readonly string[];
  write(auction: Auction): Writing;
}

import type { Auction } from '../../../shared/auction/auction.ts';

interface Caveats {
  /** What the format could not hold. */
  readonly warnings: readonly string[];
}

export interface Writing extends Caveats {
  readonly text: string;
}

export interface BinaryWriting extends Caveats {
  /** Loads its library only now. Any refusal has come before. */
  bytes(): Promise<Buffer>;
}

export interface Writer {
  readonly id: string;
  readonly name: string;
  /** Without the dot. The first is the usual one. */
  readonly extensions: readonly string[];
  write(auction: Auction): Writing | BinaryWriting;
}

import type { Package } from '../../auction/auction.ts';
import type { DecimalMark } from '../../numbers/numberText.ts';

/** One row of an outcome that someone else has published. A winner may have several, and its payments then add up. */
export interface PublishedRow {
  /** Where it stands, for messages. */
  readonly place: string;
  readonly bidder: string;
  readonly payment?: number;
  /** Ids. */
  readonly bids?: readonly string[];
  readonly goods?: Package;
  /** Only a winner of an assignment stage has this. */
  readonly band?: string;
  readonly start?: number;
}

export interface PublishedOutcome {
  readonly rows: readonly PublishedRow[];
  /** The most that any payment shows. */
  readonly decimals: number;
}

/** How many decimals an amount shows as it is written, so that 7.50 has two. */
export function decimalsShown(text: string, mark: DecimalMark = '.'): number {
  const decimals = (mark === '.' ? /\.(\d+)/ : /,(\d+)/).exec(text)?.[1].length ?? 0;
  return Math.max(decimals - Number(/\de([+-]?\d+)/i.exec(text)?.[1] ?? 0), 0);
}

import { listed } from '../../text/wording.ts';

/** Whether one bid wins under the monotone mechanism at each price, the other bids staying as they are. */
export interface AllocationCurve {
  readonly bid: string;
  readonly bidder: string;
  readonly price: number;
  /** Any higher price counts as this. */
  readonly highest: number;
  /** Where it wins before ironing: from a price, and below another or without end. */
  readonly wins: readonly { readonly from: number; readonly to: number | null }[];
  /** After ironing it wins from here up, if at all. */
  readonly ironedFrom: number | null;
  /** Null if it loses at its own price. */
  readonly payment: number | null;
}

export function curveText(curve: AllocationCurve, format: (amount: number) => string): string[] {
  const { bidder, price, wins, ironedFrom, payment } = curve;
  const stretches = wins.map(
    ({ from, to }) => `from ${format(from)} ${to === null ? 'up' : `to under ${format(to)}`}`,
  );
  return [
    `Before ironing, ${bidder} wins ${stretches.length > 0 ? listed(stretches, ', ', 8) : 'at no bid'}.`,
    `After ironing it wins ${ironedFrom === null ? 'at no bid' : `from ${format(ironedFrom)} up`}.`,
    `At its bid of ${format(price)} it ${payment === null ? 'loses' : `wins, and pays ${format(payment)}`}.`,
  ];
}

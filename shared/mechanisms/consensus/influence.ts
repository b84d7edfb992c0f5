// How far one bidder can move the value of a partition, for the consensus mechanism and for its form.

/** The least figure with two decimals that is above an influence. */
export function rhoAbove(influence: number): number {
  return Math.floor(100 * influence + 1) / 100;
}

/** Of V / V₋ᵢ over random partitions. Null stands for a ratio without bound. */
export type Influences = Readonly<Record<'least' | 'median' | 'mean' | 'most', number | null>>;

export function influenceText(influence: Influences['most']): string {
  return influence === null ? 'unbounded' : influence.toFixed(3);
}

/** Section 8.5 of Naim's thesis. */
export interface RhoEstimate {
  readonly partitions: number;
  /** The auction's most influential bidder in each partition. */
  readonly present: Influences;
  /** A further bidder, who offers for every bundle the most that the auction's bids make plausible. */
  readonly highest: Influences;
  /** A round figure above both. */
  readonly rho: number | null;
}

export const INFLUENCE_ROWS = [
  ['present', 'Present bidders'],
  ['highest', 'A highest bidder'],
] as const;

export const INFLUENCE_COLUMNS = [
  ['least', 'Least'],
  ['median', 'Median'],
  ['mean', 'Mean'],
  ['most', 'Most'],
] as const;

export function rhoAdvice({ rho, partitions }: RhoEstimate): string {
  return rho === null
    ? "One bidder can make all of a partition's value, so no ρ bounds its influence. Consensus does not suit this auction."
    : `ρ = ${rho} covers every influence in these ${partitions} random partitions. ` +
        'A run weighs thousands of others, along its own path, so it often sees a greater influence, and its report then says so. ' +
        'The estimate rests on these bids, so announce ρ before the next auction of this kind.';
}

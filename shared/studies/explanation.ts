// The explanation of a price, as data.

export interface CountedBid {
  readonly id: string;
  readonly bidder: string;
  readonly goods: Readonly<Record<string, number>>;
  readonly price: number;
  /** Its price less its bidder's bid for the empty package, and less its reserves under seller-bid. */
  readonly countsAs: number;
}

/** What some bidders would offer for an allocation other than the run's. */
export interface Offer {
  /** Those who would win bids that they do not win now. */
  readonly bidders: readonly string[];
  readonly wouldWin: readonly CountedBid[];
  readonly wouldGiveUp: readonly CountedBid[];
  /** What `wouldWin` counts as, less what `wouldGiveUp` counts as. */
  readonly offer: number;
}

/** A coalition whose offer the winners that it would displace must match, and do match exactly. */
export interface BindingCoalition extends Offer {
  readonly payers: readonly string[];
  /** What the payers pay together: the offer, and their own reserves under seller-bid. */
  readonly least: number;
}

export interface Shortfall {
  readonly bid: string;
  readonly price: number;
  /** Null if no price wins. */
  readonly winsAbove: number | null;
  readonly needed: number | null;
}

export interface Explanation {
  /** It is absent for a loser, and null if the time limit ended first. */
  readonly payment?: number | null;
  readonly vcg?: number;
  /** What would have happened without the winner. Its offer sets the VCG price. */
  readonly without?: Offer;
  /** Under a core rule, the coalitions that hold the payment above the VCG price. */
  readonly coalitions?: readonly BindingCoalition[];
  readonly losingBids?: readonly Shortfall[];
}

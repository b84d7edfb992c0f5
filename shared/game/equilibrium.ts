// What a search for an equilibrium finds.

/** Means over the bidders' values. */
export interface ExpectedFigures {
  revenue: number;
  /** The winners' values. */
  welfare: number;
  /** Mean welfare over mean optimal welfare. Under seller-bid both are net of reserves. */
  efficiency: number;
  /** The chance that the allocation is optimal. */
  efficientShare: number;
  /** One less the mean bid over the mean value, for all packages together. */
  shading: number;
}

export interface Equilibrium {
  /** `unsettled` is a search that came to its end above the target. */
  readonly status: 'searching' | 'converged' | 'unsettled' | 'time-limit' | 'cancelled';
  readonly target: number;
  /** The most that any bidder gains by another bid, at any value. */
  readonly epsilon: number;
  /** `epsilon` is the vertex bound of the step functions. Otherwise it is the estimate. */
  readonly verified: boolean;
  /** The greatest gain that was found against the strategies as they are, linear between their points. */
  readonly estimate: number;
  readonly iterations: number;
  readonly figures: ExpectedFigures;
  /** The same figures if all bid their values. */
  readonly truthful: ExpectedFigures;
  /** In the order of the game's bidders. */
  readonly bidders: readonly {
    readonly strategy: { readonly axes: readonly (readonly number[])[]; readonly bids: readonly number[] };
    /** The place of the first bidder that is like it, which may be its own. */
    readonly like: number;
    /** Bidding its values is best for it, whatever the others do. */
    readonly dominant: boolean;
  }[];
}

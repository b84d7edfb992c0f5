/** One answer to one of the design questions. Forms, `--set` and the manual's ids come from these. */
export interface Technique {
  readonly id: string;
  readonly name: string;
  /** It reads the node's linear relaxation. */
  readonly needsLp?: true;
  /** It holds only where any two bids on an item exclude each other. */
  readonly needsSingleUnits?: true;
}

// What a mechanism adds to the layout of an outcome. It is plain data, so that it can travel to the page.

/** A number is an amount of money. Any other figure is text. */
export type Finding = readonly [label: string, value: string | number];

/** The figures that say how a search went. */
export interface Findings {
  readonly title: string;
  readonly figures: readonly Finding[];
  /** What the figures mean for the mechanism's guarantees. */
  readonly verdict?: string;
}

/** The bids that a mechanism singles out, each with some amounts. */
export interface BidList {
  readonly title: string;
  /** Names the bids on the button that exports them. */
  readonly subject: string;
  /** The headings of the amounts. */
  readonly head: readonly string[];
  readonly rows: readonly Readonly<{ bidder: string; bid: string; amounts: readonly number[] }>[];
}

/** A study that the application answers beside the outcome, for a bid of the user's choice. */
export interface BidStudy {
  /** The study's kind. Its question has the run's `settings`, and the bid's id as `bid`. */
  readonly kind: string;
  readonly title: string;
  /** Names its chart on the button that exports it. */
  readonly subject: string;
  /** What to say while no bid is chosen. */
  readonly prompt: string;
}

export interface MechanismPart {
  /** Whether the payments are the VCG prices, which then need no column of their own. */
  readonly paysVcg?: boolean;
  /** The steps that an anytime search took. Those steps and the seed replay a search that was stopped. */
  readonly steps?: number;
  /** The names of the stages that only this mechanism has, by their keys in `effort.seconds`. */
  readonly stages?: Readonly<Record<string, string>>;
  readonly findings?: Findings;
  readonly bidList?: BidList;
  readonly bidStudy?: BidStudy;
}

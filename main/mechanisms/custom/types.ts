// What the author of a payment rule works with. The library exports these types, so this file imports nothing.
// Every amount is in the auction's own money, and everything that a rule is given is frozen.

/** A payment rule of one's own. It prices the efficient allocation. */
export interface CustomRule {
  readonly id: string;
  readonly name: string;
  readonly summary?: string;
  readonly parameters?: readonly RuleParameter[];
  /** Gives one payment for each of `market.winners`, in their order. */
  pay(market: RuleMarket, parameters: RuleParameterValues): RulePayments | PromiseLike<RulePayments>;
}

/** Where each payment is a promise of its own, a run that is stopped keeps those that are established. */
export type RulePayments = readonly (number | PromiseLike<number>)[];

/** A parameter that has no default and was not set is absent. */
export type RuleParameterValues = Readonly<Record<string, string | number>>;

/** A setting of a rule, from which its form and its `--set` follow. */
export type RuleParameter = {
  readonly key: string;
  readonly label?: string;
  readonly help?: string;
} & (
  | {
      readonly kind: 'number' | 'integer';
      readonly min?: number;
      readonly max?: number;
      readonly default?: number | null;
    }
  | {
      readonly kind: 'choice';
      readonly choices: readonly (string | { readonly value: string; readonly label: string })[];
      readonly default?: string | null;
    }
  | { readonly kind: 'text'; readonly default?: null }
);

/** An auction whose winners have been determined. It remembers its solves, so asking twice costs nothing. */
export interface RuleMarket {
  readonly auction: RuleAuction;
  /** The names of all bidders, whether they win or lose. */
  readonly bidders: readonly string[];
  /** They are in the order of their names, as in the result. */
  readonly winners: readonly RuleWinner[];
  /** The optimum, as in the result: the welfare, less the reserves of what is sold under `seller-bid`. */
  readonly objective: number;
  /** The run's seed, for a rule that makes a random choice. */
  readonly seed: number;
  /** The optimum if these bidders may win nothing. Names may be given one by one or in arrays. */
  readonly without: (...bidders: readonly (string | readonly string[])[]) => Promise<number>;
  /** The coalition that outbids these payments by the most, or null if they are in the core. */
  readonly mostBlocking: (payments: readonly number[]) => Promise<BlockingCoalition | null>;
  /**
   * Some core constraints that these payments break, or none if they are in the core. This is much faster
   * than `mostBlocking`, since it need not prove which coalition offers the most.
   */
  readonly brokenConstraints: (payments: readonly number[]) => Promise<readonly PaymentConstraint[]>;
  readonly lp: (program: LinearProgram) => Promise<ProgramSolution>;
  readonly qp: (program: QuadraticProgram) => Promise<ProgramSolution>;
}

export interface RuleWinner {
  readonly bidder: string;
  /** The most that it can be charged: its winning bids, less any bid for the empty package that it gives up. */
  readonly value: number;
  /** The least that it can be charged: the sum of its package's reserves. */
  readonly reserve: number;
  /** The ids of its winning bids. */
  readonly bids: readonly string[];
  /** The units that it wins of each good. */
  readonly goods: Readonly<Record<string, number>>;
}

export interface RuleAuction {
  readonly name: string;
  readonly goods: readonly { readonly name: string; readonly supply: number; readonly reserve: number }[];
  readonly bidders: readonly { readonly name: string; readonly language: 'xor' | 'or' }[];
  readonly bids: readonly {
    readonly id: string;
    readonly bidder: string;
    readonly items: readonly (readonly [good: string, units: number])[];
    readonly price: number;
  }[];
  readonly rules: { readonly reserveMethod: 'seller-bid' | 'bounds-only' };
}

export interface BlockingCoalition {
  /** Its members. Some of them may be winners. */
  readonly bidders: readonly string[];
  /** The ids of the bids that they would win. */
  readonly bids: readonly string[];
  /** How much more than the payments they can offer the seller, and be no worse off. */
  readonly shortfall: number;
  /** What the winners outside the coalition must pay so that it does not block. */
  readonly constraint: PaymentConstraint;
}

/** The winners at these places of `market.winners` must together pay at least `min`. */
export interface PaymentConstraint {
  readonly variables: readonly number[];
  readonly min: number;
}

/** Holds a weighted sum of variables from `min` to `max`. At least one of the two must be given. */
export interface LinearConstraint {
  /** The places of the variables in the sum, counted from 0. The default is all of them. */
  readonly variables?: readonly number[];
  /** One for each variable in the sum. The default is 1 for each. */
  readonly coefficients?: readonly number[];
  readonly min?: number;
  readonly max?: number;
}

export interface FeasibleRegion {
  /** The least value of each variable. The default is 0, and `-Infinity` sets no bound. */
  readonly lower?: readonly number[];
  /** The greatest value of each variable. The default is `Infinity`. */
  readonly upper?: readonly number[];
  readonly constraints?: readonly LinearConstraint[];
}

/** It has either `minimize` or `maximize`, with one coefficient for each variable. */
export interface LinearProgram extends FeasibleRegion {
  readonly minimize?: readonly number[];
  readonly maximize?: readonly number[];
}

/**
 * Asks for the point with the least Σ (x − nearest)² / weight. With `minimize` or `maximize`, only the optima
 * of that linear program are considered.
 */
export interface QuadraticProgram extends LinearProgram {
  readonly nearest: readonly number[];
  /** They must be positive. The default is 1 for each variable. */
  readonly weights?: readonly number[];
}

export type ProgramSolution =
  | { readonly status: 'optimal'; readonly x: readonly number[]; readonly objective: number }
  | { readonly status: 'infeasible' | 'unbounded'; readonly x?: undefined; readonly objective?: undefined };

import type { Outcome, Winner } from '../../../shared/outcome/outcome.ts';
import type { NamedRule } from './rulePrices.ts';

export const VERDICTS = ['feasible', 'optimal', 'inCore', 'leastRevenue', 'followsRule'] as const;

/** Null where it was not settled. */
export type Verdicts = Record<(typeof VERDICTS)[number], boolean | null>;

export const UNSETTLED: Verdicts = {
  feasible: null,
  optimal: null,
  inCore: null,
  leastRevenue: null,
  followsRule: null,
};

/** What the check of a published outcome has found. Each "no" has its evidence here. */
export interface Findings {
  verdicts: Verdicts;
  /** How far each payment may be off. */
  tolerance?: number;
  /** The winners and packages that are not in the bids, and the rules that are broken. */
  faults?: string[];
  /** An allocation that is better by `by`. */
  better?: { by: number; winners: Allocation };
  /** The payments that are above their bids or below their reserves. */
  outOfRange?: string[];
  blocking?: { coalition: string[]; offer: number; by: number; winners: Allocation };
  /** The published total, and that of the core's payments. */
  revenue?: { published: number; least: number };
  /** Each payment beside that of the stated rule. Null is for a bidder that does not win. */
  prices?: { bidder: string; published: number | null; right: number | null; agrees: boolean }[];
  /** The built-in rules that give these payments. */
  explainedBy?: NamedRule[];
  notes: string[];
}

export type Allocation = readonly Pick<Winner, 'bidder' | 'bids' | 'goods' | 'value' | 'start'>[];

export function allocationIn({ winners }: Outcome): Allocation {
  return winners.map(({ bidder, bids, goods, value, start }) => ({ bidder, bids, goods, value, start }));
}

/** A verdict that a time limit left open is no pass. */
export function isPass({ verdicts }: Pick<Findings, 'verdicts'>, timedOut: boolean): boolean {
  return !timedOut && !Object.values(verdicts).includes(false);
}

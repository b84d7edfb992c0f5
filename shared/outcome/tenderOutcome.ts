// Inside Bidbench a tender's outcome has the fields of a sale's, so that projects, comparisons and sweeps serve both.
// Its `revenue` is the spend, and its `welfare` is the winning bids plus the outside costs.
import type { Good } from '../auction/auction.ts';
import { difference, sum, tidy } from '../numbers/amounts.ts';
import type { Outcome, RunResult } from './outcome.ts';

const WORDS = {
  sale: { welfare: 'Welfare', revenue: 'Revenue', bidder: 'Bidder' },
  tender: { welfare: 'Total cost', revenue: 'Spend', bidder: 'Supplier' },
  both: { welfare: 'Welfare or total cost', revenue: 'Revenue or spend', bidder: 'Bidder' },
};

export type Words = (typeof WORDS)['sale'];

export function isOfTender({ unmet }: Pick<Outcome, 'unmet'>): boolean {
  return unmet !== undefined;
}

export function wordsOfKind(isTender: boolean): Words {
  return isTender ? WORDS.tender : WORDS.sale;
}

/** The headings for a table of these runs. */
export function wordsFor(runs: readonly { readonly outcome: Pick<Outcome, 'unmet'> }[]): Words {
  const kinds = new Set(runs.map(({ outcome }) => isOfTender(outcome)));
  return kinds.size > 1 ? WORDS.both : wordsOfKind(kinds.has(true));
}

export function outsideCostOf(goods: readonly Good[], unmet: Outcome['unmet'] = {}): number {
  return tidy(
    sum(
      goods.map(({ name, outsideCost = 0 }) => (Object.hasOwn(unmet, name) ? unmet[name] * outsideCost : 0)),
    ),
  );
}

/** The baseline less the spend and the outside costs. It needs a baseline for every lot. */
export function savingsOf(
  goods: readonly Good[],
  { revenue, unmet }: Pick<Outcome, 'revenue' | 'unmet'>,
): number | undefined {
  if (revenue === null || goods.length === 0 || goods.some(({ baseline }) => baseline === undefined))
    return undefined;
  return difference(
    sum(goods.map(({ supply, baseline = 0 }) => supply * baseline)),
    revenue + outsideCostOf(goods, unmet),
  );
}

/** A tender's result as scripts get it. Any other result is left as it is. */
export function withSpend<Result extends RunResult>(result: Result): Result & { spend?: number | null } {
  if (!isOfTender(result)) return result;
  const { welfare, revenue, ...rest } = result;
  return { ...rest, spend: revenue } as unknown as Result;
}

/** The reverse of `withSpend`, for a result that a script gives back. */
export function fromSpend(given: unknown): unknown {
  if (typeof given !== 'object' || given === null || !('spend' in given && 'objective' in given))
    return given;
  const { spend, ...rest } = given;
  const { objective, adjustments = 0 } = given as unknown as Outcome;
  return { ...rest, revenue: spend, welfare: tidy(objective - adjustments) };
}

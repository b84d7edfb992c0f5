import type { Block } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import type { Explanation } from '../../../shared/studies/explanation.ts';
import type { MarketWinner } from '../../market/market.ts';
import type { Submarket } from '../../market/submarkets.ts';
import type { Deadline } from '../../solver/solver.ts';
import { clearedOf } from './pastRun.ts';
import type { PastRun } from './pastRun.ts';

/** Asks a mechanism why one winner of its run pays what it does. */
export interface PriceQuestion extends PastRun {
  readonly winner: Winner;
  /** The winner's bid for the empty package, which it gives up by winning. */
  readonly forgone: number;
  readonly deadline: Deadline;
}

export interface PriceReason {
  readonly blocks: readonly Block[];
  readonly data?: Explanation;
}

/** The run's market, and the winner as that market has it. */
export function winnerInMarket(question: PriceQuestion): { cleared: Submarket; own: MarketWinner } {
  const cleared = clearedOf(question);
  const own = cleared.winners.find(({ bidder }) => bidder === question.winner.bidder);
  if (!own) throw new InputError('The outcome does not match the bids of its run.');
  return { cleared, own };
}

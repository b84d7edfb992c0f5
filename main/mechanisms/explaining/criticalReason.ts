import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { Market, MarketWinner } from '../../market/market.ts';
import { netNote } from './ledgerTable.ts';
import { winnerInMarket } from './priceQuestion.ts';
import type { PriceQuestion, PriceReason } from './priceQuestion.ts';

/** Explains a price that is a critical value. `ownBlocks` says how the mechanism's threshold comes about. */
export function criticalReason(
  question: PriceQuestion,
  ownBlocks: (market: Market, own: MarketWinner) => Block[],
): PriceReason {
  const { cleared, own } = winnerInMarket(question);
  const { forgone } = question;
  const { payment, reserve } = question.winner;
  const blocks = [
    ...(forgone > 0
      ? [say`With what it gives up, that payment stands for a bid of ${tidy((payment ?? 0) + forgone)}.`]
      : []),
    own.columns.length === 1
      ? say`That is its threshold: with any higher bid it wins and pays the same, and with any lower bid it loses.`
      : say`That is the sum of its winning bids' thresholds, each the least price at which that bid would still win.`,
    ...ownBlocks(cleared.market, own),
    ...(reserve > 0
      ? [
          payment === reserve
            ? say`Here the threshold is its package's reserves.`
            : say`The threshold includes its package's reserves, ${reserve}.`,
        ]
      : []),
    ...netNote(cleared.market),
  ];
  return { blocks };
}

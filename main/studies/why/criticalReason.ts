import { readablePackage } from '../../../shared/auction/longPackages.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import type { MarketWinner, Market } from '../../market/market.ts';
import { netPrices } from '../../market/singleMinded.ts';
import { criterionOf, divisorsOf } from '../../mechanisms/greedy/criteria.ts';
import { displacedBids, ranking } from '../../mechanisms/greedy/greedyPass.ts';
import type { StudiedRun } from '../study.ts';

function rankBlocks({ outcome }: StudiedRun, market: Market, { columns }: MarketWinner): Block[] {
  const [divisors, prices] = [divisorsOf(market, criterionOf(outcome.parameters)), netPrices(market)];
  const displaced = displacedBids(market.model, ranking(market, divisors, outcome.seed));
  const figure = (value: number): string => String(Number(value.toPrecision(8)));
  return columns.flatMap((column): Block[] => {
    const rival = displaced.get(column);
    const own = readablePackage(market.bids[column].items, market.auction.goods);
    if (rival === undefined)
      return [
        say`No bid is kept out by its bid on ${own} alone, so that wins at any price down to the reserve.`,
      ];
    const rows = [column, rival].map((each) => [
      market.bids[each].bidder,
      readablePackage(market.bids[each].items, market.auction.goods),
      prices[each],
      figure(divisors[each]),
      figure(prices[each] / divisors[each]),
    ]);
    return [
      say`Its bid on ${own} must outrank that of ${market.bids[rival].bidder}, the first which only it keeps out. That rank times its own size is ${(prices[rival] * divisors[column]) / divisors[rival]}.`,
      {
        kind: 'table',
        title: 'Ranks',
        head: ['Bidder', 'Package', 'Counts as', 'Size', 'Rank'],
        rows,
        textColumns: 2,
      },
    ];
  });
}

export function criticalReason(
  run: StudiedRun,
  market: Market,
  marketWinner: MarketWinner,
  { payment, reserve }: Winner,
  forgone: number,
): Block[] {
  const { mechanism, ironing } = run.outcome;
  return [
    ...(forgone > 0
      ? [say`With what it gives up, that payment stands for a bid of ${tidy((payment ?? 0) + forgone)}.`]
      : []),
    marketWinner.columns.length === 1
      ? say`That is its threshold: with any higher bid it wins and pays the same, and with any lower bid it loses.`
      : say`That is the sum of its winning bids' thresholds, each the least price at which that bid would still win.`,
    ...(mechanism === 'greedy' ? rankBlocks(run, market, marketWinner) : []),
    ...(mechanism === 'greedy-k'
      ? [say`Below it, the better of the best k bids and the pass over the small bids would leave it out.`]
      : []),
    ...(ironing
      ? [
          say`The search sees bids in steps of ${String(ironing.gridStep)}. It was run at each step down from the bid, and this is the last at which it wins.`,
        ]
      : []),
    ...(reserve > 0
      ? [
          payment === reserve
            ? say`Here the threshold is its package's reserves.`
            : say`The threshold includes its package's reserves, ${reserve}.`,
        ]
      : []),
  ];
}

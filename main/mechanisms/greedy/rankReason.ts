import { readablePackage } from '../../../shared/auction/longPackages.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import type { Market, MarketWinner } from '../../market/market.ts';
import { netPrices } from '../../market/singleMinded.ts';
import { criterionOf, divisorsOf } from './criteria.ts';
import { displacedBids, ranking } from './greedyPass.ts';

/** Names the bid that each of a winner's bids had to outrank. */
export function rankBlocks(outcome: RunResult, market: Market, { columns }: MarketWinner): Block[] {
  const divisors = divisorsOf(market, criterionOf(outcome.parameters));
  const prices = netPrices(market);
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

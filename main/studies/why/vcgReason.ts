import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import type { Offer } from '../../../shared/studies/explanation.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import type { MarketWinner } from '../../market/market.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { BARRED, valueOf } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { apartFrom, biddersOf, ledgerTable, moneyOf, offerOf } from '../ledgerTable.ts';

/** Who would have won instead. */
export async function vcgReason(
  { market, allocation }: Submarket,
  { bidder, columns, floor, prepaid }: MarketWinner,
  deadline: Deadline,
): Promise<{ price: number; without: Offer; blocks: Block[] }> {
  const values = market.values.map((value, column) =>
    market.bids[column].bidder === bidder ? BARRED : value,
  );
  const others = apartFrom(allocation, columns);
  const without = proved(await autoSolver.within(deadline)(market.model, values, { start: others })).packing;
  const harm = valueOf(without, values) - valueOf(others, values);
  const [entering, leaving] = [
    apartFrom(without, others),
    apartFrom(others, without).filter((column) => values[column] > 0),
  ];
  const price = moneyOf(market, Math.max(harm, floor) + prepaid);
  const account =
    harm > 0
      ? [
          say`Without ${bidder}, bids from ${conjoined(biddersOf(market, entering))} would have won instead, and the other bidders would have had ${moneyOf(market, harm)} more.`,
          ledgerTable(
            market,
            `Without ${bidder}`,
            [
              ['Would win', 1, entering],
              ['Would no longer win', -1, leaving],
            ],
            'Gain to the others',
          ),
        ]
      : [say`Without ${bidder}, the other bidders would have had no more than they have.`];
  const conclusion =
    prepaid > 0
      ? say`Its package's reserves add ${moneyOf(market, prepaid)}, so its VCG price is ${price}.`
      : floor > harm
        ? say`That is below its package's reserves, so its VCG price is raised to those, ${price}.`
        : say`So its VCG price is ${price}.`;
  const offer = harm > 0 ? offerOf(market, entering, leaving) : offerOf(market, [], []);
  return { price, without: offer, blocks: [...account, conclusion] };
}

// The price above which a losing bid would have won, the other bids staying as they are.
import { byName, MAX_AMOUNT, reserveOf } from '../../../shared/auction/auction.ts';
import type { Bid } from '../../../shared/auction/auction.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { applyChange } from '../../../shared/auction/scenario.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { compileMarket } from '../../market/market.ts';
import { packingRowsOf } from '../../market/packingRows.ts';
import { floorOf } from '../../market/singleMinded.ts';
import { moneyOf } from '../../mechanisms/explaining/ledgerTable.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { priceAt } from '../../mechanisms/monotone/instance.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Deadline } from '../../solver/solver.ts';
import { bestBeside } from '../bestBeside.ts';
import type { StudiedRun, Tools } from '../study.ts';

async function exactThreshold(
  { auction, outcome }: StudiedRun,
  bid: Bid,
  deadline: Deadline,
): Promise<number | null> {
  const least = tidy(reserveOf(bid.items, byName(auction.goods)) + emptyBidsOf(auction).forgoneBy(bid));
  const market = compileMarket(
    applyChange(auction, { kind: 'set-price', bid: bid.id, price: Math.max(bid.price, least) }),
  );
  const { values } = market;
  const column = market.bids.findIndex(({ id }) => id === bid.id);
  const won = new Set(outcome.winners.flatMap((winner) => winner.bids));
  const optimum = values.reduce(
    (total, value, other) => total + (won.has(market.bids[other].id) ? value : 0),
    0,
  );
  const best = await bestBeside(autoSolver.within(deadline), market, { taken: [column] });
  if (!best) return null;
  const beside = valueOf(best, values) - values[column];
  return priceAt(market, column, moneyOf(market, Math.max(optimum - beside, floorOf(market, column))));
}

/** Under the greedy rules a bid wins from some price up, so halving finds that price. */
async function bisectedThreshold(
  { auction, outcome }: StudiedRun,
  bid: Bid,
  tools: Tools,
): Promise<number | null> {
  const forgone = emptyBidsOf(auction).forgoneBy(bid);
  let [low, high] = [bid.price, Infinity];
  for (
    let price = Math.max(2 * low, outcome.welfare, 1e-9);
    high - low > 1e-13 * low && price > low && price < high;
  ) {
    const changed = applyChange(auction, { kind: 'set-price', bid: bid.id, price });
    const { winners } = (await tools.run(changed, outcome)).outcome;
    const winner = winners.find(({ bids }) => bids.includes(bid.id));
    if (winner?.bids.length === 1) return tidy((winner.payment ?? 0) + forgone);
    if (winner) high = price;
    else low = price;
    price = high < Infinity ? tidy((low + high) / 2) : Math.min(16 * low, MAX_AMOUNT);
  }
  return high < Infinity ? high : null;
}

/** Null if no price wins. Not for the anytime searches, where a higher bid may lose again. */
export async function thresholdOf(run: StudiedRun, bid: Bid, tools: Tools): Promise<number | null> {
  const { auction, outcome } = run;
  const { deadline } = tools;
  if (!packingRowsOf(auction).admits(bid)) return null;
  if (outcome.status === 'optimal') return exactThreshold(run, bid, deadline);
  const { threshold } = mechanismFor(outcome);
  return threshold ? threshold(run, bid, deadline) : bisectedThreshold(run, bid, tools);
}

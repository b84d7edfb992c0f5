import type { ExpectedFigures } from '../../../shared/game/equilibrium.ts';
import { BidSampler } from './bidSampler.ts';
import type { Play } from './bidSampler.ts';
import type { PricedGame } from './pricedGame.ts';

export async function expectedFigures(
  priced: PricedGame,
  plays: readonly Play[],
  seed: number,
  samples: number,
): Promise<ExpectedFigures> {
  const { market, prices, nudge } = priced;
  const sampler = new BidSampler(priced, plays, seed);
  const { values, bids } = sampler;
  const totals = { revenue: 0, welfare: 0, objective: 0, optimum: 0, efficient: 0, values: 0, bids: 0 };
  for (let drawn = 0; drawn < samples; drawn++) {
    sampler.next();
    market.clear(values);
    const { optimum } = market;
    const pending = priced.settle(bids);
    if (pending) await pending;
    let objective = 0;
    for (let winner = 0; winner < market.winnerCount; winner++) {
      const column = market.columns[winner];
      totals.revenue += prices[winner] + market.prepaid[column];
      totals.welfare += values[column];
      objective += values[column] - market.prepaid[column];
    }
    totals.objective += objective;
    totals.optimum += optimum;
    if (objective >= optimum - 10 * nudge) totals.efficient++;
    for (let column = 0; column < values.length; column++) {
      totals.values += values[column];
      totals.bids += bids[column] - nudge;
    }
  }
  return {
    revenue: totals.revenue / samples,
    welfare: totals.welfare / samples,
    efficiency: totals.optimum > 0 ? totals.objective / totals.optimum : 1,
    efficientShare: totals.efficient / samples,
    shading: 1 - totals.bids / totals.values,
  };
}

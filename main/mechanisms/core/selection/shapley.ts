import { seededRandom } from '../../../../shared/numbers/random.ts';
import type { Submarket } from '../../../market/submarkets.ts';
import { ifFeasible } from '../../../solver/conditions/conditions.ts';
import { BARRED, valueOf } from '../../../solver/packingModel.ts';
import { proved } from '../../../solver/solver.ts';
import type { Optimum, Solve } from '../../../solver/solver.ts';

type Best = Pick<Optimum, 'packing' | 'warm'>;

export const MOST_EXACT = 12;

/** By size: the chance that the seller and a given set of that many bidders, and nobody else, come before a bidder. */
export function arrivalChances(bidders: number): number[] {
  const chances = [1 / (bidders * (bidders + 1))];
  for (let size = 1; size < bidders; size++)
    chances.push((chances[size - 1] * (size + 1)) / (bidders - size));
  return chances;
}

/**
 * The winners' Shapley payoffs, in ticks, in the game where a coalition with the seller is worth its best
 * allocation and one without is worth nothing.
 */
export async function shapleyPayoffs(
  submarket: Submarket,
  solve: Solve,
  { seed, samples }: { seed: number; samples: number },
  onProgress: (fraction: number) => void,
): Promise<{ payoffs: number[]; sampled: boolean }> {
  const { market, allocation, warm } = submarket;
  const { model, values } = market;
  const bidders = [...market.columnsOf.keys()];
  const numbers = new Map(bidders.map((bidder, number) => [bidder, number]));
  const bidderOf = market.bids.map(({ bidder }) => numbers.get(bidder) ?? 0);
  const winners = submarket.winners.map(({ bidder }) => numbers.get(bidder) ?? 0);
  /** `near` is the solution of a similar coalition, and is still the best if that was `wider` and it all stays. */
  const best = async (isIn: (bidder: number) => boolean, near: Best, wider = true): Promise<Best> => {
    const start = near.packing.filter((column) => isIn(bidderOf[column]));
    if (wider && start.length === near.packing.length) return near;
    const open = values.map((value, column) => (isIn(bidderOf[column]) ? value : BARRED));
    const solution = await ifFeasible(solve(model, open, { start, warm: near.warm }));
    // A coalition that cannot obey the rules is worth nothing.
    return solution ? proved(solution) : { packing: [], warm: near.warm };
  };
  const whole: Best = { packing: allocation, warm };
  const count = bidders.length;
  const payoffs = winners.map(() => 0);

  if (count <= MOST_EXACT) {
    const everyone = 2 ** count - 1;
    const bests = new Map([[everyone, whole]]);
    for (let set = everyone - 1; set >= 0; set--)
      bests.set(set, await best((bidder) => (set & (1 << bidder)) > 0, bests.get(set | (set + 1)) ?? whole));
    const chances = arrivalChances(count);
    for (const [set, { packing }] of bests) {
      const size = set.toString(2).replaceAll('0', '').length;
      winners.forEach((bidder, winner) => {
        if (set & (1 << bidder)) return;
        payoffs[winner] +=
          chances[size] *
          (valueOf(bests.get(set | (1 << bidder))?.packing ?? [], values) - valueOf(packing, values));
      });
    }
    return { payoffs, sampled: false };
  }

  const random = seededRandom(seed);
  for (let sample = 0; sample < samples; sample++) {
    onProgress(sample / samples);
    // A winner arrives at a time from 0 to 1, in even strata, and the seller is there with that chance.
    const time = (sample + random.fraction()) / samples;
    const early = bidders.map(() => random.fraction() < time);
    const drawn = await best((bidder) => early[bidder], whole);
    for (const [winner, own] of winners.entries()) {
      const other = await best((bidder) => (bidder === own ? !early[own] : early[bidder]), drawn, early[own]);
      payoffs[winner] +=
        (time * Math.abs(valueOf(other.packing, values) - valueOf(drawn.packing, values))) / samples;
    }
  }
  return { payoffs, sampled: true };
}

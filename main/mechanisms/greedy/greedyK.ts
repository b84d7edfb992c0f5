// Mu'alem and Nisan's rule, as footnote 10 of Lai and Parkes gives it.
import { say } from '../../../shared/document/document.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { boundOf } from '../../market/bound.ts';
import { compileMarket } from '../../market/market.ts';
import { outcomeAtCriticalValues, truthfulness, withTruthfulnessWarning } from '../../market/singleMinded.ts';
import { fits, packInTurn, roomLeft, take, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import { criticalReason } from '../explaining/criticalReason.ts';
import { AT_CRITICAL_VALUES } from '../explaining/phrases.ts';
import type { Mechanism, Task } from '../mechanism.ts';
import { paced } from '../pace.ts';
import { bestFew } from './bestFew.ts';
import { approximation, totalUnits } from './greedy.ts';
import { displacedBids, ranking } from './greedyPass.ts';

interface Contest {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly k: number;
  /** Every bid, and the small ones, by falling price. */
  readonly byPrice: readonly number[];
  readonly small: readonly number[];
  readonly few: Packing;
}

interface Contender {
  readonly column: number;
  /** From this value up the pass accepts it, beside others worth `besidePass`. */
  readonly entry: number;
  readonly besidePass: number;
}

/** The value of the pass without one bid, as far as `enough`. */
function passWithout({ model, values, small }: Contest, absent: number, enough: number): number {
  const room = model.capacities.slice();
  let total = 0;
  for (const column of small) {
    if (total >= enough) break;
    if (column === absent || !fits(model, column, room)) continue;
    take(model, column, room);
    total += values[column];
  }
  return total;
}

/** A bid wins once the better of the two allocations with it beats the better of the two without it. */
const criticalValue: Task<Contest, Contender, number> = {
  id: 'greedy-k-critical-value',
  async run(contest, { column, entry, besidePass }, deadline) {
    throwIfStopped(deadline);
    const { model, values, k, byPrice, few } = contest;
    const bestOthers = async (within: PackingModel, count: number): Promise<number> => {
      const others = byPrice.filter((other) => other !== column && fits(model, other, within.capacities));
      return valueOf(await bestFew(within, values, others, count, deadline), values);
    };
    const amongFew = few.includes(column);
    const fewWithout = amongFew ? await bestOthers(model, k) : valueOf(few, values);
    // Only an upper bound unless it is among the few, but mostly too low to matter.
    let besideFew = valueOf(few, values) - values[column];
    const without = Math.max(fewWithout, passWithout(contest, column, entry + besideFew));
    if (!amongFew && without - besideFew < entry)
      besideFew = await bestOthers({ ...model, capacities: roomLeft(model, [column]) }, k - 1);
    if (without - besideFew < entry) return without - besideFew;
    return Math.max(entry, fewWithout - Math.max(besidePass, besideFew));
  },
};

function contendersOf({ model, values, small }: Contest, allocation: Packing): Contender[] {
  const passOver = (
    order: readonly number[],
  ): { accepted: Set<number>; value: number; displaced: Map<number, number> } => {
    const packing = packInTurn(model, order);
    return {
      accepted: new Set(packing),
      value: valueOf(packing, values),
      displaced: displacedBids(model, order),
    };
  };
  const actual = passOver(small);
  return allocation.map((column) => {
    if (!actual.accepted.has(column) && !small.includes(column))
      return { column, entry: Infinity, besidePass: 0 };
    // Wherever the pass accepts a bid, it accepts the same others.
    const pass = actual.accepted.has(column)
      ? actual
      : passOver([column, ...small.filter((other) => other !== column)]);
    const rival = pass.displaced.get(column);
    return {
      column,
      entry: rival === undefined ? 0 : values[rival],
      besidePass: pass.value - values[column],
    };
  });
}

export const greedyK: Mechanism = {
  id: 'greedy-k',
  name: 'Greedy k',
  family: 'truthful',
  summary: 'The better of the best k bids, and a greedy pass over the small bids by price.',
  parameters: [
    {
      key: 'k',
      symbol: 'k',
      label: 'Bids searched exactly',
      help: 'A small bid asks for at most √(m / k) of the m units.',
      kind: 'integer',
      min: 1,
      max: 1000,
      default: 5,
    },
  ],
  tasks: [criticalValue],
  ruleText: () =>
    `The best few bids win, or else the small bids in order of price if those are worth more, ${AT_CRITICAL_VALUES}.`,
  explainPrice: (question) =>
    criticalReason(question, () => [
      say`Below it, the better of the best k bids and the pass over the small bids would leave it out.`,
    ]),
  guarantees: (auction, { k }) => [
    truthfulness(auction, ', if its package is known'),
    approximation(
      auction,
      auction.goods.every((good) => good.supply === 1)
        ? 2 * Math.sqrt(totalUnits(auction) / Number(k))
        : undefined,
    ),
  ],
  async run(auction, parameters, context) {
    context.meter.enter('allocation');
    const market = withTruthfulnessWarning(compileMarket(auction));
    const { model, values } = market;
    const [k, units] = [Number(parameters.k), totalUnits(auction)];
    const byPrice = ranking(
      market,
      values.map(() => 1),
      context.seed,
    );
    const small = byPrice.filter(
      (column) => sum(market.bids[column].items.map(([, asked]) => asked)) ** 2 * k <= units,
    );
    const pass = packInTurn(model, small);
    const bound = boundOf(market);
    const betterOf = (few: Packing): Packing =>
      valueOf(few, values) > valueOf(pass, values) || pass.length === 0 ? few : pass;
    const show = (outcome: Outcome, phase: string, fraction?: number): void => {
      context.checkpoint(outcome);
      context.progress({ phase, fraction, best: outcome.objective, bound: outcome.bound ?? undefined });
    };
    const onIncumbent = paced((few: Packing) =>
      show(outcomeAtCriticalValues(market, betterOf(few), bound), `Finding the best ${k} bids`),
    );
    onIncumbent([]);
    const few = await bestFew(model, values, byPrice, k, context.deadline, onIncumbent);
    const allocation = betterOf(few);

    context.meter.enter('critical');
    const contest = { model, values, k, byPrice, small, few };
    const criticals = new Map<number, number>();
    const outcomeSoFar = (): Outcome => outcomeAtCriticalValues(market, allocation, bound, criticals);
    const report = paced(() =>
      show(
        outcomeSoFar(),
        `Critical values: ${criticals.size} of ${allocation.length}`,
        criticals.size / (allocation.length || 1),
      ),
    );
    report();
    await context.spread(criticalValue, contest, contendersOf(contest, allocation), (critical, index) => {
      criticals.set(allocation[index], critical);
      report();
    });
    return { status: 'approximate', outcome: outcomeSoFar() };
  },
};

// Mu'alem and Nisan's rule, as footnote 10 of Lai and Parkes gives it.
import { sum } from '../../../shared/amounts.ts';
import type { Award } from '../../../shared/outcome.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { BARRED, buildModel, entriesOf, packInTurn, roomLeft, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { relaxedBound } from '../../solver/relaxedBound.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import { compileMarket } from '../market/market.ts';
import { awardAtCriticalValues, truthfulness, withTruthfulnessWarning } from '../market/singleMinded.ts';
import type { Mechanism, Task } from '../mechanism.ts';
import { paced } from '../pace.ts';
import { approximation, totalUnits } from './greedy.ts';
import { displacedBids, ranking } from './greedyPass.ts';

interface Contest {
  /** With a last row that admits k bids. */
  readonly fewModel: PackingModel;
  readonly few: Packing;
  readonly model: PackingModel;
  readonly values: Float64Array;
  /** The small bids, by falling price. */
  readonly order: readonly number[];
}

function limitedTo(model: PackingModel, k: number): PackingModel {
  const row = model.capacities.length;
  const columns = Array.from(model.starts.subarray(1), (_, column) => [
    ...entriesOf(model, column),
    [row, 1] as const,
  ]);
  return buildModel([...model.capacities, k], columns);
}

/** `rival` is the bid that the column must outrank in the greedy pass. It is absent if any value will do. */
const criticalValue: Task<Contest, { column: number; rival?: number }, number> = {
  id: 'greedy-k-critical-value',
  async run({ fewModel, few, model, values, order }, { column, rival }, limits) {
    throwIfStopped(limits);
    const solve = autoSolver.within(limits);
    const others = values.with(column, BARRED);
    const bestOf = async (within: PackingModel, start: Packing): Promise<number> =>
      valueOf((await solve(within, others, { start })).packing, values);
    const rest = order.filter((other) => other !== column);
    const amongFew = few.includes(column);
    const fewWithout = amongFew
      ? await bestOf(
          fewModel,
          few.filter((other) => other !== column),
        )
      : valueOf(few, values);
    const without = Math.max(fewWithout, valueOf(packInTurn(model, rest), values));
    // From `entry` up the pass accepts the bid, beside others worth `besidePass`.
    const entry = rest.length === order.length ? Infinity : rival === undefined ? 0 : values[rival];
    const besidePass = valueOf(packInTurn(model, [column, ...rest]), values) - values[column];
    let besideFew = valueOf(few, values) - values[column];
    // Otherwise that upper bound is already too low to matter.
    if (!amongFew && without - besideFew < entry)
      besideFew = await bestOf({ ...fewModel, capacities: roomLeft(fewModel, [column]) }, []);
    if (without - besideFew < entry) return without - besideFew;
    return Math.max(entry, fewWithout - Math.max(besidePass, besideFew));
  },
};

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
    context.ledger.enter('allocation');
    const market = withTruthfulnessWarning(compileMarket(auction));
    const { model, values } = market;
    const [k, units] = [Number(parameters.k), totalUnits(auction)];
    const divisors = Float64Array.from(market.bids, ({ items }) =>
      sum(items.map(([, asked]) => asked)) ** 2 * k <= units ? 1 : Infinity,
    );
    const order = ranking(market, divisors, context.seed);
    const pass = packInTurn(model, order);
    const bound = relaxedBound(model, values);
    const betterOf = (few: Packing): Packing =>
      valueOf(few, values) > valueOf(pass, values) || pass.length === 0 ? few : pass;
    const show = (award: Award, phase: string, fraction?: number): void => {
      context.checkpoint(award);
      context.progress({ phase, fraction, best: award.objective, bound: award.bound ?? undefined });
    };
    const onIncumbent = paced((few: Packing) =>
      show(awardAtCriticalValues(market, betterOf(few), bound), `Finding the best ${k} bids`),
    );
    onIncumbent([]);
    const fewModel = limitedTo(model, k);
    const { packing: few } = await autoSolver.within(context.limits)(fewModel, values, { onIncumbent });
    const allocation = betterOf(few);

    context.ledger.enter('critical');
    const displaced = displacedBids(model, order);
    const criticals = new Map<number, number>();
    const awardSoFar = (): Award => awardAtCriticalValues(market, allocation, bound, criticals);
    const report = paced(() =>
      show(
        awardSoFar(),
        `Critical values: ${criticals.size} of ${allocation.length}`,
        criticals.size / (allocation.length || 1),
      ),
    );
    report();
    const rivalOf = (column: number): number | undefined =>
      (pass.includes(column)
        ? displaced
        : displacedBids(model, [column, ...order.filter((other) => other !== column)])
      ).get(column);
    await context.spread(
      criticalValue,
      { fewModel, few, model, values, order },
      allocation.map((column) => ({ column, rival: rivalOf(column) })),
      (critical, index) => {
        criticals.set(allocation[index], critical);
        report();
      },
    );
    return { status: 'approximate', award: awardSoFar() };
  },
};

import { InputError } from '../../../shared/input/errors.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
import { commonStep } from '../packing/incumbent.ts';
import { LARGEST_ORDER, TooLarge } from '../packing/root.ts';
import { ascending, packInTurn, quickBound, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import { SearchLog } from '../searchLog.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline, Solve } from '../solver.ts';
import { PACKING_RESOLUTION } from '../tolerances.ts';
import { withStatus } from '../withStatus.ts';
import { BID_ORDERINGS } from './bidOrderings.ts';
import { Cache } from './cache.ts';
import type { Configuration } from './configuration.ts';
import { problemOf, Subproblem } from './subproblem.ts';
import { MATCHING } from './tractableCases.ts';
import { TreeSearch } from './treeSearch.ts';

const FIRST_TRY = 50;
const MOST_WAITING_BYTES = 100 * 2 ** 20;
const NODE_BYTES = 2000;
const TELL_EVERY = 16;

/** Section 2.9: ends a try that has used up its nodes. */
class Restart extends Error {}

/** The bids that a greedy pass accepts, in its order. */
function greedyPath(root: Subproblem, { ordering, exponents }: Configuration): number[] {
  const scores = (ordering.needsLp ? BID_ORDERINGS[0] : ordering).scores(root, exponents);
  const order = [...root.open.keys()].sort((a, b) => scores[b] - scores[a]).map((bid) => root.open[bid]);
  const accepted = new Set(packInTurn(root.model, order));
  return order.filter((column) => accepted.has(column));
}

/** It takes no start from its caller, so that its figures are those of the configuration alone. */
export function labSolve(configuration: Configuration, deadline: Deadline): Solve {
  return withStatus((model, values, { start = [], log = new SearchLog(), onIncumbent, onBound }) => {
    throwIfStopped(deadline);
    const problem = problemOf(model, values, deadline, log);
    const worthwhile = [...values.keys()].filter((column) => values[column] > 0);
    const [itemless, open] = [true, false].map((has) =>
      worthwhile.filter((column) => (model.starts[column] === model.starts[column + 1]) === has),
    );
    const [base, step, scale] = [valueOf(itemless, values), commonStep(values), quickBound(model, values)];
    const margin = step === 0 ? PACKING_RESOLUTION * scale : step - Math.min(step / 2, 1e-9 * scale);
    const cache = configuration.cache ? new Cache() : undefined;
    const mostNodes =
      configuration.mostNodes ??
      Math.ceil(MOST_WAITING_BYTES / (NODE_BYTES + 4 * open.length + 8 * model.capacities.length));
    let [best, proved, told]: [Packing, number, number] = [
      [],
      scale,
      valueOf(
        start.filter((column) => values[column] > 0),
        values,
      ),
    ];
    const whole = (): Packing => ascending([...itemless, ...best]);
    const onImproved = (packing: Packing): void => {
      const value = base + valueOf(packing, values);
      best = packing;
      log.note(value, Math.max(proved, value));
      if (value > told) onIncumbent?.(whole());
      told = Math.max(told, value);
    };
    let tellings = 0;
    const tellBound = (bound: () => number): void => {
      if (tellings++ % TELL_EVERY > 0) return;
      const value = base + valueOf(best, values);
      proved = Math.min(proved, Math.max(base + bound(), value + margin));
      log.note(value, proved);
      onBound?.(proved);
    };
    try {
      for (let attempt = 0; ; attempt++) {
        const root = new Subproblem(problem, Int32Array.from(open));
        const greedy = configuration.greedyStart && attempt === 0 ? greedyPath(root, configuration) : [];
        const questioning = {
          ...configuration,
          root,
          longBidsOnly: configuration.cases.includes(MATCHING),
          seed: configuration.seeding ? greedy : [],
          random: attempt > 0 ? seededRandom(attempt) : undefined,
        };
        const lastNode = configuration.restarts ? log.nodes + FIRST_TRY * 2 ** attempt : Infinity;
        const onNode = (): void => {
          throwIfStopped(deadline);
          if (log.nodes >= lastNode) throw new Restart();
        };
        const search = new TreeSearch(
          { configuration, questioning, cache, mostNodes, above: (value) => value + margin, onNode },
          { nesting: 0, least: () => -Infinity, onImproved, onBound: tellBound },
          root,
        );
        if (search.offer(attempt === 0 ? greedy : best) && attempt === 0) log.fire('greedy');
        try {
          search.begin(-1).finish();
          log.prove(base + search.value);
          return { packing: whole() };
        } catch (error) {
          if (!(error instanceof Restart)) throw error;
          log.fire('restarts');
          for (const holder of problem.holders.keys()) holder.dispose();
        }
      }
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      throw new InputError(
        `The bound "lp" holds at most ${LARGEST_ORDER} goods and bidders that bind at once, and this auction has more. Choose other bounds, or the solver "auto".`,
      );
    } finally {
      for (const holder of problem.holders.keys()) holder.dispose();
    }
  });
}

import { InputError } from '../../../shared/input/errors.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
import { counted } from '../../../shared/text/wording.ts';
import { commonStep } from '../packing/incumbent.ts';
import { LARGEST_ORDER, TooLarge } from '../packing/root.ts';
import { ascending, packInTurn, quickBound, valueOf } from '../packingModel.ts';
import type { Packing, PackingModel } from '../packingModel.ts';
import { SearchLog } from '../searchLog.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline, Solve } from '../solver.ts';
import { PACKING_RESOLUTION } from '../tolerances.ts';
import { withStatus } from '../withStatus.ts';
import { BID_ORDERINGS } from './bidOrderings.ts';
import { Cache } from './cache.ts';
import type { Configuration } from './configuration.ts';
import { undominated } from './domination.ts';
import type { Link } from './itemGraph.ts';
import { stochasticSearch } from './stochasticSearch.ts';
import { problemOf, Subproblem } from './subproblem.ts';
import { MATCHING } from './tractableCases.ts';
import { TreeSearch } from './treeSearch.ts';

const FIRST_TRY = 50;
const MOST_WAITING_BYTES = 100 * 2 ** 20;
const NODE_BYTES = 2000;
const TELL_EVERY = 16;
/** A local search costs as much as dozens of nodes. */
const RESEED_EVERY = 50;

/** Section 2.9: ends a try that has used up its nodes. */
class Restart extends Error {}

/** The bids that a greedy pass accepts, in its order. */
function greedyPath(root: Subproblem, { ordering, exponents }: Configuration): number[] {
  const scores = (ordering.needsLp ? BID_ORDERINGS[0] : ordering).scores(root, exponents);
  const order = [...root.open.keys()].sort((a, b) => scores[b] - scores[a]).map((bid) => root.open[bid]);
  const accepted = new Set(packInTurn(root.model, order));
  return order.filter((column) => accepted.has(column));
}

/** A good allocation to start from, with the surest bids first. */
function startOf(root: Subproblem, configuration: Configuration): Packing {
  const { start } = configuration;
  if (start === 'none') return [];
  return start === 'greedy' || start === 'seeding'
    ? greedyPath(root, configuration)
    : stochasticSearch(root, seededRandom(0));
}

function reseeding(log: SearchLog): (node: Subproblem) => Packing {
  const random = seededRandom(1);
  let due = log.nodes + RESEED_EVERY;
  return (node) => {
    if (log.nodes < due) return [];
    due = log.nodes + RESEED_EVERY;
    return stochasticSearch(node, random);
  };
}

/** Where an auction's goods are in its model, in the order of their list. */
export interface GoodRows {
  readonly model: PackingModel;
  readonly rows: readonly number[];
}

function linksBetweenRows({ links }: Configuration, { rows }: GoodRows): Link[] {
  const missing = links.flat().find((place) => place >= rows.length);
  if (missing !== undefined)
    throw new InputError(
      `itemGraph has good ${missing + 1}, but the auction has ${counted(rows.length, 'good')}`,
    );
  return links.map(([a, b]) => [rows[a], rows[b]]);
}

/** It takes no start from its caller, so that its figures are those of the configuration alone. */
export function labSolve(configuration: Configuration, deadline: Deadline, goods?: GoodRows): Solve {
  const links = goods && linksBetweenRows(configuration, goods);
  return withStatus((model, values, { start = [], log = new SearchLog(), onIncumbent, onBound }) => {
    throwIfStopped(deadline);
    const problem = {
      ...problemOf(model, values, deadline, log),
      // The searches that set prices have other rows, and lay out a graph of their own.
      links: model === goods?.model ? links : undefined,
      staticShortBids: configuration.staticShortBids,
    };
    const worthwhile = [...values.keys()].filter((column) => values[column] > 0);
    const [itemless, candidates] = [true, false].map((has) =>
      worthwhile.filter((column) => (model.starts[column] === model.starts[column + 1]) === has),
    );
    const open = configuration.domination ? undominated(problem, candidates) : candidates;
    log.fire('domination', candidates.length - open.length);
    const [base, step, scale] = [valueOf(itemless, values), commonStep(values), quickBound(model, values)];
    const margin = step === 0 ? PACKING_RESOLUTION * scale : step - Math.min(step / 2, 1e-9 * scale);
    const cache = configuration.caching && new Cache(configuration.caching, log);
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
        const first = attempt === 0 ? startOf(root, configuration) : [];
        const questioning = {
          ...configuration,
          root,
          longBidsOnly: configuration.cases.includes(MATCHING),
          seed: configuration.start === 'greedy' ? [] : first,
          reseed: configuration.start === 'reseeding' ? reseeding(log) : undefined,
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
        if (search.offer(attempt === 0 ? first : best) && attempt === 0)
          log.fire(['greedy', 'seeding'].includes(configuration.start) ? 'greedy' : 'local-search');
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

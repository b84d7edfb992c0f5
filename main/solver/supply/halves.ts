// A dynamic program over only the supply vectors that can matter, for supplies too large to tabulate.
//
// At item prices y ≥ 0, a packing is worth the prices' bound, less each bidder's shortfall from its best
// surplus, less its unsold units at those prices. So a good packing is made of small shortfalls. The lists are
// split into two halves, each half is expanded as far as an allowance, and the halves' vectors are matched.
// The allowance then grows until it covers the gap between the bound and the incumbent.
import { bidListsOf } from '../bidLists.ts';
import type { Contender, Problem } from '../contest.ts';
import { itemPrices } from '../itemPrices.ts';
import { Frontier, Trail } from './frontier.ts';
import type { Option } from './frontier.ts';
import { Matching } from './matching.ts';
import { TooManyVectors } from './tooManyVectors.ts';
import { subtract, vectorCodeOf } from './vectorCode.ts';
import type { VectorCode } from './vectorCode.ts';

const MOST_BYTES = 100 * 2 ** 20;
const WORK = { option: 60, look: 20, list: 3000, column: 200, step: 2e6 };
/** The allowance starts at this share of the gap. It grows fast while that costs little, and slowly otherwise. */
const ALLOWANCE = { first: 2 ** -12, fast: 2, slow: 1.4 };
/** The bound is raised by this share, which covers the rounding in any sum of shortfalls. */
const ROUNDING = 1e-13;

/** A model's lists at some item prices. Each has its options by rising shortfall. */
interface Priced {
  readonly code: VectorCode;
  readonly prices: Float64Array;
  readonly lists: readonly Option[][];
  readonly bound: number;
}

function priced({ model, values, incumbent }: Problem, code: VectorCode, duals: Float64Array): Priced {
  const { capacities, starts, rows, units } = model;
  const prices = new Float64Array(capacities.length);
  for (const { row } of code.fields) prices[row] = duals[row];
  const surpluses = values.map((value, column) => {
    for (let k = starts[column]; k < starts[column + 1]; k++) value -= units[k] * prices[rows[k]];
    return value;
  });
  const bidLists = bidListsOf(model).lists;
  const bests = bidLists.map((list) => list.reduce((best, column) => Math.max(best, surpluses[column]), 0));
  const supplyValue = prices.reduce((total, price, row) => total + price * capacities[row], 0);
  const bound = (1 + ROUNDING) * bests.reduce((total, best) => total + best, supplyValue);
  const gap = bound - incumbent.cutoff;
  const lists = bidLists.map((list, index) =>
    list
      .filter((column) => values[column] > 0 && bests[index] - surpluses[column] <= gap)
      .map((column): Option => ({
        column,
        value: values[column],
        shortfall: bests[index] - surpluses[column],
      }))
      .concat({ column: -1, value: 0, shortfall: bests[index] })
      .sort((a, b) => a.shortfall - b.shortfall),
  );
  // The lists that seldom leave their best option go first, while the frontiers are small.
  lists.sort((a, b) => (b[1]?.shortfall ?? 0) - (a[1]?.shortfall ?? 0));
  return { code, prices, lists, bound };
}

/** Calls `visit` with each number below `count`, and yields the work that it gives in steps. */
function* inSteps(count: number, visit: (place: number) => number): Generator<number, void> {
  for (let place = 0; place < count;) {
    let work = 0;
    while (place < count && work < WORK.step) work += visit(place++);
    yield work + WORK.list;
  }
}

/** Offers the best packing that is within `allowance` of the bound, and perhaps a worse one if there is none. */
function* searchWithin(
  allowance: number,
  { code, prices, lists }: Priced,
  { incumbent }: Problem,
  trail: Trail,
  frontiers: Frontier[],
): Generator<number, void> {
  const isOpen = (options: Option[]): boolean => options.length > 1 && options[1].shortfall <= allowance;
  const supply = code.supply.map((amounts, word) => amounts + code.guards[word]);
  for (const [{ column }] of lists.filter((options) => !isOpen(options)))
    if (!subtract(code, supply, supply, 0, code.uses, code.words * (column + 1))) return;
  trail.clear();
  for (const frontier of frontiers) frontier.startAt(supply);
  for (const options of lists.filter(isOpen)) {
    const side = Number(frontiers[1].size < frontiers[0].size);
    const [before, after] = [frontiers[side], frontiers[2]];
    after.clear(before.size);
    for (const work of inSteps(
      before.size,
      (place) => WORK.option * after.extend(before, place, options, allowance),
    )) {
      if (frontiers.reduce((total, { bytes }) => total + bytes, trail.bytes) > MOST_BYTES)
        throw new TooManyVectors();
      yield work;
    }
    [frontiers[side], frontiers[2]] = [after, before];
  }
  const [asking, filed] = frontiers;
  const matching = new Matching(frontiers, code, supply, prices, allowance);
  yield* inSteps(asking.size, (place) => WORK.look * matching.ask(place));
  if (!matching.pair) return;
  const columns = new Set(lists.map(([best]) => best.column));
  trail.apply(asking.links[matching.pair[0]], columns);
  trail.apply(filed.links[matching.pair[1]], columns);
  columns.delete(-1);
  incumbent.offer(columns);
}

export const halvesSearch: Contender = {
  id: 'halves',
  *search(problem) {
    const { model, values, incumbent, options } = problem;
    const code = vectorCodeOf(model);
    if (!code) throw new TooManyVectors();
    options.onSearch?.('halves');
    const { prices, work } = itemPrices(problem);
    if (!prices) return work;
    const market = priced(problem, code, prices);
    const { bound } = market;
    const trail = new Trail();
    // The two halves, and a spare into which one of them is extended.
    const frontiers = [0, 1, 2].map(() => new Frontier(code, trail));
    const gap = (): number => bound - incumbent.cutoff;
    yield work + WORK.column * values.length;
    for (let allowance = ALLOWANCE.first * gap(), lastWork = 0; gap() > 0;) {
      let spent = 0;
      for (const step of searchWithin(allowance, market, problem, trail, frontiers)) {
        spent += step;
        yield step;
      }
      // A round has met more packings than any caller's count of nodes.
      if (allowance >= gap() || options.enough?.(Infinity)) return;
      options.onBound?.(Math.max((1 + ROUNDING) * bound - allowance, incumbent.value));
      const isCheap = spent < WORK.step / 10 || spent < ALLOWANCE.slow * lastWork;
      allowance *= isCheap ? ALLOWANCE.fast : ALLOWANCE.slow;
      // A round just short of the gap would only be followed by another as large.
      if (allowance * ALLOWANCE.slow > gap()) allowance = gap();
      lastWork = spent;
    }
  },
};

// Demand queries: the most profitable bundles at some prices, within any restrictions.
import { totalAt } from './world.ts';
import type { Bundle, Menu, Shelf, Tariff, Valuation } from './world.ts';

export interface Restriction {
  readonly tariff: Tariff;
  readonly most: number;
}

export interface Demanded {
  readonly bundle: Bundle;
  readonly profit: number;
}

export interface DemandQuery {
  readonly goods: number;
  readonly cost: Tariff;
  readonly restrictions?: readonly Restriction[];
  readonly count?: number;
  /** It is called now and then, and may throw to end the search. */
  readonly onWork?: () => void;
}

interface Priced {
  readonly shelf: Shelf;
  readonly profits: Float64Array;
  readonly best: number;
  /** By restriction. */
  readonly uses: readonly Float64Array[];
}

type Step = readonly [use: number, gain: number];

/** The most profit that some menus give for each use of one restriction, if their bundles could be mixed. */
interface Frontier {
  readonly least: Step;
  /** The steepest first. */
  readonly steps: readonly Step[];
}

function frontierOf({ profits, uses }: Priced, restriction: number): Frontier {
  const points = [...profits.keys()]
    .filter((index) => profits[index] > -Infinity)
    .map((index): Step => [uses[restriction][index], profits[index]]);
  const slope = (from: Step, to: Step): number => (to[1] - from[1]) / (to[0] - from[0]);
  const hull: Step[] = [];
  for (const point of points.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    if (hull.length > 0 && point[1] <= hull[hull.length - 1][1]) continue;
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) <= slope(hull[hull.length - 1], point)
    )
      hull.pop();
    hull.push(point);
  }
  return {
    least: hull[0],
    steps: hull.slice(1).map(([use, gain], place) => [use - hull[place][0], gain - hull[place][1]]),
  };
}

function joined(a: Frontier, b: Frontier): Frontier {
  return {
    least: [a.least[0] + b.least[0], a.least[1] + b.least[1]],
    steps: [...a.steps, ...b.steps].sort((x, y) => y[1] / y[0] - x[1] / x[0]),
  };
}

function mostWithin({ least, steps }: Frontier, room: number): number {
  let [left, profit] = [room - least[0], least[1]];
  if (left < 0) return -Infinity;
  for (const [use, gain] of steps) {
    if (use >= left) return profit + (gain * left) / use;
    left -= use;
    profit += gain;
  }
  return profit;
}

/** Branch and bound, with one menu at each level. */
class DemandSearch {
  readonly found: (Demanded & { key: string })[] = [];
  private readonly query: Required<DemandQuery>;
  private nodes = 0;

  constructor(query: Required<DemandQuery>) {
    this.query = query;
  }

  /** What a bundle must beat. */
  get least(): number {
    return this.found.length < this.query.count ? -Infinity : this.found[this.found.length - 1].profit;
  }

  search(given: readonly Priced[]): void {
    const { restrictions, onWork } = this.query;
    const menus = given.toSorted((a, b) => b.best - a.best);
    const last = menus.length - 1;
    const orders = menus.map(({ profits }, level) =>
      level < last ? [...profits.keys()].sort((a, b) => profits[b] - profits[a] || a - b) : [],
    );
    // By level, these bound the menus below it.
    const rests = menus.map(() => 0);
    const frontiers = menus.map(() => restrictions.map((): Frontier => ({ least: [0, 0], steps: [] })));
    for (let level = last - 1; level >= 0; level--) {
      rests[level] = rests[level + 1] + menus[level + 1].best;
      frontiers[level] = frontiers[level + 1].map((below, restriction) =>
        joined(below, frontierOf(menus[level + 1], restriction)),
      );
    }
    const picks = menus.map(() => 0);
    const descend = (level: number, profit: number, room: readonly number[]): void => {
      if (++this.nodes % 1024 === 0) onWork();
      const { profits, uses } = menus[level];
      if (level === last) {
        for (let index = 0, { least } = this; index < profits.length; index++) {
          if (
            profit + profits[index] <= least ||
            uses.some((use, restriction) => use[index] > room[restriction])
          )
            continue;
          picks[level] = index;
          this.keep(menus, picks, profit + profits[index]);
          ({ least } = this);
        }
        return;
      }
      for (const index of orders[level]) {
        const sofar = profit + profits[index];
        if (sofar + rests[level] <= this.least) return;
        const left = room.map((each, restriction) => each - uses[restriction][index]);
        if (
          frontiers[level].some(
            (frontier, restriction) => sofar + mostWithin(frontier, left[restriction]) <= this.least,
          )
        )
          continue;
        picks[level] = index;
        descend(level + 1, sofar, left);
      }
    };
    descend(
      0,
      0,
      restrictions.map(({ most }) => most),
    );
  }

  keep(menus: readonly Priced[], picks: readonly number[], profit: number): void {
    const { found, query } = this;
    const bundle = new Array<number>(query.goods).fill(0);
    menus.forEach(({ shelf }, level) => shelf.addTo(bundle, picks[level]));
    const key = query.count > 1 ? bundle.join() : '';
    const twin = found.findIndex((each) => each.key === key);
    if (twin >= 0 && found[twin].profit >= profit) return;
    if (twin >= 0) found.splice(twin, 1);
    found.splice(found.findLastIndex((each) => each.profit >= profit) + 1, 0, { bundle, profit, key });
    found.length = Math.min(found.length, query.count);
  }
}

/** The best first. Of equally good bundles it takes the one that its menus list first, so an empty one wins a tie. */
export function bestBundles(bidder: Valuation, query: DemandQuery): Demanded[] {
  const { cost, restrictions = [], count = 1, onWork = (): void => {} } = query;
  const known = new Map<Menu, Priced>();
  const priced = (menu: Menu): Priced => {
    const { shelf, values } = menu;
    const profits = shelf.totals(cost);
    let best = -Infinity;
    for (let index = 0; index < profits.length; index++)
      if ((profits[index] = values[index] - profits[index]) > best) best = profits[index];
    const made = { shelf, profits, best, uses: restrictions.map(({ tariff }) => shelf.totals(tariff)) };
    known.set(menu, made);
    return made;
  };
  const lists = bidder.menus().map((own) => {
    const menus = own.map((menu) => known.get(menu) ?? priced(menu));
    return { menus, best: menus.reduce((total, { best }) => total + best, 0) };
  });
  const search = new DemandSearch({ ...query, restrictions, count, onWork });
  for (const { menus, best } of lists.sort((a, b) => b.best - a.best)) {
    if (best <= search.least) break;
    if (menus.length > 0 && (count > 1 || restrictions.length > 0)) search.search(menus);
    else
      search.keep(
        menus,
        menus.map((menu) => menu.profits.indexOf(menu.best)),
        best,
      );
  }
  return search.found.map(({ bundle, profit }) => ({ bundle, profit }));
}

export const breaks = (bundle: Bundle, { tariff, most }: Restriction): boolean =>
  totalAt(tariff, bundle) > most;

/** For many restrictions of which few bind: each joins the search only once the best bundle breaks it. */
export function bestAllowed(
  bidder: Valuation,
  query: DemandQuery,
  unrestricted: Demanded,
): Demanded | undefined {
  const restrictions: Restriction[] = [];
  for (
    let best: Demanded | undefined = unrestricted;
    best;
    best = bestBundles(bidder, { ...query, restrictions }).at(0)
  ) {
    const { bundle } = best;
    const broken = query.restrictions?.findLast(
      (each) => !restrictions.includes(each) && breaks(bundle, each),
    );
    if (!broken) return best;
    restrictions.push(broken);
  }
  return undefined;
}

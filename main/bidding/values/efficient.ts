// The efficient allocations of the value models, by dynamic programs.
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Efficient, Grid, Menu, World } from './world.ts';

/** For single licences, where each bidder has one menu. A set of licences is a bit mask. */
export function efficientOverSets({ goods, bidders }: World): Efficient {
  const all = 2 ** goods.length - 1;
  const menus = bidders.map((bidder, place) => {
    const [[{ shelf, values }]] = bidder.menus();
    return { place, values, sets: shelf.totals((good) => 2 ** good) };
  });
  // The longest menu goes last, where only the whole supply is left to share.
  menus.sort((a, b) => a.values.length - b.values.length);
  const tables = [new Float64Array(all + 1)];
  for (const { values, sets } of menus.slice(0, -1)) {
    const before = tables[tables.length - 1];
    const after = before.slice();
    values.forEach((value, index) => {
      if (value <= 0) return;
      const [set, others] = [sets[index] | 0, all ^ sets[index]];
      for (let rest = others; ; rest = (rest - 1) & others) {
        if (before[rest] + value > after[rest | set]) after[rest | set] = before[rest] + value;
        if (rest === 0) break;
      }
    });
    tables.push(after);
  }
  const bundles = bidders.map((): number[] => []);
  let left = all;
  for (let level = menus.length - 1; level >= 0; level--) {
    const { place, values, sets } = menus[level];
    let [chosen, most] = [0, -Infinity];
    sets.forEach((set, index) => {
      if ((set & ~left) === 0 && values[index] + tables[level][left ^ set] > most)
        [chosen, most] = [set, values[index] + tables[level][left ^ set]];
    });
    bundles[place] = goods.map((_, good) => (chosen >> good) & 1);
    left ^= chosen;
  }
  return { bundles, welfare: sum(bidders.map((bidder, place) => bidder.value(bundles[place]))) };
}

/** The best use of each supply vector of one grid by some bidders, and what the last of them takes of it. */
interface Sharing {
  readonly worth: Float64Array;
  readonly takes: Int32Array;
  readonly before?: Sharing;
  /** By the next bidder's menu. */
  readonly next: Map<Menu, Sharing>;
}

function withMenu(before: Sharing, menu: Menu, vectors: readonly (readonly number[])[]): Sharing {
  const known = before.next.get(menu);
  if (known) return known;
  const sharing: Sharing = {
    worth: before.worth.map(() => -Infinity),
    takes: new Int32Array(vectors.length),
    before,
    next: new Map(),
  };
  vectors.forEach((supply, whole) => {
    for (let part = 0; part <= whole; part++) {
      const worth = menu.values[part] + before.worth[whole - part];
      if (worth <= sharing.worth[whole] || vectors[part].some((units, good) => units > supply[good]))
        continue;
      sharing.worth[whole] = worth;
      sharing.takes[whole] = part;
    }
  });
  before.next.set(menu, sharing);
  return sharing;
}

/** For bidders whose lists of menus are all on the same grids. It tries every combination of their lists. */
export function efficientOverGrids({ goods, bidders }: World): Efficient {
  const grids = bidders[0].menus()[0].map(({ shelf }) => shelf as Grid);
  const vectors = grids.map((grid) => Array.from({ length: grid.size }, (_, index) => grid.unitsAt(index)));
  let best = { worth: -Infinity, sharings: [] as readonly Sharing[] };
  const extend = (bidder: number, sharings: readonly Sharing[]): void => {
    if (bidder < bidders.length) {
      for (const menus of bidders[bidder].menus())
        extend(
          bidder + 1,
          sharings.map((sharing, grid) => withMenu(sharing, menus[grid], vectors[grid])),
        );
      return;
    }
    const worth = sharings.reduce((total, sharing) => total + sharing.worth[sharing.worth.length - 1], 0);
    if (worth > best.worth) best = { worth, sharings };
  };
  extend(
    0,
    grids.map(({ size }) => ({
      worth: new Float64Array(size),
      takes: new Int32Array(size),
      next: new Map(),
    })),
  );
  const bundles = bidders.map(() => goods.map(() => 0));
  best.sharings.forEach((last, grid) => {
    let left = grids[grid].size - 1;
    for (
      let [sharing, bidder] = [last, bidders.length - 1];
      sharing.before;
      [sharing, bidder] = [sharing.before, bidder - 1]
    ) {
      grids[grid].addTo(bundles[bidder], sharing.takes[left]);
      left -= sharing.takes[left];
    }
  });
  return { bundles, welfare: sum(bidders.map((bidder, place) => bidder.value(bundles[place]))) };
}

// The local synergy value model. The licences lie on a map, and a set of them is a bit mask.
import { WORLDS } from '../../../shared/clock/worlds.ts';
import { efficientOverSets } from './efficient.ts';
import { JavaRandom } from './javaRandom.ts';
import { Grid, LICENCES, once } from './world.ts';
import type { Valuation, ValueModel } from './world.ts';

const [ROWS, COLUMNS] = [3, 6];
const REGIONAL_BIDDERS = 5;
const REACH = 2;
const FIRST_COLUMN = 0b000001_000001_000001;

/** A connected set's value rises by up to `most`, and by half of that at the size `midpoint`. */
const NATIONAL = { highest: 9, most: 3.2, midpoint: 10 };
const REGIONAL = { highest: 20, most: 1.6, midpoint: 4 };

/** The set with its neighbours. */
function grown(set: number): number {
  return (
    set | (set << COLUMNS) | (set >> COLUMNS) | ((set << 1) & ~FIRST_COLUMN) | ((set & ~FIRST_COLUMN) >> 1)
  );
}

/** Breadth first, which is the order in which their values are drawn. */
function licencesAround(homeRow: number, homeColumn: number): number[] {
  const found = new Set([COLUMNS * homeRow + homeColumn]);
  for (const licence of found) {
    for (const [down, right] of [
      [-1, 0],
      [0, 1],
      [1, 0],
      [0, -1],
    ]) {
      const [row, column] = [Math.floor(licence / COLUMNS) + down, (licence % COLUMNS) + right];
      const isNear = Math.abs(row - homeRow) + Math.abs(column - homeColumn) <= REACH;
      if (isNear && row >= 0 && row < ROWS && column >= 0 && column < COLUMNS)
        found.add(COLUMNS * row + column);
    }
  }
  return [...found];
}

function bidderOf(name: string, type: typeof NATIONAL, master: JavaRandom): Valuation {
  const [home, random] = [master.stream(), master.stream()];
  const licences =
    type === NATIONAL ? [...LICENCES.keys()] : licencesAround(home.below(ROWS), home.below(COLUMNS));
  const bases = LICENCES.map(() => 0);
  for (const licence of licences) bases[licence] = random.uniform(3, type.highest);
  const factors = Array.from(
    { length: LICENCES.length + 1 },
    (_, size) => 1 + type.most / (1 + Math.exp(type.midpoint - size)),
  );
  const valueOf = (set: number): number => {
    let value = 0;
    for (let left = set; left !== 0;) {
      let component = left & -left;
      while ((grown(component) & left) !== component) component = grown(component) & left;
      let [size, base] = [0, 0];
      for (let rest = component; rest !== 0; rest &= rest - 1, size++)
        base += bases[31 - Math.clz32(rest & -rest)];
      value += factors[size] * base;
      left ^= component;
    }
    return value;
  };
  return {
    name,
    value: (bundle) => valueOf(licences.reduce((set, licence) => set | (bundle[licence] << licence), 0)),
    menus: once(() => {
      const grid = new Grid(licences);
      const sets = grid.totals((licence) => 2 ** licence);
      return [[grid.menu((index) => valueOf(sets[index] | 0))]];
    }),
  };
}

export const lsvm: ValueModel = {
  ...WORLDS.lsvm,
  goodCount: LICENCES.length,
  decimals: 6,
  draw(seed) {
    const master = new JavaRandom(seed);
    master.stream();
    const national = bidderOf('National', NATIONAL, master);
    return {
      goods: LICENCES,
      bidders: [
        national,
        ...Array.from({ length: REGIONAL_BIDDERS }, (_, place) =>
          bidderOf(`Regional ${place + 1}`, REGIONAL, master),
        ),
      ],
    };
  },
  efficient: efficientOverSets,
};

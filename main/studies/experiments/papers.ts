// The experiments of the four papers that have any. docs/papers.md sets the results against theirs.
import { USUAL_TIME_LIMIT } from '../../../shared/studies/experiment.ts';
import type {
  DistributionEntry,
  Experiment,
  Factors,
  MechanismEntry,
  ReadyMade,
  Values,
} from '../../../shared/studies/experiment.ts';

type Pick = <T>(quick: T, paper: T) => T;

function readyMade(
  id: string,
  name: string,
  make: (pick: Pick) => Omit<Experiment, 'name' | 'timeLimit'> & { timeLimit?: number },
): ReadyMade {
  return {
    id,
    quick: { name: `${name} (quick)`, timeLimit: USUAL_TIME_LIMIT, ...make((quick) => quick) },
    paper: { name, timeLimit: 600, ...make((_, paper) => paper) },
  };
}

const using = (mechanism: string, parameters?: Factors): MechanismEntry => ({
  mechanism,
  ...(parameters && { parameters }),
});

const decay = (goods: number): DistributionEntry[] => [
  { distribution: 'decay', goods, bids: 10 * goods, parameters: { alpha: 0.75 } },
];
/** Their footnote 9 gives the highest value. */
const monotone = (parameters: Factors): MechanismEntry => using('monotone', { maxValue: 30, ...parameters });

const LAI_AND_PARKES = [
  readyMade('lai-parkes-figure-7', 'Lai and Parkes, Figure 7', (pick) => ({
    auctions: decay(30),
    mechanisms: [
      using('greedy'),
      using('greedy-k'),
      monotone({
        gamma: [0.9, 0.95, 0.99],
        bucketSize: [0, 0.2, 1],
        beta: pick([0.005, 0.02, 0.05], [0.002, 0.005, 0.01, 0.02, 0.03, 0.05]),
      }),
    ],
    seeds: pick(5, 50),
    measures: ['efficiency', 'efficiencyBeforeIroning'],
    along: 'beta',
  })),
  readyMade('lai-parkes-figure-8a', 'Lai and Parkes, Figure 8(a)', (pick) => ({
    auctions: decay(30),
    mechanisms: [
      monotone({
        gamma: 0.95,
        bucketSize: 0,
        sensitivity: ['brute-force', 'optimized'],
        beta: [0.005, 0.01, 0.02, 0.05],
      }),
    ],
    seeds: pick(5, 50),
    measures: ['seconds', 'lpSolves'],
  })),
  readyMade('lai-parkes-figure-8b', 'Lai and Parkes, Figure 8(b)', (pick) => ({
    auctions: decay(30),
    mechanisms: [monotone({ gamma: 0.95, beta: 0.01, bucketSize: [0, 0.2, 1] })],
    seeds: pick(10, 50),
    measures: ['branchChanges', 'selectChanges'],
    along: 'step',
  })),
  readyMade('lai-parkes-tables', 'Lai and Parkes, Tables I and II', (pick) => ({
    auctions: decay(pick(50, 100)),
    mechanisms: [
      using('greedy'),
      monotone({ gamma: 0.98, beta: 0.025, bucketSize: 1 }),
      using('pay-as-bid', { ties: 'any', solver: ['auto', 'highs'] }),
    ],
    seeds: pick(5, 10),
    measures: ['efficiency', 'efficiencyBeforeIroning', 'seconds'],
  })),
];

const CATS = ['arbitrary', 'decay', 'matching', 'paths', 'regions', 'scheduling'];
/** Goods and bids, in the order of `CATS`. */
const TABLE_1 = [
  [128, 1000],
  [256, 2000],
  [256, 2000],
  [256, 4000],
  [256, 2000],
  [128, 4000],
];
const TWO_CORES = [
  [64, 500],
  [256, 2000],
  [256, 2000],
  [128, 1000],
  [96, 750],
  [64, 1000],
];
const SMALL = CATS.map(() => [32, 200]);

const cats = (sizes: number[][], bidsOf: (bids: number) => Values = (bids) => bids): DistributionEntry[] =>
  CATS.map((distribution, k) => ({
    distribution,
    goods: sizes[k][0],
    bids: bidsOf(sizes[k][1]),
    parameters: { dominated: 'discard' },
  }));
const strategies = (
  ...constraints: string[]
): Omit<Experiment, 'name' | 'auctions' | 'seeds' | 'timeLimit'> => ({
  mechanisms: [using('core', { ties: 'any', constraints })],
  measures: ['generationSeconds', 'iterations'],
});
const FIVE = strategies('standard', 'max-traitor', 'separability', 'incumbents', 'separability-incumbents');
const TWO = { ...strategies('standard', 'separability-incumbents'), along: 'bids' };
const doubling = (bids: number): number[] => [Math.round(bids / 4), bids / 2, bids];

const BUENZ_SEUKEN_AND_LUBIN = [
  readyMade('bunz-tables', 'Bünz, Seuken and Lubin, Tables 1 and 2', (pick) => ({
    auctions: cats(pick(SMALL, TABLE_1)),
    ...FIVE,
    seeds: pick(3, 50),
    timeLimit: pick(60, 36_000),
    along: 'none',
  })),
  readyMade('bunz-tables-smaller', 'Bünz, Seuken and Lubin, Tables 1 and 2 on two cores', (pick) => ({
    auctions: cats(TWO_CORES),
    ...FIVE,
    seeds: pick(1, 3),
    along: 'none',
  })),
  readyMade('bunz-figure-2', 'Bünz, Seuken and Lubin, Figure 2', (pick) => ({
    auctions: cats(
      pick(
        CATS.map(() => [48, 400]),
        TABLE_1,
      ),
      doubling,
    ),
    ...TWO,
    seeds: pick(3, 50),
    timeLimit: pick(60, 36_000),
  })),
  readyMade('bunz-figure-2-smaller', 'Bünz, Seuken and Lubin, Figure 2 on two cores', (pick) => ({
    auctions: cats(TWO_CORES, doubling),
    ...TWO,
    seeds: pick(1, 3),
  })),
];

const SANDHOLM = ['random', 'weighted-random', 'uniform', 'decay'];
const TABLE_5 = [
  [80, 160, 320, 5, 30],
  [80, 320, 480, 5, 115],
  [100, 200, 600, 5, 60],
  [40, 80, 480, 5, 30],
  [10, 100, 600, 15, 30],
];

const naim = (
  distribution: string,
  bidders: number,
  goods: number,
  bids: number,
  m = 5,
): DistributionEntry => ({
  distribution,
  goods,
  bids,
  bidders,
  parameters: { [distribution === 'uniform' ? 'size' : 'maxSize']: m },
});
const INFLUENCE = {
  mechanisms: [using('random-walk', { steps: 0 })],
  measures: ['influence', 'mostInfluence'],
};

const NAIM = [
  readyMade('naim-table-5', 'Naim, Table 5 and Figures 3 to 7', (pick) => ({
    auctions: TABLE_5.flatMap(([bidders, goods, bids, m, seconds], problem) =>
      pick(problem === 0 ? SANDHOLM : ['weighted-random'], SANDHOLM).map((distribution) => ({
        ...naim(distribution, bidders, goods, bids, m),
        timeLimit: pick(1, seconds),
      })),
    ),
    mechanisms: ['consensus', 'hill-climb', 'random-walk', 'casanova'].map((id) => using(id)),
    seeds: pick(3, 10),
    untilLimit: true,
    measures: ['efficiency'],
  })),
  readyMade('naim-figure-8', 'Naim, Figure 8', (pick) => ({
    auctions: [naim('weighted-random', 30, 20, 600)],
    mechanisms: [using('consensus', { rho: [1.1, 1.6] })],
    seeds: pick(20, 40),
    timeLimit: pick(0.5, 45),
    untilLimit: true,
    measures: ['efficiency'],
  })),
  readyMade('naim-figures-9-10', 'Naim, Figures 9 and 10', (pick) => ({
    auctions: [naim('weighted-random', 8, 20, 40)],
    mechanisms: [
      using('consensus', {
        rho: [1.05, 1.1, 1.25, 1.6, 2, 3],
        q: { from: 0, to: 1, points: pick(11, 21) },
        ...pick<Factors>({ steps: 300 }, {}),
      }),
    ],
    seeds: pick(30, 100),
    timeLimit: 3,
    untilLimit: pick(false, true),
    measures: ['efficiency'],
    along: 'q',
  })),
  readyMade('naim-table-6', 'Naim, Table 6', (pick) => ({
    auctions: SANDHOLM.map((distribution) => naim(distribution, 80, 320, 400)),
    ...INFLUENCE,
    seeds: pick(5, 100),
  })),
  readyMade('naim-figure-11', 'Naim, Figure 11', (pick) => ({
    auctions: SANDHOLM.slice(0, 2).flatMap((distribution) =>
      [10, 20, 30, 40, 50, 60, 70, 80].map((bidders) => naim(distribution, bidders, 200, 5 * bidders)),
    ),
    ...INFLUENCE,
    seeds: pick(5, 100),
    along: 'bidders',
  })),
];

const multiUnit = (goods: Values, bids: Values): DistributionEntry[] => [
  { distribution: 'multi-unit', goods, bids },
];
const searching = (parameters: Factors): MechanismEntry =>
  using('pay-as-bid', { ties: 'any', solver: 'multi-unit', ...parameters });
const THEIR_SEARCH = { mechanisms: [searching({ bounds: 'average' })], seeds: 10 };

const GONEN_AND_LEHMANN = [
  readyMade('gonen-lehmann-bounds', 'Gonen and Lehmann, the bounds', (pick) => ({
    auctions: multiUnit(14, 40),
    mechanisms: [searching({ bounds: ['average', 'projection', 'lp'] })],
    seeds: pick(10, 100),
    measures: ['nodes', 'seconds'],
  })),
  readyMade('gonen-lehmann-orderings', 'Gonen and Lehmann, the orderings', (pick) => ({
    auctions: multiUnit(14, 60),
    mechanisms: [
      searching({
        bounds: 'average',
        ordering: ['sqrt', 'sqrt-shares', 'price', 'per-unit', 'per-share', 'euclidean', 'euclidean-shares'],
      }),
    ],
    seeds: pick(10, 100),
    measures: ['nodes', 'foundShare'],
  })),
  readyMade('gonen-lehmann-figures-1-2', 'Gonen and Lehmann, Figures 1 and 2', (pick) => ({
    auctions: multiUnit([8, 10, 12, 14], pick([20, 40, 60, 80], [25, 50, 75, 100, 125, 150])),
    ...THEIR_SEARCH,
    measures: ['foundShare', 'seconds'],
    along: 'bids',
  })),
  readyMade('gonen-lehmann-figure-3', 'Gonen and Lehmann, Figure 3', (pick) => ({
    auctions: multiUnit(pick([5, 10, 15, 20], [5, 10, 15, 20, 25, 30]), 50),
    ...THEIR_SEARCH,
    measures: ['seconds', 'nodes'],
  })),
];

export const READY_MADE: readonly ReadyMade[] = [
  ...LAI_AND_PARKES,
  ...BUENZ_SEUKEN_AND_LUBIN,
  ...NAIM,
  ...GONEN_AND_LEHMANN,
];

import type { DistributionEntry, Values } from '../../../../shared/studies/experiment.ts';
import { paperExperiment, using } from './paperExperiment.ts';
import type { Design, Finding } from './paperExperiment.ts';
import { correlation, LEAST, mean, MOST, relative, worstRelative } from './readings.ts';

type Size = readonly [goods: number, bids: number];

interface Published {
  readonly distribution: string;
  readonly size: Size;
  /** A size of which a few seeds take minutes on two cores. */
  readonly smaller: Size;
  /** The standard strategy's time, as the paper gives it. */
  readonly seconds: string;
  /** Of the other strategies' times, in their order. */
  readonly percentages: readonly number[];
  readonly correlation: number;
  readonly worst: number;
}

const TABLES: readonly Published[] = [
  {
    distribution: 'arbitrary',
    size: [128, 1000],
    smaller: [64, 500],
    seconds: '1,357',
    percentages: [101, 95, 67, 61],
    correlation: 0.83,
    worst: 104,
  },
  {
    distribution: 'decay',
    size: [256, 2000],
    smaller: [256, 2000],
    seconds: '498',
    percentages: [89, 55, 60, 33],
    correlation: 0.98,
    worst: 54,
  },
  {
    distribution: 'matching',
    size: [256, 2000],
    smaller: [256, 2000],
    seconds: '1,017',
    percentages: [83, 56, 54, 32],
    correlation: 0.96,
    worst: 61,
  },
  {
    distribution: 'paths',
    size: [256, 4000],
    smaller: [128, 1000],
    seconds: '840',
    percentages: [80, 49, 55, 28],
    correlation: 0.99,
    worst: 47,
  },
  {
    distribution: 'regions',
    size: [256, 2000],
    smaller: [96, 750],
    seconds: '2,748',
    percentages: [93, 93, 51, 51],
    correlation: 0.91,
    worst: 101,
  },
  {
    distribution: 'scheduling',
    size: [128, 4000],
    smaller: [64, 1000],
    seconds: '10,705',
    percentages: [35, 96, 23, 24],
    correlation: 0.36,
    worst: 133,
  },
];

const [STANDARD, BOTH] = [{ constraints: 'standard' }, { constraints: 'separability-incumbents' }];
const OTHERS = ['max-traitor', 'separability', 'incumbents', BOTH.constraints];
const TIME = 'generationSeconds';
const SOURCE =
  'The paper drew 50 auctions of each kind from CATS, with 128 or 256 goods and 1,000 to 4,000 bids, and solved with CPLEX on 24 cores.';
const TEN_HOURS = 36_000;

const cats = (
  sizeOf: (row: Published) => Size,
  bidsOf: (bids: number) => Values = (bids) => bids,
): DistributionEntry[] =>
  TABLES.map((row) => {
    const [goods, bids] = sizeOf(row);
    return {
      distribution: row.distribution,
      goods,
      bids: bidsOf(bids),
      parameters: { dominated: 'discard' },
    };
  });
const doubling = (bids: number): number[] => [Math.round(bids / 4), bids / 2, bids];

const strategies = (constraints: string[], along: string): Omit<Design, 'auctions' | 'seeds'> => ({
  mechanisms: [using('core', { ties: 'any', constraints: [STANDARD.constraints, ...constraints] })],
  measures: [TIME, 'iterations'],
  along,
});
const [FIVE, TWO] = [strategies(OTHERS, 'none'), strategies([BOTH.constraints], 'bids')];

const IN_THE_TABLES = TABLES.flatMap(({ distribution, ...published }): Finding[] => [
  [`${distribution}: seconds of standard`, published.seconds, mean(TIME, { distribution, ...STANDARD })],
  ...OTHERS.map((constraints, k): Finding => [
    `${distribution}: ${constraints}`,
    `${published.percentages[k]}%`,
    relative(TIME, { distribution, constraints }, STANDARD),
  ]),
  [
    `${distribution}: both, at worst`,
    `${published.worst}%`,
    worstRelative(TIME, { distribution, ...BOTH }, STANDARD),
  ],
  [
    `${distribution}: both, time with iterations`,
    String(published.correlation),
    correlation(TIME, 'iterations', { distribution, ...BOTH }),
  ],
]);

const IN_FIGURE_2 = TABLES.flatMap(({ distribution, percentages }): Finding[] => [
  [
    `${distribution}: both, with the fewest bids`,
    distribution === 'scheduling' ? 'No trend' : 'Higher than below',
    relative(TIME, { distribution, bids: LEAST, ...BOTH }, STANDARD),
  ],
  [
    `${distribution}: both, with the most bids`,
    `${percentages[3]}%`,
    relative(TIME, { distribution, bids: MOST, ...BOTH }, STANDARD),
  ],
]);

export const BUENZ_SEUKEN_AND_LUBIN = [
  paperExperiment({
    id: 'bunz-tables',
    name: 'Bünz, Seuken and Lubin, Tables 1 and 2',
    source: SOURCE,
    design: (pick) => ({
      auctions: cats(({ size }) => pick([32, 200], size)),
      ...FIVE,
      seeds: pick(3, 50),
      timeLimit: pick(60, TEN_HOURS),
    }),
    findings: IN_THE_TABLES,
  }),
  paperExperiment({
    id: 'bunz-tables-smaller',
    name: 'Bünz, Seuken and Lubin, Tables 1 and 2 on two cores',
    source: SOURCE,
    reduced: true,
    design: (pick) => ({
      auctions: cats(({ smaller }) => pick([48, 300], smaller)),
      ...FIVE,
      seeds: pick(1, 3),
    }),
    findings: IN_THE_TABLES,
  }),
  paperExperiment({
    id: 'bunz-figure-2',
    name: 'Bünz, Seuken and Lubin, Figure 2',
    source: SOURCE,
    design: (pick) => ({
      auctions: cats(({ size }) => pick([48, 400], size), doubling),
      ...TWO,
      seeds: pick(3, 50),
      timeLimit: pick(60, TEN_HOURS),
    }),
    findings: IN_FIGURE_2,
  }),
  paperExperiment({
    id: 'bunz-figure-2-smaller',
    name: 'Bünz, Seuken and Lubin, Figure 2 on two cores',
    source: SOURCE,
    reduced: true,
    design: (pick) => ({
      auctions: cats(({ smaller }) => pick([64, 400], smaller), doubling),
      ...TWO,
      seeds: pick(1, 3),
    }),
    findings: IN_FIGURE_2,
  }),
];

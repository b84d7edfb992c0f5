import type { DistributionEntry, Factors } from '../../../../shared/studies/experiment.ts';
import { paperExperiment, using } from './paperExperiment.ts';
import type { Finding } from './paperExperiment.ts';
import { bestValueOf, mean, quotient, relative, statistic } from './readings.ts';
import type { Rows } from './readings.ts';

interface Problem {
  readonly bidders: number;
  readonly goods: number;
  readonly bids: number;
  /** The largest package. */
  readonly m?: number;
}

const DISTRIBUTIONS = ['random', 'weighted-random', 'uniform', 'decay'];
const TABLE_5 = [
  { bidders: 80, goods: 160, bids: 320, seconds: 30 },
  { bidders: 80, goods: 320, bids: 480, seconds: 115 },
  { bidders: 100, goods: 200, bids: 600, seconds: 60 },
  { bidders: 40, goods: 80, bids: 480, seconds: 30 },
  { bidders: 10, goods: 100, bids: 600, m: 15, seconds: 30 },
];
const FIGURE_8 = { bidders: 30, goods: 20, bids: 600, seconds: 45 };
const RHOS = [1.05, 1.1, 1.25, 1.6, 2, 3];
/** The best above 0, as `naim-q-search` finds them. docs/papers.md has that run. */
const BEST_Q = { table5: 0.05, figure8: { 1.1: 0.05, 1.6: 0.15 } };

const drawn = (
  distribution: string,
  { bidders, goods, bids, m = 5 }: Problem,
  more?: Factors,
): DistributionEntry => ({
  distribution,
  goods,
  bids,
  bidders,
  parameters: { [distribution === 'uniform' ? 'size' : 'maxSize']: m, ...more },
});
const on = (distribution: string, { bidders, goods }: Problem): Rows => ({ distribution, bidders, goods });
const sizeText = ({ bidders, goods, bids }: Problem): string => `${bidders} × ${goods} × ${bids}`;
const everyQ = (points: number): Factors => ({ q: { from: 0, to: 1, points } });

const CONSENSUS = using('consensus', { rho: 1.1, q: BEST_Q.table5 });
const NAMES = {
  consensus: 'consensus',
  'hill-climb': 'hill climbing',
  'random-walk': 'the random walk',
  casanova: 'Casanova',
};
type Search = keyof typeof NAMES;

function efficiencyIn(figure: number, distribution: string, mechanism: Search, published: string): Finding {
  const rows = { ...on(distribution, TABLE_5[figure - 3]), mechanism };
  return [`Figure ${figure}, ${distribution}: ${NAMES[mechanism]}`, published, mean('efficiency', rows)];
}

function againstCasanova(distribution: string, mechanism: Search, published: string): Finding {
  const rows = { ...on(distribution, TABLE_5[0]), mechanism };
  return [
    `Figure 3, ${distribution}: ${NAMES[mechanism]} against Casanova`,
    published,
    relative('welfare', rows, { mechanism: 'casanova' }),
  ];
}

const WEIGHTED = 'weighted-random';

/** At q = 0 there is never a consensus, and so no guarantee. */
function bestQs(problem: Problem, rho: number): Finding[] {
  const [rows, which] = [{ ...on(WEIGHTED, problem), rho }, `${sizeText(problem)}, ρ ${rho}`];
  return [
    [`${which}: best q`, 'Not given', bestValueOf('q', 'welfare', rows)],
    [`${which}: best q above 0`, 'Not given', bestValueOf('q', 'welfare', rows, 0)],
  ];
}

const IN_FIGURES_3_TO_7: Finding[] = [
  againstCasanova('random', 'hill-climb', 'Above 100%'),
  againstCasanova(WEIGHTED, 'hill-climb', 'Above 100%'),
  againstCasanova('random', 'consensus', 'About 100%'),
  againstCasanova('decay', 'consensus', 'About 100%'),
  efficiencyIn(3, 'uniform', 'consensus', 'About 50%'),
  efficiencyIn(3, 'uniform', 'random-walk', 'Above 90%'),
  efficiencyIn(3, WEIGHTED, 'casanova', 'No figure'),
  efficiencyIn(4, WEIGHTED, 'casanova', 'Below Figure 3'),
  efficiencyIn(5, WEIGHTED, 'casanova', 'Below Figure 3'),
  efficiencyIn(3, WEIGHTED, 'consensus', 'No figure'),
  efficiencyIn(5, WEIGHTED, 'consensus', 'Below Figure 3'),
  efficiencyIn(6, WEIGHTED, 'consensus', 'Above Figure 3'),
  efficiencyIn(7, WEIGHTED, 'consensus', 'High'),
];

const READINGS = {
  influence: 'random partitions',
  influenceAtOptimum: 'the optimum',
  influenceOnOptimalPartition: 'the optimal partition',
};
/** The measures are of the auction, so the cheapest mechanism will do. */
const INFLUENCE = {
  mechanisms: [using('random-walk', { steps: 0 })],
  measures: ['influence', 'mostInfluence', 'influenceAtOptimum', 'influenceOnOptimalPartition'],
};
const TABLE_6_PROBLEM = { bidders: 80, goods: 320, bids: 400 };
/** The average, the median, the greatest and the least. */
const TABLE_6 = {
  random: ['1.0162', '1.0167', '1.0183', '1.0090'],
  'weighted-random': ['1.0157', '1.0152', '1.0290', '1.0035'],
  uniform: ['1.0022', '1.0013', '1.0091', '1'],
  decay: ['1.0180', '1.0156', '1.0498', '1.0103'],
};
const IN_TABLE_6 = Object.entries(TABLE_6).flatMap(([distribution, [average, ...others]]) =>
  Object.entries(READINGS).flatMap(([id, reading]): Finding[] => [
    [`${distribution}, on ${reading}: average`, average, mean(id, { distribution })],
    ...(['median', 'greatest', 'least'] as const).map((kind, k): Finding => [
      `${distribution}, on ${reading}: ${kind}`,
      others[k],
      statistic(kind, id, { distribution }),
    ]),
  ]),
);
const BIDS_EACH = [5, 20, 80];

export const NAIM = [
  paperExperiment({
    id: 'naim-q-search',
    name: 'Naim, the search for q',
    source:
      'The thesis found a q for Table 5 and Figure 8 by experiment, and does not give it. This is the method of its section 8.4: the peak of a cubic trend.',
    design: (pick) => ({
      auctions: [...TABLE_5, FIGURE_8].map((problem) => ({
        ...drawn(WEIGHTED, problem),
        timeLimit: pick(0.1, problem.seconds),
      })),
      mechanisms: [using('consensus', { rho: [1.1, 1.6], ...everyQ(pick(11, 21)) })],
      seeds: pick(2, 10),
      untilLimit: true,
      measures: ['welfare'],
      along: 'q',
    }),
    findings: [
      ...TABLE_5.flatMap((problem) => bestQs(problem, 1.1)),
      ...[1.1, 1.6].flatMap((rho) => bestQs(FIGURE_8, rho)),
    ],
  }),
  paperExperiment({
    id: 'naim-table-5',
    name: 'Naim, Table 5 and Figures 3 to 7',
    source:
      'The thesis ran ten auctions of each size and distribution, for 30 to 115 seconds on a machine of 2004.',
    design: (pick) => ({
      auctions: TABLE_5.flatMap((problem, index) =>
        pick(index === 0 ? DISTRIBUTIONS : [WEIGHTED], DISTRIBUTIONS).map((distribution) => ({
          // With all the bids, proving the optimum would take most of a minute for each seed.
          ...drawn(distribution, { ...problem, bids: pick(problem.bids / 2, problem.bids) }),
          timeLimit: pick(0.2, problem.seconds),
        })),
      ),
      mechanisms: [
        CONSENSUS,
        using('hill-climb'),
        using('random-walk'),
        using('casanova', { adds: 'bundles' }),
      ],
      seeds: pick(3, 10),
      untilLimit: true,
      measures: ['efficiency'],
    }),
    findings: IN_FIGURES_3_TO_7,
  }),
  paperExperiment({
    id: 'naim-figure-8',
    name: 'Naim, Figure 8',
    source:
      'The thesis ran 40 auctions of 30 bidders, 20 goods and 600 bids for 45 seconds each, and does not name the distribution.',
    design: (pick) => ({
      auctions: [drawn(WEIGHTED, FIGURE_8)],
      mechanisms: Object.entries(BEST_Q.figure8).map(([rho, q]) =>
        using('consensus', { rho: Number(rho), q }),
      ),
      seeds: pick(20, 40),
      timeLimit: pick(0.5, FIGURE_8.seconds),
      untilLimit: true,
      measures: ['efficiency'],
    }),
    findings: [
      ['Efficiency at ρ 1.1', 'Higher', mean('efficiency', { rho: 1.1 })],
      ['Efficiency at ρ 1.6', 'Lower', mean('efficiency', { rho: 1.6 })],
    ],
  }),
  paperExperiment({
    id: 'naim-figures-9-10',
    name: 'Naim, Figures 9 and 10',
    source:
      'The thesis ran 100 auctions of 8 bidders, 20 goods and 40 bids for 3 seconds each, and does not name the distribution.',
    design: (pick) => ({
      auctions: [drawn(WEIGHTED, { bidders: 8, goods: 20, bids: 40 })],
      mechanisms: [
        using('consensus', { rho: RHOS, ...everyQ(pick(11, 21)), ...pick<Factors>({ steps: 300 }, {}) }),
      ],
      seeds: pick(30, 100),
      timeLimit: 3,
      untilLimit: pick(false, true),
      measures: ['efficiency'],
      along: 'q',
    }),
    findings: [
      ['Figure 9: efficiency at q 0', 'Higher', mean('efficiency', { q: 0 })],
      ['Figure 9: efficiency at q 1', 'Lower', mean('efficiency', { q: 1 })],
      [
        'Figure 9: q 0.9 against 0.1, at ρ 1.05',
        'Far from 100%',
        relative('efficiency', { rho: 1.05, q: 0.9 }, { q: 0.1 }),
      ],
      [
        'Figure 9: the same, at ρ 3',
        'Nearer to 100%',
        relative('efficiency', { rho: 3, q: 0.9 }, { q: 0.1 }),
      ],
      ...RHOS.flatMap((rho, k): Finding[] => [
        [
          `Figure 10: best q at ρ ${rho}`,
          k === 0 ? 'The highest' : 'Lower',
          bestValueOf('q', 'efficiency', { rho }),
        ],
        ['The same, above 0', k === 0 ? 'The highest' : 'Lower', bestValueOf('q', 'efficiency', { rho }, 0)],
      ]),
    ],
  }),
  paperExperiment({
    id: 'naim-table-6',
    name: 'Naim, Table 6',
    source:
      'The thesis drew 100 auctions of 80 bidders, 320 goods and 400 bids, and does not give the largest package. The optimum of uniform is seldom proved within the time limit.',
    design: (pick) => ({
      auctions: DISTRIBUTIONS.map((distribution) => ({
        ...drawn(distribution, TABLE_6_PROBLEM),
        timeLimit: pick(distribution === 'uniform' ? 0.5 : 4, 600),
      })),
      ...INFLUENCE,
      seeds: pick(5, 100),
    }),
    findings: IN_TABLE_6,
  }),
  paperExperiment({
    id: 'naim-table-6-common',
    name: 'Naim, Table 6 with several bidders on a bundle',
    source:
      'Here the 80 bidders choose among the same 400 bundles. The thesis does not say whether its bidders did.',
    design: (pick) => ({
      auctions: DISTRIBUTIONS.flatMap((distribution) =>
        BIDS_EACH.map((each) =>
          drawn(distribution, { ...TABLE_6_PROBLEM, bids: 80 * each }, { bundles: 400 }),
        ),
      ),
      mechanisms: INFLUENCE.mechanisms,
      measures: ['influence', 'mostInfluence'],
      seeds: pick(2, 100),
      along: 'bids',
    }),
    findings: Object.entries(TABLE_6).flatMap(([distribution, [average]]) =>
      BIDS_EACH.map((each): Finding => [
        `${distribution}, ${each} bundles a bidder`,
        average,
        mean('influence', { distribution, bids: 80 * each }),
      ]),
    ),
  }),
  paperExperiment({
    id: 'naim-figure-11',
    name: 'Naim, Figure 11',
    source: 'The thesis drew 100 auctions of 200 goods for each number of bidders, with five bids a bidder.',
    design: (pick) => ({
      auctions: DISTRIBUTIONS.slice(0, 2).flatMap((distribution) =>
        [10, 20, 30, 40, 50, 60, 70, 80].map((bidders) =>
          drawn(distribution, { bidders, goods: 200, bids: 5 * bidders }),
        ),
      ),
      ...INFLUENCE,
      seeds: pick(3, 100),
      timeLimit: pick(3, 600),
      along: 'bidders',
    }),
    findings: DISTRIBUTIONS.slice(0, 2).flatMap((distribution) =>
      Object.entries(READINGS).flatMap(([id, reading]): Finding[] => [
        [`${distribution}, on ${reading}: 10 bidders`, 'Higher', mean(id, { distribution, bidders: 10 })],
        [
          `${distribution}, on ${reading}: 80 bidders`,
          distribution === 'random' ? 'Below 1.02' : 'Lower',
          mean(id, { distribution, bidders: 80 }),
        ],
      ]),
    ),
  }),
  paperExperiment({
    id: 'naim-grow-range',
    name: 'Naim, consensus against GrowRange',
    source:
      'The thesis asks for this comparison, and does not make it. The auctions are those that it takes from GrowRange.',
    design: (pick) => ({
      auctions: TABLE_5.slice(0, pick(1, 4)).flatMap((problem) =>
        DISTRIBUTIONS.map((distribution) => ({
          ...drawn(distribution, problem),
          timeLimit: pick(1, problem.seconds),
        })),
      ),
      mechanisms: [CONSENSUS, using('grow-range', { stopping: ['consensus', 'last'] })],
      seeds: pick(3, 10),
      untilLimit: true,
      measures: ['welfare'],
      along: 'none',
    }),
    findings: DISTRIBUTIONS.flatMap((distribution) =>
      [
        ['consensus', 'stopped by consensus'],
        ['last', 'at its last range'],
      ].map(([stopping, how]): Finding => [
        `${distribution}: GrowRange ${how}, against consensus`,
        'Left open',
        quotient(
          ['welfare', { distribution, stopping }],
          ['welfare', { distribution, mechanism: 'consensus' }],
        ),
      ]),
    ),
  }),
];

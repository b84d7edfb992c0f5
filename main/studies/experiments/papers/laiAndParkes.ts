import type { DistributionEntry, Factors, MechanismEntry } from '../../../../shared/studies/experiment.ts';
import { paperExperiment, using } from './paperExperiment.ts';
import type { Finding } from './paperExperiment.ts';
import { correlation, LEAST, mean, MOST, quotient, relative } from './readings.ts';

const decay = (goods: number): DistributionEntry[] => [
  { distribution: 'decay', goods, bids: 10 * goods, parameters: { alpha: 0.75 } },
];
/** Their footnote 9 gives the highest value, and their section 6 the order. */
const monotone = (parameters: Factors): MechanismEntry =>
  using('monotone', { maxValue: 30, order: 'id', ...parameters });

const SMALL = 'The paper drew 50 auctions of 30 goods and 300 bids.';
const MONOTONE = { mechanism: 'monotone' };
const FINE = { gamma: 0.95, beta: 0.01 };

const changes = (bucketSize: number, published: readonly string[]): Finding[] =>
  [
    ['full-walk', 'the full walk'],
    ['optimized', 'near the VCG price only'],
  ].flatMap(([sensitivity, scope]) =>
    [
      ['branchChanges', 'Branch variable'],
      ['selectChanges', 'Selected node'],
    ].map(([id, kind], k): Finding => [
      `${kind}, ${bucketSize > 0 ? 'buckets of 1' : 'no buckets'}, ${scope}`,
      published[k],
      mean(id, { bucketSize, sensitivity }),
    ]),
  );

export const LAI_AND_PARKES = [
  paperExperiment({
    id: 'lai-parkes-figure-6',
    name: 'Lai and Parkes, Figure 6',
    source:
      'The paper draws the curves of a few bidders in one auction of 100 goods and 1,000 bids. Open a cell, and choose Allocation against bid, to draw them.',
    design: (pick) => ({
      auctions: decay(pick(50, 100)),
      mechanisms: [monotone({ gamma: 0.95, beta: [0.01, 0.025], bucketSize: 0 })],
      seeds: pick(5, 10),
      measures: ['ironedOut'],
    }),
    findings: [
      ['Winners who would lose with a higher bid, β 0.01', 'Several', mean('ironedOut', { beta: 0.01 })],
      ['The same, β 0.025', 'Fewer', mean('ironedOut', { beta: 0.025 })],
    ],
  }),
  paperExperiment({
    id: 'lai-parkes-figure-7',
    name: 'Lai and Parkes, Figure 7',
    source: SMALL,
    design: (pick) => ({
      auctions: decay(30),
      mechanisms: [
        using('greedy'),
        using('greedy-k'),
        monotone({
          gamma: [0.9, 0.95, 0.99],
          bucketSize: [0, 0.2, 1],
          beta: pick([0.002, 0.01, 0.05], [0.002, 0.005, 0.01, 0.02, 0.03, 0.05]),
        }),
      ],
      seeds: pick(5, 50),
      measures: ['efficiency', 'efficiencyBeforeIroning'],
      along: 'beta',
    }),
    findings: [
      ...(
        [
          [0.002, 'Low: many are ironed out'],
          [0.01, 'Higher'],
          [0.05, 'Low: the grid is coarse'],
        ] as const
      ).map(([beta, published]): Finding => [
        `Efficiency at β ${beta}, γ 0.95, all buckets`,
        published,
        mean('efficiency', { gamma: 0.95, beta }),
      ]),
      ...(
        [
          [0, 'Lower'],
          [0.2, 'Lower'],
          [1, 'The highest'],
        ] as const
      ).map(([bucketSize, published]): Finding => [
        `Efficiency at bucket size ${bucketSize}, γ 0.95, β 0.01`,
        published,
        mean('efficiency', { ...FINE, bucketSize }),
      ]),
      [
        'Before ironing, γ 0.99 against 0.9',
        'About 100%',
        relative('efficiencyBeforeIroning', { gamma: 0.99, beta: 0.01 }, { gamma: 0.9 }),
      ],
      [
        'After ironing, γ 0.99 against 0.9',
        'Above 100%',
        relative('efficiency', { gamma: 0.99, beta: 0.01 }, { gamma: 0.9 }),
      ],
      ...['greedy', 'greedy-k'].flatMap((mechanism) =>
        [0.95, 0.99].map((gamma): Finding => [
          `Buckets of 1 at γ ${gamma} and β 0.01, against ${mechanism}`,
          'Above 100%',
          quotient(['efficiency', { ...FINE, gamma, bucketSize: 1 }], ['efficiency', { mechanism }]),
        ]),
      ),
    ],
  }),
  paperExperiment({
    id: 'lai-parkes-figure-8a',
    name: 'Lai and Parkes, Figure 8(a)',
    source: SMALL,
    design: (pick) => ({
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
    }),
    findings: [
      ...[
        ['lpSolves', 'LP solves'],
        ['seconds', 'Time'],
      ].flatMap(([id, name]) =>
        (
          [
            [LEAST, 'finest', 'Far above 1'],
            [MOST, 'coarsest', '1 or a little more'],
          ] as const
        ).map(([beta, grid, published]): Finding => [
          `${name}, brute force over optimized, on the ${grid} grid`,
          published,
          relative(id, { beta, sensitivity: 'brute-force' }, { sensitivity: 'optimized' }, 'number'),
        ]),
      ),
      ['Correlation of time and LP solves', 'High', correlation('seconds', 'lpSolves', {})],
    ],
  }),
  paperExperiment({
    id: 'lai-parkes-figure-8b',
    name: 'Lai and Parkes, Figure 8(b)',
    source: SMALL,
    design: (pick) => ({
      auctions: decay(30),
      mechanisms: [monotone({ ...FINE, bucketSize: [0, 0.2, 1], sensitivity: ['full-walk', 'optimized'] })],
      seeds: pick(20, 50),
      measures: ['branchChanges', 'selectChanges'],
      along: 'step',
    }),
    findings: [...changes(0, ['27.1', '3.8']), ...changes(1, ['15.4', '8.0'])],
  }),
  paperExperiment({
    id: 'lai-parkes-tables',
    name: 'Lai and Parkes, Tables I and II',
    source:
      'The published figures are the means of its ten auctions of 100 goods and 1,000 bids. Its optimum came from its own branch-and-bound.',
    design: (pick) => ({
      auctions: decay(pick(50, 100)),
      mechanisms: [
        using('greedy'),
        monotone({ gamma: 0.98, beta: 0.025, bucketSize: 1 }),
        using('pay-as-bid', { ties: 'any', solver: ['auto', 'highs'] }),
      ],
      seeds: pick(5, 10),
      measures: ['efficiency', 'efficiencyBeforeIroning', 'seconds', 'parallelSeconds'],
    }),
    findings: [
      ["Table I: greedy's efficiency", '90.7%', mean('efficiency', { mechanism: 'greedy' })],
      ['Table I: before ironing', '93.0%', mean('efficiencyBeforeIroning', MONOTONE)],
      ['Table I: after ironing', '92.9%', mean('efficiency', MONOTONE)],
      ['Table II: seconds for the optimum, on HiGHS', '80.3', mean('seconds', { solver: 'highs' })],
      ["Table II: the same, on Bidbench's solver", '80.3', mean('seconds', { solver: 'auto' })],
      ['Table II: seconds in all', '23.6', mean('seconds', MONOTONE)],
      ['Table II: seconds, fully parallel', '1.6', mean('parallelSeconds', MONOTONE)],
      [
        'Table II: fully parallel against in all',
        '6.6%',
        quotient(['parallelSeconds', MONOTONE], ['seconds', MONOTONE]),
      ],
    ],
  }),
];

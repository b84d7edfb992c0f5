import type { DistributionEntry, Values } from '../../../../shared/studies/experiment.ts';
import { paperExperiment, searching } from './paperExperiment.ts';
import type { Finding } from './paperExperiment.ts';
import { LEAST, mean, MOST, relative } from './readings.ts';

const multiUnit = (goods: Values, bids: Values): DistributionEntry[] => [
  { distribution: 'multi-unit', goods, bids },
];
const THEIR_BOUND = { bounds: 'average-all' };
const THEIR_SEARCH = { mechanisms: [searching('multi-unit', THEIR_BOUND)], seeds: 10 };
const SOURCE = "The paper averages ten auctions, and does not list its distribution's parameters.";

/** Time that grows less than exponentially is multiplied by less in the second of two equal steps. */
const growth = (factor: string, [first, second, third]: readonly number[], rows = {}): Finding[] =>
  [
    [first, second, 'Larger'],
    [second, third, 'Smaller'],
  ].map(([from, to, published]): Finding => [
    `Growth of time from ${from} to ${to} ${factor}`,
    String(published),
    relative('seconds', { ...rows, [factor]: to }, { [factor]: from }, 'number'),
  ]);

export const GONEN_AND_LEHMANN = [
  paperExperiment({
    id: 'gonen-lehmann-bounds',
    name: 'Gonen and Lehmann, the bounds',
    source: `${SOURCE} It gives shares of the tree at 40 bids, 1.6 × 10⁻⁸ and 1.6 × 10⁻⁹, which are taken here of 2⁴⁰ nodes.`,
    design: (pick) => ({
      auctions: multiUnit(14, 40),
      mechanisms: [
        searching('multi-unit', { bounds: ['average-all', 'knapsack', 'lp', 'average', 'projection'] }),
      ],
      seeds: pick(10, 100),
      measures: ['nodes', 'seconds'],
    }),
    findings: [
      ['Nodes with the average price', '17,600', mean('nodes', THEIR_BOUND)],
      ['Nodes with projections', '17,600', mean('nodes', { bounds: 'knapsack' })],
      ['Nodes with the LP', '1,760', mean('nodes', { bounds: 'lp' })],
      [
        'Nodes, projections against the average price',
        '100%',
        relative('nodes', { bounds: 'knapsack' }, THEIR_BOUND),
      ],
      [
        'Time, the LP against the average price',
        'Far above 100%',
        relative('seconds', { bounds: 'lp' }, THEIR_BOUND),
      ],
    ],
  }),
  paperExperiment({
    id: 'gonen-lehmann-orderings',
    name: 'Gonen and Lehmann, the orderings',
    source: `${SOURCE} It measures only the square-root criterion.`,
    design: (pick) => ({
      auctions: multiUnit(14, 60),
      mechanisms: [
        searching('multi-unit', {
          ...THEIR_BOUND,
          ordering: [
            'sqrt',
            'sqrt-shares',
            'price',
            'per-unit',
            'per-share',
            'euclidean',
            'euclidean-shares',
          ],
        }),
      ],
      seeds: pick(10, 100),
      measures: ['nodes', 'foundShare'],
    }),
    findings: [
      ['Share of the time until the optimum is found', 'Below 4%', mean('foundShare', { ordering: 'sqrt' })],
    ],
  }),
  paperExperiment({
    id: 'gonen-lehmann-figures-1-2',
    name: 'Gonen and Lehmann, Figures 1 and 2',
    source: SOURCE,
    design: (pick) => ({
      auctions: multiUnit([8, 10, 12, 14], pick([25, 50, 75], [25, 50, 75, 100, 125, 150])),
      ...THEIR_SEARCH,
      measures: ['foundShare', 'seconds'],
      along: 'bids',
    }),
    findings: [
      [
        'Figure 1: time until the optimum, with the fewest bids',
        'About 4%',
        mean('foundShare', { goods: 14, bids: LEAST }),
      ],
      [
        'Figure 1: the same, with the most',
        '0.014% at 150 bids',
        mean('foundShare', { goods: 14, bids: MOST }),
      ],
      ...growth('bids', [25, 50, 75], { goods: 14 }),
    ],
  }),
  paperExperiment({
    id: 'gonen-lehmann-figure-3',
    name: 'Gonen and Lehmann, Figure 3',
    source: SOURCE,
    design: (pick) => ({
      auctions: multiUnit([5, 10, 15, 20, 25, ...pick([], [30])], pick(30, 50)),
      ...THEIR_SEARCH,
      measures: ['seconds', 'nodes'],
    }),
    findings: growth('goods', [5, 15, 25]),
  }),
];

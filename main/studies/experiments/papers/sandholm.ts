// The chapter has no table of results. These test what its text reports.
import type { DistributionEntry } from '../../../../shared/studies/experiment.ts';
import { paperExperiment, searching } from './paperExperiment.ts';
import type { Finding } from './paperExperiment.ts';
import { overTheLeast, relative } from './readings.ts';

const ORDERINGS = ['nbp', 'nss', 'neighbors', 'items', 'level', 'most-fractional'];
const SOURCE = 'The chapter reports experiments from other papers, without their sizes.';

const uniform = (goods: number): DistributionEntry => ({ distribution: 'uniform', goods, bids: 5 * goods });
const decay = (goods: number): DistributionEntry => ({
  distribution: 'decay',
  goods,
  bids: 10 * goods,
  parameters: { alpha: 0.75 },
});
const arbitrary = (goods: number): DistributionEntry => ({
  distribution: 'arbitrary',
  goods,
  bids: 5 * goods,
});

export const SANDHOLM = [
  paperExperiment({
    id: 'sandholm-formulations',
    name: 'Sandholm, the formulations',
    source: SOURCE,
    design: (pick) => ({
      auctions: [uniform(pick(24, 36))],
      mechanisms: [
        searching('cabob', {
          decomposition: 'components',
          lookahead: 'strong',
          formulation: ['bids', 'items', 'multivariate', 'counts', 'mixed'],
        }),
      ],
      seeds: pick(5, 30),
      measures: ['nodes', 'seconds'],
    }),
    findings: ['counts', 'multivariate'].flatMap((formulation): Finding[] => [
      [
        `Section 2.1.3: nodes of ${formulation}, against bids`,
        'Below 100%',
        relative('nodes', { formulation }, { formulation: 'bids' }),
      ],
      [
        `Section 2.1.3: nodes of ${formulation}, against items`,
        'Below 100%',
        relative('nodes', { formulation }, { formulation: 'items' }),
      ],
    ]),
  }),
  paperExperiment({
    id: 'sandholm-orderings',
    name: 'Sandholm, the pairs of orderings',
    source: SOURCE,
    design: (pick) => ({
      auctions: [uniform(pick(20, 30))],
      mechanisms: [searching('cabob', { ordering: ORDERINGS, tieBreaker: ORDERINGS })],
      seeds: pick(3, 20),
      measures: ['seconds', 'nodes'],
      along: 'none',
    }),
    findings: [
      ["Section 2.7.3: the slowest pair's time over the fastest's", 'Above 100', overTheLeast('seconds')],
      [
        'One bids, then shadow surplus, over the fastest',
        '1',
        overTheLeast('seconds', { ordering: 'level', tieBreaker: 'nss' }),
      ],
    ],
  }),
  paperExperiment({
    id: 'sandholm-solvers',
    name: 'Sandholm, CABOB against a general solver',
    source:
      'The chapter compares CABOB with CPLEX, on auctions whose sizes it does not give. HiGHS stands in for CPLEX here.',
    design: (pick) => ({
      auctions: [uniform(pick(24, 40)), decay(pick(30, 60)), arbitrary(pick(24, 48))],
      mechanisms: [searching('highs'), searching('cabob')],
      seeds: pick(3, 20),
      measures: ['seconds'],
      along: 'none',
    }),
    findings: ['uniform', 'decay', 'arbitrary'].map((distribution): Finding => [
      `Section 3: CABOB's time against the general solver's, on ${distribution}`,
      'Mostly somewhat above 100%',
      relative('seconds', { distribution, solver: 'cabob' }, { solver: 'highs' }),
    ]),
  }),
];

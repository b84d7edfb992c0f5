// The laboratory's choices, as forms and `--set` offer them.
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import { BID_ORDERINGS } from './bidOrderings.ts';
import { EVICTIONS } from './cache.ts';
import { CUT_FAMILIES } from './cuttingPlanes.ts';
import { FORMULATIONS } from './formulations.ts';
import { ITEM_ORDERINGS } from './itemQuestions.ts';
import { LOOKAHEADS } from './lookahead.ts';
import { LOWER_BOUNDS } from './lowerBounds.ts';
import { SPLITTINGS } from './splitting.ts';
import { STRATEGIES } from './strategies.ts';
import type { Technique } from './technique.ts';
import { TRACTABLE_CASES } from './tractableCases.ts';
import { UPPER_BOUNDS } from './upperBounds.ts';

const PLAIN = {
  formulation: 'bids',
  strategy: 'dfbnb',
  cuts: 'none',
  cutScope: 'global',
  lowerBounds: 'none',
  decomposition: 'no',
  ordering: 'nbp',
  itemOrdering: 'price',
  lookahead: 'none',
  start: 'none',
  cases: 'none',
  restarts: 'no',
  cache: 'no',
  eviction: 'oldest',
};

/** The published algorithms, as choices. Any choice can be set otherwise. */
export const PRESETS: readonly { id: string; name: string; choices: ParameterValues }[] = [
  {
    // His choice of ordering by density is an option. Here it is far slower than his normalised bid price.
    id: 'cabob',
    name: 'CABOB (Sandholm)',
    choices: {
      ...PLAIN,
      bounds: 'lp',
      lowerBounds: 'rounding',
      decomposition: 'articulation',
      cases: 'no-edges,complete,integer',
    },
  },
  {
    id: 'branch-on-items',
    name: 'IDA* on items (Sandholm)',
    choices: { ...PLAIN, formulation: 'items', strategy: 'ida-star', bounds: 'items' },
  },
  {
    id: 'multi-unit',
    name: 'Multi-unit (Gonen and Lehmann)',
    choices: { ...PLAIN, bounds: 'average,lp', ordering: 'sqrt', start: 'greedy', cases: 'integer' },
  },
];

const OPTION = {
  rare: true,
  default: null,
  onlyWith: { key: 'solver', values: PRESETS.map(({ id }) => id) },
} as const;
const NO_YES = [
  { id: 'no', name: 'No' },
  { id: 'yes', name: 'Yes' },
];

function choice(
  key: string,
  label: string,
  help: string,
  techniques: readonly Technique[],
  several = false,
): Parameter {
  return {
    ...OPTION,
    key,
    label,
    help,
    kind: 'choice',
    several,
    choices: techniques.map(({ id, name }) => ({ value: id, label: name })),
  };
}

function amount(key: string, label: string, help: string, max: number, symbol?: string): Parameter {
  return { ...OPTION, key, label, help, kind: 'number', min: 0, max, ...(symbol && { symbol }) };
}

function count(key: string, label: string, help: string): Parameter {
  return { ...OPTION, key, label, help, kind: 'integer', min: 1, max: 1_000_000 };
}

export const SEARCH_PARAMETERS: readonly Parameter[] = [
  choice('formulation', 'Formulation', 'What each node asks.', FORMULATIONS),
  choice('strategy', 'Strategy', 'The order in which nodes are searched.', STRATEGIES),
  amount(
    'diveBias',
    'Bias toward diving',
    'For best-bound: the share of the gap by which a child may trail the best node and still come next. Empty for 0.25.',
    1,
  ),
  choice('bounds', 'Upper bounds', 'The least of them prunes.', UPPER_BOUNDS, true),
  choice('lpStop', 'The LP stops', 'A bound that is down to the pruning threshold has done its work.', [
    { id: 'threshold', name: 'At the pruning threshold' },
    { id: 'optimum', name: 'At its optimum' },
  ]),
  choice('cuts', 'Cutting planes', 'They tighten the linear relaxation.', CUT_FAMILIES, true),
  choice('cutScope', 'Scope of cuts', 'Where cuts are sought.', [
    { id: 'global', name: 'At the root, for all nodes' },
    { id: 'local', name: 'At every node, for its subtree' },
  ]),
  choice('lowerBounds', 'Lower bounds', 'They find allocations early.', LOWER_BOUNDS, true),
  choice('decomposition', 'Decomposition', 'Whether independent bids are searched apart.', [
    { id: 'no', name: 'No' },
    { id: 'components', name: 'Into components' },
    ...SPLITTINGS,
  ]),
  choice('ordering', 'Bid ordering', 'Which bid is branched on.', BID_ORDERINGS),
  choice('tieBreaker', 'Tie-breaker', 'Decides among the bids that the ordering finds equal.', [
    { id: 'none', name: 'None' },
    ...BID_ORDERINGS,
  ]),
  amount('alpha', 'Normalising exponent', 'Of nbp and nss-power. Empty for 0.9.', 2, 'α'),
  amount('innerExponent', 'Inner exponent', 'Of the general criteria. Empty for 1.', 8, 'l'),
  amount('outerExponent', 'Outer exponent', 'Of the general criteria. Empty for 0.5.', 2, 'm'),
  choice('itemOrdering', 'Item ordering', 'Which item is branched on.', ITEM_ORDERINGS),
  choice('lookahead', 'Lookahead', 'Tries the best few questions before it asks one.', [
    { id: 'none', name: 'None' },
    ...LOOKAHEADS,
  ]),
  choice('start', 'Start', 'What is known before the search.', [
    { id: 'none', name: 'Nothing' },
    { id: 'greedy', name: 'The greedy allocation' },
    { id: 'seeding', name: 'That, as the leftmost path' },
    { id: 'local-search', name: "A local search's allocation, as the leftmost path" },
    { id: 'reseeding', name: 'That, and again below the root' },
  ]),
  choice(
    'cases',
    'Tractable cases',
    'Nodes of these kinds are solved without search.',
    TRACTABLE_CASES,
    true,
  ),
  {
    ...OPTION,
    key: 'itemGraph',
    label: 'Item graph',
    help: 'For the case item-graph: chains of neighbouring goods, by their places in the list, such as 1-2-3-1, 3-4. Empty to lay one out from the bids.',
    kind: 'text',
  },
  choice('shortBids', 'Short bids', 'Which bids the case matching takes for short.', [
    { id: 'dynamic', name: 'Those with two contested items at most' },
    { id: 'static', name: 'Those with two items at most' },
  ]),
  choice(
    'domination',
    'Domination check',
    'First drops each bid that a rival beats with no more goods.',
    NO_YES,
  ),
  choice('restarts', 'Random restarts', 'Each try gets twice the nodes of the last.', NO_YES),
  choice('cache', 'Caching', 'Remembers the subproblems searched.', [
    ...NO_YES,
    { id: 'subsets', name: 'Also bound subsets and supersets' },
  ]),
  choice('eviction', 'A full cache forgets', 'Which subproblems make room.', EVICTIONS),
  count('mostCached', 'Subproblems in the cache', 'Empty for what fits in 32 MB.'),
  count(
    'mostNodes',
    'Nodes in memory',
    'For the strategies that are not depth first. Empty for what fits in about 200 MB.',
  ),
];

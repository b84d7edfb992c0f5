import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { findById, membersOf } from '../../../shared/parameters/parameters.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { PackingModel } from '../packingModel.ts';
import { BID_ORDERINGS, LOOKAHEADS } from './bidOrderings.ts';
import type { BidOrdering, Exponents, Lookahead } from './bidOrderings.ts';
import { CUT_FAMILIES } from './cuttingPlanes.ts';
import type { CutFamily } from './cuttingPlanes.ts';
import { FORMULATIONS, ITEM_ORDERINGS } from './formulations.ts';
import type { Formulation, ItemOrdering } from './formulations.ts';
import { LOWER_BOUNDS } from './lowerBounds.ts';
import type { LowerBound } from './lowerBounds.ts';
import { STRATEGIES } from './strategies.ts';
import type { Strategy } from './strategies.ts';
import type { Technique } from './technique.ts';
import { TRACTABLE_CASES } from './tractableCases.ts';
import type { TractableCase } from './tractableCases.ts';
import { UPPER_BOUNDS } from './upperBounds.ts';
import type { UpperBound } from './upperBounds.ts';

export interface Configuration {
  readonly formulation: Formulation;
  readonly strategy: Strategy;
  readonly bounds: readonly UpperBound[];
  readonly usesLp: boolean;
  readonly cuts: readonly CutFamily[];
  readonly localCuts: boolean;
  readonly lowerBounds: readonly LowerBound[];
  readonly decomposition: boolean;
  readonly articulation: boolean;
  readonly ordering: BidOrdering;
  readonly exponents: Exponents;
  readonly itemOrdering: ItemOrdering;
  readonly lookahead?: Lookahead;
  readonly greedyStart: boolean;
  readonly seeding: boolean;
  readonly cases: readonly TractableCase[];
  readonly restarts: boolean;
  readonly cache: boolean;
  readonly mostNodes?: number;
}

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

export const SEARCH_PARAMETERS: readonly Parameter[] = [
  choice('formulation', 'Formulation', 'What each node asks.', FORMULATIONS),
  choice('strategy', 'Strategy', 'The order in which nodes are searched.', STRATEGIES),
  choice('bounds', 'Upper bounds', 'The least of them prunes.', UPPER_BOUNDS, true),
  choice('cuts', 'Cutting planes', 'They tighten the linear relaxation.', CUT_FAMILIES, true),
  choice('cutScope', 'Scope of cuts', 'Where cuts are sought.', [
    { id: 'global', name: 'At the root, for all nodes' },
    { id: 'local', name: 'At every node, for its subtree' },
  ]),
  choice('lowerBounds', 'Lower bounds', 'They find allocations early.', LOWER_BOUNDS, true),
  choice('decomposition', 'Decomposition', 'Whether independent bids are searched apart.', [
    { id: 'no', name: 'No' },
    { id: 'components', name: 'Into components' },
    { id: 'articulation', name: 'And branch on articulation bids' },
  ]),
  choice('ordering', 'Bid ordering', 'Which bid is branched on.', BID_ORDERINGS),
  {
    ...OPTION,
    key: 'innerExponent',
    symbol: 'l',
    label: 'Inner exponent',
    help: 'Of the general criteria. Empty for 1.',
    kind: 'number',
    min: 0,
    max: 8,
  },
  {
    ...OPTION,
    key: 'outerExponent',
    symbol: 'm',
    label: 'Outer exponent',
    help: 'Of the general criteria. Empty for 0.5.',
    kind: 'number',
    min: 0,
    max: 2,
  },
  choice('itemOrdering', 'Item ordering', 'Which item is branched on.', ITEM_ORDERINGS),
  choice('lookahead', 'Lookahead', 'Tries the best few questions before it asks one.', [
    { id: 'none', name: 'None' },
    ...LOOKAHEADS,
  ]),
  choice('start', 'Start', 'What is known before the search.', [
    { id: 'none', name: 'Nothing' },
    { id: 'greedy', name: 'The greedy allocation' },
    { id: 'seeding', name: 'That, as the leftmost path' },
  ]),
  choice(
    'cases',
    'Tractable cases',
    'Nodes of these kinds are solved without search.',
    TRACTABLE_CASES,
    true,
  ),
  choice('restarts', 'Random restarts', 'Each try gets twice the nodes of the last.', NO_YES),
  choice('cache', 'Caching', 'Remembers the subproblems searched.', NO_YES),
  {
    ...OPTION,
    key: 'mostNodes',
    label: 'Nodes in memory',
    help: 'For A*, SMA* and recursive best first. Empty for what fits in about 200 MB.',
    kind: 'integer',
    min: 1,
    max: 1_000_000,
  },
];

/** A choice that was given is refused if it cannot work. One of the preset's gives way. */
export function configurationOf(parameters: ParameterValues): Configuration {
  const choices = { ...findById(PRESETS, String(parameters.solver), 'solver').choices, ...parameters };
  const isGiven = (key: string): boolean => Object.hasOwn(parameters, key);
  const refuseIf = (isWrong: boolean, key: string, reason: string): void => {
    if (isWrong && isGiven(key)) throw new InputError(`${key}=${choices[key]} ${reason}`);
  };
  const strategy = findById(STRATEGIES, String(choices.strategy), 'strategy');
  const uninformed = strategy.id === 'depth-first';
  refuseIf(
    uninformed && choices.bounds !== 'none',
    'bounds',
    'does not go with strategy=depth-first, which prunes nothing; use dfbnb',
  );
  refuseIf(
    !uninformed && choices.bounds === 'none',
    'bounds',
    'leaves the strategy without a bound; use strategy=depth-first',
  );
  const usesLp = !uninformed && membersOf(choices.bounds).includes('lp');
  const chosen = <T extends Technique>(key: string, techniques: readonly T[]): T[] => {
    const named = techniques.filter(({ id }) => membersOf(choices[key]).includes(id));
    refuseIf(
      !usesLp && named.some(({ needsLp }) => needsLp),
      key,
      'needs the linear relaxation; add lp to bounds',
    );
    return named.filter(({ needsLp }) => usesLp || !needsLp);
  };
  const [formulation] = chosen('formulation', FORMULATIONS);
  const [cuts, onItems] = [chosen('cuts', CUT_FAMILIES), formulation.id === 'items'];
  const ordering = chosen('ordering', BID_ORDERINGS).at(0) ?? BID_ORDERINGS[0];
  refuseIf(onItems, 'ordering', 'orders bids, but the search branches on items');
  refuseIf(
    onItems && choices.lookahead !== 'none',
    'lookahead',
    'is for questions with two answers, but the search branches on items',
  );
  refuseIf(!onItems, 'itemOrdering', 'needs formulation=items');
  refuseIf(formulation.id !== 'bids' && choices.start === 'seeding', 'start', 'needs formulation=bids');
  refuseIf(
    onItems && choices.decomposition === 'articulation',
    'decomposition',
    'needs branching on bids; use components',
  );
  refuseIf(cuts.length === 0, 'cutScope', 'needs some cuts');
  refuseIf(
    !strategy.depthFirst && choices.cache === 'yes',
    'cache',
    'needs a strategy that finishes one subtree at a time: depth-first, dfbnb or ida-star',
  );
  refuseIf(strategy.depthFirst === true, 'mostNodes', 'is for a-star, sma-star and rbfs');
  for (const key of ['innerExponent', 'outerExponent'])
    refuseIf(!ordering.id.startsWith('general'), key, 'needs ordering=general or general-shares');
  return {
    formulation,
    strategy,
    usesLp,
    cuts,
    ordering,
    bounds: uninformed ? [] : chosen('bounds', UPPER_BOUNDS),
    localCuts: choices.cutScope === 'local',
    lowerBounds: chosen('lowerBounds', LOWER_BOUNDS),
    decomposition: choices.decomposition !== 'no',
    articulation: choices.decomposition === 'articulation',
    exponents: { l: Number(choices.innerExponent ?? 1), m: Number(choices.outerExponent ?? 0.5) },
    itemOrdering: chosen('itemOrdering', ITEM_ORDERINGS)[0],
    lookahead: chosen('lookahead', LOOKAHEADS).at(0),
    greedyStart: choices.start !== 'none',
    seeding: choices.start === 'seeding',
    cases: chosen('cases', TRACTABLE_CASES),
    restarts: choices.restarts === 'yes',
    cache: choices.cache === 'yes',
    mostNodes: isGiven('mostNodes') ? Number(choices.mostNodes) : undefined,
  };
}

/** Each node of a path holds its own list of open bids, and the recursive strategy a frame of the stack too. */
const MOST_BIDS = { any: 10_000, rbfs: 2000 };

export function ensureApplies(
  { cases, strategy }: Configuration,
  { capacities, starts }: PackingModel,
): void {
  const most = strategy.id === 'rbfs' ? MOST_BIDS.rbfs : MOST_BIDS.any;
  if (starts.length - 1 > most)
    throw new InputError(
      `This search takes ${counted(most, 'bid')} at most, to keep its memory bounded. Choose the solver "auto".`,
    );
  const unfit = cases.find(({ needsSingleUnits }) => needsSingleUnits);
  if (unfit && capacities.some((capacity) => capacity > 1))
    throw new InputError(
      `cases=${unfit.id} holds only where two bids on a good exclude each other, and this auction has a good or a cap of several units`,
    );
}

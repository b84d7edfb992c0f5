import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { findById, membersOf } from '../../../shared/parameters/parameters.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { PackingModel } from '../packingModel.ts';
import { BID_ORDERINGS, USUAL_EXPONENTS } from './bidOrderings.ts';
import type { BidOrdering, Exponents } from './bidOrderings.ts';
import { EVICTIONS } from './cache.ts';
import type { Caching } from './cache.ts';
import { CUT_FAMILIES } from './cuttingPlanes.ts';
import type { CutFamily } from './cuttingPlanes.ts';
import { FORMULATIONS } from './formulations.ts';
import type { Formulation } from './formulations.ts';
import { linksFrom } from './itemGraph.ts';
import type { Link } from './itemGraph.ts';
import { ITEM_ORDERINGS } from './itemQuestions.ts';
import type { ItemOrdering } from './itemQuestions.ts';
import { LOOKAHEADS } from './lookahead.ts';
import type { Lookahead } from './lookahead.ts';
import { LOWER_BOUNDS } from './lowerBounds.ts';
import type { LowerBound } from './lowerBounds.ts';
import { PRESETS } from './searchParameters.ts';
import { SPLITTINGS } from './splitting.ts';
import type { Splitting } from './splitting.ts';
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
  readonly diveBias: number;
  readonly bounds: readonly UpperBound[];
  readonly usesLp: boolean;
  readonly stopsLp: boolean;
  readonly cuts: readonly CutFamily[];
  readonly localCuts: boolean;
  readonly lowerBounds: readonly LowerBound[];
  readonly decomposition: boolean;
  /** In the order in which they are tried. */
  readonly splittings: readonly Splitting[];
  readonly ordering: BidOrdering;
  readonly tieBreaker?: BidOrdering;
  readonly exponents: Exponents;
  readonly itemOrdering: ItemOrdering;
  readonly lookahead?: Lookahead;
  readonly start: 'none' | 'greedy' | 'seeding' | 'local-search' | 'reseeding';
  readonly cases: readonly TractableCase[];
  /** Between goods, by their places in the auction's list, from 0. */
  readonly links: readonly Link[];
  readonly staticShortBids: boolean;
  readonly domination: boolean;
  readonly restarts: boolean;
  readonly caching?: Caching;
  readonly mostNodes?: number;
}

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
  const [cuts, cases] = [chosen('cuts', CUT_FAMILIES), chosen('cases', TRACTABLE_CASES)];
  const ordering = chosen('ordering', BID_ORDERINGS).at(0) ?? BID_ORDERINGS[0];
  const tieBreaker = chosen('tieBreaker', BID_ORDERINGS).at(0);
  const splittings = SPLITTINGS.slice(0, SPLITTINGS.findIndex(({ id }) => id === choices.decomposition) + 1);
  const start = choices.start as Configuration['start'];
  const onItems = formulation.id === 'items';
  const orders = (pattern: RegExp): boolean =>
    [ordering, tieBreaker].some((each) => pattern.test(each?.id ?? ''));
  const lacksCase = (wanted: string): boolean => !cases.some(({ id }) => id === wanted);
  for (const key of ['ordering', 'tieBreaker'])
    refuseIf(onItems && choices[key] !== 'none', key, 'orders bids, but the search branches on items');
  refuseIf(!onItems && formulation.id !== 'mixed', 'itemOrdering', 'needs formulation=items');
  refuseIf(
    formulation.id !== 'bids' && start !== 'none' && start !== 'greedy',
    'start',
    'needs formulation=bids',
  );
  refuseIf(onItems && splittings.length > 0, 'decomposition', 'needs branching on bids; use components');
  refuseIf(cuts.length === 0, 'cutScope', 'needs some cuts');
  refuseIf(!usesLp, 'lpStop', 'needs the linear relaxation; add lp to bounds');
  refuseIf(strategy.id !== 'best-bound', 'diveBias', 'needs strategy=best-bound');
  refuseIf(
    !strategy.depthFirst && choices.cache !== 'no',
    'cache',
    'needs a strategy that finishes one subtree at a time: depth-first, dfbnb or ida-star',
  );
  for (const key of ['eviction', 'mostCached'])
    refuseIf(choices.cache === 'no', key, 'needs cache=yes or subsets');
  refuseIf(strategy.depthFirst === true, 'mostNodes', 'is for a-star, best-bound, sma-star and rbfs');
  for (const key of ['innerExponent', 'outerExponent'])
    refuseIf(!orders(/^general/), key, 'needs ordering=general or general-shares');
  refuseIf(
    onItems || !orders(/^(nbp|nss-power)$/),
    'alpha',
    'needs nbp or nss-power as the ordering or tie-breaker',
  );
  refuseIf(lacksCase('item-graph'), 'itemGraph', 'needs item-graph among the cases');
  refuseIf(lacksCase('matching'), 'shortBids', 'needs matching among the cases');
  const numberOr = (key: string, usual: number): number => (isGiven(key) ? Number(choices[key]) : usual);
  return {
    formulation,
    strategy,
    usesLp,
    cuts,
    cases,
    ordering,
    tieBreaker,
    splittings,
    start,
    diveBias: numberOr('diveBias', 0.25),
    bounds: uninformed ? [] : chosen('bounds', UPPER_BOUNDS),
    stopsLp: choices.lpStop !== 'optimum',
    localCuts: choices.cutScope === 'local',
    lowerBounds: chosen('lowerBounds', LOWER_BOUNDS),
    decomposition: choices.decomposition !== 'no',
    exponents: {
      l: numberOr('innerExponent', USUAL_EXPONENTS.l),
      m: numberOr('outerExponent', USUAL_EXPONENTS.m),
      alpha: numberOr('alpha', USUAL_EXPONENTS.alpha),
    },
    itemOrdering: chosen('itemOrdering', ITEM_ORDERINGS)[0],
    lookahead: chosen('lookahead', LOOKAHEADS).at(0),
    links: linksFrom(String(choices.itemGraph ?? '')),
    staticShortBids: choices.shortBids === 'static',
    domination: choices.domination === 'yes',
    restarts: choices.restarts === 'yes',
    caching:
      choices.cache === 'no'
        ? undefined
        : {
            subsets: choices.cache === 'subsets',
            eviction: chosen('eviction', EVICTIONS)[0],
            mostEntries: numberOr('mostCached', Infinity),
          },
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

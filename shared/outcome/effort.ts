import { conjoined, counted } from '../text/wording.ts';

/** The stages of a run that take time, in order, each with what users are told it is. */
export const STAGES = {
  allocation: 'Winner determination',
  ties: 'Drawing among ties',
  limits: 'What the limits cost',
  vcg: 'VCG prices',
  separation: 'Searching for blocking coalitions',
  pricing: 'Pricing against the constraints',
  rule: 'The payment rule',
  search: 'Search',
  critical: 'Critical values',
  bound: 'Bounding the optimum',
} as const;
export type Stage = keyof typeof STAGES;

/** The searches that determine winners, each as a sentence names it. */
export const SEARCHES = {
  bidders: 'the search by bidders',
  table: 'a table of supply vectors',
  halves: 'supply vectors matched by halves',
  packing: 'the packing solver',
  highs: 'HiGHS',
  suppliers: 'the search by suppliers',
  band: 'a table of band plans',
  laboratory: 'a published search',
} as const;
export type SearchId = keyof typeof SEARCHES;

/** How a monotone search's decisions change as a winner's bid moves (Lai and Parkes, section 7.3). */
export const DECISION_CHANGES = {
  branchVariable: 'branch variable',
  selectNode: 'selected node',
  termination: 'whether to end',
  finalNode: 'final allocation',
} as const;
export type DecisionChanges = Record<keyof typeof DECISION_CHANGES, number>;

/** For each kind of change, a histogram of the steps at which it came. The last bin has all the later ones. */
export type DecisionChangeSteps = Record<keyof DecisionChanges, number[]>;
export const CHANGE_BIN = 3;
export const CHANGE_BINS = 10;

/** The objective that an anytime search would have returned at a moment. */
export interface TracePoint {
  readonly seconds: number;
  readonly step: number;
  readonly value: number;
}

/** Of one of the laboratory's searches for the winners. */
export interface SearchStatistics {
  readonly nodes: number;
  readonly lpSolves: number;
  /** The nodes that were not branched on, by cause. */
  readonly prunings: Readonly<Record<string, number>>;
  /** How often each other technique made a difference. */
  readonly fired: Readonly<Record<string, number>>;
  /** In seconds. */
  readonly foundAfter: number;
  readonly provedAfter?: number;
}

/** What a run took. A stopped run gives it as far as it came. */
export interface Effort {
  /** The searches that ran, in the order of `SEARCHES`. A later release may add others. */
  readonly searches?: readonly string[];
  /** Rounds of core constraint generation that found the prices blocked. */
  readonly iterations?: number;
  readonly constraints?: number;
  readonly search?: SearchStatistics;
  readonly lpSolves?: number;
  /** Of a monotone search: the plain search and the longest check of one winner at higher bids. */
  readonly parallelSeconds?: number;
  readonly decisionChanges?: DecisionChanges;
  readonly decisionChangeSteps?: Readonly<DecisionChangeSteps>;
  readonly trace?: readonly TracePoint[];
  /** By stage. A mechanism may have stages of its own besides `STAGES`. */
  readonly seconds: Readonly<Partial<Record<string, number>>>;
}

export function countsText({ searches = [], iterations, constraints, search }: Effort): string | undefined {
  const names = searches.map((id) => (Object.hasOwn(SEARCHES, id) ? SEARCHES[id as SearchId] : id));
  const counts = [
    ...(search ? [counted(search.nodes, 'node'), counted(search.lpSolves, 'LP solve')] : []),
    ...(iterations === undefined || constraints === undefined
      ? []
      : [counted(iterations, 'iteration'), counted(constraints, 'core constraint')]),
  ];
  return (
    [names.length > 0 && `Used ${conjoined(names)}`, counts.join(', ')].filter(Boolean).join('; ') ||
    undefined
  );
}

export function byDecisionChange<T>(
  of: (kind: keyof DecisionChanges) => T,
): Record<keyof DecisionChanges, T> {
  return {
    branchVariable: of('branchVariable'),
    selectNode: of('selectNode'),
    termination: of('termination'),
    finalNode: of('finalNode'),
  };
}

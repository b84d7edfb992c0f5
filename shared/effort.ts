import { counted } from './wording.ts';

/** The stages of a run that take time, in order, each with what users are told it is. */
export const STAGES = {
  allocation: 'Winner determination',
  ties: 'Drawing among ties',
  vcg: 'VCG prices',
  separation: 'Searching for blocking coalitions',
  pricing: 'Pricing against the constraints',
  search: 'Search',
  ironing: 'Ironing and critical values',
  critical: 'Critical values',
  bound: 'Bounding the optimum',
} as const;
export type Stage = keyof typeof STAGES;

/** How a monotone search's decisions change as a winner's bid moves (Lai and Parkes, section 7.3). */
export const DECISION_CHANGES = {
  branchVariable: 'branch variable',
  selectNode: 'selected node',
  termination: 'whether to end',
  finalNode: 'final allocation',
} as const;
export type DecisionChanges = Record<keyof typeof DECISION_CHANGES, number>;

/** The objective that an anytime search would have returned at a moment. */
export interface TracePoint {
  readonly seconds: number;
  readonly step: number;
  readonly value: number;
}

/** What a run took. A stopped run gives it as far as it came. */
export interface Effort {
  /** Rounds of core constraint generation that found the prices blocked. */
  readonly iterations?: number;
  readonly constraints?: number;
  readonly lpSolves?: number;
  readonly decisionChanges?: DecisionChanges;
  readonly trace?: readonly TracePoint[];
  readonly seconds: Readonly<Partial<Record<Stage, number>>>;
}

export function stagesOf({ seconds }: Effort): { name: string; seconds: number }[] {
  return Object.entries(STAGES).flatMap(([stage, name]) => {
    const spent = seconds[stage as Stage];
    return spent === undefined ? [] : { name, seconds: spent };
  });
}

export function countsText({ iterations, constraints }: Effort): string | undefined {
  if (iterations === undefined || constraints === undefined) return undefined;
  return `${counted(iterations, 'iteration')}, ${counted(constraints, 'core constraint')}`;
}

export function noDecisionChanges(): DecisionChanges {
  return { branchVariable: 0, selectNode: 0, termination: 0, finalNode: 0 };
}

import { counted } from './wording.ts';

/** The stages of a run that take time, in order, each with what users are told it is. */
export const STAGES = {
  allocation: 'Winner determination',
  ties: 'Drawing among ties',
  vcg: 'VCG prices',
  separation: 'Searching for blocking coalitions',
  pricing: 'Pricing against the constraints',
} as const;
export type Stage = keyof typeof STAGES;

/** What a run took. A stopped run gives it as far as it came. */
export interface Effort {
  /** Rounds of core constraint generation that found the prices blocked. */
  readonly iterations?: number;
  readonly constraints?: number;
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

import type { CellResult } from './experiment.ts';

export type Figures = CellResult['figures'];

/** What the exact mechanisms proved of an auction. */
export interface Reference {
  readonly optimum?: number;
  readonly vcgRevenue?: number;
}

export interface Measure {
  readonly id: string;
  readonly name: string;
  /** A share is 0 or 1 in each cell. */
  readonly unit: 'ratio' | 'share' | 'seconds' | 'number';
  readonly needs?: keyof Reference;
  /** The figure of its own id, if left out. */
  of?(figures: Figures, reference: Reference): number | undefined;
}

export function ratio(part?: number, whole?: number): number | undefined {
  if (part === undefined || whole === undefined) return undefined;
  return whole > 0 ? part / whole : part === 0 ? 1 : undefined;
}

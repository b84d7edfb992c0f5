import type { CellResult } from '../../../shared/studies/experiment.ts';

type Figures = CellResult['figures'];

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

function ratio(part?: number, whole?: number): number | undefined {
  if (part === undefined || whole === undefined) return undefined;
  return whole > 0 ? part / whole : part === 0 ? 1 : undefined;
}

export const MEASURES: readonly Measure[] = [
  {
    id: 'efficiency',
    name: 'Efficiency',
    unit: 'ratio',
    needs: 'optimum',
    of: ({ objective }, { optimum }) => ratio(objective, optimum),
  },
  { id: 'welfare', name: 'Welfare', unit: 'number' },
  { id: 'revenue', name: 'Revenue', unit: 'number' },
  {
    id: 'revenueToVcg',
    name: 'Revenue against VCG',
    unit: 'ratio',
    needs: 'vcgRevenue',
    of: ({ revenue }, { vcgRevenue }) => ratio(revenue, vcgRevenue),
  },
  { id: 'inCore', name: 'In the core', unit: 'share' },
  { id: 'seconds', name: 'Seconds', unit: 'seconds' },
  {
    id: 'efficiencyBeforeIroning',
    name: 'Efficiency before ironing',
    unit: 'ratio',
    needs: 'optimum',
    of: ({ objectiveBefore }, { optimum }) => ratio(objectiveBefore, optimum),
  },
  { id: 'lpSolves', name: 'LP solves', unit: 'number' },
  { id: 'branchChanges', name: 'Changes of branch variable', unit: 'number' },
  { id: 'selectChanges', name: 'Changes of selected node', unit: 'number' },
  { id: 'generationSeconds', name: 'Seconds generating constraints', unit: 'seconds' },
  { id: 'iterations', name: 'Iterations', unit: 'number' },
  { id: 'nodes', name: 'Nodes', unit: 'number' },
  { id: 'foundShare', name: 'Time to find, over time to prove', unit: 'ratio' },
  { id: 'influence', name: "A highest bidder's influence", unit: 'number' },
  { id: 'mostInfluence', name: 'Its greatest influence', unit: 'number' },
];

export function measured(measure: Measure, figures: Figures, reference: Reference): number | undefined {
  return measure.of ? measure.of(figures, reference) : figures[measure.id];
}

/** The shares of the time limit at which an anytime search's value is kept. */
export const MOMENTS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1];

import { ratio } from '../../../shared/studies/measure.ts';
import type { Figures, Measure, Reference } from '../../../shared/studies/measure.ts';
import { MECHANISMS } from '../../mechanisms/mechanisms.ts';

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
  ...MECHANISMS.flatMap(({ measures = [] }) => measures),
  { id: 'parallelSeconds', name: 'Seconds, fully parallel', unit: 'seconds' },
  { id: 'lpSolves', name: 'LP solves', unit: 'number' },
  { id: 'branchChanges', name: 'Changes of branch variable', unit: 'number' },
  { id: 'selectChanges', name: 'Changes of selected node', unit: 'number' },
  { id: 'generationSeconds', name: 'Seconds generating constraints', unit: 'seconds' },
  { id: 'iterations', name: 'Iterations', unit: 'number' },
  { id: 'nodes', name: 'Nodes', unit: 'number' },
  { id: 'foundShare', name: 'Time to find, over time to prove', unit: 'ratio' },
  { id: 'influence', name: "A highest bidder's influence", unit: 'number' },
  { id: 'mostInfluence', name: 'Its greatest influence', unit: 'number' },
  { id: 'influenceAtOptimum', name: 'Its influence on the optimum', unit: 'number' },
  { id: 'influenceOnOptimalPartition', name: 'Its influence on the optimal partition', unit: 'number' },
];

export function measured(measure: Measure, figures: Figures, reference: Reference): number | undefined {
  return measure.of ? measure.of(figures, reference) : figures[measure.id];
}

/** The shares of the time limit at which an anytime search's value is kept. */
export const MOMENTS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1];

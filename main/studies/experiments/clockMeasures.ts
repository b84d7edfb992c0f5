import type { ClockResult } from '../../../shared/clock/clock.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import type { CellResult } from '../../../shared/studies/experiment.ts';
import { ratio } from '../../../shared/studies/measure.ts';
import type { Measure } from '../../../shared/studies/measure.ts';

export const CLOCK_MEASURES: readonly Measure[] = [
  { id: 'efficiency', name: 'Efficiency', unit: 'ratio' },
  { id: 'revenue', name: 'Revenue', unit: 'number' },
  { id: 'revenueShare', name: 'Revenue against the optimum', unit: 'ratio' },
  { id: 'welfare', name: 'Welfare', unit: 'number' },
  { id: 'optimum', name: 'Optimum', unit: 'number' },
  { id: 'rounds', name: 'Rounds', unit: 'number' },
  { id: 'exposureLoss', name: 'Losses from exposure', unit: 'number' },
  { id: 'cleared', name: 'Market cleared', unit: 'share' },
  { id: 'roundLimit', name: 'Stopped at the limit on rounds', unit: 'share' },
  { id: 'seconds', name: 'Seconds', unit: 'seconds' },
];

export function cellOfClock(result: ClockResult, seconds: number): CellResult {
  const { efficiency, welfare, revenue, optimum, history, bidders, cleared, status } = result;
  return {
    state: revenue === null && efficiency !== 0 ? 'time-limit' : 'done',
    figures: {
      efficiency: efficiency ?? undefined,
      welfare: welfare ?? undefined,
      objective: welfare ?? undefined,
      revenue: revenue ?? undefined,
      revenueShare: ratio(revenue ?? undefined, optimum),
      optimum,
      rounds: history.length,
      exposureLoss: sum(bidders.map(({ exposureLoss }) => exposureLoss)),
      cleared: Number(cleared),
      roundLimit: Number(status === 'round-limit'),
      seconds,
    },
  };
}

import type { ReactElement } from 'react';
import { drawIntervals } from '../../shared/document/charts/intervals.ts';
import type { IntervalsBlock } from '../../shared/document/document.ts';
import { useInks } from '../components/Chart.tsx';
import { DrawnChart } from './DrawnChart.tsx';

export function IntervalsChart({ block }: { block: IntervalsBlock }): ReactElement {
  return <DrawnChart name={block.title} drawing={drawIntervals(block, useInks())} />;
}

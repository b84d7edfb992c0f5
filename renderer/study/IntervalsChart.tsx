import { useTheme } from '@mui/material';
import { scaleLinear } from 'd3-scale';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import { CHART_WIDTH } from '../../shared/charts/drawing.ts';
import type { IntervalsBlock } from '../../shared/document.ts';
import { Chart, ExportChart, XAxis } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { axisEnd } from './axisEnd.ts';

const ROW = 24;
const LONGEST_LABEL = 40;

/** The end of a label is what tells it from the others. */
const ending = (label: string): string =>
  label.length > LONGEST_LABEL ? `…${label.slice(1 - LONGEST_LABEL)}` : label;

export function IntervalsChart({ block: { title, unit, rows } }: { block: IntervalsBlock }): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const colour = useTheme().palette.primary.main;
  const scale = unit === 'percent' ? 100 : 1;
  const ends = rows.flatMap(({ interval }) => interval.map((end) => scale * end));
  const left = 30 + 6.5 * Math.max(...rows.map(({ label }) => ending(label).length));
  const x = scaleLinear(
    [0, axisEnd(unit, scale * Math.max(...rows.map(({ mean }) => mean)), Math.max(...ends))],
    [left, CHART_WIDTH - 24],
  )
    .nice(5)
    .clamp(true);
  const bottom = 12 + ROW * rows.length;
  return (
    <Panel
      title={unit === 'percent' ? `${title} (%)` : title}
      actions={<ExportChart chart={chart} what={`chart "${title}"`} name={title} />}
    >
      <Chart ref={chart} height={bottom + 28} label={`${title}, with intervals. The table has the figures.`}>
        <XAxis x={x} top={12} bottom={bottom} />
        {rows.map(({ label, mean, interval: [low, high] }, index) => (
          <g key={label} transform={`translate(0 ${12 + ROW * (index + 0.5)})`}>
            <title>{label}</title>
            <text x={left - 10} y={4} textAnchor="end">
              {ending(label)}
            </text>
            <path d={`M${x(scale * low)} 0H${x(scale * high)}`} stroke={colour} strokeWidth={2} />
            <circle cx={x(scale * mean)} r={4} fill={colour} />
          </g>
        ))}
      </Chart>
    </Panel>
  );
}

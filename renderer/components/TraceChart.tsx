import { useTheme } from '@mui/material';
import { scaleLinear } from 'd3-scale';
import type { ReactElement, Ref } from 'react';
import { CHART_WIDTH } from '../../shared/document/charts/drawing.ts';
import type { Money } from '../../shared/numbers/money.ts';
import type { TracePoint } from '../../shared/outcome/effort.ts';
import { Axes, Chart } from './Chart.tsx';

const HEIGHT = 220;
const MARGIN = { left: 60, right: 28, top: 30, bottom: 44 };

interface Props {
  readonly ref?: Ref<SVGSVGElement>;
  readonly trace: readonly TracePoint[];
  readonly bound?: number | null;
  /** Where the last value holds until. */
  readonly seconds?: number;
  readonly money: Money;
}

/** The value that an anytime search would have returned, against time. */
export function TraceChart({ ref, trace, bound, seconds = 0, money }: Props): ReactElement {
  const { palette } = useTheme();
  const last = trace.at(-1) ?? { seconds: 0, value: 0 };
  const end = Math.max(last.seconds, seconds);
  const highest = trace.reduce((most, { value }) => Math.max(most, value), bound ?? 0);
  const bottom = HEIGHT - MARGIN.bottom;
  const x = scaleLinear([0, end || 1], [MARGIN.left, CHART_WIDTH - MARGIN.right]).nice(5);
  const y = scaleLinear([0, highest || 1], [bottom, MARGIN.top]).nice(4);
  const line = trace.map((point, index) =>
    index === 0 ? `M${x(point.seconds)} ${y(point.value)}` : `H${x(point.seconds)}V${y(point.value)}`,
  );
  return (
    <Chart
      ref={ref}
      height={HEIGHT}
      label={`Value against time: ${money.full(last.value)} after ${end.toFixed(2)} seconds.`}
    >
      <Axes x={x} y={y} xTitle="Seconds" />
      <path d={`M${MARGIN.left} 14h18`} stroke={palette.primary.main} strokeWidth={2} />
      <text x={MARGIN.left + 24} y={18}>
        {money.titled('Value')}
      </text>
      {typeof bound === 'number' && (
        <>
          <path
            d={`M${MARGIN.left + 140} 14h18M${MARGIN.left} ${y(bound)}H${CHART_WIDTH - MARGIN.right}`}
            stroke={palette.text.secondary}
            strokeDasharray="4 3"
          />
          <text x={MARGIN.left + 164} y={18}>
            Bound
          </text>
        </>
      )}
      {trace.length > 0 && (
        <path
          d={`${line.join('')}H${x(end)}`}
          fill="none"
          stroke={palette.primary.main}
          strokeWidth={2}
          strokeLinejoin="round"
        />
      )}
      <circle cx={x(end)} cy={y(last.value)} r={3.5} fill={palette.primary.main} />
    </Chart>
  );
}

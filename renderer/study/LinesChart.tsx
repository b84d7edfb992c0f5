import { scaleLinear, scaleLog } from 'd3-scale';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import type { LinesBlock, Point } from '../../shared/document.ts';
import { Axes, Chart, CHART_WIDTH, ExportChart, shortened } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import type { Money } from '../components/useMoney.ts';
import { BIDDER_COLOURS } from '../theme.ts';

const HEIGHT = 250;
const MARGIN = { left: 56, right: 160, top: 16, bottom: 44 };
/** Lines often lie on each other, and not every reader can tell the colours apart. */
const DASHES = [undefined, '7 3', '2 3'];

export function LinesChart({
  block: { title, axis, series, logarithmic },
  money,
}: {
  block: LinesBlock;
  money: Money;
}): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const points = series.flatMap((line) => [...line.points, ...(line.bound ?? [])]);
  const along = points.length > 0 ? points.map((point) => point[0]) : [0, 1];
  const right = CHART_WIDTH - MARGIN.right;
  const x = (logarithmic ? scaleLog() : scaleLinear())
    .domain([Math.min(...along), Math.max(...along)])
    .range([MARGIN.left, right]);
  // A first bound can be many times the optimum, and would flatten all the rest.
  const highest = Math.max(0, ...series.flatMap((line) => line.points.map((point) => point[1])));
  const y = scaleLinear(
    [0, Math.min(Math.max(0, ...points.map((point) => point[1])), 1.5 * highest || Infinity) || 1],
    [HEIGHT - MARGIN.bottom, MARGIN.top],
  )
    .nice(4)
    .clamp(true);
  const pathOf = (line: readonly Point[]): string =>
    line.map(([a, b], k) => `${k === 0 ? 'M' : 'L'}${x(a)} ${y(b)}`).join('');
  return (
    <Panel
      title={money.titled(title)}
      actions={<ExportChart chart={chart} what={`chart "${title}"`} name={title} />}
    >
      <Chart ref={chart} height={HEIGHT} label={`${title} against ${axis}. The table has the figures.`}>
        <Axes x={x} y={y} xTitle={shortened(axis, 60)} />
        {series.map(({ name, points: line, bound }, index) => {
          const [colour, top] = [BIDDER_COLOURS[index % BIDDER_COLOURS.length], MARGIN.top + 8 + 20 * index];
          return (
            <g key={name}>
              <title>{name}</title>
              <path
                d={`${pathOf(line)}M${right + 16} ${top}h20`}
                fill="none"
                stroke={colour}
                strokeWidth={2}
                strokeDasharray={bound ? undefined : DASHES[index % DASHES.length]}
              />
              {bound && <path d={pathOf(bound)} fill="none" stroke={colour} strokeDasharray="4 3" />}
              {!bound &&
                line.length <= 40 &&
                line.map(([a, b]) => <circle key={a} cx={x(a)} cy={y(b)} r={2.5} fill={colour} />)}
              <text x={right + 42} y={top + 4}>
                {shortened(name, 19)}
              </text>
            </g>
          );
        })}
      </Chart>
    </Panel>
  );
}

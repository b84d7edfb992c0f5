import { scaleLinear } from 'd3-scale';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import type { LinesBlock } from '../../shared/document.ts';
import { Axes, Chart, CHART_WIDTH, ExportChart, shortened } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import type { Money } from '../components/useMoney.ts';
import { BIDDER_COLOURS } from '../theme.ts';

const HEIGHT = 250;
const MARGIN = { left: 56, right: 140, top: 16, bottom: 44 };
/** Lines often lie on each other, and not every reader can tell the colours apart. */
const DASHES = [undefined, '7 3', '2 3'];

export function LinesChart({
  block: { title, axis, series },
  money,
}: {
  block: LinesBlock;
  money: Money;
}): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const points = series.flatMap((line) => line.points);
  const along = points.length > 0 ? points.map((point) => point[0]) : [0, 1];
  const right = CHART_WIDTH - MARGIN.right;
  const x = scaleLinear([Math.min(...along), Math.max(...along)], [MARGIN.left, right]);
  const y = scaleLinear(
    [0, Math.max(0, ...points.map((point) => point[1])) || 1],
    [HEIGHT - MARGIN.bottom, MARGIN.top],
  ).nice(4);
  return (
    <Panel
      title={money.titled(title)}
      actions={<ExportChart chart={chart} what={`chart "${title}"`} name={title} />}
    >
      <Chart ref={chart} height={HEIGHT} label={`${title} against ${axis}. The table has the figures.`}>
        <Axes x={x} y={y} xTitle={shortened(axis, 60)} />
        {series.map(({ name, points: line }, index) => {
          const [colour, top] = [BIDDER_COLOURS[index % BIDDER_COLOURS.length], MARGIN.top + 8 + 20 * index];
          const path = line.map(([a, b], k) => `${k === 0 ? 'M' : 'L'}${x(a)} ${y(b)}`).join('');
          return (
            <g key={name}>
              <title>{name}</title>
              <path
                d={`${path}M${right + 16} ${top}h20`}
                fill="none"
                stroke={colour}
                strokeWidth={2}
                strokeDasharray={DASHES[index % DASHES.length]}
              />
              {line.length <= 40 &&
                line.map(([a, b]) => <circle key={a} cx={x(a)} cy={y(b)} r={2.5} fill={colour} />)}
              <text x={right + 42} y={top + 4}>
                {shortened(name, 14)}
              </text>
            </g>
          );
        })}
      </Chart>
    </Panel>
  );
}

import { useTheme } from '@mui/material';
import { scaleLinear } from 'd3-scale';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import type { Point, PolygonBlock } from '../../shared/document.ts';
import { Axes, Chart, CHART_WIDTH, ExportChart, shortened } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import type { Money } from '../components/useMoney.ts';

const HEIGHT = 320;
const MARGIN = { left: 80, right: 28, top: 36, bottom: 44 };

export function PolygonChart({
  block: { axes, corners, chosen, vcg },
  money,
}: {
  block: PolygonBlock;
  money: Money;
}): ReactElement {
  const { palette } = useTheme();
  const chart = useRef<SVGSVGElement>(null);
  const domainOf = (side: 0 | 1): [number, number] => {
    const values = [...corners, chosen, vcg].map((point) => point[side]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const margin = 0.1 * (high - low || high || 1);
    return [Math.max(low - margin, 0), high + margin];
  };
  const x = scaleLinear(domainOf(0), [MARGIN.left, CHART_WIDTH - MARGIN.right]).nice(5);
  const y = scaleLinear(domainOf(1), [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(4);
  const pair = (point: Point): string => point.map(money.amount).join(', ');
  const area = {
    fill: palette.primary.main,
    fillOpacity: 0.16,
    stroke: palette.primary.main,
    strokeWidth: 1.5,
  };
  const ring = { r: 7, fill: palette.background.paper, stroke: palette.text.secondary, strokeWidth: 1.5 };
  const dot = { r: 4.5, fill: palette.text.primary };
  return (
    <Panel
      title="The core"
      actions={<ExportChart chart={chart} what="core polygon" name={`Core of ${axes.join(' and ')}`} />}
    >
      <Chart
        ref={chart}
        height={HEIGHT}
        label={`The core, with VCG at ${pair(vcg)} and the payments at ${pair(chosen)}. The table has its corners.`}
      >
        <Axes
          x={x}
          y={y}
          xTitle={money.titled(`${shortened(axes[0], 40)} pays`)}
          yTitle={money.titled(`${shortened(axes[1], 28)} pays`)}
        />
        <polygon points={corners.map(([a, b]) => `${x(a)},${y(b)}`).join(' ')} {...area} />
        <circle cx={x(vcg[0])} cy={y(vcg[1])} {...ring} />
        <circle cx={x(chosen[0])} cy={y(chosen[1])} {...dot} />
        <rect x={16} y={10} width={14} height={14} {...area} />
        <text x={36} y={22}>
          Core
        </text>
        <circle cx={92} cy={17} {...ring} />
        <text x={105} y={22}>{`VCG (${pair(vcg)})`}</text>
        <circle cx={330} cy={17} {...dot} />
        <text x={341} y={22}>{`Paid (${pair(chosen)})`}</text>
      </Chart>
    </Panel>
  );
}

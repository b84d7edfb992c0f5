import { Stack, Typography, useTheme } from '@mui/material';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import { BIDDER_COLOURS } from '../../shared/document/charts/colours.ts';
import { CHART_WIDTH, shortened } from '../../shared/document/charts/drawing.ts';
import type { DiagramBlock } from '../../shared/document/document.ts';
import { Chart, ExportChart } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { useExportName } from './staleness.ts';

const KEY = { columns: 4, width: 140, height: 20 };

const colourOf = (group: number): string => BIDDER_COLOURS[group % BIDDER_COLOURS.length];

export function Diagram({
  block: { title, key, groups, nodes, edges },
}: {
  block: DiagramBlock;
}): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const fileName = useExportName(title);
  const { palette } = useTheme();
  const across = nodes.map(({ at }) => at[0]);
  const shift = (CHART_WIDTH - Math.min(...across) - Math.max(...across)) / 2;
  const bottom = Math.max(0, ...nodes.map(({ at }) => at[1])) + 36;
  return (
    <Panel title={title} actions={<ExportChart chart={chart} what={`diagram "${title}"`} name={fileName} />}>
      <Stack sx={{ px: 2, pb: 1 }}>
        <Chart
          ref={chart}
          height={bottom + KEY.height * Math.ceil(groups.length / KEY.columns)}
          label={`${title}. The table below says the same.`}
        >
          <g transform={`translate(${shift} 0)`}>
            {edges.map(({ from, to, dashed }) => (
              <path
                key={`${from} ${to}`}
                d={`M${nodes[from].at.join(' ')}L${nodes[to].at.join(' ')}`}
                stroke={palette.text.disabled}
                strokeDasharray={dashed ? '3 3' : undefined}
              />
            ))}
            {nodes.map(({ at: [x, y], label, detail, group }, index) => (
              <g key={index}>
                <title>{detail}</title>
                <circle cx={x} cy={y} r={7} fill={colourOf(group)} />
                <text
                  x={x}
                  y={y - 11}
                  textAnchor="middle"
                  fontSize={11}
                  fill={palette.text.primary}
                  stroke={palette.background.paper}
                  strokeWidth={3}
                  paintOrder="stroke"
                >
                  {shortened(label, 11)}
                </text>
              </g>
            ))}
          </g>
          {groups.map((name, group) => (
            <g
              key={name}
              transform={`translate(${24 + KEY.width * (group % KEY.columns)} ${bottom + KEY.height * Math.floor(group / KEY.columns)})`}
            >
              <circle r={5} fill={colourOf(group)} />
              <text x={10} y={4}>
                {name}
              </text>
            </g>
          ))}
        </Chart>
        <Typography variant="caption" color="textSecondary">
          {key}
        </Typography>
      </Stack>
    </Panel>
  );
}

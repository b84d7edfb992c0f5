import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import { useTheme } from '@mui/material';
import type { ScaleContinuousNumeric } from 'd3-scale';
import type { ReactElement, ReactNode, Ref, RefObject } from 'react';
import { attempt } from '../app/notices.ts';
import { FONT } from '../theme.ts';
import { downloadChart } from './downloads.ts';
import { MenuButton } from './MenuButton.tsx';

type Scale = ScaleContinuousNumeric<number, number>;

export const CHART_WIDTH = 590;

const TICK = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 6 });

export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

function tickText(tick: number): string {
  return TICK.format(tick);
}

/** A logarithmic scale has nine to a decade, of which only the first is wanted. */
function ticksOf(scale: Scale, count: number): number[] {
  const ticks = scale.ticks(count);
  const powers = ticks.filter((tick) => tick.toExponential().startsWith('1e'));
  return 'base' in scale && powers.length > 1 ? powers : ticks;
}

interface Props {
  readonly ref?: Ref<SVGSVGElement>;
  readonly label: string;
  readonly height: number;
  readonly children: ReactNode;
}

/** It carries its colours and font as attributes, so that it exports as it looks. */
export function Chart({ ref, label, height, children }: Props): ReactElement {
  const { palette } = useTheme();
  return (
    <svg
      ref={ref}
      role="img"
      aria-label={label}
      width={CHART_WIDTH}
      height={height}
      viewBox={`0 0 ${CHART_WIDTH} ${height}`}
      fontFamily={FONT}
      fontSize={12}
      fill={palette.text.secondary}
      style={{ maxWidth: '100%', margin: '0 auto', flex: 'none' }}
    >
      <rect width={CHART_WIDTH} height={height} fill={palette.background.paper} />
      {children}
    </svg>
  );
}

/** Vertical grid lines, with their values underneath. */
export function XAxis({ x, top, bottom }: { x: Scale; top: number; bottom: number }): ReactElement[] {
  const { palette } = useTheme();
  return ticksOf(x, 5).map((tick) => (
    <g key={tick}>
      <path d={`M${x(tick)} ${top}V${bottom}`} stroke={palette.divider} />
      <text x={x(tick)} y={bottom + 17} textAnchor="middle">
        {tickText(tick)}
      </text>
    </g>
  ));
}

/** The grid, the values and the titles of a plot that fills both scales' ranges. */
export function Axes({
  x,
  y,
  xTitle,
  yTitle,
}: {
  x: Scale;
  y: Scale;
  xTitle: string;
  yTitle?: string;
}): ReactElement {
  const { palette } = useTheme();
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  return (
    <>
      <XAxis x={x} top={top} bottom={bottom} />
      {ticksOf(y, 4).map((tick) => (
        <g key={tick}>
          <path d={`M${left} ${y(tick)}H${right}`} stroke={palette.divider} />
          <text x={left - 8} y={y(tick) + 4} textAnchor="end">
            {tickText(tick)}
          </text>
        </g>
      ))}
      <text x={(left + right) / 2} y={bottom + 35} textAnchor="middle">
        {xTitle}
      </text>
      {yTitle && (
        <text transform={`translate(18 ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
          {yTitle}
        </text>
      )}
    </>
  );
}

interface ExportProps {
  readonly chart: RefObject<SVGSVGElement | null>;
  /** Names the chart in the button's label. */
  readonly what: string;
  /** Names the file. */
  readonly name: string;
}

export function ExportChart({ chart, what, name }: ExportProps): ReactElement {
  const exportAs = (format: 'svg' | 'png'): void => {
    if (chart.current) attempt(downloadChart(name, chart.current, format));
  };
  return (
    <MenuButton
      label={`Export the ${what}`}
      icon={<FileDownloadOutlined />}
      entries={[
        { label: 'SVG', onClick: () => exportAs('svg') },
        { label: 'PNG', onClick: () => exportAs('png') },
      ]}
    />
  );
}

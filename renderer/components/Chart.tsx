import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import { useTheme } from '@mui/material';
import { createElement } from 'react';
import type { ReactElement, ReactNode, Ref, RefObject } from 'react';
import { axes, xAxis } from '../../shared/document/charts/axes.ts';
import type { Across, Plot } from '../../shared/document/charts/axes.ts';
import { CHART_WIDTH } from '../../shared/document/charts/drawing.ts';
import type { Inks, Shape } from '../../shared/document/charts/drawing.ts';
import { attempt } from '../app/notices.ts';
import { FONT } from '../theme.ts';
import { downloadChart } from './downloads.ts';
import { MenuButton } from './MenuButton.tsx';

export function useInks(): Inks {
  const { text, background, divider, primary } = useTheme().palette;
  return {
    text: text.primary,
    muted: text.secondary,
    paper: background.paper,
    grid: divider,
    accent: primary.main,
  };
}

export function elementsOf(shapes: readonly Shape[]): ReactElement[] {
  return shapes.map(({ tag, attributes, content }, key) =>
    createElement(tag, { key, ...attributes }, typeof content === 'string' ? content : elementsOf(content)),
  );
}

interface Props {
  readonly ref?: Ref<SVGSVGElement>;
  readonly label: string;
  readonly height: number;
  readonly children: ReactNode;
}

/** It carries its colours and font as attributes, so that it exports as it looks. */
export function Chart({ ref, label, height, children }: Props): ReactElement {
  const inks = useInks();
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
      fill={inks.muted}
      style={{ maxWidth: '100%', margin: '0 auto', flex: 'none' }}
    >
      <rect width={CHART_WIDTH} height={height} fill={inks.paper} />
      {children}
    </svg>
  );
}

export function XAxis(across: Across): ReactElement[] {
  return elementsOf(xAxis(across, useInks()));
}

export function Axes(plot: Plot): ReactElement[] {
  return elementsOf(axes(plot, useInks()));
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

import { scaleLinear } from 'd3-scale';
import type { IntervalsBlock } from '../document.ts';
import { xAxis } from './axes.ts';
import { axisEnd } from './axisEnd.ts';
import { CHART_WIDTH, shape } from './drawing.ts';
import type { Drawing, Inks } from './drawing.ts';

const ROW = 24;
const LONGEST_LABEL = 40;

/** The end of a label is what tells it from the others. */
const ending = (label: string): string =>
  label.length > LONGEST_LABEL ? `…${label.slice(1 - LONGEST_LABEL)}` : label;

export function drawIntervals({ title, unit, rows }: IntervalsBlock, inks: Inks): Drawing {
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
  const marks = rows.map(({ label, mean, interval: [low, high] }, index) =>
    shape('g', { transform: `translate(0 ${12 + ROW * (index + 0.5)})` }, [
      shape('title', {}, label),
      shape('text', { x: left - 10, y: 4, textAnchor: 'end' }, ending(label)),
      shape('path', { d: `M${x(scale * low)} 0H${x(scale * high)}`, stroke: inks.accent, strokeWidth: 2 }),
      shape('circle', { cx: x(scale * mean), r: 4, fill: inks.accent }),
    ]),
  );
  return {
    title: unit === 'percent' ? `${title} (%)` : title,
    label: `${title}, with intervals. The table has the figures.`,
    height: bottom + 28,
    shapes: [...xAxis({ x, top: 12, bottom }, inks), ...marks],
  };
}

import { scaleLinear, scaleLog } from 'd3-scale';
import type { Money } from '../../numbers/money.ts';
import type { LinesBlock, Point } from '../document.ts';
import { axes } from './axes.ts';
import { axisEnd } from './axisEnd.ts';
import { BIDDER_COLOURS } from './colours.ts';
import { CHART_WIDTH, shape, shortened } from './drawing.ts';
import type { Drawing, Inks, Shape } from './drawing.ts';

const PLOT = { left: 60, right: CHART_WIDTH - 24, top: 16, bottom: 196 };
const KEY = { top: PLOT.bottom + 56, row: 18, letter: 6.6, line: 44 };
/** Lines often lie on each other, and not every reader can tell the colours apart. */
const DASHES = ['none', '7 3', '2 3'];
const MOST_DOTS = 40;

/** Money starts at zero. Other figures fill the plot, on a logarithmic scale if they span many decades. */
function verticalScale({ series, unit }: LinesBlock, scale: number): ReturnType<typeof scaleLinear<number>> {
  const ends = (all: number[]): [number, number] => [
    all.reduce((a, b) => Math.min(a, b), Infinity),
    all.reduce((a, b) => Math.max(a, b), 0),
  ];
  const [least, most] = ends(series.flatMap(({ points }) => points.map(([, y]) => scale * y)));
  const [low, high] = ends(
    series.flatMap(({ bound = [], intervals = [] }) =>
      [...bound.map(([, y]) => y), ...intervals.flat()].map((y) => scale * y),
    ),
  );
  const range = [PLOT.bottom, PLOT.top];
  if (unit && least > 0 && most > 100 * least) return scaleLog([least, most], range).nice().clamp(true);
  // A first bound or a wide interval can be many times the values, and would flatten them.
  const top = axisEnd(unit, most, Math.min(high, 1.5 * most || Infinity));
  const lowest = Math.max(Math.min(low, least), 0);
  const bottom = lowest < top && (unit === 'percent' || (unit && lowest > top / 2)) ? lowest : 0;
  return scaleLinear([bottom, top], range).nice(4).clamp(true);
}

export function drawLines(block: LinesBlock, money: Money, inks: Inks): Drawing {
  const { title, axis, series, logarithmic, unit } = block;
  const scale = unit === 'percent' ? 100 : 1;
  const along = series.flatMap(({ points }) => points.map(([x]) => x));
  const x = (logarithmic ? scaleLog() : scaleLinear())
    .domain(along.length > 0 ? [Math.min(...along), Math.max(...along)] : [0, 1])
    .range([PLOT.left, PLOT.right]);
  const isCount = along.every(Number.isInteger) && new Set(along).size > 2;
  const y = verticalScale(block, scale);
  const pathOf = (line: readonly Point[]): string =>
    line.map(([a, b], k) => `${k === 0 ? 'M' : 'L'}${x(a)} ${y(scale * b)}`).join('');
  const names = series.map(({ name }) => shortened(name, 70));
  const width = KEY.line + KEY.letter * Math.max(0, ...names.map(({ length }) => length));
  const columns = Math.max(Math.floor((PLOT.right - PLOT.left) / width), 1);
  const lineOf = (
    { name, points, bound, intervals = [] }: LinesBlock['series'][number],
    index: number,
  ): Shape => {
    const colour = BIDDER_COLOURS[index % BIDDER_COLOURS.length];
    const [left, top] = [
      PLOT.left + width * (index % columns),
      KEY.top + KEY.row * Math.floor(index / columns),
    ];
    const [lower, upper] = [0, 1].map((side) =>
      intervals.map((interval, k): Point => [points[k][0], interval[side]]),
    );
    const stroke = { fill: 'none', stroke: colour };
    const strokeDasharray = DASHES[bound ? 0 : index % DASHES.length];
    const dotted = bound || points.length > MOST_DOTS ? [] : points;
    return shape('g', {}, [
      shape('title', {}, name),
      shape('path', { d: pathOf([...lower, ...upper.reverse()]), fill: colour, opacity: 0.12 }),
      shape('path', { d: `${pathOf(points)}M${left} ${top}h20`, ...stroke, strokeWidth: 2, strokeDasharray }),
      ...(bound ? [shape('path', { d: pathOf(bound), ...stroke, strokeDasharray: '4 3' })] : []),
      ...dotted.map(([a, b]) => shape('circle', { cx: x(a), cy: y(scale * b), r: 2.5, fill: colour })),
      shape('text', { x: left + 26, y: top + 4 }, names[index]),
    ]);
  };
  const marks =
    block.marker === undefined
      ? []
      : [shape('path', { d: `M${x(block.marker)} ${PLOT.top}V${PLOT.bottom}`, stroke: inks.muted })];
  return {
    title: unit === 'percent' ? `${title} (%)` : unit ? title : money.titled(title),
    label: `${title} against ${axis}. The table has the figures.`,
    height: KEY.top + KEY.row * Math.ceil(series.length / columns),
    shapes: [...axes({ x, y, xTitle: shortened(axis, 60), isCount }, inks), ...marks, ...series.map(lineOf)],
  };
}

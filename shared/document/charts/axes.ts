import type { ScaleContinuousNumeric } from 'd3-scale';
import { shape } from './drawing.ts';
import type { Inks, Shape } from './drawing.ts';

type Scale = ScaleContinuousNumeric<number, number>;

export interface Across {
  readonly x: Scale;
  readonly top: number;
  readonly bottom: number;
}

export interface Plot {
  readonly x: Scale;
  readonly y: Scale;
  readonly xTitle: string;
  readonly yTitle?: string;
  /** The horizontal axis counts something, so it has no tick between whole numbers. */
  readonly isCount?: boolean;
}

let tickFormat: Intl.NumberFormat | undefined;

/**
 * The ticks of a narrow range in the billions differ only in their later digits, so it keeps those.
 * The format is made on first use, as it loads the locale data.
 */
function tickText(tick: number): string {
  tickFormat ??= new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 12 });
  return tickFormat.format(tick);
}

/** A logarithmic scale has nine to a decade, of which only the first is wanted. */
function ticksOf(scale: Scale, count: number): number[] {
  const ticks = scale.ticks(count);
  const powers = ticks.filter((tick) => tick.toExponential().startsWith('1e'));
  return 'base' in scale && powers.length > 1 ? powers : ticks;
}

/** How many characters the longest value beside a vertical axis has. */
export function longestTick(y: Scale): number {
  return Math.max(0, ...ticksOf(y, 4).map((tick) => tickText(tick).length));
}

/** Vertical grid lines, with their values underneath. */
export function xAxis({ x, top, bottom }: Across, inks: Inks, isCount = false): Shape[] {
  return ticksOf(x, 5)
    .filter((tick) => !isCount || Number.isInteger(tick))
    .flatMap((tick) => [
      shape('path', { d: `M${x(tick)} ${top}V${bottom}`, stroke: inks.grid }),
      shape('text', { x: x(tick), y: bottom + 17, textAnchor: 'middle' }, tickText(tick)),
    ]);
}

/** The grid, the values and the titles of a plot that fills both scales' ranges. */
export function axes({ x, y, xTitle, yTitle, isCount }: Plot, inks: Inks): Shape[] {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const upright = `translate(18 ${(top + bottom) / 2}) rotate(-90)`;
  return [
    ...xAxis({ x, top, bottom }, inks, isCount),
    ...ticksOf(y, 4).flatMap((tick) => [
      shape('path', { d: `M${left} ${y(tick)}H${right}`, stroke: inks.grid }),
      shape('text', { x: left - 8, y: y(tick) + 4, textAnchor: 'end' }, tickText(tick)),
    ]),
    shape('text', { x: (left + right) / 2, y: bottom + 35, textAnchor: 'middle' }, xTitle),
    ...(yTitle ? [shape('text', { transform: upright, textAnchor: 'middle' }, yTitle)] : []),
  ];
}

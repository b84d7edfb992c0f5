import { scaleLinear } from 'd3-scale';
import type { Money } from '../../numbers/money.ts';
import type { Point, PolygonBlock } from '../document.ts';
import { axes, longestTick } from './axes.ts';
import { CHART_WIDTH, shape, shortened } from './drawing.ts';
import type { Drawing, Inks } from './drawing.ts';

const HEIGHT = 320;
const MARGIN = { left: 80, right: 28, top: 36, bottom: 44 };
/** In pixels: the width of a digit, the room for the vertical axis's title, and a line of the key. */
const [DIGIT, AXIS_TITLE, KEY_LINE] = [7, 34, 20];
/** In characters. Two longer pairs of payments do not fit on one line of the key. */
const LONGEST_PAIR = 28;

export function drawPolygon(
  { axes: payers, corners, chosen, vcg }: PolygonBlock,
  money: Money,
  inks: Inks,
): Drawing {
  const domainOf = (side: 0 | 1): [number, number] => {
    const values = [...corners, chosen, vcg].map((point) => point[side]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const margin = 0.1 * (high - low || high || 1);
    return [Math.max(low - margin, 0), high + margin];
  };
  const stacked = [vcg, chosen].some((point) => point.map(money.amount).join(', ').length > LONGEST_PAIR);
  const pair = (point: Point): string => point.map(money.amount).join(stacked ? ' and ' : ', ');
  const paidKey = stacked ? { x: 92, drop: KEY_LINE } : { x: 330, drop: 0 };
  const y = scaleLinear(domainOf(1), [HEIGHT - MARGIN.bottom, MARGIN.top + paidKey.drop]).nice(4);
  const left = Math.max(MARGIN.left, AXIS_TITLE + DIGIT * longestTick(y));
  const x = scaleLinear(domainOf(0), [left, CHART_WIDTH - MARGIN.right]).nice(5);
  const xTitle = money.titled(`${shortened(payers[0], 40)} pays`);
  const yTitle = money.titled(`${shortened(payers[1], 28)} pays`);
  const area = { fill: inks.accent, fillOpacity: 0.16, stroke: inks.accent, strokeWidth: 1.5 };
  const ring = { r: 7, fill: inks.paper, stroke: inks.muted, strokeWidth: 1.5 };
  const dot = { r: 4.5, fill: inks.text };
  return {
    title: 'The core',
    label: `The core, with VCG at ${pair(vcg)} and the payments at ${pair(chosen)}. The table has its corners.`,
    height: HEIGHT,
    shapes: [
      ...axes({ x, y, xTitle, yTitle }, inks),
      shape('polygon', { points: corners.map(([a, b]) => `${x(a)},${y(b)}`).join(' '), ...area }),
      shape('circle', { cx: x(vcg[0]), cy: y(vcg[1]), ...ring }),
      shape('circle', { cx: x(chosen[0]), cy: y(chosen[1]), ...dot }),
      shape('rect', { x: 16, y: 10, width: 14, height: 14, ...area }),
      shape('text', { x: 36, y: 22 }, 'Core'),
      shape('circle', { cx: 92, cy: 17, ...ring }),
      shape('text', { x: 105, y: 22 }, `VCG (${pair(vcg)})`),
      shape('circle', { cx: paidKey.x, cy: 17 + paidKey.drop, ...dot }),
      shape('text', { x: paidKey.x + (stacked ? 13 : 11), y: 22 + paidKey.drop }, `Paid (${pair(chosen)})`),
    ],
  };
}

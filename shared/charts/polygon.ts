import { scaleLinear } from 'd3-scale';
import type { Point, PolygonBlock } from '../document.ts';
import type { Money } from '../money.ts';
import { axes } from './axes.ts';
import { CHART_WIDTH, shape, shortened } from './drawing.ts';
import type { Drawing, Inks } from './drawing.ts';

const HEIGHT = 320;
const MARGIN = { left: 80, right: 28, top: 36, bottom: 44 };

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
  const x = scaleLinear(domainOf(0), [MARGIN.left, CHART_WIDTH - MARGIN.right]).nice(5);
  const y = scaleLinear(domainOf(1), [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(4);
  const xTitle = money.titled(`${shortened(payers[0], 40)} pays`);
  const yTitle = money.titled(`${shortened(payers[1], 28)} pays`);
  const pair = (point: Point): string => point.map(money.amount).join(', ');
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
      shape('circle', { cx: 330, cy: 17, ...dot }),
      shape('text', { x: 341, y: 22 }, `Paid (${pair(chosen)})`),
    ],
  };
}

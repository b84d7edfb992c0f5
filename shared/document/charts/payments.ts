import { scaleLinear } from 'd3-scale';
import type { Money } from '../../numbers/money.ts';
import type { Winner } from '../../outcome/outcome.ts';
import { xAxis } from './axes.ts';
import { CHART_WIDTH, shape, shortened } from './drawing.ts';
import type { Drawing, Inks, Shape } from './drawing.ts';

/** So many fit a screen, or a printed page. */
export const WINNERS_A_CHART = 25;

const ROW = 28;
const MARGIN = { left: 124, right: 28, top: 36, bottom: 28 };
const LONGEST_LABEL = 16;

interface Payments {
  /** They set the scale. */
  readonly winners: readonly Winner[];
  readonly shown: readonly Winner[];
  readonly colourOf: (bidder: string) => string;
}

/** Each winner's payment, on the stretch from its VCG price (or its reserve) to its bid. */
export function drawPayments({ winners, shown, colourOf }: Payments, money: Money, inks: Inks): Drawing {
  const floorName = winners.some((winner) => winner.vcg !== undefined) ? 'VCG price' : 'Reserve';
  const x = scaleLinear(
    [0, winners.reduce((most, winner) => Math.max(most, winner.value), 0) || 1],
    [MARGIN.left, CHART_WIDTH - MARGIN.right],
  ).nice(5);
  const height = MARGIN.top + shown.length * ROW + MARGIN.bottom;
  const floorMark = (cx: number, cy: number): Shape =>
    shape('circle', { cx, cy, r: 7, fill: inks.paper, stroke: inks.muted, strokeWidth: 1.5 });
  const paymentMark = (cx: number, cy: number, fill: string): Shape =>
    shape('circle', { cx, cy, r: 5, fill });
  const bidMark = (at: number, y: number): Shape =>
    shape('path', { d: `M${at} ${y - 9}v18`, stroke: inks.text, strokeWidth: 2 });
  const row = ({ bidder, value, payment, reserve, vcg }: Winner, index: number): Shape => {
    const [y, floor] = [MARGIN.top + (index + 0.5) * ROW, vcg === undefined ? reserve : vcg];
    const figures = `${floorName} ${money.full(floor)}, payment ${money.full(payment)}, bid ${money.full(value)}`;
    const name = { x: MARGIN.left - 14, y: y + 4, textAnchor: 'end', fill: inks.text };
    const stretch = { stroke: colourOf(bidder), strokeWidth: 6, strokeOpacity: 0.35 };
    return shape('g', {}, [
      shape('title', {}, `${bidder}: ${figures}`),
      shape('text', name, shortened(bidder, LONGEST_LABEL)),
      ...(floor === null
        ? []
        : [shape('path', { d: `M${x(floor)} ${y}H${x(value)}`, ...stretch }), floorMark(x(floor), y)]),
      bidMark(x(value), y),
      ...(payment === null ? [] : [paymentMark(x(payment), y, colourOf(bidder))]),
    ]);
  };
  return {
    title: `Payments between ${floorName === 'Reserve' ? 'reserve' : floorName} and bid`,
    label: "Each winner's payment against its bid. The table of winners has the figures.",
    height,
    shapes: [
      floorMark(MARGIN.left + 7, 18),
      shape('text', { x: MARGIN.left + 20, y: 22 }, floorName),
      paymentMark(MARGIN.left + 107, 18, inks.text),
      shape('text', { x: MARGIN.left + 118, y: 22 }, 'Payment'),
      bidMark(MARGIN.left + 197, 18),
      shape('text', { x: MARGIN.left + 205, y: 22 }, money.titled('Bid')),
      ...xAxis({ x, top: MARGIN.top, bottom: height - MARGIN.bottom }, inks),
      ...shown.map(row),
    ],
  };
}

import { useTheme } from '@mui/material';
import { scaleLinear } from 'd3-scale';
import type { ReactElement, Ref } from 'react';
import { CHART_WIDTH } from '../../../shared/document/charts/drawing.ts';
import { curveText } from '../../../shared/mechanisms/monotone/curve.ts';
import type { AllocationCurve } from '../../../shared/mechanisms/monotone/curve.ts';
import type { Money } from '../../../shared/numbers/money.ts';
import { Chart, XAxis } from '../../components/Chart.tsx';

const HEIGHT = 232;
const MARGIN = { left: 150, right: 28, top: 36, bottom: 44 };
const LANE = { first: 54, gap: 76, height: 40 };

/** The changes of allocation are mostly close together, so the axis shows their surroundings only. */
function domainOf({ wins, price, highest }: AllocationCurve): [number, number] {
  const marks = [price, ...wins.flatMap(({ from, to }) => [from, to ?? from])];
  const [low, high] = [Math.min(...marks), wins.length > 0 ? Math.max(...marks) : Math.max(price, highest)];
  const margin = 0.25 * (high - low) || 0.1 * high || 1;
  return [Math.max(low - margin, 0), high + margin];
}

interface Props {
  readonly ref: Ref<SVGSVGElement>;
  readonly curve: AllocationCurve;
  readonly colour: string;
  readonly money: Money;
}

/** Lai and Parkes's Figure 6, with the ironed rule beneath it. */
export function CurveChart({ ref, curve, colour, money }: Props): ReactElement {
  const { palette } = useTheme();
  const { wins, ironedFrom, price, payment } = curve;
  const [right, bottom, ink] = [CHART_WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom, palette.text.primary];
  const x = scaleLinear(domainOf(curve), [MARGIN.left, right]).nice(5);
  const lanes = [
    { title: 'Before ironing', wins },
    { title: 'After ironing', wins: ironedFrom === null ? [] : [{ from: ironedFrom, to: null }] },
  ];
  return (
    <Chart ref={ref} height={HEIGHT} label={curveText(curve, money.full).join(' ')}>
      <XAxis x={x} top={MARGIN.top} bottom={bottom} />
      <text x={(MARGIN.left + right) / 2} y={HEIGHT - 9} textAnchor="middle">
        {money.titled(`Bid of ${curve.bidder}`)}
      </text>
      {lanes.map((lane, index) => {
        const high = LANE.first + index * LANE.gap;
        const low = high + LANE.height;
        const steps = lane.wins.map(
          ({ from, to }) => `H${x(from)}V${high}${to === null ? '' : `H${x(to)}V${low}`}`,
        );
        const line = `M${MARGIN.left} ${low}${steps.join('')}H${right}`;
        return (
          <g key={lane.title}>
            <text x={12} y={high + LANE.height / 2 + 4} fill={ink}>
              {lane.title}
            </text>
            <text x={MARGIN.left - 8} y={high + 4} textAnchor="end">
              wins
            </text>
            <text x={MARGIN.left - 8} y={low + 4} textAnchor="end">
              loses
            </text>
            <path d={`${line}V${low}Z`} fill={colour} fillOpacity={0.18} />
            <path d={line} fill="none" stroke={colour} strokeWidth={2} />
          </g>
        );
      })}
      <path
        d={`M${MARGIN.left} 10v16M${x(price)} ${MARGIN.top}V${bottom}`}
        stroke={ink}
        strokeWidth={1.5}
        strokeDasharray="4 3"
      />
      <text x={MARGIN.left + 9} y={22}>{`Its bid, ${money.amount(price)}`}</text>
      {payment !== null && ironedFrom !== null && (
        <>
          <circle cx={MARGIN.left + 200} cy={18} r={5} fill={ink} />
          <text x={MARGIN.left + 211} y={22}>{`Payment, ${money.amount(payment)}`}</text>
          <circle cx={x(ironedFrom)} cy={LANE.first + LANE.gap} r={5} fill={ink} />
        </>
      )}
    </Chart>
  );
}

import { useTheme } from '@mui/material';
import { scaleLinear } from 'd3-scale';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import { Chart, CHART_WIDTH, ExportChart, shortened, XAxis } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { usePages } from '../components/usePages.tsx';
import type { ReportPart } from './bidderColours.tsx';

const PAGE = 25;
const ROW = 28;
const MARGIN = { left: 124, right: 28, top: 36, bottom: 28 };
const LONGEST_LABEL = 16;

/** Each winner's payment, on the stretch from its VCG price (or its reserve) to its bid. */
export function PaymentChart({ name, winners, money, colourOf }: ReportPart): ReactElement {
  const { palette } = useTheme();
  const chart = useRef<SVGSVGElement>(null);
  const { rows, pager } = usePages(winners, PAGE);
  const floorName = winners.some((winner) => winner.vcg !== undefined) ? 'VCG price' : 'Reserve';
  const x = scaleLinear(
    [0, winners.reduce((most, winner) => Math.max(most, winner.value), 0) || 1],
    [MARGIN.left, CHART_WIDTH - MARGIN.right],
  ).nice(5);
  const height = MARGIN.top + rows.length * ROW + MARGIN.bottom;
  const [ink, paper] = [palette.text.primary, palette.background.paper];

  const floorMark = (at: number, y: number): ReactElement => (
    <circle cx={at} cy={y} r={7} fill={paper} stroke={palette.text.secondary} strokeWidth={1.5} />
  );
  const paymentMark = (at: number, y: number, colour: string): ReactElement => (
    <circle cx={at} cy={y} r={5} fill={colour} />
  );
  const bidMark = (at: number, y: number): ReactElement => (
    <path d={`M${at} ${y - 9}v18`} stroke={ink} strokeWidth={2} />
  );

  return (
    <Panel
      title={`Payments between ${floorName === 'Reserve' ? 'reserve' : floorName} and bid`}
      sx={{ flex: `1 1 ${CHART_WIDTH}px` }}
      actions={<ExportChart chart={chart} what="chart" name={`${name} payments`} />}
    >
      <Chart
        ref={chart}
        height={height}
        label="Each winner's payment against its bid. The table of winners has the figures."
      >
        {floorMark(MARGIN.left + 7, 18)}
        {paymentMark(MARGIN.left + 107, 18, ink)}
        {bidMark(MARGIN.left + 197, 18)}
        {[floorName, 'Payment', money.titled('Bid')].map((label, index) => (
          <text key={label} x={MARGIN.left + [20, 118, 205][index]} y={22}>
            {label}
          </text>
        ))}
        <XAxis x={x} top={MARGIN.top} bottom={height - MARGIN.bottom} />
        {rows.map(({ bidder, value, payment, reserve, vcg }, index) => {
          const y = MARGIN.top + (index + 0.5) * ROW;
          const floor = vcg === undefined ? reserve : vcg;

          return (
            <g key={bidder}>
              <title>{`${bidder}: ${floorName} ${money.full(floor)}, payment ${money.full(payment)}, bid ${money.full(value)}`}</title>
              <text x={MARGIN.left - 14} y={y + 4} textAnchor="end" fill={ink}>
                {shortened(bidder, LONGEST_LABEL)}
              </text>
              {floor !== null && (
                <path
                  d={`M${x(floor)} ${y}H${x(value)}`}
                  stroke={colourOf(bidder)}
                  strokeWidth={6}
                  strokeOpacity={0.35}
                />
              )}
              {floor !== null && floorMark(x(floor), y)}
              {bidMark(x(value), y)}
              {payment !== null && paymentMark(x(payment), y, colourOf(bidder))}
            </g>
          );
        })}
      </Chart>
      {pager}
    </Panel>
  );
}

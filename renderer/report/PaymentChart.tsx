import { useRef } from 'react';
import type { ReactElement } from 'react';
import { drawPayments, WINNERS_A_CHART } from '../../shared/document/charts/payments.ts';
import { Chart, elementsOf, ExportChart, useInks } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { usePages } from '../components/usePages.tsx';
import type { ReportPart } from './bidderColours.tsx';

export function PaymentChart({ name, winners, money, colourOf }: ReportPart): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const { rows, pager } = usePages(winners, WINNERS_A_CHART);
  const { title, shapes, ...frame } = drawPayments({ winners, shown: rows, colourOf }, money, useInks());
  return (
    <Panel title={title} actions={<ExportChart chart={chart} what="chart" name={`${name} payments`} />}>
      <Chart ref={chart} {...frame}>
        {elementsOf(shapes)}
      </Chart>
      {pager}
    </Panel>
  );
}

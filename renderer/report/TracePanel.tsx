import { useRef } from 'react';
import type { ReactElement } from 'react';
import type { TracePoint } from '../../shared/outcome/effort.ts';
import { ExportChart } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { TraceChart } from '../components/TraceChart.tsx';
import type { ReportPart } from './bidderColours.tsx';

export function TracePanel({
  name,
  money,
  trace,
  bound,
}: ReportPart & { trace: readonly TracePoint[]; bound: number | null }): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  return (
    <Panel
      title="Value against time"
      actions={<ExportChart chart={chart} what="value chart" name={`${name} value`} />}
    >
      <TraceChart ref={chart} trace={trace} bound={bound} money={money} />
    </Panel>
  );
}

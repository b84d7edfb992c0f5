import { useRef } from 'react';
import type { ReactElement } from 'react';
import { drawBands } from '../../shared/document/charts/bandPlan.ts';
import type { PlannedBand } from '../../shared/document/charts/bandPlan.ts';
import { Chart, elementsOf, ExportChart, useInks } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import type { ReportPart } from '../report/bidderColours.tsx';

export function BandPlanChart({
  name,
  colourOf,
  bands,
}: ReportPart & { bands: readonly PlannedBand[] }): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const { title, shapes, ...frame } = drawBands(bands, colourOf, useInks());
  return (
    <Panel title={title} actions={<ExportChart chart={chart} what="band plan" name={`${name} band plan`} />}>
      <Chart ref={chart} {...frame}>
        {elementsOf(shapes)}
      </Chart>
    </Panel>
  );
}

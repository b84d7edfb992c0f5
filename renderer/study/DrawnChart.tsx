import { useRef } from 'react';
import type { ReactElement } from 'react';
import type { Drawing } from '../../shared/document/charts/drawing.ts';
import { Chart, elementsOf, ExportChart } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { useExportName } from './staleness.ts';

/** `name` is the chart's title without its unit. */
export function DrawnChart({
  name,
  drawing: { title, shapes, ...frame },
}: {
  name: string;
  drawing: Drawing;
}): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const fileName = useExportName(name);
  return (
    <Panel title={title} actions={<ExportChart chart={chart} what={`chart "${name}"`} name={fileName} />}>
      <Chart ref={chart} {...frame}>
        {elementsOf(shapes)}
      </Chart>
    </Panel>
  );
}

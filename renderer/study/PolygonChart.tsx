import { useRef } from 'react';
import type { ReactElement } from 'react';
import { drawPolygon } from '../../shared/document/charts/polygon.ts';
import type { PolygonBlock } from '../../shared/document/document.ts';
import type { Money } from '../../shared/numbers/money.ts';
import { Chart, elementsOf, ExportChart, useInks } from '../components/Chart.tsx';
import { Panel } from '../components/Panel.tsx';
import { useExportName } from './staleness.ts';

export function PolygonChart({ block, money }: { block: PolygonBlock; money: Money }): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const { title, shapes, ...frame } = drawPolygon(block, money, useInks());
  const fileName = useExportName(`Core of ${block.axes.join(' and ')}`);
  return (
    <Panel title={title} actions={<ExportChart chart={chart} what="core polygon" name={fileName} />}>
      <Chart ref={chart} {...frame}>
        {elementsOf(shapes)}
      </Chart>
    </Panel>
  );
}

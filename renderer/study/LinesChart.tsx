import type { ReactElement } from 'react';
import { drawLines } from '../../shared/document/charts/lines.ts';
import type { LinesBlock } from '../../shared/document/document.ts';
import type { Money } from '../../shared/numbers/money.ts';
import { useInks } from '../components/Chart.tsx';
import { DrawnChart } from './DrawnChart.tsx';

export function LinesChart({ block, money }: { block: LinesBlock; money: Money }): ReactElement {
  return <DrawnChart name={block.title} drawing={drawLines(block, money, useInks())} />;
}

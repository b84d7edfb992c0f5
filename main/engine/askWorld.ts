import { packageText } from '../../shared/auction/packageText.ts';
import { say } from '../../shared/document/document.ts';
import type { TableBlock } from '../../shared/document/document.ts';
import type { WorldAnswer, WorldQuestion } from '../bidding/clock/worldQueries.ts';
import { documentText } from '../formats/text/documentText.ts';
import { Engine } from './engine.ts';
import type { TaskName, TaskOptions } from './engine.ts';

const WORLD: TaskName<null, WorldQuestion, WorldAnswer> = { id: 'world' };

export function askWorld(
  engine: Engine,
  question: WorldQuestion,
  options: TaskOptions,
): Promise<WorldAnswer> {
  return engine.perform(WORLD, null, question, options);
}

export function worldText({ optimum, bidders }: WorldAnswer): string {
  const text = (goods: Record<string, number>): string => packageText(Object.entries(goods));
  const tables: TableBlock[] = [
    {
      kind: 'table',
      title: 'The efficient allocation',
      head: ['Bidder', 'Package', 'Value'],
      rows: bidders.map(({ bidder, efficient }) => [bidder, text(efficient.goods), efficient.value]),
      textColumns: 2,
    },
    {
      kind: 'table',
      title: 'Values for the package',
      head: ['Bidder', 'Value'],
      rows: bidders.flatMap(({ bidder, value }) => (value === undefined ? [] : [[bidder, value]])),
      textColumns: 1,
    },
    {
      kind: 'table',
      title: 'Demand at the prices',
      head: ['Bidder', 'Package', 'Value', 'Profit'],
      rows: bidders.flatMap(({ bidder, demand = [] }) =>
        demand.map(({ goods, value, profit }) => [bidder, text(goods), value, profit]),
      ),
      textColumns: 2,
    },
  ];
  return documentText({
    title: 'True values',
    decimals: 2,
    blocks: [say`The efficient welfare is ${optimum}.`, ...tables.filter(({ rows }) => rows.length > 0)],
  });
}

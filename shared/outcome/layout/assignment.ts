// What an assignment stage adds to the layout of an outcome.
import { blocksText } from '../../auction/assignment/bands.ts';
import type { Good } from '../../auction/auction.ts';
import type { PlannedBand } from '../../document/charts/bandPlan.ts';
import type { TableBlock } from '../../document/document.ts';
import { sum, tidy } from '../../numbers/amounts.ts';
import { capitalised } from '../../text/wording.ts';
import type { Winner } from '../outcome.ts';
import { tableOf } from './blocks.ts';
import type { OutcomeBlock, Showing } from './blocks.ts';

function plannedBands(goods: readonly Good[], winners: readonly Winner[]): PlannedBand[] {
  return goods.map(({ name, supply }) => ({
    name,
    blocks: supply,
    runs: winners
      .flatMap(({ bidder, placements = [] }) =>
        placements.filter(({ band }) => band === name).map(({ start, lots }) => ({ bidder, start, lots })),
      )
      .sort((a, b) => a.start - b.start),
  }));
}

/** A row for each winner and for each stretch of unsold blocks, from the bottom of each band. */
function planTable(bands: readonly PlannedBand[]): TableBlock {
  const rows = bands.flatMap(({ name, blocks, runs }) => {
    let next = 1;
    return [...runs, { bidder: '', start: blocks + 1, lots: 0 }].flatMap(({ bidder, start, lots }) => {
      const gap = { name, bidder: '(unsold)', start: next, lots: start - next };
      next = start + lots;
      return [gap, { name, bidder, start, lots }].filter((run) => run.lots > 0);
    });
  });
  return tableOf(
    'The band plan',
    rows,
    [
      bands.length > 1 && ['Band', ({ name }) => name],
      ['Place', ({ start, lots }) => capitalised(blocksText(start, lots))],
      ['Holder', ({ bidder }) => bidder],
    ],
    [],
  );
}

export function bandPlan({
  auction,
  outcome,
  medium,
}: Pick<Showing, 'auction' | 'outcome' | 'medium'>): OutcomeBlock[] {
  if (!outcome.winners.some(({ placements }) => placements)) return [];
  const bands = plannedBands(auction.goods, outcome.winners);
  return [medium === 'screen' || medium === 'print' ? { kind: 'bandPlan', bands } : planTable(bands)];
}

/** What each winner owes for both stages together. It needs the base prices, which a stage made from a run has. */
export function finalStatement({ outcome: { winners } }: Pick<Showing, 'outcome'>): OutcomeBlock[] {
  if (winners.every(({ basePrice }) => basePrice === undefined)) return [];
  const amounts: [string, (winner: Winner) => number][] = [
    ['Base price', ({ basePrice = 0 }) => basePrice],
    ['Assignment price', ({ payment }) => payment ?? 0],
    ['Total', ({ total, payment }) => total ?? payment ?? 0],
  ];
  const table = tableOf('Final statement', winners, [['Winner', ({ bidder }) => bidder]], amounts);
  const totals = ['Total', ...amounts.map(([, amountOf]) => tidy(sum(winners.map(amountOf))))];
  return [{ ...table, rows: [...table.rows, totals], endsInTotal: true, subject: 'final statement' }];
}

// The figures of an outcome as a whole: its totals, its mechanism's findings and its effort.
import { unitsIn } from '../../auction/longPackages.ts';
import { say } from '../../document/document.ts';
import type { TableBlock } from '../../document/document.ts';
import { sum } from '../../numbers/amounts.ts';
import type { Cell } from '../../text/csvText.ts';
import { counted, wholeNumbers } from '../../text/wording.ts';
import { countsText, STAGES } from '../effort.ts';
import { packageOf, shareOfBound } from '../outcome.ts';
import { isOfTender } from '../tenderOutcome.ts';
import { showsVcg } from './bidTables.ts';
import type { Figure, OutcomeBlock, Showing } from './blocks.ts';
import { tenderTotals } from './tender.ts';

type Rows = readonly (readonly Cell[])[];

function figureTable(title: string, rows: Rows, head: readonly string[] = []): TableBlock {
  return { kind: 'table', title, head, rows, textColumns: 1 };
}

function totalRows(showing: Showing): Rows {
  if (isOfTender(showing.outcome)) return tenderTotals(showing);
  const { status, welfare, objective, bound, revenue } = showing.outcome;
  return [
    ['Welfare', welfare],
    ...(objective === welfare ? [] : [['Net of reserves', objective]]),
    ...(status === 'optimal' ? [] : [['Bound', bound]]),
    ['Revenue', revenue],
  ];
}

export function totals(showing: Showing): OutcomeBlock[] {
  return [figureTable('Totals', totalRows(showing))];
}

/** The totals and the findings in one table. Scripts read a sheet's findings as text. */
export function result(showing: Showing): OutcomeBlock[] {
  const { outcome, part, medium } = showing;
  const found = part.findings?.figures ?? [];
  const rows = [
    ['Status', outcome.status],
    ...totalRows(showing),
    ...(outcome.tied === undefined ? [] : [['The optimum is tied', outcome.tied ? 'yes' : 'no']]),
    ...(outcome.decidedBy === undefined ? [] : [['The tie was decided by', outcome.decidedBy]]),
    ...(medium === 'sheet' ? found.map((finding) => finding.map(String)) : found),
  ];
  return [figureTable('Result', rows, ['Figure', 'Value'])];
}

function revenueDetail(showing: Showing): string {
  const { welfare, revenue, winners } = showing.outcome;
  const prices = winners.map(({ vcg }) => vcg);
  if (showsVcg(showing) && prices.every((price) => typeof price === 'number'))
    return `VCG would raise ${showing.money.full(sum(prices))}`;
  if (revenue === null) return 'Not established';
  return welfare > 0 ? `${((100 * revenue) / welfare).toFixed(1)}% of welfare` : 'The sum of the payments';
}

export function headline(showing: Showing): OutcomeBlock[] {
  const { auction, outcome, money } = showing;
  const { status, welfare, objective, bound, revenue, winners, seconds } = outcome;
  const [sold, supply] = [unitsIn(winners.flatMap(packageOf)), sum(auction.goods.map((good) => good.supply))];
  const efficiency = status === 'optimal' ? undefined : shareOfBound(outcome);
  const figures: Figure[] = [
    {
      label: 'Welfare',
      value: money.full(welfare),
      detail:
        objective === welfare ? 'The sum of the winning bids' : `${money.full(objective)} net of reserves`,
    },
    { label: 'Revenue', value: money.full(revenue), detail: revenueDetail(showing) },
    {
      label: 'Winners',
      value: String(winners.length),
      detail: `${wholeNumbers(sold)} of ${counted(supply, 'unit')} sold`,
    },
    ...(efficiency
      ? [
          {
            label: 'Efficiency at least',
            value: efficiency,
            detail: `Against a bound of ${money.full(bound)}`,
          },
        ]
      : []),
    { label: 'Time', value: `${seconds.toFixed(2)} s`, detail: 'Rechecked against the bids' },
  ];
  return [{ kind: 'figures', figures }];
}

/** An exported figure is a number with every digit, unless it has more to it. */
function exportedFigure(value: string | number): Cell {
  const figure = Number(String(value).replaceAll(',', ''));
  return Number.isFinite(figure) ? figure : value;
}

export function findings({ part, money }: Showing): OutcomeBlock[] {
  if (!part.findings) return [];
  const { title, figures, verdict: note } = part.findings;
  const rows = figures.map(([label, value]) => [
    label,
    typeof value === 'number' ? money.full(value) : value,
  ]);
  const data = [['Figure', 'Value'], ...figures.map(([label, value]) => [label, exportedFigure(value)])];
  return [{ ...figureTable(title, rows), subject: 'figures', note, data }];
}

export function verdict({ part }: Showing): OutcomeBlock[] {
  return part.findings?.verdict ? [say`${part.findings.verdict}`] : [];
}

/** A report that is handed over says which search ran, but not how long it took. */
export function searchesUsed({ outcome }: Showing): OutcomeBlock[] {
  const used = countsText({ searches: outcome.effort?.searches, seconds: {} });
  return used ? [say`${used}.`] : [];
}

export function effort({ outcome, part }: Showing): OutcomeBlock[] {
  if (!outcome.effort) return [];
  const spent = outcome.effort.seconds;
  const stages = Object.entries({ ...STAGES, ...part.stages }).flatMap(([stage, name]) => {
    const seconds = spent[stage];
    return seconds === undefined ? [] : { name, seconds };
  });
  return [{ kind: 'effort', counts: countsText(outcome.effort), stages }];
}

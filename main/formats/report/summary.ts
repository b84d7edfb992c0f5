// A report's first page, for a reader who will read no other.
import { winnerPackageWriter } from '../../../shared/allocationTable.ts';
import { difference } from '../../../shared/amounts.ts';
import { byRuns, markedTitle, subjectsOf } from '../../../shared/caveats.ts';
import { heading, say } from '../../../shared/document.ts';
import type { Block } from '../../../shared/document.ts';
import { packageSize, unitsIn } from '../../../shared/longPackages.ts';
import { unsoldGoods } from '../../../shared/outcome.ts';
import type { Outcome } from '../../../shared/outcome.ts';
import { packageText } from '../../../shared/packageText.ts';
import { conjoined, counted, listed } from '../../../shared/wording.ts';
import { dateText, losersOf, summaryCaveats } from './contents.ts';
import type { Contents, ReportedRun } from './contents.ts';
import type { ReportBlock, Section } from './report.ts';

/** How many of each a summary names. The run's own section has them all. */
const MOST = { winners: 12, losers: 30, inCell: 12, unsold: 6 };

function resultSentence({ winners, welfare, revenue }: Outcome): Block {
  if (winners.length === 0)
    return revenue === null ? say`No winner was found.` : say`No bid wins, so there is no revenue.`;
  const who = `${counted(winners.length, 'bidder')} win${winners.length === 1 ? 's' : ''}`;
  return revenue === null
    ? say`${who} in the best allocation found, which is worth ${welfare}. The revenue is not established.`
    : say`${who}, and the revenue is ${revenue}. The allocation is worth ${welfare} at the prices bid.`;
}

function winnersTable({ auction, outcome: { winners } }: ReportedRun): Block[] {
  if (winners.length === 0) return [];
  const packageCell = winnerPackageWriter(auction.goods, winners);
  const all = winners.length <= MOST.winners;
  const shown = all ? winners : winners.toSorted((a, b) => b.value - a.value).slice(0, MOST.winners);
  return [
    {
      kind: 'table',
      title: all ? 'Winners' : `The ${shown.length} winners who bid most`,
      head: ['Winner', 'Wins', 'Bid', 'Pays'],
      rows: shown.map((winner) => [winner.bidder, packageCell(winner), winner.value, winner.payment]),
      textColumns: 2,
    },
  ];
}

function resultOfOne(run: ReportedRun): Block[] {
  const { auction, outcome } = run;
  const [losers, unsold] = [losersOf(run), unsoldGoods(auction, outcome.winners)];
  const left = unsold.length > MOST.unsold ? packageSize(unsold, auction.goods) : packageText(unsold);
  return [
    resultSentence(outcome),
    ...winnersTable(run),
    losers.length > 0
      ? say`${conjoined(losers, MOST.losers)} ${losers.length === 1 ? 'loses, and pays' : 'lose, and pay'} nothing.`
      : say`No bidder loses.`,
    unitsIn(unsold) > 0 ? say`Left unsold: ${left}.` : say`Everything is sold.`,
  ];
}

function resultsOfSeveral(runs: readonly ReportedRun[]): ReportBlock {
  const first = runs[0].outcome.revenue;
  const winnersOf = ({ outcome }: ReportedRun): string[] => outcome.winners.map(({ bidder }) => bidder);
  const names = (all: readonly string[]): string => listed(all, ', ', MOST.inCell) || 'None';
  return {
    kind: 'table',
    title: 'Who wins, and what is raised',
    head: ['Run', 'Winners', 'Losers', 'Revenue', `Against run\u00a0${runs[0].id}`],
    rows: runs.map((run, index) => {
      const { revenue } = run.outcome;
      const change = revenue === null || first === null ? null : difference(revenue, first);
      const asFirst =
        index > 0 && winnersOf(run).length > 2 && winnersOf(run).join('\n') === winnersOf(runs[0]).join('\n');
      return [
        markedTitle(run),
        asFirst ? `As in run ${runs[0].id}` : names(winnersOf(run)),
        names(losersOf(run)),
        revenue,
        index === 0 ? '' : change,
      ];
    }),
    textColumns: 3,
    signedColumn: 4,
  };
}

function runsBlocks(runs: readonly ReportedRun[]): ReportBlock[] {
  if (runs.length === 0) return [];
  const subjects = subjectsOf(runs).map((sentence) => say`${sentence}`);
  if (runs.length > 1)
    return [
      resultsOfSeveral(runs),
      ...subjects,
      heading('The rules'),
      ...byRuns(runs, ({ mechanismName, rule }) => [`The mechanism is ${mechanismName}. ${rule}`]).map(
        (rule) => say`${rule}`,
      ),
    ];
  const [run] = runs;
  return [
    say`${run.rule}`,
    ...subjects,
    ...resultOfOne(run),
    say`The mechanism is ${run.mechanismName}, and it was run on ${dateText(run.record.startedAt)}.`,
  ];
}

/** Answers about a run stand or fall with it, so only the others have caveats of their own here. */
function otherCaveats({ answers, experiments }: Contents): string[] {
  return [...answers.filter(({ runId }) => runId === undefined), ...experiments].flatMap(
    ({ document: { title, caveats = [] } }) => caveats.map((caveat) => `${title}: ${caveat}`),
  );
}

function alsoIncluded({ runs, answers, experiments }: Contents): Block[] {
  const titles = [...answers, ...experiments].map(({ document }) => `“${document.title}”`);
  if (titles.length === 0) return [];
  return [say`This report ${runs.length > 0 ? 'also has' : 'has no run. It has'} ${conjoined(titles)}.`];
}

export function summarySection(contents: Contents): Section {
  const { runs, missing, notes } = contents;
  const caveats = [...missing, ...byRuns(runs, summaryCaveats), ...new Set(otherCaveats(contents))];
  return {
    title: 'Summary',
    decimals: Math.max(0, ...runs.map(({ decimals }) => decimals)),
    blocks: [
      ...runsBlocks(runs),
      ...alsoIncluded(contents),
      heading('Caveats'),
      caveats.length > 0 ? { kind: 'caveats', caveats } : say`There are none.`,
      ...(notes.length > 0 ? [heading('Notes')] : []),
      ...notes.map((note) => ({ kind: 'note', ...note }) as const),
    ],
  };
}

// A report's first page, for a reader who will read no other.
import { isTender } from '../../../shared/auction/auction.ts';
import { packageSize, unitsIn } from '../../../shared/auction/longPackages.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import { winnerPackageWriter } from '../../../shared/outcome/allocationTable.ts';
import {
  byAuction,
  byRuns,
  INFEASIBLE,
  markedTitle,
  scenarioSentences,
} from '../../../shared/outcome/caveats.ts';
import { finalStatement } from '../../../shared/outcome/layout/assignment.ts';
import { unmetSentence } from '../../../shared/outcome/layout/tender.ts';
import { placementsText, unsoldGoods } from '../../../shared/outcome/outcome.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { wordsFor } from '../../../shared/outcome/tenderOutcome.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { conjoined, counted, listed } from '../../../shared/text/wording.ts';
import { dateText, losersOf, summaryCaveats } from './contents.ts';
import type { Contents, ReportedRun } from './contents.ts';
import type { ReportBlock, Section } from './report.ts';

/** How many of each a summary names. The run's own section has them all. */
const MOST = { winners: 12, losers: 30, inCell: 12, unsold: 6 };

function awardSentence({ winners, welfare, revenue, savings }: RunResult): Block {
  const who = `${counted(winners.length, 'supplier')} win${winners.length === 1 ? 's' : ''}`;
  if (revenue === null)
    return say`${who} in the best award found, which costs ${welfare}. The spend is not established.`;
  return savings === undefined
    ? say`${who}, and the spend is ${revenue}.`
    : say`${who}, and the spend is ${revenue}. The savings against the baseline are ${savings}.`;
}

function resultSentence({ winners, welfare, revenue }: RunResult): Block {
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
      head: ['Winner', 'Wins', 'Bid', isTender(auction) ? 'Is paid' : 'Pays'],
      rows: shown.map((winner) => [
        winner.bidder,
        placementsText(winner) ?? packageCell(winner),
        winner.value,
        winner.payment,
      ]),
      textColumns: 2,
    },
  ];
}

function resultOfOne(run: ReportedRun): ReportBlock[] {
  const { auction, outcome } = run;
  if (outcome.status === 'infeasible') return [say`${INFEASIBLE}`];
  const [losers, unsold] = [losersOf(run), unsoldGoods(auction, outcome.winners)];
  if (isTender(auction))
    return [
      awardSentence(outcome),
      ...winnersTable(run),
      ...(losers.length > 0 ? [say`Nothing goes to ${conjoined(losers, MOST.losers)}.`] : []),
      unmetSentence(outcome),
    ];
  const left = unsold.length > MOST.unsold ? packageSize(unsold, auction.goods) : packageText(unsold);
  return [
    resultSentence(outcome),
    ...winnersTable(run),
    ...finalStatement(run),
    losers.length > 0
      ? say`${conjoined(losers, MOST.losers)} ${losers.length === 1 ? 'loses, and pays' : 'lose, and pay'} nothing.`
      : say`No bidder loses.`,
    unitsIn(unsold) > 0 ? say`Left unsold: ${left}.` : say`Everything is sold.`,
  ];
}

const winnersOf = ({ outcome }: ReportedRun): string[] => outcome.winners.map(({ bidder }) => bidder);
const names = (all: readonly string[]): string => listed(all, ', ', MOST.inCell) || 'None';

function winnersCell(run: ReportedRun, first: ReportedRun): string {
  const winners = winnersOf(run);
  const asFirst = run !== first && winners.length > 2 && winners.join('\n') === winnersOf(first).join('\n');
  return asFirst ? `As in run ${first.id}` : names(winners);
}

function revenueAgainst(run: ReportedRun, first: ReportedRun): Cell {
  if (run === first) return '';
  const [own, other] = [run.outcome.revenue, first.outcome.revenue];
  return own === null || other === null ? null : difference(own, other);
}

/** Each run is set against the first run of its own auction. */
function resultsOfSeveral(runs: readonly ReportedRun[]): ReportBlock {
  const groups = byAuction(runs);
  const [namesAuctions, hasDifferences] = [groups.length > 1, groups.length < runs.length];
  const texts = ['Run', ...(namesAuctions ? ['Auction'] : []), 'Winners', 'Losers'];
  const against = namesAuctions ? 'Against its auction’s first run' : `Against run\u00a0${runs[0].id}`;
  return {
    kind: 'table',
    title: `Who wins, and what is ${runs.some(({ auction }) => isTender(auction)) ? 'paid' : 'raised'}`,
    head: [...texts, wordsFor(runs).revenue, ...(hasDifferences ? [against] : [])],
    rows: groups.flatMap((group) =>
      group.map((run) => [
        markedTitle(run),
        ...(namesAuctions ? [run.auctionName] : []),
        winnersCell(run, group[0]),
        names(losersOf(run)),
        run.outcome.revenue,
        ...(hasDifferences ? [revenueAgainst(run, group[0])] : []),
      ]),
    ),
    textColumns: texts.length,
    signedColumn: texts.length + 1,
  };
}

function runsBlocks(runs: readonly ReportedRun[]): ReportBlock[] {
  if (runs.length === 0) return [];
  const scenarios = byRuns(runs, scenarioSentences).map((sentence) => say`${sentence}`);
  if (runs.length > 1)
    return [
      resultsOfSeveral(runs),
      ...scenarios,
      heading('The rules'),
      ...byRuns(runs, ({ mechanismName, rule }) => [`The mechanism is ${mechanismName}. ${rule}`]).map(
        (rule) => say`${rule}`,
      ),
    ];
  const [run] = runs;
  return [
    say`${run.rule}`,
    ...scenarios,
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

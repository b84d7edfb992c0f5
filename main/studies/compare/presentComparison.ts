// A comparison is stored without what can change afterwards. That is added each time it is shown.
import { retitled } from '../../../shared/document/document.ts';
import type { Document, TableBlock } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import { byAuction, byRuns, caveatsOf, markedTitle, subjectsOf } from '../../../shared/outcome/caveats.ts';
import type { RunStanding } from '../../../shared/outcome/caveats.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { wordsFor } from '../../../shared/outcome/tenderOutcome.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { sortedByName } from '../../market/outcome.ts';

function differencesFromFirst(figures: readonly (number | null)[]): Cell[] {
  const [first, ...others] = figures;
  return others.map((figure) => (figure === null || first === null ? null : difference(figure, first)));
}

/** A bidder who wins nothing pays nothing, unless the run has no prices yet. */
function paymentsIn({ winners, revenue }: RunResult): (bidder: string) => number | null {
  const payments = new Map(winners.map(({ bidder, payment }) => [bidder, payment]));
  return (bidder) => payments.get(bidder) ?? (revenue === null ? null : 0);
}

function differencesTable(runs: readonly RunStanding[], title: string): TableBlock {
  const outcomes = runs.map(({ outcome }) => outcome);
  const winners = new Set(outcomes.flatMap((outcome) => outcome.winners.map(({ bidder }) => bidder)));
  const payments = outcomes.map(paymentsIn);
  return {
    kind: 'table',
    title,
    head: ['Figure', ...runs.slice(1).map(markedTitle)],
    rows: [
      [wordsFor(runs).welfare, ...differencesFromFirst(outcomes.map(({ welfare }) => welfare))],
      [wordsFor(runs).revenue, ...differencesFromFirst(outcomes.map(({ revenue }) => revenue))],
      ...sortedByName([...winners], (name) => name).map((name) => [
        `Payment of ${name}`,
        ...differencesFromFirst(payments.map((paymentOf) => paymentOf(name))),
      ]),
    ],
    textColumns: 1,
    signed: true,
  };
}

function differencesTables(runs: readonly RunStanding[]): TableBlock[] {
  const groups = byAuction(runs);
  const titleOf = ({ id, auctionName }: RunStanding): string =>
    groups.length > 1 ? `Differences from run ${id}, on “${auctionName}”` : 'Differences from the first run';
  return groups.filter(({ length }) => length > 1).map((group) => differencesTable(group, titleOf(group[0])));
}

/** Adds the runs' present titles, their marks and caveats, and their differences. */
export function presentComparison(document: Document, runs: readonly RunStanding[]): Document {
  const [preface, caveats] = [subjectsOf(runs), byRuns(runs, caveatsOf)];
  return {
    ...document,
    ...(preface.length > 0 && { preface }),
    ...(caveats.length > 0 && { caveats }),
    blocks: [...retitled(document.blocks, runs.map(markedTitle)), ...differencesTables(runs)],
  };
}

// An outcome as a document. The application, the terminal and the exported reports only draw its blocks.
import { hasResult } from '../outcome.ts';
import { isOfTender } from '../tenderOutcome.ts';
import { bandPlan, finalStatement } from './assignment.ts';
import { bidList, winners } from './bidTables.ts';
import type { Medium, OutcomeBlock, Showing } from './blocks.ts';
import { effort, findings, headline, result, searchesUsed, totals, verdict } from './figures.ts';
import { allocation, unsold } from './goods.ts';
import { limitTable } from './limitTable.ts';
import { conflict, noAllocation, ownRule, rounding, stopped, tie, warnings } from './notices.ts';
import { byLot, tenderHeadline, unmetDemand } from './tender.ts';

/** A piece of the document. It gives no block where the outcome has nothing of its kind. */
type Piece = (showing: Showing) => OutcomeBlock[];

const questions: Piece = () => [{ kind: 'questions' }];

const paymentChart: Piece = ({ outcome }) =>
  outcome.winners.some(({ payment }) => payment !== null)
    ? [{ kind: 'payments', winners: outcome.winners }]
    : [];

const traceChart: Piece = ({ outcome: { effort: spent, bound } }) =>
  spent?.trace ? [{ kind: 'trace', trace: spent.trace, bound }] : [];

const bidStudy: Piece = ({ part }) =>
  part.bidStudy ? [{ kind: 'bidStudy', study: part.bidStudy, offeredFirst: part.bidList }] : [];

function sideBySide(...pieces: Piece[][]): Piece {
  return (showing) => {
    const columns = pieces
      .map((column) => column.flatMap((piece) => piece(showing)))
      .filter((blocks) => blocks.length > 0);
    return columns.length > 0 ? [{ kind: 'columns', columns }] : [];
  };
}

const IN_A_REPORT = [
  ownRule,
  result,
  searchesUsed,
  verdict,
  winners,
  allocation,
  paymentChart,
  unsold,
  bidList,
  limitTable,
  bandPlan,
  finalStatement,
];

/**
 * What each medium shows, in order. A terminal has its warnings on standard error, and a printed page has them
 * among its caveats. Scripts find a sheet's cells by their places, so its order never changes.
 */
const WITH_ALLOCATION: Record<Medium, readonly Piece[]> = {
  screen: [
    stopped,
    tie,
    warnings,
    ownRule,
    headline,
    questions,
    sideBySide([bidStudy, traceChart], [bidList, findings]),
    winners,
    limitTable,
    bandPlan,
    finalStatement,
    allocation,
    sideBySide([paymentChart], [unsold]),
    effort,
  ],
  terminal: [
    ownRule,
    winners,
    totals,
    rounding,
    tie,
    limitTable,
    bandPlan,
    finalStatement,
    allocation,
    unsold,
    findings,
    bidList,
    verdict,
    effort,
  ],
  print: IN_A_REPORT,
  sheet: [warnings, ...IN_A_REPORT],
};

const AWARD_IN_A_REPORT = [result, searchesUsed, winners, unmetDemand, limitTable, byLot];

const WITH_AWARD: Record<Medium, readonly Piece[]> = {
  screen: [
    stopped,
    tie,
    warnings,
    tenderHeadline,
    questions,
    winners,
    limitTable,
    unmetDemand,
    byLot,
    effort,
  ],
  terminal: [winners, totals, rounding, tie, unmetDemand, limitTable, effort],
  print: AWARD_IN_A_REPORT,
  sheet: [warnings, ...AWARD_IN_A_REPORT],
};

/** An exported report gives the reason among its caveats, or beside the run's title. */
const WITHOUT_ALLOCATION: Record<Medium, readonly Piece[]> = {
  screen: [noAllocation, warnings, conflict, questions, effort],
  terminal: [noAllocation, conflict],
  print: [conflict],
  sheet: [warnings, conflict],
};

export function outcomeDocument(showing: Showing): OutcomeBlock[] {
  const { outcome, medium } = showing;
  const whole = isOfTender(outcome) ? WITH_AWARD : WITH_ALLOCATION;
  const pieces = outcome.status !== 'infeasible' && hasResult(outcome) ? whole : WITHOUT_ALLOCATION;
  return pieces[medium].flatMap((piece) => piece(showing));
}

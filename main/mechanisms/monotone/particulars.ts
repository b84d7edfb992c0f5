// What the monotone mechanism adds to reports, explanations and experiments.
import { byName, reserveOf } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference, sum } from '../../../shared/numbers/amounts.ts';
import { DECISION_CHANGES } from '../../../shared/outcome/effort.ts';
import type { DecisionChanges } from '../../../shared/outcome/effort.ts';
import type { Finding, MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import type { Outcome, RunResult } from '../../../shared/outcome/outcome.ts';
import { ratio } from '../../../shared/studies/measure.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import { criticalReason } from '../explaining/criticalReason.ts';
import { AT_CRITICAL_VALUES } from '../explaining/phrases.ts';
import type { Particulars } from '../particulars.ts';
import { allocationCurve } from './curve.ts';
import { MONOTONE_RESULTS } from './results.ts';
import type { MonotoneResults } from './results.ts';

function effortFindings({ effort }: RunResult): Finding[] {
  const changes = Object.entries(effort?.decisionChanges ?? {}) as [keyof DecisionChanges, number][];
  return [
    ...(effort?.lpSolves === undefined ? [] : [['LP solves', wholeNumbers(effort.lpSolves)] as const]),
    ...changes.map(([kind, count]): Finding => [
      `Decision changes: ${DECISION_CHANGES[kind]}`,
      wholeNumbers(count),
    ]),
  ];
}

function report(outcome: RunResult & MonotoneResults): MechanismPart {
  const { ironing, welfare } = outcome;
  const stages = { ironing: 'Ironing and critical values' };
  if (!ironing) return { stages };
  return {
    stages,
    findings: {
      title: 'Ironing',
      figures: [
        ['Welfare before ironing', ironing.welfareBefore],
        ['Welfare after ironing', welfare],
        ['Bids ironed out', wholeNumbers(ironing.ironedOut.length)],
        ['Step of the grid', String(ironing.gridStep)],
        ...effortFindings(outcome),
      ],
    },
    bidList: {
      title: 'Ironed out',
      subject: 'ironed-out bids',
      head: ['Bid', 'Would lose at'],
      rows: ironing.ironedOut.map(({ bidder, bid, value, losesAt }) => ({
        bidder,
        bid,
        amounts: [value, losesAt],
      })),
    },
    bidStudy: {
      kind: 'curve',
      title: 'Allocation against bid',
      subject: 'allocation curve',
      prompt: 'Choose a bidder to see at which bids it would win.',
    },
  };
}

/** On the optimum's own footing: net of the reserves, where the seller bids them. */
function objectiveBeforeIroning(
  { goods, bids, rules }: Auction,
  { ironing, winners }: Outcome & MonotoneResults,
): number | undefined {
  if (!ironing || rules.reserveMethod !== 'seller-bid') return ironing?.welfareBefore;
  const found = new Set([
    ...winners.flatMap((winner) => winner.bids),
    ...ironing.ironedOut.map(({ bid }) => bid),
  ]);
  const named = byName(goods);
  const reserves = bids.filter(({ id }) => found.has(id)).map(({ items }) => reserveOf(items, named));
  return difference(ironing.welfareBefore, sum(reserves));
}

function gridBlocks({ ironing }: RunResult & MonotoneResults): Block[] {
  if (!ironing) return [];
  return [
    say`The search sees bids in steps of ${String(ironing.gridStep)}. It was run at each step down from the bid, and this is the last at which it wins.`,
  ];
}

export const MONOTONE_PARTICULARS: Particulars = {
  results: MONOTONE_RESULTS,
  report,
  ruleText: () =>
    `A search picks a nearly best combination of bids, less any bid that would lose if it were higher, ${AT_CRITICAL_VALUES}.`,
  explainPrice: (question) => criticalReason(question, () => gridBlocks(question.outcome)),
  threshold: ({ auction, outcome }, bid, deadline) =>
    allocationCurve(auction, outcome, bid.id, deadline).ironedFrom,
  measures: [
    {
      id: 'efficiencyBeforeIroning',
      name: 'Efficiency before ironing',
      unit: 'ratio',
      needs: 'optimum',
      of: ({ objectiveBefore }, { optimum }) => ratio(objectiveBefore, optimum),
    },
    { id: 'ironedOut', name: 'Bids ironed out', unit: 'number' },
  ],
  figures: (auction, outcome: Outcome & MonotoneResults) => ({
    objectiveBefore: objectiveBeforeIroning(auction, outcome),
    ironedOut: outcome.ironing?.ironedOut.length,
  }),
};

// What the monotone mechanism adds to a report.
import { DECISION_CHANGES } from '../../../shared/outcome/effort.ts';
import type { DecisionChanges } from '../../../shared/outcome/effort.ts';
import type { Finding, MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';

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

export function monotoneReport(outcome: RunResult): MechanismPart {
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

// What an approximate mechanism's report adds, worded once for the page and the terminal.
import { rhoAbove } from '../studies/inquiries.ts';
import type { Influences } from '../studies/inquiries.ts';
import { wholeNumbers } from '../text/wording.ts';
import { percentText, probabilityText } from './consensus.ts';
import { DECISION_CHANGES } from './effort.ts';
import type { DecisionChanges } from './effort.ts';
import type { ConsensusRecord, Ironing, RunResult } from './outcome.ts';

export type Finding = readonly [label: string, value: string];
type Format = (amount: number) => string;

export function influenceText(influence: Influences['most']): string {
  return influence === null ? 'unbounded' : influence.toFixed(3);
}

function ironingFindings({ welfare, effort }: RunResult, ironing: Ironing, format: Format): Finding[] {
  const changes = Object.entries(effort?.decisionChanges ?? {}) as [keyof DecisionChanges, number][];
  return [
    ['Welfare before ironing', format(ironing.welfareBefore)],
    ['Welfare after ironing', format(welfare)],
    ['Bids ironed out', wholeNumbers(ironing.ironedOut.length)],
    ['Step of the grid', String(ironing.gridStep)],
    ...(effort?.lpSolves === undefined ? [] : [['LP solves', wholeNumbers(effort.lpSolves)] as const]),
    ...changes.map(([kind, count]): Finding => [
      `Decision changes: ${DECISION_CHANGES[kind]}`,
      wholeNumbers(count),
    ]),
  ];
}

function consensusFindings({ parameters }: RunResult, record: ConsensusRecord): Finding[] {
  const share = record.stepsWithoutConsensus / (Number(parameters.steps) || 1);
  return [
    ['Steps without consensus', `${wholeNumbers(record.stepsWithoutConsensus)} (${percentText(share)})`],
    ['Largest influence seen', influenceText(record.largestInfluence)],
    ['Influence allowed for, ρ', String(parameters.rho)],
  ];
}

export function findingsOf(outcome: RunResult, format: Format): Finding[] {
  const { parameters, ironing, consensus } = outcome;
  return [
    ...(Object.hasOwn(parameters, 'steps')
      ? [['Steps', wholeNumbers(Number(parameters.steps))] as const]
      : []),
    ...(ironing ? ironingFindings(outcome, ironing, format) : []),
    ...(consensus ? consensusFindings(outcome, consensus) : []),
  ];
}

/** Why a run can exceed even an estimated ρ, and what to do about it. */
function excessText({ largestInfluence }: ConsensusRecord): string {
  const cause =
    'An estimate of ρ can fall short, as it samples random partitions and a run weighs many more of its own.';
  return largestInfluence === null
    ? `${cause} In one of those a single bidder made all the value, which no ρ covers.`
    : `${cause} Covering those takes ρ = ${rhoAbove(largestInfluence)}, though with another ρ the search takes another path.`;
}

/** What a consensus run's figures say of its incentives. */
export function consensusVerdict({ parameters, consensus }: RunResult): string | undefined {
  if (!consensus) return undefined;
  const [rho, q, neighbors] = [parameters.rho, parameters.q, parameters.neighbors].map(Number);
  const exceeded = (consensus.largestInfluence ?? Infinity) > rho;
  return (
    `${probabilityText({ rho, q, neighbors })} ` +
    (exceeded
      ? `In this run a bidder had more influence than ρ, so not even q is sure. ${excessText(consensus)}`
      : 'No influence seen in this run exceeded ρ.')
  );
}

/** The objective as a share of its bound, rounded down. */
export function shareOfBound({ objective, bound }: RunResult): string | undefined {
  return bound ? `${(Math.floor((1000 * objective) / bound) / 10).toFixed(1)}%` : undefined;
}

/** For a spreadsheet: a plain figure is a number, and an amount keeps every digit. */
export function findingRows(outcome: RunResult): [label: string, value: string | number][] {
  return findingsOf(outcome, String).map(([label, text]) => {
    const figure = Number(text.replaceAll(',', ''));
    return [label, Number.isFinite(figure) ? figure : text];
  });
}

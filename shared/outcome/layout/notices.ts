// What a reader is told about a run before, or in the place of, its figures.
import { withoutDerivedIds } from '../../auction/bidIds.ts';
import { THE_DRAW } from '../../auction/tieBreaks.ts';
import { say } from '../../document/document.ts';
import { counted } from '../../text/wording.ts';
import { INFEASIBLE } from '../caveats.ts';
import { hasResult, isStopped, stoppedEarly } from '../outcome.ts';
import { roundingNote } from '../rounding.ts';
import { ruleLabel } from '../ruleRecord.ts';
import { isOfTender } from '../tenderOutcome.ts';
import { tableOf } from './blocks.ts';
import type { Notice, OutcomeBlock, Showing } from './blocks.ts';

const notice = (severity: Notice['severity'], text: string): Notice => ({ kind: 'notice', severity, text });

const beat = (outcome: Showing['outcome']): string => (isOfTender(outcome) ? 'cost less than' : 'exceed');

/** Says why a run has no allocation. */
export function noAllocation({ outcome, money }: Showing): OutcomeBlock[] {
  const { status, bound } = outcome;
  if (status === 'infeasible') return [notice('warning', INFEASIBLE)];
  if (!isStopped(status) || hasResult(outcome)) return [];
  const most = bound === null ? '' : ` None can ${beat(outcome)} ${money.full(bound)}.`;
  return [notice('warning', `No result: the run ${stoppedEarly(status)}.${most}`)];
}

export function conflict({ outcome: { conflict: rules = [] } }: Showing): OutcomeBlock[] {
  const heading = rules.length === 1 ? 'This rule cannot hold' : 'These rules cannot all hold';
  const table = tableOf('The conflict', rules, [[heading, (rule) => rule]], []);
  return rules.length > 0 ? [{ ...table, subject: 'conflict' }] : [];
}

export function stopped({ outcome, part, money }: Showing): OutcomeBlock[] {
  const { status, objective, bound, revenue } = outcome;
  if (!isStopped(status)) return [];
  if (part.steps !== undefined && revenue !== null) {
    const ended = status === 'cancelled' ? 'was stopped' : 'reached its time limit';
    const text = `This search ${ended} after ${counted(part.steps, 'step')}, and is priced as it stood. Those steps and the same seed replay it.`;
    return [{ ...notice('info', text), replays: true }];
  }
  const cause = status === 'cancelled' ? 'This run was cancelled.' : 'This run reached its time limit.';
  if (bound === null) return [notice('warning', `${cause} The allocation below is the best found.`)];
  const found =
    bound !== objective
      ? `The allocation below is the best found, at ${money.full(objective)}; none can ${beat(outcome)} ${money.full(bound)}.`
      : 'The allocation below is optimal.';
  return [notice('warning', `${cause} ${found} A dash stands for a payment that was not established.`)];
}

export function tie({ outcome, medium }: Showing): OutcomeBlock[] {
  const { tied, decidedBy, winners } = outcome;
  if (!tied) return [];
  if (winners.some(({ placements }) => placements))
    return [notice('info', 'Several plans are worth the same, and the draw chose this one.')];
  const tieBreak =
    decidedBy === THE_DRAW
      ? 'The tie-breaks left a choice, which the draw made.'
      : `The tie-break for ${decidedBy} decided.`;
  const others = medium === 'terminal' ? '"bidbench alternatives"' : '“Alternatives”';
  const verdict = decidedBy
    ? `. ${tieBreak}`
    : medium === 'terminal'
      ? '.'
      : ', and the draw chose these winners.';
  const more = isOfTender(outcome) ? '' : ` ${others} lists the other allocations.`;
  return [notice('info', `The optimum is tied${verdict}${more}`)];
}

export function warnings({ outcome, medium }: Showing): OutcomeBlock[] {
  return outcome.warnings.map((text) =>
    notice('warning', medium === 'sheet' ? text : withoutDerivedIds(text)),
  );
}

export function rounding({ outcome, money }: Showing): OutcomeBlock[] {
  const note = roundingNote(outcome, money.amount);
  return note ? [say`${note}`] : [];
}

/** A result records all that is said here, so it needs no file of the rule. */
export function ownRule({ outcome: { rule } }: Showing): OutcomeBlock[] {
  if (!rule) return [];
  return [say`The payments are set by ${ruleLabel(rule)}.${rule.summary ? ` ${rule.summary}` : ''}`];
}

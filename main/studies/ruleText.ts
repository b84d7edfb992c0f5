// A run's rule in plain sentences, for a reader who has never heard the mechanism's name.
import { hasReserves, isAssignment, isTender } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { kindsUsedIn } from '../../shared/auction/constraints/constraints.ts';
import { hasFreeDisposal } from '../../shared/auction/tender.ts';
import { tieBreaksOf, tieBreakText } from '../../shared/auction/tieBreaks.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';
import { findMechanism } from '../mechanisms/mechanisms.ts';
import type { Readership } from '../mechanisms/particulars.ts';

const EVERY_WINNER_IS_PLACED =
  "Every winner gets adjacent blocks, and a place that it did not bid for counts as zero. Each band is priced apart, by setting winners' bids to zero and not by leaving them out.";

function limitSentences(auction: Auction): string[] {
  const reserves =
    auction.rules.reserveMethod === 'seller-bid'
      ? 'A bid counts only for what it offers above the reserves of its goods.'
      : 'No winner pays less than the reserves of its goods.';
  return [
    ...(isAssignment(auction) ? [EVERY_WINNER_IS_PLACED] : []),
    ...(isTender(auction)
      ? [`The buyer ${hasFreeDisposal(auction) ? 'may take' : 'takes no'} more than it needs.`]
      : []),
    ...(auction.bidders.some(({ adjustment }) => adjustment)
      ? ['A bonus or a penalty counts in the choice of winners, and is not paid.']
      : []),
    ...(hasReserves(auction) ? [reserves] : []),
    ...kindsUsedIn(auction.rules).map(({ summary }) => summary),
  ];
}

function tieSentence({ rules }: Auction, { parameters: { ties, tieRules }, seed }: RunResult): string {
  const preferred = tieBreaksOf(rules.tieBreaks, tieRules).map(tieBreakText);
  const last = ties === 'any' ? 'the first combination found' : `a draw with seed ${seed}`;
  return `A tie is settled by ${[...preferred, last].join(', then by ')}.`;
}

function settingsSentence(described: readonly Parameter[], { parameters, seed }: RunResult): string {
  const settings = described
    .filter(({ key }) => Object.hasOwn(parameters, key))
    .map((parameter) => {
      const value = parameters[parameter.key];
      const choice = parameter.kind === 'choice' && parameter.choices.find((each) => each.value === value);
      return `${parameter.label}: ${choice ? choice.label : value}`;
    });
  return `${[...settings, `Seed: ${seed}`].join('; ')}.`;
}

export function ruleText(auction: Auction, outcome: RunResult, readership: Readership): string {
  const mechanism = findMechanism(outcome);
  if (!mechanism) return `The rule is “${outcome.mechanism}”, which this version of Bidbench does not have.`;
  const shown = mechanism.parameters.filter(({ kind }) => readership === 'internal' || kind === 'choice');
  return [
    (isTender(auction) ? mechanism.pricesTenders : mechanism.ruleText?.(outcome.parameters, readership)) ??
      mechanism.summary,
    ...limitSentences(auction),
    mechanism.family === 'exact' ? tieSentence(auction, outcome) : settingsSentence(shown, outcome),
  ].join(' ');
}

// A run's rule in plain sentences, for a reader who has never heard the mechanism's name.
import { hasReserves } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { kindsUsedIn } from '../../shared/auction/constraints/constraints.ts';
import { amountFormat } from '../../shared/numbers/amounts.ts';
import type { RunResult, ParameterValues } from '../../shared/outcome/outcome.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';
import { findMechanism } from '../mechanisms/mechanisms.ts';

type Phrases = Readonly<Partial<Record<string, string>>>;

/** A published rule leaves out the settings that can name a loser, or that a run derives from the bids. */
export type Readership = 'internal' | 'published';

const BEST = 'The combination of bids with the highest total value wins';
const VCG_PRICE = 'the value that its presence takes from the other bidders';
const CRITICAL_VALUE = 'and each winner pays the least bid with which it would still have won';
const ON_PARTITION = `Each winner pays ${VCG_PRICE}, given that division.`;

const RULES: Phrases = {
  'pay-as-bid': `${BEST}, and each winner pays what it bid.`,
  vcg: `${BEST}, and each winner pays ${VCG_PRICE}.`,
  monotone: `A search picks a nearly best combination of bids, less any bid that would lose if it were higher, ${CRITICAL_VALUE}.`,
  greedy: `Bids are accepted in order of rank while their goods are left, ${CRITICAL_VALUE}.`,
  'greedy-k': `The best few bids win, or else the small bids in order of price if those are worth more, ${CRITICAL_VALUE}.`,
  'grow-range': `The best bids win among a range of packages drawn at random, and each winner pays ${VCG_PRICE} within that range.`,
  consensus: `A search divides the goods by steps that one bidder can seldom steer. ${ON_PARTITION}`,
  'hill-climb': `A search divides the goods, and improves the division step by step. ${ON_PARTITION}`,
  'random-walk': `The goods are divided in the best of many random ways. ${ON_PARTITION}`,
  casanova: `A search divides the goods by adding the most promising bid, or a random one, at each step. ${ON_PARTITION}`,
};

const REFERENCES: Phrases = {
  vcg: 'their VCG prices',
  zero: 'zero',
  bids: 'their bids',
  shapley: 'their bids less their Shapley payoffs',
};
const DISTANCES: Phrases = { l1: ' by the sum of the differences', max: ' by the largest difference' };
const WEIGHTS: Phrases = {
  reserve: ", weighted by each package's reserve",
  units: ", weighted by each package's units",
};

function weightsPhrase(parameters: ParameterValues, readership: Readership): string {
  if (!parameters.bidderWeights) return WEIGHTS[parameters.weights] ?? '';
  return `, with weights set for the bidders${readership === 'internal' ? ` (${parameters.bidderWeights})` : ''}`;
}

function coreSentences(parameters: ParameterValues, readership: Readership): string[] {
  const { reference = 'vcg', distance, minRevenue, roundTo } = parameters as Partial<ParameterValues>;
  const total =
    minRevenue === 'no'
      ? 'enough that no group of bidders would outbid them, with payments'
      : 'the lowest total that no group of bidders would outbid, shared';
  const isLeximin = distance === 'leximin';
  const aim = isLeximin
    ? 'so that the smallest surplus is as large as possible'
    : `as near as possible to ${REFERENCES[reference]}${DISTANCES[String(distance)] ?? ''}`;
  return [
    `${BEST}, and the winners pay ${total} ${aim}${weightsPhrase(parameters, readership)}.`,
    ...(reference === 'vcg' && !isLeximin ? [`A winner's VCG price is ${VCG_PRICE}.`] : []),
    ...(roundTo === undefined
      ? []
      : [
          `Payments are rounded up to a multiple of ${amountFormat(0, 50)(Number(roundTo))}, but not past the bid.`,
        ]),
  ];
}

function limitSentences(auction: Auction): string[] {
  const reserves =
    auction.rules.reserveMethod === 'seller-bid'
      ? 'A bid counts only for what it offers above the reserves of its goods.'
      : 'No winner pays less than the reserves of its goods.';
  return [
    ...(hasReserves(auction) ? [reserves] : []),
    ...kindsUsedIn(auction.rules).map(({ summary }) => summary),
  ];
}

function tieSentence({ parameters: { ties, tieRules = 'none' }, seed }: RunResult): string {
  const preferred = String(tieRules)
    .split(',')
    .flatMap((rule) => (rule === 'none' ? [] : `the most ${rule === 'units' ? 'units sold' : rule}`));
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
    ...(mechanism.id === 'core'
      ? coreSentences(outcome.parameters, readership)
      : [RULES[mechanism.id] ?? mechanism.summary]),
    ...limitSentences(auction),
    mechanism.family === 'exact' ? tieSentence(outcome) : settingsSentence(shown, outcome),
  ].join(' ');
}

import { amountFormat } from '../../../shared/numbers/amounts.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { BEST_BIDS_WIN, VCG_PRICE } from '../explaining/phrases.ts';
import type { Readership } from '../particulars.ts';

type Phrases = Readonly<Partial<Record<string, string>>>;

const REFERENCES: Phrases = {
  vcg: 'their VCG prices',
  zero: 'zero',
  bids: 'their bids',
  shapley: 'their bids less their Shapley payoffs',
  mirrored: 'their mirrored VCG payoffs',
};
const DISTANCES: Phrases = { l1: ' by the sum of the differences', max: ' by the largest difference' };
const WEIGHTS: Phrases = {
  reserve: ", weighted by each package's reserve",
  units: ", weighted by each package's units",
  bid: ', weighted by the winning bids',
  'inverse-bid': ', weighted by the inverses of the winning bids',
  'vcg-payoff': ', weighted by the VCG payoffs',
  'inverse-vcg-payoff': ', weighted by the inverses of the VCG payoffs',
};

function weightsPhrase(parameters: ParameterValues, readership: Readership): string {
  if (!parameters.bidderWeights) return WEIGHTS[parameters.weights] ?? '';
  return `, with weights set for the bidders${readership === 'internal' ? ` (${parameters.bidderWeights})` : ''}`;
}

export function coreRuleText(parameters: ParameterValues, readership: Readership): string {
  const { reference = 'vcg', distance, minRevenue, roundTo } = parameters as Partial<ParameterValues>;
  const total =
    minRevenue === 'no'
      ? 'enough that no group of bidders would outbid them, with payments'
      : 'the lowest total that no group of bidders would outbid, shared';
  const amplified =
    Object.hasOwn(parameters, 'amplification') && weightsPhrase(parameters, readership)
      ? ` to the power ${parameters.amplification}`
      : '';
  const isLeximin = distance === 'leximin';
  const aim = isLeximin
    ? 'so that the smallest surplus is as large as possible'
    : `as near as possible to ${REFERENCES[reference]}${DISTANCES[String(distance)] ?? ''}`;
  return [
    `${BEST_BIDS_WIN}, and the winners pay ${total} ${aim}${weightsPhrase(parameters, readership)}${amplified}.`,
    ...(reference === 'vcg' && !isLeximin ? [`A winner's VCG price is ${VCG_PRICE}.`] : []),
    ...(roundTo === undefined
      ? []
      : [
          `Payments are rounded up to a multiple of ${amountFormat(0, 50)(Number(roundTo))}, but not past the bid.`,
        ]),
  ].join(' ');
}

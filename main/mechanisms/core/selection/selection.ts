import { MAX_AMOUNT, MIN_AMOUNT } from '../../../../shared/auction/auction.ts';
import type { Auction } from '../../../../shared/auction/auction.ts';
import { at, InputError } from '../../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../../shared/outcome/outcome.ts';
import { namedFigures } from '../../../../shared/parameters/namedFigures.ts';
import type { ChoiceParameter, Parameter } from '../../../../shared/parameters/parameters.ts';
import { quote } from '../../../../shared/text/wording.ts';

function choice(key: string, label: string, help: string, choices: Record<string, string>): ChoiceParameter {
  const listed = Object.entries(choices).map(([value, name]) => ({ value, label: name }));
  return { key, label, help, rare: true, kind: 'choice', choices: listed, default: listed[0].value };
}

export const REFERENCES = {
  vcg: 'VCG prices',
  zero: 'Zero',
  bids: 'The bids',
  shapley: 'Bids less Shapley payoffs',
  mirrored: 'Mirrored VCG payoffs',
};
export const DISTANCES = { l2: 'L2', l1: 'L1', max: 'Maximum', leximin: 'Leximin on surplus' };
export const WEIGHTS = {
  equal: 'Equal',
  reserve: "The package's reserve",
  units: "The package's units",
  given: 'Given for each bidder',
  bid: 'The winning bid',
  'inverse-bid': 'One over the winning bid',
  'vcg-payoff': 'The VCG payoff',
  'inverse-vcg-payoff': 'One over the VCG payoff',
};

const SAMPLES = 200;

export const SELECTION_PARAMETERS: readonly Parameter[] = [
  choice('reference', 'Reference point', 'Prices are the core point nearest to this.', REFERENCES),
  choice(
    'distance',
    'Distance',
    'Leximin raises the least surplus first, and has no reference point.',
    DISTANCES,
  ),
  choice('minRevenue', 'Minimum revenue', 'Whether only the core points of least revenue count.', {
    yes: 'Yes',
    no: 'No',
  }),
  choice('weights', 'Weights', "A winner's distance is divided by its weight.", WEIGHTS),
  {
    key: 'amplification',
    label: 'Amplification',
    help: 'The power to which the weights are raised. Empty for 1.',
    rare: true,
    kind: 'number',
    min: 0,
    max: 10,
    default: null,
  },
  {
    key: 'bidderWeights',
    label: 'Bidder weights',
    help: 'Such as "Alpha: 8, Beta: 4". Any other bidder has 1.',
    rare: true,
    kind: 'text',
    default: null,
  },
  {
    key: 'samples',
    label: 'Shapley samples',
    help: `The coalitions to sample where Shapley payoffs are estimated. Each takes a solve for every winner. Empty for ${SAMPLES}.`,
    rare: true,
    kind: 'integer',
    min: 1,
    max: 1_000_000,
    default: null,
  },
  {
    key: 'roundTo',
    label: 'Round up to',
    help: 'Rounds each payment up to a multiple of this, but never past its bid. Empty for no rounding.',
    rare: true,
    kind: 'number',
    min: MIN_AMOUNT,
    max: MAX_AMOUNT,
    default: null,
  },
];

export interface CoreSelection {
  readonly reference: keyof typeof REFERENCES;
  readonly distance: keyof typeof DISTANCES;
  readonly minRevenue: boolean;
  readonly samples: number;
  readonly weights: keyof typeof WEIGHTS;
  readonly amplification: number;
  readonly given: ReadonlyMap<string, number>;
}

export const ZERO_WEIGHT = 'a distance cannot be divided by zero';

export function givenWeights(text: string, bidders: Auction['bidders']): Map<string, number> {
  const weights = namedFigures(text, bidders, 'bidder');
  for (const [name, weight] of weights) {
    if (weight === 0) throw new InputError(`${quote(name)} has a weight of zero, and ${ZERO_WEIGHT}`);
    if (!(weight >= 1e-12 && weight <= MAX_AMOUNT))
      throw new InputError(`the weight of ${quote(name)} must be from 10^-12 to 10^15`);
  }
  return weights;
}

/** Given weights are used whenever there are any. */
export function selectionOf(auction: Auction, parameters: ParameterValues): CoreSelection {
  const given = at('bidderWeights', () =>
    givenWeights(String(parameters.bidderWeights ?? ''), auction.bidders),
  );
  const {
    reference = 'vcg',
    distance = 'l2',
    weights = 'equal',
    samples = SAMPLES,
    amplification = 1,
  } = parameters as Partial<CoreSelection>;
  if (given.size > 0 && weights !== 'equal' && weights !== 'given')
    throw new InputError(`bidderWeights cannot go with weights=${weights}`);
  if (given.size === 0 && weights === 'given')
    throw new InputError('weights=given needs bidderWeights, such as "Alpha: 8, Beta: 4"');
  if (reference === 'mirrored' && parameters.minRevenue === 'no')
    throw new InputError(
      'reference=mirrored is defined by the least revenue, so it cannot go with minRevenue=no',
    );
  return {
    reference,
    distance,
    samples,
    amplification,
    given,
    weights: given.size > 0 ? 'given' : weights,
    minRevenue: parameters.minRevenue !== 'no',
  };
}

export function isUsual({ reference, distance, minRevenue, weights }: CoreSelection): boolean {
  return reference === 'vcg' && distance === 'l2' && minRevenue && weights === 'equal';
}

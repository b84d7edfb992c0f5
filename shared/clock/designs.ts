// The designs of an auction in rounds. Forms, `--set` and experiments all follow from these descriptions.
import { MAX_AMOUNT, MAX_UNITS } from '../auction/auction.ts';
import { InputError } from '../input/errors.ts';
import type { ParameterValues } from '../outcome/outcome.ts';
import { findById, resolveParameters } from '../parameters/parameters.ts';
import type { ChoiceParameter, Description, NumberParameter, Parameter } from '../parameters/parameters.ts';

const ACTIVITY_RULES = {
  none: 'None',
  eligibility: 'Eligibility points',
  'revealed-preference': 'Revealed preference',
  hybrid: 'Points or revealed preference',
  garp: 'GARP',
} as const;

export type ActivityRule = keyof typeof ACTIVITY_RULES;

const BID_CAPS = {
  none: 'None',
  relative: 'Relative cap',
  'final-price': 'Final-price cap',
  both: 'Both',
} as const;

export type BidCaps = keyof typeof BID_CAPS;

function choice(
  key: string,
  label: string,
  help: string,
  choices: Record<string, string>,
  usual: string,
): ChoiceParameter {
  return {
    key,
    label,
    help,
    kind: 'choice',
    choices: Object.entries(choices).map(([value, name]) => ({ value, label: name })),
    default: usual,
  };
}

function figure(
  key: string,
  label: string,
  help: string,
  max: number,
  usual: number | null,
  kind: NumberParameter['kind'] = 'number',
): NumberParameter {
  return { key, label, help, kind, min: 0, max, default: usual };
}

const rare = <Own extends Parameter>(parameter: Own): Own => ({ ...parameter, rare: true });
const named = (key: string, label: string, help: string): Parameter => ({
  key,
  label,
  help,
  kind: 'text',
  default: null,
  rare: true,
});

export const ACTIVITY = choice(
  'activity',
  'Activity rule',
  'Which packages a bidder may still bid for.',
  ACTIVITY_RULES,
  'hybrid',
);
export const CAPS_ON_BIDS = choice(
  'bidCaps',
  'Caps on supplementary bids',
  'How far the clock bids limit the later ones.',
  BID_CAPS,
  'relative',
);
export const POINTS = named(
  'points',
  'Points',
  'For one lot, such as "A: 6, B: 1". Others have their attribute "points".',
);

const PRICES: readonly Parameter[] = [
  figure('increment', 'Increment', 'The share by which a price rises in a round.', 10, 0.05),
  figure(
    'opening',
    'Opening prices',
    'As a share of what a lot is worth on average. A good with a reserve opens there.',
    100,
    0.2,
  ),
  rare(figure('minIncrement', 'Least increment', 'In money.', MAX_AMOUNT, 0)),
  named('openingPrices', 'Opening prices by good', 'Such as "A: 100, B: 20".'),
  {
    ...rare(figure('maxRounds', 'Most rounds', 'The auction is stopped after these.', 5000, 1000, 'integer')),
    min: 1,
  },
];

const BIDDERS: readonly Parameter[] = [
  figure(
    'cap',
    'Cap',
    'The most lots that one bidder may win. Empty for no cap.',
    MAX_UNITS,
    null,
    'integer',
  ),
  named('caps', 'Caps by good', 'The most lots of a good for one bidder, such as "A: 3".'),
  POINTS,
  rare(
    choice(
      'pointsBy',
      'Other points',
      'For goods whose points are not given.',
      { price: 'In proportion to the opening price', lot: 'One for each lot' },
      'price',
    ),
  ),
  rare(figure('eligibility', 'First eligibility', 'As a share of the points of all the lots.', 1, 1)),
  rare(figure('budget', 'Budget', 'The most that any bidder bids. Empty for no budget.', MAX_AMOUNT, null)),
  rare(
    figure(
      'budgetShare',
      'Budget as a share',
      "Of the value of each bidder's best package. Empty for no budget.",
      1,
      null,
    ),
  ),
  named('budgets', 'Budgets by bidder', 'Such as "Alpha: 500".'),
];

const CLOCK: readonly Parameter[] = [
  ACTIVITY,
  choice(
    'supplementary',
    'Supplementary round',
    'What the bidders offer after the clock.',
    {
      none: 'None',
      raised: 'Their clock packages, raised',
      'profit-max': 'Clock packages and the best others',
    },
    'profit-max',
  ),
  CAPS_ON_BIDS,
  ...PRICES,
  ...BIDDERS,
  {
    ...rare(
      figure(
        'packages',
        'Further packages',
        'How many of its most profitable packages each bidder adds.',
        500,
        10,
        'integer',
      ),
    ),
    min: 1,
  },
  rare(
    choice(
      'reserves',
      'Reserves',
      'Whether the opening prices are the least that a winner pays.',
      { yes: 'Yes', no: 'No' },
      'yes',
    ),
  ),
];

const ML_CCA_DEFAULTS: Partial<Record<string, string | number | null>> = {
  activity: 'none',
  supplementary: 'none',
  bidCaps: 'none',
  reserves: 'no',
  maxRounds: 99,
  opening: null,
};

export const DESIGNS: readonly Description[] = [
  {
    id: 'cca',
    name: 'Combinatorial clock auction',
    summary: 'A clock with package bids, a supplementary round, and sealed-bid prices.',
    parameters: CLOCK,
  },
  {
    id: 'smra',
    name: 'Simultaneous multiple-round auction',
    summary: 'Bids on single lots, with standing high bids. The winners pay their bids.',
    parameters: [
      figure(
        'activityShare',
        'Activity requirement',
        'The share of its eligibility that a bidder must use to keep it all.',
        1,
        0.8,
      ),
      ...PRICES,
      ...BIDDERS,
      rare(
        figure(
          'waivers',
          'Waivers',
          'How often a bidder may fall short and keep its eligibility.',
          100,
          3,
          'integer',
        ),
      ),
    ],
  },
  {
    id: 'ml-cca',
    name: 'Clock auction of the ML-CCA paper',
    summary:
      'The research benchmark: a query at zero prices, and then a clock with no activity rule and no reserves.',
    parameters: CLOCK.map((each) =>
      each.key in ML_CCA_DEFAULTS ? ({ ...each, default: ML_CCA_DEFAULTS[each.key] } as Parameter) : each,
    ),
  },
];

export const DEFAULT_DESIGN = 'cca';

/** The winners of this design pay their bids, so it takes no other payment rule. */
export const SMRA = { design: 'smra', mechanism: 'pay-as-bid' };

export function usualMechanismOf(design: string): string {
  return design === SMRA.design ? SMRA.mechanism : 'core';
}

/** Parts the given values into the design's, with its defaults, and the mechanism's. It refuses a design that cannot end. */
export function splitParameters(
  id: string,
  given: ParameterValues,
  mechanism: Description,
): { design: ParameterValues; mechanism: ParameterValues } {
  const design = findById(DESIGNS, id, 'design');
  const has = ({ parameters }: Description, key: string): boolean =>
    parameters.some((each) => each.key === key);
  const { own = [], others = [] } = Object.groupBy(Object.entries(given), ([key]) =>
    has(mechanism, key) && !has(design, key) ? 'others' : 'own',
  );
  const values = resolveParameters(design, Object.fromEntries(own));
  if (values.increment === 0 && values.minIncrement === 0)
    throw new InputError(
      'With an increment of zero no price ever rises, so the auction could not end. Set increment or minIncrement above zero.',
    );
  if (id === SMRA.design && mechanism.id !== SMRA.mechanism)
    throw new InputError(
      `The winners of a simultaneous multiple-round auction pay their bids, so ${mechanism.name} does not apply.`,
    );
  return { design: values, mechanism: Object.fromEntries(others) };
}

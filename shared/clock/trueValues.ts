// The questions that can be asked of a world's bidders.
import type { Description } from '../parameters/parameters.ts';

export const MOST_DEMANDED = 1000;

export const TRUE_VALUES: Description = {
  id: 'values',
  name: 'True values',
  summary:
    'The efficient allocation, what a package is worth to each bidder, and what each would demand at some prices.',
  parameters: [
    {
      key: 'package',
      label: 'Package',
      help: 'Such as "2 x A + B", to see what it is worth to each bidder.',
      kind: 'text',
      default: null,
    },
    {
      key: 'prices',
      label: 'Prices',
      help: 'For one lot, such as "A: 500, B: 100", to see what each bidder demands. Other goods are free.',
      kind: 'text',
      default: null,
    },
    {
      key: 'count',
      label: 'Packages for each bidder',
      help: 'How many of its most profitable packages to list at those prices.',
      kind: 'integer',
      min: 1,
      max: MOST_DEMANDED,
      default: 1,
    },
  ],
};

// The check of a real clock auction's rounds.
import type { Description } from '../parameters/parameters.ts';
import { ACTIVITY, CAPS_ON_BIDS, POINTS } from './designs.ts';

export const HISTORY: Description = {
  id: 'activity',
  name: 'Check a real history',
  summary:
    'Whether the rounds of a clock auction obeyed an activity rule, and what each bidder may bid afterwards.',
  parameters: [
    ACTIVITY,
    CAPS_ON_BIDS,
    {
      ...POINTS,
      rare: false,
      help: 'For one lot, such as "A: 6, B: 1". Others have their attribute "points", or 1.',
    },
    {
      key: 'eligibility',
      label: 'First eligibility',
      help: 'In points, such as "Alpha: 100". Others have those of their first package.',
      kind: 'text',
      default: null,
    },
    {
      key: 'package',
      label: 'A further package',
      help: 'Such as "2 x A + B", to see each bidder\'s cap for it.',
      kind: 'text',
      default: null,
    },
  ],
};

export interface Breach {
  readonly bidder: string;
  /** Null for a supplementary bid. */
  readonly round: number | null;
  readonly reason: string;
}

export interface CapOnBid {
  readonly bidder: string;
  readonly goods: Readonly<Record<string, number>>;
  /** Its highest bid so far. */
  readonly bid: number | null;
  /** Null where there is no cap. */
  readonly cap: number | null;
  /** Whether the package is within its first eligibility. */
  readonly allowed: boolean;
  /** The last round in which it was eligible for the package. */
  readonly round: number | null;
}

export interface HistoryFindings {
  readonly rounds: number;
  readonly breaches: readonly Breach[];
  /** Null where the clock prices are not known. */
  readonly caps: readonly CapOnBid[] | null;
}

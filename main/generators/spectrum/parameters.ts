import { BID_COUNT, BIDDER_COUNT } from '../../../shared/parameters/commonParameters.ts';
import type { NumberParameter, Parameter } from '../../../shared/parameters/parameters.ts';

/** The size of a real award, which is drawn where no other is asked for. */
export const USUAL = { regions: 14, bands: 4, lots: 7, bids: 4500, bidders: 10 } as const;
/** Bands are named by the letters of the alphabet. */
export const MOST_BANDS = 26;
export const MOST_REGIONS = 500;
export const MOST_BIDDERS = 200;

const COUNT = { kind: 'integer', min: 1, default: null } as const;
const SHARE = { kind: 'number', min: 0, max: 1 } as const;

/** The form has no field for the goods, since the regions and the bands give their number. */
export const SIZE_FIELDS: readonly NumberParameter[] = [
  { ...BID_COUNT, default: USUAL.bids },
  {
    ...BIDDER_COUNT,
    help: `Each bidder makes a list of XOR bids. Empty for ${USUAL.bidders}.`,
    max: MOST_BIDDERS,
  },
];

export const PARAMETERS: readonly Parameter[] = [
  {
    ...COUNT,
    key: 'regions',
    label: 'Regions',
    help: `Empty for ${USUAL.regions}, or to fit the goods.`,
    max: MOST_REGIONS,
  },
  {
    ...COUNT,
    key: 'bands',
    label: 'Bands',
    help: `Each band is a good in each region. Empty for ${USUAL.bands}, or to fit the goods.`,
    max: MOST_BANDS,
  },
  {
    ...COUNT,
    key: 'lots',
    label: 'Lots in a region',
    help: `The bands share these lots. Empty for the usual, mostly ${USUAL.lots}.`,
    max: 1000,
  },
  {
    ...COUNT,
    key: 'national',
    label: 'National bidders',
    help: 'Any other bidder bids in only a few regions. Empty for two in five.',
    min: 0,
    max: MOST_BIDDERS,
  },
  {
    key: 'demand',
    label: 'Demand',
    help: 'Whether a clock package has the same lots in most regions.',
    kind: 'choice',
    choices: [
      { value: 'even', label: 'Even' },
      { value: 'patchy', label: 'Patchy' },
    ],
    default: 'even',
  },
  {
    ...SHARE,
    key: 'atClockPrices',
    label: 'Share of bids at clock prices',
    help: 'Bids at exactly the clock prices tie with one another.',
    default: 0,
  },
  {
    ...SHARE,
    key: 'appetite',
    label: 'Appetite',
    help: 'The share of a region’s lots in an average clock package.',
    rare: true,
    default: 0.33,
  },
  {
    ...COUNT,
    key: 'clockPackages',
    label: 'Clock packages',
    help: 'How many packages a bidder asked for during the clock rounds.',
    rare: true,
    max: 100,
    default: 6,
  },
  {
    ...SHARE,
    key: 'exceptions',
    label: 'Exceptions to even demand',
    help: 'The chance that an even clock package differs in a region.',
    rare: true,
    default: 0.2,
  },
  {
    ...SHARE,
    key: 'variation',
    label: 'Variation',
    help: 'The chance that a bid departs from its clock package in a region.',
    rare: true,
    default: 0.25,
  },
  {
    ...SHARE,
    key: 'synergy',
    label: 'Synergy',
    help: 'The share of value that a bidder gains by covering all its regions.',
    rare: true,
    default: 0.25,
  },
];

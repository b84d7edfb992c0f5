import { GOOD_COUNT } from '../../../shared/parameters/commonParameters.ts';
import type { Offer } from '../offers.ts';
import { between, bidderScale, DEVIATION, economicGenerator } from './economic.ts';

/** Longitude and latitude. Good g is slot ⌊g / 4⌋ at airport g mod 4. */
const AIRPORTS = [
  [-87.75, 41.98],
  [-77.03, 38.85],
  [-73.78, 40.65],
  [-73.87, 40.77],
];
/** The last two airports serve one city. */
const ROUTES = AIRPORTS.flatMap(([x, y], from) =>
  AIRPORTS.map(([u, v], to) => ({ from, to, distance: Math.hypot(x - u, y - v) })),
).filter(({ from, to }) => from !== to && Math.min(from, to) < 2);
const FARTHEST = Math.max(...ROUTES.map(({ distance }) => distance));

const LONGEST_FLIGHT = 10;
const HIGHEST_WORTH = 5;
const SLOTS = { kind: 'integer', min: 0, max: 20, rare: true } as const;
const FACTOR = { kind: 'number', min: 0.5, max: 1, rare: true } as const;

export const matching = economicGenerator({
  id: 'matching',
  name: 'Matching',
  summary:
    'Slots at four airports. An airline bids on pairs of a take-off and a landing around the time it wants.',
  goodRange: [2 * AIRPORTS.length, GOOD_COUNT.max],
  parameters: [
    {
      key: 'arrival',
      label: 'Time of arrival',
      help: 'The published model lowers the price of landing late. CATS raises that of landing early instead.',
      kind: 'choice',
      choices: [
        { value: 'cats', label: 'Early is worth more, as in CATS' },
        { value: 'model', label: 'Late is worth less, as in the model' },
      ],
      default: 'cats',
    },
    DEVIATION,
    { ...SLOTS, key: 'early', label: 'Slots early', help: 'How much sooner a flight may leave.', default: 1 },
    {
      ...SLOTS,
      key: 'late',
      label: 'Slots late',
      help: 'How much later a flight may leave or land.',
      default: 2,
    },
    {
      ...FACTOR,
      key: 'delayFactor',
      label: 'Delay factor',
      help: 'Multiplies the price for each extra slot in the air.',
      default: 0.9,
    },
    {
      ...FACTOR,
      key: 'lateFactor',
      label: 'Lateness factor',
      help: 'Multiplies the price for each slot late, or divides it for each slot early.',
      default: 0.75,
    },
  ],
  world(goodCount, parameters, random) {
    const slots = Math.floor(goodCount / AIRPORTS.length);
    const worths = AIRPORTS.map(() => between(random, 0, HIGHEST_WORTH));
    // A short day has shorter flights, so that every route is still flown.
    const longest = Math.min(LONGEST_FLIGHT, slots - 1);
    const counts = parameters.arrival === 'cats' ? Math.min : Math.max;
    return () => {
      const { from, to, distance } = ROUTES[random.integer(0, ROUTES.length - 1)];
      const duration = Math.max(1, Math.round((longest * distance) / FARTHEST));
      const wanted = random.integer(0, slots - 1 - duration);
      const value = bidderScale(random, parameters) * (worths[from] + worths[to]);
      const lastLanding = Math.min(wanted + duration + Number(parameters.late), slots - 1);
      const offers: Offer[] = [];
      for (
        let leaves = Math.max(0, wanted - Number(parameters.early));
        leaves + duration <= lastLanding;
        leaves++
      ) {
        for (let lands = leaves + duration; lands <= lastLanding; lands++) {
          const delay = Number(parameters.delayFactor) ** (lands - leaves - duration);
          const lateness = Number(parameters.lateFactor) ** counts(0, lands - wanted - duration);
          offers.push({
            goods: [leaves * AIRPORTS.length + from, lands * AIRPORTS.length + to],
            price: value * delay * lateness,
          });
        }
      }
      return offers;
    };
  },
});

// A freight tender. Lanes join cities on a map, a carrier is cheapest near its depot, and a round of lanes that
// follow on from each other saves it empty miles.
import type { Good } from '../../shared/auction/auction.ts';
import { withIds } from '../../shared/auction/bidIds.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import type { Random } from '../../shared/numbers/random.ts';
import type { Generator } from './generator.ts';

type Place = readonly [x: number, y: number];

interface Lane {
  readonly from: Place;
  readonly to: Place;
  readonly loads: number;
  /** For a year's loads, at the market's rate. */
  readonly cost: number;
}

const USUAL_CARRIERS = 12;
/** Of a carrier's bids, this share is on single lanes, as far as there are lanes. */
const SINGLES = 2 / 3;

const distance = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function drawLanes(count: number, random: Random): Lane[] {
  const cities = Array.from({ length: Math.ceil(2 * Math.sqrt(count)) + 1 }, (): Place => [
    random.fraction(),
    random.fraction(),
  ]);
  return Array.from({ length: count }, () => {
    const first = random.integer(0, cities.length - 1);
    const [from, to] = [
      cities[first],
      cities[(first + random.integer(1, cities.length - 1)) % cities.length],
    ];
    const loads = random.integer(20, 400);
    return { from, to, loads, cost: loads * (250 + 2000 * distance(from, to)) };
  });
}

/** Up to four lanes, each of which starts near where the last one ends. */
function drawRound(lanes: readonly Lane[], first: number, random: Random): number[] {
  const round = [first];
  for (let more = Math.min(random.integer(1, 3), lanes.length - 1); more > 0; more--) {
    const gapTo = (lane: number): number => distance(lanes[round[round.length - 1]].to, lanes[lane].from);
    const tried = random
      .subset(Math.min(12, lanes.length), lanes.length)
      .filter((lane) => !round.includes(lane));
    if (tried.length > 0) round.push(tried.reduce((best, lane) => (gapTo(lane) < gapTo(best) ? lane : best)));
  }
  return round.sort((a, b) => a - b);
}

export const freight: Generator = {
  id: 'freight',
  name: 'Freight tender',
  summary: 'A buyer tenders lanes to carriers, who bid on single lanes and on rounds of them.',
  takesBidders: true,
  usualSize: { goods: 60, bids: 600 },
  parameters: [
    {
      key: 'winners',
      label: 'Most winners',
      help: 'The share of the carriers that may win. At 1 there is no limit.',
      kind: 'number',
      min: 0.01,
      max: 1,
      default: 0.5,
    },
    {
      key: 'capacity',
      label: 'Capacity',
      help: 'The share of all loads that one carrier may win. At 1 there is no limit.',
      kind: 'number',
      min: 0.01,
      max: 1,
      default: 0.3,
    },
  ],
  generate(
    { goods: laneCount, bids: bidCount, bidders = Math.min(USUAL_CARRIERS, bidCount) },
    parameters,
    random,
  ) {
    const lanes = drawLanes(laneCount, random);
    const goods = lanes.map(({ loads, cost }, lane): Good => ({
      name: `L${lane + 1}`,
      supply: 1,
      reserve: 0,
      outsideCost: Math.round(1.5 * cost),
      baseline: Math.round(cost * (0.95 + 0.2 * random.fraction())),
      attributes: [['loads', loads]],
    }));
    const names = Array.from({ length: bidders }, (_, carrier) => `Carrier ${carrier + 1}`);
    const bids = names.flatMap((bidder, carrier) => {
      const [depot, level]: [Place, number] = [
        [random.fraction(), random.fraction()],
        0.8 + 0.1 * random.fraction(),
      ];
      const costs = lanes.map(
        ({ from, cost }) => cost * (level + 0.15 * distance(depot, from) + 0.2 * random.fraction()),
      );
      const count = Math.floor((bidCount + carrier) / bidders);
      const singles = random.subset(Math.min(Math.ceil(SINGLES * count), laneCount), laneCount);
      const rounds = Array.from({ length: count - singles.length }, () =>
        drawRound(lanes, singles[random.integer(0, singles.length - 1)], random),
      );
      return [...singles.map((lane) => [lane]), ...rounds].map((round) => ({
        bidder,
        items: round.map((lane) => [goods[lane].name, 1] as const),
        price: Math.round(
          sum(round.map((lane) => costs[lane])) * (round.length > 1 ? 0.97 - 0.09 * random.fraction() : 1),
        ),
      }));
    });
    const [winners, capacity] = [Number(parameters.winners), Number(parameters.capacity)];
    const limits = [
      ...(winners < 1 ? [{ name: 'Carriers', measure: 'winners', max: Math.ceil(winners * bidders) }] : []),
      ...(capacity < 1
        ? [
            {
              name: 'Capacity',
              measure: 'loads',
              each: true,
              max: Math.ceil(capacity * sum(lanes.map(({ loads }) => loads))),
            },
          ]
        : []),
    ];
    return {
      kind: 'tender',
      goods,
      bidders: names.map((name) => ({ name, language: 'or' })),
      bids: withIds(bids),
      rules: { reserveMethod: 'seller-bid', caps: [], freeDisposal: false, limits },
    };
  },
};

// A limit as linear rows in whole numbers.
import { sum, wholeScale } from '../../../numbers/amounts.ts';
import { compareText } from '../../../text/wording.ts';
import { weightOf } from '../../attributes.ts';
import type { Bid, Good } from '../../goodsAndBids.ts';
import type { ConstraintRow, Participants } from '../constraintKind.ts';
import { areasOf, measureOf } from './limit.ts';
import type { Limit } from './limit.ts';

/** How a limit measures the goods of one area, in a unit small enough to make every figure whole. */
interface Gauge {
  /** What a bid adds to the measure. A number of winners is counted by tallies instead. */
  amountOf(bid: Bid): number;
  hasGoods(bid: Bid): boolean;
  /** What these bidders already hold there, or all bidders if there is no list. */
  heldBy(bidders?: readonly string[]): number;
  /** No allocation measures more. */
  most(): number;
  whole(figure: number): number;
}

function figuresIn(limit: Limit, goods: readonly Good[], { bids }: Participants): number[] {
  const { min = 0, max = 0, held = [], heldIn = [] } = limit;
  const measure = measureOf(limit);
  const weights =
    measure === 'amount' ? bids.map(({ price }) => price) : goods.map((good) => weightOf(good, measure));
  return [...weights, min, max, ...held.map(([, amount]) => amount), ...heldIn.map(({ amount }) => amount)];
}

function gaugesOf(limit: Limit, goods: readonly Good[], participants: Participants): Gauge[] {
  const measure = measureOf(limit);
  const scale = wholeScale(figuresIn(limit, goods, participants));
  const whole = (figure: number): number => Math.round(figure * scale);
  const areas = [...areasOf(limit, goods)].sort(([a], [b]) => compareText(a, b));
  const places = new Map(
    areas.flatMap(([, own], area) =>
      own.map((good) => [good.name, { area, weight: whole(weightOf(good, measure)) }]),
    ),
  );
  // One pass over a bid serves every area. An area in which the bid has no good stays undefined.
  const measured = new Map<Bid, (number | undefined)[]>();
  const weightsOf = (bid: Bid): (number | undefined)[] => {
    let weights = measured.get(bid);
    if (weights) return weights;
    measured.set(bid, (weights = new Array<undefined>(areas.length)));
    for (const item of bid.items) {
      const place = places.get(item[0]);
      if (place) weights[place.area] = (weights[place.area] ?? 0) + item[1] * place.weight;
    }
    return weights;
  };
  return areas.map(([group, own], area): Gauge => {
    const holdings = new Map(limit.held?.map(([bidder, amount]) => [bidder, whole(amount)]));
    for (const { bidder, amount } of limit.heldIn?.filter((holding) => holding.group === group) ?? [])
      holdings.set(bidder, (holdings.get(bidder) ?? 0) + whole(amount));
    const hasGoods = (bid: Bid): boolean => weightsOf(bid)[area] !== undefined;
    return {
      amountOf: (bid) =>
        measure === 'amount' && hasGoods(bid) ? whole(bid.price) : (weightsOf(bid)[area] ?? 0),
      hasGoods,
      heldBy: (bidders) => sum(bidders?.map((bidder) => holdings.get(bidder) ?? 0) ?? holdings.values()),
      most() {
        if (measure === 'winners') return whole(participants.bidders.length);
        if (measure === 'amount') return sum(participants.bids.map(({ price }) => whole(price)));
        return sum(own.map((good) => good.supply * whole(weightOf(good, measure))));
      },
      whole,
    };
  });
}

/** The simplest fraction that a share stands for, so that 0.3333333333333333 allows one lot in three. */
function fractionOf(share: number): [numerator: number, denominator: number] {
  let [earlier, latest]: [number, number][] = [
    [1, 0],
    [Math.floor(share), 1],
  ];
  for (let rest = share % 1; Math.abs(latest[0] / latest[1] - share) > 1e-13 * share; rest = (1 / rest) % 1) {
    const step = Math.floor(1 / rest);
    [earlier, latest] = [latest, [step * latest[0] + earlier[0], step * latest[1] + earlier[1]]];
  }
  return latest;
}

/** The rows for one party, which is one bidder or several together, in one area. */
function rowsFor(
  limit: Limit,
  party: readonly string[],
  everyone: readonly string[],
  gauge: Gauge,
): ConstraintRow[] {
  const { min, max, minShare, maxShare, ifWinning } = limit;
  const counts = (bid: Bid): boolean => gauge.hasGoods(bid);
  const members = new Set(party);
  const held = gauge.heldBy(party);

  /** `own` times the party's measure, plus `all` times that of all bidders, plus `ifWins` if one of its bids that `sets` wins. */
  const row = (own: number, all: number, ifWins = 0, sets = counts): ConstraintRow => {
    const bidders = all === 0 ? party : everyone;
    const factorOf = (bidder: string): number => (all === 0 || members.has(bidder) ? own + all : all);
    const winners = measureOf(limit) === 'winners' ? bidders : [];
    const tallies = [
      ...winners.map((bidder) => ({ bidders: [bidder], counts, coefficient: gauge.whole(factorOf(bidder)) })),
      { bidders: party, counts: sets, coefficient: ifWins },
    ];
    return {
      bidders,
      coefficientOf: (bid) => factorOf(bid.bidder) * gauge.amountOf(bid),
      tallies: tallies.filter(({ coefficient }) => coefficient !== 0),
    };
  };

  const rows: ConstraintRow[] = [];
  if (max !== undefined) rows.push({ ...row(1, 0), max: Math.max(gauge.whole(max) - held, 0) });
  const needed = gauge.whole(min ?? 0) - held;
  if (needed > 0) rows.push(ifWinning ? { ...row(1, 0, -needed), min: 0 } : { ...row(1, 0), min: needed });
  if (maxShare !== undefined && maxShare < 1) {
    const [part, whole] = fractionOf(maxShare);
    // A party whose holdings alone exceed the share keeps them, so the excess counts only if it wins more.
    const excess = whole * held - part * gauge.heldBy();
    rows.push({
      ...row(whole, -part, Math.max(excess, 0), (bid) => gauge.amountOf(bid) > 0),
      max: Math.max(-excess, 0),
    });
  }
  if (minShare) {
    const [part, whole] = fractionOf(minShare);
    const shortfall = part * gauge.heldBy() - whole * held;
    // A party that wins nothing is let off by as much as it could ever fall short.
    const waiver = ifWinning ? Math.max(part * gauge.most() + shortfall, 0) : 0;
    rows.push({ ...row(whole, -part, -waiver), min: shortfall - waiver });
  }
  return rows;
}

export function limitRows(limit: Limit, goods: readonly Good[], participants: Participants): ConstraintRow[] {
  const everyone = participants.bidders.map(({ name }) => name);
  const bidders = limit.bidders ?? everyone;
  const parties = limit.each ? inOrderOfBids(bidders, participants).map((bidder) => [bidder]) : [bidders];
  return gaugesOf(limit, goods, participants).flatMap((gauge) =>
    parties.flatMap((party) => rowsFor(limit, party, everyone, gauge)),
  );
}

/** By their first bids' ids, an order that owes nothing to the input's and that an anonymous copy keeps. */
function inOrderOfBids(bidders: readonly string[], { bids }: Participants): string[] {
  const firstIds = new Map<string, string>();
  for (const { bidder, id } of bids) if (id <= (firstIds.get(bidder) ?? id)) firstIds.set(bidder, id);
  return bidders.toSorted((a, b) => compareText(firstIds.get(a) ?? '', firstIds.get(b) ?? ''));
}

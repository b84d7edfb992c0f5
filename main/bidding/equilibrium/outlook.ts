// What a bidder with one package can expect from each bid. Its utility is (value − bid) × the chance of winning,
// plus the part of its bid that it expects to keep. The chance takes very many samples, which are cheap, as they
// need no payment. The part kept takes payments, but it is smooth, so that few are enough.
import { cellOf, evenly, interpolate } from '../../../shared/game/strategy.ts';
import { BidSampler } from './bidSampler.ts';
import type { Play, Viewpoint } from './bidSampler.ts';
import { CriticalBid } from './criticalBid.ts';
import type { PricedGame } from './pricedGame.ts';

/** A bidder, its rivals' play, and the samples that stand for their values. */
export interface Situation {
  readonly priced: PricedGame;
  readonly plays: readonly Play[];
  readonly from: Viewpoint;
  readonly seed: number;
  /** The highest bid that is considered. */
  readonly ceiling: number;
}

export interface Curve {
  readonly bids: readonly number[];
  readonly heights: readonly number[];
}

export interface Outlook {
  /** They ascend from the reserve to the ceiling. */
  readonly bids: Float64Array;
  readonly chances: Float64Array;
  readonly kept: Float64Array;
}

export interface Resolution {
  readonly samples: number;
  readonly bins: number;
  /** The critical bid's density is smoothed over this many cells, so that best responses do not chase noise. */
  readonly cells?: number;
}

const PILOT_SAMPLES = 256;
/** Above every critical bid the chance is level, and a few cells are enough. */
const TAIL_CELLS = 4;

function samplerOf({ priced, plays, from, seed }: Situation): {
  sampler: BidSampler;
  critical: CriticalBid;
  column: number;
} {
  const [column] = priced.columnsOf[from.bidder];
  return {
    sampler: new BidSampler(priced, plays, seed, from),
    critical: new CriticalBid(priced, column),
    column,
  };
}

/** Reads a curve at ascending bids, without searching it each time. It is level beyond its ends. */
function reader({ bids, heights }: Curve): (bid: number) => number {
  let cell = 0;
  return (bid) => {
    while (cell < bids.length - 2 && bids[cell + 1] <= bid) cell++;
    const share = Math.min(Math.max((bid - bids[cell]) / (bids[cell + 1] - bids[cell]), 0), 1);
    return heights[cell] + (share || 0) * (heights[cell + 1] - heights[cell]);
  };
}

/** The curve through cells' means, carried on straight to both ends. */
function throughMeans(centres: readonly number[], means: readonly number[], from: number, to: number): Curve {
  const last = centres.length - 1;
  if (last < 1) return { bids: [from, to], heights: [means[0] ?? 0, means[0] ?? 0] };
  const beyond = (end: number, inner: number, bid: number): number =>
    means[end] + ((means[inner] - means[end]) * (bid - centres[end])) / (centres[inner] - centres[end]);
  return {
    bids: [from, ...centres, to],
    heights: [beyond(0, 1, from), ...means, beyond(last, last - 1, to)],
  };
}

/** A payment often has a kink where a bid passes a partner's, and with a shared value the two are equal. So the cells are finer there. */
function withOwnBid(
  { plays, from: { bidder, shared } }: Situation,
  nodes: readonly number[],
): readonly number[] {
  if (shared === undefined) return nodes;
  const { axes, bids } = plays[bidder].strategy;
  const [own, width] = [interpolate(axes[0], bids, shared), nodes[1] - nodes[0]];
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const near = [-1 / 3, -1 / 12, 0, 1 / 12, 1 / 3]
    .map((share) => own + share * width)
    .filter((bid) => bid > first + width / 24 && bid < last);
  return [
    first,
    ...[...nodes.slice(1, -1).filter((bid) => Math.abs(bid - own) > width / 2), ...near].sort(
      (a, b) => a - b,
    ),
    last,
  ];
}

/** For each bid, how much of a further unit of bid a winner keeps: all of it under VCG, and none under pay as bid. */
export async function keptShares(situation: Situation, cells: number, samples: number): Promise<Curve> {
  const { priced, ceiling, from } = situation;
  const { market, prices, nudge } = priced;
  const { sampler, critical, column } = samplerOf(situation);
  const draws = Array.from({ length: samples }, () => {
    sampler.next();
    return { bids: sampler.bids.slice(), least: critical.against(sampler.bids) };
  });
  const lowest = draws.reduce((least, draw) => Math.min(least, draw.least), ceiling - nudge);
  const highest = draws.reduce((most, draw) => Math.max(most, draw.least), lowest);
  const hasTail = highest > lowest + 1000 * nudge && highest < lowest + 0.9 * (ceiling - lowest);
  const even = hasTail
    ? [...evenly(lowest, highest, cells), ...evenly(highest, ceiling, TAIL_CELLS).slice(1)]
    : evenly(lowest, ceiling, cells);
  const nodes = withOwnBid(situation, even);
  const [gains, spans, moments] = [0, 1, 2].map(() => new Float64Array(nodes.length - 1));
  for (const { bids, least } of draws) {
    let start = least;
    let kept = 0;
    for (let cell = cellOf(nodes, least); cell < gains.length; cell++) {
      const end = (bids[column] = nodes[cell + 1]);
      if (end <= least + nudge) continue;
      const pending = priced.settle(bids);
      if (pending) await pending;
      const winner = priced.winnerOf(from.bidder);
      const keeps = winner < 0 ? 0 : market.values[winner] - prices[winner];
      gains[cell] += keeps - kept;
      spans[cell] += end - start;
      moments[cell] += ((end - start) * (end + start)) / 2;
      start = end;
      kept = keeps;
    }
  }
  const met = [...spans.keys()].filter((cell) => spans[cell] > 0);
  return throughMeans(
    met.map((cell) => moments[cell] / spans[cell]),
    met.map((cell) => gains[cell] / spans[cell]),
    lowest,
    ceiling,
  );
}

/** The bids between which nearly every critical bid lies. */
function windowOf(situation: Situation): [from: number, to: number] {
  const { priced, ceiling, from } = situation;
  const { sampler, critical, column } = samplerOf(situation);
  const { reserve } = priced.columns[column];
  // The outlooks of a bidder in a group are added up, so all must have the same bids.
  if (priced.groupOf(from.bidder)) return [reserve, ceiling];
  let [lowest, highest] = [Infinity, 0];
  for (let drawn = 0; drawn < PILOT_SAMPLES; drawn++) {
    sampler.next();
    const least = critical.against(sampler.bids);
    [lowest, highest] = [Math.min(lowest, least), Math.max(highest, least)];
  }
  const margin = (highest - lowest) / 2;
  const [start, end] = [Math.max(lowest - margin, reserve), Math.min(highest + margin, ceiling)];
  return end > start + 1000 * priced.nudge ? [start, end] : [reserve, ceiling];
}

/** Spreads the masses of `bins` along a line through the means of a few cells, which span those that are not empty. */
function smooth(bins: Float64Array, cells: number): void {
  const [first, end] = [bins.findIndex((mass) => mass > 0), bins.findLastIndex((mass) => mass > 0) + 1];
  if (first < 0 || end - first < 2 * cells) return;
  const edges = evenly(first, end, cells).map(Math.round);
  const centres = edges.slice(1).map((edge, cell) => (edges[cell] + edge) / 2);
  const means = centres.map(
    (_, cell) =>
      bins.subarray(edges[cell], edges[cell + 1]).reduce((a, b) => a + b) / (edges[cell + 1] - edges[cell]),
  );
  const massAt = reader(throughMeans(centres, means, first, end));
  for (let bin = first; bin < end; bin++) bins[bin] = Math.max(massAt(bin + 0.5), 0);
}

export function outlookOf(
  situation: Situation,
  shares: Curve,
  { samples, bins, cells }: Resolution,
): Outlook {
  const { priced, ceiling } = situation;
  const [from, to] = windowOf(situation);
  const { sampler, critical, column } = samplerOf(situation);
  const { reserve } = priced.columns[column];
  const counts = new Float64Array(bins);
  const [freeBelow, binsPerUnit] = [reserve + priced.nudge / 2, bins / (to - from)];
  let free = 0;
  for (let drawn = 0; drawn < samples; drawn++) {
    sampler.next();
    const least = critical.against(sampler.bids);
    if (least < freeBelow) free++;
    else if (least < ceiling) counts[Math.min(Math.max((least - from) * binsPerUnit, 0), bins - 1) | 0]++;
  }
  if (cells) smooth(counts, cells);
  const [head, tail] = [from > reserve ? 1 : 0, to < ceiling ? 8 * TAIL_CELLS : 0];
  const [bids, chances, kept] = [0, 1, 2].map(() => new Float64Array(head + bins + 1 + tail));
  const shareAt = reader(shares);
  bids[0] = reserve;
  chances[0] = free / samples;
  for (let node = 1; node < bids.length; node++) {
    const bin = node - head;
    bids[node] = bin <= bins ? from + bin / binsPerUnit : to + ((ceiling - to) * (bin - bins)) / tail;
    chances[node] = chances[node - 1] + (bin > 0 && bin <= bins ? counts[bin - 1] / samples : 0);
    const share = shareAt((bids[node - 1] + bids[node]) / 2);
    kept[node] =
      kept[node - 1] + (share * (bids[node] - bids[node - 1]) * (chances[node - 1] + chances[node])) / 2;
  }
  return { bids, chances, kept };
}

/** The outlook when the second comes about with this probability. Both have the same bids. */
export function mixed(first: Outlook, second: Outlook, probability: number): Outlook {
  const mix = (key: 'chances' | 'kept'): Float64Array =>
    first[key].map((each, node) => each + probability * (second[key][node] - each));
  return { bids: first.bids, chances: mix('chances'), kept: mix('kept') };
}

/** `ties` is for rivals who bid in steps: those in the bid's own bin are then beaten half of the time. */
export function utilityOf(
  { bids, chances, kept }: Outlook,
  value: number,
  bid: number,
  ties = false,
): number {
  if (bid < bids[0]) return 0;
  const cell = cellOf(bids, bid);
  const chance = ties ? (chances[cell] + chances[cell + 1]) / 2 : interpolate(bids, chances, bid);
  return (value - bid) * chance + interpolate(bids, kept, bid);
}

export interface Response {
  readonly bid: number;
  readonly utility: number;
}

/** The best of all the outlook's bids for each of some ascending values. A higher value never has a lower best bid. */
export function bestResponses({ bids, chances, kept }: Outlook, values: readonly number[]): Response[] {
  const responses = new Array<Response>(values.length);
  const solve = (first: number, last: number, lowest: number, highest: number): void => {
    if (first > last) return;
    const middle = (first + last) >> 1;
    let [best, utility] = [lowest, -Infinity];
    for (let node = lowest; node <= highest; node++) {
      const own = (values[middle] - bids[node]) * chances[node] + kept[node];
      if (own <= utility) continue;
      best = node;
      utility = own;
    }
    responses[middle] = { bid: bids[best], utility: Math.max(utility, 0) };
    solve(first, middle - 1, lowest, best);
    solve(middle + 1, last, best, highest);
  };
  solve(0, values.length - 1, 0, bids.length - 1);
  return responses;
}

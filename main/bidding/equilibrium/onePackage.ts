// Best responses and losses of a bidder with one package.
import { evenly, interpolate } from '../../../shared/game/strategy.ts';
import type { Strategy } from '../../../shared/game/strategy.ts';
import { fineStrategy } from './bidSampler.ts';
import { bestResponses, keptShares, mixed, outlookOf, utilityOf } from './outlook.ts';
import type { Outlook, Resolution, Response, Situation } from './outlook.ts';

export interface Sampling extends Resolution {
  /** The cells and the samples for the part of a bid that is kept. Each pair takes one payment at most. */
  readonly paidCells: number;
  readonly paidSamples: number;
}

/** A shared value needs samples of its own for each value, and leaves fewer values to draw. So it has this many times fewer. */
const FEWER_WHEN_SHARED = 8;
const LEAST_PAID_SAMPLES = 32;
const SHARED_VALUES_CHECKED = 47;

/** For each of some ascending values, the outlook and the best response.  */
async function prospects(
  situation: Situation,
  values: readonly number[],
  sampling: Sampling,
): Promise<(Response & { outlook: Outlook })[]> {
  const {
    priced,
    from: { bidder },
  } = situation;
  const outlookAt = async (shared?: number): Promise<Outlook> => {
    const own = { ...situation, from: { bidder, shared } };
    const fewer = shared === undefined ? 1 : FEWER_WHEN_SHARED;
    const shares = await keptShares(
      own,
      sampling.paidCells,
      Math.max(sampling.paidSamples / fewer, LEAST_PAID_SAMPLES),
    );
    return outlookOf(own, shares, { ...sampling, samples: sampling.samples / fewer });
  };
  const apart = await outlookAt();
  const group = priced.groupOf(bidder);
  if (!group) return bestResponses(apart, values).map((response) => ({ ...response, outlook: apart }));
  const found = [];
  for (const value of values) {
    const outlook = mixed(apart, await outlookAt(value), group.probability);
    found.push({ ...bestResponses(outlook, [value])[0], outlook });
  }
  return found;
}

/** The best bid at each control point, and the loss from the present one. Where the truth is as good as any, it is chosen. */
export async function respondOnOne(
  situation: Situation,
  sampling: Sampling,
): Promise<{ bids: number[]; losses: number[] }> {
  const {
    axes: [values],
    bids,
  } = situation.plays[situation.from.bidder].strategy;
  const found = await prospects(situation, values, sampling);
  return {
    bids: found.map(({ bid, utility, outlook }, node) =>
      utilityOf(outlook, values[node], values[node]) >= utility - situation.priced.nudge / 1000
        ? values[node]
        : bid,
    ),
    losses: found.map(({ utility, outlook }, node) => utility - utilityOf(outlook, values[node], bids[node])),
  };
}

/**
 * The bidder's greatest loss. For a strategy in steps this is the vertex bound: a fixed bid's utility is linear
 * in the value and the best utility is convex, so the loss within a cell is greatest at one of its ends.
 */
export async function lossOnOne(situation: Situation, sampling: Sampling): Promise<number> {
  const {
    priced,
    plays,
    from: { bidder },
  } = situation;
  const { strategy, inSteps } = plays[bidder];
  const [fine] = fineStrategy(strategy).axes;
  const values = priced.groupOf(bidder)
    ? evenly(fine[0], fine[fine.length - 1], SHARED_VALUES_CHECKED)
    : fine;
  const bids = values.map((value) => interpolate(strategy.axes[0], strategy.bids, value));
  const found = await prospects(situation, values, sampling);
  const losses = found.flatMap(({ utility, outlook }, node) =>
    (inSteps && node > 0 ? [node - 1, node] : [node]).map(
      (start) => utility - utilityOf(outlook, values[node], bids[start], inSteps),
    ),
  );
  return Math.max(...losses, 0);
}

/** Adds control points until there are `count`, halving the cells beside which the strategy bends most. */
export function refined({ axes: [axis], bids }: Strategy, count: number): Strategy {
  const slopes = axis.slice(1).map((value, cell) => (bids[cell + 1] - bids[cell]) / (value - axis[cell]));
  const bendAt = (node: number): number =>
    node > 0 && node < slopes.length ? Math.abs(slopes[node] - slopes[node - 1]) : 0;
  // A straight stretch still needs some points, as finer samples may yet bend it.
  const needs = slopes.map(
    (_, cell) => (axis[cell + 1] - axis[cell]) * (0.02 + bendAt(cell) + bendAt(cell + 1)),
  );
  const parts = slopes.map(() => 1);
  for (let added = axis.length; added < count; added++) {
    const left = needs.map((need, cell) => need / parts[cell] ** 2);
    parts[left.indexOf(Math.max(...left))]++;
  }
  const values = [
    axis[0],
    ...parts.flatMap((cells, cell) => evenly(axis[cell], axis[cell + 1], cells).slice(1)),
  ];
  return { axes: [values], bids: values.map((value) => interpolate(axis, bids, value)) };
}

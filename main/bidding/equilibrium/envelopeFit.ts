// A best response to a direct rival depends on the slope of that rival's strategy. Small errors therefore grow, and
// under pay as bid damped best responses circle the equilibrium without reaching it. This moves all the bids at once
// instead, until they meet the envelope condition: a bidder's utility rises with its value at the rate of its chance
// of winning. That holds in every equilibrium with independent values, under any rule.
import { evenly, interpolate } from '../../../shared/game/strategy.ts';
import type { Strategy } from '../../../shared/game/strategy.ts';
import { improve } from './leastSquares.ts';
import type { LeastSquares } from './leastSquares.ts';
import { refined } from './onePackage.ts';
import { bestResponses, keptShares, outlookOf, utilityOf } from './outlook.ts';
import type { Curve, Situation } from './outlook.ts';
import type { Players, Profile } from './players.ts';
import type { Stage } from './stages.ts';

const FIRST_CELLS = 10;
const CHECKS_A_CELL = 4;
const SAMPLES_FOR_SLOPES = 2 ** 13;
/** A gap in utility is divided by the chance of winning and this, so that it measures an error in the bid. */
const LEAST_CHANCE = 0.01;
/** The weight of a loss, and of the shading of a bid that cannot win, beside such an error. */
const WEIGHTS = { loss: 2, hopeless: 0.1 };
const LEAST_GAIN = 0.08;

function residualsOf(situation: Situation, shares: Curve, samples: number): number[] {
  const {
    axes: [axis],
    bids,
  } = situation.plays[situation.from.bidder].strategy;
  const outlook = outlookOf(situation, shares, { samples, bins: samples > SAMPLES_FOR_SLOPES ? 8192 : 1024 });
  const values = [
    axis[0],
    ...axis.slice(1).flatMap((end, cell) => evenly(axis[cell], end, CHECKS_A_CELL).slice(1)),
  ];
  const best = bestResponses(outlook, values);
  const chanceAt = (value: number): number =>
    interpolate(outlook.bids, outlook.chances, interpolate(axis, bids, value));
  const hopeless = outlook.bids[outlook.chances.lastIndexOf(0)] ?? -Infinity;
  const residuals: number[] = [];
  let due = best[0].utility;
  for (const [place, value] of values.entries()) {
    const bid = interpolate(axis, bids, value);
    const [chance, utility] = [chanceAt(value), utilityOf(outlook, value, bid)];
    const before = values[Math.max(place - 1, 0)];
    due += ((value - before) * (chanceAt(before) + 4 * chanceAt((before + value) / 2) + chance)) / 6;
    residuals.push(
      (utility - due) / (chance + LEAST_CHANCE),
      WEIGHTS.loss * (best[place].utility - utility),
      value <= hopeless ? WEIGHTS.hopeless * (value - bid) : 0,
    );
  }
  return residuals;
}

/** Halfway to a straight line. That removes level stretches, where a fit would find no slope to follow. */
export function straightened(players: Players, profile: Profile): Profile {
  const next = new Map(profile);
  for (const bidder of players.strategic) {
    const {
      axes: [axis],
      bids,
    } = profile.get(bidder) as Strategy;
    const values = evenly(axis[0], axis[axis.length - 1], FIRST_CELLS);
    const line = evenly(bids[0], bids[bids.length - 1], FIRST_CELLS);
    next.set(bidder, {
      axes: [values],
      bids: values.map((value, node) => (interpolate(axis, bids, value) + line[node]) / 2),
    });
  }
  return next;
}

/** For bidders with one package each, whose values are independent. */
export async function fitEnvelope(
  players: Players,
  { one, fit }: Stage,
  start: Profile,
  onStep: (profile: Profile) => void,
): Promise<Profile> {
  const { strategic, priced, traits } = players;
  const seed = players.freshSeed();
  // The work grows with the square of the number of strategies.
  const points = Math.round(FIRST_CELLS + 1 + (fit.morePoints * 2) / Math.max(strategic.length, 2));
  const strategies = strategic.map((bidder) => refined(start.get(bidder) as Strategy, points));
  const ownPart = (point: readonly number[], kind: number): number[] =>
    point.slice(kind * points, (kind + 1) * points);
  const profileAt = (point: readonly number[]): Profile =>
    new Map([
      ...start,
      ...strategies.map(({ axes }, kind) => [strategic[kind], { axes, bids: ownPart(point, kind) }] as const),
    ]);
  const situationsAt = (point: readonly number[]): Situation[] => {
    const plays = players.playsOf(profileAt(point));
    return strategic.map((bidder) => ({ ...players.seatOf(bidder, seed), plays, priced }));
  };
  const shares: Curve[] = [];
  const residualsAt = (point: readonly number[], samples = fit.samples): number[] =>
    situationsAt(point).flatMap((situation, kind) => residualsOf(situation, shares[kind], samples));
  const problem: LeastSquares = {
    residualsAt,
    slopesAt(point) {
      const base = residualsAt(point, SAMPLES_FOR_SLOPES);
      return point.map((bid, place) => {
        const own = ownPart(point, Math.floor(place / points));
        const node = place % points;
        const [below, above] = [
          node > 0 ? bid - own[node - 1] : 0,
          node < points - 1 ? own[node + 1] - bid : 0,
        ];
        const step =
          (above >= below ? 1 : -1) *
          Math.max(0.3 * Math.max(above, below), 1e-3 * (own[points - 1] - own[0]), 1000 * priced.nudge);
        return residualsAt(point.with(place, bid + step), SAMPLES_FOR_SLOPES).map(
          (residual, k) => (residual - base[k]) / step,
        );
      });
    },
    allowed: (point) =>
      strategies.flatMap(({ axes: [axis] }, kind) => {
        let least = Math.min(players.priced.columns[priced.columnsOf[strategic[kind]][0]].reserve, axis[0]);
        return ownPart(point, kind).map(
          (bid, node) => (least = Math.max(least, traits.undercutsVcg ? bid : Math.min(bid, axis[node]))),
        );
      }),
  };
  let state = { point: strategies.flatMap(({ bids }) => bids) as readonly number[], caution: 0.1, gain: 1 };
  for (let step = 0; step < fit.mostSteps && state.gain > LEAST_GAIN; step++) {
    for (const [kind, situation] of situationsAt(state.point).entries())
      shares[kind] = await keptShares(situation, one.paidCells, Math.min(one.paidSamples, 2048));
    state = improve(problem, state.point, state.caution);
    onStep(profileAt(state.point));
  }
  return profileAt(state.point);
}

// Best responses and losses of a bidder with several packages. What a set of bids wins and pays does not depend on
// the bidder's own values, so one table of bids serves every value, and the search in it is global.
import { bidsAt, evenly, nodesOf } from '../../../shared/game/strategy.ts';
import type { Strategy } from '../../../shared/game/strategy.ts';
import { BidSampler } from './bidSampler.ts';
import { CriticalBid } from './criticalBid.ts';
import type { Situation } from './outlook.ts';

/** For some bids: the chance of winning each package, and last the expected payment. */
export type Expectation = readonly number[];

/** Works out the expectation of each set of bids, all on the same samples. */
export type Expect = (bids: readonly (readonly number[])[]) => Promise<Expectation[]>;

const PILOT_SAMPLES = 512;

/** Of bids that are equally good, the nearest to the values is chosen. This is the charge on each unit of distance. */
const PULL_TO_TRUTH = 1e-7;

export async function expectationsOf(
  { priced, plays, from, seed }: Situation,
  samples: number,
  candidates: readonly (readonly number[])[],
): Promise<Expectation[]> {
  const { market, prices, nudge } = priced;
  const own = priced.columnsOf[from.bidder];
  const sampler = new BidSampler(priced, plays, seed, from);
  const criticals = own.map((column) => new CriticalBid(priced, column));
  const totals = candidates.map(() => new Float64Array(own.length + 1));
  const { bids } = sampler;
  for (let drawn = 0; drawn < samples; drawn++) {
    sampler.next();
    const leasts = criticals.map((critical) => critical.against(bids));
    for (let candidate = 0; candidate < candidates.length; candidate++) {
      let canWin = false;
      for (let k = 0; k < own.length; k++) {
        bids[own[k]] = candidates[candidate][k] + nudge;
        canWin ||= bids[own[k]] >= leasts[k];
      }
      const pending = canWin ? priced.settle(bids) : undefined;
      if (pending) await pending;
      const winner = canWin ? priced.winnerOf(from.bidder) : -1;
      if (winner < 0) continue;
      totals[candidate][market.columns[winner] - own[0]]++;
      totals[candidate][own.length] += prices[winner] + market.prepaid[market.columns[winner]];
    }
  }
  return totals.map((total) => Array.from(total, (each) => each / samples));
}

function utilityOf(expectation: Expectation, values: readonly number[]): number {
  let utility = -expectation[values.length];
  for (let k = 0; k < values.length; k++) utility += values[k] * expectation[k];
  return utility;
}

/** For each package: zero, and then even steps from the least bid that can win. */
function bidAxes({ priced, plays, from, seed, ceiling }: Situation, cells: number): number[][] {
  const own = priced.columnsOf[from.bidder];
  const highest = Math.max(...own.map((column) => priced.columns[column].high));
  return own.map((column) => {
    const [sampler, critical] = [new BidSampler(priced, plays, seed, from), new CriticalBid(priced, column)];
    const top = (ceiling * priced.columns[column].high) / highest;
    let least = top - priced.nudge;
    for (let drawn = 0; drawn < PILOT_SAMPLES; drawn++) {
      sampler.next();
      least = Math.min(least, critical.against(sampler.bids));
    }
    return least > priced.nudge ? [0, ...evenly(least, top, cells)] : evenly(0, top, cells);
  });
}

/** For each set of values, the table's best bids and their utility, and the peak of a parabola through their neighbours. */
async function searchTable(
  situation: Situation,
  allValues: readonly number[][],
  cells: number,
  expect: Expect,
): Promise<{ bids: number[]; utility: number }[]> {
  const axes = bidAxes(situation, cells);
  const nodes = nodesOf(axes);
  const table = await expect(nodes);
  return allValues.map((values) => {
    const distanceOf = (node: number): number =>
      nodes[node].reduce((total, bid, k) => total + Math.abs(bid - values[k]), 0);
    const scores = table.map(
      (expectation, node) => utilityOf(expectation, values) - PULL_TO_TRUTH * distanceOf(node),
    );
    const best = scores.indexOf(Math.max(...scores));
    const bids = axes.map((axis, k) => {
      const place = axis.indexOf(nodes[best][k]);
      if (table[best][k] === 0) return Math.min(axis[place], values[k]);
      if (place === 0 || place === axis.length - 1 || (place === 1 && axis.length > cells + 1))
        return axis[place];
      const stride = axes.slice(k + 1).reduce((count, later) => count * later.length, 1);
      const [before, after] = [scores[best] - scores[best - stride], scores[best] - scores[best + stride]];
      return axis[place] + ((axis[place + 1] - axis[place]) * (before - after)) / (2 * (before + after) || 1);
    });
    return { bids, utility: utilityOf(table[best], values) };
  });
}

/** The best bids at each node of the bidder's strategy, in the order of the strategy's own. */
export async function respondOnSeveral(
  situation: Situation,
  cells: number,
  expect: Expect,
): Promise<number[]> {
  const { axes } = situation.plays[situation.from.bidder].strategy;
  return (await searchTable(situation, nodesOf(axes), cells, expect)).flatMap(({ bids }) => bids);
}

/** The greatest loss on a grid of `valueCells` cells a side. Every bid that is tried for one value is open to all. */
export async function lossOnSeveral(
  situation: Situation,
  cells: number,
  valueCells: number,
  expect: Expect,
): Promise<number> {
  const strategy: Strategy = situation.plays[situation.from.bidder].strategy;
  const allValues = nodesOf(strategy.axes.map((axis) => evenly(axis[0], axis[axis.length - 1], valueCells)));
  const found = await searchTable(situation, allValues, cells, expect);
  const tried = await expect([
    ...allValues.map((values) => bidsAt(strategy, values)),
    ...found.map(({ bids }) => bids),
  ]);
  const losses = allValues.map(
    (values, node) =>
      Math.max(found[node].utility, ...tried.map((expectation) => utilityOf(expectation, values))) -
      utilityOf(tried[node], values),
  );
  return Math.max(...losses);
}

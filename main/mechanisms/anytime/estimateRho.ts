// Section 8.5 of Naim's thesis: how far one bidder can move the value of a random partition.
import type { Auction } from '../../../shared/auction/auction.ts';
import { rhoAbove } from '../../../shared/mechanisms/consensus/influence.ts';
import type { Influences, RhoEstimate } from '../../../shared/mechanisms/consensus/influence.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
import type { Market } from '../../market/market.ts';
import { entriesOf } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { Partition } from './partition.ts';
import { PartitionSpace } from './partitionSpace.ts';

const PARTITIONS = 100;

const ratio = (value: number, without: number): number => (value > without ? value / without : 1);
const bounded = (figure: number): number | null => (figure < Infinity ? figure : null);

function summarise(ratios: number[]): Influences {
  ratios.sort((a, b) => (a === b ? 0 : a - b));
  return {
    least: bounded(ratios[0]),
    median: bounded((ratios[PARTITIONS / 2 - 1] + ratios[PARTITIONS / 2]) / 2),
    mean: bounded(ratios.reduce((a, b) => a + b) / PARTITIONS),
    most: bounded(ratios[PARTITIONS - 1]),
  };
}

/** The most that a further bidder would offer for a package of so many units, in the market's ticks. */
export type Ceiling = (units: number) => number;

/**
 * The thesis knows its distribution's highest value for a bundle. Where that is unknown, it is the auction's
 * best price a unit for each of its units, but no more than the highest bid.
 */
export function ceilingOf({ bids, values }: Market): Ceiling {
  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  const rate = bids.reduce(
    (most, { items }, column) => Math.max(most, values[column] / sum(items.map((item) => item[1]))),
    0,
  );
  return (units) => Math.min(highest, rate * units);
}

/** The partition's value with a further XOR bidder who offers the ceiling for each of its bundles. */
export function valueWithHighestBidder(
  partition: Partition,
  { model }: PartitionSpace,
  ceiling: Ceiling,
): number {
  return partition.vertices().reduce((most, lot) => {
    const units = sum(entriesOf(model, lot).map((entry) => entry[1]));
    return Math.max(most, ceiling(units) + partition.valueWithout([lot]));
  }, partition.value);
}

export function estimateRho(auction: Auction, seed: number, deadline: Deadline): RhoEstimate {
  const space = new PartitionSpace(auction);
  const [random, ceiling, partition] = [
    seededRandom(seed),
    ceilingOf(space.market),
    new Partition(space, []),
  ];
  const [present, highest]: number[][] = [[], []];
  while (present.length < PARTITIONS) {
    throwIfStopped(deadline);
    partition.become(space.randomLots(random));
    const { value } = partition;
    present.push(ratio(value, partition.leastValueWithoutOne()));
    highest.push(ratio(valueWithHighestBidder(partition, space, ceiling), value));
  }
  const most = Math.max(...present, ...highest);
  return {
    partitions: PARTITIONS,
    present: summarise(present),
    highest: summarise(highest),
    rho: bounded(rhoAbove(most)),
  };
}

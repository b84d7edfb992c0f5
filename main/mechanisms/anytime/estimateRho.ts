// Section 8.5 of Naim's thesis: how far one bidder can move the value of a random partition.
import type { Auction } from '../../../shared/auction/auction.ts';
import { rhoAbove } from '../../../shared/mechanisms/consensus/influence.ts';
import type { Influences, RhoEstimate } from '../../../shared/mechanisms/consensus/influence.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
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

/**
 * The thesis knows its distribution's highest value for a bundle. Here that is the auction's best price a
 * unit for each of its units, but no more than the highest bid.
 */
function ceilingsOf({ market: { bids, values }, model }: PartitionSpace): (lot: number) => number {
  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  const rate = bids.reduce(
    (most, { items }, column) => Math.max(most, values[column] / sum(items.map((item) => item[1]))),
    0,
  );
  return (lot) => Math.min(highest, rate * sum(entriesOf(model, lot).map((entry) => entry[1])));
}

export function estimateRho(auction: Auction, seed: number, deadline: Deadline): RhoEstimate {
  const space = new PartitionSpace(auction);
  const [random, ceilingOf, partition] = [seededRandom(seed), ceilingsOf(space), new Partition(space, [])];
  const [present, highest]: number[][] = [[], []];
  while (present.length < PARTITIONS) {
    throwIfStopped(deadline);
    partition.become(space.randomLots(random));
    const { value } = partition;
    const joined = partition
      .vertices()
      .reduce((most, lot) => Math.max(most, ceilingOf(lot) + partition.valueWithout([lot])), value);
    present.push(ratio(value, partition.leastValueWithoutOne()));
    highest.push(ratio(joined, value));
  }
  const most = Math.max(...present, ...highest);
  return {
    partitions: PARTITIONS,
    present: summarise(present),
    highest: summarise(highest),
    rho: bounded(rhoAbove(most)),
  };
}

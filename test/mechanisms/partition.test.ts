import { describe, expect, test } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { toMoney } from '../../main/market/market.ts';
import { Partition } from '../../main/mechanisms/anytime/partition.ts';
import { PartitionSpace } from '../../main/mechanisms/anytime/partitionSpace.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { buildModel, entriesOf, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { assignable, holds, thesisLike } from '../support/anytime.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { PRICES } from '../support/randomAuctions.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';

/** By enumeration: the best feasible set of bids that can each have a lot of its own that contains it. */
function valueByDefinition(auction, space, lots, absent) {
  const names = auction.goods.map(({ name }) => name).sort();
  const contents = lots.map((lot) =>
    Object.fromEntries(entriesOf(space.model, lot).map(([row, units]) => [names[row], units])),
  );
  const seat = ([bid, ...rest], free) =>
    !bid ||
    free.some(
      (lot, index) =>
        bid.items.every(([good, units]) => lot[good] >= units) && seat(rest, free.toSpliced(index, 1)),
    );
  return bestObjective(
    allocationsOf(auction).filter(({ bids }) => seat(bids, contents)),
    (bidder) => bidder !== absent,
  );
}

describe('a partition', () => {
  test.each(['tied', 'cents'])(
    'with %s prices has the values and the VCG prices of its definition, move after move',
    (kind) =>
      holds(assignable(PRICES[kind]), (auction, seed) => {
        const [space, random] = [new PartitionSpace(auction), seededRandom(seed)];
        const partition = new Partition(space, space.randomLots(random));
        for (let move = 0; move < 3; move++) {
          const [neighbour] = partition.drawNeighbours(1, random);
          if (neighbour === undefined) break;
          const weighed = partition.weigh(neighbour, () => [
            partition.value,
            partition.leastValueWithoutOne(),
          ]);
          partition.moveTo(neighbour);
          const { lots } = partition;
          const value = (absent) => valueByDefinition(auction, space, lots, absent);
          expect(lots).toContain(neighbour);
          expect(Math.min(...roomLeft(space.model, lots))).toBeGreaterThanOrEqual(0);
          expect(weighed.map((ticks) => cents(toMoney(space.market, ticks)))).toEqual([
            value(),
            Math.min(...auction.bidders.map(({ name }) => value(name))),
          ]);
          for (const { bidder, payment, reserve, value: bid } of partition.outcome(1e12).winners)
            expect(cents(payment)).toBe(Math.max(cents(bid) - value() + value(bidder), cents(reserve)));
        }
      }),
  );

  test('of dozens of contested lots keeps the value that the exact solver finds', async () => {
    const space = new PartitionSpace(
      generateAuction('decay', { goods: 60, bids: 900, bidders: 25 }, { alpha: 0.4 }, 3),
    );
    const random = seededRandom(3);
    const partition = new Partition(space, space.randomLots(random));
    for (let move = 0; move < 150; move++) {
      const neighbours = partition.drawNeighbours(3, random);
      const weighed = neighbours.map((neighbour) =>
        partition.weigh(neighbour, () => [partition.leastValueWithoutOne(), partition.value]),
      );
      partition.moveTo(neighbours[0]);
      const edges = partition.lots.flatMap((lot) => space.edgesOf(lot));
      const model = buildModel(
        Array(space.lotCount + space.agentCount).fill(1),
        edges.map(({ lot, agent }) => [
          [lot, 1],
          [agent, 1],
        ]),
      );
      const values = Float64Array.from(edges, (edge) => edge.value);
      const optimum = valueOf((await packingSolver.within(NO_DEADLINE)(model, values)).packing, values);
      expect([weighed[0][1], partition.value]).toEqual([optimum, optimum]);
    }
  });

  test('of thousands of identical lots is priced as a uniform-price auction, without an edge for each', async () => {
    const auction = auctionOf(
      Array.from({ length: 3000 }, (_, index) => [`b${index}`, 'A', 1 + index]),
      { goods: { A: { supply: 2000 } } },
    );
    for (const id of ['consensus', 'hill-climb', 'random-walk']) {
      const payments = Object.values(paymentsOf(await runInline(auction, id, { steps: 3 })));
      expect([payments.length, ...new Set(payments)]).toEqual([2000, 1000]);
    }
  });

  test('has as neighbour a new bundle with all that it does not overlap', () => {
    const [space, random] = [new PartitionSpace(thesisLike(1)), seededRandom(1)];
    const partition = new Partition(space, space.randomLots(random));
    for (let move = 0; move < 50; move++) {
      const [[added], before] = [partition.drawNeighbours(1, random), partition.lots];
      const apart = (lot) => Math.min(...roomLeft(space.model, [lot, added])) >= 0;
      partition.moveTo(added);
      expect(partition.lots).toEqual([...before.filter(apart), added].sort((a, b) => a - b));
    }
  });
});

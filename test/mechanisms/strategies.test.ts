import { describe, expect, test, vi } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { MasterProblem } from '../../main/mechanisms/core/masterProblem.ts';
import { Separation } from '../../main/mechanisms/exact/separation.ts';
import { STRATEGIES } from '../../main/mechanisms/core/strategies.ts';
import { EffortMeter } from '../../main/mechanisms/effortMeter.ts';
import { auctionOf } from '../support/auctions.ts';
import { runInline } from '../support/runInline.ts';

async function priced(auction, parameters) {
  const meter = new EffortMeter();
  const { winners } = await runInline(auction, 'core', parameters, 1, { meter });
  return { winners, payments: winners.map((winner) => winner.payment), ...meter.counts };
}

/** Each package has a bidder of its own: the winners at 10, then the losers. */
const example = (winning, losing) =>
  auctionOf(
    [...winning.map((goods) => [goods, 10]), ...losing].map((bid, index) => [String(index + 1), ...bid]),
  );

describe.each(['packing', 'highs'])("Bünz, Seuken and Lubin's examples, on %s", (solver) => {
  const bystander = example(['A', 'B', 'C'], [['A+B', 6]]);
  const nonBinding = example(
    ['A', 'B', 'C', 'D'],
    [
      ['A+B+C+D+E', 12],
      ['A+B+E', 8],
      ['C+D+E', 8],
    ],
  );
  const separable = example(
    ['A', 'B', 'C+D', 'E+F'],
    [
      ['A+B', 4],
      ['C+E', 4],
      ['D+F', 4],
    ],
  );

  test.each([
    ['section 3, first', 'standard', 2, [3, 3, 0], bystander],
    ['section 3, first', 'max-traitor', 1, [3, 3, 0], bystander],
    ['section 3, second', 'max-traitor', 3, [4, 4, 4, 4], nonBinding],
    ['section 5.1', 'standard', 2, [2, 2, 4, 4], separable],
    ['section 5.1', 'separability', 1, [2, 2, 4, 4], separable],
  ])('%s: %s takes %d iterations', async (_, constraints, iterations, payments, auction) => {
    expect(await priced(auction, { solver, constraints })).toMatchObject({ iterations, payments });
  });
});

/** Whole prices, so that some allocations tie, and every other bidder OR. */
function drawn(seed, goods, bids) {
  const auction = generateAuction('decay', { goods, bids, bidders: bids / 2 }, { alpha: 0.6 }, seed);
  return {
    ...auction,
    goods: auction.goods.map((good, index) => ({ ...good, supply: seed % 3 === 0 ? 1 + (index % 3) : 1 })),
    bidders: auction.bidders.map((bidder, index) => ({
      ...bidder,
      language: (seed * index) % 2 ? 'or' : 'xor',
    })),
    bids: auction.bids.map((bid) => ({ ...bid, price: Math.round(20 * bid.price) })),
  };
}

test.each([
  ['packing', 60, 24, 80],
  ['highs', 6, 14, 36],
])('every strategy on %s reaches the same winners and prices', async (solver, count, goods, bids) => {
  const iterations = Object.fromEntries(STRATEGIES.map(({ id }) => [id, 0]));
  for (let seed = 0; seed < count; seed++) {
    const auction = drawn(seed, goods, bids);
    const { winners } = await priced(auction, {});
    for (const { id } of STRATEGIES) {
      const result = await priced(auction, { solver, constraints: id });
      expect(result.winners, `${id}, seed ${seed}`).toEqual(winners);
      iterations[id] += result.iterations;
    }
  }
  expect(iterations.separability).toBeLessThan(iterations.standard);
  expect(iterations.incumbents).toBeLessThanOrEqual(iterations.standard);
  expect(iterations.auto).toBeLessThan(iterations.separability);
});

test('constraints that block nothing are not kept without end', () => {
  const winners = [...Array(16).keys()];
  const master = new MasterProblem(
    winners.map(() => ({ value: 100 })),
    winners.map(() => 0),
  );
  const add = (payers, least) => master.add({ payers, least, allocation: () => [] });
  for (const winner of winners) add([winner], 50);
  master.settle(() => {});
  for (let set = 1; set < 2 ** 16; set++)
    add(
      winners.filter((winner) => set & (1 << winner)),
      1,
    );
  expect(master.constraints).toBe(10_000);
  expect([add([0, 1], 120), master.constraints]).toEqual([true, 10_001]);
});

test.each(['packing', 'highs'])(
  'max-traitor on %s solves once an iteration, and twice at the end',
  async (solver) => {
    const solves = vi.spyOn(Separation.prototype, 'mostBlocking');
    const { iterations } = await priced(drawn(4, 24, 80), { solver, constraints: 'max-traitor' });
    expect(iterations).toBeGreaterThan(1);
    expect(solves).toHaveBeenCalledTimes(iterations + 2);
    solves.mockRestore();
  },
);

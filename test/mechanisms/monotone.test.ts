import { describe, expect, test, vi } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { compileMarket } from '../../main/market/market.ts';
import { EffortMeter } from '../../main/mechanisms/effortMeter.ts';
import { branchVariable } from '../../main/mechanisms/monotone/branchVariable.ts';
import { BruteForceChecker } from '../../main/mechanisms/monotone/checker.ts';
import { allocationCurve } from '../../main/mechanisms/monotone/curve.ts';
import { discretise, levelOf, valuesOf } from '../../main/mechanisms/monotone/instance.ts';
import { searchPlainly } from '../../main/mechanisms/monotone/ironing.ts';
import { monotone } from '../../main/mechanisms/monotone/monotone.ts';
import { OptimizedChecker } from '../../main/mechanisms/monotone/optimizedChecker.ts';
import { Relaxation } from '../../main/solver/lp/relaxation.ts';
import { valueOf } from '../../main/solver/packingModel.ts';
import { Stopped } from '../../main/solver/solver.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf } from '../support/bruteForce.ts';
import { singleMinded, withPrice } from '../support/randomAuctions.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const settingsFor = (seed) => ({
  gamma: [0.6, 0.85, 0.93, 0.97, 0.99, 1][seed % 6],
  beta: [0.02, 0.01][seed % 2],
  bucketSize: [0, 0.2, 1, 1, 0][seed % 5],
  order: seed % 7 < 3 ? 'id' : 'largest',
  maxValue: 6,
});
const auctionFor = (seed) =>
  singleMinded(seed, { goods: 12, bids: 40, mostSupply: seed % 4 ? 1 : 3, reserves: seed % 11 < 3 });

describe("the paper's worked values", () => {
  test('in section 5.1.3 the root relaxation changes at 0.15 and 0.55', () => {
    const { model } = compileMarket(
      auctionOf([
        ['1', 'A+D+E', 1],
        ['2', 'A+B', 0.2],
        ['3', 'B+E', 0.35],
      ]),
    );
    const pieceAt = (value) => {
      const relaxation = Relaxation.of(model, Float64Array.of(value, 0.2, 0.35));
      relaxation.solve();
      const [{ fall, rise }, { ids, amounts }] = [relaxation.rangeOf(0), relaxation.support()];
      relaxation.dispose();
      return [value - fall, value + rise, ids[0] === 0 ? amounts[0] : 0];
    };
    const near = (values) => values.map((value) => expect.closeTo(value, 12));
    expect(pieceAt(0.3)).toEqual(near([0.15, 0.55, 0.5]));
    expect(pieceAt(0.1).slice(1)).toEqual(near([0.15, 0]));
    expect(pieceAt(0.9)).toEqual(near([0.55, Infinity, 1]));
  });

  test('in section 6 no bucket picks x4, and buckets of 0.2 and 1.0 pick x1', () => {
    const pick = (levels, size) =>
      branchVariable(
        { ids: Int32Array.of(1, 2, 3, 4), amounts: Float64Array.from(levels) },
        Int32Array.of(0, 1, 2, 3, 4),
        size,
      );
    expect([0, 0.2, 1].map((size) => pick([0.41, 0.48, 0.7, 0.51], size))).toEqual([4, 1, 1]);
    expect([0, 0.2, 1].map((size) => pick([1, 0.7, 0.6, 0.5], size))).toEqual([4, 3, 2]);
    expect(pick([1, 0, 1, 0], 1)).toBeUndefined();
  });
});

test('a bid on the grid keeps its level, whatever binary fractions make of it', () => {
  expect([0.3, 0.2999, 0.7, 0, 5].map((amount) => levelOf(amount, { step: 0.1, top: 10 }))).toEqual([
    3, 2, 7, 0, 10,
  ]);
});

test('the plain search ends within γ of the optimum of its values', () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const auction = singleMinded(seed, { bids: 13, mostSupply: 1 + (seed % 2) });
    const market = compileMarket(auction);
    const instance = discretise(market, settingsFor(seed), seed);
    const values = valuesOf(instance);
    const optimum = Math.max(
      ...allocationsOf(auction).map(({ bids }) =>
        valueOf(
          bids.map((bid) => market.bids.indexOf(bid)),
          values,
        ),
      ),
    );
    expect(valueOf(searchPlainly(instance, NO_DEADLINE).packing, values)).toBeGreaterThanOrEqual(
      instance.gamma * optimum - 1e-9,
    );
  }
});

describe('the checkers', () => {
  test('give the same outcome, also where ironing removes a winner', async () => {
    let ironed = 0;
    for (let seed = 0; seed < 2 * RUNS; seed++) {
      const run = async (sensitivity) => ({
        ...(await runInline(auctionFor(seed), 'monotone', { ...settingsFor(seed), sensitivity }, seed)),
        settled: undefined,
      });
      const optimized = await run('optimized');
      expect(optimized, `seed ${seed}`).toEqual(await run('brute-force'));
      expect(optimized, `seed ${seed}`).toEqual(await run('full-walk'));
      ironed += Math.sign(optimized.ironing.ironedOut.length);
    }
    expect(ironed).toBeGreaterThan(RUNS / 15);
  }, 600_000);

  test('agree at every level, upward and downward, for losers too', () => {
    for (let seed = 0; seed < RUNS / 2; seed++) {
      const instance = discretise(
        compileMarket(auctionFor(seed)),
        { ...settingsFor(seed), beta: 0.004 },
        seed,
      );
      const searched = searchPlainly(instance, NO_DEADLINE);
      for (const agent of [seed % instance.levels.length, ...searched.packing.slice(0, 1)]) {
        const turns = (checker) => {
          const sweeps = [[...checker.sweep(0, instance.top, 1)], [...checker.sweep(instance.top, 0, -1)]];
          checker.dispose();
          return sweeps.map((verdicts) =>
            verdicts.filter(({ wins }, index) => wins !== verdicts[index - 1]?.wins),
          );
        };
        expect(turns(new OptimizedChecker(searched, agent, NO_DEADLINE)), `seed ${seed}`).toEqual(
          turns(new BruteForceChecker(searched, agent, NO_DEADLINE)),
        );
      }
    }
  }, 600_000);

  test('differ tenfold in LP solves, and the optimized one counts its decision changes', async () => {
    const auction = generateAuction('decay', { goods: 30, bids: 300 }, { alpha: 0.75 }, 2);
    const countsOf = async (sensitivity) => {
      const meter = new EffortMeter();
      await runInline(
        auction,
        'monotone',
        { gamma: 0.95, beta: 0.005, bucketSize: 0, maxValue: 30, sensitivity },
        1,
        { meter },
      );
      return meter.counts;
    };
    const [optimized, bruteForce] = [await countsOf('optimized'), await countsOf('brute-force')];
    expect(bruteForce.lpSolves).toBeGreaterThan(10 * optimized.lpSolves);
    expect(optimized.decisionChanges.branchVariable).toBeGreaterThan(0);
  });
});

test('the full walk counts the levels at which a whole search first decides otherwise', async () => {
  /** The plain search's decisions, with one bid at another level. */
  const decisionsAt = (instance, agent, level) => {
    const decisions = [];
    const pathOf = (node) => (node.parent ? `${pathOf(node.parent)} ${node.column}:${node.taken}` : '');
    const moved = { ...instance, levels: instance.levels.with(agent, level) };
    const { packing } = searchPlainly(moved, NO_DEADLINE, (_, { leaf, column }) =>
      decisions.push([pathOf(leaf.node), column]),
    );
    return { decisions, wins: packing.includes(agent) };
  };
  let total = 0;
  for (let seed = 1; seed <= 20; seed++) {
    const auction = generateAuction('decay', { goods: 16, bids: 120 }, { alpha: 0.75 }, seed);
    const settings = { gamma: 0.97, beta: 0.02, bucketSize: seed % 2, order: 'id', maxValue: 16 };
    const instance = discretise(compileMarket(auction), settings, 1);
    const expected = { branchVariable: 0, selectNode: 0 };
    for (const agent of searchPlainly(instance, NO_DEADLINE).packing) {
      let before = decisionsAt(instance, agent, instance.levels[agent]);
      for (let level = instance.levels[agent] + 1; level <= instance.top && before.wins; level++) {
        const after = decisionsAt(instance, agent, level);
        const step = before.decisions.findIndex(
          (decision, k) => String(decision) !== String(after.decisions[k]),
        );
        if (after.decisions[step])
          expected[
            before.decisions[step][0] === after.decisions[step][0] ? 'branchVariable' : 'selectNode'
          ]++;
        before = after;
      }
    }
    const meter = new EffortMeter();
    await runInline(auction, 'monotone', { ...settings, sensitivity: 'full-walk' }, 1, { meter });
    expect(meter.counts.decisionChanges, `seed ${seed}`).toMatchObject(expected);
    total += expected.branchVariable;
  }
  expect(total).toBeGreaterThan(10);
});

test('the fully parallel time is the search, and no more than the ironing besides', async () => {
  const meter = new EffortMeter();
  await runInline(auctionFor(1), 'monotone', settingsFor(1), 1, { meter });
  const { parallelSeconds, seconds } = meter.effort;
  expect(parallelSeconds).toBeGreaterThan(seconds.search);
  expect(parallelSeconds).toBeLessThan(seconds.search + seconds.ironing + 1e-4);
});

test("a bid's curve is what runs at those prices give", async () => {
  let uneven = 0;
  for (let seed = 0; seed < RUNS / 3; seed++) {
    const [auction, given] = [auctionFor(seed), settingsFor(seed)];
    const { ironing } = await runInline(auction, 'monotone', given, seed);
    const id = ironing.ironedOut.at(0)?.bid ?? `b${20 + (seed % 20)}`;
    const curve = allocationCurve(
      auction,
      { parameters: resolveParameters(monotone, given), seed },
      id,
      NO_DEADLINE,
    );
    const turns = curve.wins.flatMap(({ from, to }) => [from, to ?? curve.highest]);
    for (const price of [curve.price, ...turns.flatMap((turn) => [turn, Math.max(turn - 0.001, 0)])]) {
      const award = await runInline(withPrice(auction, id, price), 'monotone', given, seed);
      const ironedOut = award.ironing.ironedOut.find(({ bid }) => bid === id);
      const stretch = curve.wins.find(({ from, to }) => from <= price && price < (to ?? Infinity));
      expect([ironedOut?.losesAt, paymentsOf(award)[id]], `seed ${seed} at ${price}`).toEqual([
        stretch?.to ?? undefined,
        stretch?.to === null ? curve.ironedFrom : undefined,
      ]);
      if (price === curve.price) expect(curve.payment).toBe(paymentsOf(award)[id] ?? null);
    }
    uneven += Number(curve.wins.length > 1);
  }
  expect(uneven).toBeGreaterThan(0);
});

test('without maxValue it records a round figure, and says what that assumes', async () => {
  const auction = auctionOf([
    ['P', 'A', 23.5],
    ['Q', 'A', 11.01],
  ]);
  const award = await runInline(auction, 'monotone');
  expect(award.settled).toMatchObject({ maxValue: 30, gamma: 0.9999, beta: 0.001 });
  expect(award.warnings.join()).toMatch(/maxValue was set to 30.*announced beforehand/);
  expect([11.01, 11.04]).toContain(paymentsOf(award).P);
  expect((await runInline(auction, 'monotone', { maxValue: 20 })).warnings).toEqual([
    '1 bid above maxValue counted as 20.',
  ]);
});

test('a stopped run says that it has no guarantee, and leaves out the payments that it has not found', async () => {
  const saved = [];
  const deadline = {
    ...NO_DEADLINE,
    stopReason: () =>
      saved.at(-1)?.winners.some(({ payment }) => payment !== null) ? 'cancelled' : undefined,
  };
  await expect(
    runInline(auctionFor(5), 'monotone', {}, 1, { deadline, checkpoint: (award) => saved.push(award) }),
  ).rejects.toBeInstanceOf(Stopped);
  expect(saved.at(-1)).toMatchObject({
    revenue: null,
    warnings: expect.arrayContaining([expect.stringMatching(/no guarantee/)]),
  });
});

describe('a run that is stopped in its search', () => {
  /** The checkpoints before ironing, with a clock that makes each one due. */
  async function checkpointsOf(auction, parameters, most) {
    const saved = [];
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    const deadline = {
      ...NO_DEADLINE,
      stopReason: () => ((now += 100), saved.length > most ? 'cancelled' : undefined),
    };
    try {
      await runInline(auction, 'monotone', parameters, 1, {
        deadline,
        checkpoint: (award) => saved.push(award),
      });
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    } finally {
      clock.mockRestore();
    }
    return saved.filter((award) => !award.ironing);
  }

  test('keeps the best allocation that it has seen', async () => {
    for (let seed = 0; seed < 30; seed++) {
      const values = (await checkpointsOf(auctionFor(seed), { beta: 0.2 }, 50)).map(
        (award) => award.objective,
      );
      expect(values, `seed ${seed}`).toEqual(values.toSorted((a, b) => a - b));
    }
  });

  test("has the relaxation's bound once the search is long", async () => {
    const auction = singleMinded(1, { goods: 30, bids: 300, mostSupply: 40 });
    const saved = await checkpointsOf(auction, { gamma: 1 }, 300);
    expect(saved.length).toBeGreaterThan(300);
    expect(saved.at(-1).bound).toBe((await runInline(auction, 'greedy')).bound);
  });
});

test('a winner that loses only at the highest level is ironed out', async () => {
  const seed = 2589;
  const auction = singleMinded(seed, { goods: 12, bids: 40 });
  const run = (each) => runInline(each, 'monotone', { gamma: 0.85, beta: 0.1, maxValue: 3 }, seed);
  expect(paymentsOf(await run(withPrice(auction, 'b14', 3)))).not.toHaveProperty('b14');
  expect((await run(auction)).ironing.ironedOut).toEqual([
    { bidder: 'b14', bid: 'b14', value: 2.79, losesAt: 3 },
  ]);
});

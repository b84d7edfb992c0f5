// Each answer against its definition, by enumeration.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Offers } from '../../main/analysis/offers.ts';
import { study } from '../../main/analysis/studies.ts';
import { bindingOn } from '../../main/analysis/why/coreReason.ts';
import { unallocated } from '../../main/mechanisms/market/award.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { sentenceOf } from '../../shared/document.ts';
import { resolveParameters } from '../../shared/parameters.ts';
import { applyChange } from '../../shared/scenario.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents, surplusLimits } from '../support/bruteForce.ts';
import { auctions, PRICES, singleMinded, withPrice } from '../support/randomAuctions.ts';
import { NO_LIMITS, runInline } from '../support/runInline.ts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
const holds = (arbitrary, check, runs = numRuns) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261222, numRuns: runs });
const total = (list) => list.reduce((a, b) => a + b, 0);
const LOCALS = auctionOf([
  ['P', 'A', 28],
  ['Q', 'B', 20],
  ['R', 'A+B', 32],
  ['S', 'A', 14],
  ['T', 'B', 12],
]);
const TOOLS = { limits: NO_LIMITS, progress() {} };

async function runOf(auction, mechanism, given = {}, seed = 1) {
  const { settled, ...award } = await runInline(auction, mechanism, given, seed);
  const parameters = { ...resolveParameters(mechanismById(mechanism), given), ...settled };
  const status = mechanismById(mechanism).family === 'exact' ? 'optimal' : 'approximate';
  return {
    title: mechanism,
    auction,
    outcome: { ...award, mechanism, parameters, seed, status, seconds: 0 },
  };
}
const about = (run, question) => study({ auction: run.auction, runs: [run] }, question, TOOLS);
const ask = async (auction, question) => (await study({ auction, runs: [] }, question, TOOLS)).data;
const textOf = ({ document }) =>
  document.blocks
    .filter(({ kind }) => kind === 'text')
    .map((block) => sentenceOf(block, String))
    .join(' ');
const wins = async (auction, id, ...how) =>
  (await runInline(auction, ...how)).winners.some(({ bids }) => bids.includes(id));

/** In cents: the most by which a coalition can outbid these payments. */
function mostBlocking(auction, winners) {
  const kept = (winner) => (auction.rules.reserveMethod === 'seller-bid' ? 100 * winner.reserve : 0);
  return Math.max(
    ...allocationsOf(auction).map(
      ({ bids, objective }) =>
        objective -
        total(
          winners.map(
            (winner) =>
              100 * (bids.some(({ bidder }) => bidder === winner.bidder) ? winner.value : winner.payment) -
              kept(winner),
          ),
        ),
    ),
  );
}

describe.each(Object.keys(PRICES))('with %s prices', (kind) => {
  const plain = auctions(PRICES[kind]);
  const slack = kind === 'extreme' ? 0.2 : 1e-6;

  test('a newcomer wins a cent above its quote, and not a cent below', () =>
    holds(plain, async (auction, seed) => {
      const items = auction.goods
        .filter((_, index) => ((seed % 15) + 1) & (1 << index))
        .map(({ name, supply }) => [name, 1 + (seed % supply)]);
      const { price } = await ask(auction, { kind: 'quote', goods: items });
      const winsAt = (offer) =>
        wins(
          applyChange(auction, { kind: 'add-bid', bidder: 'New', goods: items, price: offer / 100 }),
          'New added',
          'pay-as-bid',
        );
      expect([await winsAt(cents(price) + 1), price > 0 && (await winsAt(cents(price) - 1))]).toEqual([
        true,
        false,
      ]);
    }));

  test('a loser who adds just over the stated amount wins, and just under it does not', () =>
    holds(
      auctions(PRICES[kind], { emptyBids: true }),
      async (auction, seed) => {
        const run = await runOf(auction, 'vcg', {}, seed);
        for (const { name } of auction.bidders.filter(
          ({ name, language }) => language === 'or' || !(name in paymentsOf(run.outcome)),
        )) {
          for (const { bid, price, needed } of (await about(run, { kind: 'why', bidder: name })).data
            .losingBids ?? []) {
            const winsWith = (more) =>
              wins(withPrice(auction, bid, (cents(price) + more) / 100), bid, 'pay-as-bid');
            if (needed === null) expect(await winsWith(1e13)).toBe(false);
            else
              expect([
                await winsWith(cents(needed) + 1),
                needed > 0 && (await winsWith(cents(needed) - 1)),
              ]).toEqual([true, false]);
          }
        }
      },
      numRuns / 2,
    ));

  test('the best allocations are those of the enumeration', () =>
    holds(plain, async (auction, seed) => {
      const all = allocationsOf(auction);
      const worthless = all
        .filter(({ bids, objective }) => bids.length === 1 && objective === 0)
        .map(({ bids }) => bids[0]);
      const expected = all
        .filter(({ bids }) => !bids.some((bid) => worthless.includes(bid)))
        .map(({ objective }) => objective)
        .sort((a, b) => b - a);
      const { tied, allocations } = (
        await about(await runOf(auction, seed % 2 ? 'greedy' : 'vcg'), { kind: 'alternatives', count: 8 })
      ).data;
      expect(allocations.map(({ objective }) => cents(objective))).toEqual(expected.slice(0, 8));
      expect(new Set(allocations.map(({ bids }) => bids.join())).size).toBe(allocations.length);
      expect(tied).toBe(expected[0] === expected[1]);
    }));

  test.each(['vcg', 'greedy', 'monotone'])(
    'a %s outcome is blocked by as much as the enumeration says',
    (mechanism) =>
      holds(plain, async (auction, seed) => {
        const run = await runOf(auction, mechanism, {}, seed);
        const { inCore, blocking } = (await about(run, { kind: 'core-check' })).data;
        expect(Math.abs(100 * (blocking?.by ?? 0) - mostBlocking(auction, run.outcome.winners))).toBeLessThan(
          2 * slack,
        );
        expect(inCore).toBe(!blocking);
      }),
  );

  test("a VCG price is its table's total, and a core price above it has coalitions that bind", () =>
    holds(plain, async (auction, seed) => {
      const run = await runOf(auction, 'core', {}, seed);
      const { winners } = run.outcome;
      const offers = new Offers(run, NO_LIMITS);
      for (const { bidder, vcg, payment } of winners) {
        expect(textOf(await about(run, { kind: 'why', bidder }))).toMatch(
          new RegExp(`VCG price is (raised to those, )?${vcg}\\.`),
        );
        if (payment <= vcg || kind === 'extreme') continue;
        const binding = await bindingOn(
          offers,
          offers.cleared.holdings.findIndex((holding) => holding.bidder === bidder),
        );
        expect(binding.length).toBeGreaterThan(0);
        for (const { payers } of binding) {
          const named = winners.filter((winner) =>
            payers.some((payer) => offers.cleared.holdings[payer].bidder === winner.bidder),
          );
          const { most } = surplusLimits(allocationsOf(auction), named).at(-1);
          expect(100 * total(named.map((winner) => winner.value - winner.payment))).toBeCloseTo(most, 5);
        }
      }
    }));
});

test('the polygon holds exactly the payments that no coalition blocks', async () => {
  let cut = 0;
  for (let seed = 0; seed < numRuns / 3; seed++) {
    const auction = singleMinded(seed, {
      goods: 6,
      bids: 11,
      mostSupply: 1 + (seed % 2),
      reserves: seed % 5 === 0,
    });
    const run = await runOf(auction, seed % 4 ? 'core' : 'vcg');
    const [a, b, ...others] = run.outcome.winners;
    if (!b) continue;
    const { corners } = (await about(run, { kind: 'polygon', bidders: [a.bidder, b.bidder] })).data;
    const allowed = (x, y) =>
      x >= a.reserve - 1e-9 &&
      y >= b.reserve - 1e-9 &&
      mostBlocking(auction, [{ ...a, payment: x }, { ...b, payment: y }, ...others]) < 1e-6;
    expect(corners.length > 0).toBe(allowed(a.value, b.value));
    const least = (of) => Math.min(...corners.map(of));
    const inside = (x, y) =>
      x >= least(([u]) => u) - 1e-9 &&
      y >= least(([, v]) => v) - 1e-9 &&
      x + y >= least(([u, v]) => u + v) - 1e-9;
    for (const [x, y] of corners) {
      for (const point of [
        [x, y],
        [x - 0.001, y],
        [x, y - 0.001],
      ])
        expect(inside(...point), `seed ${seed}`).toBe(allowed(...point));
    }
    cut += Number(corners.length === 5);
  }
  expect(cut).toBeGreaterThan(0);
});

test.each(['monotone', 'greedy', 'greedy-k'])(
  'under %s a losing bid wins just above its stated price, and not just below',
  async (mechanism) => {
    for (let seed = 0; seed < 20; seed++) {
      const drawn = singleMinded(seed, { bids: 12, reserves: seed % 3 === 0 });
      const auction =
        seed % 2
          ? applyChange(drawn, { kind: 'merge-bidders', bidders: ['b0', 'b1', 'b2'], name: 'b0' })
          : drawn;
      const run = await runOf(auction, mechanism, mechanism === 'monotone' ? { maxValue: 20 } : {}, seed);
      for (const { name } of auction.bidders.slice(-5)) {
        const { data } = await about(run, { kind: 'why', bidder: name });
        for (const { bid, winsAbove } of data.losingBids?.filter((each) => each.winsAbove !== null) ?? []) {
          const winsAt = (price) =>
            wins(withPrice(auction, bid, price), bid, mechanism, run.outcome.parameters, seed);
          expect([await winsAt(winsAbove + 1e-6), await winsAt(Math.max(winsAbove - 1e-6, 0))]).toEqual([
            true,
            false,
          ]);
        }
      }
    }
  },
);

test('an explanation names who binds a price and how the excess was shared', async () => {
  expect(
    textOf(await about(await runOf(LOCALS, 'core', { roundTo: 5 }), { kind: 'why', bidder: 'P' })),
  ).toMatch(
    /Without P, bids from S would have won.*VCG price is 14\..*R offered 32 to displace P and Q.*adds 3 for P, making 17.*multiple of 5.*that is 20/,
  );
  expect(textOf(await about(await runOf(LOCALS, 'greedy'), { kind: 'why', bidder: 'Q' }))).toMatch(
    /its threshold.*outrank that of T.*is 12/,
  );
});

describe('the audit', () => {
  const auditOf = (auction, mechanism) =>
    ask(auction, { kind: 'audit', settings: { mechanism, parameters: {}, seed: 1 }, bidders: 50 });

  test('finds a gain under core and none under VCG, whose revenue rises without a winner', async () => {
    expect((await auditOf(LOCALS, 'core')).manipulations.map(({ bidder }) => bidder)).toEqual(['P', 'Q']);
    expect(await auditOf(LOCALS, 'vcg')).toMatchObject({
      manipulations: [],
      revenueFlags: expect.arrayContaining([{ bidder: 'P', revenue: 26, revenueWithout: 30 }]),
    });
  });

  test('reports gains that its scenarios really give, and none where the mechanism is truthful', () =>
    holds(
      auctions(PRICES.cents),
      async (drawn, seed) => {
        const auction = { ...drawn, rules: { ...drawn.rules, reserveMethod: 'seller-bid' } };
        expect((await auditOf(auction, 'vcg')).manipulations).toEqual([]);
        expect(
          (await auditOf(singleMinded(seed, { bids: 6 }), seed % 2 ? 'monotone' : 'greedy')).manipulations,
        ).toEqual([]);
        for (const { bidder, gain, changes } of (await auditOf(auction, 'core')).manipulations) {
          const utilityOf = async (each) => {
            const winner = (await runInline(each, 'core')).winners.find((one) => one.bidder === bidder);
            return (
              total(auction.bids.filter(({ id }) => winner?.bids.includes(id)).map(({ price }) => price)) -
              (winner?.payment ?? 0)
            );
          };
          expect(
            (await utilityOf(changes.reduce(applyChange, auction))) - (await utilityOf(auction)),
          ).toBeCloseTo(gain, 9);
        }
      },
      numRuns / 10,
    ));
});

test('a sweep runs each value, of a reserve, a bid or a parameter', async () => {
  const revenuesOf = async (quantity, from, to) =>
    (
      await ask(LOCALS, {
        kind: 'sweep',
        settings: { mechanism: 'core', parameters: {}, seed: 1 },
        quantity,
        from,
        to,
        points: 3,
      })
    ).points.map(({ value, revenue }) => [value, revenue]);
  expect(await revenuesOf({ kind: 'reserve' }, 0, 36)).toEqual([
    [0, 32],
    [18, 36],
    [36, 0],
  ]);
  expect(await revenuesOf({ kind: 'bid', bid: '2' }, 20, 60)).toEqual([
    [20, 26],
    [40, 40],
    [60, 48],
  ]);
  expect(await revenuesOf({ kind: 'parameter', key: 'roundTo' }, 1, 5)).toEqual([
    [1, 32],
    [3, 33],
    [5, 35],
  ]);
  await expect(revenuesOf({ kind: 'parameter', key: 'ties' }, 0, 1)).rejects.toThrow(
    'no numeric parameter "ties"',
  );
});

test('merged bidders can win just what they could apart', () =>
  holds(auctions(PRICES.cents), async (drawn) => {
    const auction = { ...drawn, rules: { ...drawn.rules, caps: [] } };
    const merged = applyChange(auction, { kind: 'merge-bidders', bidders: ['P', 'Q', 'R'], name: 'M' });
    const sets = (each) => allocationsOf(each).map(({ bids }) => bids.map(({ id }) => id).join());
    expect(sets(merged)).toEqual(sets(auction));
    expect(cents((await runInline(merged, 'core')).objective)).toBe(bestObjective(allocationsOf(auction)));
  }));

test('an audit says when the time limit ended it', async () => {
  const endedAt = async (last) => {
    let reason;
    const tools = {
      limits: { ...NO_LIMITS, stopReason: () => reason },
      progress: ({ phase }) => phase.startsWith(last) && (reason = 'time-limit'),
    };
    const settings = { mechanism: 'vcg', parameters: {}, seed: 1 };
    return textOf(
      await study({ auction: LOCALS, runs: [] }, { kind: 'audit', settings, bidders: 50 }, tools),
    );
  };
  expect(await endedAt('Bidder 1')).toMatch(/^The time limit ended before any bidder.*shows nothing\.$/);
  expect(await endedAt('Bidder 3')).toMatch(/^The time limit ended the search after 2 bidders/);
});

test('a winner that gives up an empty bid is told so, and rounding leaves winning worth it', async () => {
  const auction = auctionOf([
    ['P', 'A', 20],
    ['P', '{}', 7],
    ['Q', 'A', 11],
  ]);
  expect(paymentsOf(await runInline(auction, 'core', { roundTo: 10 }))).toEqual({ P: 13 });
  const why = async (mechanism) =>
    textOf(await about(await runOf(auction, mechanism), { kind: 'why', bidder: 'P' }));
  expect(await why('pay-as-bid')).toMatch(/pays 13\..*gives up the 7.*counts as 13/);
  expect(await why('greedy')).toMatch(/pays 11\..*a bid of 18\. That is its threshold/);
  expect(await why('casanova')).toMatch(/pays 11\..*worth 2 less, which is its surplus/);
});

test('a tie among bids at their reserves is accounted for', async () => {
  const auction = auctionOf(
    [
      ['P', 'A', 9],
      ['Q', 'B', 5],
      ['R', 'B', 5],
    ],
    { goods: { B: { reserve: 5 } } },
  );
  expect(textOf(await about(await runOf(auction, 'vcg'), { kind: 'alternatives', count: 3 }))).toMatch(
    /The optimum is 9.*tie is among bids that add nothing/,
  );
});

test.each(['vcg', 'greedy', 'monotone'])(
  'under %s a winning OR bidder is told what its losing bid needed',
  async (mechanism) => {
    const auction = auctionOf(
      [
        ['P', 'A', 10],
        ['P', 'B', 3],
        ['Q', 'B', 8],
      ],
      { or: ['P'] },
    );
    const { data } = await about(await runOf(auction, mechanism), { kind: 'why', bidder: 'P' });
    expect(data).toMatchObject({ payment: 0, losingBids: [{ bid: '1', needed: expect.closeTo(5, 0) }] });
  },
);

test('a search that was cancelled before its first step is not held to the steps asked for', async () => {
  const settings = { mechanism: 'consensus', parameters: { steps: 20 }, seed: 1 };
  const outcome = { ...unallocated(LOCALS), ...settings, status: 'cancelled', seconds: 0 };
  expect((await about({ title: 'Run', auction: LOCALS, outcome }, { kind: 'verify' })).data).toEqual({
    matches: null,
  });
});

describe('verifying', () => {
  const matches = async (run) => (await about(run, { kind: 'verify' })).data.matches;

  test('refuses an allocation that is valid and rightly priced, but not the best', async () => {
    const lesser = await runOf(applyChange(LOCALS, { kind: 'drop-bidder', bidder: 'P' }), 'pay-as-bid');
    expect([await matches(lesser), await matches({ ...lesser, auction: LOCALS })]).toEqual([true, false]);
  });

  test('notices a cent in a billion', async () => {
    const rivals = (price) =>
      auctionOf([
        ['P', 'A', 2e9],
        ['Q', 'A', price],
      ]);
    expect(await matches({ ...(await runOf(rivals(1e9 + 0.01), 'vcg')), auction: rivals(1e9) })).toBe(false);
  });
});

// The questions about an auction or a run hold to its limits too.
import { expect, test } from 'vitest';
import { applyChange } from '../../shared/auction/scenario.ts';
import { auctionOf } from '../support/auctions.ts';
import { cents, limitsBy } from '../support/bruteForce.ts';
import { allowedIn, bestWithout, limitedAuctions } from '../support/limits.ts';
import { PRICES, withPrice } from '../support/randomAuctions.ts';
import { about, ask, holds, numRuns, runOf, textOf } from '../support/studies.ts';

const priceBlind = limitedAuctions(PRICES.cents).filter(({ rules }) =>
  rules.limits.every(({ measure }) => measure !== 'amount'),
);
const feasible = (arbitrary) => arbitrary.filter((auction) => allowedIn(auction).length > 0);

test('every core price is explained and in the core, and a loser is told the price from which it wins', () =>
  holds(
    feasible(priceBlind),
    async (auction) => {
      const run = await runOf(auction, 'core');
      expect((await about(run, { kind: 'core-check' })).data.inCore).toBe(true);
      for (const { name } of auction.bidders) {
        const { data } = await about(run, { kind: 'why', bidder: name });
        expect(data.vcg).toBe(run.outcome.winners.find(({ bidder }) => bidder === name)?.vcg);
        for (const { bid, winsAbove } of data.losingBids ?? []) {
          const allowed = allowedIn(withPrice(auction, bid, (winsAbove ?? 1000) + 0.01));
          const best = allowed.filter(({ objective }) => objective === bestWithout(allowed));
          expect(best.every(({ bids }) => bids.some(({ id }) => id === bid))).toBe(winsAbove !== null);
        }
      }
    },
    numRuns / 2,
  ));

test('VCG is called blocked exactly where some coalition blocks it', () =>
  holds(feasible(limitedAuctions(PRICES.cents)), async (auction) => {
    const [run, allowed] = [await runOf(auction, 'vcg'), allowedIn(auction)];
    const { winners } = run.outcome;
    const surplusOf = (members) =>
      members.reduce((sum, i) => sum + cents(winners[i].value) - cents(winners[i].payment), 0);
    const inCore = limitsBy(winners, (absent) => bestWithout(allowed) - bestWithout(allowed, absent)).every(
      ({ members, most }) => surplusOf(members) <= most,
    );
    expect((await about(run, { kind: 'core-check' })).data.inCore).toBe(inCore);
  }));

test('the alternatives all obey the limits', () =>
  holds(
    feasible(limitedAuctions(PRICES.cents)),
    async (auction) => {
      const allowed = new Map(
        allowedIn(auction).map(({ bids, objective }) => [
          bids
            .map(({ id }) => id)
            .sort()
            .join(),
          objective,
        ]),
      );
      const { data } = await about(await runOf(auction, 'pay-as-bid'), { kind: 'alternatives', count: 4 });
      for (const { bids, objective } of data.allocations)
        expect(allowed.get(bids.toSorted().join())).toBe(cents(objective));
    },
    numRuns / 2,
  ));

const under = (...limits) =>
  auctionOf(
    [
      ['P', 'A', 10],
      ['Q', 'A', 4],
      ['R', 'B', 8],
    ],
    { goods: { C: { supply: 2 } }, rules: { limits } },
  );

test('a newcomer falls under the limits on all bidders', async () => {
  const quoteUnder = (limit, units = 1) => ask(under(limit), { kind: 'quote', goods: [['C', units]] });
  expect(await quoteUnder({ measure: 'winners', max: 2 })).toEqual({ price: 8 });
  expect(await quoteUnder({ measure: 'winners', min: 3 })).toEqual({ price: 0 });
  await expect(quoteUnder({ each: true, max: 1 }, 2)).rejects.toThrow('the limits let no newcomer win');
  await expect(quoteUnder({ measure: 'amount', max: 20 })).rejects.toThrow('under limit 1');
});

test('a sweep varies a limit by its name or its number, and says where no allocation obeys it', async () => {
  const sweep = (quantity, limit) =>
    ask(under(limit), {
      kind: 'sweep',
      settings: { mechanism: 'vcg', parameters: {}, seed: 1 },
      quantity,
      from: 0,
      to: 3,
      points: 4,
    });
  const capped = await sweep({ kind: 'limit', limit: 'Few' }, { name: 'Few', measure: 'winners', max: 1 });
  expect(capped.points.map(({ welfare }) => welfare)).toEqual([0, 10, 18, 18]);
  const floored = await sweep({ kind: 'floor', limit: '1' }, { min: 1, max: 5 });
  expect(floored.failures).toEqual([{ value: 3, error: 'No allocation obeys the rules.' }]);
  await expect(sweep({ kind: 'limit', limit: 'Many' }, { max: 1 })).rejects.toThrow('no limit "Many"');
});

test('an indispensable winner is told so, and an infeasible run has no price to explain', async () => {
  const floor = { name: 'Entry', bidders: ['Q'], min: 1 };
  expect(textOf(await about(await runOf(under(floor), 'core'), { kind: 'why', bidder: 'Q' }))).toContain(
    'Q is indispensable',
  );
  const run = await runOf(under(floor, { goods: ['A'], max: 0 }), 'core');
  await expect(
    about({ ...run, outcome: { ...run.outcome, status: 'infeasible' } }, { kind: 'why', bidder: 'Q' }),
  ).rejects.toThrow(
    'No allocation obeys the rules. Entry: Q wins at least 1 unit. Limit 2: All bidders together win at most 0 units of A.',
  );
});

test('a scenario adds, changes and lifts a limit', () => {
  const auction = under({ name: 'Cap', goods: ['A'], each: true, max: 1 }, { bidders: ['P', 'Q'], max: 2 });
  const after = (change) => applyChange(auction, change).rules.limits;
  const [named, unnamed] = auction.rules.limits;
  expect(after({ kind: 'set-limit', name: 'Cap', max: 0 })).toEqual([{ ...named, max: 0 }, unnamed]);
  expect(after({ kind: 'set-limit', name: 'Cap', measure: 'winners', max: 1 })[0]).toEqual({
    name: 'Cap',
    measure: 'winners',
    max: 1,
  });
  expect(after({ kind: 'set-limit', bidders: ['Q', 'P'], max: 1 })).toEqual([
    named,
    { bidders: ['Q', 'P'], max: 1 },
  ]);
  expect(after({ kind: 'set-limit', bidders: ['Q', 'P'], min: 1 })).toHaveLength(3);
  expect(after({ kind: 'drop-limit', name: 'Cap' })).toEqual([unnamed]);
  expect(after({ kind: 'drop-limit', bidders: ['Q', 'P'] })).toEqual([named]);
  expect(() => after({ kind: 'drop-limit', name: 'Cup' })).toThrow('no such limit');
  expect(() => after({ kind: 'set-limit', name: 'Cup', max: 1 })).toThrow('no limit "Cup"');
  expect(() => after({ kind: 'set-limit', name: 'Cap', min: 2 })).toThrow('floor of 2 is above its cap of 1');
});

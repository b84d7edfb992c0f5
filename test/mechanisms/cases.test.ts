import { expect, test } from 'vitest';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { Stopped } from '../../main/solver/solver.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { runInline } from '../support/runInline.ts';

const reserves = { A: { reserve: 10 }, B: { reserve: 10 } };

test.each(['pay-as-bid', 'vcg', 'core'])(
  '%s gives an empty result where no bid can win',
  async (mechanism) => {
    const empty = { tied: false, welfare: 0, objective: 0, bound: 0, revenue: 0, winners: [] };
    expect(await runInline(auctionOf([]), mechanism)).toEqual({ ...empty, warnings: [] });
    expect(
      await runInline(
        auctionOf(
          [
            ['P', 'A', 9],
            ['Q', '2 x B', 50],
          ],
          { goods: reserves },
        ),
        mechanism,
      ),
    ).toEqual({
      ...empty,
      warnings: [
        expect.stringMatching(/below the reserve: "P" at 9/),
        expect.stringMatching(/more than the supply.*"Q" at 50/),
      ],
    });
  },
);

test.each([
  ['seller-bid', 35],
  ['bounds-only', 25],
])('under %s the winner of both goods pays %d', async (reserveMethod, payment) => {
  const auction = auctionOf(
    [
      ['P', 'A + B', 40],
      ['Q', 'A', 25],
    ],
    { goods: reserves, rules: { reserveMethod } },
  );
  expect(paymentsOf(await runInline(auction, 'core'))).toEqual({ P: payment });
});

test.each(['draw', 'any'])('a bid exactly at its reserve beats the seller with ties=%s', async (ties) => {
  const auction = auctionOf([['P', '3 x A', 0.3]], { goods: { A: { supply: 3, reserve: 0.1 } } });
  expect(paymentsOf(await runInline(auction, 'vcg', { ties }))).toEqual({ P: 0.3 });
});

test.each([1e-12, 1e-3, 1, 1e9, 1e14])('core prices scale with the bids, by %d', async (unit) => {
  const auction = auctionOf([
    ['P', 'A', 2 * unit],
    ['Q', 'B', 2 * unit],
    ['R', 'C', 2 * unit],
    ['S', 'A+B+C', 4 * unit],
  ]);
  const award = await runInline(auction, 'core');
  expect(award.revenue).toBe(4 * unit);
  for (const { payment } of award.winners) expect(payment / unit).toBeCloseTo(4 / 3, 13);
});

test('VCG is truthful unless reserves only bound the payments', () => {
  const truthful = (options) =>
    mechanismById('vcg')
      .guarantees(auctionOf([['P', 'A', 1]], options), {})
      .find(({ property }) => property === 'Truthful').holds;
  const boundsOnly = { reserveMethod: 'bounds-only' };
  expect(
    [{ goods: reserves }, { rules: boundsOnly }, { goods: reserves, rules: boundsOnly }].map(truthful),
  ).toEqual([true, true, false]);
});

test.each(['vcg', 'core'])(
  'wherever %s is stopped, each payment in its checkpoint is the final one or null',
  async (mechanism) => {
    const auction = auctionOf([
      ['P', 'A', 28],
      ['Q', 'B', 20],
      ['R', 'A+B', 32],
      ['S', 'A', 14],
      ['T', 'B', 12],
    ]);
    const final = paymentsOf(await runInline(auction, mechanism));
    const established = new Set();
    for (let allowed = 0, finished = false; !finished; allowed++) {
      let [checks, last] = [0, undefined];
      const deadline = {
        stopReason: () => (checks++ >= allowed ? 'cancelled' : undefined),
        secondsLeft: () => Infinity,
      };
      const result = await runInline(auction, mechanism, {}, 1, {
        deadline,
        checkpoint: (award) => (last = award),
      }).catch((error) => error);
      finished = !(result instanceof Stopped);
      for (const { bidder, payment } of last.winners) expect([null, final[bidder]]).toContain(payment);
      expect(last.bound).toBeGreaterThanOrEqual(48);
      established.add(last.winners.filter((winner) => winner.payment !== null).length);
    }
    expect([...established]).toEqual(mechanism === 'vcg' ? [0, 1] : [0]);
  },
);

test('a bid must clear its reserve net of its empty bid, as a payment of the reserve would leave it worse off', async () => {
  const auction = auctionOf(
    [
      ['P', '{}', 45],
      ['P', 'A', 50],
    ],
    { goods: reserves, rules: { reserveMethod: 'bounds-only' } },
  );
  const award = await runInline(auction, 'core');
  expect(award).toMatchObject({ welfare: 45, winners: [] });
  expect(award.warnings[0]).toContain("once the bidder's empty bid is taken off");
});

test('many independent markets are each priced as if alone', async () => {
  const market = (n) => [
    [`P${n}`, `A${n}`, 70],
    [`Q${n}`, `B${n}`, 60],
    [`R${n}`, `A${n}+B${n}`, 90],
  ];
  const { winners } = await runInline(
    auctionOf(Array.from({ length: 300 }, (_, n) => market(n)).flat()),
    'core',
  );
  expect(winners.map(({ vcg, payment }) => [vcg, payment])).toEqual([
    ...Array(300).fill([30, 50]),
    ...Array(300).fill([20, 40]),
  ]);
});

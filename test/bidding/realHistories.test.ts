import { describe, expect, test } from 'vitest';
import { checkRounds } from '../../main/engine/checkRounds.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { clockOn } from '../support/clocks.ts';

describe('a real history', () => {
  const file = (text) => ({ fileName: 'file.csv', bytes: Buffer.from(text) });
  const BIDS = 'Round,Bidder,X,Y,Price\n,Supply,4,4,\n1,P,2,0,20\n2,P,1,1,18.5\n';
  const PRICES = file('Round,X,Y\n1,10,6\n2,12,6.5\n3,12.5,9\n');
  const check = async (bids, given, prices = PRICES) =>
    (await checkRounds(file(bids), prices ?? undefined, { points: 'X: 50, Y: 25', ...given })).findings;

  test('breaks the points rule, and not the hybrid one', async () => {
    const bids = `${BIDS}3,P,2,0,25\n`;
    expect((await check(bids, { activity: 'eligibility' })).breaches).toEqual([
      { bidder: 'P', round: 3, reason: 'It bid for 2 × X. It has 100 points, and the eligibility is 75.' },
    ]);
    expect((await check(bids, {})).breaches).toEqual([]);
    const dearer = file('Round,X,Y\n1,10,6\n2,12,6.5\n3,14,7\n');
    for (const activity of ['hybrid', 'revealed-preference', 'garp'])
      expect((await check(`${BIDS}3,P,2,0,28\n`, { activity }, dearer)).breaches).toEqual([
        { bidder: 'P', round: 3, reason: expect.stringMatching(/round 2 .*by 1\.50/) },
      ]);
  });

  test('gives the caps, and names a supplementary bid above its own', async () => {
    const { caps, breaches } = await check(`${BIDS}S,P,1,1,25\nS,P,2,0,31\n`, { package: 'X' });
    expect(caps.map(({ goods, cap }) => [goods, cap])).toEqual([
      [{ X: 2 }, 30.5],
      [{ X: 1, Y: 1 }, null],
      [{ X: 1 }, 18.5],
    ]);
    expect(breaches).toEqual([
      { bidder: 'P', round: null, reason: 'It bid 31.00 for 2 × X, and the cap is 30.50.' },
    ]);
  });

  test('chains a cap through the bid for a later package', async () => {
    const { caps } = await check(`${BIDS}3,P,0,1,9\nS,P,0,1,12\nS,P,1,1,24\n`, {});
    expect(caps.map(({ cap }) => cap)).toEqual([24 + 12 - 6.5, 12 + 12.5, null]);
  });

  test('needs no table of prices where the bids show them, and asks for one otherwise', async () => {
    expect((await check(`${BIDS}1,Q,0,3,18\n2,Q,0,2,13\n`, {}, null)).caps[0].cap).toBe(24);
    await expect(check(BIDS, {}, null)).rejects.toThrow(
      'the bids of round 1 do not show the price of every good',
    );
    expect(await check(BIDS, { activity: 'eligibility' }, null)).toEqual({
      rounds: 2,
      breaches: [],
      caps: null,
    });
  });

  test('of a simulated auction has no breach of its own rules', async () => {
    const given = { activity: 'hybrid', bidCaps: 'both', points: 'A: 5, B: 2, C: 1' };
    const { history, sealed, bidders } = await clockOn('srvm', 'cca', { ...given, budgetShare: 0.3 });
    const row = (round, bidder, items, price) => `${round},${bidder},${packageText(items)},${price}`;
    const rows = [
      ...history.flatMap(({ bids }, place) =>
        bids
          .filter(({ goods }) => goods.length > 0)
          .map((bid) => row(place + 1, bid.bidder, bid.goods, bid.amount)),
      ),
      ...sealed.bids.map((bid) => row('S', bid.bidder, bid.items, bid.price)),
    ];
    const prices = file(
      ['Round,A,B,C', ...history.map((round, place) => [place + 1, ...round.prices].join())].join('\n'),
    );
    const eligibility = bidders.map(({ bidder }) => `${bidder}: 67`).join();
    const { findings } = await checkRounds(
      file(['Round,Bidder,Package,Price', ...rows].join('\n')),
      prices,
      { ...given, eligibility },
      {
        supply: [
          ['A', 6],
          ['B', 14],
          ['C', 9],
        ],
      },
    );
    expect([findings.rounds, findings.breaches]).toEqual([history.length, []]);
  });
});

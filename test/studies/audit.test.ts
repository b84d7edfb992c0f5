import { expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { study } from '../../main/studies/studies.ts';
import { applyChange } from '../../shared/auction/scenario.ts';
import { auctions, PRICES, singleMinded } from '../support/randomAuctions.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';
import { ask, holds, LOCALS, numRuns, textOf, total } from '../support/studies.ts';

const auditOf = (auction, mechanism) =>
  ask(auction, { kind: 'audit', settings: { mechanism, parameters: {}, seed: 1 }, bidders: 50 });

test('an audit finds a gain under core and none under VCG, whose revenue rises without a winner', async () => {
  expect((await auditOf(LOCALS, 'core')).manipulations.map(({ bidder }) => bidder)).toEqual(['P', 'Q']);
  expect(await auditOf(LOCALS, 'vcg')).toMatchObject({
    manipulations: [],
    revenueFlags: expect.arrayContaining([{ bidder: 'P', revenue: 26, revenueWithout: 30 }]),
  });
});

test('an audit reports gains that its scenarios really give, and none where the mechanism is truthful', () =>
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

test('an audit says when the time limit ended it', async () => {
  const endedAt = async (last) => {
    let reason;
    const tools = toolsHere(
      { ...NO_DEADLINE, stopReason: () => reason },
      ({ phase }) => phase.startsWith(last) && (reason = 'time-limit'),
    );
    const settings = { mechanism: 'vcg', parameters: {}, seed: 1 };
    return textOf(
      await study({ auction: LOCALS, runs: [] }, { kind: 'audit', settings, bidders: 50 }, tools),
    );
  };
  expect(await endedAt('Bidder 1')).toMatch(/\. The time limit ended before any bidder.*shows nothing\.$/);
  expect(await endedAt('Bidder 3')).toMatch(/\. The time limit ended the search after 2 bidders/);
});

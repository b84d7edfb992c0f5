import { describe, expect, test } from 'vitest';
import { marketsOf, readAuction } from '../../main/checker/checker.ts';
import { certifyTask } from '../../main/engine/certificates.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { jsonWriter } from '../../main/formats/write/jsonWriter.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { claimedRule } from '../../main/studies/certify/certifiable.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { certified, finishedRun, THIRDS } from '../support/certificates.ts';
import { allowedIn, LIMIT_KINDS, limitedAuctions } from '../support/limits.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { randomStage } from '../support/randomStages.ts';
import { randomTender } from '../support/randomTenders.ts';
import { holds, LOCALS, numRuns } from '../support/studies.ts';

async function expectCertified(auction, mechanism, parameters, seed) {
  const { outcome, statement } = await certified(auction, mechanism, parameters, seed);
  for (const { bidder, payment } of outcome.winners) {
    const own = statement.winners.filter((winner) => winner.bidder === bidder);
    expect(sum(own.map((winner) => Number(winner.payment)))).toBeCloseTo(payment, 4);
  }
  expect(statement.claims[0].startsWith('No allocation')).toBe(outcome.status === 'infeasible');
}

describe('every exact run has a certificate that passes', () => {
  test('and it states the payments as fractions give them', async () => {
    const { statement, certificate } = await certified(THIRDS, 'core');
    expect(statement.winners.map(({ bidder, vcg, payment }) => [bidder, vcg, payment])).toEqual([
      ['P', '1', '7.333333'],
      ['Q', '0', '6.333333'],
      ['R', '0', '6.333333'],
    ]);
    expect(certificate.markets[0].core).toMatchObject({ payoffs: ['8', '11', '11'], denominator: '3' });
    expect(statement.unproved.join()).toContain('the draw');
  });

  test.for(['tied', 'cents', 'extreme'])('in sales at %s prices', (prices) =>
    holds(auctions(PRICES[prices], { emptyBids: true }), (auction, seed) =>
      expectCertified(auction, ['core', 'core', 'vcg', 'pay-as-bid'][seed % 4], {}, seed),
    ),
  );

  test.for(Object.keys(LIMIT_KINDS))('under the limit %s', (kind) =>
    holds(
      limitedAuctions(PRICES.cents, kind),
      (auction, seed) => expectCertified(auction, 'core', {}, seed),
      numRuns / 5,
    ),
  );

  test.for([
    [{ reference: 'zero' }, true],
    [{ reference: 'bids', weights: 'units' }, true],
    [{ minRevenue: 'no', weights: 'units' }, true],
    [{ roundTo: 0.25 }, true],
    [{ distance: 'leximin' }, false],
    [{ reference: 'shapley', minRevenue: 'no' }, false],
    [{ weights: 'bid' }, false],
  ])('under the core rule %j', async ([parameters, isNearest]) => {
    await holds(
      auctions(PRICES.cents),
      (auction) => expectCertified(auction, 'core', parameters),
      numRuns / 4,
    );
    const { statement } = await certified(THIRDS, 'core', parameters);
    expect([
      statement.claims.join().includes('nearest'),
      statement.unproved.join().includes('very point'),
    ]).toEqual([isNearest, !isNearest]);
  });

  test('with weights by reserve and by bidder', async () => {
    const reserved = {
      ...LOCALS,
      goods: LOCALS.goods.map((good, place) => ({ ...good, reserve: 1 + 2.5 * place })),
    };
    await expectCertified(reserved, 'core', { weights: 'reserve' });
    await expectCertified(LOCALS, 'core', { bidderWeights: 'P: 0.3' });
  });

  test('in tenders and assignment stages', async () => {
    for (let seed = 0; seed < numRuns / 2; seed++) {
      const tender = randomTender(seededRandom(seed));
      await expectCertified(tender, 'core').catch((error) => {
        expect(error.message).toContain('indispensable');
        return expectCertified(tender, 'pay-as-bid');
      });
      await expectCertified(randomStage(seededRandom(seed)), seed % 3 ? 'core' : 'vcg');
    }
  });

  test('in a generated award', () =>
    expectCertified(generateAuction('spectrum', { goods: 12, bids: 500, bidders: 6 }, {}, 3), 'core'));
});

test("the checker's allocations are those that the rules allow", () =>
  holds(limitedAuctions(PRICES.cents), (auction) => {
    const [{ choices, capacities }] = marketsOf(readAuction(jsonWriter.write(auction).text).auction);
    const found = new Set();
    const extend = (choice, room, ids) => {
      if (room.some((left) => left < 0n)) return;
      if (choice === choices.length) return void found.add(ids.sort().join());
      for (const { uses, offer } of choices[choice]) {
        const left = [...room];
        for (const { row, units } of uses) left[row] -= units;
        extend(choice + 1, left, offer ? [...ids, offer.bid.id] : [...ids]);
      }
    };
    extend(0, capacities, []);
    expect(found).toEqual(
      new Set(
        allowedIn(auction).map(({ bids }) =>
          bids
            .map(({ id }) => id)
            .sort()
            .join(),
        ),
      ),
    );
  }));

describe('what cannot be certified is refused', () => {
  test.for([
    [LOCALS, 'greedy', /^A run of Greedy cannot be certified/],
    [
      {
        ...randomTender(seededRandom(1)),
        bidders: Array.from('PQRS', (name) => ({ name, language: 'or', adjustment: 0.1 })),
      },
      'pay-as-bid',
      /"P" has a discount, a bonus or a penalty/,
    ],
  ])('before anything is solved: %#', ([auction, mechanism, message]) => {
    expect(() => claimedRule(auction, { mechanism, parameters: {} })).toThrow(message);
  });

  test('a stored run with another payment, or a worse allocation', async () => {
    const { auction, outcome } = await finishedRun(LOCALS, 'core');
    const winners = outcome.winners.map((winner, place) => ({
      ...winner,
      payment: winner.payment + (place ? 1 : -1),
    }));
    await expect(
      certifyTask.run({ auction, outcome: { ...outcome, winners } }, null, toolsHere()),
    ).rejects.toThrow('"P" should pay 17');
    const worse = (await finishedRun({ ...LOCALS, bids: LOCALS.bids.slice(1) }, 'pay-as-bid')).outcome;
    await expect(certifyTask.run({ auction, outcome: worse }, null, toolsHere())).rejects.toThrow(
      'there is no proof that the allocation is optimal',
    );
  });
});

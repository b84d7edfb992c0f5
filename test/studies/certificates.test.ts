import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkCertificate,
  examine,
  follow,
  marketsOf,
  readAuction,
  Rejection,
} from '../../main/checker/checker.ts';
import { certifyTask } from '../../main/engine/certificates.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { jsonWriter } from '../../main/formats/write/jsonWriter.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { claimedRule } from '../../main/studies/certify/certifiable.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf } from '../support/auctions.ts';
import { certified, finishedRun } from '../support/certificates.ts';
import { allowedIn, LIMIT_KINDS, limitedAuctions } from '../support/limits.ts';
import { auctions, PRICES, shuffled, withPrice } from '../support/randomAuctions.ts';
import { randomStage } from '../support/randomStages.ts';
import { randomTender } from '../support/randomTenders.ts';
import { holds, LOCALS, numRuns } from '../support/studies.ts';

const THIRDS = auctionOf([
  ['P', 'A', 10],
  ['Q', 'B', 10],
  ['R', 'C', 10],
  ['S', 'A + B + C', 20],
  ['T', 'A + B', 9],
  ['U', 'A', 1],
]);

/** An odd ring of pairs, whose relaxation has a gap, so that its proofs must branch. */
const RING = auctionOf(
  Array.from('ABCDEFG', (good, place) => [
    `B${place}`,
    `${good} + ${'ABCDEFG'[(place + 1) % 7]}`,
    100 + place,
  ]),
);

const rejectionOf = (auctionText, certificate) => {
  try {
    checkCertificate(
      auctionText,
      typeof certificate === 'string' ? certificate : JSON.stringify(certificate),
    );
    return 'it passes';
  } catch (error) {
    expect(error).toBeInstanceOf(Rejection);
    return error.message;
  }
};

/** As a forger would: the hash and the statement are made to fit the changed auction and evidence. */
function forged(auctionText, certificate) {
  const { auction, hash } = readAuction(auctionText);
  try {
    const { statement } = examine(auction, marketsOf(auction), certificate.rule, certificate.markets);
    return { ...certificate, auction: hash, statement };
  } catch {
    return { ...certificate, auction: hash };
  }
}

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

describe('the checker rejects', () => {
  test.for([
    ['a changed payment', ({ statement }) => (statement.winners[0].payment = '7.333334'), 'its statement'],
    ['a changed claim', ({ statement }) => statement.claims.pop(), 'its statement'],
    ['a changed tolerance', ({ statement }) => (statement.tolerance += ' '), 'its statement'],
    ['an added field', (certificate) => (certificate.also = 'The draw was fair.'), 'not understood'],
    ['another format', (certificate) => (certificate.format += '0'), 'not in the format'],
    ['a missing proof', ({ markets }) => markets[0].proofs.pop(), 'one proof for each bound'],
    ['a missing market', ({ markets }) => markets.pop(), 'one part for each market'],
  ])('%s', async ([, change, reason]) => {
    const { auctionText, certificate } = await certified(THIRDS, 'core');
    change(certificate);
    expect(rejectionOf(auctionText, certificate)).toContain(reason);
  });

  const noCoalitions = {
    coalitions: [],
    least: { distance: '0', revenue: '1', coalitions: [] },
    nearest: { distance: '1', revenue: '0', coalitions: [] },
  };
  test.for([
    [
      'a dropped coalition',
      ({ core }) => Object.assign(core, noCoalitions),
      'do not prove the least revenue',
    ],
    [
      'VCG prices as the core',
      ({ core }) => Object.assign(core, noCoalitions, { payoffs: ['9', '10', '10'], denominator: '1' }),
      'one proof for each bound',
    ],
    [
      'the same, with one proof',
      (market) =>
        Object.assign(market, {
          core: { ...noCoalitions, payoffs: ['9', '10', '10'], denominator: '1' },
          proofs: market.proofs.slice(0, 1),
        }),
      'no coalition blocks',
    ],
    [
      'another split of the least revenue',
      ({ core }) => (core.payoffs = ['9', '10', '11']),
      'do not prove the nearest point',
    ],
    ['a higher revenue', ({ core }) => (core.payoffs = ['7', '10', '10']), 'does not offer exactly'],
    ['a payment below VCG', ({ core }) => (core.payoffs = ['28', '1', '1']), 'above its VCG payoff'],
    ['a negative payoff', ({ core }) => (core.payoffs = ['-1', '15', '16']), 'malformed or too small'],
    ['no weight on the distance', ({ core }) => (core.nearest = core.least), 'malformed or too small'],
    [
      'the nearest point as the least revenue',
      ({ core }) => (core.least = { ...core.nearest, revenue: '1' }),
      'pull the wrong way',
    ],
    ['an allocation that oversells', (market) => market.allocation.push(7), "breaks the auction's rules"],
    [
      'a worse allocation without a winner',
      (market) => (market.without[0] = []),
      /nearest point|VCG price of "P"/,
    ],
    [
      'a winner in the allocation without it',
      (market) => (market.without[0] = market.allocation),
      'is wrong',
    ],
    [
      'a claim that nothing is feasible',
      (market) => Object.assign(market, { allocation: null, proofs: market.proofs.slice(0, 1) }),
      'no allocation obeys',
    ],
  ])('%s, though the statement is forged to fit', async ([, change, reason]) => {
    const { auctionText, certificate } = await certified(THIRDS, 'core');
    change(certificate.markets[0]);
    expect(rejectionOf(auctionText, forged(auctionText, certificate))).toMatch(reason);
  });

  test.for([
    ['a dropped subtree', (proof) => proof.replace(/\(\d+[^()]*\)/, '')],
    ['an emptied subtree', (proof) => proof.replace(/(\(\d+)[^()]*\)/, '$1)')],
    ['another branch', (proof) => proof.replace(/\((\d+)/, (_, option) => `(${Number(option) ^ 1}`)],
    ['a branch on no option', (proof) => proof.replace(/\(\d+/, '(999')],
    ["a leaf's prices", (proof) => proof.replace(/\[\d+ [^\]]*\]\)/, '[0 0:1])')],
    ['a negative price', (proof) => proof.replace(':', ':-')],
    ['a price on no row', (proof) => proof.replace(/ \d+:/, ' 99:')],
    ['an unclosed case', (proof) => proof.replace(')', '')],
    ['no steps', () => ''],
  ])('a proof with %s', async ([, change]) => {
    const { auctionText, certificate } = await certified(RING, 'pay-as-bid');
    const { proofs } = certificate.markets[0];
    expect(change(proofs[0])).not.toBe(proofs[0]);
    proofs[0] = change(proofs[0]);
    expect(rejectionOf(auctionText, certificate)).toMatch(/proof/);
  });

  test('any changed bid, by its hash, and one that changes the outcome even with a forged hash', () =>
    holds(
      fc.tuple(auctions(PRICES.cents), fc.nat(), PRICES.cents),
      async ([auction, index, price]) => {
        const bid = auction.bids[index % auction.bids.length];
        fc.pre(bid !== undefined && bid.price !== price);
        const { certificate } = await certified(auction, 'core');
        const changed = withPrice(auction, bid.id, price);
        const { text } = jsonWriter.write(changed);
        expect(rejectionOf(text, certificate)).toContain('for another auction');
        const forgery = forged(text, certificate);
        if (rejectionOf(text, forgery) !== 'it passes') return;
        const bids = forgery.markets[0].allocation.map(
          (option) => marketsOf(readAuction(text).auction)[0].options[option].offer?.bid.id,
        );
        const { outcome } = await toolsHere().run(
          changed,
          { mechanism: 'core', parameters: {}, seed: 1 },
          { proposed: new Set(bids) },
        );
        expect(
          forgery.statement.winners.map(({ bidder, payment }) => [bidder, Number(payment)]).sort(),
        ).toEqual(outcome.winners.map(({ bidder, payment }) => [bidder, expect.closeTo(payment, 5)]).sort());
      },
      2 * numRuns,
    ));

  test('every proof, once its bound is a cent too low', () =>
    holds(limitedAuctions(PRICES.cents), async (auction) => {
      const { auctionText, certificate, outcome } = await certified(auction, 'pay-as-bid');
      fc.pre(outcome.status === 'optimal');
      const read = readAuction(auctionText).auction;
      const [[bound]] = examine(read, marketsOf(read), certificate.rule, certificate.markets).bounds;
      expect(() =>
        follow(certificate.markets[0].proofs[0], { ...bound, most: bound.most - 10n ** 68n }),
      ).toThrow(Rejection);
    }));

  test('a file that is cut short anywhere', async () => {
    const { auctionText, text } = await certified(RING, 'core');
    for (let end = 0; end < text.trimEnd().length; end += 7)
      expect(rejectionOf(auctionText, text.slice(0, end))).toContain('cut short');
  });

  test.for([
    ['null', 'malformed'],
    ['[]', 'not in the format'],
    [`[${'0,'.repeat(4e6)}0]`, 'too many parts'],
    ['['.repeat(1e7), 'too many parts'],
  ])('what is no certificate: %#', async ([text, reason]) => {
    expect(rejectionOf(jsonWriter.write(LOCALS).text, text)).toContain(reason);
  });

  test('an auction with a rule that it does not know', async () => {
    const { auctionText, text } = await certified(LOCALS, 'vcg');
    expect(rejectionOf(auctionText.replace('"caps"', '"quotas": [], "caps"'), text)).toBe(
      'the field "quotas" is not understood',
    );
  });
});

test("the hash owes nothing to the order of the bids, their ids or the auction's name", async () => {
  const { text } = await certified(THIRDS, 'core');
  const other = { ...shuffled(THIRDS, 5), name: 'Other' };
  expect(
    rejectionOf(
      jsonWriter.write({ ...other, bids: other.bids.map((bid) => ({ ...bid, id: `x${bid.id}` })) }).text,
      text,
    ),
  ).toBe('it passes');
});

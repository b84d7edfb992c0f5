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
import { toolsHere } from '../../main/engine/tools.ts';
import { jsonWriter } from '../../main/formats/write/jsonWriter.ts';
import { auctionOf } from '../support/auctions.ts';
import { certified, THIRDS } from '../support/certificates.ts';
import { limitedAuctions } from '../support/limits.ts';
import { auctions, PRICES, shuffled, withPrice } from '../support/randomAuctions.ts';
import { holds, LOCALS, numRuns } from '../support/studies.ts';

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

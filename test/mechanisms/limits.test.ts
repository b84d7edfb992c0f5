// Winners and prices under limits, against the enumeration of every allocation and coalition.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runMechanism } from '../../main/engine/runMechanism.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { tieBreakOf } from '../../main/mechanisms/exact/drawAmongTies.ts';
import { mechanismById, MECHANISMS } from '../../main/mechanisms/mechanisms.ts';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { tieBreakText } from '../../shared/auction/tieBreaks.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { hasResult } from '../../shared/outcome/outcome.ts';
import { auctionOf, read } from '../support/auctions.ts';
import { cents, expectCorePoint, limitsBy } from '../support/bruteForce.ts';
import {
  allowedIn,
  bestWithout,
  described,
  LIMIT_KINDS,
  limitedAuctions,
  measureIn,
} from '../support/limits.ts';
import { auctions, PRICES, shuffled, singleMinded } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';
import { holds, numRuns, total } from '../support/studies.ts';

const idsIn = ({ winners }) => winners.flatMap((winner) => winner.bids).sort();
const idsOfBids = ({ bids }) => bids.map((bid) => bid.id).sort();
const lotsIn = ({ bids }, seed) => total(bids.map((bid) => tieBreakOf(bid.id, seed)));

async function expectWinnersAndPrices(auction, seed, parameters = {}) {
  const allowed = allowedIn(validateAuction(auction));
  const outcome = await runInline(auction, 'core', parameters, seed);
  expect(outcome.conflict !== undefined).toBe(allowed.length === 0);
  if (allowed.length === 0) return outcome;
  const optimum = bestWithout(allowed);
  const [drawn] = allowed
    .filter(({ objective }) => objective === optimum)
    .sort((a, b) => lotsIn(b, seed) - lotsIn(a, seed));
  expect(idsIn(outcome)).toEqual(idsOfBids(drawn));
  const lossWithout = (absent) => optimum - bestWithout(allowed, absent);
  for (const { bidder, value, reserve, vcg } of outcome.winners) {
    expect(vcg).toBe(Math.max(cents(value) - lossWithout([bidder]), cents(reserve)) / 100);
    expect(outcome.warnings.join().includes(`"${bidder}" is indispensable`)).toBe(
      lossWithout([bidder]) === Infinity,
    );
  }
  expectCorePoint(outcome.winners, limitsBy(outcome.winners, lossWithout));
  return outcome;
}

describe.each(Object.keys(PRICES))('with %s prices', (prices) => {
  test.each(Object.keys(LIMIT_KINDS))('the winners, VCG and the core are right under %s', (kind) =>
    holds(
      limitedAuctions(PRICES[prices], kind),
      async (auction, seed) => void (await expectWinnersAndPrices(auction, seed)),
    ),
  );

  test.each([
    { solver: 'highs' },
    { solver: 'bidders' },
    { constraints: 'separability-incumbents' },
    { constraints: 'max-traitor' },
  ])('they are the same with %j', (parameters) =>
    holds(
      limitedAuctions(PRICES[prices]),
      async (auction, seed) => void (await expectWinnersAndPrices(auction, seed, parameters)),
      numRuns / 3,
    ),
  );
});

test('the random floors do make bidders indispensable, and rules conflict', async () => {
  const outcomes = await Promise.all(
    fc
      .sample(limitedAuctions(PRICES.cents, 'floors', 0), { seed: 1, numRuns: 100 })
      .map((auction) => expectWinnersAndPrices(auction, 1)),
  );
  expect(outcomes.filter(({ warnings }) => warnings.join().includes('indispensable')).length).toBeGreaterThan(
    9,
  );
  expect(outcomes.filter(({ conflict }) => conflict).length).toBeGreaterThan(9);
});

test('a floor on many bidders gives the prices that HiGHS alone does', async () => {
  const plain = singleMinded(3, { goods: 12, bids: 120, mostSupply: 2 });
  const free = await runInline(plain, 'vcg');
  const auction = {
    ...plain,
    rules: { ...plain.rules, limits: [{ measure: 'winners', min: free.winners.length + 2 }] },
  };
  const [auto, highs] = [
    await runInline(auction, 'vcg'),
    await runInline(auction, 'vcg', { solver: 'highs' }),
  ];
  expect(auto.winners).toEqual(highs.winners);
  expect(auto.winners.length).toBeGreaterThanOrEqual(free.winners.length + 2);
  expect(auto.objective).toBeLessThan(free.objective);
});

test('shuffling the rows and the limits changes nothing', () =>
  holds(limitedAuctions(PRICES.tied), async (auction, seed) => {
    const other = shuffled(auction, seed);
    const [first, second] = [
      auction,
      { ...other, rules: { ...other.rules, limits: other.rules.limits.toReversed() } },
    ].map((each) => runInline(each, 'core', { ties: 'any' }, seed));
    expect((await second).winners).toEqual((await first).winners);
  }));

test('a conflict cannot hold, and no conflict has fewer rules', () =>
  holds(
    limitedAuctions(PRICES.cents, 'floors', 5).map((auction) => ({
      ...auction,
      rules: { ...auction.rules, caps: [] },
    })),
    async (auction) => {
      const { limits } = auction.rules;
      const { conflict, winners } = await runInline(auction, 'vcg');
      if (!conflict) return;
      const subsets = limits.reduce((sets, limit) => sets.concat(sets.map((set) => [...set, limit])), [[]]);
      const smallest = Math.min(
        ...subsets.filter((set) => allowedIn(auction, set).length === 0).map(({ length }) => length),
      );
      const named = conflict.map((sentence) => limits[Number(/^Limit (\d+): /.exec(sentence)[1]) - 1]);
      expect([winners, allowedIn(auction, named), named.length]).toEqual([[], [], smallest]);
    },
  ));

test('a limit costs what the objective gains without it', () =>
  holds(limitedAuctions(PRICES.cents, 'caps', 2), async (auction) => {
    const { limits } = auction.rules;
    const outcome = await runInline(auction, 'pay-as-bid', {}, 1, { costsLimits: true });
    if (outcome.conflict) return;
    const gainUnder = (kept) => (bestWithout(allowedIn(auction, kept)) - cents(outcome.objective)) / 100;
    const costs = limits.map((_, index) => gainUnder(limits.toSpliced(index, 1)));
    expect(outcome.limits).toEqual(
      costs.map((cost, index) => ({ name: `Limit ${index + 1}`, binds: cost > 0, cost })),
    );
    expect(outcome.costOfLimits).toBe(gainUnder([]));
  }));

describe.each([
  ['plain auctions', auctions(PRICES.tied).map(described)],
  ['auctions with limits', limitedAuctions(PRICES.tied, undefined, 0)],
])('in %s', (_, arbitrary) => {
  const tieBreak = fc.constantFrom(
    ...['most MHz', 'least MHz', 'most people', 'least people', 'most winners', 'most units'].map((text) => ({
      prefer: text.split(' ')[0],
      measure: text.split(' ')[1],
    })),
  );

  test('the tie-breaks apply in order, and the one that decided is named', () =>
    holds(
      fc.tuple(arbitrary, fc.array(tieBreak, { minLength: 1, maxLength: 3 })),
      async ([auction, tieBreaks], seed) => {
        const allowed = allowedIn(auction);
        if (allowed.length === 0) return;
        const bestBy = (left, scoreOf) =>
          left.filter((each) => scoreOf(each) === Math.max(...left.map(scoreOf)));
        const stages = [bestBy(allowed, ({ objective }) => objective)];
        for (const { prefer, measure } of tieBreaks)
          stages.push(
            bestBy(stages.at(-1), ({ bids }) => (prefer === 'most' ? 1 : -1) * measureIn(bids, measure)),
          );
        const [chosen] = bestBy(stages.at(-1), (each) => lotsIn(each, seed));
        const outcome = await runInline(
          { ...auction, rules: { ...auction.rules, tieBreaks } },
          'pay-as-bid',
          {},
          seed,
        );
        expect(idsIn(outcome)).toEqual(idsOfBids(chosen));
        const last = stages.findLastIndex((left) =>
          left.some(({ bids }) => bids.some((bid) => !chosen.bids.includes(bid))),
        );
        if (last >= 0)
          expect(outcome.decidedBy).toBe(
            last < tieBreaks.length ? tieBreakText(tieBreaks[last]) : 'the draw',
          );
      },
      2 * numRuns,
    ));
});

describe('guarantees', () => {
  const under = (...limits) =>
    auctionOf(
      [
        ['P', 'A', 10],
        ['Q', 'A', 4],
        ['Q', 'B', 3],
        ['R', 'B', 8],
      ],
      { rules: { limits } },
    );
  const isTruthful = (auction) =>
    mechanismById('vcg')
      .guarantees(auction, { solver: 'auto' })
      .find(({ property }) => property === 'Truthful').holds;

  test.each([
    [{ each: true, max: 1 }, true],
    [{ measure: 'winners', max: 1 }, true],
    [{ bidders: ['Q'], min: 1 }, false],
    [{ each: true, maxShare: 0.5 }, false],
    [{ measure: 'amount', max: 15 }, false],
  ])('under %j, VCG is truthful: %s', async (limit, truthful) => {
    expect(isTruthful(under(limit))).toBe(truthful);
    expect((await runInline(under(limit), 'vcg')).warnings.join().includes('not always truthful')).toBe(
      !truthful,
    );
  });

  test.each(MECHANISMS.filter(({ family }) => family !== 'exact').map(({ id }) => id))(
    '%s obeys a limit, or refuses it by name',
    async (id) => {
      for (const limit of [
        { bidders: ['Q'], min: 1 },
        { measure: 'amount', each: true, max: 9 },
        { each: true, maxShare: 0.5 },
      ])
        await expect(runInline(under({ name: 'Mine', ...limit }), id)).rejects.toThrow(
          'cannot obey limit "Mine"',
        );
      const ending = await runInline(under({ name: 'Mine', measure: 'winners', max: 1 }), id).then(
        ({ winners }) => winners.length,
        ({ message }) => message,
      );
      expect(String(ending)).toMatch(/^1$|limit "Mine"/);
    },
  );

  test('a published search refuses a floor', () =>
    expect(runInline(under({ min: 1 }), 'vcg', { solver: 'cabob' })).rejects.toThrow(
      'takes only sales whose limits are all caps',
    ));

  test('a run that is stopped before it has met a floor has no result, and passes its check', async () => {
    const deadline = { stopReason: () => 'time-limit', secondsLeft: () => 0 };
    const { status, outcome } = await runMechanism(
      under({ min: 2 }),
      { mechanism: 'core', parameters: {}, seed: 1 },
      { deadline },
    );
    expect(hasResult({ ...outcome, status })).toBe(false);
  });

  test('the check of an outcome finds a broken floor', async () => {
    const outcome = await runInline(under(), 'vcg');
    expect(() => checkOutcome(under({ name: 'Entry', bidders: ['Q'], min: 1 }), outcome, 'optimal')).toThrow(
      'limit "Entry" is not reached',
    );
  });
});

test('a bidder that holds more than the cap keeps it, and wins nothing there', async () => {
  const file = {
    goods: [
      { name: '800', supply: 6, attributes: { MHz: 10 } },
      { name: '2600', supply: 2 },
    ],
    bidders: [
      {
        name: 'Alpha',
        bids: [
          { goods: { 800: 1, 2600: 1 }, price: 90 },
          { goods: { 2600: 1 }, price: 5 },
        ],
      },
      {
        name: 'Beta',
        bids: [
          { goods: { 800: 3 }, price: 30 },
          { goods: { 800: 2 }, price: 20 },
        ],
      },
    ],
    rules: {
      limits: [{ measure: 'MHz', goods: ['800'], each: true, max: 30, held: { Alpha: 40, Beta: 10 } }],
    },
  };
  const { winners } = await runInline((await read(JSON.stringify(file))).auction, 'vcg');
  expect(winners.map(({ goods }) => goods)).toEqual([{ 2600: 1 }, { 800: 2 }]);
});

test.each([1, 2, 3, 4])(
  'on award %i, the search by bidders agrees with HiGHS under floors and shares',
  async (seed) => {
    const award = generateAuction('spectrum', { bidders: 6, bids: 200 }, { regions: 3, bands: 2 }, seed);
    const names = award.bidders.map(({ name }) => name);
    const limits = [
      { bidders: names.slice(3), min: 3 + seed },
      { measure: 'winners', min: 4 },
      { each: true, maxShare: 0.4 },
    ];
    const auction = { ...award, rules: { ...award.rules, limits } };
    const [ours, theirs] = [
      await runInline(auction, 'vcg', { solver: 'bidders' }),
      await runInline(auction, 'vcg', { solver: 'highs' }),
    ];
    expect(ours.winners.length).toBeGreaterThan(3);
    expect(ours.winners).toEqual(theirs.winners);
  },
);

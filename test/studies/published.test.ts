import { describe, expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { deadlineIn } from '../../main/solver/solver.ts';
import { checkStudy } from '../../main/studies/published/checkPublished.ts';
import { byName, reserveOf } from '../../shared/auction/auction.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { readPublished } from '../../shared/outcome/published/readPublished.ts';
import { auctionOf } from '../support/auctions.ts';
import { allocationsOf, cents } from '../support/bruteForce.ts';
import { finishedRun } from '../support/certificates.ts';
import { allowedIn, limitedAuctions } from '../support/limits.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { randomStage } from '../support/randomStages.ts';
import { randomTender } from '../support/randomTenders.ts';
import { ask, holds, LOCALS, numRuns } from '../support/studies.ts';

const ALL_TRUE = { feasible: true, optimal: true, inCore: true, leastRevenue: true, followsRule: true };

const questionOf = (outcome, { mechanism = 'core', parameters = {}, tolerance = null } = {}) => ({
  kind: 'check',
  outcome: typeof outcome === 'string' ? outcome : JSON.stringify(outcome),
  settings: { mechanism, parameters, seed: 1 },
  tolerance,
});
const check = (auction, outcome, options) => ask(auction, questionOf(outcome, options));
const byPackage = ({ winners }) => ({
  winners: winners.map(({ bidder, goods, payment, placements }) => ({ bidder, goods, payment, placements })),
});

describe('the verdicts on two local winners, whose core prices are 17 and 15', () => {
  test('the right outcome passes', async () => {
    expect(await check(LOCALS, 'P, A, 17.00\nQ, B, 15.00')).toMatchObject({
      verdicts: ALL_TRUE,
      tolerance: 0.01,
      explainedBy: [{ mechanism: 'core' }],
    });
  });

  test('VCG prices are blocked, and explained', async () => {
    expect(await check(LOCALS, 'P, A, 14.00\nQ, B, 12.00')).toMatchObject({
      verdicts: { ...ALL_TRUE, inCore: false, leastRevenue: false, followsRule: false },
      blocking: { coalition: ['R'], offer: 32, by: 6 },
      revenue: { published: 26, least: 32 },
      prices: [
        { bidder: 'P', published: 14, right: 17 },
        { bidder: 'Q', published: 12, right: 15 },
      ],
      explainedBy: [{ mechanism: 'vcg' }],
    });
  });

  test('another split is in the core, and another rule explains it', async () => {
    const { verdicts, explainedBy } = await check(LOCALS, 'P, A, 16.00\nQ, B, 16.00');
    expect(verdicts).toEqual({ ...ALL_TRUE, followsRule: false });
    expect(explainedBy).toEqual([{ mechanism: 'core', parameters: { reference: 'zero' } }]);
    expect(
      (await check(LOCALS, 'P, A, 16.00\nQ, B, 16.00', { parameters: { reference: 'zero' } })).verdicts,
    ).toEqual(ALL_TRUE);
  });

  test('one price too high is named', async () => {
    const { verdicts, prices, explainedBy } = await check(LOCALS, 'P, A, 17.02\nQ, B, 15.01');
    expect([verdicts, explainedBy]).toEqual([{ ...ALL_TRUE, leastRevenue: false, followsRule: false }, []]);
    expect(prices.map(({ agrees }) => agrees)).toEqual([false, true]);
  });

  test('the tolerance is the last decimal shown, unless it is given', async () => {
    const passes = async (...given) => (await check(LOCALS, ...given)).verdicts.followsRule;
    expect([
      await passes('P, A, 16.9\nQ, B, 14.9'),
      await passes('P, A, 16.90\nQ, B, 14.9'),
      await passes('P, A, 18\nQ, B, 15', { tolerance: 0.5 }),
    ]).toEqual([true, false, false]);
    expect(
      await passes(
        '{"winners": [{"bidder": "P", "bids": [0], "payment": 16.90}, {"bidder": "Q", "bids": ["1"], "payment": 15}]}',
      ),
    ).toBe(false);
  });

  test('roundings add up, so a total may be off by the tolerance for each payment in it', async () => {
    for (const outcome of ['P, A, 16.9\nQ, B, 14.9', 'P, A, 17.1\nQ, B, 15.1'])
      expect((await check(LOCALS, outcome)).verdicts).toEqual(ALL_TRUE);
  });

  test('a worse allocation is shown a better one', async () => {
    expect(await check(LOCALS, 'R, A + B, 32')).toMatchObject({
      verdicts: { feasible: true, optimal: false, inCore: false, followsRule: false },
      better: { by: 16, winners: [{ bidder: 'P' }, { bidder: 'Q' }] },
    });
  });

  test('a payment above the bid is not in the core', async () => {
    expect(await check(LOCALS, 'P, A, 30.0\nQ, B, 15.0')).toMatchObject({
      verdicts: { inCore: false },
      outOfRange: ['"P" pays 30, which is more than its bid of 28.'],
    });
  });

  test.for([
    ['Nobody, A, 1', '"Nobody" is not among the bidders.'],
    ['P, B, 1', '"P" made no bid for B.'],
    ['P, Z, 1', '"P" wins "Z", which is not among the goods.'],
    ['Bidder, Bid id, Payment\nP, 1, 1', '"P" made no bid with the id "1".'],
    ['Bidder, Bid id, Package, Payment\nP, 0, B, 1', 'The bids of "P" are for A, and not for B.'],
    ['Bidder, Bid id, Payment\nP, 0, 1\nP, 0, 1', '"P" wins bids that exclude each other.'],
    ['P, A, 1\nS, A, 1', 'The winners have 2 units of "A", and the supply is 1.'],
  ])('%j is not feasible', async ([outcome, fault]) => {
    const { verdicts, faults } = await check(LOCALS, outcome);
    expect([verdicts.feasible, verdicts.optimal, faults[0]]).toEqual([false, null, fault]);
  });

  test('a broken limit and a bid below the reserve are named', async () => {
    const limited = {
      ...LOCALS,
      goods: [LOCALS.goods[0], { ...LOCALS.goods[1], reserve: 21 }],
      rules: { ...LOCALS.rules, limits: [{ name: 'One', measure: 'winners', max: 1 }] },
    };
    expect((await check(limited, 'P, A, 17\nQ, B, 15')).faults).toEqual([
      'The bid of "Q" for B is below the reserve.',
      expect.stringMatching(/^Limit "One" is exceeded/),
    ]);
  });

  test('what a time limit leaves open is null', async () => {
    const { data, timedOut, title } = await checkStudy.answer(
      { auction: HARD, runs: [] },
      questionOf({ winners: [] }),
      toolsHere(deadlineIn(0)),
    );
    expect([
      timedOut,
      data.verdicts.leastRevenue === true,
      data.verdicts.optimal === true,
      title === 'The outcome passes',
    ]).toEqual([true, false, false, false]);
  });
});

const HARD = generateAuction('arbitrary', { goods: 40, bids: 200 }, {}, 1);

test('an allocation that loses a tie-break passes, with a note', async () => {
  const tied = auctionOf(
    [
      ['P', 'A', 5],
      ['Q', 'B', 5],
      ['R', 'A + B', 10],
    ],
    { rules: { tieBreaks: [{ prefer: 'most', measure: 'winners' }] } },
  );
  expect(await check(tied, 'R, A + B, 10.0')).toMatchObject({
    verdicts: ALL_TRUE,
    notes: [expect.stringContaining('the most winners')],
  });
  expect((await check(tied, 'P, A, 5.0\nQ, B, 5.0')).notes).toEqual([]);
});

describe("a run's own outcome passes, whichever optimum its seed drew", () => {
  async function expectPass(auction, seed) {
    const { outcome } = await finishedRun(auction, 'core', {}, seed);
    if (outcome.status !== 'optimal') return;
    for (const form of [outcome, byPackage(outcome)])
      expect((await check(auction, form, { tolerance: 0 })).verdicts).toEqual(ALL_TRUE);
  }

  test('in sales', () => holds(auctions(PRICES.tied, { emptyBids: true }), expectPass));
  test('under limits', () => holds(limitedAuctions(PRICES.cents), expectPass, numRuns / 2));
  test('in assignment stages and tenders', async () => {
    for (let seed = 0; seed < numRuns / 3; seed++) {
      await expectPass(randomStage(seededRandom(seed)), seed);
      const tender = randomTender(seededRandom(seed), seed % 2 === 0);
      const { outcome } = await finishedRun(tender, 'pay-as-bid', {}, seed);
      if (outcome.status === 'optimal')
        expect((await check(tender, outcome, { mechanism: 'pay-as-bid' })).verdicts).toMatchObject({
          feasible: true,
          optimal: true,
          followsRule: true,
        });
      await expectPass(tender, seed).catch((error) =>
        expect(error.message).toMatch(/indispensable|does not apply/),
      );
    }
  });
});

test('any allocation at any payments is judged as enumeration judges it', () =>
  holds(limitedAuctions(PRICES.cents), async (auction, seed) => {
    const random = seededRandom(seed);
    const [all, allowed] = [allocationsOf(auction), allowedIn(auction)];
    const best = allowed.toSorted((a, b) => b.objective - a.objective).at(0);
    const chosen = best && seed % 3 ? best : all[seed % all.length];
    const winners = Array.from(
      Map.groupBy(chosen.bids, ({ bidder }) => bidder),
      ([bidder, bids]) => {
        const [value, reserve] = [
          sum(bids.map(({ price }) => price)),
          reserveOf(
            bids.flatMap(({ items }) => items),
            byName(auction.goods),
          ),
        ];
        const surplus = random.integer(0, Math.max(cents(value - reserve), 0));
        return { bidder, bids: bids.map(({ id }) => id), surplus, payment: (cents(value) - surplus) / 100 };
      },
    );
    const { verdicts } = await check(auction, { winners }, { tolerance: 0 });
    const ids = ({ bids }) => bids.map(({ id }) => id).join();
    expect(verdicts.feasible).toBe(allowed.some((each) => ids(each) === ids(chosen)));
    if (!verdicts.feasible) return;
    const blocks = ({ bids, objective }) =>
      objective +
        sum(
          winners
            .filter(({ bidder }) => !bids.some((bid) => bid.bidder === bidder))
            .map(({ surplus }) => surplus),
        ) >
      chosen.objective;
    expect([verdicts.optimal, verdicts.inCore]).toEqual([
      chosen.objective === best.objective,
      !allowed.some(blocks),
    ]);
  }));

test('a tender that pays too much is undercut', async () => {
  const tender = {
    ...auctionOf([
      ['S1', 'A', 3],
      ['S2', 'B', 5],
      ['S3', 'A + B', 10],
    ]),
    kind: 'tender',
  };
  expect(
    await check(tender, 'Supplier;Lots;Payment\nS1;A;5,00\nS2;B;7,00', { mechanism: 'vcg' }),
  ).toMatchObject({
    verdicts: { ...ALL_TRUE, inCore: false, leastRevenue: false },
    blocking: { coalition: ['S3'], offer: 10, by: 2 },
  });
  expect((await check(tender, 'S1, A, 3')).faults).toEqual([
    'The winners have 0 units of "B", and the buyer needs 1.',
  ]);
});

describe('a table of winners', () => {
  const rowsIn = (text) =>
    readPublished(text, LOCALS).rows.map(({ bidder, goods, payment }) => [
      bidder,
      goods && packageText(goods),
      payment,
    ]);
  const BOTH = [
    ['P', 'A', 1700.5],
    ['Q', '2 × B', 15],
  ];

  test.for([
    'P\tA\t1,700.50\r\nQ\t2 x B\t15\r\n',
    'Results of the award\n\nWinner;Lots won;Bid;Base price (€)\nP;A;28;1.700,50\nQ;B:2;20;15\nS;-;14;0\nTotal;;;1.715,50\nSource: the regulator',
    'Bidder,a,B,Price,Payment\nP,1,,28,"$1,700.50"\nQ,0,2,20,$15',
    '| Bidder | Package | Pays |\n| --- | --- | ---: |\n| P | A | 1700.50 |\n| Q | 2 × B | 15 |',
    '[{"bidder": "P", "goods": ["A"], "payment": 1700.50}, {"bidder": "Q", "goods": {"B": 2}, "payment": 15}]',
  ])('is read from %j', (text) => {
    expect([rowsIn(text), readPublished(text, LOCALS).decimals]).toEqual([BOTH, 2]);
  });

  test.for([
    ['', 'the outcome: it is empty'],
    ['P, A\nQ, B', 'it needs a row of titles'],
    ['P, A, much', 'line 1: the payment is not a number ("much")'],
    ['P, A, -1', 'line 1: the payment'],
    ['Bidder,Package,Payment\nP,A,', 'line 2: "P" has no payment'],
    ['Bidder,Package,Payment\nP,A,1,700', 'line 2: it has more cells than there are titles'],
    ['P;A;1.700', 'line 1: "1.700" is ambiguous'],
    ['Bidder,Package,Price (£m)\nP,A,1.7', 'line 1: the payments are in (£m)'],
    ['{"winners": [{"bidder": "P"}]}', 'winners[0].payment'],
    ['{"winners": [', 'it is not valid JSON'],
  ])('%j is refused', ([text, message]) => {
    expect(() => rowsIn(text)).toThrow(message);
  });
});

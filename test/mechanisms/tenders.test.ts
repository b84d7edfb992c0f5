// Tenders against the enumeration of every award and every coalition.
import { describe, expect, test } from 'vitest';
import { runMechanism } from '../../main/engine/runMechanism.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { FREE } from '../../main/solver/tender/strongForm.ts';
import { withHopelessOut } from '../../main/solver/tender/supplierBranching.ts';
import { study } from '../../main/studies/studies.ts';
import { limitBreach } from '../../shared/auction/constraints/limits/limitBreach.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { randomTender } from '../support/randomTenders.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';

const RUNS = Number(process.env.TENDER_RUNS ?? 120);

const tenderOf = (rows, options) => validateAuction({ ...auctionOf(rows, options), kind: 'tender' });

async function run(auction, mechanism, parameters = {}, seed = 1) {
  const settings = { mechanism, parameters, seed };
  const { status, outcome } = await runMechanism(auction, settings, {
    deadline: NO_DEADLINE,
    costsLimits: true,
  });
  return { ...outcome, ...settings, status, seconds: 0 };
}

const ask = async (auction, outcome, question) =>
  (await study({ auction, runs: outcome ? [{ title: '', auction, outcome }] : [] }, question, toolsHere()))
    .data;

describe('the worked examples', () => {
  const SECOND = [
    ['S1', 'A', 4],
    ['S2', 'B', 4],
    ['S3', 'B', 6],
  ];
  const outside = (A, B) => ({ goods: { A: { outsideCost: A }, B: { outsideCost: B } } });

  test.for([
    [
      'a package undercuts VCG',
      [
        ['S1', 'A', 3],
        ['S2', 'B', 5],
        ['S3', 'A + B', 10],
      ],
      {},
      { S1: 5, S2: 7 },
      { S1: 4, S2: 6 },
    ],
    ['outside costs bound the payments', SECOND, outside(9, 9), { S1: 9, S2: 6 }, { S1: 9, S2: 6 }],
    ['a lot is bought outside', SECOND, outside(3, 9), { S2: 6 }, { S2: 6 }],
    [
      'the whole tender is worth 20',
      [...SECOND, ['Doing without', 'A + B', 20]],
      {},
      { S1: 16, S2: 6 },
      { S1: 15, S2: 5 },
    ],
  ])('%s', async ([, rows, options, vcg, core]) => {
    const tender = tenderOf(rows, options);
    expect([paymentsOf(await run(tender, 'vcg')), paymentsOf(await run(tender, 'core'))]).toEqual([
      vcg,
      core,
    ]);
  });

  test('an indispensable supplier is named', async () => {
    for (const id of ['vcg', 'core'])
      await expect(run(tenderOf(SECOND), id)).rejects.toThrow(
        /^"S1" is indispensable.*Give an outside cost for "A"/,
      );
  });

  test('free disposal lowers the cost', async () => {
    const rows = [
      ['P', 'A + B', 5],
      ['Q', 'B + C', 5],
      ['R', 'C', 7],
    ];
    const costs = await Promise.all(
      [true, false].map(
        async (freeDisposal) =>
          (await run(tenderOf(rows, { rules: { freeDisposal } }), 'pay-as-bid')).objective,
      ),
    );
    expect(costs).toEqual([10, 12]);
  });

  test('demand that cannot be covered is named, with the rule that is in the way', async () => {
    expect((await run(tenderOf(SECOND, { goods: { C: {} } }), 'core')).conflict).toEqual([
      expect.stringContaining('The demand for "C"'),
    ]);
    const limits = [
      { name: 'Roomy', max: 9 },
      { name: 'One', measure: 'winners', max: 1 },
    ];
    expect((await run(tenderOf(SECOND, { rules: { limits } }), 'pay-as-bid')).conflict).toEqual([
      expect.stringContaining('The demand for'),
      expect.stringMatching(/^One: /),
    ]);
  });

  test.for([
    ['greedy', {}],
    ['monotone', {}],
    ['core', { reference: 'zero' }],
    ['core', { roundTo: 1 }],
  ])('%s with %j says that it does not apply', async ([id, parameters]) => {
    await expect(run(tenderOf(SECOND, outside(9, 9)), id, parameters)).rejects.toThrow(
      'does not apply to a tender',
    );
  });
});

/** Every award that obeys the rules, with its suppliers and its cost as the buyer evaluates it. */
function awardsOf(tender) {
  const { goods, bidders, bids, rules } = tender;
  const loadsOf = Object.fromEntries(goods.map(({ name, attributes }) => [name, attributes[0][1]]));
  return Array.from({ length: 2 ** bids.length }, (_, set) =>
    bids.filter((_, place) => (set >> place) & 1),
  ).flatMap((won) => {
    const winnings = Array.from(
      Map.groupBy(won, ({ bidder }) => bidder),
      ([bidder, own]) => ({ bidder, bids: own, items: own.flatMap(({ items }) => items) }),
    );
    let cost = 0;
    for (const { bidder, bids: own, items } of winnings) {
      const { language, adjustment = 0, discounts = [] } = bidders.find(({ name }) => name === bidder);
      if (language === 'xor' && own.length > 1) return [];
      const reached = discounts.filter(
        ({ from, measure }) =>
          items.reduce((total, [good, units]) => total + units * (measure ? loadsOf[good] : 1), 0) >= from,
      );
      cost +=
        own.reduce((total, { price }) => total + price, 0) *
        (1 - Math.max(0, ...reached.map(({ rate }) => rate))) *
        (1 + adjustment);
    }
    for (const { name, supply, outsideCost } of goods) {
      const short = won
        .flatMap(({ items }) => items)
        .reduce((left, [good, units]) => left - (good === name ? units : 0), supply);
      if ((short < 0 && !rules.freeDisposal) || (short > 0 && outsideCost === undefined)) return [];
      if (short > 0) cost += short * outsideCost;
    }
    return rules.limits.some((limit) => limitBreach(limit, winnings, goods, tender))
      ? []
      : [{ cost, suppliers: winnings.map(({ bidder }) => bidder), ids: won.map(({ id }) => id) }];
  });
}

const leastOf = (awards) => Math.min(...awards.map(({ cost }) => cost));
const leastWithout = (awards, names) =>
  leastOf(awards.filter(({ suppliers }) => !suppliers.some((name) => names.includes(name))));

/** The vertices of the profits that no coalition blocks. Each limit is a list of coefficients and a most. */
function verticesOf(limits, size) {
  const solve = (rows) => {
    const matrix = rows.map(([coefficients, most]) => [...coefficients, most]);
    for (let pivot = 0; pivot < size; pivot++) {
      const found = matrix.findIndex((row, place) => place >= pivot && Math.abs(row[pivot]) > 1e-9);
      if (found < 0) return [];
      [matrix[pivot], matrix[found]] = [matrix[found], matrix[pivot]];
      const lead = (matrix[pivot] = matrix[pivot].map((each, _, row) => each / row[pivot]));
      matrix.forEach(
        (row, place) =>
          place !== pivot && (matrix[place] = row.map((each, k) => each - row[pivot] * lead[k])),
      );
    }
    return [matrix.map((row) => row[size])];
  };
  const choose = (from, chosen) =>
    chosen.length === size
      ? solve(chosen)
      : limits.slice(from).flatMap((limit, k) => choose(from + k + 1, [...chosen, limit]));
  return choose(0, []).filter((point) =>
    limits.every(([coefficients, most]) => dot(coefficients, point) <= most + 1e-7),
  );
}

const dot = (a, b) => a.reduce((total, each, k) => total + each * b[k], 0);

test('the award, its tie, the costs of limits, VCG and the core are those of enumeration', async () => {
  const random = seededRandom(20);
  const met = { infeasible: 0, indispensable: 0, belowVcg: 0, tied: 0 };
  for (let trial = 0; trial < RUNS; trial++) {
    const tender = randomTender(random);
    const [awards, award] = [awardsOf(tender), await run(tender, 'pay-as-bid', {}, trial)];
    const least = leastOf(awards);
    expect(award.status, `trial ${trial}`).toBe(awards.length > 0 ? 'optimal' : 'infeasible');
    if (awards.length === 0) {
      expect(award.conflict).not.toEqual([]);
      met.infeasible++;
      continue;
    }
    expect([award.objective, award.tied], `trial ${trial}`).toEqual([
      least,
      awards.filter(({ cost }) => cost === least).length > 1,
    ]);
    expect((await run(tender, 'pay-as-bid', { solver: 'highs' }, trial)).winners).toEqual(award.winners);
    met.tied += Number(award.tied);
    const without = (index) => ({
      ...tender,
      rules: { ...tender.rules, limits: tender.rules.limits.toSpliced(index, 1) },
    });
    expect((award.limits ?? []).map(({ cost }) => cost)).toEqual(
      tender.rules.limits.map((_, index) => least - leastOf(awardsOf(without(index)))),
    );

    const names = award.winners.map(({ bidder }) => bidder);
    const gains = names.map((name) => leastWithout(awards, [name]) - least);
    if (gains.includes(Infinity)) {
      await expect(run(tender, 'core', {}, trial)).rejects.toThrow(`"${names[gains.indexOf(Infinity)]}"`);
      met.indispensable++;
      continue;
    }
    const core = await run(tender, 'core', {}, trial);
    expect(core.winners.map(({ vcg, value }) => vcg - value)).toEqual(gains);
    const profits = core.winners.map(({ payment, value }) => payment - value);
    const limits = Array.from({ length: 2 ** names.length - 1 }, (_, set) =>
      names.map((_, place) => ((set + 1) >> place) & 1),
    )
      .map((members) => [
        members,
        leastWithout(
          awards,
          names.filter((_, place) => members[place]),
        ) - least,
      ])
      .filter(([, most]) => most < Infinity)
      .concat(names.map((_, own) => [names.map((_, place) => -Number(place === own)), 0]));
    const [ones, vertices] = [names.map(() => 1), verticesOf(limits, names.length)];
    const most = Math.max(...vertices.map((vertex) => dot(ones, vertex)));
    for (const [coefficients, limit] of limits) expect(dot(coefficients, profits)).toBeLessThan(limit + 1e-7);
    expect(dot(ones, profits), `trial ${trial}`).toBeCloseTo(most, 7);
    // The nearest point of a face is the one from which no vertex lies toward VCG.
    const toVcg = gains.map((gain, place) => gain - profits[place]);
    for (const vertex of vertices.filter((each) => dot(ones, each) > most - 1e-7))
      expect(dot(toVcg, vertex) - dot(toVcg, profits)).toBeLessThan(1e-7);
    const isBlocked = most < dot(ones, gains) - 1e-7;
    met.belowVcg += Number(isBlocked);
    expect((await ask(tender, await run(tender, 'vcg', {}, trial), { kind: 'core-check' })).inCore).toBe(
      !isBlocked,
    );
    expect((await ask(tender, core, { kind: 'core-check' })).inCore).toBe(true);
    expect(paymentsOf(await run(tender, 'core', { constraints: 'standard' }, trial))).toEqual(
      paymentsOf(core),
    );
    expect((await run(tender, 'core', { distance: 'leximin' }, trial)).revenue).toBeCloseTo(core.revenue, 6);
  }
  for (const count of Object.values(met)) expect(count).toBeGreaterThan(0);
});

test('discounts, bonuses and penalties choose the award, and only the discounts change what is paid', async () => {
  const random = seededRandom(21);
  let discounted = 0;
  for (let trial = 0; trial < RUNS / 2; trial++) {
    const tender = randomTender(random, true);
    const [least, award] = [leastOf(awardsOf(tender)), await run(tender, 'pay-as-bid')];
    if (least === Infinity) continue;
    expect(award.objective, `trial ${trial}`).toBeCloseTo(least, 9);
    for (const { bids, payment, discount = 0 } of award.winners) {
      expect(payment).toBeCloseTo(
        (1 - discount) *
          tender.bids.reduce((total, { id, price }) => total + (bids.includes(id) ? price : 0), 0),
        9,
      );
      discounted += Number(discount > 0);
    }
    expect((await ask(tender, award, { kind: 'verify' })).matches).toBe(true);
  }
  expect(discounted).toBeGreaterThan(5);
  await expect(run(randomTender(seededRandom(1), true), 'vcg')).rejects.toThrow('go with pay-as-bid alone');
});

test("the buyer's questions and the tie-breaks agree with enumeration", async () => {
  const random = seededRandom(22);
  for (let trial = 0; trial < RUNS / 3; trial++) {
    const tender = randomTender(random);
    const awards = awardsOf(tender);
    if (awards.length === 0) continue;
    const [least, award] = [leastOf(awards), await run(tender, 'pay-as-bid', { tieRules: 'winners' })];
    expect(award.winners.length, `trial ${trial}`).toBe(
      Math.max(...awards.filter(({ cost }) => cost === least).map(({ suppliers }) => suppliers.length)),
    );
    for (const { supplier, lowerBy, price } of (await ask(tender, award, { kind: 'margins' })).margins) {
      const gap = leastOf(awards.filter(({ suppliers }) => suppliers.includes(supplier))) - least;
      expect(lowerBy).toBe(gap <= price ? gap : null);
    }
    const free = awardsOf({
      ...tender,
      rules: { ...tender.rules, limits: tender.rules.limits.filter(({ measure }) => measure !== 'winners') },
    });
    for (const { most, cost } of (await ask(tender, undefined, { kind: 'suppliers' })).points)
      expect(cost ?? Infinity).toBe(leastOf(free.filter(({ suppliers }) => suppliers.length <= most)));
    const costs = (await ask(tender, undefined, { kind: 'rule-costs' })).rules.map(({ cost }) => cost);
    expect(costs.slice(0, tender.rules.limits.length)).toEqual((award.limits ?? []).map(({ cost }) => cost));
  }
});

test("a penalised supplier's margin is in its own prices", async () => {
  const plain = tenderOf([
    ['P', 'A', 100],
    ['Q', 'A', 120],
  ]);
  const bidders = plain.bidders.map((each) => (each.name === 'Q' ? { ...each, adjustment: 0.25 } : each));
  const tender = { ...plain, bidders };
  // At 80, its bid counts as 100.
  const { margins } = await ask(tender, await run(tender, 'pay-as-bid'), { kind: 'margins' });
  expect(margins).toMatchObject([{ supplier: 'Q', lowerBy: 40 }]);
});

test('a supplier is ruled out only if its winning takes the bound below the cutoff', () => {
  const relaxed = { bound: -100, losses: [0, 4, 5, 6, 6] };
  expect(withHopelessOut({ columns: 1 }, [FREE, FREE, FREE, 1], relaxed, -105)).toEqual([FREE, FREE, 0, 1]);
});

test('the search by suppliers agrees with HiGHS on tenders too large to list', async () => {
  for (let seed = 1; seed <= 3; seed++) {
    const tender = generateAuction('freight', { goods: 20, bids: 160, bidders: 10 }, { winners: 0.4 }, seed);
    const objectiveBy = async (solver) =>
      (await runInline(tender, 'pay-as-bid', { solver, ties: 'any' })).objective;
    expect(await objectiveBy('auto')).toBe(await objectiveBy('highs'));
  }
});

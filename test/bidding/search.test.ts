import { describe, expect, test } from 'vitest';
import { greatestLoss } from '../../main/bidding/equilibrium/greatestLoss.ts';
import { Players } from '../../main/bidding/equilibrium/players.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { lossOnOne } from '../../main/bidding/equilibrium/onePackage.ts';
import { PricedGame } from '../../main/bidding/equilibrium/pricedGame.ts';
import { Sobol } from '../../main/bidding/equilibrium/sobol.ts';
import { FIRST_CHECK, verification } from '../../main/bidding/equilibrium/stages.ts';
import { traitsOf } from '../../main/bidding/equilibrium/traits.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { parseGame } from '../../shared/game/checkGame.ts';
import { gameFromAuction } from '../../shared/game/gameFromAuction.ts';
import { readyGame } from '../../shared/game/readyGames.ts';
import { bidsAt, evenly, strategyOn } from '../../shared/game/strategy.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf } from '../support/auctions.ts';
import { gameOf, search, valued } from '../support/games.ts';

const pricedBy = (game, id, parameters = {}) =>
  new PricedGame(game, mechanismById(id), { parameters, seed: 1 });
const LLG = readyGame('llg');

test('every coordinate of 256 Sobol points falls once in each of 256 cells', () => {
  const sobol = new Sobol(20, 3);
  const points = Array.from({ length: 256 }, () => (sobol.next(), [...sobol.point]));
  const cells = (cellOf) => new Set(points.map(cellOf)).size;
  for (let dimension = 0; dimension < 20; dimension++)
    expect(cells((point) => Math.floor(256 * point[dimension]))).toBe(256);
  expect(cells(([x, y]) => String([x, y].map((each) => Math.floor(16 * each))))).toBe(256);
});

// Bidding b = 2 − u at a value of 2, the global bidder gains u − u³/2, which beats a local bidder's 9/32.
test('the loss of a profile is that of the bidder who loses most', async () => {
  const priced = pricedBy(LLG, 'pay-as-bid');
  const request = { game: LLG, settings: { mechanism: 'pay-as-bid', parameters: {}, seed: 1 }, target: 1 };
  const players = new Players(request, priced, await traitsOf(priced), toolsHere());
  const loss = await greatestLoss(players, players.playsOf(players.truthful()), FIRST_CHECK);
  expect(loss).toBeCloseTo((2 / 3) ** 1.5, 2);
});

describe('the greatest loss', () => {
  const lossOf = (game, id, bidOf, inSteps) => {
    const plays = game.bidders.map(({ packages }, bidder) => ({
      strategy: strategyOn([evenly(...packages[0].value.uniform, 10)], ([value]) => [bidOf(value, bidder)]),
      inSteps,
    }));
    return lossOnOne(
      { priced: pricedBy(game, id), plays, from: { bidder: 0 }, seed: 1, ceiling: 1.25 },
      verification().one,
    );
  };

  test('from truthful bids in LLG is 1/64', async () => {
    expect(await lossOf(LLG, 'core', (value) => value)).toBeCloseTo(1 / 64, 4);
  });

  test('counts the ties of steps, which a straight line does not have', async () => {
    // Just outbidding a rival's step wins a two-thousandth more often, with a gain of nearly a half.
    const losses = await Promise.all(
      [false, true].map((inSteps) =>
        lossOf(readyGame('single-good'), 'pay-as-bid', (value) => value / 2, inSteps),
      ),
    );
    expect(losses[0]).toBeLessThan(1e-5);
    expect(losses[1]).toBeGreaterThan(2.5e-4);
    expect(losses[1]).toBeLessThan(6e-4);
  });
});

test('LLG under the quadratic rule has the known figures, and a bound that the exact utility respects', async () => {
  const found = await search(LLG, 'core');
  expect(found).toMatchObject({
    status: 'converged',
    verified: true,
    figures: {
      efficiency: expect.closeTo(0.9804, 3),
      efficientShare: expect.closeTo(0.8431, 2),
      welfare: expect.closeTo((0.9804 * 31) / 24, 2),
    },
    truthful: { efficiency: expect.closeTo(1, 6), shading: expect.closeTo(0, 6) },
  });
  const bidAt = (value) => bidsAt(found.bidders[0].strategy, [value])[0];
  const starts = evenly(0, 0.999, 999);
  const mean = starts.reduce((total, value) => total + bidAt(value), 0) / 1000;
  const utility = (value, bid) => (bid + mean) * (value / 2 - bid / 4);
  const losses = starts.flatMap((start) =>
    [start, start + 0.001].map(
      (value) => utility(value, Math.max(value - mean / 2, 0)) - utility(value, bidAt(start)),
    ),
  );
  expect(Math.max(...losses)).toBeLessThanOrEqual(found.epsilon);
  expect(await search(LLG, 'core')).toEqual(found);
});

/** The greatest gain from another pay-as-bid bid, by plain random sampling and a scan of every allocation. */
function plainLoss(game, { bidders }, bidder, values, candidates) {
  const random = seededRandom(5);
  const best = (offers, taken) =>
    offers.length === 0
      ? 0
      : Math.max(
          best(offers.slice(1), taken),
          ...offers[0]
            .filter(({ goods }) => goods.every((good) => !taken.includes(good)))
            .map(({ goods, bid }) => bid + best(offers.slice(1), [...taken, ...goods])),
        );
  const criticals = Array.from({ length: 20_000 }, () => {
    const offers = game.bidders.flatMap(({ packages }, rival) => {
      const drawn = packages.map(
        ({
          value: {
            uniform: [low, high],
          },
        }) => low + (high - low) * random.fraction(),
      );
      return rival === bidder
        ? []
        : [
            bidsAt(bidders[rival].strategy, drawn).map((bid, own) => ({
              bid,
              goods: Object.keys(packages[own].goods),
            })),
          ];
    });
    return game.bidders[bidder].packages.map(
      ({ goods }) => best(offers, []) - best(offers, Object.keys(goods)),
    );
  });
  const utility = (bids) =>
    criticals.reduce((total, critical) => {
      const margins = bids.map((bid, own) => bid - critical[own]);
      const won = margins.indexOf(Math.max(...margins));
      return total + (margins[won] >= 0 ? values[won] - bids[won] : 0);
    }, 0) / criticals.length;
  return Math.max(...candidates.map(utility)) - utility(bidsAt(bidders[bidder].strategy, values));
}

test('nobody gains by another bid in LLG under pay as bid', async () => {
  const found = await search(LLG, 'pay-as-bid');
  for (const [bidder, value] of [
    [0, 0.5],
    [0, 1],
    [2, 1],
    [2, 2],
  ])
    expect(
      plainLoss(
        LLG,
        found,
        bidder,
        [value],
        evenly(0, 1, 50).map((bid) => [bid]),
      ),
    ).toBeLessThan(0.003);
});

test('with several packages, ε is an estimate that plain sampling bears out', async () => {
  const game = gameOf([valued('A', 1), valued('B', 1)], [valued('B', 1), valued('A', 1)], valued('AB', 2));
  const found = await search(game, 'pay-as-bid', {}, { target: 0.02 });
  expect(found).toMatchObject({
    verified: false,
    status: 'converged',
    bidders: [{ like: 0 }, { like: 0 }, { like: 2 }],
  });
  const candidates = evenly(0, 0.6, 12).flatMap((a) => evenly(0, 0.6, 12).map((b) => [a, b]));
  for (const values of [
    [0.9, 0.3],
    [0.6, 0.7],
  ])
    expect(plainLoss(game, found, 1, values, candidates)).toBeLessThan(found.epsilon + 0.003);
});

test('under VCG all are truthful at once, with the known revenue', async () => {
  const found = await search(readyGame('llllgg'), 'vcg');
  expect(found).toMatchObject({
    iterations: 0,
    status: 'converged',
    figures: { revenue: expect.closeTo(1.524, 2), welfare: expect.closeTo(2.8, 2) },
  });
  expect(pricedBy(readyGame('llllgg'), 'vcg').market.allocations).toHaveLength(67);
});

test('a target that cannot be met is said not to be', async () => {
  expect(await search(readyGame('single-good'), 'pay-as-bid', {}, { target: 1e-9 })).toMatchObject({
    status: 'unsettled',
    target: 1e-9,
  });
});

test.for([
  ['LLG', LLG, 'core', {}, '0 0 2!'],
  ['pay as bid', LLG, 'pay-as-bid', {}, '0 0 2'],
  ['a rule that favours one', LLG, 'core', { bidderWeights: 'Local A: 3' }, '0 1 2!'],
  ['a rule that charges a lone winner more', LLG, 'core', { reference: 'bids', minRevenue: 'no' }, '0 0 2'],
  ['unequal reserves', { ...LLG, goods: [{ name: 'A', reserve: 0.1 }, { name: 'B' }] }, 'core', {}, '0 1 2!'],
  [
    'equal values of unequal rivals',
    gameOf(valued('A', 1), valued('B', 1), valued('C', 1), valued('AB', 2)),
    'pay-as-bid',
    {},
    '0 0 2 3',
  ],
  ['LLLLGG', readyGame('llllgg'), 'core', {}, '0 0 0 0 4 4'],
])('who is alike, and for whom the truth is dominant: %s', async ([, game, id, parameters, expected]) => {
  const { bidders } = await traitsOf(pricedBy(game, id, parameters));
  expect(bidders.map(({ like, dominant }) => `${like}${dominant ? '!' : ''}`).join(' ')).toBe(expected);
});

test.for([
  [gameOf(valued('A', 1, 2)), '"Bidder 1", package 1: its lowest value, 2, must be below its highest, 1'],
  [
    gameOf(valued('A', 1), valued('A', 1, 0, -2)),
    '"Bidder 2", package 1: its power must be from 0.1 to 10, not -2',
  ],
  [gameOf(valued('A', 1, -1)), 'its values must lie from 0'],
  [gameOf(valued('Z', 1)), 'unknown good "Z"'],
  [gameOf(...Array(9).fill(valued('A', 1))), 'it has 9 bidders, and the limit is 8; leave out'],
  [gameOf(Array(4).fill(valued('A', 1))), 'has 4 packages, and the limit for one bidder is 3'],
  [
    {
      ...gameOf(...Array(8).fill([valued('A', 1), valued('B', 1)])),
      goods: [
        { name: 'A', supply: 8 },
        { name: 'B', supply: 8 },
      ],
    },
    '6,561 possible allocations, and the limit is 500',
  ],
  [
    { ...LLG, equalValues: [{ bidders: ['Local A', 'Global'], probability: 0.5 }] },
    '"Local A" and "Global" must have the same distribution',
  ],
  [{ ...LLG, equalValues: [{ bidders: ['Local A', 'Local B'], probability: 2 }] }, 'from 0 to 1, not 2'],
  [
    gameOf({ goods: { A: 1 }, value: { normal: [0, 1] } }),
    'bidders[0].packages[0].value has an unknown field, "normal"',
  ],
])('a bad game is refused: %#', ([game, message]) => {
  expect(() => parseGame(game)).toThrow(message);
});

test('a game starts from an auction, unless it would have to ignore a rule of it', () => {
  const rows = [
    ['P', 'A', 10],
    ['P', 'B', 4],
    ['Q', 'A + B', 12],
  ];
  expect(gameFromAuction(auctionOf(rows), 0.25).bidders[1].packages).toEqual([
    { goods: { A: 1, B: 1 }, value: { uniform: [9, 15] } },
  ]);
  expect(() => gameFromAuction(auctionOf(rows, { or: ['P'] }))).toThrow('"P" bids by OR');
  expect(() => gameFromAuction(auctionOf(rows, { rules: { limits: [{ max: 1 }] } }))).toThrow(
    'a game has no caps or limits',
  );
});

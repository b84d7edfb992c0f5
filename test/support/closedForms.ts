// Equilibria that are known in closed form: LLG after Ausubel and Baranov, and first-price sales after Krishna.
import { readyGame } from '../../shared/game/readyGames.ts';

function integral(of, from, to, steps = 2000) {
  let total = 0;
  for (let step = 0; step < steps; step++) total += of(from + ((step + 0.5) * (to - from)) / steps);
  return (total * (to - from)) / steps;
}

function quadratic(alpha, gamma) {
  let shade = 0;
  for (let step = 0; step < 60; step++)
    shade = ((shade ** (alpha + 1) + alpha) * (1 - gamma)) / (3 * (alpha + 1));
  return (value) => (2 / (2 + gamma)) * Math.max(0, value - shade);
}

const LLG_RULES = {
  quadratic: [{}, quadratic],
  proportional: [{ reference: 'zero', weights: 'bid' }, quadratic],
  proxy: [
    { reference: 'zero' },
    (alpha, gamma) => (value) =>
      Math.max(0, 1 - integral((t) => 1 / (gamma + (1 - gamma) * t ** alpha), value, 1)),
  ],
  'nearest-bid': [
    { reference: 'bids' },
    (alpha, gamma) => (value) => integral((t) => 1 / (2 - (1 - gamma) * t ** alpha), 0, value),
  ],
};

/** For α = 1 and 2, each with γ = 0 and 0.5. They were computed from the closed forms. */
const REVENUES = {
  quadratic: [0.5327, 0.5202, 0.6682, 0.6653],
  proportional: [0.5327, 0.5202, 0.6682, 0.6653],
  proxy: [0.536, 0.5852, 0.6819, 0.7558],
  'nearest-bid': [0.5, 0.4522, 0.6001, 0.5672],
};

export const LLG_CASES = Object.entries(LLG_RULES).flatMap(([rule, [parameters, bidOf]]) =>
  [
    [1, 0],
    [1, 0.5],
    [2, 0],
    [2, 0.5],
  ].map(([power, correlation], place) => ({
    name: `LLG, ${rule}, α ${power}, γ ${correlation}`,
    game: readyGame('llg', { power, correlation }),
    mechanism: 'core',
    parameters,
    bids: [bidOf(power, correlation), bidOf(power, correlation), (value) => value],
    revenue: REVENUES[rule][place],
  })),
);

export const saleOf = (...values) => ({
  goods: [{ name: 'A' }],
  bidders: values.map((value, place) => ({
    name: `Bidder ${place + 1}`,
    packages: [{ goods: { A: 1 }, value }],
  })),
});

const firstPrice = (name, game, bid, revenue) => ({
  name,
  game,
  mechanism: 'pay-as-bid',
  parameters: {},
  bids: game.bidders.map((_, place) => bid[place] ?? bid),
  revenue,
});

export const SALE_CASES = [
  ...[2, 3, 4, 6].map((n) =>
    firstPrice(
      `${n} uniform bidders`,
      readyGame('single-good', { bidders: n }),
      (value) => (value * (n - 1)) / n,
      (n - 1) / (n + 1),
    ),
  ),
  ...[
    [2, 2],
    [3, 0.5],
    [3, 3],
  ].map(([n, power]) =>
    firstPrice(
      `${n} bidders of power ${power}`,
      readyGame('single-good', { bidders: n, power }),
      (value) => (value * power * (n - 1)) / (power * (n - 1) + 1),
    ),
  ),
  ...[
    [2, 0.5],
    [3, 0.3],
  ].map(([n, reserve]) =>
    firstPrice(
      `${n} bidders and a reserve of ${reserve}`,
      readyGame('single-good', { bidders: n, reserve }),
      (value) => (value < reserve ? value : (value * (n - 1)) / n + reserve ** n / (n * value ** (n - 1))),
      (n - 1) / (n + 1) + reserve ** n - (2 * n * reserve ** (n + 1)) / (n + 1),
    ),
  ),
  firstPrice(
    '3 bidders from 50 to 150',
    saleOf(...Array(3).fill({ uniform: [50, 150] })),
    (value) => 50 + ((value - 50) * 2) / 3,
    100,
  ),
  firstPrice(
    'a weak and a strong bidder',
    saleOf({ uniform: [0, 1] }, { uniform: [0, 2] }),
    [-1, 1].map((sign) => (value) => value / (1 + Math.sqrt(1 + sign * 0.75 * value ** 2))),
  ),
];

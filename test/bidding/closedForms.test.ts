import { expect, test } from 'vitest';
import { LLG_CASES, SALE_CASES } from '../support/closedForms.ts';
import { bidError, search } from '../support/games.ts';

test.for(LLG_CASES)('$name', async ({ game, mechanism, parameters, bids, revenue }) => {
  const found = await search(game, mechanism, parameters);
  expect(bidError(found, bids)).toBeLessThan(0.01);
  expect(Math.abs(found.figures.revenue - revenue)).toBeLessThan(0.002);
  expect(found.epsilon).toBeLessThan(2e-5);
  expect(found.verified).toBe(game.equalValues.length === 0);
});

test.for(SALE_CASES)('pay as bid among $name', async ({ game, mechanism, bids, revenue }) => {
  const found = await search(game, mechanism);
  const {
    uniform: [low, high],
    power = 1,
  } = game.bidders[0].packages[0].value;
  // From here up, a bidder wins at least once in 200 times.
  expect(bidError(found, bids, 0.005 ** (1 / (power * (game.bidders.length - 1))))).toBeLessThan(0.01);
  expect(Math.abs(found.figures.revenue - (revenue ?? found.figures.revenue))).toBeLessThan(
    0.002 * (high - low),
  );
});

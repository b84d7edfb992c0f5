import { expect, test } from 'vitest';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { auctionOf } from '../support/auctions.ts';

const auction = auctionOf(
  [
    ['P', 'A', 30],
    ['P', 'B', 20],
    ['Q', 'A', 10],
    ['Q', 'B', 15],
    ['R', 'C', 1],
    ['S', 'D', 4],
  ],
  {
    goods: { A: { reserve: 5 }, C: { reserve: 2 } },
    rules: { caps: [{ bidders: ['Q', 'S'], goods: ['B', 'D'], maxUnits: 1 }] },
  },
);
const winner = (bidder, bids, goods, value, payment) => ({ bidder, bids, goods, value, payment, reserve: 0 });
const [p, q] = [winner('P', ['0'], { A: 1 }, 30, 12), winner('Q', ['3'], { B: 1 }, 15, 3)];
const sound = { welfare: 45, objective: 40, bound: 40, revenue: 15, warnings: [], winners: [p, q] };

test('a sound award passes, and so does a stopped one without payments', () => {
  expect(() => checkOutcome(auction, sound, 'optimal')).not.toThrow();
  expect(() =>
    checkOutcome(auction, { ...sound, revenue: null, winners: [{ ...p, payment: null }, q] }, 'cancelled'),
  ).not.toThrow();
});

test.each([
  ['listed twice', { winners: [p, p] }],
  ['not a bidder', { winners: [{ ...p, bidder: 'Z' }] }],
  ['did not make', { winners: [{ ...p, bids: ['2'] }] }],
  ['exclude each other', { winners: [winner('P', ['0', '1'], { A: 1, B: 1 }, 50, 12)] }],
  ['not those of its bids', { winners: [{ ...p, goods: { B: 1 } }] }],
  ['below the reserve', { winners: [winner('R', ['4'], { C: 1 }, 1, 1)] }],
  ['not the sum of its bids', { winners: [{ ...p, value: 30.01 }] }],
  ['pays outside', { winners: [{ ...p, payment: 30.01 }] }],
  ['pays outside', { winners: [{ ...p, payment: 4.99 }] }],
  ['has no payment', { winners: [{ ...p, payment: null }] }],
  ['oversold', { winners: [p, winner('Q', ['2'], { A: 1 }, 10, 6)] }],
  ['cap 1 is exceeded', { winners: [q, winner('S', ['5'], { D: 1 }, 4, 0)] }],
  ['welfare is not', { welfare: 45.01 }],
  ['objective does not', { objective: 45, bound: 45 }],
  ['bound is below', { bound: 39 }],
  ['revenue is not', { revenue: 15.01 }],
])('it finds the fault "%s"', (fault, change) => {
  expect(() => checkOutcome(auction, { ...sound, ...change }, 'optimal')).toThrow(fault);
});

test('it finds a cent in a hundred billion', () => {
  const large = auctionOf([['P', 'A', 1e11]]);
  const award = { ...sound, welfare: 1e11, objective: 1e11, bound: 1e11, winners: [{ ...p, value: 1e11 }] };
  expect(() => checkOutcome(large, { ...award, revenue: 12 }, 'optimal')).not.toThrow();
  expect(() => checkOutcome(large, { ...award, revenue: 12.01 }, 'optimal')).toThrow('revenue is not');
});

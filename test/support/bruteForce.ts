// The definitions, by enumeration, sharing no code with the product. Amounts are taken in whole cents.

import { expect } from 'vitest';

export const cents = (amount) => Math.round(amount * 100);

const reserveOf = (auction, bid) =>
  bid.items.reduce(
    (total, [name, units]) => total + units * cents(auction.goods.find((good) => good.name === name).reserve),
    0,
  );

function feasible(auction, bids) {
  const unitsOf = (bidders, goods) =>
    bids
      .filter((bid) => !bidders || bidders.includes(bid.bidder))
      .flatMap((bid) => bid.items)
      .reduce((total, [good, units]) => total + (goods.includes(good) ? units : 0), 0);
  const isXor = (name) => auction.bidders.find((bidder) => bidder.name === name).language === 'xor';
  const clash = (a, b) =>
    a.bidder === b.bidder && (isXor(a.bidder) || a.exclusive?.some((tag) => b.exclusive?.includes(tag)));
  return (
    auction.goods.every((good) => unitsOf(null, [good.name]) <= good.supply) &&
    auction.rules.caps.every((cap) => unitsOf(cap.bidders, cap.goods) <= cap.maxUnits) &&
    bids.every(
      (a, index) =>
        cents(a.price) >= reserveOf(auction, a) && bids.slice(0, index).every((b) => !clash(a, b)),
    )
  );
}

/** Every feasible allocation, with its objective. */
export function allocationsOf(auction) {
  let sets = [[]];
  for (const bid of auction.bids)
    sets = sets.concat(sets.map((set) => [...set, bid]).filter((set) => feasible(auction, set)));
  const kept = (bid) => (auction.rules.reserveMethod === 'seller-bid' ? reserveOf(auction, bid) : 0);
  return sets.map((bids) => ({
    bids,
    objective: bids.reduce((total, bid) => total + cents(bid.price) - kept(bid), 0),
  }));
}

/** The best objective when only the bidders that pass `takesPart` may win goods. */
export function bestObjective(allocations, takesPart = () => true) {
  return allocations
    .filter(({ bids }) => bids.every((bid) => bid.items.length === 0 || takesPart(bid.bidder)))
    .reduce((best, { objective }) => Math.max(best, objective), 0);
}

/**
 * The core as limits on the winners' surpluses: for each set of winners, their total surplus is at most
 * what the auction loses without them. Coalitions with fewer losers only give weaker limits.
 */
export function surplusLimits(allocations, winners) {
  const optimum = bestObjective(allocations);
  return setsOf(winners).map(({ members, names }) => ({
    members,
    most: optimum - bestObjective(allocations, (bidder) => !names.includes(bidder)),
  }));
}

function setsOf(winners) {
  return Array.from({ length: 2 ** winners.length - 1 }, (_, index) => {
    const members = winners.flatMap((_, bit) => ((index + 1) & (1 << bit) ? [bit] : []));
    return { members, names: members.map((member) => winners[member].bidder) };
  });
}

export function solveLinear(rows) {
  const matrix = rows.map((row) => [...row]);
  for (let column = 0; column < matrix.length; column++) {
    const pivot = matrix.findIndex((row, index) => index >= column && Math.abs(row[column]) > 1e-9);
    if (pivot < 0) return undefined;
    [matrix[column], matrix[pivot]] = [matrix[pivot], matrix[column]];
    matrix.forEach((row, index) => {
      const factor = row[column] / matrix[column][column];
      if (index !== column) matrix[index] = row.map((entry, k) => entry - factor * matrix[column][k]);
    });
  }
  return matrix.map((row, index) => row.at(-1) / row[index]);
}

function* choose(list, count, from = 0) {
  if (count === 0) yield [];
  else
    for (let i = from; i < list.length; i++)
      for (const rest of choose(list, count - 1, i + 1)) yield [list[i], ...rest];
}

/** The vertices of { x ≥ 0 within the limits }. */
export function verticesOf(limits, size, slack) {
  const indicator = (members) =>
    Array.from({ length: size }, (_, index) => (members.includes(index) ? 1 : 0));
  const planes = [
    ...limits.map(({ members, most }) => [...indicator(members), most]),
    ...Array.from({ length: size }, (_, index) => [...indicator([index]), 0]),
  ];
  return [...choose(planes, size)]
    .map(solveLinear)
    .filter((x) => x?.every((entry) => entry >= -slack))
    .filter((x) =>
      limits.every(({ members, most }) => members.reduce((total, i) => total + x[i], 0) <= most + slack),
    );
}

/** A hundredth of a cent. */
const SLACK = 0.01;

/**
 * Checks that the winners' surpluses keep to the limits, have the highest total that those allow, and are nearest
 * to VCG among such. It lists vertices, and so checks the last two for at most four winners.
 */
export function expectCorePoint(winners, limits) {
  const total = (list) => list.reduce((a, b) => a + b, 0);
  const surplus = winners.map((winner) => cents(winner.value) - winner.payment * 100);
  for (const { members, most } of limits)
    expect(total(members.map((i) => surplus[i]))).toBeLessThanOrEqual(most + 3 * SLACK);
  if (winners.length > 4) return;

  const vertices = verticesOf(limits, winners.length, SLACK);
  const most = Math.max(...vertices.map(total));
  expect(Math.abs(total(surplus) - most)).toBeLessThanOrEqual(3 * SLACK);
  // A point of a convex set is nearest to v exactly if no vertex lies at an acute angle to v.
  const towardVcg = winners.map((winner) => (winner.payment - winner.vcg) * 100);
  for (const vertex of vertices.filter((x) => total(x) >= most - SLACK)) {
    const edge = vertex.map((x, i) => x - surplus[i]);
    const error = SLACK * (Math.hypot(...edge) + Math.hypot(...towardVcg));
    expect(total(edge.map((x, i) => x * towardVcg[i]))).toBeLessThanOrEqual(error);
  }
}

/** The same limits, from what is lost without each set of winners. No winner pays less than its reserve. */
export function limitsBy(winners, lossWithout) {
  return setsOf(winners).map(({ members, names }) => {
    const room = members.reduce((sum, i) => sum + cents(winners[i].value) - cents(winners[i].reserve), 0);
    return { members, most: Math.min(lossWithout(names), room) };
  });
}

// For JSON bids of one bidder each, on at most 31 goods of one unit that are named by their numbers.
const maskOf = ({ goods }) => Object.keys(goods).reduce((mask, good) => mask | (1 << Number(good)), 0);

/** The lowest good that is left either goes unsold or goes with one of the bids that fit. */
export function optimalWelfare(bids) {
  const masks = bids.map(maskOf);
  const known = new Map([[0, 0]]);
  function best(left) {
    if (!known.has(left)) {
      const lowest = left & -left;
      const sold = masks.map((mask, bid) =>
        mask & lowest && (mask & left) === mask ? bids[bid].price + best(left ^ mask) : 0,
      );
      known.set(left, Math.max(best(left ^ lowest), ...sold));
    }
    return known.get(left);
  }
  return best(masks.reduce((all, mask) => all | mask));
}

/** With packages of one size, the rank is the price. */
export function greedyWelfare(bids) {
  let [sold, welfare] = [0, 0];
  for (const bid of bids.toSorted((a, b) => b.price - a.price))
    if (!(sold & maskOf(bid))) [sold, welfare] = [sold | maskOf(bid), welfare + bid.price];
  return welfare;
}

// A child's room is often worth much less than its parent's prices say, since few bids still fit it. So it is
// also bounded at four discounts on those prices, which costs one vector operation for each entry.
import { ENTRY, entryAt } from './memory';

/** These bounds are summed in single precision, and are raised by this share to cover the rounding. */
const MARGIN: f64 = 1e-4;

function discounts(): v128 {
  return f32x4(1, 0.7, 0.45, 0.2);
}

/** How far `worth`, of which `price` is at item prices, exceeds the cutoff at each discount. */
export function discounted(worth: f64, price: f64, cutoff: f64): v128 {
  const lead = worth - cutoff + MARGIN * (abs(worth) + abs(cutoff) + abs(price));
  return f32x4.sub(f32x4.splat(f32(lead)), f32x4.mul(discounts(), f32x4.splat(f32(price))));
}

/** The best surplus of some entries, at each discount. */
export function bestDiscounted(first: usize, end: usize): v128 {
  const rest = f32x4.sub(f32x4.splat(1), discounts());
  let best = f32x4.splat(-Infinity);
  for (let at = first; at < end; at += ENTRY) {
    const ofSurplus = f32x4.mul(rest, f32x4.splat(f32(entryAt(at).surplus)));
    best = f32x4.pmax(best, f32x4.add(ofSurplus, f32x4.mul(discounts(), f32x4.splat(entryAt(at).value))));
  }
  return best;
}

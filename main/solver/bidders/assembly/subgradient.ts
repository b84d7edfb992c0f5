// Moves a node's item prices toward those that give the lowest bound.
import { copyVectors, LIST, listAt, meanPricesOf, Node, pricesOf, roomOf, shape, unitsOf } from './memory';
import { reprice } from './pricing';

/** The share of the last direction that a step keeps, which damps zigzags. */
const MOMENTUM: f32 = 0.3;
const ROOT_MOMENTUM: f32 = 0.5;
/** A good's weight in a step is its price over the mean price, plus this, so that a free good can move too. */
const LEAST_WEIGHT: f32 = 0.3;
const STEPS: i32 = 10;
/** A step aims at this many times the gap, and the aim shrinks after each step that fails. */
const STRIDE: f64 = 1.8;
const SHORTER: f64 = 0.7;
/** Dropping entries takes a pass of its own, so it waits until the gap has shrunk to this share. */
const WORTH_DROPPING: f64 = 0.7;
/** The best prices are restored if the last ones leave this many times their gap. */
const WORTH_RESTORING: f64 = 1.05;
/** The root's aim is halved after this many steps without gain. */
const PATIENCE: i32 = 6;

/**
 * One step that aims to lower the bound by `fall`. A good that the leaders overfill gets dearer, and one that
 * they leave gets cheaper. It says whether any price could move.
 */
function movePrices(node: Node, fall: f64, momentum: f32): bool {
  const prices = pricesOf(node);
  const direction = shape.direction;
  const lanes = shape.pricedLanes;
  const zero = f32x4.splat(0);
  let squares = zero;
  for (let lane: usize = 0; lane < lanes; lane += 8) {
    let left = v128.load8x8_u(roomOf(node) + lane);
    for (let address = node.lists; address < node.listsEnd; address += LIST)
      left = i16x8.sub_sat_s(left, v128.load8x8_u(unitsOf(listAt(address).leader) + lane));
    for (let half: usize = 0; half < 32; half += 16) {
      const at = half + lane * 4;
      const own = f32x4.convert_i32x4_s(
        half ? i32x4.extend_high_i16x8_s(left) : i32x4.extend_low_i16x8_s(left),
      );
      let slope = f32x4.add(own, f32x4.mul(f32x4.splat(momentum), v128.load(direction + at)));
      // A price at its floor can only rise.
      const isAboveFloor = f32x4.gt(v128.load(prices + at), v128.load(shape.floors + at));
      slope = v128.and(slope, v128.or(isAboveFloor, f32x4.lt(slope, zero)));
      v128.store(direction + at, slope);
      squares = f32x4.add(squares, f32x4.mul(f32x4.mul(slope, slope), v128.load(shape.weights + at)));
    }
  }
  squares = f32x4.add(squares, f32x4.shuffle(squares, squares, 2, 3, 0, 1));
  const length = f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1);
  if (length < 1e-3) return false;
  const step = f32x4.splat(f32(fall) / length);
  for (let at: usize = 0; at < 4 * lanes; at += 16) {
    const change = f32x4.mul(f32x4.mul(step, v128.load(shape.weights + at)), v128.load(direction + at));
    v128.store(
      prices + at,
      f32x4.pmax(v128.load(shape.floors + at), f32x4.sub(v128.load(prices + at), change)),
    );
  }
  return true;
}

function scaledPriceAt(node: Node, at: usize): f32 {
  return (load<f32>(pricesOf(node) + at) - load<f32>(shape.floors + at)) * load<f32>(shape.scales + at);
}

/** Makes dear goods move further in a step than cheap ones, and keeps a lane of many small units from taking the whole step. */
function weigh(node: Node): void {
  const bytes = shape.pricedLanes * 4;
  let total: f32 = 1e-30;
  for (let at: usize = 0; at < bytes; at += 4) total += scaledPriceAt(node, at);
  for (let at: usize = 0; at < bytes; at += 4) {
    const scale = load<f32>(shape.scales + at);
    const weight = (scaledPriceAt(node, at) / total) * f32(shape.pricedLanes) + LEAST_WEIGHT;
    store<f32>(shape.weights + at, weight / (scale * scale));
  }
}

/** Takes a few long steps from the parent's prices, and says whether the bound stays above the cutoff. */
export function tighten(node: Node, cutoff: f64): bool {
  // The mean of the node's children is begun anew after this, so its place can hold the best prices so far.
  const bestPrices = meanPricesOf(node);
  const bytes = shape.pricedLanes * 4;
  let best = Infinity;
  let gapAtDrop = node.bound - cutoff;
  let stride = STRIDE;
  for (let step = 0; step < STEPS; step++) {
    const gap = node.bound - cutoff;
    if (node.bound < best) {
      best = node.bound;
      copyVectors(bestPrices, pricesOf(node), bytes);
    } else stride *= SHORTER;
    if (!movePrices(node, stride * gap, step === 0 ? 0 : MOMENTUM)) break;
    const drops = gap < WORTH_DROPPING * gapAtDrop;
    if (drops) gapAtDrop = gap;
    reprice(node, drops ? gap : Infinity);
    if (node.bound <= cutoff) return false;
  }
  if (node.bound - cutoff > WORTH_RESTORING * (best - cutoff)) {
    copyVectors(pricesOf(node), bestPrices, bytes);
    reprice(node, node.bound - cutoff);
  }
  return node.bound > cutoff;
}

/** Takes many steps at the root. They aim `share` below the best bound, and less whenever that stops falling. */
export function settle(root: Node, cutoff: f64, steps: i32, share: f64): void {
  const bestPrices = meanPricesOf(root);
  const bytes = shape.pricedLanes * 4;
  reprice(root, Infinity);
  let best = root.bound;
  let fall = share * best;
  copyVectors(bestPrices, pricesOf(root), bytes);
  for (let step = 0, idle = 0; step < steps && best > cutoff; step++) {
    weigh(root);
    if (!movePrices(root, root.bound - max(best - fall, cutoff), step === 0 ? 0 : ROOT_MOMENTUM)) break;
    reprice(root, Infinity);
    if (root.bound < best) {
      best = root.bound;
      idle = 0;
      copyVectors(bestPrices, pricesOf(root), bytes);
    } else if (++idle >= PATIENCE) {
      idle = 0;
      fall /= 2;
    }
  }
  copyVectors(pricesOf(root), bestPrices, bytes);
  reprice(root, Infinity);
  weigh(root);
}

import { sumSets } from '../../../market/listedMarket.ts';

/** For multipliers and directions, which do not depend on the amounts. The weights are from 10⁻⁶ to 1. */
const STRUCTURAL = 1e-8;
/** A smaller shortfall is rounding. It is a share of the winners' bids together. */
const SHORTFALL = 1e-11;
const MOST_STEPS = 200;

/**
 * The method of `NearestPoint` for a handful of winners, with any reference point and weights, and without
 * allocating memory. The caller fills in the public arrays. A constraint is a set of winners, as a bit mask,
 * with a sign: +1 holds their total up, and −1 holds one winner down to its bid.
 */
export class SmallCore {
  /** By winner. */
  readonly floors: Float64Array;
  readonly ceilings: Float64Array;
  readonly reference: Float64Array;
  readonly weights: Float64Array;
  /** What each set of winners must pay. That of a single winner is its floor. */
  readonly demands: Float64Array;

  private readonly sums: Float64Array;
  private readonly weightOf: Float64Array;
  private active = 0;
  private readonly sets: Int32Array;
  private readonly signs: Float64Array;
  /** Each active constraint's multiplier is `many` · M + `rest`, for a large M that puts the revenue first. */
  private readonly many: Float64Array;
  private readonly rest: Float64Array;
  private readonly falls: Float64Array;
  private readonly matrix: Float64Array;

  constructor(mostWinners: number) {
    const byWinner = (): Float64Array => new Float64Array(mostWinners);
    const bySet = (): Float64Array => new Float64Array(2 ** mostWinners);
    [this.floors, this.ceilings, this.reference, this.weights] = [
      byWinner(),
      byWinner(),
      byWinner(),
      byWinner(),
    ];
    [this.signs, this.many, this.rest, this.falls] = [byWinner(), byWinner(), byWinner(), byWinner()];
    [this.demands, this.sums, this.weightOf] = [bySet(), bySet(), bySet()];
    this.sets = new Int32Array(mostWinners);
    this.matrix = new Float64Array(mostWinners ** 2);
  }

  /** Writes the core point with the least Σ (price − reference)² / weight. */
  solve(count: number, minRevenue: boolean, prices: Float64Array): void {
    const { floors, ceilings, reference, weights, demands, sums } = this;
    let tolerance = 0;
    for (let winner = 0; winner < count; winner++) {
      prices[winner] = minRevenue ? floors[winner] : reference[winner];
      tolerance += SHORTFALL * ceilings[winner];
      this.sets[winner] = 1 << winner;
      this.signs[winner] = this.many[winner] = 1;
      this.rest[winner] = (floors[winner] - reference[winner]) / weights[winner];
    }
    this.active = minRevenue ? count : 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      let worst = tolerance;
      let violated = 0;
      sumSets(prices, count, sums);
      for (let set = 1; set < 1 << count; set++) {
        if (demands[set] - sums[set] <= worst) continue;
        worst = demands[set] - sums[set];
        violated = set;
      }
      for (let winner = 0; winner < count; winner++) {
        if (prices[winner] - ceilings[winner] <= worst) continue;
        worst = prices[winner] - ceilings[winner];
        violated = -(1 << winner);
      }
      if (violated === 0) return;
      if (step === 0) sumSets(weights, count, this.weightOf);
      if (!this.enforce(Math.abs(violated), Math.sign(violated), worst, count, prices)) return;
    }
  }

  /** Raises a constraint's multiplier until it holds. It gives false if only rounding has made it impossible. */
  private enforce(set: number, sign: number, gap: number, count: number, prices: Float64Array): boolean {
    const { sets, signs, many, rest, falls, weights } = this;
    let shortfall = gap;
    let ownMany = 0;
    let ownRest = 0;
    for (;;) {
      const independence = this.project(set, sign, count);
      let leaving = -1;
      let stepMany = independence > 0 ? 0 : Infinity;
      let stepRest = independence > 0 ? shortfall / independence : 0;
      for (let k = 0; k < this.active; k++) {
        if (falls[k] <= STRUCTURAL) continue;
        const sooner = stepMany - many[k] / falls[k];
        if (sooner < -STRUCTURAL || (sooner <= STRUCTURAL && rest[k] / falls[k] >= stepRest)) continue;
        leaving = k;
        stepMany = many[k] / falls[k];
        stepRest = rest[k] / falls[k];
      }
      if (stepMany === Infinity) return false;
      for (let winner = 0; independence > 0 && winner < count; winner++) {
        let direction = sign * ((set >> winner) & 1);
        for (let k = 0; k < this.active; k++) direction -= falls[k] * signs[k] * ((sets[k] >> winner) & 1);
        prices[winner] += stepRest * weights[winner] * direction;
      }
      for (let k = 0; k < this.active; k++) {
        many[k] -= stepMany * falls[k];
        if (many[k] < STRUCTURAL) many[k] = 0;
        rest[k] -= stepRest * falls[k];
      }
      ownMany += stepMany;
      ownRest += stepRest;
      shortfall -= stepRest * independence;
      if (leaving < 0) break;
      const last = --this.active;
      this.place(leaving, sets[last], signs[last], many[last], rest[last]);
    }
    this.place(this.active++, set, sign, ownMany, ownRest);
    return true;
  }

  private place(k: number, set: number, sign: number, many: number, rest: number): void {
    this.sets[k] = set;
    this.signs[k] = sign;
    this.many[k] = many;
    this.rest[k] = rest;
  }

  /** Fills `falls` with the active normals' shares in this one. It gives the weighted square of what is left over. */
  private project(set: number, sign: number, count: number): number {
    const { active, sets, signs, falls, matrix, weightOf } = this;
    for (let row = 0; row < active; row++) {
      falls[row] = sign * signs[row] * weightOf[set & sets[row]];
      for (let k = row; k < active; k++)
        matrix[row * active + k] = signs[row] * signs[k] * weightOf[sets[row] & sets[k]];
    }
    let independence = weightOf[set];
    for (let pivot = 0; pivot < active; pivot++) {
      const start = pivot * active;
      independence -= falls[pivot] ** 2 / matrix[start + pivot];
      for (let row = pivot + 1; row < active; row++) {
        const factor = matrix[start + row] / matrix[start + pivot];
        falls[row] -= factor * falls[pivot];
        for (let k = row; k < active; k++) matrix[row * active + k] -= factor * matrix[start + k];
      }
    }
    for (let row = active - 1; row >= 0; row--) {
      for (let k = row + 1; k < active; k++) falls[row] -= matrix[row * active + k] * falls[k];
      falls[row] /= matrix[row * active + row];
    }
    return active < count && independence > STRUCTURAL * weightOf[set] ? independence : 0;
  }
}

import { ActiveSet } from './activeSet.ts';
import type { Inequality } from './activeSet.ts';

/** In ticks. A smaller shortfall is rounding, however large the amounts are. */
const SHORTFALL = 1e-7;
/** For numbers that depend on the normals alone, which are zeros and ones. */
const STRUCTURAL = 1e-9;
/** After a scan of every demand, this many of the most violated are watched. */
const WATCHED = 30;

/** The simple fraction that a remainder stands for, if there is one, so that the path taken leaves no trace. */
function simplest(remainder: number): number {
  let [numerator, denominator, earlierNumerator, earlierDenominator] = [1, 0, 0, 1];
  for (let rest = remainder; denominator <= 10_000; rest = 1 / (rest - Math.floor(rest))) {
    [numerator, earlierNumerator] = [Math.floor(rest) * numerator + earlierNumerator, numerator];
    [denominator, earlierDenominator] = [Math.floor(rest) * denominator + earlierDenominator, denominator];
    if (Math.abs(remainder - numerator / denominator) < 1e-10) return numerator / denominator;
  }
  return remainder;
}

/**
 * Of the points 0 ≤ x ≤ `ceilings` that meet every demand Σ x ≥ least, those with the least total, and of
 * those the nearest to the origin: the core's LP and its QP in one.
 *
 * That point is the polytope's nearest to −M·1 for any large enough M (Mangasarian's exact
 * regularisation), so M is kept as a symbol. Goldfarb and Idnani's dual method finds it, and carries on
 * from where it was when demands are added. A coordinate is a whole number, whose sums are exact, plus a
 * small remainder, so a shortfall is as sharp beside billions as beside cents.
 */
export class NearestPoint {
  private readonly active: ActiveSet;
  private readonly inequalities: Inequality[];
  private readonly wholes: Float64Array;
  private readonly remainders: Float64Array;
  /** Each active inequality's multiplier is `many` · M + `rest`. */
  private many: number[];
  private rest: number[];

  constructor(ceilings: readonly number[]) {
    const floors = ceilings.map((_, index): Inequality => ({ members: [index], sign: 1, least: 0 }));
    this.active = new ActiveSet(floors);
    this.inequalities = [
      ...floors,
      ...ceilings.map((ceiling, index): Inequality => ({ members: [index], sign: -1, least: -ceiling })),
    ];
    this.wholes = new Float64Array(ceilings.length);
    this.remainders = new Float64Array(ceilings.length);
    this.many = floors.map(() => 1);
    this.rest = floors.map(() => 0);
  }

  /** Whether the point as last settled falls short of a demand. */
  violates(members: readonly number[], least: number): boolean {
    return this.shortfall({ members, sign: 1, least }) > SHORTFALL;
  }

  /** The members of each demand that holds the point where it is. */
  get binding(): (readonly number[])[] {
    return this.active.inequalities.map(({ members }) => members);
  }

  demand(members: readonly number[], least: number): void {
    this.inequalities.push({ members, sign: 1, least });
  }

  /** Moves the point until it meets every demand. `betweenSteps` may throw to end the work. */
  settle(betweenSteps: () => void = () => {}): number[] {
    for (let watched; (watched = this.mostViolated(this.inequalities)).length > 0;) {
      for (; watched.length > 0; watched = this.mostViolated(watched)) {
        betweenSteps();
        this.enforce(watched[0]);
      }
    }
    return Array.from(this.wholes, (whole, index) => {
      const carried = Math.floor(this.remainders[index]);
      return whole + carried + simplest(this.remainders[index] - carried);
    });
  }

  private shortfall({ members, sign, least }: Inequality): number {
    const { wholes, remainders } = this;
    let whole = 0;
    let remainder = 0;
    for (let k = 0; k < members.length; k++) {
      whole += wholes[members[k]];
      remainder += remainders[members[k]];
    }
    return least - sign * whole - sign * remainder;
  }

  /** The violated inequalities that lie furthest from the point. */
  private mostViolated(inequalities: readonly Inequality[]): Inequality[] {
    const violated: { inequality: Inequality; distance: number }[] = [];
    for (const inequality of inequalities) {
      const shortfall = this.shortfall(inequality);
      if (shortfall > SHORTFALL)
        violated.push({ inequality, distance: shortfall / Math.sqrt(inequality.members.length) });
    }
    return violated
      .sort((a, b) => b.distance - a.distance)
      .slice(0, WATCHED)
      .map(({ inequality }) => inequality);
  }

  /** Raises the inequality's multiplier until it holds, dropping each active one whose own reaches zero. */
  private enforce(inequality: Inequality): void {
    const { active, many, rest } = this;
    const coordinates = active.coordinatesOf(inequality);
    let shortfall = this.shortfall(inequality);
    let [ownMany, ownRest] = [0, 0];
    for (;;) {
      const falls = active.sharesOf(coordinates);
      const independence = active.independenceOf(coordinates);
      let leaving = -1;
      let [stepMany, stepRest] =
        independence > STRUCTURAL ** 1.5 ? [0, shortfall / independence] : [Infinity, 0];
      for (let k = 0; k < falls.length; k++) {
        if (falls[k] <= STRUCTURAL) continue;
        const sooner = stepMany - many[k] / falls[k];
        if (sooner > STRUCTURAL || (sooner >= -STRUCTURAL && rest[k] / falls[k] < stepRest)) {
          [leaving, stepMany, stepRest] = [k, many[k] / falls[k], rest[k] / falls[k]];
        }
      }
      if (stepMany === Infinity) throw new Error('The core constraints contradict each other.');
      for (let k = 0; k < falls.length; k++) {
        many[k] -= stepMany * falls[k];
        if (many[k] < STRUCTURAL) many[k] = 0;
        rest[k] -= stepRest * falls[k];
      }
      ownMany += stepMany;
      ownRest += stepRest;
      shortfall -= stepRest * independence;
      if (leaving < 0) break;
      active.drop(leaving, coordinates);
      many.splice(leaving, 1);
      rest.splice(leaving, 1);
    }
    active.add(inequality, coordinates);
    many.push(ownMany);
    rest.push(ownRest);
    this.locate();
  }

  /** The point is the active normals times their multipliers: rounded first, then corrected. */
  private locate(): void {
    const { active, wholes, remainders, rest } = this;
    const accumulate = (target: Float64Array, { members, sign }: Inequality, share: number): void => {
      for (let k = 0; k < members.length; k++) target[members[k]] += sign * share;
    };
    wholes.fill(0);
    remainders.fill(0);
    active.inequalities.forEach((each, k) => accumulate(wholes, each, (rest[k] = Math.round(rest[k]))));
    const shortfalls = new Float64Array(rest.length).map((_, k) => this.shortfall(active.inequalities[k]));
    active.sharesToRaise(shortfalls).forEach((share, k) => {
      accumulate(remainders, active.inequalities[k], share);
      rest[k] += share;
    });
  }
}

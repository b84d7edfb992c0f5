import { ActiveSet, combine, isPositive } from './activeSet.ts';
import type { Inequality, Lexical } from './activeSet.ts';

function toNumber(numerator: bigint, denominator: bigint): number {
  return Number((numerator << 128n) / denominator) / 2 ** 128;
}

/**
 * Of the points 0 ≤ x ≤ `ceilings` that meet every demand Σ x ≥ least, those with the least total, and of
 * those the nearest to the origin: the core's LP and its QP in one.
 *
 * That point is the polytope's nearest to −M·1 for any large enough M (Mangasarian's exact
 * regularisation), so M is kept as a symbol. Goldfarb and Idnani's dual method finds it, and carries on
 * from where it was when demands are added. All arithmetic is in whole numbers: there is no tolerance,
 * and the answer owes nothing to the order of the demands.
 */
export class NearestPoint {
  private readonly active: ActiveSet;
  private readonly inequalities: Inequality[];
  private point: { many: bigint[]; rest: bigint[] };

  constructor(ceilings: readonly number[]) {
    this.active = new ActiveSet(ceilings.length);
    this.point = this.active.point();
    this.inequalities = ceilings.flatMap((ceiling, index): Inequality[] => [
      { members: [index], sign: 1, least: 0n },
      { members: [index], sign: -1, least: -BigInt(ceiling) },
    ]);
  }

  /** Records a demand, and says whether the point as last settled falls short of it. */
  demand(members: readonly number[], least: number): boolean {
    const inequality: Inequality = { members, sign: 1, least: BigInt(least) };
    this.inequalities.push(inequality);
    return isPositive(this.shortfall(inequality));
  }

  /** Moves the point until it meets every demand. `betweenSteps` may throw to end the work. */
  settle(betweenSteps: () => void = () => {}): number[] {
    for (let worst = this.mostViolated(); worst; worst = this.mostViolated()) {
      betweenSteps();
      this.enforce(worst);
    }
    return this.point.rest.map((coordinate) => toNumber(coordinate, this.active.determinant));
  }

  private shortfall({ members, sign, least }: Inequality): Lexical {
    let many = 0n;
    let rest = 0n;
    for (const member of members) {
      many += this.point.many[member];
      rest += this.point.rest[member];
    }
    return { many: -BigInt(sign) * many, rest: least * this.active.determinant - BigInt(sign) * rest };
  }

  private mostViolated(): Inequality | undefined {
    let worst: Inequality | undefined;
    let most: Lexical = { many: 0n, rest: 0n };
    for (const inequality of this.inequalities) {
      const shortfall = this.shortfall(inequality);
      if (isPositive(combine(1n, shortfall, 1n, most))) [worst, most] = [inequality, shortfall];
    }
    return worst;
  }

  /** Raises the inequality's multiplier until it holds, dropping each active one whose own reaches zero. */
  private enforce(inequality: Inequality): void {
    for (let joined = false; !joined; this.point = this.active.point()) {
      const step = this.active.stepToward(inequality);
      const shortfall = this.shortfall(inequality);
      let leaving = -1;
      let first = { amount: shortfall, rate: step.independence };
      step.falls.forEach((rate, row) => {
        const amount = this.active.multipliers[row];
        if (rate <= 0n) return;
        if (first.rate === 0n || isPositive(combine(rate, first.amount, first.rate, amount))) {
          [leaving, first] = [row, { amount, rate }];
        }
      });
      if (first.rate === 0n) throw new Error('The core constraints contradict each other.');
      joined = leaving < 0;
      if (joined) this.active.add(inequality, step, shortfall);
      else this.active.drop(leaving);
    }
  }
}

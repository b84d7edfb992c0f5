import type { CoreConstraint } from '../coreConstraints.ts';
import { dot, ExactProgram, Infeasible } from './exactProgram.ts';
import type { Row } from './exactProgram.ts';
import type { CoreSelection } from './selection.ts';

/** Amounts are in millionths of a tick here, as a reference point need not be whole. */
const FINE = 1_000_000n;

export interface CoreProblem {
  /** By winner, in ticks. */
  readonly vcg: readonly number[];
  readonly bids: readonly number[];
  readonly reference: readonly number[];
  readonly weights: readonly bigint[];
  readonly known: readonly CoreConstraint[];
  /** Offers constraints to `blocks` until that has said yes, or none that blocks these prices is left. */
  separate(prices: readonly number[], blocks: (constraint: CoreConstraint) => boolean): Promise<void>;
  betweenSteps(): void;
}

function fine(ticks: number): bigint {
  const whole = Math.floor(ticks);
  return BigInt(whole) * FINE + BigInt(Math.round((ticks - whole) * Number(FINE)));
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Σ terms ≥ numerator / denominator. */
function atLeast(terms: Row['terms'], numerator: bigint, denominator = 1n): Row {
  const common = gcd(numerator, denominator);
  return {
    terms: terms.map(([variable, each]) => [variable, (each * denominator) / common]),
    least: numerator / common,
  };
}

const negated = (terms: Row['terms']): Row['terms'] => terms.map(([variable, each]) => [variable, -each]);

/**
 * The core point that a rule selects, in ticks. A rule is a sequence of linear aims, each kept at its
 * optimum from then on, and ends at the nearest point in L2. The variables are the prices, then one more
 * for each winner, which measure distances.
 */
export async function selectPoint(selection: CoreSelection, problem: CoreProblem): Promise<number[]> {
  const winners = [...problem.bids.keys()];
  const [bids, reference] = [problem.bids.map(fine), problem.reference.map(fine)];
  const common = problem.weights.reduce(gcd);
  const weights = problem.weights.map((weight) => weight / common);
  const extra = (winner: number): number => winners.length + winner;
  const core: Row[] = winners.flatMap((i) => [
    atLeast([[i, 1n]], fine(problem.vcg[i])),
    atLeast([[i, -1n]], -bids[i]),
  ]);
  const rowOf = ({ payers, least }: CoreConstraint): Row =>
    atLeast(
      payers.map((i) => [i, 1n]),
      fine(
        Math.min(
          least,
          payers.reduce((total, i) => total + problem.bids[i], 0),
        ),
      ),
    );
  core.push(...problem.known.map(rowOf));
  let prices: number[] = [];

  async function minimise(costs: Row['terms'], kept: readonly Row[]): Promise<ExactProgram> {
    const rows = [...kept, ...core];
    const program = new ExactProgram(
      [...reference, ...winners.map(() => 0n)],
      [...weights, ...weights],
      costs,
      rows,
    );
    for (let known = -1; known < rows.length;) {
      known = rows.length;
      program.settle(() => problem.betweenSteps());
      const { numerators, denominator } = program;
      prices = winners.map((i) => Number((numerators[i] << 32n) / (denominator * FINE)) / 2 ** 32);
      await problem.separate(prices, (constraint) => {
        const row = rowOf(constraint);
        if (dot(row, numerators) >= row.least * denominator) return false;
        if (
          rows
            .slice(known)
            .some((other) => other.least >= row.least && String(other.terms) === String(row.terms))
        )
          return true;
        core.push(row);
        rows.push(row);
        return true;
      });
    }
    return program;
  }

  /** |price − reference| ≤ scale · the variable. */
  const within = (i: number, variable: number, scale: bigint): Row[] => [
    atLeast(
      [
        [variable, scale],
        [i, -1n],
      ],
      -reference[i],
    ),
    atLeast(
      [
        [variable, scale],
        [i, 1n],
      ],
      reference[i],
    ),
  ];

  async function leximin(kept: Row[]): Promise<void> {
    const level = extra(0);
    for (let open = winners; open.length > 0;) {
      const rows = open.map((i) =>
        atLeast(
          [
            [i, -1n],
            [level, -weights[i]],
          ],
          -bids[i],
        ),
      );
      const program = await minimise([[level, -1n]], [...kept, ...rows]);
      const { numerators, denominator } = program;
      const costly = new Set(program.costlyRows());
      for (const i of open.filter((_, k) => costly.has(rows[k])))
        kept.push(atLeast([[i, -1n]], -numerators[i], denominator));
      open = open.filter((_, k) => !costly.has(rows[k]));
    }
  }

  async function select(): Promise<void> {
    const kept: Row[] = [];
    if (selection.minRevenue) {
      const terms = winners.map((i) => [i, 1n] as const);
      const { numerators, denominator } = await minimise(terms, []);
      kept.push(atLeast(negated(terms), -dot({ terms }, numerators), denominator));
    } else if (selection.distance === 'l2') await minimise([], []);
    if (selection.distance === 'leximin') await leximin(kept);
    if (selection.distance === 'max')
      await minimise([[extra(0), 1n]], [...kept, ...winners.flatMap((i) => within(i, extra(0), weights[i]))]);
    if (selection.distance === 'l1') {
      const multiple = weights.reduce((least, weight) => (least * weight) / gcd(least, weight));
      await minimise(
        winners.map((i) => [extra(i), multiple / weights[i]]),
        [...kept, ...winners.flatMap((i) => within(i, extra(i), 1n))],
      );
    }
  }

  for (let known = -1; ; known = core.length) {
    try {
      await select();
      return prices;
    } catch (error) {
      // An optimum was kept that a constraint below the solver's resolution has since ruled out.
      if (!(error instanceof Infeasible) || known === core.length) throw error;
    }
  }
}

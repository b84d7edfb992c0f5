// Solves any block exactly. Each number is read as the decimal that it prints as, so 0.1 + 0.2 is 0.3.
import { ExactProgram, Infeasible } from '../../core/selection/exactProgram.ts';
import type { Row } from '../../core/selection/exactProgram.ts';
import type { BlockSolution, BlockSolver } from './blockSolver.ts';
import type { Sum, Variables } from './readProgram.ts';

/** A bound that an earlier solve rounded is wrong by less than this share of itself. */
const ROUNDING = 8 * Number.EPSILON;
/** A quotient is worked out to this many digits, which is more than a double holds. */
const DIGITS = 25;

function decimalOf(value: number): { digits: bigint; decimals: number } {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), decimals: fraction.length - Number(exponent) };
}

/** The fewest decimals that write all the finite ones in full. */
function decimalsOf(values: readonly number[]): number {
  return values.filter(Number.isFinite).reduce((most, value) => Math.max(most, decimalOf(value).decimals), 0);
}

/** value · 10^decimals, which must be whole. */
function scaled(value: number, decimals: number): bigint {
  const decimal = decimalOf(value);
  return decimal.digits * 10n ** BigInt(decimals - decimal.decimals);
}

function inProportion(values: readonly number[]): bigint[] {
  const decimals = decimalsOf(values);
  return values.map((value) => scaled(value, decimals));
}

function quotient(numerator: bigint, denominator: bigint, decimals: number): number {
  const shift = DIGITS + String(denominator).length;
  return Number(`${(numerator * 10n ** BigInt(shift)) / denominator}e${-shift - decimals}`);
}

/** The variables are counted in units of 10^−decimals. */
function rowsOf({ variables, coefficients, min, max }: Sum, decimals: number): Row[] {
  const own = decimalsOf(coefficients);
  const atLeast = (sign: number, least: number): Row => ({
    terms: variables.map((variable, k) => [variable, scaled(sign * coefficients[k], own)]),
    least: scaled(sign * least, decimals + own),
  });
  return [...(min > -Infinity ? [atLeast(1, min)] : []), ...(max < Infinity ? [atLeast(-1, max)] : [])];
}

function widened(sum: Sum): Sum {
  const by = (bound: number): number => ROUNDING * Math.abs(bound);
  return { ...sum, min: sum.min - by(sum.min), max: sum.max + by(sum.max) };
}

function exactBlock({ costs, nearest, weights }: Variables, sums: readonly Sum[]): BlockSolver {
  const decimals = decimalsOf([...nearest, ...sums.flatMap(({ min, max }) => [min, max])]);
  const rows = sums.flatMap((sum) => rowsOf(sum, decimals));
  const centre = nearest.map((value) => scaled(value, decimals));
  const program = new ExactProgram(centre, inProportion(weights), [...inProportion(costs).entries()], rows);
  return {
    add(sum) {
      const fits = decimalsOf([sum.min, sum.max]) <= decimals;
      if (fits) rows.push(...rowsOf(sum, decimals));
      return fits;
    },
    solve(betweenSteps) {
      try {
        program.settle(betweenSteps);
      } catch (error) {
        if (error instanceof Infeasible) return 'infeasible';
        throw error;
      }
      if (program.unbounded) return 'unbounded';
      return program.numerators.map((numerator) => quotient(numerator, program.denominator, decimals));
    },
  };
}

export function generalBlock(variables: Variables, given: readonly Sum[]): BlockSolver {
  const { lower, upper } = variables;
  const bounds = lower.map((min, variable): Sum => ({
    variables: [variable],
    coefficients: [1],
    min,
    max: upper[variable],
  }));
  const sums = [...bounds, ...given];
  let exact = exactBlock(variables, sums);
  let isWidened = false;
  return {
    add(sum) {
      sums.push(sum);
      return exact.add(isWidened ? widened(sum) : sum);
    },
    solve(betweenSteps): BlockSolution {
      let solution = exact.solve(betweenSteps);
      if (solution === 'infeasible' && !isWidened) {
        isWidened = true;
        exact = exactBlock(variables, sums.map(widened));
        solution = exact.solve(betweenSteps);
      }
      if (typeof solution === 'string') return solution;
      return solution.map((value, k) => Math.min(Math.max(value, lower[k]), upper[k]));
    },
  };
}

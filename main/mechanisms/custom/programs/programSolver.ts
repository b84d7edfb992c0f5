// Solves a rule's programs. A program falls into blocks of variables that no sum ties together, and a block
// that has only gained sums since the last call carries on from its last solution.
import type { Market } from '../../../market/market.ts';
import { DisjointSets } from '../../../solver/parts.ts';
import type { ProgramSolution } from '../types.ts';
import type { BlockSolution, BlockSolver } from './blockSolver.ts';
import { coreBlock } from './coreBlock.ts';
import { generalBlock } from './generalBlock.ts';
import type { Program, Sum, Variables } from './readProgram.ts';

interface Block {
  readonly solver: BlockSolver;
  readonly sums: readonly Sum[];
  readonly solution: BlockSolution;
}

const sameNumbers = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((entry, k) => entry === b[k]);

const sameSum = (a: Sum, b: Sum): boolean =>
  a.min === b.min &&
  a.max === b.max &&
  sameNumbers(a.variables, b.variables) &&
  sameNumbers(a.coefficients, b.coefficients);

/** The most blocks that are remembered beyond those of the last program. A rule may alternate between programs. */
const SPARE_BLOCKS = 64;

export class ProgramSolver {
  private readonly market: Pick<Market, 'decimals'>;
  private readonly betweenSteps: () => void;
  /** By what the program said of the block's variables. The most recently used come last. */
  private readonly blocks = new Map<string, Block>();

  constructor(market: Pick<Market, 'decimals'>, betweenSteps: () => void) {
    this.market = market;
    this.betweenSteps = betweenSteps;
  }

  solve(program: Program): ProgramSolution {
    const size = program.costs.length;
    const tied = new DisjointSets(size);
    for (const { variables, min, max } of program.sums) {
      if (variables.length === 0 && (min > 0 || max < 0)) return { status: 'infeasible' };
      for (const variable of variables) tied.join(variable, variables[0]);
    }
    const sumsOf = Map.groupBy(program.sums, ({ variables }) =>
      variables.length > 0 ? tied.nameOf(variables[0]) : -1,
    );
    const membersOf = Map.groupBy(program.costs.keys(), (variable) => tied.nameOf(variable));
    const x = new Array<number>(size).fill(0);
    const ownPlaces = new Int32Array(size);
    let isUnbounded = false;
    for (const [name, members] of membersOf) {
      members.forEach((variable, place) => (ownPlaces[variable] = place));
      const sums = (sumsOf.get(name) ?? []).map((sum) => ({
        ...sum,
        variables: sum.variables.map((variable) => ownPlaces[variable]),
      }));
      const solution = this.solveBlock(program, members, sums);
      if (solution === 'infeasible') return { status: solution };
      if (solution === 'unbounded') isUnbounded = true;
      else members.forEach((variable, place) => (x[variable] = solution[place]));
    }
    for (const key of [...this.blocks.keys()].slice(0, -membersOf.size - SPARE_BLOCKS))
      this.blocks.delete(key);
    return isUnbounded
      ? { status: 'unbounded' }
      : { status: 'optimal', x, objective: program.objectiveAt(x) };
  }

  private solveBlock(program: Program, members: readonly number[], sums: readonly Sum[]): BlockSolution {
    const own = (list: readonly number[]): number[] => members.map((variable) => list[variable]);
    const variables: Variables = {
      costs: own(program.costs),
      nearest: own(program.nearest),
      weights: own(program.weights),
      lower: own(program.lower),
      upper: own(program.upper),
    };
    const key = [members, ...Object.values<readonly number[]>({ ...variables })].join(';');
    const last = this.blocks.get(key);
    this.blocks.delete(key);
    const continues =
      last !== undefined &&
      last.sums.length <= sums.length &&
      last.sums.every((sum, k) => sameSum(sum, sums[k]));
    if (continues && (last.sums.length === sums.length || last.solution === 'infeasible')) {
      this.blocks.set(key, last);
      return last.solution;
    }
    const takes = (solver: BlockSolver | undefined, from: number): BlockSolver | undefined =>
      solver && sums.slice(from).every((sum) => solver.add(sum)) ? solver : undefined;
    const solver =
      (continues ? takes(last.solver, last.sums.length) : undefined) ??
      takes(coreBlock(variables, this.market), 0) ??
      generalBlock(variables, sums);
    const solution = solver.solve(this.betweenSteps);
    this.blocks.set(key, { solver, sums, solution });
    return solution;
  }
}

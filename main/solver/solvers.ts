import { autoSolver } from './autoSolver.ts';
import { highsSolver } from './highsSolver.ts';
import { packingSolver } from './packing/packingSolver.ts';
import type { Solver } from './solver.ts';

export const SOLVERS: readonly Solver[] = [autoSolver, packingSolver, highsSolver];

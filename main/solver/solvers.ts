import { highsSolver } from './highsSolver.ts';
import type { Solver } from './solver.ts';

export const SOLVERS: readonly Solver[] = [{ ...highsSolver, id: 'auto', name: 'Automatic' }, highsSolver];

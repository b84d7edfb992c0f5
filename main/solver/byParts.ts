import { ascending, fits, quickBound, valueOf } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';
import { byOpposition, connectedParts, packingFrom, packingIn, valuesIn } from './parts.ts';
import type { Part } from './parts.ts';
import { throwIfStopped } from './solver.ts';
import type { Deadline, PartStart, Solve, SolveOptions } from './solver.ts';

export interface PartOptions extends Omit<SolveOptions, 'warm'> {
  readonly from?: PartStart;
}

export interface PartSolution {
  readonly packing: Packing;
  readonly next?: PartStart;
  readonly tied?: boolean;
}

type SolvePart = (
  model: PackingModel,
  values: Float64Array,
  options: PartOptions,
) => PartSolution | Promise<PartSolution>;

interface Structure {
  readonly unopposed: readonly number[];
  /** Smallest first, so that a time limit finds the easy ones settled. */
  readonly parts: readonly Part[];
}

/** Telling of an incumbent takes time for every part, so only about this many of the largest do. */
const PARTS_THAT_TELL = 50;

const structures = new WeakMap<PackingModel, Structure>();

function structureOf(model: PackingModel): Structure {
  let structure = structures.get(model);
  if (!structure) {
    const fitting: number[] = [];
    for (let column = 0; column + 1 < model.starts.length; column++) {
      if (fits(model, column, model.capacities)) fitting.push(column);
    }
    const { unopposed, opposed } = byOpposition(model, fitting);
    const parts = connectedParts(model, opposed).sort((a, b) => a.columns.length - b.columns.length);
    structures.set(model, (structure = { unopposed, parts }));
  }
  return structure;
}

/** Solves each connected part of a model on its own, and tells the listeners about the whole. */
export function byParts(deadline: Deadline, solvePart: SolvePart): Solve {
  return async (model, values, { start = [], warm, onIncumbent, onBound, onCandidate, ...options } = {}) => {
    throwIfStopped(deadline);
    const { unopposed, parts } = structureOf(model);
    const certain = unopposed.filter((column) => values[column] > 0);
    const started = new Set(start.filter((column) => values[column] > 0));
    const packings = parts.map((part) => packingIn(part, started));
    const whole = (): Packing =>
      ascending(certain.concat(parts.flatMap((part, index) => packingFrom(part, packings[index]))));
    const partValues = parts.map((part) => valuesIn(part, values));
    const bounds = parts.map((part, index) =>
      onBound && index > 0 ? quickBound(part.model, partValues[index]) : 0,
    );
    let elsewhere = bounds.reduce((total, bound) => total + bound, valueOf(certain, values));
    const next = new Map<number, PartStart>();
    const ties = new Set<boolean | undefined>();
    for (const [index, part] of parts.entries()) {
      const tells = index >= parts.length - PARTS_THAT_TELL;
      elsewhere -= bounds[index];
      const solution = await solvePart(part.model, partValues[index], {
        ...options,
        start: packings[index],
        from: warm?.get(part.columns[0]),
        onIncumbent(packing) {
          packings[index] = packing;
          if (tells) onIncumbent?.(whole());
        },
        onBound: onBound && ((bound) => onBound(elsewhere + bound)),
        onCandidate: onCandidate && ((packing) => onCandidate(packingFrom(part, packing))),
      });
      packings[index] = solution.packing;
      elsewhere += valueOf(solution.packing, partValues[index]);
      if (solution.next) next.set(part.columns[0], solution.next);
      ties.add(solution.tied);
    }
    return {
      packing: whole(),
      warm: next,
      tied: ties.has(true) || (ties.has(undefined) ? undefined : false),
    };
  };
}

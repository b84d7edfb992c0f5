import { ascending, fits, quickBound, valueOf } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';
import { byOpposition, connectedParts, packingFrom, packingIn, valuesIn } from './parts.ts';
import type { Part } from './parts.ts';
import type { Deadline, Solution, Solve } from './solver.ts';
import type { PartStart } from './warmStart.ts';
import { withStatus } from './withStatus.ts';
import type { BareSearch } from './withStatus.ts';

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
export function byParts(deadline: Deadline, searchPart: BareSearch<PartStart>): Solve {
  const solvePart = withStatus(searchPart);
  return async (model, values, { start = [], warm, onIncumbent, onBound, onCandidate, ...options } = {}) => {
    let status: Solution['status'] = deadline.stopReason() ?? 'optimal';
    const { unopposed, parts } = structureOf(model);
    const certain = unopposed.filter((column) => values[column] > 0);
    const started = new Set(start.filter((column) => values[column] > 0));
    const packings = parts.map((part) => packingIn(part, started));
    const whole = (): Packing =>
      ascending(certain.concat(parts.flatMap((part, index) => packingFrom(part, packings[index]))));
    const partValues = parts.map((part) => valuesIn(part, values));
    const quickBoundOf = (index: number): number => quickBound(parts[index].model, partValues[index]);
    // Only a listener needs a bound on the parts that are still to come.
    const boundsToCome = parts.map((_, index) => (onBound && index > 0 ? quickBoundOf(index) : 0));
    let toCome = boundsToCome.reduce((total, bound) => total + bound, 0);
    let boundSoFar = valueOf(certain, values);
    const next = new Map<number, PartStart>();
    const ties = new Set<boolean | undefined>();
    for (const [index, part] of parts.entries()) {
      if (status !== 'optimal' && status !== 'enough') {
        boundSoFar += quickBoundOf(index);
        continue;
      }
      const tells = index >= parts.length - PARTS_THAT_TELL;
      toCome -= boundsToCome[index];
      const solution = await solvePart(part.model, partValues[index], {
        ...options,
        start: packings[index],
        warm: warm?.get(part.columns[0]),
        onIncumbent(packing) {
          packings[index] = packing;
          if (tells) onIncumbent?.(whole());
        },
        onBound: onBound && ((bound) => onBound(boundSoFar + bound + toCome)),
        onCandidate: onCandidate && ((packing) => onCandidate(packingFrom(part, packing))),
      });
      boundSoFar += solution.bound;
      if (solution.warm) next.set(part.columns[0], solution.warm);
      if (solution.status === 'optimal') {
        packings[index] = solution.packing;
        ties.add(solution.tied);
      } else {
        packings[index] = solution.incumbent;
        status = solution.status;
      }
    }
    const packing = whole();
    if (status !== 'optimal') return { status, incumbent: packing, bound: boundSoFar, warm: next };
    const tied = ties.has(true) || (ties.has(undefined) ? undefined : false);
    return { status, packing, bound: valueOf(packing, values), warm: next, tied };
  };
}

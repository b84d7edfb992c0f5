// Section 5.3.2: bounds that tell whether the agent wins, before the search ends or without one.
import { Relaxation } from '../../solver/lp/relaxation.ts';
import { onValuableBid } from '../../solver/packing/branching.ts';
import { Incumbent } from '../../solver/packing/incumbent.ts';
import { bestBoundWithDives } from '../../solver/packing/nodeSelection.ts';
import { relax } from '../../solver/packing/root.ts';
import { Search } from '../../solver/packing/search.ts';
import { BARRED, fillGreedily } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { Basis } from '../../solver/warmStart.ts';
import { valuesOf } from './instance.ts';
import type { Instance } from './instance.ts';

/** The best allocation of a kind is worth at least `found` and at most `bound`. */
export interface Bracket {
  readonly packing: Packing;
  readonly found: number;
  readonly bound: number;
  readonly lpSolves: number;
  readonly closed: boolean;
}

/** An instance, and what saves a checker time on it. None of that changes an answer. */
export interface Surveyed {
  readonly instance: Instance;
  readonly rootBasis: Basis;
  /** The arithmetic that one bracket may take. */
  readonly budget: number;
  readonly optimum: Bracket;
}

export interface Brackets {
  readonly without: Bracket;
  /** With the agent at level 0. */
  readonly with: Bracket;
}

export const NOTHING_KNOWN: Bracket = {
  packing: [],
  found: -Infinity,
  bound: Infinity,
  lpSolves: 0,
  closed: false,
};

const ROUNDING = 1e-9;

/**
 * The paper bounds the allocations without the agent by the leaves of the plain search. These are the
 * leaves of a search that branches for the bound's sake. `fixed` is in or out as `start` has it.
 */
export function bracketOf(
  { instance, rootBasis, budget }: Omit<Surveyed, 'optimum'>,
  start: Packing,
  fixed: number | undefined,
  deadline: Deadline,
): Bracket {
  const values = valuesOf(instance);
  if (fixed !== undefined && !start.includes(fixed)) values[fixed] = BARRED;
  const incumbent = new Incumbent(values, fillGreedily(instance.model, values, start));
  const root = Relaxation.of(instance.model, values, rootBasis);
  if (fixed !== undefined && start.includes(fixed)) root.take(fixed);
  const search = new Search(root, incumbent, {
    branching: onValuableBid(values),
    selection: bestBoundWithDives(),
    relax: (relaxation, cutoff) => relax(relaxation, cutoff, deadline),
  });
  try {
    const before = root.work;
    let open = search.step();
    while (open && root.work - before < budget) open = search.step();
    const { packing, value } = incumbent;
    return {
      packing,
      found: value * (1 - ROUNDING),
      bound: search.bound * (1 + ROUNDING),
      lpSolves: search.nodes,
      closed: !open,
    };
  } finally {
    search.dispose();
    root.dispose();
  }
}

export function bracketsOf(surveyed: Surveyed, agent: number, deadline: Deadline): Brackets {
  const known = { ...surveyed.optimum, lpSolves: 0 };
  const others = known.packing.filter((column) => column !== agent);
  const inOptimum = others.length < known.packing.length;
  const taken = inOptimum ? known : bracketOf(surveyed, [agent], agent, deadline);
  const level = surveyed.instance.levels[agent];
  return {
    without: inOptimum ? bracketOf(surveyed, others, agent, deadline) : known,
    with: { ...taken, found: taken.found - level, bound: taken.bound - level },
  };
}

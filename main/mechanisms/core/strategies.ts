import type { Packing } from '../../solver/packingModel.ts';
import type { CoreConstraint, CoreConstraints } from './coreConstraints.ts';
import type { MasterProblem } from './masterProblem.ts';
import type { Separation } from '../exact/separation.ts';

export interface Round {
  readonly constraints: CoreConstraints;
  readonly separation: Separation;
  readonly master: Pick<MasterProblem, 'constraints' | 'surpluses' | 'binding' | 'blocks' | 'add'>;
}

/** A way of choosing the core constraints that a round adds. */
export interface Strategy {
  readonly id: string;
  readonly name: string;
  /** Whether it prices each submarket apart, starting from the constraints of VCG's allocations. */
  readonly reusesVcg?: true;
  /** Adds constraints and says that some block the prices, or proves that nothing does. */
  round(round: Round): Promise<boolean>;
}

/** The schemes of Bünz, Seuken and Lubin. Each round solves for the most blocking coalition, to proof. */
function published(
  id: string,
  name: string,
  { traitors = false, separability = false, incumbents = false },
): Strategy {
  return {
    id,
    name,
    async round({ constraints, separation, master }) {
      const met: Packing[] = [];
      const constraintsOf = (allocation: Packing): CoreConstraint[] =>
        separability ? constraints.separated(allocation) : [constraints.plain(allocation)];
      const blocks = (allocation: Packing): boolean =>
        constraintsOf(allocation).some((each) => master.blocks(each));
      const onIncumbent = incumbents ? (allocation: Packing) => met.push(allocation) : undefined;
      let chosen = traitors ? await separation.withMostTraitors(master.surpluses) : undefined;
      // The traitors' bonus could hide a coalition that blocks by less, so the last word is without it.
      if (!chosen || !blocks(chosen)) chosen = await separation.mostBlocking(master.surpluses, onIncumbent);
      if (!blocks(chosen)) return false;
      met.push(chosen);
      return met
        .flatMap(constraintsOf)
        .map((constraint) => master.add(constraint))
        .includes(true);
    },
  };
}

/** Crossings end a round without a search if they give any constraint, and they stop at this many. */
const MOST_CROSSED = 100;
/**
 * A search that has found a blocking constraint goes on for some nodes more. They grow with the nodes that it took,
 * since the next round's search would have to do most of those again.
 */
const FURTHER_NODES = { least: 20, share: 0.5 };

/**
 * First crosses the allocations that hold the prices where they are. Then it separates every packing that
 * the search rounds to, since one that offers too little in all often has a component that blocks. A
 * search ends soon after it has found some, so only the last runs to proof.
 */
export const automatic: Strategy = {
  id: 'auto',
  name: 'Automatic',
  reusesVcg: true,
  async round({ constraints, separation, master }) {
    let blocked = false;
    const consider = (allocation: Packing): void => {
      for (const constraint of constraints.separated(allocation)) blocked = master.add(constraint) || blocked;
    };
    const known = master.constraints;
    for (const child of separation.crossings(master.binding, master.surpluses)) {
      consider(child);
      if (master.constraints >= known + MOST_CROSSED) break;
    }
    if (blocked) return true;
    let lastNode = FURTHER_NODES.least;
    await separation.explore(master.surpluses, consider, (nodes) => {
      if (!blocked) lastNode = FURTHER_NODES.least + (1 + FURTHER_NODES.share) * nodes;
      return blocked && nodes >= lastNode;
    });
    return blocked;
  },
};

export const STRATEGIES: readonly Strategy[] = [
  automatic,
  published('standard', 'Standard', {}),
  published('max-traitor', 'Max-traitor', { traitors: true }),
  published('separability', 'Separability', { separability: true }),
  published('incumbents', 'Incumbents', { incumbents: true }),
  published('separability-incumbents', 'Separability and incumbents', {
    separability: true,
    incumbents: true,
  }),
];

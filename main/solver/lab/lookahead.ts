// Section 2.7.6.
import { WHOLE } from '../lp/relaxation.ts';
import { valueOf } from '../packingModel.ts';
import { countedRelaxation } from './countedRelaxation.ts';
import type { Branch, Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

/** Its answers. Every packing of the node is in one of them. */
export type Question = readonly Branch[];

export interface Lookahead extends Technique {
  figureOf(child: Subproblem): number;
  /** Of a question, from its children's figures. The highest is asked. */
  score(figures: readonly number[]): number;
}

export const STRONG_BRANCHING: Lookahead = {
  id: 'strong',
  name: 'Strong branching',
  needsLp: true,
  figureOf: (child) =>
    Math.max(valueOf(child.path, child.problem.values) + countedRelaxation(child).bound, 0),
  score: (bounds) => -(10 * Math.max(...bounds) + Math.min(...bounds)),
};

export const LOOKAHEADS: readonly Lookahead[] = [
  STRONG_BRANCHING,
  {
    id: 'entropy',
    name: 'Entropy',
    needsLp: true,
    figureOf: (child) =>
      countedRelaxation(child)
        .support.amounts.filter((x) => x < 1 - WHOLE)
        .reduce((total, x) => total - x * Math.log2(x) - (1 - x) * Math.log2(1 - x), 0),
    score: (entropies) => -entropies.reduce((a, b) => a + b) / entropies.length,
  },
];

/** The place of the best among the questions. */
export function lookAhead(node: Subproblem, questions: readonly Question[], lookahead: Lookahead): number {
  const figureOf = (branch: Branch): number => {
    const child = node.child(branch);
    const figure = lookahead.figureOf(child);
    child.dispose();
    return figure;
  };
  const scores = questions.map((branches) => lookahead.score(branches.map(figureOf)));
  return scores.indexOf(Math.max(...scores));
}

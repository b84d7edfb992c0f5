// Section 2.1.3: questions on sets of bids. Each function gives the best first, and may give none.
import { WHOLE } from '../lp/relaxation.ts';
import { countedRelaxation } from './countedRelaxation.ts';
import type { Question } from './lookahead.ts';
import type { Subproblem } from './subproblem.ts';

/** Every set of two or more among this many fractional bids is weighed. */
const POOL = 7;
/** Each count adds rows to every relaxation below it. Beyond these, the search goes on by single bids. */
const MOST_COUNTS = 12;
const FRACTIONAL = 1e-3;

const bestFirst = (scored: { question: Question; score: number }[]): Question[] =>
  scored.sort((a, b) => b.score - a.score).map(({ question }) => question);

/** "Is this item's winner in this half of its bids, or not in it?" */
export function halfQuestions({ graph, open, levels, problem }: Subproblem): Question[] {
  const worth = (half: readonly number[]): number =>
    half.reduce((total, column) => total + levels[column] * problem.values[column], 0);
  return bestFirst(
    [...graph.bidsOn].flatMap(([item, { bids }]) => {
      const columns = bids.map((bid) => open[bid]).sort((a, b) => levels[b] - levels[a]);
      if (levels[columns[1]] === 0 || !graph.isSingle(item)) return [];
      const [inside, outside] = [0, 1].map((half) => columns.filter((_, k) => k % 2 === half));
      return {
        question: [{ drop: outside }, { drop: inside }],
        score: Math.min(worth(inside), worth(outside)),
      };
    }),
  );
}

/**
 * Equation 5: "Do at least k + 1 of these bids win, or at most k?", where their levels add up to between the
 * two. The best set has dear bids, and a sum that is far from both.
 */
export function countQuestions(node: Subproblem): Question[] {
  if (node.counts.length >= MOST_COUNTS) return [];
  const { ids, amounts } = countedRelaxation(node).support;
  const pool = Array.from(ids, (column, k) => ({
    column,
    level: amounts[k],
    value: node.problem.values[column],
  }))
    .filter(({ level }) => level < 1 - WHOLE)
    .sort((a, b) => b.value - a.value)
    .slice(0, POOL);
  const sets = Array.from({ length: 2 ** pool.length }, (_, mask) => pool.filter((_, k) => (mask >> k) & 1));
  return bestFirst(
    sets.flatMap((set) => {
      const total = set.reduce((sum, { level }) => sum + level, 0);
      const k = Math.floor(total);
      const distance = Math.min(total - k, k + 1 - total);
      if (set.length < 2 || distance < FRACTIONAL) return [];
      const columns = set.map(({ column }) => column);
      const question = [
        { drop: [], count: { columns, least: k + 1, most: Infinity } },
        k === 0 ? { drop: columns } : { drop: [], count: { columns, least: 0, most: k } },
      ];
      return { question, score: (distance * set.reduce((sum, { value }) => sum + value, 0)) / set.length };
    }),
  );
}

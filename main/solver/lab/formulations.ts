// Section 2.1, with the choices of question in section 2.7.
import type { Random } from '../../../shared/numbers/random.ts';
import type { Packing } from '../packingModel.ts';
import { bestBids } from './bidOrderings.ts';
import type { BidOrdering, Exponents } from './bidOrderings.ts';
import { itemQuestions } from './itemQuestions.ts';
import type { ItemOrdering } from './itemQuestions.ts';
import { lookAhead, STRONG_BRANCHING } from './lookahead.ts';
import type { Lookahead, Question } from './lookahead.ts';
import { countQuestions, halfQuestions } from './setQuestions.ts';
import type { Splitting } from './splitting.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';
import { isShort } from './tractableCases.ts';

export interface Questioning {
  readonly root: Subproblem;
  readonly ordering: BidOrdering;
  readonly tieBreaker?: BidOrdering;
  readonly exponents: Exponents;
  readonly itemOrdering: ItemOrdering;
  readonly lookahead?: Lookahead;
  readonly splittings: readonly Splitting[];
  readonly longBidsOnly: boolean;
  /** A good allocation, the surest bid first, to be the leftmost path. */
  readonly seed: Packing;
  /** Gives such an allocation of a node's open bids, or none if that is not due. */
  readonly reseed?: (node: Subproblem) => Packing;
  /** After a restart. */
  readonly random?: Random;
}

export interface Formulation extends Technique {
  /** Each answer closes a bid, or adds one of a limited number of counts. */
  ask(node: Subproblem, questioning: Questioning): Question;
}

const CANDIDATES = 6;

const candidatesFor = ({ lookahead, random }: Questioning): number =>
  lookahead ? CANDIDATES : random ? 2 : 1;
const inOrOut = (column: number, seed?: Packing): Question => [
  { take: column, drop: [], seed },
  { drop: [column] },
];

/** The best question by lookahead, or after a restart now and then the second. */
function choose(
  node: Subproblem,
  questions: readonly Question[],
  { lookahead, random }: Questioning,
): Question {
  if (!lookahead || questions.length < 2)
    return questions[random && questions.length > 1 && random.fraction() < 0.25 ? 1 : 0];
  const best = lookAhead(node, questions.slice(0, CANDIDATES), lookahead);
  node.problem.log.fire(lookahead.id, Math.sign(best));
  return questions[best];
}

/** Section 2.7.5: accepts the next bid of a good allocation, if the node is on its path. */
function seededQuestion(node: Subproblem, { seed, reseed }: Questioning): Question | undefined {
  const { open, path, problem } = node;
  if (
    path.length < seed.length &&
    path.every((column, k) => column === seed[k]) &&
    open.includes(seed[path.length])
  ) {
    problem.log.fire('seeding');
    return inOrOut(seed[path.length]);
  }
  const inherited = node.seed.filter((column) => open.includes(column));
  const own = inherited.length > 0 ? inherited : (reseed?.(node) ?? []);
  if (own.length === 0) return undefined;
  problem.log.fire('reseeding');
  return inOrOut(own[0], own.slice(1));
}

/** The best columns by the ordering. Short bids are left to the matching, as long as there are others. */
function bestColumns(node: Subproblem, questioning: Questioning, count: number): number[] {
  const all = [...node.open.keys()];
  const long = questioning.longBidsOnly ? all.filter((bid) => !isShort(node, bid)) : all;
  return bestBids(node, long.length > 0 ? long : all, questioning, count).map((bid) => node.open[bid]);
}

function splittingQuestion(node: Subproblem, questioning: Questioning): Question | undefined {
  for (const splitting of questioning.splittings) {
    const column = splitting.find(node, (count) => bestColumns(node, questioning, count));
    if (column === undefined) continue;
    node.problem.log.fire(splitting.id);
    return inOrOut(column);
  }
  return undefined;
}

function onBids(node: Subproblem, questioning: Questioning): Question {
  const preferred = seededQuestion(node, questioning) ?? splittingQuestion(node, questioning);
  if (preferred) return preferred;
  const columns = bestColumns(node, questioning, candidatesFor(questioning));
  return choose(
    node,
    columns.map((column) => inOrOut(column)),
    questioning,
  );
}

/** Where the node has no such question, it branches on a bid. */
function onSets(id: string, name: string, questionsOf: (node: Subproblem) => Question[]): Formulation {
  return {
    id,
    name,
    needsLp: true,
    ask(node, questioning) {
      const questions = questionsOf(node);
      if (questions.length === 0) return onBids(node, questioning);
      node.problem.log.fire(id);
      return choose(node, questions, questioning);
    },
  };
}

/** Lookahead is the one measure that all kinds of question share. */
function onAnything(node: Subproblem, questioning: Questioning): Question {
  const kinds = Object.entries({
    'asked-bid': [onBids(node, { ...questioning, lookahead: undefined })],
    'asked-item': itemQuestions(node, questioning, 1),
    'asked-half': halfQuestions(node),
    'asked-count': countQuestions(node),
  }).filter(([, questions]) => questions.length > 0);
  const firsts = kinds.map(([, questions]) => questions[0]);
  const best = lookAhead(node, firsts, questioning.lookahead ?? STRONG_BRANCHING);
  node.problem.log.fire(kinds[best][0]);
  return firsts[best];
}

export const FORMULATIONS: readonly Formulation[] = [
  { id: 'bids', name: 'On bids', ask: onBids },
  {
    id: 'items',
    name: 'On items',
    ask: (node, questioning) =>
      choose(node, itemQuestions(node, questioning, candidatesFor(questioning)), questioning),
  },
  onSets('multivariate', "On half of an item's bids", halfQuestions),
  onSets('counts', 'On how many of a set of bids win', countQuestions),
  { id: 'mixed', name: 'On whichever looks best', needsLp: true, ask: onAnything },
];

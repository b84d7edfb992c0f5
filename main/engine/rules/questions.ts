// The methods of the market that a rule sees, for the code that stands between the two.
import type { RuleMarket } from '../../mechanisms/custom/types.ts';

export type MarketQuestion = {
  [Key in keyof RuleMarket]: RuleMarket[Key] extends (...inputs: never) => unknown ? Key : never;
}[keyof RuleMarket];

export type MarketFacts = Omit<RuleMarket, MarketQuestion>;

export type Answerer = (question: MarketQuestion, inputs: unknown[]) => Promise<unknown>;

export function factsOf({ auction, bidders, winners, objective, seed }: MarketFacts): MarketFacts {
  return { auction, bidders, winners, objective, seed };
}

/** A market with these facts, whose every question goes to `answer`. */
export function withAnswers(facts: MarketFacts, answer: Answerer): RuleMarket {
  const asks =
    (question: MarketQuestion) =>
    (...inputs: unknown[]): Promise<never> =>
      answer(question, inputs) as Promise<never>;
  const { bidders, winners, objective, seed } = facts;
  return Object.freeze({
    // The auction is made only for a rule that looks at it.
    get auction() {
      return facts.auction;
    },
    bidders,
    winners,
    objective,
    seed,
    without: asks('without'),
    mostBlocking: asks('mostBlocking'),
    brokenConstraints: asks('brokenConstraints'),
    lp: asks('lp'),
    qp: asks('qp'),
  });
}

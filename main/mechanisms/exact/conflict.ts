// Finds a smallest set of rules that no allocation obeys.
import { isTender } from '../../../shared/auction/auction.ts';
import {
  constraintsIn,
  constraintText,
  winningsOf,
  withOnly,
} from '../../../shared/auction/constraints/constraints.ts';
import type { NamedConstraint } from '../../../shared/auction/constraints/constraints.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome/outcome.ts';
import { bidsWinningIn, withOnlyConstraints } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { unallocated } from '../../market/outcome.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { bestFound } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import { solveWith } from '../../solver/solvers.ts';
import type { RunContext } from '../mechanism.ts';
import { uncoveredDemand } from './tenderRules.ts';

type Rules = readonly NamedConstraint[];

/** After so many solves and steps, the search settles for a set from which no rule can be left out. */
const MOST = { solves: 400, steps: 1e6 };

const MAYBE_NOT_SMALLEST =
  'No rule can be left out of the conflict that is named, but a conflict of fewer rules may exist.';

class Trials {
  solves = 0;
  steps = 0;
  private readonly market: Market;
  private readonly all: Rules;
  private readonly solve: Solve;
  /** For each allocation found so far, the rules that it obeys. */
  private readonly obeyed: Set<NamedConstraint>[] = [];
  private readonly conflicts: Rules[];

  constructor(market: Market, all: Rules, solve: Solve) {
    this.market = market;
    this.all = all;
    this.solve = solve;
    this.conflicts = [all];
  }

  get isSpent(): boolean {
    return this.solves > MOST.solves || this.steps > MOST.steps;
  }

  async canHold(rules: Rules): Promise<boolean> {
    if (this.obeyed.some((known) => rules.every((rule) => known.has(rule)))) return true;
    if (this.conflicts.some((known) => known.every((rule) => rules.includes(rule)))) return false;
    this.solves++;
    const { auction } = this.market;
    const freer = withOnlyConstraints(this.market, (constraint) =>
      rules.some((rule) => rule.constraint === constraint),
    );
    // Any allocation will do, but the searches find their way by the bids' values.
    const solution = await ifFeasible(this.solve(freer.model, freer.values, { enough: () => true }));
    if (!solution) {
      this.conflicts.push(rules);
      return false;
    }
    const winnings = winningsOf(bidsWinningIn(freer, bestFound(solution)));
    const kept = this.all.filter(
      ({ kind, constraint }) => !kind.breach(constraint, winnings, auction.goods, auction),
    );
    this.obeyed.push(new Set([...rules, ...kept]));
    return true;
  }

  /** A set of at most `size` rules with one from each of the `lists`. */
  oneFromEach(lists: readonly Rules[], size: number, chosen: Rules = []): Rules | undefined {
    this.steps += lists.length;
    const missed = lists.find((list) => !list.some((rule) => chosen.includes(rule)));
    if (!missed) return chosen;
    for (const rule of chosen.length < size && !this.isSpent ? missed : []) {
      const found = this.oneFromEach(lists, size, [...chosen, rule]);
      if (found) return found;
    }
    return undefined;
  }
}

async function withoutNeedless(conflict: Rules, trials: Trials): Promise<Rules> {
  let needed = conflict;
  for (const rule of conflict.toReversed()) {
    const others = needed.filter((other) => other !== rule);
    if (!(await trials.canHold(others))) needed = others;
  }
  return needed;
}

/** Where some rules hold together, every conflict has one of the others. A smaller conflict is sought on that lead. */
async function smallestConflict(all: Rules, trials: Trials): Promise<Rules> {
  let conflict = await withoutNeedless(all, trials);
  const leads: Rules[] = [];
  while (!trials.isSpent && conflict.length > 0) {
    const candidate = trials.oneFromEach(leads, conflict.length - 1);
    if (!candidate) break;
    if (!(await trials.canHold(candidate))) {
      conflict = await withoutNeedless(
        all.filter((rule) => candidate.includes(rule)),
        trials,
      );
      continue;
    }
    const holding = [...candidate];
    for (const rule of all)
      if (!holding.includes(rule) && (await trials.canHold([...holding, rule]))) holding.push(rule);
    leads.push(all.filter((rule) => !holding.includes(rule)));
    leads.sort((a, b) => a.length - b.length);
  }
  return conflict;
}

/** The outcome of a market in which no allocation obeys the rules. */
export async function infeasibleOutcome(
  market: Market,
  parameters: ParameterValues,
  context: RunContext,
): Promise<Outcome> {
  const { auction, warnings } = market;
  context.progress({ phase: 'Finding the rules that conflict' });
  const all = constraintsIn(auction.rules);
  const solve = solveWith(parameters, context.deadline);
  const trials = new Trials(market, all, solve);
  const rules = await smallestConflict(all, trials);
  const demand = isTender(auction)
    ? await uncoveredDemand({ ...auction, rules: withOnly(auction.rules, rules) }, solve)
    : [];
  const conflict = [...demand, ...rules.map(constraintText)];
  return {
    ...unallocated(auction),
    revenue: 0,
    conflict,
    warnings: trials.isSpent ? [...warnings, MAYBE_NOT_SMALLEST] : warnings,
  };
}

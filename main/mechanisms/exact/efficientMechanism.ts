// A mechanism is an allocation rule and a payment rule. This joins the efficient allocation to any payment rule.
import { stageOfBand } from '../../../shared/auction/assignment/bands.ts';
import { isAssignment, isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome/outcome.ts';
import { compileMarket } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import type { Prices, Pricing } from '../../market/outcome.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import type { Mechanism, RunContext } from '../mechanism.ts';
import { allocate, ALLOCATION_PARAMETERS, dependsOnSearch, efficiency } from './allocate.ts';
import type { Allocated } from './allocate.ts';
import { ClearedMarket } from './clearedMarket.ts';
import type { PriceFormula } from './clearedMarket.ts';
import { infeasibleOutcome } from './conflict.ts';
import { limitCosts } from './limitCosts.ts';
import { marginalEconomy } from './marginalEconomies.ts';
import type { PaymentRule } from './paymentRule.ts';
import { placeWinners } from './placeWinners.ts';
import { joinBands } from './stageOutcome.ts';
import { ensurePricesTender } from './tenderRules.ts';
import { reasonBesideVcg } from './vcgReason.ts';

/** A checkpoint costs time in proportion to the winners, so a large auction saves in batches. */
const CHECKPOINT_BUDGET = 10_000;

async function price(rule: PaymentRule, allocated: Allocated, context: RunContext): Promise<Outcome> {
  const {
    market: { auction },
    parameters,
  } = allocated;
  const costs = context.costsLimits ? await limitCosts(allocated, context.meter) : {};
  const cleared = new ClearedMarket(allocated, context, save);
  const count = allocated.winners.length;
  const batch = Math.ceil(count ** 2 / CHECKPOINT_BUDGET);
  const columns: { vcg?: Prices } = {};
  const outcomeAt = (pricing: Pricing): Outcome => ({
    ...outcomeOf(cleared.market, cleared.winners, pricing),
    ...costs,
  });
  const finished = ({ finish }: PriceFormula, payments: Prices): Outcome => {
    const outcome = outcomeAt({ ...columns, payments });
    return finish?.(outcome, auction, parameters) ?? outcome;
  };

  /** Keeps what a stop would return, for this run and for the runs of the rules that it includes. */
  function save(priced: PriceFormula, payments: Prices): void {
    if (priced.column) columns[priced.column] = payments;
    const isComplete = payments.size === count;
    if (!isComplete && payments.size % batch !== 0) return;
    if (priced === rule) {
      if (!isComplete) context.checkpoint(outcomeAt({ ...columns, payments }));
      return;
    }
    // A rule that solves nothing more searches differently on its own, so it may meet other tied winners first.
    const mayDiffer = priced.solvesNothing && dependsOnSearch(allocated);
    context.share?.(priced.id, () =>
      mayDiffer ? undefined : isComplete ? finished(priced, payments) : outcomeAt({ ...columns, payments }),
    );
    if (priced.column) context.checkpoint(outcomeAt(columns));
  }

  for (const included of rule.includes ?? []) {
    if (included.solvesNothing) await cleared.pricesUnder(included);
  }
  return finished(rule, await cleared.pricesUnder(rule).finally(() => cleared.close()));
}

async function runSale(
  rule: PaymentRule,
  auction: Auction,
  parameters: ParameterValues,
  context: RunContext,
): ReturnType<Mechanism['run']> {
  const market = compileMarket(auction);
  const allocated = await ifFeasible(
    allocate(market, parameters, context, { solvesFollow: !rule.solvesNothing }),
  );
  if (!allocated)
    return { status: 'infeasible', outcome: await infeasibleOutcome(market, parameters, context) };
  return { status: 'optimal', outcome: await price(rule, allocated, context) };
}

/** The outcome of one band is no outcome of the stage, so it is neither saved nor shared. */
async function runStage(
  rule: PaymentRule,
  stage: Auction,
  parameters: ParameterValues,
  context: RunContext,
): ReturnType<Mechanism['run']> {
  const quiet = { ...context, checkpoint(): void {}, share: undefined };
  const outcomes: Outcome[] = [];
  for (const { name } of stage.goods)
    outcomes.push(
      await price(rule, placeWinners(compileMarket(stageOfBand(stage, name)), parameters, quiet), quiet),
    );
  return { status: 'optimal', outcome: joinBands(stage, outcomes) };
}

export function efficientMechanism(rule: PaymentRule): Mechanism {
  return {
    id: rule.id,
    name: rule.name,
    family: 'exact',
    summary: rule.summary,
    parameters: [...ALLOCATION_PARAMETERS, ...rule.parameters],
    listed: rule.listed,
    report: rule.report,
    ruleText: rule.ruleText,
    pricesTenders: rule.pricesTenders,
    explainPrice: rule.explainPrice ?? ((question) => reasonBesideVcg(rule, question)),
    tasks: rule.solvesNothing ? [] : [marginalEconomy],
    // Under ties=any, a rule that solves nothing more would be sent away to run on its own in any case.
    answersFor: (id, parameters, theirs) =>
      (rule.includes ?? []).some(
        (other) => other.id === id && !(other.solvesNothing && parameters.ties === 'any'),
      ) && ALLOCATION_PARAMETERS.every(({ key }) => parameters[key] === theirs[key]),
    guarantees(auction, parameters) {
      if (isTender(auction)) ensurePricesTender(rule, auction);
      return [efficiency(auction, parameters), ...rule.guarantees(auction)];
    },
    async run(auction, parameters, context) {
      if (isTender(auction)) ensurePricesTender(rule, auction);
      rule.check?.(auction, parameters);
      return (isAssignment(auction) ? runStage : runSale)(rule, auction, parameters, context);
    },
  };
}

// A mechanism is an allocation rule and a payment rule. This joins the efficient allocation to any payment rule.
import type { Auction } from '../../../shared/auction/auction.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome/outcome.ts';
import { compileMarket } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import type { Prices, Pricing } from '../../market/outcome.ts';
import type { Mechanism, RunContext } from '../mechanism.ts';
import { allocate, ALLOCATION_PARAMETERS, dependsOnSearch, efficiency } from './allocate.ts';
import { ClearedMarket } from './clearedMarket.ts';
import type { PriceFormula } from './clearedMarket.ts';
import { marginalEconomy } from './marginalEconomies.ts';
import type { PaymentRule } from './paymentRule.ts';
import { reasonBesideVcg } from './vcgReason.ts';

/** A checkpoint costs time in proportion to the winners, so a large auction saves in batches. */
const CHECKPOINT_BUDGET = 10_000;

async function allocateAndPrice(
  rule: PaymentRule,
  auction: Auction,
  parameters: ParameterValues,
  context: RunContext,
): Promise<Outcome> {
  rule.check?.(auction, parameters);
  const solvesFollow = !rule.solvesNothing;
  const allocated = await allocate(compileMarket(auction), parameters, context, { solvesFollow });
  const cleared = new ClearedMarket(allocated, context, save);
  const count = allocated.winners.length;
  const batch = Math.ceil(count ** 2 / CHECKPOINT_BUDGET);
  const columns: { vcg?: Prices } = {};
  const outcomeAt = (pricing: Pricing): Outcome => outcomeOf(cleared.market, cleared.winners, pricing);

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
    context.share?.(priced.id, () => (mayDiffer ? undefined : outcomeAt({ ...columns, payments })));
    if (priced.column) context.checkpoint(outcomeAt(columns));
  }

  for (const included of rule.includes ?? []) {
    if (included.solvesNothing) await cleared.pricesUnder(included);
  }
  const payments = await cleared.pricesUnder(rule).finally(() => cleared.close());
  const outcome = outcomeAt({ ...columns, payments });
  return rule.finish?.(outcome, auction, parameters) ?? outcome;
}

export function efficientMechanism(rule: PaymentRule): Mechanism {
  return {
    id: rule.id,
    name: rule.name,
    family: 'exact',
    summary: rule.summary,
    parameters: [...ALLOCATION_PARAMETERS, ...rule.parameters],
    report: rule.report,
    ruleText: rule.ruleText,
    explainPrice: rule.explainPrice ?? ((question) => reasonBesideVcg(rule, question)),
    tasks: rule.solvesNothing ? [] : [marginalEconomy],
    // Under ties=any, a rule that solves nothing more would be sent away to run on its own in any case.
    answersFor: (id, parameters, theirs) =>
      (rule.includes ?? []).some(
        (other) => other.id === id && !(other.solvesNothing && parameters.ties === 'any'),
      ) && ALLOCATION_PARAMETERS.every(({ key }) => parameters[key] === theirs[key]),
    guarantees: (auction, parameters) => [efficiency(auction, parameters), ...rule.guarantees(auction)],
    run: async (auction, parameters, context) => ({
      status: 'optimal',
      outcome: await allocateAndPrice(rule, auction, parameters, context),
    }),
  };
}

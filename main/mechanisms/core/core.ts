import { isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import type { Prices } from '../../market/outcome.ts';
import type { Submarket } from '../../market/submarkets.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { ClearedMarket } from '../exact/clearedMarket.ts';
import { payAsBid } from '../exact/payAsBid.ts';
import type { PaymentRule } from '../exact/paymentRule.ts';
import { Separation } from '../exact/separation.ts';
import { vcg } from '../exact/vcg.ts';
import { TENDER_RULES, unblocked } from '../explaining/phrases.ts';
import { CoreConstraints } from './coreConstraints.ts';
import { coreReason } from './coreReason.ts';
import { listedCore } from './listed/listedCore.ts';
import { MasterProblem } from './masterProblem.ts';
import { coreRuleText } from './ruleText.ts';
import { roundedUp, selectedPrices } from './selection/selectedPrices.ts';
import { isUsual, SELECTION_PARAMETERS, selectionOf } from './selection/selection.ts';
import type { CoreSelection } from './selection/selection.ts';
import { weightsOf } from './selection/weights.ts';
import { STRATEGIES } from './strategies.ts';
import type { Strategy } from './strategies.ts';

const CONSTRAINTS: Parameter = {
  key: 'constraints',
  label: 'Constraint generation',
  help: 'Which core constraints each iteration adds. Every choice gives the same prices, and Automatic is the fastest.',
  rare: true,
  kind: 'choice',
  choices: STRATEGIES.map(({ id, name }) => ({ value: id, label: name })),
  default: 'auto',
};

/**
 * Constraint generation: price against the constraints so far, look for a coalition that blocks those
 * prices, and repeat until none does. Each iteration adds a new constraint, and there are finitely many.
 */
async function corePrices(
  cleared: ClearedMarket,
  part: Submarket,
  vcgPrices: readonly number[],
  known: readonly Packing[],
  strategy: Strategy,
): Promise<number[]> {
  const { meter, deadline } = cleared.context;
  const { counts } = meter;
  meter.enter('pricing');
  const master = new MasterProblem(part.winners, vcgPrices);
  const constraints = new CoreConstraints(part);
  const separation = new Separation(part, cleared.solve);
  for (const constraint of known.flatMap((allocation) => constraints.separated(allocation)))
    master.add(constraint);
  const earlier = counts.constraints ?? 0;
  let blocked = true;
  while (blocked) {
    meter.enter('pricing');
    master.settle(() => throwIfStopped(deadline));
    cleared.announce(`Core prices, iteration ${(counts.iterations ?? 0) + 1}`);
    meter.enter('separation');
    blocked = await strategy.round({ constraints, separation, master });
    counts.iterations = (counts.iterations ?? 0) + Number(blocked);
    counts.constraints = earlier + master.constraints;
  }
  return master.prices;
}

/** The least revenue, nearest to VCG in L2, which has a master problem of its own in floating point. */
async function usualPrices(cleared: ClearedMarket, vcgPrices: Prices, strategy: Strategy): Promise<Prices> {
  const payments = new Map(vcgPrices);
  for (const part of strategy.reusesVcg ? cleared.submarkets : [cleared]) {
    const winners = part.winners.map(({ bidder }) => bidder);
    // A lone winner's VCG price is its only core constraint.
    if (winners.length < 2) continue;
    const known = strategy.reusesVcg ? cleared.knownAllocationsOf(part) : [];
    const reference = winners.map((bidder) => vcgPrices.get(bidder) ?? 0);
    const prices = await corePrices(cleared, part, reference, known, strategy);
    winners.forEach((bidder, winner) => payments.set(bidder, prices[winner]));
  }
  return payments;
}

function settingsOf(
  auction: Auction,
  parameters: ParameterValues,
): { strategy: Strategy; selection: CoreSelection } {
  const strategy = findById(STRATEGIES, String(parameters.constraints), 'constraint strategy');
  const selection = selectionOf(auction, parameters);
  if (!isUsual(selection) && !strategy.reusesVcg)
    throw new InputError(`constraints=${strategy.id} is for the usual rule only; leave it at auto`);
  const forSales = [
    ['reference', !['vcg', 'bids'].includes(selection.reference)],
    ['weights', ['reserve', 'bid', 'inverse-bid'].includes(selection.weights)],
    ['roundTo', Object.hasOwn(parameters, 'roundTo')],
  ].find(([, isSet]) => isSet)?.[0];
  if (isTender(auction) && forSales)
    throw new InputError(`${String(forSales)}=${parameters[String(forSales)]} does not apply to a tender`);
  return { strategy, selection };
}

export const core: PaymentRule = {
  id: 'core',
  name: 'Core',
  summary: 'The lowest total that no group of bidders would outbid, shared as near to VCG as possible.',
  parameters: [...SELECTION_PARAMETERS, CONSTRAINTS],
  includes: [payAsBid, vcg],
  pricesTenders: TENDER_RULES.core,
  guarantees: (auction) => [
    { property: 'In the core', holds: true, reason: unblocked(isTender(auction)) },
    {
      property: 'Truthful',
      holds: false,
      reason: isTender(auction)
        ? 'A supplier that is paid less than under VCG may gain by asking more.'
        : 'A winner paying above VCG may gain by bidding less.',
    },
  ],
  check: settingsOf,
  async pay(cleared, parameters) {
    const { strategy, selection } = settingsOf(cleared.market.auction, parameters);
    // This refuses a zero weight before the long part.
    weightsOf(selection, cleared);
    const vcgPrices = await cleared.pricesUnder(vcg);
    Object.assign(cleared.context.meter.counts, { iterations: 0, constraints: 0 });
    const prices = isUsual(selection)
      ? await usualPrices(cleared, vcgPrices, strategy)
      : await selectedPrices(cleared, vcgPrices, selection);
    return cleared.winners.map(({ bidder }) => prices.get(bidder) ?? NaN);
  },
  listed: listedCore,
  finish: (outcome, auction, parameters) =>
    Object.hasOwn(parameters, 'roundTo') ? roundedUp(outcome, Number(parameters.roundTo), auction) : outcome,
  ruleText: coreRuleText,
  explainPrice: coreReason,
};

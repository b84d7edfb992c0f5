import { InputError } from '../../../shared/input/errors.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import { compileMarket } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import type { Prices } from '../../market/outcome.ts';
import { submarketsOf } from '../../market/submarkets.ts';
import type { Submarket } from '../../market/submarkets.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import { allocate, ALLOCATION_PARAMETERS, efficiency } from '../exact/allocate.ts';
import type { Allocated } from '../exact/allocate.ts';
import { marginalEconomy } from '../exact/marginalEconomies.ts';
import { vcgPrices } from '../exact/vcg.ts';
import type { Mechanism, RunContext } from '../mechanism.ts';
import { CoreConstraints } from './coreConstraints.ts';
import { MasterProblem } from './masterProblem.ts';
import { isUsual, SELECTION_PARAMETERS, selectionOf, weightsOf } from './selection/selection.ts';
import { roundedUp, selectedPrices } from './selection/selectedPrices.ts';
import { Separation } from '../exact/separation.ts';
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
  cleared: Submarket,
  vcg: readonly number[],
  known: readonly Packing[],
  strategy: Strategy,
  allocated: Allocated,
  { meter, deadline }: RunContext,
): Promise<number[]> {
  const { counts } = meter;
  meter.enter('pricing');
  const master = new MasterProblem(cleared.winners, vcg);
  const constraints = new CoreConstraints(cleared);
  const separation = new Separation(cleared, allocated.solve);
  for (const constraint of known.flatMap((allocation) => constraints.separated(allocation)))
    master.add(constraint);
  const earlier = counts.constraints ?? 0;
  for (let blocked = true; blocked;) {
    meter.enter('pricing');
    master.settle(() => throwIfStopped(deadline));
    allocated.announce(`Core prices, iteration ${(counts.iterations ?? 0) + 1}`);
    meter.enter('separation');
    blocked = await strategy.round({ constraints, separation, master });
    counts.iterations = (counts.iterations ?? 0) + Number(blocked);
    counts.constraints = earlier + master.constraints;
  }
  return master.prices;
}

/** The least revenue, nearest to VCG in L2, which has a master problem of its own in floating point. */
async function usualPrices(
  strategy: Strategy,
  allocated: Allocated,
  submarkets: readonly Submarket[],
  { prices: vcg, marginals }: Awaited<ReturnType<typeof vcgPrices>>,
  context: RunContext,
): Promise<{ payments: Prices; notes: string[] }> {
  const payments = new Map(vcg);
  for (const cleared of strategy.reusesVcg ? submarkets : [allocated]) {
    const winners = cleared.winners.map(({ bidder }) => bidder);
    // A lone winner's VCG price is its only core constraint.
    if (winners.length < 2) continue;
    const known = strategy.reusesVcg ? winners.flatMap((bidder) => marginals.get(bidder) ?? []) : [];
    const reference = winners.map((bidder) => vcg.get(bidder) ?? 0);
    const prices = await corePrices(cleared, reference, known, strategy, allocated, context);
    winners.forEach((bidder, winner) => payments.set(bidder, prices[winner]));
  }
  return { payments, notes: [] };
}

export const core: Mechanism = {
  id: 'core',
  family: 'exact',
  name: 'Core',
  summary: 'The lowest total that no group of bidders would outbid, shared as near to VCG as possible.',
  parameters: [...ALLOCATION_PARAMETERS, ...SELECTION_PARAMETERS, CONSTRAINTS],
  tasks: [marginalEconomy],
  guarantees: (auction, parameters) => [
    efficiency(auction, parameters),
    {
      property: 'In the core',
      holds: true,
      reason: 'No group of bidders has offered the seller more.',
    },
    {
      property: 'Truthful',
      holds: false,
      reason: 'A winner paying above VCG may gain by bidding less.',
    },
  ],
  async run(auction, parameters, context) {
    const strategy = findById(STRATEGIES, String(parameters.constraints), 'constraint strategy');
    const selection = selectionOf(auction, parameters);
    if (!isUsual(selection) && !strategy.reusesVcg)
      throw new InputError(`constraints=${strategy.id} is for the usual rule only; leave it at auto`);
    const allocated = await allocate(compileMarket(auction), parameters, context);
    const { market, winners } = allocated;
    // Refuses a zero weight before the long part.
    weightsOf(selection, allocated);
    const submarkets = submarketsOf(allocated);
    const vcg = await vcgPrices(allocated, submarkets, context, (partial) =>
      context.checkpoint(outcomeOf(market, winners, { vcg: partial })),
    );
    Object.assign(context.meter.counts, { iterations: 0, constraints: 0 });
    const { payments, notes } = await (isUsual(selection)
      ? usualPrices(strategy, allocated, submarkets, vcg, context)
      : selectedPrices(selection, allocated, submarkets, vcg, context));
    const outcome = outcomeOf({ ...market, warnings: [...market.warnings, ...notes] }, winners, {
      payments,
      vcg: vcg.prices,
    });
    return {
      status: 'optimal',
      outcome: Object.hasOwn(parameters, 'roundTo')
        ? roundedUp(outcome, Number(parameters.roundTo), market.auction)
        : outcome,
    };
  },
};

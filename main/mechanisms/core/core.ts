import type { Parameter } from '../../../shared/parameters.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { Limits, Solve } from '../../solver/solver.ts';
import { allocate, ALLOCATION_PARAMETERS, efficiency } from '../exact/allocate.ts';
import { marginalEconomy, vcgPrices } from '../exact/vcg.ts';
import { awardOf } from '../market/award.ts';
import { submarketsOf } from '../market/submarkets.ts';
import type { Submarket } from '../market/submarkets.ts';
import type { Mechanism } from '../mechanism.ts';
import { NearestPoint } from './nearestPoint.ts';
import { constraintOf, separationOf } from './separation.ts';

const CONSTRAINTS: Parameter = {
  key: 'constraints',
  label: 'Constraint generation',
  help: 'Which core constraints each round adds. Every choice gives the same prices.',
  rare: true,
  kind: 'choice',
  choices: [
    { value: 'auto', label: 'Every allocation met on the way' },
    { value: 'standard', label: 'The most blocking coalition only' },
  ],
  default: 'auto',
};

/**
 * Constraint generation: price against the constraints so far, look for a coalition that blocks those
 * prices, and repeat until none does. Prices are held as exact markups over VCG, so the loop needs no
 * tolerance: each round adds a constraint that is strictly violated, and there are finitely many.
 */
function corePrices(
  submarket: Submarket,
  solve: Solve,
  vcg: readonly number[],
  hints: readonly Packing[] | undefined,
  limits: Limits,
  onRound: () => void,
): number[] {
  const discounts = submarket.holdings.map((holding, winner) => holding.value - vcg[winner]);
  const nearest = new NearestPoint(discounts);
  const blocks = (allocation: Packing): boolean => {
    const { payers, least } = constraintOf(submarket, allocation);
    const over = (amounts: readonly number[]): number =>
      payers.reduce((total, winner) => total + amounts[winner], 0);
    // A demand above the payers' bids can only be the last digit of an optimum beyond the solver's resolution.
    const markup = Math.min(least - over(vcg), over(discounts));
    return markup > 0 && nearest.demand(payers, markup);
  };
  hints?.forEach(blocks);

  const separate = separationOf(submarket, solve);
  for (;;) {
    onRound();
    const markups = nearest.settle(() => throwIfStopped(limits));
    const found: Packing[] = [];
    const mostBlocking = separate(
      discounts.map((discount, winner) => discount - markups[winner]),
      (incumbent) => hints && found.push(incumbent),
    );
    const blocked = [...found, mostBlocking].map(blocks).includes(true);
    if (!blocked) return vcg.map((price, winner) => price + markups[winner]);
  }
}

export const core: Mechanism = {
  id: 'core',
  name: 'Core',
  summary: 'The lowest total that no group of bidders would outbid, shared as near to VCG as possible.',
  parameters: [...ALLOCATION_PARAMETERS, CONSTRAINTS],
  tasks: [marginalEconomy],
  guarantees: (auction) => [
    efficiency(auction),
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
    const allocated = await allocate(auction, parameters, context);
    const { market, allocation, holdings, solve } = allocated;
    const submarkets = submarketsOf(market, allocation);
    const { prices: vcg, marginals } = await vcgPrices(allocated, submarkets, context, (partial) =>
      context.checkpoint(awardOf(market, holdings, { vcg: partial })),
    );
    const payments = new Map(vcg);
    let round = 0;
    const onRound = (): void => allocated.announce(`Core prices, round ${++round}`);
    // A lone winner's VCG price is its only core constraint.
    for (const submarket of submarkets.filter((each) => each.holdings.length > 1)) {
      const winners = submarket.holdings.map(({ bidder }) => bidder);
      const hints =
        parameters.constraints === 'auto' ? winners.map((bidder) => marginals.get(bidder) ?? []) : undefined;
      const prices = corePrices(
        submarket,
        solve,
        winners.map((bidder) => vcg.get(bidder) ?? 0),
        hints,
        context.limits,
        onRound,
      );
      winners.forEach((bidder, winner) => payments.set(bidder, prices[winner]));
    }
    return { status: 'optimal', award: awardOf(market, holdings, { payments, vcg }) };
  },
};

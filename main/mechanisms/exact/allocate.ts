import { hasReserves } from '../../../shared/auction.ts';
import type { Auction } from '../../../shared/auction.ts';
import type { ParameterValues } from '../../../shared/outcome.ts';
import { findById } from '../../../shared/parameters.ts';
import type { Guarantee, Parameter } from '../../../shared/parameters.ts';
import { fillGreedily, quickBound, valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Solve } from '../../solver/solver.ts';
import { SOLVERS } from '../../solver/solvers.ts';
import { awardOf } from '../market/award.ts';
import { compileMarket, holdingsOf } from '../market/market.ts';
import type { Holding, Market } from '../market/market.ts';
import type { RunContext } from '../mechanism.ts';
import { drawLots, lotOf } from './drawLots.ts';

/** An optimal allocation, with what a payment rule needs to price it. */
export interface Allocated {
  readonly market: Market;
  readonly solverId: string;
  readonly solve: Solve;
  readonly allocation: Packing;
  readonly holdings: readonly Holding[];
  /** Tells the user the phase, beside the allocation's value. */
  announce(phase: string, fraction?: number): void;
}

export const ALLOCATION_PARAMETERS: readonly Parameter[] = [
  {
    key: 'ties',
    label: 'Ties',
    help: 'How to choose among equally good allocations. The draw follows the seed.',
    kind: 'choice',
    choices: [
      { value: 'draw', label: 'Draw lots' },
      { value: 'any', label: 'Take the first found' },
    ],
    default: 'draw',
  },
  {
    key: 'solver',
    label: 'Solver',
    help: 'What determines the winners. Every choice is exact.',
    rare: true,
    kind: 'choice',
    choices: SOLVERS.map(({ id, name }) => ({ value: id, label: name })),
    default: 'auto',
  },
];

export function efficiency(auction: Auction): Guarantee {
  const net = hasReserves(auction) && auction.rules.reserveMethod === 'seller-bid';
  return {
    property: 'Efficient',
    holds: true,
    reason: `No allocation within the rules has a higher total of bids${net ? ', net of reserves' : ''}.`,
  };
}

/** A bound is worth a new checkpoint once it has closed this share of the gap. */
const NOTABLE_GAIN = 0.01;

export async function allocate(
  auction: Auction,
  parameters: ParameterValues,
  context: RunContext,
): Promise<Allocated> {
  const market = compileMarket(auction);
  const { model, values } = market;
  let allocation = fillGreedily(model, values, []);
  let bound: number | undefined = quickBound(model, values);
  const save = (phase: string): { best: number; bound?: number } => {
    const award = awardOf(market, holdingsOf(market, allocation), { bound });
    const figures = { best: award.objective, bound: award.bound ?? undefined };
    context.checkpoint(award);
    context.progress({ phase, ...figures });
    return figures;
  };
  const searching = 'Determining the winners';
  save(searching);

  const solver = findById(SOLVERS, String(parameters.solver), 'solver');
  const solve = await solver.load(context.limits);
  const optimal = solve(model, values, {
    start: allocation,
    onIncumbent(incumbent) {
      allocation = fillGreedily(model, values, incumbent);
      save(searching);
    },
    onBound(proved) {
      if (
        bound === undefined ||
        bound - proved <= NOTABLE_GAIN * Math.abs(bound - valueOf(allocation, values))
      )
        return;
      bound = proved;
      save(searching);
    },
  });
  // Solvers leave out bids worth nothing, but a bid at its reserve beats the seller.
  allocation = fillGreedily(model, values, optimal);
  bound = undefined;
  if (parameters.ties === 'draw') {
    save('Checking for ties');
    const lots = Float64Array.from(market.bids, (bid) => lotOf(bid.id, context.seed));
    allocation = drawLots(solve, model, values, lots, allocation);
  }
  const figures = save('Pricing');
  return {
    market,
    solverId: solver.id,
    solve,
    allocation,
    holdings: holdingsOf(market, allocation),
    announce: (phase, fraction) => context.progress({ phase, fraction, ...figures }),
  };
}

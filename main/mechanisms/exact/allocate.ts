import { hasReserves, isAssignment, isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { tieBreaksOf } from '../../../shared/auction/tieBreaks.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Guarantee, Parameter } from '../../../shared/parameters/parameters.ts';
import { allocationOf, compileMarket, goodRowsOf, winnersIn } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { obeys } from '../../solver/conditions/conditions.ts';
import { fillGreedily, quickBound, roomLeft, valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { SearchLog } from '../../solver/searchLog.ts';
import { proved } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import { ensureSolvable, isLabSearch, SOLVER_PARAMETERS, solveWith } from '../../solver/solvers.ts';
import type { RunContext } from '../mechanism.ts';
import { settleTies } from './tieRules.ts';

/** An optimal allocation, with what a payment rule needs to price it. */
export interface Allocated extends Submarket {
  /** The run's parameters, which name the solver. */
  readonly parameters: ParameterValues;
  readonly solve: Solve;
  /** Tells the user the phase, beside the allocation's value. */
  readonly announce: (phase: string, fraction?: number) => void;
}

export const ALLOCATION_PARAMETERS: readonly Parameter[] = [
  {
    key: 'ties',
    label: 'Ties',
    help: 'How to choose among equally good allocations. The draw follows the seed.',
    rare: true,
    kind: 'choice',
    choices: [
      { value: 'draw', label: 'Draw lots' },
      { value: 'any', label: 'Take the first found' },
    ],
    default: 'draw',
  },
  {
    key: 'tieRules',
    label: 'Tie rules',
    help: 'What is preferred among equally good allocations, in order.',
    rare: true,
    kind: 'choice',
    choices: [
      { value: 'none', label: 'Nothing' },
      { value: 'winners', label: 'Most winners' },
      { value: 'units', label: 'Most units sold' },
      { value: 'winners,units', label: 'Most winners, then most units' },
      { value: 'units,winners', label: 'Most units, then most winners' },
    ],
    default: 'none',
  },
  ...SOLVER_PARAMETERS,
];

/** Throws if the chosen search does not apply, so that a form can say so beforehand. */
export function efficiency(auction: Auction, parameters: ParameterValues): Guarantee {
  if (!isAssignment(auction)) ensureSolvable(parameters, () => compileMarket(auction).model);
  if (isTender(auction))
    return {
      property: 'Efficient',
      holds: true,
      reason: 'No award within the rules has a lower total cost.',
    };
  const net = hasReserves(auction) && auction.rules.reserveMethod === 'seller-bid';
  return {
    property: 'Efficient',
    holds: true,
    reason: `No allocation within the rules has a higher total of bids${net ? ', net of reserves' : ''}.`,
  };
}

const INEXACT_DRAW =
  'Too many allocations tie at these amounts for the draw to compare them all. The winners are optimal, but another solver may draw others.';

/** Whether its ties were settled in a way that another search might not repeat. */
export function dependsOnSearch({ market, parameters }: Allocated): boolean {
  return parameters.ties === 'any' || market.warnings.includes(INEXACT_DRAW);
}

/** A checkpoint takes time too, so a search saves no more often than this. */
const SAVE_EVERY_MS = 50;

/** Throws `NoAllocation` if none obeys the rules. */
export async function allocate(
  market: Market,
  parameters: ParameterValues,
  context: RunContext,
  { solvesFollow = true } = {},
): Promise<Allocated> {
  const tieBreaks = tieBreaksOf(market.auction.rules.tieBreaks, parameters.tieRules);
  if (tieBreaks.length > 0 && parameters.ties === 'any') {
    const which = market.auction.rules.tieBreaks?.length ? "the auction's tie-breaks need" : 'tieRules needs';
    throw new InputError(`${which} ties=draw, as ties=any compares no tied allocations`);
  }
  ensureSolvable(parameters, () => market.model);
  context.meter.enter('allocation');
  const log = isLabSearch(parameters) ? new SearchLog() : undefined;
  const { model, values } = market;
  // Under a floor, even selling nothing may break the rules.
  const isAllowed = (packing: Packing): boolean =>
    roomLeft(model, packing).every((room) => room >= 0) && obeys(model.conditions, packing);
  const first = [context.startFrom ?? [], []]
    .map((ids) => allocationOf(market, new Set(ids)))
    .find(isAllowed);
  let hasAllocation = first !== undefined;
  let allocation = first ? fillGreedily(model, values, first) : [];
  let bound: number | undefined = quickBound(model, values);
  let nextSave = 0;
  const save = (phase: string): { best: number; bound?: number } => {
    const started = performance.now();
    // Solvers leave out bids worth nothing, but a bid at its reserve beats the seller.
    const shown = hasAllocation ? fillGreedily(model, values, allocation) : [];
    const outcome = outcomeOf(market, winnersIn(market, shown), { bound });
    const figures = { best: outcome.objective, bound: outcome.bound ?? undefined };
    if (log) context.meter.counts.search = log.statistics;
    context.checkpoint(outcome);
    context.progress({ phase, ...figures });
    nextSave = started + SAVE_EVERY_MS + 10 * (performance.now() - started);
    return figures;
  };
  const searching = 'Determining the winners';
  const saveIfDue = (): void => {
    if (performance.now() >= nextSave) save(searching);
  };
  save(searching);

  const goods = log && goodRowsOf(market);
  const solve = solveWith(parameters, context.deadline, (search) => context.meter.noteSearch(search), goods);
  let wasLong = false;
  const searched = await solve(model, values, {
    findTies: true,
    anyOptimum: true,
    onLong: () => (wasLong = true),
    start: allocation,
    reused: solvesFollow,
    log,
    onIncumbent(incumbent) {
      allocation = incumbent;
      hasAllocation = true;
      saveIfDue();
    },
    onBound(told) {
      bound = Math.min(bound ?? told, told);
      saveIfDue();
    },
  });
  if (searched.status !== 'optimal') save(searching);
  const solution = proved(searched);
  const { warm } = solution;
  allocation = fillGreedily(model, values, solution.packing);
  hasAllocation = true;
  bound = undefined;

  // Which optimum a long search finds first depends on the workers that help it, so its ties are always drawn.
  if (parameters.ties === 'draw' || wasLong) {
    save('Checking for ties');
    context.meter.enter('ties');
    const warnings = [...market.warnings, INEXACT_DRAW];
    const onInexact = (): void => {
      market = { ...market, warnings };
    };
    const ties = { solve, market, optimal: allocation, warm, onInexact };
    const { allocation: chosen, ...verdict } = await settleTies(ties, solution, tieBreaks, context.seed);
    allocation = chosen;
    if (parameters.ties === 'draw') market = { ...market, ...verdict };
  }
  if (context.proposed) {
    const proposed = allocationOf(market, context.proposed);
    if (isAllowed(proposed) && valueOf(proposed, values) === valueOf(allocation, values))
      allocation = proposed;
  }
  const figures = save('Pricing');
  return {
    market,
    parameters,
    solve,
    allocation,
    warm,
    winners: winnersIn(market, allocation),
    announce: (phase, fraction) => context.progress({ phase, fraction, ...figures }),
  };
}

// The three readings of Naim's Table 6: how far one bidder who offers the most for everything raises a value.
import type { Auction } from '../../../shared/auction/auction.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { ratio } from '../../../shared/studies/measure.ts';
import type { Figures } from '../../../shared/studies/measure.ts';
import { GENERATORS } from '../../generators/generators.ts';
import { compileMarket, toTicks } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { ensurePacking } from '../../market/packingRows.ts';
import { Bundles } from '../../mechanisms/anytime/bundles.ts';
import { ceilingOf, estimateRho, valueWithHighestBidder } from '../../mechanisms/anytime/estimateRho.ts';
import type { Ceiling } from '../../mechanisms/anytime/estimateRho.ts';
import { Partition } from '../../mechanisms/anytime/partition.ts';
import { PartitionSpace } from '../../mechanisms/anytime/partitionSpace.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { buildModel, entriesOf, valueOf } from '../../solver/packingModel.ts';
import type { Entry, Packing } from '../../solver/packingModel.ts';
import { deadlineIn, proved, Stopped } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import type { Cell } from './plan.ts';

function ceilingFor({ id, recipe }: Cell['problem'], market: Market): Ceiling {
  const highestPrice = recipe && GENERATORS.find((generator) => generator.id === id)?.highestPrice;
  const ceiling = highestPrice
    ? (units: number): number => toTicks(market, highestPrice(units))
    : ceilingOf(market);
  return (units) => Math.round(ceiling(units));
}

/** The further bidder has a column for each bundle, and a row that lets it win one. No cap applies to it. */
async function optimumWithHighestBidder(
  market: Market,
  start: Packing,
  ceiling: Ceiling,
  solve: Solve,
): Promise<number> {
  const { model } = market;
  const bundles = new Bundles(market).list.map(({ entries }) => entries);
  const once: Entry = [model.capacities.length, 1];
  const columns = [
    ...market.bids.map((_, column) => entriesOf(model, column)),
    ...bundles.map((entries) => [...entries, once]),
  ];
  const offers = bundles.map((entries) => ceiling(sum(entries.map((entry) => entry[1]))));
  const values = Float64Array.from([...market.values, ...offers]);
  const { packing } = proved(
    await solve(buildModel([...model.capacities, 1], columns, model.sharedRows), values, { start }),
  );
  return valueOf(packing, values);
}

async function measureInto(
  figures: Partial<Record<string, number>>,
  auction: Auction,
  { problem, seed }: Cell,
  measures: readonly string[],
): Promise<void> {
  const deadline = deadlineIn(problem.timeLimit);
  if (measures.includes('influence') || measures.includes('mostInfluence')) {
    const { mean, most } = estimateRho(auction, seed, deadline).highest;
    Object.assign(figures, { influence: mean ?? undefined, mostInfluence: most ?? undefined });
  }
  const [atOptimum, onPartition] = ['influenceAtOptimum', 'influenceOnOptimalPartition'].map((id) =>
    measures.includes(id),
  );
  if (!atOptimum && !onPartition) return;
  ensurePacking(auction, 'A measure of influence');
  const market = compileMarket(auction);
  const [solve, ceiling] = [autoSolver.within(deadline), ceilingFor(problem, market)];
  const { packing } = proved(await solve(market.model, market.values));
  const optimum = valueOf(packing, market.values);
  if (onPartition) {
    const space = new PartitionSpace(auction);
    const partition = new Partition(space, space.lotsOf(packing));
    figures.influenceOnOptimalPartition = ratio(valueWithHighestBidder(partition, space, ceiling), optimum);
  }
  if (atOptimum)
    figures.influenceAtOptimum = ratio(
      await optimumWithHighestBidder(market, packing, ceiling, solve),
      optimum,
    );
}

/** Those among `measures` that the time limit allows. They are figures of the auction, whatever the mechanism. */
export async function influencesIn(
  auction: Auction,
  cell: Cell,
  measures: readonly string[],
): Promise<Figures> {
  const figures = {};
  await measureInto(figures, auction, cell, measures).catch((error: unknown) => {
    if (!(error instanceof Stopped)) throw error;
  });
  return figures;
}

import type { Submarket } from '../../market/submarkets.ts';
import { Crossover } from '../../solver/crossover.ts';
import { buildModel, entriesOf, isPlainPacking, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { bestFound, proved } from '../../solver/solver.ts';
import type { Solution, Solve, SolveOptions } from '../../solver/solver.ts';
import { RESOLUTION } from '../../solver/tolerances.ts';
import type { WarmStart } from '../../solver/warmStart.ts';

/** In ticks. It must outweigh the rounding in the prices, or that would break the ties. */
const LEAST_BONUS = 1e-7;

type Listener = (allocation: Packing) => void;

/**
 * Finds the allocation whose coalition offers the seller most, given each winner's surplus (equation 3).
 *
 * A winner who joins a coalition gives up its surplus once. Where one bid of its own at most can win, the
 * surplus comes off each. An OR winner gets a "stays out" column instead, worth the surplus, which
 * conflicts with each of its bids on a row of their own. It also fills a copy of each row that the winner
 * could overfill alone, or else the relaxation would let it join by many small shares at little cost.
 */
export class Separation {
  private readonly submarket: Submarket;
  private readonly solve: Solve;
  private readonly model: PackingModel;
  private readonly winners: readonly { own: readonly number[]; staysOut?: number }[];
  private warm?: WarmStart;
  private crossover?: Crossover;

  constructor(submarket: Submarket, solve: Solve) {
    const { market, winners } = submarket;
    this.submarket = submarket;
    this.solve = solve;
    let columnCount = market.bids.length;
    this.winners = winners.map(({ bidder }) => {
      const own = market.columnsOf.get(bidder) ?? [];
      return own.length > 1 && market.orBidders.has(bidder) ? { own, staysOut: columnCount++ } : { own };
    });
    const extended = columnCount > market.bids.length;
    this.model = extended ? this.withStaysOutColumns() : market.model;
    this.warm = extended ? undefined : submarket.warm;
  }

  async mostBlocking(surpluses: readonly number[], onIncumbent?: Listener): Promise<Packing> {
    return this.bidsOnly(proved(await this.search(surpluses, { onIncumbent })).packing);
  }

  /** Shows `consider` every allocation that the search meets. Unless it has `enough` first, the last blocks most. */
  async explore(
    surpluses: readonly number[],
    consider: Listener,
    enough: (nodes: number) => boolean,
  ): Promise<void> {
    const solution = await this.search(surpluses, {
      onIncumbent: consider,
      onCandidate: consider,
      enough,
      anyImprovement: true,
    });
    consider(this.bidsOnly(bestFound(solution)));
  }

  /**
   * Of the allocations that offer most, one with the most winners (section 3). Each winner in it earns a
   * bonus that the solver can just see, so offers closer than the bonuses count as equal.
   */
  withMostTraitors(surpluses: readonly number[]): Promise<Packing> {
    const total = valueOf(this.submarket.allocation, this.submarket.market.values);
    const bonus = Math.max(16 * RESOLUTION * Math.abs(total), LEAST_BONUS);
    return this.mostBlocking(surpluses.map((surplus) => surplus - bonus));
  }

  /** Crosses allocations that offer as much as the winners pay, and yields those that then offer more. */
  *crossings(allocations: readonly Packing[], surpluses: readonly number[]): Generator<Packing> {
    if (!isPlainPacking(this.model)) return;
    this.crossover ??= new Crossover(this.model);
    yield* this.crossover.cross(allocations, this.valuesAt(surpluses), 1e-6);
  }

  private async search(
    surpluses: readonly number[],
    { onIncumbent, onCandidate, ...options }: SolveOptions,
  ): Promise<Solution> {
    const solution = await this.solve(this.model, this.valuesAt(surpluses), {
      start: this.submarket.allocation,
      warm: this.warm,
      anyOptimum: true,
      onIncumbent: onIncumbent && ((found) => onIncumbent(this.bidsOnly(found))),
      onCandidate: onCandidate && ((found) => onCandidate(this.bidsOnly(found))),
      ...options,
    });
    this.warm = solution.warm;
    return solution;
  }

  private bidsOnly(packing: Packing): Packing {
    return packing.filter((column) => column < this.submarket.market.bids.length);
  }

  private valuesAt(surpluses: readonly number[]): Float64Array {
    const values = new Float64Array(this.model.starts.length - 1);
    values.set(this.submarket.market.values);
    this.winners.forEach(({ own, staysOut }, winner) => {
      if (staysOut !== undefined) values[staysOut] = surpluses[winner];
      else for (const column of own) values[column] -= surpluses[winner];
    });
    return values;
  }

  private withStaysOutColumns(): PackingModel {
    const { model, bids } = this.submarket.market;
    const capacities = [...model.capacities];
    const columns = bids.map((_, column) => entriesOf(model, column));
    for (const { own, staysOut } of this.winners) {
      if (staysOut === undefined) continue;
      const addRow = (
        capacity: number,
        uses: readonly (readonly [column: number, units: number])[],
      ): void => {
        const row = capacities.push(capacity) - 1;
        for (const [column, units] of [...uses, [staysOut, capacity]]) columns[column].push([row, units]);
      };
      columns[staysOut] = [];
      const uses = own.flatMap((column) =>
        entriesOf(model, column).map(([row, units]) => ({ row, column, units })),
      );
      for (const column of own) addRow(1, [[column, 1]]);
      for (const [row, users] of Map.groupBy(uses, (use) => use.row)) {
        if (users.reduce((total, use) => total + use.units, 0) <= capacities[row]) continue;
        addRow(
          capacities[row],
          users.map(({ column, units }) => [column, units]),
        );
      }
    }
    return {
      ...buildModel(capacities, columns, model.sharedRows),
      conditions: model.conditions,
      isTender: model.isTender,
    };
  }
}

import { evenly, interpolate } from '../../../shared/game/strategy.ts';
import type { Strategy } from '../../../shared/game/strategy.ts';
import type { PricedGame } from './pricedGame.ts';
import { Sobol } from './sobol.ts';

/** A strategy for one package is sampled, verified and reported on this many equal cells. */
const FINE_CELLS = 1000;

export interface Play {
  readonly strategy: Strategy;
  /** Throughout a fine cell, it bids what it bids at the cell's start. */
  readonly inSteps?: boolean;
}

export interface Viewpoint {
  readonly bidder: number;
  /** Its own value, in the event that its group shares it. Without it, the group's values are independent. */
  readonly shared?: number;
}

/** A strategy on a grid of equal cells. */
interface Table {
  readonly first: number;
  readonly packages: number;
  readonly starts: Float64Array;
  readonly cellsPerUnit: Float64Array;
  readonly cells: number;
  readonly bids: Float64Array;
  readonly inSteps: boolean;
}

export function fineStrategy({ axes: [axis], bids }: Strategy): Strategy {
  const values = evenly(axis[0], axis[axis.length - 1], FINE_CELLS);
  return { axes: [values], bids: values.map((value) => interpolate(axis, bids, value)) };
}

function tableOf({ strategy, inSteps = false }: Play, first: number): Table {
  const { axes, bids } = strategy.axes.length === 1 ? fineStrategy(strategy) : strategy;
  const cells = axes[0].length - 1;
  return {
    first,
    packages: axes.length,
    starts: Float64Array.from(axes, (axis) => axis[0]),
    cellsPerUnit: Float64Array.from(axes, (axis) => cells / (axis[cells] - axis[0])),
    cells,
    bids: Float64Array.from(bids),
    inSteps,
  };
}

/** Draws values and the bids that they lead to: everybody's, or only those of one bidder's rivals. */
export class BidSampler {
  /** By column. */
  readonly values: Float64Array;
  readonly bids: Float64Array;
  private readonly priced: PricedGame;
  private readonly sobol: Sobol;
  private readonly drawn: Int32Array;
  private readonly groups: readonly { readonly columns: Int32Array; readonly probability: number }[];
  private readonly tables: readonly Table[];
  private readonly shares: Float64Array;

  constructor(priced: PricedGame, plays: readonly Play[], seed: number, from?: Viewpoint) {
    const { columns, columnsOf } = priced;
    const ownGroup = from && priced.groupOf(from.bidder);
    const fixed = from?.shared === undefined ? [from?.bidder] : (ownGroup?.bidders ?? []);
    this.priced = priced;
    this.values = new Float64Array(columns.length).fill(from?.shared ?? 0);
    this.bids = new Float64Array(columns.length);
    this.shares = new Float64Array(columns.length);
    this.drawn = Int32Array.from(columnsOf.filter((_, bidder) => !fixed.includes(bidder)).flat());
    this.groups = priced.groups
      .filter((group) => group !== ownGroup)
      .map(({ bidders, probability }) => ({
        columns: Int32Array.from(bidders, (bidder) => columnsOf[bidder][0]),
        probability,
      }));
    this.tables = plays.flatMap((play, bidder) =>
      bidder === from?.bidder ? [] : tableOf(play, columnsOf[bidder][0]),
    );
    this.sobol = new Sobol(this.drawn.length + this.groups.length, seed);
  }

  next(): void {
    const { values, drawn, groups, tables, sobol } = this;
    sobol.next();
    for (let k = 0; k < drawn.length; k++) {
      const { low, high, quantiles } = this.priced.columns[drawn[k]];
      if (quantiles) {
        const place = sobol.point[k] * (quantiles.length - 1);
        const cell = place | 0;
        values[drawn[k]] = quantiles[cell] + (place - cell) * (quantiles[cell + 1] - quantiles[cell]);
      } else values[drawn[k]] = low + (high - low) * sobol.point[k];
    }
    for (let k = 0; k < groups.length; k++) {
      const { columns, probability } = groups[k];
      if (sobol.point[drawn.length + k] >= probability) continue;
      for (let member = 1; member < columns.length; member++) values[columns[member]] = values[columns[0]];
    }
    for (let k = 0; k < tables.length; k++) {
      if (tables[k].packages === 1) this.bidOnOne(tables[k]);
      else this.bidOnSeveral(tables[k]);
    }
  }

  private bidOnOne({ first, starts, cellsPerUnit, cells, bids, inSteps }: Table): void {
    const value = this.values[first];
    const place = (value - starts[0]) * cellsPerUnit[0];
    const cell = Math.min(place | 0, cells - 1);
    const bid =
      place < 0 ? value : inSteps ? bids[cell] : bids[cell] + (place - cell) * (bids[cell + 1] - bids[cell]);
    this.bids[first] = bid + this.priced.nudge;
  }

  private bidOnSeveral({ first, packages, starts, cellsPerUnit, cells, bids }: Table): void {
    const { shares } = this;
    let lowest = 0;
    for (let own = 0; own < packages; own++) {
      const place = (this.values[first + own] - starts[own]) * cellsPerUnit[own];
      const cell = Math.min(place | 0, cells - 1);
      shares[own] = place - cell;
      lowest = lowest * (cells + 1) + cell;
      this.bids[first + own] = this.priced.nudge;
    }
    for (let corner = 0; corner < 1 << packages; corner++) {
      let weight = 1;
      let offset = 0;
      for (let own = 0; own < packages; own++) {
        const isUpper = (corner >> own) & 1;
        weight *= isUpper ? shares[own] : 1 - shares[own];
        offset = offset * (cells + 1) + isUpper;
      }
      for (let own = 0; own < packages; own++)
        this.bids[first + own] += weight * bids[(lowest + offset) * packages + own];
    }
  }
}

// The constraints that an allocation puts on the winners' payments (Bünz, Seuken and Lubin, section 4).
import { outsideWorth } from '../../market/submarkets.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { ascending, isPlainPacking, roomLeft, valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { DisjointSets } from '../../solver/parts.ts';

/** Some winners must together pay at least `least` ticks. `payers` are their places among the winners, in order. */
export interface CoreConstraint {
  readonly payers: readonly number[];
  readonly least: number;
  /** An allocation that demands it. */
  allocation(): Packing;
}

/** A cleared market's winners, as an allocation of some coalition's would displace them. */
export class CoreConstraints {
  private readonly submarket: Submarket;
  /** Each column's bidder: a winner's index among the winners, or a loser's number above those. */
  private readonly bidderOf: Int32Array;
  private readonly won: Uint8Array;
  private readonly room: Float64Array;

  constructor(submarket: Submarket) {
    const { market, winners, allocation } = submarket;
    this.submarket = submarket;
    this.bidderOf = new Int32Array(market.bids.length);
    const places = new Map(winners.map(({ bidder }, winner) => [bidder, winner]));
    let losers = 0;
    for (const [bidder, columns] of market.columnsOf) {
      const number = places.get(bidder) ?? winners.length + losers++;
      for (const column of columns) this.bidderOf[column] = number;
    }
    this.won = new Uint8Array(market.bids.length);
    for (const column of allocation) this.won[column] = 1;
    this.room = roomLeft(market.model, allocation);
  }

  /** Every winner outside the coalition pays (equation 17). */
  plain(allocation: Packing): CoreConstraint {
    const coalition = new Set(allocation.map((column) => this.bidderOf[column]));
    const payers: number[] = [];
    let least = valueOf(allocation, this.submarket.market.values) - outsideWorth(this.submarket);
    this.submarket.winners.forEach(({ value }, winner) => {
      if (coalition.has(winner)) least -= value;
      else payers.push(winner);
    });
    return { payers, least, allocation: () => allocation };
  }

  /**
   * One strengthened constraint (equation 18) for each component of the conflict graph that has a member
   * of the coalition (section 5.1). Only the winners in conflict with it pay, and together they imply the
   * plain constraint. A bidder is one node, and all that change hands in an overfilled row are linked.
   */
  separated(allocation: Packing): CoreConstraint[] {
    const { market, winners, allocation: winning } = this.submarket;
    // A mix of two allocations may break a floor.
    if (!isPlainPacking(market.model)) return [this.plain(allocation)];
    const { starts, rows, units } = market.model;
    const { bidderOf, won } = this;
    const nodes = new Map<number, number>();
    const nodeOf = (column: number): number => {
      const bidder = bidderOf[column];
      if (bidder < winners.length) return bidder;
      if (!nodes.has(bidder)) nodes.set(bidder, winners.length + nodes.size);
      return nodes.get(bidder) as number;
    };
    const room = this.room.slice();
    const inCoalition = new Uint8Array(winners.length + allocation.length);
    const entering: number[] = [];
    const kept = new Set<number>();
    for (const column of allocation) {
      inCoalition[nodeOf(column)] = 1;
      if (won[column]) kept.add(column);
      else entering.push(column);
    }
    for (const column of entering) {
      for (let k = starts[column]; k < starts[column + 1]; k++) room[rows[k]] -= units[k];
    }
    const graph = new DisjointSets(inCoalition.length);
    const firstOnRow = new Int32Array(room.length).fill(-1);
    for (const column of [...entering, ...winning]) {
      if (kept.has(column)) continue;
      const node = nodeOf(column);
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        if (room[rows[k]] >= 0) continue;
        if (firstOnRow[rows[k]] < 0) firstOnRow[rows[k]] = node;
        else graph.join(node, firstOnRow[rows[k]]);
      }
    }

    const components = new Map<number, { payers: number[]; least: number }>();
    for (const column of entering) components.set(graph.nameOf(nodeOf(column)), { payers: [], least: 0 });
    for (const column of allocation) {
      const component = components.get(graph.nameOf(nodeOf(column)));
      if (component) component.least += market.values[column];
    }
    winners.forEach(({ value }, winner) => {
      const component = components.get(graph.nameOf(winner));
      if (component && inCoalition[winner]) component.least -= value;
      else component?.payers.push(winner);
    });
    return [...components].map(([name, constraint]) => ({
      ...constraint,
      allocation: () =>
        ascending([
          ...allocation.filter((column) => graph.nameOf(nodeOf(column)) === name),
          ...winning.filter((column) => graph.nameOf(nodeOf(column)) !== name),
        ]),
    }));
  }
}

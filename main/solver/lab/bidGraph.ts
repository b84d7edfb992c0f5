import type { PackingModel } from '../packingModel.ts';
import { DisjointSets } from '../parts.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';

/**
 * The open bids of a node, joined through the items that they could overfill. An item is any row, so an
 * exclusion is a dummy item. Bids go by their place in `open`.
 */
export class BidGraph {
  readonly size: number;
  /** By bid: its contested items, and its units of each. */
  readonly itemsOf: number[][];
  readonly unitsOf: number[][];
  /** By contested item: its bids, and their units. */
  readonly bidsOn = new Map<number, { bids: number[]; units: number[] }>();
  /** The contested items of which some bid asks for half or less. */
  private readonly shared = new Set<number>();
  private readonly room: Float64Array;
  private readonly deadline: Deadline;

  constructor(
    { starts, rows, units }: PackingModel,
    open: Int32Array,
    room: Float64Array,
    deadline: Deadline,
  ) {
    this.size = open.length;
    this.room = room;
    this.deadline = deadline;
    const left = room.slice();
    for (const column of open)
      for (let k = starts[column]; k < starts[column + 1]; k++) left[rows[k]] -= units[k];
    const lists = Array.from(left, (spare, row) => (spare < 0 ? this.listFor(row) : undefined));
    this.itemsOf = [];
    this.unitsOf = [];
    open.forEach((column, bid) => {
      const [items, asked]: number[][] = [[], []];
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        const list = lists[rows[k]];
        if (!list) continue;
        items.push(rows[k]);
        asked.push(units[k]);
        list.bids.push(bid);
        list.units.push(units[k]);
        if (2 * units[k] <= room[rows[k]]) this.shared.add(rows[k]);
      }
      this.itemsOf.push(items);
      this.unitsOf.push(asked);
    });
  }

  /** Whether any two bids on the item exclude each other. */
  isSingle(item: number): boolean {
    return !this.shared.has(item);
  }

  get isAllSingle(): boolean {
    return this.shared.size === 0;
  }

  /** The bids that cannot win together with this one: its edges. Listing every bid's can take minutes. */
  rivalsOf(bid: number): Set<number> {
    throwIfStopped(this.deadline);
    const rivals = new Set<number>();
    this.itemsOf[bid].forEach((item, own) => {
      const { bids = [], units = [] } = this.bidsOn.get(item) ?? {};
      bids.forEach(
        (other, k) =>
          units[k] + this.unitsOf[bid][own] > this.room[item] && other !== bid && rivals.add(other),
      );
    });
    return rivals;
  }

  /** An item with several units joins its bids even where no two of them have an edge. */
  components(): number[][] {
    const sets = new DisjointSets(this.size);
    for (const { bids } of this.bidsOn.values()) for (const bid of bids) sets.join(bid, bids[0]);
    return [...Map.groupBy(this.itemsOf.keys(), (bid) => sets.nameOf(bid)).values()];
  }

  /** Of the bids whose removal splits a connected graph, the one that leaves the smallest largest part. */
  articulationBid(): number | undefined {
    const { size, itemsOf, bidsOn } = this;
    const total = size + this.room.length;
    const [order, low, next, below, cutOff, largest] = Array.from({ length: 6 }, () => new Int32Array(total));
    const path = size > 0 ? [0] : [];
    let [count, chosen, least] = [(order[0] = low[0] = 1), -1, size - 1];
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const neighbours = vertex < size ? itemsOf[vertex] : (bidsOn.get(vertex - size)?.bids ?? []);
      if (next[vertex] < neighbours.length) {
        const other = neighbours[next[vertex]++] + (vertex < size ? size : 0);
        if (order[other] === 0) order[other] = low[other] = path.push(other) && ++count;
        else low[vertex] = Math.min(low[vertex], order[other]);
        continue;
      }
      path.pop();
      if (vertex < size) {
        below[vertex]++;
        const left = Math.max(largest[vertex], size - 1 - cutOff[vertex]);
        if (left < least) [chosen, least] = [vertex, left];
      }
      const parent = path.at(-1) ?? vertex;
      below[parent] += below[vertex];
      low[parent] = Math.min(low[parent], low[vertex]);
      if (low[vertex] < order[parent]) continue;
      cutOff[parent] += below[vertex];
      largest[parent] = Math.max(largest[parent], below[vertex]);
    }
    return chosen >= 0 && count === size + bidsOn.size ? chosen : undefined;
  }

  private listFor(row: number): { bids: number[]; units: number[] } {
    const list = { bids: [], units: [] };
    this.bidsOn.set(row, list);
    return list;
  }
}

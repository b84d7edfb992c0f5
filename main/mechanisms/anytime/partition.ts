import type { Award } from '../../../shared/outcome.ts';
import type { Random } from '../../../shared/random.ts';
import { ascending, packInTurn, take } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { awardOf } from '../market/award.ts';
import { holdingsOf } from '../market/market.ts';
import { Assignment } from './assignment.ts';
import type { Edge } from './assignment.ts';
import type { PartitionSpace } from './partitionSpace.ts';

/** A split of the goods into lots, with its best assignment. Section 5.4 of Naim's thesis. */
export class Partition {
  private readonly space: PartitionSpace;
  private readonly assignment: Assignment;
  /** Its own lots come first. */
  private readonly all: Int32Array;
  private readonly places: Int32Array;
  private size = 0;
  private readonly room: Float64Array;
  /** By good, the oldest first. */
  private readonly holders: number[][];
  /** The lot that a neighbour under trial adds. */
  private visitor?: number;

  constructor(space: PartitionSpace, lots: Packing) {
    this.space = space;
    this.assignment = new Assignment(space.lotCount, space.agentCount);
    this.all = Int32Array.from({ length: space.lotCount }, (_, lot) => lot);
    this.places = this.all.slice();
    this.room = space.model.capacities.slice();
    this.holders = Array.from(this.room, () => []);
    this.become(lots);
  }

  /** In ticks. */
  get value(): number {
    return this.assignment.value;
  }

  get lots(): Packing {
    return ascending(this.all.subarray(0, this.size));
  }

  become(lots: Packing): void {
    while (this.size > 0) this.leave(this.all[this.size - 1]);
    for (const lot of lots) this.enter(lot);
  }

  /** A neighbour goes by the lot that it adds. There is none if every lot is in already. */
  drawNeighbours(count: number, random: Random): number[] {
    const { all, size } = this;
    const drawn = random.subset(Math.min(count, all.length - size), all.length - size);
    const neighbours = Int32Array.from(drawn, (index) => all[size + index]);
    random.shuffle(neighbours);
    return [...neighbours];
  }

  moveTo(neighbour: number): void {
    for (const lot of this.displacedBy(neighbour)) this.leave(lot);
    this.enter(neighbour);
  }

  /** While `look` runs, the values are the neighbour's. */
  weigh<Seen>(neighbour: number, look: () => Seen): Seen {
    const { assignment } = this;
    assignment.link(neighbour, this.space.edgesOf(neighbour));
    this.visitor = neighbour;
    const seen = assignment.trial(() => {
      for (const lot of this.displacedBy(neighbour)) assignment.remove(lot);
      assignment.add(neighbour);
      return look();
    });
    this.visitor = undefined;
    assignment.unlink(neighbour);
    return seen;
  }

  valueWithout(vertices: readonly number[]): number {
    const { assignment } = this;
    return assignment.trial(() => {
      for (const vertex of vertices) assignment.remove(vertex);
      return assignment.value;
    });
  }

  /** The least V₋ᵢ. A bidder adds no more than it is assigned, and no less than its agents' duals. */
  leastValueWithoutOne(): number {
    const { assignment, space, value } = this;
    const { bids, orBidders } = space.market;
    const edges = this.assigned();
    let loss = edges.reduce((most, { agent }) => Math.max(most, assignment.dualOf(agent)), 0);
    const tried = new Set<string>();
    for (const edge of edges) {
      const { bidder } = bids[edge.column];
      if (orBidders.has(bidder) ? tried.has(bidder) : edge.value <= loss) continue;
      tried.add(bidder);
      loss = Math.max(loss, value - this.valueWithout(space.agentsOf.get(bidder) ?? []));
    }
    return value - loss;
  }

  /** VCG on this partition. */
  award(bound: number): Award {
    const { assignment, space } = this;
    const edges = this.assigned();
    const served = new Set(edges.map(({ agent }) => agent));
    // A bid at its reserve adds nothing, but beats the seller.
    for (const lot of this.lots.filter((each) => !assignment.edgeOf(each))) {
      const edge = space.edgesOf(lot).find(({ agent }) => !served.has(agent));
      if (edge && served.add(edge.agent)) edges.push(edge);
    }
    const holdings = holdingsOf(space.market, ascending(edges.map(({ column }) => column)));
    const payments = holdings.map(({ bidder, value, floor }) => {
      const harmToOthers = this.valueWithout(space.agentsOf.get(bidder) ?? []) - (this.value - value);
      return [bidder, Math.max(harmToOthers, floor)] as const;
    });
    return awardOf(space.market, holdings, { bound, payments: new Map(payments) });
  }

  private assigned(): Edge[] {
    const edges: Edge[] = [];
    for (let place = 0; place <= this.size; place++) {
      const lot = place < this.size ? this.all[place] : this.visitor;
      const edge = lot === undefined ? undefined : this.assignment.edgeOf(lot);
      if (edge) edges.push(edge);
    }
    return edges;
  }

  /** With one unit of each good, the lots that overlap. With more, the oldest that make room. */
  private displacedBy(newcomer: number): number[] {
    const { room, holders } = this;
    const { model } = this.space;
    const displaced: number[] = [];
    take(model, newcomer, room);
    for (let k = model.starts[newcomer]; k < model.starts[newcomer + 1]; k++) {
      for (const lot of holders[model.rows[k]]) {
        if (room[model.rows[k]] >= 0) break;
        if (displaced.includes(lot)) continue;
        displaced.push(lot);
        take(model, lot, room, -1);
      }
    }
    const staying = displaced.length > 1 ? packInTurn(model, displaced, room) : [];
    const out = displaced.filter((lot) => !staying.includes(lot));
    for (const lot of out) take(model, lot, room);
    take(model, newcomer, room, -1);
    return out;
  }

  private enter(lot: number): void {
    const { model } = this.space;
    this.put(lot, this.size++);
    take(model, lot, this.room);
    for (let k = model.starts[lot]; k < model.starts[lot + 1]; k++) this.holders[model.rows[k]].push(lot);
    this.assignment.link(lot, this.space.edgesOf(lot));
    this.assignment.add(lot);
  }

  private leave(lot: number): void {
    const { model } = this.space;
    this.put(lot, --this.size);
    take(model, lot, this.room, -1);
    for (let k = model.starts[lot]; k < model.starts[lot + 1]; k++) {
      const own = this.holders[model.rows[k]];
      own.splice(own.indexOf(lot), 1);
    }
    this.assignment.remove(lot);
    this.assignment.unlink(lot);
  }

  private put(lot: number, place: number): void {
    const { all, places } = this;
    places[(all[places[lot]] = all[place])] = places[lot];
    places[(all[place] = lot)] = place;
  }
}

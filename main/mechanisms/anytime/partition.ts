import type { Random } from '../../../shared/numbers/random.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { winnersIn } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import { ascending, packInTurn, take } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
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
  /** The vertex that a neighbour under trial adds, unless it is in already. */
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

  /** The assignment sees only the difference, which is small where bundles have many copies. */
  become(lots: Packing): void {
    const { assignment, space } = this;
    const wanted = new Map<number, number>(this.vertices().map((vertex) => [vertex, 0]));
    while (this.size > 0) this.leave(this.all[this.size - 1]);
    for (const lot of lots) {
      this.enter(lot);
      wanted.set(space.vertexOf(lot), (wanted.get(space.vertexOf(lot)) ?? 0) + 1);
    }
    for (const [vertex, copies] of wanted) while (assignment.copiesOf(vertex) > copies) this.withdraw(vertex);
    for (const [vertex, copies] of wanted) while (assignment.copiesOf(vertex) < copies) this.offer(vertex);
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
    for (const lot of this.displacedBy(neighbour)) {
      this.leave(lot);
      this.withdraw(this.space.vertexOf(lot));
    }
    this.enter(neighbour);
    this.offer(this.space.vertexOf(neighbour));
  }

  /** While `look` runs, the values are the neighbour's. */
  weigh<Seen>(neighbour: number, look: () => Seen): Seen {
    const { assignment, space } = this;
    const vertex = space.vertexOf(neighbour);
    if (assignment.copiesOf(vertex) === 0) assignment.link((this.visitor = vertex), space.edgesOf(vertex));
    const seen = assignment.trial(() => {
      for (const lot of this.displacedBy(neighbour)) assignment.remove(space.vertexOf(lot));
      assignment.add(vertex);
      return look();
    });
    if (this.visitor !== undefined) assignment.unlink(vertex);
    this.visitor = undefined;
    return seen;
  }

  /** Its bundles, as vertices of the assignment. */
  vertices(): number[] {
    const vertices = new Set<number>();
    for (let place = 0; place < this.size; place++) vertices.add(this.space.vertexOf(this.all[place]));
    return [...vertices];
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
    const [tried, valueWithoutBidder] = [new Set<string>(), this.valuesWithoutBidders()];
    for (const edge of edges) {
      const { bidder } = bids[edge.column];
      if (orBidders.has(bidder) ? tried.has(bidder) : edge.value <= loss) continue;
      tried.add(bidder);
      loss = Math.max(loss, value - valueWithoutBidder(bidder));
    }
    return value - loss;
  }

  /** VCG on this partition. */
  outcome(bound: number): Outcome {
    const { assignment, space } = this;
    const edges = this.assigned();
    const served = new Set(edges.map(({ agent }) => agent));
    // A bid at its reserve adds nothing, but beats the seller.
    for (const vertex of ascending(this.vertices())) {
      let spare = assignment.copiesOf(vertex) - assignment.matchesOf(vertex).length;
      for (const edge of spare > 0 ? space.edgesOf(vertex) : []) {
        if (served.has(edge.agent) || spare-- <= 0) continue;
        served.add(edge.agent);
        edges.push(edge);
      }
    }
    const valueWithoutBidder = this.valuesWithoutBidders();
    const winners = winnersIn(space.market, ascending(edges.map(({ column }) => column)));
    const payments = winners.map(({ bidder, value, floor }) => {
      const harmToOthers = valueWithoutBidder(bidder) - (this.value - value);
      return [bidder, Math.max(harmToOthers, floor)] as const;
    });
    return outcomeOf(space.market, winners, { bound, payments: new Map(payments) });
  }

  /** V₋ᵢ, until the next change. Whichever agent frees a copy of a bundle, the others gain the same from it. */
  private valuesWithoutBidders(): (bidder: string) => number {
    const gains = new Map<number, number>();
    return (bidder) => {
      const agents = this.space.agentsOf.get(bidder) ?? [];
      const edge = agents.length === 1 ? this.assignment.matchesOf(agents[0]).at(0) : undefined;
      if (!edge) return this.valueWithout(agents);
      const rest = this.value - edge.value;
      const gain = gains.get(edge.lot) ?? this.valueWithout(agents) - rest;
      gains.set(edge.lot, gain);
      return rest + gain;
    };
  }

  private assigned(): Edge[] {
    const [edges, vertices]: [Edge[], number[]] = [[], this.vertices()];
    if (this.visitor !== undefined) vertices.push(this.visitor);
    for (const vertex of vertices) for (const edge of this.assignment.matchesOf(vertex)) edges.push(edge);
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
  }

  private leave(lot: number): void {
    const { model } = this.space;
    this.put(lot, --this.size);
    take(model, lot, this.room, -1);
    for (let k = model.starts[lot]; k < model.starts[lot + 1]; k++) {
      const own = this.holders[model.rows[k]];
      own.splice(own.lastIndexOf(lot), 1);
    }
  }

  private offer(vertex: number): void {
    if (this.assignment.copiesOf(vertex) === 0) this.assignment.link(vertex, this.space.edgesOf(vertex));
    this.assignment.add(vertex);
  }

  private withdraw(vertex: number): void {
    this.assignment.remove(vertex);
    if (this.assignment.copiesOf(vertex) === 0) this.assignment.unlink(vertex);
  }

  private put(lot: number, place: number): void {
    const { all, places } = this;
    places[(all[places[lot]] = all[place])] = places[lot];
    places[(all[place] = lot)] = place;
  }
}

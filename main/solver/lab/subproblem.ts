import type { Basis } from '../lp/relaxation.ts';
import { Relaxation } from '../lp/relaxation.ts';
import { withCuts } from '../packing/cuts.ts';
import type { Cut } from '../packing/cuts.ts';
import { relax } from '../packing/root.ts';
import { BARRED, fits, roomLeft, take, valueOf } from '../packingModel.ts';
import type { Packing, PackingModel } from '../packingModel.ts';
import type { Limits } from '../solver.ts';
import { BidGraph } from './bidGraph.ts';
import type { SearchLog } from './searchLog.ts';

/** What all the nodes of one solve share. */
export interface Problem {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly limits: Limits;
  readonly log: SearchLog;
  /** The nodes that hold a relaxation, the oldest first. */
  readonly holders: Map<Subproblem, number>;
  heldBytes: number;
}

/** One answer to a branching question. */
export interface Branch {
  readonly take?: number;
  readonly drop: Packing;
}

/** Beyond this, the oldest relaxations are reduced to their bases. */
const MOST_BYTES = 96 * 2 ** 20;

/** The auction that remains at a node: the bids still open, and the units still for sale. */
export class Subproblem {
  readonly problem: Problem;
  /** Ascending. Each fits on its own and is worth something. */
  readonly open: Int32Array;
  readonly room: Float64Array;
  /** Every bid accepted on the path. */
  readonly path: Packing;
  cuts: readonly Cut[];
  private relaxation?: Relaxation;
  private basis?: Basis;
  private solved = false;
  private bidGraph?: BidGraph;

  constructor(
    problem: Problem,
    candidates: Int32Array,
    path: Packing = [],
    cuts: readonly Cut[] = [],
    room = roomLeft(problem.model, path),
  ) {
    this.problem = problem;
    this.path = path;
    this.cuts = cuts;
    this.room = room;
    this.open = candidates.filter((column) => fits(problem.model, column, room));
  }

  get graph(): BidGraph {
    return (this.bidGraph ??= new BidGraph(this.problem.model, this.open, this.room));
  }

  /** The model of what remains, in the whole model's numbering. */
  get model(): PackingModel {
    return { ...this.problem.model, capacities: this.room };
  }

  /** Solved, and valid until another node's is asked for. */
  get lp(): Relaxation {
    return this.solvedDownTo(-Infinity);
  }

  /** On what the open bids can add. The simplex stops once that is down to `enough`. */
  lpBound(enough = -Infinity): number {
    const lp = this.solvedDownTo(enough);
    return lp.bound - this.takenIn(lp);
  }

  /** By column. */
  get levels(): Float64Array {
    const [levels, { ids, amounts }] = [new Float64Array(this.problem.values.length), this.lp.support()];
    ids.forEach((column, k) => (levels[column] = amounts[k]));
    return levels;
  }

  child({ take: taken, drop }: Branch): Subproblem {
    const { problem, relaxation } = this;
    const gone = new Set(drop).add(taken ?? -1);
    const room = taken === undefined ? this.room : this.room.slice();
    if (taken !== undefined) take(problem.model, taken, room);
    const path = taken === undefined ? this.path : [...this.path, taken];
    const child = new Subproblem(
      problem,
      this.open.filter((column) => !gone.has(column)),
      path,
      this.cuts,
      room,
    );
    child.basis = this.basis;
    if (!relaxation) return child;
    const copy = relaxation.clone();
    for (const column of drop) copy.drop(column);
    if (taken !== undefined) copy.take(taken);
    const shrinks = child.open.length < this.open.length - 1;
    child.hold(shrinks ? copy.restrict() : copy);
    if (shrinks) copy.dispose();
    return child;
  }

  addCuts(cuts: readonly Cut[]): void {
    this.rest();
    this.cuts = [...this.cuts, ...cuts];
  }

  /** Keeps only what is needed to come back to it. */
  rest(): void {
    this.basis = this.relaxation?.save() ?? this.basis;
    this.dispose();
  }

  dispose(): void {
    const { problem } = this;
    problem.heldBytes -= problem.holders.get(this) ?? 0;
    problem.holders.delete(this);
    this.relaxation?.dispose();
    this.relaxation = this.bidGraph = undefined;
    this.solved = false;
  }

  private takenIn(relaxation: Relaxation): number {
    return valueOf([...relaxation.taken()], this.problem.values);
  }

  private solvedDownTo(enough: number): Relaxation {
    const { log, limits } = this.problem;
    const relaxation = this.relaxation ?? this.hold(this.rebuilt());
    if (this.solved) return relaxation;
    log.lpSolves++;
    this.solved = relax(relaxation, enough + this.takenIn(relaxation), limits);
    return relaxation;
  }

  private rebuilt(): Relaxation {
    const { model, values } = this.problem;
    const withRows = withCuts(model, this.cuts);
    const open = values.map(() => BARRED);
    for (const column of this.open) open[column] = values[column];
    const whole = Relaxation.of({ ...withRows, capacities: roomLeft(withRows, this.path) }, open, this.basis);
    const restricted = whole.restrict();
    whole.dispose();
    return restricted;
  }

  private hold(relaxation: Relaxation): Relaxation {
    const { problem } = this;
    for (const oldest of problem.heldBytes > MOST_BYTES ? problem.holders.keys() : []) {
      if (problem.heldBytes < MOST_BYTES / 2) break;
      oldest.rest();
    }
    problem.holders.set(this, relaxation.bytes);
    problem.heldBytes += relaxation.bytes;
    return (this.relaxation = relaxation);
  }
}

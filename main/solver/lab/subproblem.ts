import { Relaxation } from '../lp/relaxation.ts';
import { withCuts } from '../packing/cuts.ts';
import { relax } from '../packing/root.ts';
import { BARRED, fits, roomLeft, take, valueOf } from '../packingModel.ts';
import type { Cut, Packing, PackingModel } from '../packingModel.ts';
import type { SearchLog } from '../searchLog.ts';
import type { Deadline } from '../solver.ts';
import type { Basis } from '../warmStart.ts';
import { BidGraph } from './bidGraph.ts';
import type { Link } from './itemGraph.ts';

/** What all the nodes of one solve share. */
export interface Problem {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly deadline: Deadline;
  readonly log: SearchLog;
  /** The given item graph, between rows. */
  readonly links?: readonly Link[];
  /** Whether a short bid's items count even where no other bid wants them. */
  readonly staticShortBids?: boolean;
  /** The nodes that hold a relaxation, the oldest first. */
  readonly holders: Map<Subproblem, number>;
  heldBytes: number;
  /** The nodes that hold their details, the oldest first. */
  readonly detailed: Set<Subproblem>;
}

export function problemOf(
  model: PackingModel,
  values: Float64Array,
  deadline: Deadline,
  log: SearchLog,
): Problem {
  return { model, values, deadline, log, holders: new Map(), heldBytes: 0, detailed: new Set() };
}

/** The bids accepted on a path, the last first. A node shares it with its ancestors. */
interface Trail {
  readonly column: number;
  readonly before?: Trail;
}

/** What follows from a node's trail and open bids. Kept all along a deep path, it would take gigabytes. */
interface Details {
  readonly path: Packing;
  readonly room: Float64Array;
  graph?: BidGraph;
}

/** How many of these bids win: at most `most`, or at least `least`. */
export interface Count {
  readonly columns: Packing;
  readonly least: number;
  readonly most: number;
}

/** One answer to a branching question. */
export interface Branch {
  readonly take?: number;
  readonly drop: Packing | Int32Array;
  readonly count?: Count;
  /** The bids that the child should accept first. */
  readonly seed?: Packing;
}

/** Beyond this, the oldest relaxations are reduced to their bases. */
const MOST_BYTES = 96 * 2 ** 20;
const MOST_DETAILED = 8;

/** The auction that remains at a node: the bids still open, and the units still for sale. */
export class Subproblem {
  readonly problem: Problem;
  /** Ascending. Each fits on its own and is worth something. */
  readonly open: Int32Array;
  cuts: readonly Cut[];
  /** What the questions on its path have settled of sets of bids. Only `countedRelaxation` heeds them. */
  counts: readonly Count[] = [];
  seed: Packing = [];
  private readonly trail?: Trail;
  private relaxation?: Relaxation;
  private basis?: Basis;
  private solved = false;
  private kept?: Details;

  constructor(
    problem: Problem,
    candidates: Int32Array,
    cuts: readonly Cut[] = [],
    trail?: Trail,
    details: Details = { path: [], room: problem.model.capacities },
  ) {
    this.problem = problem;
    this.cuts = cuts;
    this.trail = trail;
    const { room } = this.keep(details);
    this.open = candidates.filter((column) => fits(problem.model, column, room));
  }

  /** Every bid accepted on the path. */
  get path(): Packing {
    return this.details.path;
  }

  get room(): Float64Array {
    return this.details.room;
  }

  get graph(): BidGraph {
    const { details, problem } = this;
    return (details.graph ??= new BidGraph(problem.model, this.open, details.room, problem.deadline));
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

  child({ take: taken, drop, count, seed = [] }: Branch): Subproblem {
    const { problem, relaxation } = this;
    const gone = new Set(drop).add(taken ?? -1);
    const room = taken === undefined ? this.room : this.room.slice();
    if (taken !== undefined) take(problem.model, taken, room);
    const path = taken === undefined ? this.path : [...this.path, taken];
    const child = new Subproblem(
      problem,
      this.open.filter((column) => !gone.has(column)),
      this.cuts,
      taken === undefined ? this.trail : { column: taken, before: this.trail },
      { path, room },
    );
    child.basis = this.basis;
    child.counts = count ? [...this.counts, count] : this.counts;
    child.seed = seed;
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
    this.relaxation = undefined;
    this.solved = false;
    this.forgetDetails();
  }

  private get details(): Details {
    if (this.kept) return this.kept;
    const path: number[] = [];
    for (let step = this.trail; step; step = step.before) path.push(step.column);
    return this.keep({ path: path.reverse(), room: roomLeft(this.problem.model, path) });
  }

  private keep(details: Details): Details {
    const { detailed } = this.problem;
    if (detailed.size >= MOST_DETAILED) detailed.values().next().value?.forgetDetails();
    detailed.add(this);
    return (this.kept = details);
  }

  private forgetDetails(): void {
    this.problem.detailed.delete(this);
    this.kept = undefined;
  }

  private takenIn(relaxation: Relaxation): number {
    return valueOf([...relaxation.taken()], this.problem.values);
  }

  private solvedDownTo(enough: number): Relaxation {
    const { log, deadline } = this.problem;
    const relaxation = this.relaxation ?? this.hold(this.rebuilt());
    if (this.solved) return relaxation;
    log.lpSolves++;
    this.solved = relax(relaxation, enough + this.takenIn(relaxation), deadline);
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

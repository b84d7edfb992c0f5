// The search for a tender's award. It branches on which suppliers win, because a limit on their number is what makes
// the relaxation weak. Once they are settled, the bids that the relaxation has not ruled out go to HiGHS, or to the
// packing solver where covering the demand is all that is left.
import { NoAllocation } from '../conditions/conditions.ts';
import { solveLinear } from '../highs/linearSearch.ts';
import { loadHighs } from '../highs/mip.ts';
import { BARRED } from '../packingModel.ts';
import type { PackingModel } from '../packingModel.ts';
import type { Board } from '../sharing/board.ts';
import { Lead } from '../sharing/lead.ts';
import type { Brief } from '../sharing/lead.ts';
import { Seat } from '../sharing/seat.ts';
import type { Standing } from '../sharing/seat.ts';
import { Stopped, throwIfStopped } from '../solver.ts';
import type { Deadline, Solution, Solve, SolveOptions } from '../solver.ts';
import type { WarmStart } from '../warmStart.ts';
import { BestAward } from './bestAward.ts';
import { onlyCovers, solveCovering } from './covering.ts';
import { leavesOfOptima, stillOpen } from './leaves.ts';
import type { Leaf } from './leaves.ts';
import { OpenNodes } from './openNodes.ts';
import type { Node } from './openNodes.ts';
import { FREE, restricted, strongFormOf, withFixing } from './strongForm.ts';
import type { StrongForm } from './strongForm.ts';
import { helperToFix, withHopelessOut } from './supplierBranching.ts';
import { TenderRelaxation, WHOLE } from './tenderRelaxation.ts';
import type { Relaxed } from './tenderRelaxation.ts';

/** The work of a node's relaxation and of a leaf's search, for each entry of the rows. */
const WORK_AN_ENTRY = { node: 1000, leaf: 5000 };
/** A worker gets a better node once its own have less than this share of another's lead over the best award. */
const BEHIND = 0.7;

/** A dive's last step looks only at this many columns for each that the relaxation uses, and ends this near its bound. */
const DIVE = { columns: 3, gap: 3e-4, nodes: 30 };

export interface SuppliersBrief extends Brief {
  readonly search: 'suppliers';
  readonly model: PackingModel;
}

class Enough extends Error {}

class SupplierSearch {
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  private readonly options: SolveOptions;
  private readonly deadline: Deadline;
  private readonly packings: Solve;
  private readonly form: StrongForm;
  private readonly entries: number;
  private readonly queue: OpenNodes;
  private readonly leaves: Leaf[] = [];
  private readonly best: BestAward;
  private readonly lead: Lead<Node>;
  /** Present in a helper. */
  private seat?: Seat<Node>;
  private standing?: Standing;
  private bound: number;
  private work = 0;
  private nodes = 0;
  private tied?: boolean;

  constructor(
    model: PackingModel,
    values: Float64Array,
    options: SolveOptions,
    deadline: Deadline,
    packings: Solve,
  ) {
    this.packings = packings;
    this.model = model;
    this.values = values;
    this.options = options;
    this.deadline = deadline;
    this.form = strongFormOf(model);
    this.bound = values.reduce((total, value) => total + Math.max(value, 0), 0);
    this.entries = this.form.rows.reduce((total, { terms }) => total + terms.length, 0);
    this.best = new BestAward(model, values, options.onIncumbent);
    this.queue = new OpenNodes(this.best);
    this.lead = new Lead(deadline, options, this.best, BEHIND);
    this.best.offer(options.start?.filter((column) => values[column] > BARRED) ?? []);
  }

  async solve(): Promise<Solution> {
    const { best } = this;
    const { warm, amongTies } = this.options;
    const known = amongTies && warm ? leavesOfOptima.get(warm) : undefined;
    try {
      if (known) for (const leaf of known) await this.settle({ ...leaf });
      else if (this.values.length > 0) await this.branchFromRoot();
    } catch (error) {
      if (!best.isFound || !(error instanceof Stopped || error instanceof Enough)) throw error;
      return {
        status: error instanceof Stopped ? error.reason : 'enough',
        incumbent: best.packing,
        bound: Math.max(this.bound, best.value),
      };
    }
    if (!best.isFound) throw new NoAllocation();
    const token: WarmStart = new Map();
    leavesOfOptima.set(token, known ?? this.leaves.flatMap((leaf) => stillOpen(leaf, best.cutoff) ?? []));
    return { status: 'optimal', packing: best.packing, bound: best.value, warm: token, tied: this.tied };
  }

  async help(board: Board, place: number): Promise<void> {
    this.seat = new Seat(board, place, this.best, BEHIND);
    try {
      await this.branch();
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
  }

  private get cutoff(): number {
    return this.best.cutoff;
  }

  private get root(): Node {
    return { fixings: new Int8Array(this.form.sets.length).fill(FREE), bound: this.bound };
  }

  private trade(): void {
    const { model, values, queue } = this;
    const briefOf = (): Omit<SuppliersBrief, 'board'> => ({ search: 'suppliers', model, values });
    if (this.seat) this.standing = this.seat.trade(queue);
    else if (this.nodes > 1) this.standing = this.lead.trade(this.work, queue, briefOf);
    if (this.standing === 'lost' && !this.seat) queue.push(this.root);
  }

  /** A leaf can take long, so this is also when the workers hear from each other. */
  private hasEnough(): boolean {
    if (this.queue.inHand > -Infinity) this.trade();
    if (this.seat) return this.standing === 'over' || this.standing === 'lost';
    return this.best.isFound && (this.options.enough?.(this.nodes) ?? false);
  }

  private throwIfOver(): void {
    throwIfStopped(this.deadline);
    if (this.hasEnough()) throw new Enough();
  }

  private announce(bound: number): void {
    this.bound = Math.min(
      this.bound,
      Math.max(bound, this.queue.bestQueued, this.lead.bound, this.best.value),
    );
    this.options.onBound?.(this.bound);
  }

  private async branchFromRoot(): Promise<void> {
    this.queue.push(this.root);
    try {
      await this.branch();
      this.leaves.push(...(this.lead.notes as Leaf[]));
    } finally {
      this.lead.close();
    }
  }

  /** Takes the node with the best bound. From the first, and ever more rarely after it, it dives for an award. */
  private async branch(): Promise<void> {
    const relaxation = new TenderRelaxation(await loadHighs(), this.form, this.values);
    try {
      let nextDive = 0;
      for (this.trade(); this.standing !== 'over'; this.trade()) {
        const node = this.queue.take();
        if (!node) {
          if (!this.standing) return;
          this.throwIfOver();
          continue;
        }
        const dives = this.nodes >= nextDive;
        this.announce(node.bound);
        await this.explore(relaxation, node, dives);
        this.queue.inHand = -Infinity;
        if (dives) nextDive = 4 * this.nodes;
      }
    } finally {
      relaxation.dispose();
    }
  }

  private async explore(relaxation: TenderRelaxation, start: Node, dives: boolean): Promise<void> {
    for (let node = start; ;) {
      this.throwIfOver();
      this.nodes++;
      this.work += WORK_AN_ENTRY.node * this.entries;
      const relaxed = relaxation.solve(
        node.fixings,
        this.cutoff,
        this.deadline.secondsLeft(),
        node === start ? node.basis : undefined,
      );
      throwIfStopped(this.deadline);
      if (!relaxed || relaxed.bound < this.cutoff) return;
      const here = {
        fixings: withHopelessOut(this.form, node.fixings, relaxed, this.cutoff),
        bound: Math.min(relaxed.bound, node.bound),
        basis: relaxed.basis,
      };
      if (node === start) this.announce(here.bound);
      const helper = helperToFix(this.form, this.values, here.fixings, relaxed, dives);
      if (helper === undefined) return this.reach(here, relaxed, dives);
      const [out, wins] = [0, 1].map((level) => ({
        ...here,
        fixings: withFixing(this.form, here.fixings, helper, level),
      }));
      this.queue.push(out);
      if (!dives) return this.queue.push(wins);
      node = wins;
    }
  }

  /** A leaf is searched in full only once no other node has a better bound. Until then a dive takes a quick look. */
  private async reach(node: Node, { bound, levels, losses }: Relaxed, dives: boolean): Promise<void> {
    const { fixings } = node;
    const out = new Set(this.form.sets.flatMap((set, helper) => (fixings[helper] === 0 ? set : [])));
    const open = [...this.values.keys()]
      .filter((column) => this.values[column] > BARRED && !out.has(column))
      .map((column) => ({ column, bound: bound - losses[column] }));
    const leaf = { fixings, open, bound: node.bound };
    const used = open.filter(({ column }) => levels[column] > WHOLE).map(({ column }) => column);
    this.best.offer(used);
    if (dives && this.best.value < bound - DIVE.gap * Math.abs(bound) && open.length > 2 * used.length) {
      const likely = open.toSorted((a, b) => b.bound - a.bound).slice(0, DIVE.columns * used.length);
      await this.settle({ ...leaf, open: likely.sort((a, b) => a.column - b.column) }, true);
    }
    if (node.bound < this.queue.bestQueued) return this.queue.push(node);
    this.leaves.push(leaf);
    await this.settle(leaf);
    const { seat } = this;
    const left = seat && stillOpen(leaf, this.cutoff);
    if (left) seat.board.locked(() => seat.board.note(left));
  }

  /** Searches a leaf, and lowers its bound to what that proves. A `quick` look proves nothing. */
  private async settle(leaf: Leaf, quick = false): Promise<void> {
    const open = leaf.open
      .filter(({ bound }) => this.options.amongTies || bound >= this.cutoff)
      .map(({ column }) => column);
    const model = restricted(this.form, open, leaf.fixings);
    const values = Float64Array.from([
      ...open.map((column) => this.values[column]),
      ...model.helpers.map(() => 0),
    ]);
    const places = new Map(open.map((column, place) => [column, place]));
    const start = this.best.packing.flatMap((column) => places.get(column) ?? []);
    this.work += (WORK_AN_ENTRY.leaf * this.entries * open.length) / this.values.length;
    const options: SolveOptions = {
      onIncumbent: (packing) => this.best.offer(packing.map((place) => open[place])),
      onBound: (bound) => {
        leaf.bound = this.options.amongTies ? bound : Math.min(leaf.bound, bound);
        if (!quick) this.announce(leaf.bound);
      },
      enough: (nodes) =>
        this.hasEnough() ||
        (quick && (nodes > DIVE.nodes || leaf.bound - this.best.value < DIVE.gap * Math.abs(leaf.bound))) ||
        leaf.bound < this.cutoff,
    };
    if (this.options.amongTies) leaf.bound = Infinity;
    const { findTies, anyOptimum, onLong } = this.options;
    const isWholeSearch = !quick && this.nodes === 1 && this.queue.isEmpty;
    const solution = onlyCovers(model, values)
      ? await solveCovering(model, values, this.packings, {
          ...options,
          start,
          findTies: isWholeSearch && findTies,
          anyOptimum: this.nodes <= 1 && !quick && anyOptimum,
          onLong,
        })
      : await solveLinear(model, values, this.deadline, options, [start]);
    const { status, bound } = solution;
    if (isWholeSearch && solution.status === 'optimal' && !this.values.includes(0)) this.tied = solution.tied;
    if (status === 'time-limit' || status === 'cancelled') throw new Stopped(status);
    if (status !== 'enough') leaf.bound = bound;
    else if (!quick && leaf.bound >= this.cutoff) throw new Enough();
  }
}

/** It throws `NoAllocation` if no award obeys the rules. */
export function searchBySuppliers(
  model: PackingModel,
  values: Float64Array,
  options: SolveOptions,
  deadline: Deadline,
  packings: Solve,
): Promise<Solution> {
  options.onSearch?.('suppliers');
  return new SupplierSearch(model, values, options, deadline, packings).solve();
}

export function helpSuppliers(
  { model, values }: SuppliersBrief,
  board: Board,
  place: number,
  deadline: Deadline,
  packings: Solve,
): Promise<void> {
  return new SupplierSearch(model, values, {}, deadline, packings).help(board, place);
}

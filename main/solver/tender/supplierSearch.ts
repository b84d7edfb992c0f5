// The search for a tender's award. It branches on which suppliers win, because a limit on their number is what makes
// the relaxation weak. Once they are settled, the bids that the relaxation has not ruled out go to HiGHS, or to the
// packing solver where covering the demand is all that is left.
import type { Basis } from 'highs';
import TinyQueue from 'tinyqueue';
import { NoAllocation, obeys } from '../conditions/conditions.ts';
import { solveLinear } from '../highs/linearSearch.ts';
import { loadHighs } from '../highs/mip.ts';
import { BARRED, roomLeft, valueOf } from '../packingModel.ts';
import type { Packing, PackingModel } from '../packingModel.ts';
import { Stopped, throwIfStopped } from '../solver.ts';
import type { Deadline, Solution, Solve, SolveOptions } from '../solver.ts';
import type { WarmStart } from '../warmStart.ts';
import { onlyCovers, solveCovering } from './covering.ts';
import { FREE, restricted, strongFormOf, withFixing } from './strongForm.ts';
import type { Fixings, StrongForm } from './strongForm.ts';
import { TenderRelaxation } from './tenderRelaxation.ts';
import type { Relaxed } from './tenderRelaxation.ts';

/** With more helpers than this, HiGHS's own cuts and branching do better. */
const MOST_HELPERS = 100;
const WHOLE = 1e-6;

/** Nothing within this share of the best award is ruled out, so that neither rounding nor a tie is lost. */
const SLACK = 1e-8;

/** A dive's last step looks only at this many columns for each that the relaxation uses, and ends this near its bound. */
const DIVE = { columns: 3, gap: 3e-4, nodes: 30 };

interface Node {
  readonly fixings: Fixings;
  readonly bound: number;
  readonly basis?: Basis;
}

/** A node whose suppliers are settled, with its columns and the most that an award with each of them can be worth. */
interface Leaf {
  readonly fixings: Fixings;
  readonly open: readonly { readonly column: number; readonly bound: number }[];
  bound: number;
}

/** The leaves that hold every optimum of a solve, by its warm start. A solve among its ties needs no others. */
const leavesOfOptima = new WeakMap<WarmStart, readonly Leaf[]>();

class Enough extends Error {}

class SupplierSearch {
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  private readonly options: SolveOptions;
  private readonly deadline: Deadline;
  private readonly packings: Solve;
  private readonly form: StrongForm;
  private readonly queue = new TinyQueue<Node>([], (a, b) => b.bound - a.bound);
  private readonly leaves: Leaf[] = [];
  private best?: Packing;
  private bestValue = -Infinity;
  private bound: number;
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
    this.offer(options.start?.filter((column) => values[column] > BARRED) ?? []);
  }

  async solve(): Promise<Solution> {
    const { warm, amongTies } = this.options;
    const known = amongTies && warm ? leavesOfOptima.get(warm) : undefined;
    try {
      if (known) for (const leaf of known) await this.settle({ ...leaf });
      else if (this.values.length > 0) await this.branch();
    } catch (error) {
      if (!this.best || !(error instanceof Stopped || error instanceof Enough)) throw error;
      return {
        status: error instanceof Stopped ? error.reason : 'enough',
        incumbent: this.best,
        bound: Math.max(this.bound, this.bestValue),
      };
    }
    if (!this.best) throw new NoAllocation();
    const token: WarmStart = new Map();
    const { cutoff } = this;
    leavesOfOptima.set(
      token,
      known ??
        this.leaves
          .filter(({ bound }) => bound >= cutoff)
          .map((leaf) => ({ ...leaf, open: leaf.open.filter(({ bound }) => bound >= cutoff) })),
    );
    return { status: 'optimal', packing: this.best, bound: this.bestValue, warm: token, tied: this.tied };
  }

  private get cutoff(): number {
    return this.bestValue - SLACK * Math.abs(this.bestValue) - WHOLE;
  }

  /** Keeps a packing that obeys every row in whole numbers and is the best so far. */
  private offer(packing: Packing): void {
    const { model, values } = this;
    if (
      valueOf(packing, values) <= this.bestValue ||
      !obeys(model.conditions, packing) ||
      roomLeft(model, packing).some((room) => room < 0)
    )
      return;
    this.best = packing;
    this.bestValue = valueOf(packing, values);
    this.options.onIncumbent?.(packing);
  }

  private hasEnough(): boolean {
    return this.best !== undefined && (this.options.enough?.(this.nodes) ?? false);
  }

  private throwIfOver(): void {
    throwIfStopped(this.deadline);
    if (this.hasEnough()) throw new Enough();
  }

  private announce(bound: number): void {
    this.bound = Math.min(this.bound, Math.max(bound, this.queue.peek()?.bound ?? -Infinity, this.bestValue));
    this.options.onBound?.(this.bound);
  }

  /** Takes the node with the best bound. From the first, and ever more rarely after it, it dives for an award. */
  private async branch(): Promise<void> {
    const relaxation = new TenderRelaxation(await loadHighs(), this.form, this.values);
    this.queue.push({ fixings: new Int8Array(this.form.sets.length).fill(FREE), bound: this.bound });
    try {
      let nextDive = 0;
      for (let node; (node = this.queue.pop()) && node.bound >= this.cutoff;) {
        const dives = this.nodes >= nextDive;
        this.announce(node.bound);
        await this.explore(relaxation, node, dives);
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
      const relaxed = relaxation.solve(
        node.fixings,
        this.cutoff,
        this.deadline.secondsLeft(),
        node === start ? node.basis : undefined,
      );
      throwIfStopped(this.deadline);
      if (!relaxed || relaxed.bound < this.cutoff) return;
      const here = {
        fixings: this.withHopelessOut(node.fixings, relaxed),
        bound: Math.min(relaxed.bound, node.bound),
        basis: relaxed.basis,
      };
      if (node === start) this.announce(here.bound);
      const helper = this.helperToFix(here.fixings, relaxed, dives);
      if (helper === undefined) return this.reach(here, relaxed, dives);
      const [out, wins] = [0, 1].map((level) => ({
        ...here,
        fixings: withFixing(this.form, here.fixings, helper, level),
      }));
      this.queue.push(out);
      if (!dives) return void this.queue.push(wins);
      node = wins;
    }
  }

  private withHopelessOut(fixings: Fixings, { bound, losses }: Relaxed): Fixings {
    return fixings.map((level, helper) =>
      level === FREE && bound - losses[this.form.columns + helper] < this.cutoff ? 0 : level,
    );
  }

  /** A dive takes the supplier that wins most nearly. Otherwise it is the one with the most money in doubt. */
  private helperToFix(fixings: Fixings, { levels }: Relaxed, dives: boolean): number | undefined {
    const { columns, sets, countsHelpers } = this.form;
    if (sets.length > MOST_HELPERS) return undefined;
    let [chosen, highest]: [number | undefined, number] = [undefined, -1];
    fixings.forEach((fixed, helper) => {
      const level = levels[columns + helper];
      if (fixed !== FREE || level < WHOLE || (level > 1 - WHOLE && !countsHelpers)) return;
      const stake = sets[helper].reduce(
        (total, column) =>
          levels[column] > WHOLE ? total + levels[column] * Math.abs(this.values[column]) : total,
        0,
      );
      const score = dives ? level : (1 - level) * stake;
      if (score > highest) [chosen, highest] = [helper, score];
    });
    return chosen;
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
    this.offer(used);
    if (dives && this.bestValue < bound - DIVE.gap * Math.abs(bound) && open.length > 2 * used.length) {
      const likely = open.toSorted((a, b) => b.bound - a.bound).slice(0, DIVE.columns * used.length);
      await this.settle({ ...leaf, open: likely.sort((a, b) => a.column - b.column) }, true);
    }
    if (node.bound < (this.queue.peek()?.bound ?? -Infinity)) return void this.queue.push(node);
    this.leaves.push(leaf);
    await this.settle(leaf);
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
    const start = this.best?.flatMap((column) => places.get(column) ?? []) ?? [];
    const options: SolveOptions = {
      onIncumbent: (packing) => this.offer(packing.map((place) => open[place])),
      onBound: (bound) => {
        leaf.bound = this.options.amongTies ? bound : Math.min(leaf.bound, bound);
        if (!quick) this.announce(leaf.bound);
      },
      enough: (nodes) =>
        this.hasEnough() ||
        (quick && (nodes > DIVE.nodes || leaf.bound - this.bestValue < DIVE.gap * Math.abs(leaf.bound))) ||
        leaf.bound < this.cutoff,
    };
    if (this.options.amongTies) leaf.bound = Infinity;
    const isWholeSearch = !quick && this.nodes === 1 && this.queue.length === 0;
    const solution = onlyCovers(model, values)
      ? await solveCovering(model, values, this.packings, {
          ...options,
          start,
          findTies: isWholeSearch && this.options.findTies,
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

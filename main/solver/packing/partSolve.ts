import { ascending } from '../packingModel.ts';
import type { Cut, PackingModel } from '../packingModel.ts';
import { Lead } from '../sharing/lead.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline, SolveOptions } from '../solver.ts';
import type { PartStart } from '../warmStart.ts';
import type { Found } from '../withStatus.ts';
import { BEHIND, rulesOf } from './helpPacking.ts';
import type { PackingBrief } from './helpPacking.ts';
import { Incumbent } from './incumbent.ts';
import { fadedCopy, newPseudoCosts } from './lookahead.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { mostStepsFor, relaxFurther, Root } from './root.ts';
import { Search } from './search.ts';
import type { NodeParcel } from './search.ts';

/** Most solves end within this much work, about a tenth of a second, for which cuts would cost more. */
const PLAIN_WORK = 2e8;
/** Finding cuts takes this much work for each pair of bids that share a row, which in an award is far more. */
const CUTS_WORK_A_PAIR = 8;
/** Cuts are worth finding afterwards if one solve a winner would add up to this much work. */
const WORK_TO_COME = 5e8;
/** With fewer binding rows, nodes are cheap and find packings too, so neighbourhoods wait this many times as long. */
const COSTLY_ORDER = 150;
const NEIGHBOURHOODS_WAIT = 6;
/** What a step costs outside the simplex. */
const STEP_WORK = 2e4;

function workOfCuts({ capacities, rows }: PackingModel): number {
  const lengths = new Float64Array(capacities.length);
  for (let k = 0; k < rows.length; k++) lengths[rows[k]]++;
  return CUTS_WORK_A_PAIR * lengths.reduce((total, length) => total + length * length, 0);
}

/**
 * The solve of one connected model. It searches plainly at first. If that does not end soon, it tightens
 * the relaxation and starts again with a more careful branching. It must be disposed of.
 */
export class PartSolve {
  readonly incumbent: Incumbent;
  work = 0;
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  private readonly deadline: Deadline;
  private readonly options: SolveOptions<PartStart>;
  private readonly plainWork: number;
  private readonly lead: Lead<NodeParcel>;
  private root: Root;
  private pseudoCosts?: Float64Array;
  private search?: Search;
  private neighbourhoods?: Neighbourhoods;
  private ceiling?: Cut;
  private rootSteps = 0;
  private earlierNodes = 0;
  private carefulFrom = Infinity;
  private gapAtRestart = Infinity;

  constructor(
    model: PackingModel,
    values: Float64Array,
    deadline: Deadline,
    options: SolveOptions<PartStart> & { readonly incumbent?: Incumbent },
    plainWork = Math.max(PLAIN_WORK, workOfCuts(model)),
  ) {
    this.model = model;
    this.values = values;
    this.deadline = deadline;
    this.plainWork = plainWork;
    this.options = options;
    this.incumbent = options.incumbent ?? new Incumbent(values, options.start ?? [], options.onIncumbent);
    this.lead = new Lead(deadline, options, this.incumbent, BEHIND);
    this.pseudoCosts = options.warm?.pseudoCosts && fadedCopy(options.warm.pseudoCosts);
    const from = options.warm?.root;
    const ceiling = options.amongTies ? from?.ceiling : undefined;
    this.root = new Root(model, values, from && ceiling ? { ...from, cuts: [...from.cuts, ceiling] } : from);
  }

  get solution(): Found<PartStart> {
    const { packing, tied } = this.incumbent;
    const warm = { root: { ...this.root.start, ceiling: this.ceiling }, pseudoCosts: this.pseudoCosts };
    return { packing, warm, tied: tied || (this.options.findTies ? false : undefined) };
  }

  get workers(): number {
    return this.lead.workers;
  }

  /** How many rows bind in the relaxation of the whole. */
  get order(): number {
    return this.root.relaxation.order;
  }

  /** How much more than the incumbent a packing may yet be worth. */
  get openGap(): number {
    return Math.max((this.search ?? this.root.relaxation).bound, this.lead.bound) - this.incumbent.value;
  }

  /** Works until the solve is over, and says so, or until its work in all reaches `mostWork`. */
  advance(mostWork = Infinity): boolean {
    while (this.work < mostWork) {
      const before = this.root.relaxation.work;
      const improving = this.neighbourhoods?.due && !this.options.anyImprovement;
      if (improving) this.neighbourhoods?.searchOne(this.root);
      else if (this.step()) return true;
      const spent = this.root.relaxation.work - before + STEP_WORK;
      this.work += spent;
      if (!improving) this.neighbourhoods?.earn(spent);
    }
    return false;
  }

  dispose(): void {
    this.lead.close();
    this.search?.dispose();
    this.root.dispose();
  }

  private get gap(): number {
    return this.root.relaxation.bound - this.incumbent.cutoff;
  }

  private step(): boolean {
    const { incumbent, options, root, search } = this;
    if (!search) {
      const solved = relaxFurther(root.relaxation, incumbent.cutoff, this.deadline) !== 'unfinished';
      options.onBound?.(Math.max(root.relaxation.bound, incumbent.value));
      if (!solved && ++this.rootSteps < mostStepsFor(root.relaxation)) return false;
      this.carefulFrom = this.work + this.plainWork;
      this.restart();
    } else if (!this.neighbourhoods && this.work > this.carefulFrom) {
      this.neighbourhoods = new Neighbourhoods(this.model, this.values, incumbent, this.deadline);
      this.neighbourhoods.earn(this.plainWork * (this.order < COSTLY_ORDER ? -NEIGHBOURHOODS_WAIT : 1));
    } else if (this.neighbourhoods && this.gap > 0 && this.gap < this.gapAtRestart / 2) {
      // With half the gap, cuts and reduced costs settle much more than they did.

      this.tighten();
      this.gapAtRestart = this.gap;
      this.pseudoCosts ??= newPseudoCosts(this.values.length);
      this.restart();
    } else if (this.expand(search)) {
      options.onBound?.(Math.max(search.bound, this.lead.bound));
      return options.enough?.(this.earlierNodes + search.nodes) ?? false;
    } else {
      this.ceiling = incumbent.ceilingUnder(root.relaxation.bound);
      const toCome = options.reused ? this.work * incumbent.packing.length : 0;
      if (!this.neighbourhoods && toCome > Math.max(WORK_TO_COME, this.plainWork)) this.tighten();
      return true;
    }
    return false;
  }

  /** Expands a node, or waits a moment for one from the helpers. False once no worker has any. */
  private expand(search: Search): boolean {
    const standing = this.lead.trade(this.work, search, () => this.brief);
    if (standing === 'lost') this.restart();
    else if (standing === 'idle') throwIfStopped(this.deadline);
    else if (standing !== 'over' && !search.step()) return standing !== undefined;
    return standing !== 'over';
  }

  private get brief(): Omit<PackingBrief, 'board'> {
    const { model, values, pseudoCosts, root, options } = this;
    const { findTies, anyImprovement } = options;
    return { search: 'packing', model, values, pseudoCosts, root: root.copy, findTies, anyImprovement };
  }

  private tighten(): void {
    const tighter = this.root.tightened(this.incumbent, this.deadline);
    if (!tighter) return;
    this.root.dispose();
    this.root = tighter;
  }

  private restart(): void {
    const { values, pseudoCosts, incumbent } = this;
    const { onCandidate, findTies } = this.options;
    this.lead.close();
    this.earlierNodes += this.search?.nodes ?? 0;
    this.search?.dispose();
    this.search = new Search(this.root.relaxation, incumbent, {
      ...rulesOf({ values, findTies, pseudoCosts }, incumbent, this.deadline),
      onCandidate: onCandidate && ((columns) => onCandidate(ascending(columns))),
    });
  }
}

import type { PartOptions, PartSolution } from '../byParts.ts';
import { ascending } from '../packingModel.ts';
import type { PackingModel } from '../packingModel.ts';
import type { Limits } from '../solver.ts';
import { onValuableBid } from './branching.ts';
import type { Branching } from './branching.ts';
import { Incumbent } from './incumbent.ts';
import { byLookahead } from './lookahead.ts';
import { bestBoundWithDives } from './nodeSelection.ts';
import { relax, Root } from './root.ts';
import { Search } from './search.ts';

/** Most solves end within this much work, about a tenth of a second, for which cuts would cost more. */
const PLAIN_WORK = 2e8;
/** Cuts are worth finding afterwards if one solve a winner would add up to this much work. */
const WORK_TO_COME = 5e8;

/**
 * The solve of one connected model. It searches plainly at first. If that does not end soon, it tightens
 * the relaxation and starts again with a more careful branching. It must be disposed of.
 */
export class PartSolve {
  readonly incumbent: Incumbent;
  private readonly values: Float64Array;
  private readonly limits: Limits;
  private readonly options: PartOptions;
  private root: Root;
  private search?: Search;
  private careful = false;
  /** Counted since the first relaxation was solved. */
  private work = 0;

  constructor(model: PackingModel, values: Float64Array, limits: Limits, options: PartOptions) {
    this.values = values;
    this.limits = limits;
    this.options = options;
    this.incumbent = new Incumbent(values, options.start ?? [], options.onIncumbent);
    this.root = new Root(model, values, options.from);
  }

  get solution(): PartSolution {
    return { packing: this.incumbent.packing, next: this.root.start };
  }

  /** Works until the solve is over, and says so, or until its work in all reaches `mostWork`. */
  advance(mostWork = Infinity): boolean {
    const { incumbent, options } = this;
    if (!this.search) relax(this.root.relaxation, incumbent.cutoff, this.limits);
    let search = this.search ?? this.restart(onValuableBid(this.values));
    const before = this.root.relaxation.work - this.work;
    while ((this.work = this.root.relaxation.work - before) < mostWork) {
      if (!this.careful && this.work > PLAIN_WORK) {
        this.careful = true;
        this.tighten();
        search = this.restart(byLookahead(this.values, () => incumbent.cutoff));
      }
      if (!search.step() || options.enough?.(search.nodes)) {
        if (options.reused && !this.careful && this.work * incumbent.packing.length > WORK_TO_COME)
          this.tighten();
        return true;
      }
      options.onBound?.(search.bound);
    }
    return false;
  }

  dispose(): void {
    this.search?.dispose();
    this.root.dispose();
  }

  private tighten(): void {
    const tighter = this.root.tightened(this.incumbent, this.limits);
    if (!tighter) return;
    this.root.dispose();
    this.root = tighter;
  }

  private restart(branching: Branching): Search {
    const { onCandidate } = this.options;
    this.search?.dispose();
    return (this.search = new Search(this.root.relaxation, this.incumbent, {
      branching,
      selection: bestBoundWithDives(),
      relax: (relaxation, cutoff) => relax(relaxation, cutoff, this.limits),
      onCandidate: onCandidate && ((columns) => onCandidate(ascending(columns))),
    }));
  }
}

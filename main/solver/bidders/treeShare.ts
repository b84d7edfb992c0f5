import type { Incumbent } from '../packing/incumbent.ts';
import type { PackingModel } from '../packingModel.ts';
import type { Divisible } from '../sharing/seat.ts';
import { Tree } from './tree.ts';
import type { Piece, RootPrices } from './tree.ts';

/** The kernel returns after this much work, about a millisecond. */
const STEP = 2e6;

/** One pass of the search by bidders. It looks only for packings that are worth more than `aim`. */
export interface Pass extends RootPrices {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly bonus?: number;
  readonly findTies?: boolean;
  readonly aim: number;
}

/** What one worker has of a pass: the whole tree, a piece of it, or nothing. It must be disposed of. */
export class TreeShare implements Divisible<Piece> {
  work = 0;
  pass: Pass;
  private readonly incumbent: Incumbent;
  private tree?: Tree;
  private treeWork = 0;
  /** A piece's own prices may bound it less well than those of its giver did. */
  private ceiling = Infinity;

  constructor(pass: Pass, incumbent: Incumbent) {
    this.pass = pass;
    this.incumbent = incumbent;
  }

  get openBound(): number {
    return Math.min(this.tree?.bound ?? -Infinity, this.ceiling);
  }

  private get cutoff(): number {
    const { incumbent, pass } = this;
    return Math.max(pass.findTies ? incumbent.cutoffForTies : incumbent.cutoff, pass.aim);
  }

  /** Takes a tree over, and gives the item prices at its root. */
  begin(tree: Tree, ceiling = Infinity): Float64Array {
    this.dispose();
    [this.tree, this.treeWork, this.ceiling] = [tree, 0, ceiling];
    return tree.begin(this.cutoff, this.pass);
  }

  /** False once nothing is left here. */
  step(): boolean {
    const { tree } = this;
    if (!tree) return false;
    let ending;
    while (Array.isArray((ending = tree.search(this.cutoff, this.treeWork + STEP))))
      this.incumbent.offer(ending);
    this.work += tree.work - this.treeWork;
    this.treeWork = tree.work;
    if (ending === 'finished') this.dispose();
    return ending === 'paused';
  }

  give(): Piece | undefined {
    return this.tree?.split(this.cutoff);
  }

  receive(piece: Piece): void {
    const { model, values, bonus } = this.pass;
    this.dispose();
    this.begin(new Tree(model, values, bonus, piece), piece.bound);
  }

  dispose(): void {
    this.tree?.dispose();
    this.tree = undefined;
  }
}

import { InputError } from '../../../shared/input/errors.ts';
import { counted } from '../../../shared/text/wording.ts';
import { Relaxation } from '../../solver/lp/relaxation.ts';
import type { Listing } from '../../solver/lp/relaxation.ts';
import { relax } from '../../solver/packing/root.ts';
import { ascending, roomLeft, valueOf } from '../../solver/packingModel.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { Basis } from '../../solver/warmStart.ts';
import { branchVariable } from './branchVariable.ts';
import { valuesOf } from './instance.ts';
import type { Instance } from './instance.ts';
import { ceilingAt, solves } from './node.ts';
import type { Node, Piece } from './node.ts';

/** For the relaxations that are kept to start from. The others are rebuilt from an ancestor's. */
const MOST_BYTES = 64 * 2 ** 20;
const MOST_NODES = 1_000_000;
/** A level this near to the end of a piece is solved afresh. */
const MARGIN = 1e-6;
const NOISE = 1e-12;

/** The nodes of the searches in which one agent's level varies, and their relaxations. It must be disposed of. */
export class Tree {
  readonly root: Node = { column: -1, taken: false, depth: 0 };
  readonly instance: Instance;
  /** −1 where no level varies. */
  readonly agent: number;
  lpSolves = 0;
  private readonly deadline: Deadline;
  private readonly values: Float64Array;
  private readonly base: Relaxation;
  /** The least recently used comes first. */
  private readonly kept = new Map<Node, { relaxation: Relaxation; level: number; bytes: number }>();
  private bytes = 0;
  private nodes = 0;

  constructor(instance: Instance, deadline: Deadline, agent = -1, basis?: Basis) {
    this.instance = instance;
    this.deadline = deadline;
    this.agent = agent;
    this.values = valuesOf(instance);
    this.base = Relaxation.of(instance.model, this.values, basis);
  }

  /** The node's solution at this level, or else a bound that is at most `cutoff`. */
  pieceOf(node: Node, level: number, cutoff: number): Piece {
    const { piece } = node;
    if (piece && (solves(piece, level) || ceilingAt(piece, level) <= cutoff)) return piece;
    if (!piece && ++this.nodes > MOST_NODES)
      throw new InputError(`the search has passed ${counted(MOST_NODES, 'node')}; choose a lower gamma`);
    this.lpSolves++;
    const relaxation = this.relaxationOf(node, level);
    const solved = relax(relaxation, cutoff, this.deadline);
    node.piece = this.read(relaxation, level, solved);
    if (node.piece.column === undefined && this.agent < 0) this.release(node);
    return node.piece;
  }

  /** Says that the node's relaxation will not be started from again. */
  release(node: Node): void {
    const held = this.kept.get(node);
    if (!held) return;
    this.kept.delete(node);
    this.bytes -= held.bytes;
    held.relaxation.dispose();
  }

  dispose(): void {
    for (const node of this.kept.keys()) this.release(node);
    this.base.dispose();
  }

  private relaxationOf(node: Node, level: number): Relaxation {
    const path: Node[] = [];
    let source: Node | undefined = node;
    for (; source && !this.kept.has(source); source = source.parent) if (source.parent) path.push(source);
    const held = source && this.kept.get(source);
    if (source && held) {
      this.kept.delete(source);
      this.kept.set(source, held);
    }
    let relaxation = source === node && held ? held.relaxation : (held?.relaxation ?? this.base).clone();
    for (const { column, taken } of path) relaxation[taken ? 'take' : 'drop'](column);
    if (path.some(({ taken }) => taken)) {
      const whole = relaxation;
      relaxation = whole.restrict();
      whole.dispose();
    }
    if (this.agent >= 0) {
      this.values[this.agent] = level + this.instance.perturbations[this.agent];
      if (held?.level !== level) relaxation.setValues(this.values);
    }
    const bytes = relaxation.bytes;
    this.bytes += bytes - (this.kept.get(node)?.bytes ?? 0);
    this.kept.set(node, { relaxation, level, bytes });
    for (const oldest of this.bytes > MOST_BYTES ? this.kept.keys() : []) {
      if (this.bytes <= MOST_BYTES * 0.9 || oldest === node) break;
      if (oldest !== this.root) this.release(oldest);
    }
    return relaxation;
  }

  private read(relaxation: Relaxation, level: number, solved: boolean): Piece {
    const { agent, values } = this;
    const taken = relaxation.taken();
    const range = agent < 0 ? undefined : relaxation.rangeOf(agent);
    let slope = Number(taken.includes(agent));
    if (!solved) {
      const reach = range ? 0 : Infinity;
      return { level, value: relaxation.bound, slope, from: level - reach, to: level + reach };
    }
    const from = range ? level - Math.max(range.fall - MARGIN, 0) : -Infinity;
    const to = range ? level + Math.max(range.rise - MARGIN, 0) : Infinity;
    const support = relaxation.support(NOISE);
    const { column, packing } = this.decide(support, taken);
    if (packing)
      return {
        level,
        value: valueOf(packing, values),
        slope: Number(packing.includes(agent)),
        from,
        to,
        packing,
      };
    let value = taken.reduce((total, own) => total + values[own], 0);
    for (let k = 0; k < support.ids.length; k++) {
      value += values[support.ids[k]] * support.amounts[k];
      if (support.ids[k] === agent) slope = support.amounts[k];
    }
    return { level, value, slope, from, to, column };
  }

  private decide(support: Listing, taken: Int32Array): Pick<Piece, 'column' | 'packing'> {
    const { model, ranks, bucketSize } = this.instance;
    const column = branchVariable(support, ranks, bucketSize);
    if (column !== undefined) return { column };
    const raised = support.ids.filter((_, k) => support.amounts[k] > 0.5);
    const packing = ascending([...taken, ...raised]);
    // Among millions of units, a solution can look whole and still not fit.
    if (roomLeft(model, packing).every((room) => room >= 0)) return { packing };
    return { column: raised.reduce((first, other) => (ranks[other] < ranks[first] ? other : first)) };
  }
}

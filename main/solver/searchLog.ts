import type { SearchStatistics } from '../../shared/outcome/effort.ts';

export interface LoggedNode {
  readonly parent: number;
  /** The column that the branch to it accepts, or how many it rejects and the first of those. */
  readonly take?: number;
  readonly drop: readonly [count: number, first: number];
  /** Or how many of some columns it lets win. */
  readonly count?: { readonly columns: readonly number[]; readonly least: number; readonly most: number };
  /** With the path's value, in the solve's units. */
  bound: number;
  fate: string;
}

const MOST_LOGGED = 64;
const MOST_POINTS = 400;

/** What a search did. */
export class SearchLog {
  nodes = 0;
  lpSolves = 0;
  readonly prunings: Record<string, number> = {};
  readonly fired: Record<string, number> = {};
  /** The first nodes. */
  readonly tree: LoggedNode[] = [];
  trace: { seconds: number; incumbent: number; bound: number }[] = [];
  private readonly started = performance.now();
  private foundAfter = 0;
  private provedAfter?: number;

  get seconds(): number {
    return Math.round(100 * (performance.now() - this.started)) / 100_000;
  }

  get statistics(): SearchStatistics {
    const { nodes, lpSolves, prunings, fired, foundAfter, provedAfter } = this;
    return {
      nodes,
      lpSolves,
      prunings,
      fired,
      foundAfter,
      ...(provedAfter !== undefined && { provedAfter }),
    };
  }

  /** Gives the node's number. */
  visit(node: LoggedNode): number {
    if (this.nodes < MOST_LOGGED) this.tree.push(node);
    return this.nodes++;
  }

  prune(number: number, cause: string): void {
    this.prunings[cause] = (this.prunings[cause] ?? 0) + 1;
    if (number < MOST_LOGGED) this.tree[number].fate = cause;
  }

  fire(technique: string, times = 1): void {
    if (times > 0) this.fired[technique] = (this.fired[technique] ?? 0) + times;
  }

  note(incumbent: number, bound: number): void {
    const last = this.trace.at(-1);
    if (last && incumbent <= last.incumbent && bound >= last.bound) return;
    if (!last || incumbent > last.incumbent) this.foundAfter = this.seconds;
    if (this.trace.length >= MOST_POINTS) this.trace = this.trace.filter((_, index) => index % 2 === 0);
    this.trace.push({
      seconds: this.seconds,
      incumbent: Math.max(incumbent, last?.incumbent ?? 0),
      bound: Math.min(bound, last?.bound ?? Infinity),
    });
  }

  prove(optimum: number): void {
    this.note(optimum, optimum);
    this.provedAfter ??= this.seconds;
  }
}

// Section 2.3: what happens at a node, whatever the strategy. Each step of CABOB is one of the choices.
import { WHOLE } from '../lp/relaxation.ts';
import { packInTurn, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import type { Cache, CacheKey } from './cache.ts';
import type { Configuration } from './configuration.ts';
import { countedRelaxation } from './countedRelaxation.ts';
import { tighten } from './cuttingPlanes.ts';
import type { Questioning } from './formulations.ts';
import { distanceOf, PseudoCosts } from './pseudoCosts.ts';
import type { Outline, Space } from './strategies.ts';
import type { Branch, Subproblem } from './subproblem.ts';
import { MATCHING, matchShortBids } from './tractableCases.ts';

/** What every search of one solve shares, the components' included. */
export interface Setting {
  readonly configuration: Configuration;
  readonly questioning: Questioning;
  readonly cache?: Cache;
  readonly mostNodes: number;
  /** What a bound must exceed to promise more than this value. */
  above(value: number): number;
  /** Called at every node. It may throw. */
  onNode(): void;
}

/** The search's place in the whole. */
export interface Goal {
  /** How many decompositions it lies within. */
  readonly nesting: number;
  /** CABOB's MIN: what it must exceed to matter. */
  least(): number;
  onImproved(packing: Packing): void;
  onBound?(bound: () => number): void;
}

interface Node {
  readonly subproblem: Subproblem;
  readonly number: number;
  readonly bound: number;
  readonly key?: CacheKey;
  readonly bestBefore: Packing;
}

const ROOT_ROUNDS = 5;
/** Components are searched by recursion, so deeper ones are searched whole. */
const MOST_NESTING = 100;

/** The search of one subproblem: the whole auction, or a component. */
export class TreeSearch implements Space<Node> {
  best: Packing = [];
  value = 0;
  readonly mostNodes: number;
  readonly diveBias: number;
  private readonly pseudoCosts = new PseudoCosts();
  private readonly setting: Setting;
  private readonly goal: Goal;
  private readonly top: Subproblem;
  private readonly topDepth: number;

  constructor(setting: Setting, goal: Goal, top: Subproblem, mostNodes = setting.mostNodes) {
    this.setting = setting;
    this.goal = goal;
    this.top = top;
    this.topDepth = top.path.length;
    this.mostNodes = mostNodes;
    this.diveBias = setting.configuration.diveBias;
  }

  /** Evaluates the top node, and gives its bound with a function that finishes the search. */
  begin(parent: number): { bound: number; finish(): void } {
    const root = this.evaluate(this.top, parent, { drop: [] }, Infinity);
    const finish = (): void => {
      if (root && !this.decompose(root)) this.setting.configuration.strategy.search(this, root);
      if (root) this.close(root, this.setting.configuration.strategy.id === 'dfbnb' ? -Infinity : Infinity);
    };
    return { bound: root?.bound ?? this.value, finish };
  }

  cutoff(): number {
    return Math.max(this.setting.above(this.value), this.goal.least());
  }

  offer(packing: Packing): boolean {
    const value = valueOf(packing, this.top.problem.values);
    if (value <= this.value) return false;
    [this.best, this.value] = [packing, value];
    this.goal.onImproved(packing);
    return true;
  }

  *childrenOf(node: Node): Generator<Node> {
    const { configuration, questioning } = this.setting;
    for (const branch of configuration.formulation.ask(node.subproblem, questioning)) {
      const child = this.childOf(node, branch);
      if (child) yield child;
    }
  }

  outlinesOf(node: Node): Outline<Node>[] {
    const [{ configuration, questioning }, { subproblem, bound }] = [this.setting, node];
    const question = configuration.formulation.ask(subproblem, questioning);
    const levels = configuration.usesLp ? subproblem.levels : undefined;
    const distances = question.map((branch) => distanceOf(branch, subproblem.problem.values, levels));
    return question.map((branch, k) => ({
      estimate: bound - this.pseudoCosts.lossOf(branch, distances[k]),
      make: (): Node | undefined => {
        const child = this.childOf(node, branch);
        this.pseudoCosts.learn(branch, distances[k], Math.max(bound - (child?.bound ?? this.cutoff()), 0));
        return child;
      },
    }));
  }

  rest({ subproblem }: Node): void {
    subproblem.rest();
  }

  close({ subproblem, number, key, bestBefore }: Node, unsearched = -Infinity, cause?: string): void {
    const { log, values } = subproblem.problem;
    if (cause) log.prune(number, cause);
    subproblem.dispose();
    if (key === undefined || unsearched === Infinity) return;
    const taken = new Set(this.takenTo(subproblem));
    const ceiling = Math.max(this.cutoff(), unsearched);
    const exact = this.best !== bestBefore && ceiling <= this.setting.above(this.value);
    const packing = exact ? this.best.filter((column) => !taken.has(column)) : undefined;
    this.setting.cache?.set(
      key,
      { bound: ceiling - valueOf([...taken], values), packing },
      log.nodes - number,
    );
  }

  tell(bound: () => number): void {
    this.goal.onBound?.(bound);
  }

  fire(technique: string): void {
    this.top.problem.log.fire(technique);
  }

  /** The bids accepted within this search. */
  private takenTo({ path }: Subproblem): Packing {
    return path.slice(this.topDepth);
  }

  private childOf({ subproblem, number, bound }: Node, branch: Branch): Node | undefined {
    const child = this.evaluate(subproblem.child(branch), number, branch, bound);
    return child && this.decompose(child) ? void this.close(child) : child;
  }

  /** Undefined if the node is solved or pruned. */
  private evaluate(
    subproblem: Subproblem,
    parent: number,
    { take, drop, count }: Branch,
    ceiling: number,
  ): Node | undefined {
    const { configuration, cache } = this.setting;
    const { log, values } = subproblem.problem;
    this.setting.onNode();
    const taken = this.takenTo(subproblem);
    const g = valueOf(taken, values);
    const entry = {
      parent,
      take,
      drop: [drop.length, drop[0]] as const,
      count,
      bound: Infinity,
      fate: 'branched',
    };
    const [number, bestBefore] = [log.visit(entry), this.best];
    const end = (cause: string, packing?: Packing): undefined => {
      if (packing) this.offer([...taken, ...packing]);
      if (packing) entry.bound = valueOf([...subproblem.path, ...packing], values);
      log.prune(number, cause);
      subproblem.dispose();
    };
    const solvedBy = (needsLp?: true): [string, Packing] | undefined => {
      for (const each of configuration.cases) {
        const packing = each.needsLp === needsLp ? each.solve(subproblem) : undefined;
        if (packing) return [each.id, packing];
      }
      return undefined;
    };
    let bound = ceiling;
    const isPrunedBy = (h: number): boolean => {
      bound = Math.min(bound, g + h);
      entry.bound = bound - g + valueOf(subproblem.path, values);
      return bound <= this.cutoff();
    };

    if (subproblem.open.length === 0) return end('leaf', []);
    const key = cache?.keyOf(subproblem);
    const cached = key && cache?.get(key);
    if (cached && (cached.packing || isPrunedBy(cached.bound))) return end('cache', cached.packing);
    if (cache && key?.parts) {
      const known = cache.packingFromSubsets(subproblem);
      if (known.length > 0 && this.offer([...taken, ...known])) log.fire('cached-subset');
      if (isPrunedBy(cache.boundFromSupersets(subproblem))) return end('cached-superset');
    }
    for (const each of configuration.bounds)
      if (!each.needsLp && isPrunedBy(each.of(subproblem))) return end(each.id);
    let solved = solvedBy();
    if (solved) return end(...solved);
    if (configuration.usesLp) {
      const lpBound = (): number => subproblem.lpBound(configuration.stopsLp ? this.cutoff() - g : -Infinity);
      if (isPrunedBy(lpBound())) return end('lp');
      if (configuration.cuts.length > 0 && (parent < 0 || configuration.localCuts)) {
        const before = subproblem.cuts.length;
        tighten(subproblem, configuration.cuts, parent < 0 ? ROOT_ROUNDS : 1);
        if (parent >= 0) log.fire('local', subproblem.cuts.length - before);
        if (isPrunedBy(lpBound())) return end('cuts');
      }
      if ((solved = solvedBy(true))) return end(...solved);
    }
    if (subproblem.counts.length > 0) {
      const { bound: counted, support } = countedRelaxation(subproblem);
      const whole = support.ids.filter((_, k) => support.amounts[k] > 1 - WHOLE);
      this.offer([...taken, ...packInTurn(subproblem.model, whole)]);
      if (isPrunedBy(counted)) return end('count');
    }
    this.improveAt(subproblem, taken, number);
    if (bound <= this.cutoff()) return end('lower-bound');
    // What is found under counts says nothing of the same bids without them.
    return { subproblem, number, bound, bestBefore, key: subproblem.counts.length > 0 ? undefined : key };
  }

  private improveAt(subproblem: Subproblem, taken: Packing, number: number): void {
    const { cases, lowerBounds } = this.setting.configuration;
    const { log, values } = subproblem.problem;
    let known: Packing = [];
    const consider = (id: string, packing: Packing): void => {
      if (valueOf(packing, values) > valueOf(known, values)) known = packing;
      if (this.offer([...taken, ...packing])) log.fire(id);
    };
    if (cases.includes(MATCHING)) consider(MATCHING.id, matchShortBids(subproblem) ?? []);
    for (const each of lowerBounds)
      if (number % each.every === 0) consider(each.id, each.find(subproblem, known));
  }

  /**
   * Section 2.6. A component must reach the cutoff with the others at their upper bounds, and each of its
   * improvements counts at once with the others at their lower bounds. Says whether the node is settled.
   */
  private decompose({ subproblem, number }: Node): boolean {
    if (!this.setting.configuration.decomposition || this.goal.nesting >= MOST_NESTING) return false;
    const { open, problem } = subproblem;
    const components = subproblem.graph.components().map((bids) => bids.map((bid) => open[bid]));
    if (components.length < 2) return false;
    problem.log.prune(number, 'decomposition');
    const certain = [
      ...this.takenTo(subproblem),
      ...components.filter((columns) => columns.length === 1).flat(),
    ];
    const contested = components.filter((columns) => columns.length > 1).sort((a, b) => a.length - b.length);
    const bounds = contested.map(() => Infinity);
    const searches: TreeSearch[] = [];
    const offerAll = (): void => void this.offer([...certain, ...searches.flatMap((search) => search.best)]);
    const othersOf = (own: number): number =>
      bounds.reduce(
        (total, bound, index) => (index === own ? total : total + bound),
        valueOf(certain, problem.values),
      );
    let ready = false;
    const begun = contested.map((columns, index) => {
      const goal = {
        nesting: this.goal.nesting + 1,
        least: (): number => (ready ? this.cutoff() - othersOf(index) : -Infinity),
        onImproved: (): void => void (ready && offerAll()),
      };
      const own = new Set(columns);
      const part = subproblem.child({ drop: [...open].filter((column) => !own.has(column)) });
      // A count can span components, so each is searched without them.
      part.counts = [];
      searches.push(new TreeSearch(this.setting, goal, part, Math.ceil(this.mostNodes / 2)));
      const search = searches[index].begin(number);
      bounds[index] = search.bound;
      return search;
    });
    ready = true;
    offerAll();
    for (const [index, search] of begun.entries()) {
      if (othersOf(-1) <= this.cutoff()) {
        problem.log.fire('across-components');
        break;
      }
      search.finish();
      bounds[index] = searches[index].value;
    }
    for (const { top } of searches) top.dispose();
    return true;
  }
}

/** What an agent would give for a lot. Lots and agents are numbered together, as vertices. */
export interface Edge {
  readonly lot: number;
  readonly agent: number;
  readonly value: number;
  readonly column: number;
}

interface Change {
  readonly vertex: number;
  readonly dual: number;
  readonly matched?: Edge;
  readonly present: number;
}

const across = (edge: Edge, vertex: number): number => edge.lot + edge.agent - vertex;

/**
 * A best assignment of lots to agents, kept so as lots and agents come and go. Each such change takes one
 * phase of the Hungarian method, which mostly looks at a few edges. Values are whole, so it is exact.
 */
export class Assignment {
  value = 0;
  private readonly edges: Edge[][];
  private readonly matched: (Edge | undefined)[];
  /** The two ends of an edge have at least its value between them, and an unmatched vertex has nothing. */
  private readonly duals: Float64Array;
  private readonly present: Uint8Array;
  private readonly distances: Float64Array;
  private readonly reachedBy: (Edge | undefined)[];
  private readonly journal: Change[] = [];
  private trials = 0;

  /** It starts with every agent and no lot. */
  constructor(lots: number, agents: number) {
    const size = lots + agents;
    this.edges = Array.from({ length: size }, () => []);
    this.matched = Array.from({ length: size }, () => undefined);
    this.reachedBy = this.matched.slice();
    this.duals = new Float64Array(size);
    this.present = new Uint8Array(size).fill(1, lots);
    this.distances = new Float64Array(size).fill(Infinity);
  }

  edgeOf(vertex: number): Edge | undefined {
    return this.matched[vertex];
  }

  /** Removing the vertex would cost at least this. */
  dualOf(vertex: number): number {
    return this.duals[vertex];
  }

  /** Makes a lot's edges known. A trial does not undo this. */
  link(lot: number, edges: Edge[]): void {
    this.edges[lot] = edges;
    for (const edge of edges) this.edges[edge.agent].push(edge);
  }

  unlink(lot: number): void {
    for (const edge of this.edges[lot]) {
      const own = this.edges[edge.agent];
      own[own.lastIndexOf(edge)] = own[own.length - 1];
      own.pop();
    }
    this.edges[lot] = [];
  }

  add(lot: number): void {
    let dual = 0;
    for (const { agent, value } of this.edges[lot])
      if (this.present[agent]) dual = Math.max(dual, value - this.duals[agent]);
    this.note(lot);
    this.present[lot] = 1;
    this.duals[lot] = dual;
    this.settle(lot);
  }

  remove(vertex: number): void {
    const edge = this.matched[vertex];
    this.note(vertex);
    this.present[vertex] = 0;
    if (!edge) return;
    const freed = across(edge, vertex);
    this.note(freed);
    this.unmatch(edge);
    this.settle(freed);
  }

  /** Gives what `look` does, and undoes its additions and removals. */
  trial<Seen>(look: () => Seen): Seen {
    const { value, journal } = this;
    const mark = journal.length;
    this.trials++;
    const seen = look();
    this.trials--;
    while (journal.length > mark) {
      const { vertex, dual, matched, present } = journal.pop() as Change;
      this.duals[vertex] = dual;
      this.matched[vertex] = matched;
      this.present[vertex] = present;
    }
    this.value = value;
    return seen;
  }

  private note(vertex: number): void {
    if (this.trials > 0)
      this.journal.push({
        vertex,
        dual: this.duals[vertex],
        matched: this.matched[vertex],
        present: this.present[vertex],
      });
  }

  private unmatch(edge: Edge): void {
    this.matched[edge.lot] = this.matched[edge.agent] = undefined;
    this.value -= edge.value;
  }

  /** Matches an unmatched vertex along the shortest alternating path, or brings its dual down to zero. */
  private settle(root: number): void {
    const { duals, distances, matched, present, reachedBy } = this;
    if (duals[root] === 0) return;
    const [near, far, frontier]: number[][] = [[], [], []];
    // The path ends at a near vertex that gives up its match, or at a far one that has none.
    let [end, length] = [root, Infinity];
    for (let vertex = root, distance = 0; ;) {
      near.push(vertex);
      distances[vertex] = distance;
      if (distance + duals[vertex] < length) [end, length] = [vertex, distance + duals[vertex]];
      for (const edge of this.edges[vertex]) {
        const other = across(edge, vertex);
        const through = distance + duals[vertex] + duals[other] - edge.value;
        if (through >= length || through >= distances[other] || !present[other]) continue;
        if (distances[other] === Infinity) frontier.push(other);
        distances[other] = through;
        reachedBy[other] = edge;
        if (!matched[other]) [end, length] = [other, through];
      }
      let nearest = 0;
      for (let k = 1; k < frontier.length; k++)
        if (distances[frontier[k]] < distances[frontier[nearest]]) nearest = k;
      if (frontier.length === 0 || distances[frontier[nearest]] >= length) break;
      const next = frontier[nearest];
      frontier[nearest] = frontier[frontier.length - 1];
      frontier.pop();
      far.push(next);
      [vertex, distance] = [across(matched[next] as Edge, next), distances[next]];
    }
    for (const vertex of near) this.shift(vertex, distances[vertex] - length);
    for (const vertex of far) this.shift(vertex, length - distances[vertex]);
    for (const vertex of frontier) distances[vertex] = Infinity;
    if (end !== root) this.augment(end);
  }

  private shift(vertex: number, change: number): void {
    this.note(vertex);
    this.duals[vertex] += change;
    this.distances[vertex] = Infinity;
  }

  private augment(end: number): void {
    const { matched, reachedBy } = this;
    const givenUp = matched[end];
    this.note(end);
    if (givenUp) this.unmatch(givenUp);
    for (let far: number | undefined = givenUp ? across(givenUp, end) : end; far !== undefined;) {
      const edge = reachedBy[far] as Edge;
      const near: number = across(edge, far);
      const before = matched[near];
      if (before) this.unmatch(before);
      matched[near] = matched[far] = edge;
      this.value += edge.value;
      far = before && across(before, near);
    }
  }
}

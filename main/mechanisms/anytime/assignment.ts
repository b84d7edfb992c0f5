/** What an agent would give for a lot. Lots and agents are numbered together, as vertices. */
export interface Edge {
  readonly lot: number;
  readonly agent: number;
  readonly value: number;
  readonly column: number;
}

/** A vertex as it was, or an edge that was matched or unmatched. */
type Change = { readonly vertex: number; readonly dual: number; readonly copies: number } | Edge;

const across = (edge: Edge, vertex: number): number => edge.lot + edge.agent - vertex;

/**
 * A best assignment of lots to agents, kept so as lots and agents come and go. Each such change takes one
 * phase of the Hungarian method, which mostly looks at a few edges. Values are whole, so it is exact.
 * Identical lots are copies of one vertex, so that thousands of them need only one set of edges.
 */
export class Assignment {
  value = 0;
  private readonly edges: Edge[][];
  private readonly matches: Edge[][];
  /** The two ends of an edge have at least its value between them, and a vertex with a spare copy has nothing. */
  private readonly duals: Float64Array;
  private readonly copies: Int32Array;
  private readonly distances: Float64Array;
  /** Whether a distance is final. */
  private readonly visited: Uint8Array;
  private readonly reachedBy: (Edge | undefined)[];
  private readonly journal: Change[] = [];
  private trials = 0;

  /** It starts with every agent and no lot. */
  constructor(lots: number, agents: number) {
    const size = lots + agents;
    this.edges = Array.from({ length: size }, () => []);
    this.matches = Array.from({ length: size }, () => []);
    this.reachedBy = Array.from({ length: size }, () => undefined);
    this.duals = new Float64Array(size);
    this.copies = new Int32Array(size).fill(1, lots);
    this.distances = new Float64Array(size).fill(Infinity);
    this.visited = new Uint8Array(size);
  }

  matchesOf(vertex: number): readonly Edge[] {
    return this.matches[vertex];
  }

  copiesOf(vertex: number): number {
    return this.copies[vertex];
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

  /** One more copy. */
  add(lot: number): void {
    const { copies, duals } = this;
    this.note(lot);
    if (copies[lot]++ === 0) {
      duals[lot] = 0;
      for (const { agent, value } of this.edges[lot])
        if (copies[agent] > 0) duals[lot] = Math.max(duals[lot], value - duals[agent]);
    }
    this.settle(lot);
  }

  /** One copy fewer. */
  remove(vertex: number): void {
    this.note(vertex);
    const edge = this.matches[vertex].at(--this.copies[vertex]);
    if (!edge) return;
    this.change(edge);
    this.settle(across(edge, vertex));
  }

  /** Gives what `look` does, and undoes its additions and removals. */
  trial<Seen>(look: () => Seen): Seen {
    const { journal } = this;
    const mark = journal.length;
    this.trials++;
    const seen = look();
    this.trials--;
    while (journal.length > mark) {
      const change = journal.pop() as Change;
      if ('vertex' in change) {
        this.duals[change.vertex] = change.dual;
        this.copies[change.vertex] = change.copies;
      } else this.toggle(change);
    }
    return seen;
  }

  private note(vertex: number): void {
    if (this.trials > 0) this.journal.push({ vertex, dual: this.duals[vertex], copies: this.copies[vertex] });
  }

  private change(edge: Edge): void {
    if (this.trials > 0) this.journal.push(edge);
    this.toggle(edge);
  }

  private toggle(edge: Edge): void {
    const [ofLot, ofAgent] = [this.matches[edge.lot], this.matches[edge.agent]];
    if (ofAgent.length > 0) {
      ofLot[ofLot.lastIndexOf(edge)] = ofLot[ofLot.length - 1];
      ofLot.pop();
      ofAgent.pop();
      this.value -= edge.value;
    } else {
      ofLot.push(edge);
      ofAgent.push(edge);
      this.value += edge.value;
    }
  }

  /** Matches a spare copy along the shortest alternating path, or brings its dual down to zero. */
  private settle(root: number): void {
    const { copies, duals, distances, matches, reachedBy, visited } = this;
    if (duals[root] === 0) return;
    const [near, far, frontier]: number[][] = [[root], [], []];
    // The path ends at a near vertex that gives up a match, or at a far one with a spare copy.
    let [end, length] = [root, Infinity];
    const visit = (side: number[], vertex: number, distance: number): void => {
      side.push(vertex);
      visited[vertex] = 1;
      distances[vertex] = distance;
    };
    for (let scanned = 0, distance = (distances[root] = 0); ;) {
      for (; scanned < near.length && distance < length; scanned++) {
        const vertex = near[scanned];
        if (distance + duals[vertex] < length) [end, length] = [vertex, distance + duals[vertex]];
        // A lot's other agents lead only back to it.
        for (const { agent } of matches[vertex])
          if (agent !== vertex && !visited[agent]) visit(far, agent, distance);
        for (const edge of this.edges[vertex]) {
          const other = across(edge, vertex);
          const through = distance + duals[vertex] + duals[other] - edge.value;
          if (through >= length || through >= distances[other] || copies[other] === 0) continue;
          if (distances[other] === Infinity) frontier.push(other);
          distances[other] = through;
          reachedBy[other] = edge;
          if (matches[other].length < copies[other]) [end, length] = [other, through];
        }
      }
      let next = -1;
      distance = length;
      for (const vertex of frontier)
        if (!visited[vertex] && distances[vertex] < distance) [next, distance] = [vertex, distances[vertex]];
      if (next < 0) break;
      visit(far, next, distance);
      for (const edge of matches[next]) {
        reachedBy[across(edge, next)] = edge;
        visit(near, across(edge, next), distance);
      }
    }
    const givesUp = visited[end] === 1;
    for (const vertex of near) this.shift(vertex, distances[vertex] - length);
    for (const vertex of far) this.shift(vertex, length - distances[vertex]);
    for (const vertex of frontier) distances[vertex] = Infinity;
    this.augment(root, end, givesUp);
  }

  private shift(vertex: number, change: number): void {
    if (change !== 0) this.note(vertex);
    this.duals[vertex] += change;
    this.distances[vertex] = Infinity;
    this.visited[vertex] = 0;
  }

  /** The path's edges are matched and unmatched in turn. An agent must lose one before it gains the other. */
  private augment(root: number, end: number, givesUp: boolean): void {
    const [lost, gained]: Edge[][] = [[], []];
    for (let vertex = end, losing = givesUp; vertex !== root; losing = !losing) {
      const edge = this.reachedBy[vertex] as Edge;
      (losing ? lost : gained).push(edge);
      vertex = across(edge, vertex);
    }
    for (const edge of lost) this.change(edge);
    for (const edge of gained) this.change(edge);
  }
}

// Section 2.4.1.
import { cliqueCuts } from '../packing/cliqueCuts.ts';
import { depthOf, rowsOf, withCuts } from '../packing/cuts.ts';
import { entriesOf, roomLeft } from '../packingModel.ts';
import type { Cut } from '../packingModel.ts';
import { throwIfStopped } from '../solver.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface CutFamily extends Technique {
  /** Cuts that every packing of the node's open bids satisfies. */
  separate(node: Subproblem, levels: Float64Array): Cut[];
}

const MOST_SEEDS = 30;
const LONGEST_HOLE = 15;
const LARGEST_BASIS = 300;
const NEAR = 1e-9;

const seedsOf = (node: Subproblem): number[] => [...node.lp.fractional().ids].slice(0, MOST_SEEDS);

function cutOf(terms: Iterable<readonly [column: number, units: number]>, capacity: number): Cut {
  const sorted = [...terms].filter(([, units]) => units > 0).sort((a, b) => a[0] - b[0]);
  return { columns: sorted.map((term) => term[0]), units: sorted.map((term) => term[1]), capacity };
}

function cliques(node: Subproblem, levels: Float64Array): Cut[] {
  const open = new Set(node.open);
  const rows = rowsOf(node.model).map(({ columns, units, capacity }) =>
    cutOf(
      columns.flatMap((column, k) => (open.has(column) ? [[column, units[k]] as const] : [])),
      capacity,
    ),
  );
  return cliqueCuts(node.model, rows, seedsOf(node), levels, levels);
}

/** The shortest odd cycle through a bid, where an edge is as long as its two ends fall short of 1. */
function oddCycle(
  start: number,
  rivals: ReadonlyMap<number, readonly number[]>,
  levelOf: (bid: number) => number,
): number[] {
  const frontier = new Map([[2 * start, { length: 0, walk: [start] }]]);
  const done = new Set<number>();
  while (frontier.size > 0) {
    const [state, { length, walk }] = [...frontier].reduce((a, b) => (b[1].length < a[1].length ? b : a));
    if (state === 2 * start + 1) return walk.slice(1);
    frontier.delete(state);
    done.add(state);
    for (const other of rivals.get(state >> 1) ?? []) {
      const [next, through] = [
        2 * other + 1 - (state & 1),
        length + Math.max(1 - levelOf(state >> 1) - levelOf(other), 0) + 1e-6,
      ];
      if (through < 1 && !done.has(next) && through < (frontier.get(next)?.length ?? Infinity))
        frontier.set(next, { length: through, walk: [...walk, other] });
    }
  }
  return [];
}

/** Lifts one bid after another, each by as much as the heaviest packing beside it leaves. */
function oddHoles(node: Subproblem, levels: Float64Array): Cut[] {
  const { graph, open } = node;
  const fractional = new Set(Array.from(node.lp.fractional().ids, (column) => open.indexOf(column)));
  const rivals = new Map(
    [...fractional].map((bid) => [bid, [...graph.rivalsOf(bid)].filter((other) => fractional.has(other))]),
  );
  return [...fractional].slice(0, MOST_SEEDS).flatMap((start) => {
    throwIfStopped(node.problem.deadline);
    const hole = oddCycle(start, rivals, (bid) => levels[open[bid]]);
    if (hole.length < 3 || hole.length > LONGEST_HOLE || new Set(hole).size < hole.length) return [];
    const capacity = (hole.length - 1) / 2;
    const members = hole.map((bid) => ({ bid, units: 1, rivals: graph.rivalsOf(bid) }));
    const heaviest = ([first, ...rest]: typeof members): number =>
      rest.length === 0 ? first.units : Math.max(heaviest(rest), first.units + beside(rest, first.bid));
    const beside = (among: typeof members, bid: number): number => {
      throwIfStopped(node.problem.deadline);
      const free = among.filter((member) => !member.rivals.has(bid));
      return free.length === 0 ? 0 : heaviest(free);
    };
    const candidates = [...open.keys()].filter(
      (bid) => !hole.includes(bid) && members.filter((member) => member.rivals.has(bid)).length >= 3,
    );
    for (const bid of candidates.sort((a, b) => levels[open[b]] - levels[open[a]]).slice(0, MOST_SEEDS)) {
      const units = capacity - beside(members, bid);
      if (units > 0) members.push({ bid, units, rivals: graph.rivalsOf(bid) });
    }
    return cutOf(
      members.map(({ bid, units }) => [open[bid], units]),
      capacity,
    );
  });
}

function inverted(matrix: number[][]): number[][] | undefined {
  const size = matrix.length;
  const rows = matrix.map((row, index) => [...row, ...row.map((_, k) => Number(k === index))]);
  for (let step = 0; step < size; step++) {
    const best = rows.reduce(
      (chosen, row, k) => (k > step && Math.abs(row[step]) > Math.abs(rows[chosen][step]) ? k : chosen),
      step,
    );
    [rows[step], rows[best]] = [rows[best], rows[step]];
    const pivot = rows[step][step];
    if (Math.abs(pivot) < NEAR) return undefined;
    const pivotal = (rows[step] = rows[step].map((entry) => entry / pivot));
    for (const [k, row] of rows.entries())
      if (k !== step && row[step] !== 0) rows[k] = row.map((entry, j) => entry - row[step] * pivotal[j]);
  }
  return rows.map((row) => row.slice(size));
}

/** The rows, times the fractional parts of a row of the basis's inverse, rounded down. Any such factors give a valid cut. */
function gomory(node: Subproblem, levels: Float64Array): Cut[] {
  const { basicColumns, tightRows } = node.lp.save();
  if (basicColumns.length > LARGEST_BASIS) return [];
  const model = withCuts(node.problem.model, node.cuts);
  const room = roomLeft(model, node.path);
  const entries = Array.from(basicColumns, (column) => new Map(entriesOf(model, column)));
  const inverse = inverted(Array.from(tightRows, (row) => entries.map((column) => column.get(row) ?? 0)));
  return seedsOf(node).flatMap((seed) => {
    const factors = new Float64Array(room.length);
    inverse?.[basicColumns.indexOf(seed)]?.forEach(
      (entry, k) => (factors[tightRows[k]] = Math.max(entry - Math.floor(entry + NEAR), 0)),
    );
    let capacity = factors.reduce((total, factor, row) => total + factor * room[row], 0);
    if (capacity > 1e5) return [];
    const terms = Array.from(node.open, (column) => {
      let units = 0;
      for (let k = model.starts[column]; k < model.starts[column + 1]; k++)
        units += factors[model.rows[k]] * model.units[k];
      if (levels[column] < 1 - NEAR) return [column, Math.floor(units + NEAR)] as const;
      // A bid at 1 is rounded up, with its own bound.
      capacity += Math.max(Math.ceil(units - NEAR) - units, 0);
      return [column, Math.ceil(units - NEAR)] as const;
    });
    return cutOf(terms, Math.floor(capacity + 2 * NEAR * (terms.length + 1)));
  });
}

export const CUT_FAMILIES: readonly CutFamily[] = [
  { id: 'clique', name: 'Cliques', needsLp: true, separate: cliques },
  { id: 'odd-hole', name: 'Lifted odd holes', needsLp: true, separate: oddHoles },
  { id: 'gomory', name: 'Gomory', needsLp: true, separate: gomory },
];

const A_ROUND = 10;
const MOST_CUTS = 100;

/** Adds the deepest cuts of each family, for as many rounds as find any. */
export function tighten(node: Subproblem, families: readonly CutFamily[], rounds: number): void {
  for (let round = 0; round < rounds && node.cuts.length < MOST_CUTS; round++) {
    const { levels } = node;
    const cuts = families.flatMap((family) => {
      const distinct = new Map(
        family.separate(node, levels).map((cut) => [`${cut.columns.join()} ${cut.units.join()}`, cut]),
      );
      const deep = [...distinct.values()]
        .filter((cut) => depthOf(cut, levels) > 0.01)
        .sort((a, b) => depthOf(b, levels) - depthOf(a, levels))
        .slice(0, A_ROUND);
      node.problem.log.fire(family.id, deep.length);
      return deep;
    });
    if (cuts.length === 0) return;
    node.addCuts(cuts);
  }
}

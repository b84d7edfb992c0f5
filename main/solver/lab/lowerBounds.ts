// Section 2.5.
import { PartSolve } from '../packing/partSolve.ts';
import { relax } from '../packing/root.ts';
import { fits, packInTurn, roomLeft, take, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import { packingFrom, partOf, valuesIn } from '../parts.ts';
import { throwIfStopped } from '../solver.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface LowerBound extends Technique {
  /** It is tried at one node in this many. */
  readonly every: number;
  /** A packing of the node's open bids. `known` is the best so far. */
  find(node: Subproblem, known: Packing): Packing;
}

/** Local branching's k, and how many additions it tries at each depth. */
const MOST_CHANGES = 7;
const WIDTH = 4;
const RINS_WORK = 2e7;

function rounding(node: Subproblem): Packing {
  const { ids, amounts } = node.lp.support();
  const order = [...ids.keys()].sort((a, b) => amounts[b] - amounts[a]).map((k) => ids[k]);
  const used = new Set(order);
  return packInTurn(node.model, [...order, ...node.open.filter((column) => !used.has(column))]);
}

function diving(node: Subproblem): Packing {
  const { log, deadline } = node.problem;
  const lp = node.lp.clone();
  try {
    const before = lp.taken().length;
    for (let { ids, amounts } = lp.fractional(); ids.length > 0; { ids, amounts } = lp.fractional()) {
      lp.take(ids[amounts.indexOf(Math.max(...amounts))]);
      log.lpSolves++;
      relax(lp, -Infinity, deadline);
    }
    return packInTurn(node.model, [...lp.taken().subarray(before), ...lp.support().ids]);
  } finally {
    lp.dispose();
  }
}

/** A tree search among the packings that differ from the known one in a few bids. */
function localBranching(node: Subproblem, known: Packing): Packing {
  const [{ model }, { values, deadline }] = [node, node.problem];
  let best =
    known.length > 0
      ? known
      : packInTurn(
          model,
          node.open.toSorted((a, b) => values[b] - values[a]),
        );
  const explore = (packing: Packing, touched: ReadonlySet<number>): void => {
    throwIfStopped(deadline);
    if (valueOf(packing, values) > valueOf(best, values)) best = packing;
    const room = roomLeft(model, packing);
    const holders = new Map<number, number>();
    for (const column of packing)
      if (!touched.has(column))
        for (const row of model.rows.subarray(model.starts[column], model.starts[column + 1]))
          holders.set(row, column);
    const winning = new Set(packing);
    const moves = [...node.open]
      .filter((column) => !touched.has(column) && !winning.has(column))
      .flatMap((column) => {
        const out = new Set<number>();
        for (let k = model.starts[column]; k < model.starts[column + 1]; k++)
          if (model.units[k] > room[model.rows[k]]) out.add(holders.get(model.rows[k]) ?? -1);
        if (out.has(-1) || touched.size + out.size >= MOST_CHANGES) return [];
        return { column, out: [...out], gain: values[column] - valueOf([...out], values) };
      });
    for (const { column, out } of moves.sort((a, b) => b.gain - a.gain).slice(0, WIDTH)) {
      const freed = room.slice();
      for (const leaving of out) take(model, leaving, freed, -1);
      if (fits(model, column, freed))
        explore(
          [...packing.filter((kept) => !out.includes(kept)), column],
          new Set([...touched, column, ...out]),
        );
    }
  };
  explore(best, new Set());
  return best;
}

/** Fixes the bids on which the known packing and the relaxation agree, and searches the rest briefly. */
function rins(node: Subproblem, known: Packing): Packing {
  const [{ values, deadline }, { levels }] = [node.problem, node];
  const chosen = new Set(known.length > 0 ? known : rounding(node));
  const fixed = [...chosen].filter((column) => levels[column] > 1 - 1e-6);
  const rest = { ...node.model, capacities: roomLeft(node.model, fixed) };
  const free = [...node.open].filter(
    (column) =>
      Math.abs(levels[column] - Number(chosen.has(column))) > 1e-6 && fits(rest, column, rest.capacities),
  );
  if (free.length === 0) return [...chosen];
  const part = partOf(rest, free);
  const solve = new PartSolve(part.model, valuesIn(part, values), deadline, {});
  try {
    solve.advance(RINS_WORK);
    return [...fixed, ...packingFrom(part, solve.incumbent.packing)];
  } finally {
    solve.dispose();
  }
}

export const LOWER_BOUNDS: readonly LowerBound[] = [
  { id: 'rounding', name: 'LP rounding', needsLp: true, every: 1, find: rounding },
  { id: 'diving', name: 'Diving', needsLp: true, every: 50, find: diving },
  { id: 'local-branching', name: 'Local branching', every: 200, find: localBranching },
  { id: 'rins', name: 'RINS', needsLp: true, every: 50, find: rins },
];

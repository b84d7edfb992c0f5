// A dynamic program over every supply vector: the best value of the bidders so far, for each amount of each good.
import { bidListsOf } from '../bidLists.ts';
import type { Contender } from '../contest.ts';
import { ascending } from '../packingModel.ts';
import type { Packing, PackingModel } from '../packingModel.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';
import { gridOf } from './grid.ts';
import type { Grid } from './grid.ts';
import { TooManyVectors } from './tooManyVectors.ts';

type List = readonly number[];

/** For each supply vector, the place in `list` of the bid that is best there, from 1. Zero is no bid. */
interface Stage {
  readonly list: List;
  readonly choices: Uint8Array | Uint16Array | Uint32Array;
}

/** Lets one bid, which uses `offset`, improve `length` neighbouring supply vectors from `first` on. */
function improveRun(
  before: Float64Array,
  after: Float64Array,
  choices: Stage['choices'],
  first: number,
  length: number,
  offset: number,
  value: number,
  choice: number,
): void {
  for (let vector = first; vector < first + length; vector++) {
    const total = before[vector - offset] + value;
    if (total <= after[vector]) continue;
    after[vector] = total;
    choices[vector] = choice;
  }
}

/** Lists are added on top of each other, and the last ones can be taken off again. */
class Table {
  private readonly grid: Grid;
  private readonly values: Float64Array;
  private readonly deadline: Deadline;
  private readonly stages: Stage[] = [];
  private best: Float64Array;
  private spare: Float64Array;

  constructor(grid: Grid, values: Float64Array, deadline: Deadline) {
    this.grid = grid;
    this.values = values;
    this.deadline = deadline;
    this.best = new Float64Array(grid.vectors);
    this.spare = new Float64Array(grid.vectors);
  }

  /** The best packing of the lists so far, within the whole supply. */
  get packing(): Packing {
    const packing: number[] = [];
    let vector = this.grid.vectors - 1;
    for (const { list, choices } of this.stages.toReversed()) {
      if (choices[vector] === 0) continue;
      const column = list[choices[vector] - 1];
      packing.push(column);
      vector -= this.grid.offsets[column];
    }
    return ascending(packing);
  }

  add(lists: readonly List[]): void {
    const { vectors } = this.grid;
    for (const all of lists) {
      const list = all.filter((column) => this.values[column] > 0);
      if (list.length === 0) continue;
      const Choices = list.length < 2 ** 8 ? Uint8Array : list.length < 2 ** 16 ? Uint16Array : Uint32Array;
      const choices = new Choices(vectors);
      this.spare.set(this.best);
      list.forEach((column, place) => this.offer(column, place + 1, choices));
      [this.best, this.spare] = [this.spare, this.best];
      this.stages.push({ list, choices });
    }
  }

  /** Calls `visit` with the lists added, and takes them off again. */
  withAdded(lists: readonly List[], visit: () => void): void {
    const [best, depth] = [this.best.slice(), this.stages.length];
    this.add(lists);
    visit();
    this.best = best;
    this.stages.length = depth;
  }

  /** Goes through the supply vectors in which a bid fits, like an odometer. The first good's amounts are neighbours. */
  private offer(column: number, choice: number, choices: Stage['choices']): void {
    throwIfStopped(this.deadline);
    const { sizes, strides, offsets } = this.grid;
    const offset = offsets[column];
    const spans = sizes.map((size, good) => size - (Math.floor(offset / strides[good]) % size));
    const counts = sizes.map(() => 0);
    for (let first = offset; ;) {
      improveRun(this.best, this.spare, choices, first, spans[0] ?? 1, offset, this.values[column], choice);
      let good = 1;
      for (; good < sizes.length && ++counts[good] === spans[good]; good++) {
        first -= (spans[good] - 1) * strides[good];
        counts[good] = 0;
      }
      if (good >= sizes.length) return;
      first += strides[good];
    }
  }
}

export const tableSearch: Contender = {
  id: 'table',
  *search({ model, values, deadline, options, incumbent }) {
    const grid = gridOf(model);
    if (!grid) throw new TooManyVectors();
    // A table tells nothing until it is full, so it pays for all its work beforehand, while the others carry on.
    yield grid.work;
    options.onSearch?.('table');
    const table = new Table(grid, values, deadline);
    table.add(bidListsOf(model).lists);
    incumbent.offer(table.packing);
  },
};

/**
 * The best packing without each one of the `bidders`, who are given by their columns. Half of them are added
 * to the table while each of the other half is left out in turn, so n answers cost n log n additions.
 */
export function tabulateWithoutEach(
  model: PackingModel,
  values: Float64Array,
  bidders: readonly List[],
  deadline: Deadline,
  onResult: (packing: Packing, bidder: number) => void,
): void {
  const ownerOf = new Int32Array(values.length).fill(-1);
  bidders.forEach((columns, bidder) => columns.forEach((column) => (ownerOf[column] = bidder)));
  const owned = Map.groupBy(bidListsOf(model).lists, (list) => ownerOf[list[0]]);
  const listsOf = (from: number, to: number): List[] =>
    bidders.slice(from, to).flatMap((_, k) => owned.get(from + k) ?? []);
  const table = new Table(gridOf(model) as Grid, values, deadline);
  table.add(owned.get(-1) ?? []);
  const leaveOut = (from: number, to: number): void => {
    if (to - from === 1) return onResult(table.packing, from);
    const middle = (from + to) >> 1;
    table.withAdded(listsOf(middle, to), () => leaveOut(from, middle));
    table.withAdded(listsOf(from, middle), () => leaveOut(middle, to));
  };
  if (bidders.length > 0) leaveOut(0, bidders.length);
}

/** The work of `tabulateWithoutEach` for so many bidders, unless the model is too large for a table. */
export function workWithoutEach(model: PackingModel, bidders: number): number | undefined {
  const grid = gridOf(model);
  const share = Math.min(bidders / bidListsOf(model).lists.length, 1);
  return grid && grid.work * (1 + share * Math.log2(bidders));
}

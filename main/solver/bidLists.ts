import type { PackingModel } from './packingModel.ts';

/** A model seen by its bidders. */
export interface BidLists {
  /**
   * Every column is in one list, and at most one column of a list can be chosen. An XOR bidder has one list,
   * and an OR bidder has one for each tag and for each bid without a tag.
   */
  readonly lists: readonly (readonly number[])[];
  /** The rows that a choice of one column from each list can overfill, ascending. */
  readonly contested: readonly number[];
}

const known = new WeakMap<PackingModel, BidLists>();

function listsIn({ capacities, starts, rows, sharedRows }: PackingModel): number[][] {
  const lists: number[][] = [];
  const listOnRow = new Int32Array(capacities.length).fill(-1);
  for (let column = 0; column + 1 < starts.length; column++) {
    let exclusion = -1;
    for (let k = starts[column + 1] - 1; k >= starts[column] && rows[k] >= sharedRows; k--)
      if (capacities[rows[k]] === 1) exclusion = rows[k];
    if (exclusion < 0) lists.push([column]);
    else if (listOnRow[exclusion] < 0) listOnRow[exclusion] = lists.push([column]) - 1;
    else lists[listOnRow[exclusion]].push(column);
  }
  return lists;
}

function contestedRows({ capacities, starts, rows, units }: PackingModel, lists: number[][]): number[] {
  const room = capacities.slice();
  const lastList = new Int32Array(room.length).fill(-1);
  const mostInList = new Float64Array(room.length);
  lists.forEach((columns, list) => {
    for (const column of columns) {
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        const row = rows[k];
        const counted = lastList[row] === list ? mostInList[row] : 0;
        if (units[k] <= counted) continue;
        room[row] -= units[k] - counted;
        mostInList[row] = units[k];
        lastList[row] = list;
      }
    }
  });
  return [...room.keys()].filter((row) => room[row] < 0);
}

export function bidListsOf(model: PackingModel): BidLists {
  let bidLists = known.get(model);
  if (!bidLists) {
    const lists = listsIn(model);
    known.set(model, (bidLists = { lists, contested: contestedRows(model, lists) }));
  }
  return bidLists;
}

import { charge } from './inverse';
import { Program } from './program';
import { scratch } from './scratch';
import { Floats, Ints } from './vectors';

/** Shell's sort, by falling key. The lists are short. */
function sortByKeys(items: Ints, keys: Floats, count: i32): void {
  let gap = 1;
  while (gap < count / 6) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let next = gap; next < count; next++) {
      const item = items[next];
      const key = keys[next];
      let slot = next;
      for (; slot >= gap && keys[slot - gap] < key; slot -= gap) {
        items[slot] = items[slot - gap];
        keys[slot] = keys[slot - gap];
      }
      items[slot] = item;
      keys[slot] = key;
    }
  }
}

function fits(program: Program, column: i32, room: Floats): boolean {
  for (let k = program.columnStarts[column], end = program.columnStarts[column + 1]; k < end; k++) {
    if (program.columnUnits[k] > room[program.columnRows[k]]) return false;
  }
  return true;
}

export let roundedValue: f64 = 0;

/**
 * A packing near the solution: its columns by falling level, then whatever still fits, by reduced cost.
 * Puts the ids into `indices`, and gives their count.
 */
export function round(program: Program): i32 {
  const room = scratch.pivotColumn;
  const candidates = scratch.moreIndices;
  const keys = scratch.moreAmounts;
  room.copy(program.room, program.rows);
  scratch.indices.copy(program.taken, program.takenCount);
  let chosen = program.takenCount;
  roundedValue = program.offset;
  for (let pass = 0; pass < 2; pass++) {
    let count = 0;
    for (let column = 0; column < program.columns; column++) {
      if (pass === 0) roundedValue += program.lower[column] * program.values[column];
      const level = program.levels[column];
      if (level > 1e-6 !== (pass === 0) || !program.isFree(column) || program.values[column] <= 0) continue;
      if (pass === 1 && !fits(program, column, room)) continue;
      candidates[count] = column;
      keys[count++] = pass === 0 ? level : program.reducedCosts[column];
    }
    sortByKeys(candidates, keys, count);
    for (let next = 0; next < count; next++) {
      const column = candidates[next];
      if (!fits(program, column, room)) continue;
      for (let k = program.columnStarts[column]; k < program.columnStarts[column + 1]; k++) {
        room[program.columnRows[k]] -= program.columnUnits[k];
      }
      scratch.indices[chosen++] = program.columnIds[column];
      roundedValue += program.values[column];
    }
  }
  charge(24 * program.columns);
  return chosen;
}

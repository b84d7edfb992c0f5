import { roomLeft } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';

/** Some of a model's columns, with the rows that they can overfill, in a numbering of their own. */
export interface Part {
  readonly model: PackingModel;
  /** The whole model's column for each of the part's, ascending. */
  readonly columns: readonly number[];
}

/** Sets that can be joined, each named by one of its members. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let member = 0; member < size; member++) this.parents[member] = member;
  }

  nameOf(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    this.parents[this.nameOf(a)] = this.nameOf(b);
  }
}

/** `groups` are each ascending, and share no overfilled row. `room` is what all of their columns together leave. */
function partsOf(model: PackingModel, groups: readonly (readonly number[])[], room: Float64Array): Part[] {
  const { starts, rows, units } = model;
  // Layouts are cached for each model object, so a part that is the whole model is that same object.
  if (groups[0]?.length === starts.length - 1 && room.every((left) => left < 0))
    return [{ model, columns: groups[0] }];
  const owners = new Int32Array(room.length).fill(-1);
  const entries = new Int32Array(groups.length);
  groups.forEach((columns, group) => {
    for (const column of columns) {
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        if (room[rows[k]] >= 0) continue;
        owners[rows[k]] = group;
        entries[group]++;
      }
    }
  });
  const capacities = groups.map((): number[] => []);
  const renumbered = owners.map((group, row) =>
    group < 0 ? -1 : capacities[group].push(model.capacities[row]) - 1,
  );
  const sharedRows = new Int32Array(groups.length);
  for (const group of owners.subarray(0, model.sharedRows)) if (group >= 0) sharedRows[group]++;
  return groups.map((columns, group) => {
    const part = {
      capacities: new Float64Array(capacities[group]),
      starts: new Int32Array(columns.length + 1),
      rows: new Int32Array(entries[group]),
      units: new Float64Array(entries[group]),
      sharedRows: sharedRows[group],
    };
    let next = 0;
    for (let own = 0; own < columns.length; own++) {
      for (let k = starts[columns[own]]; k < starts[columns[own] + 1]; k++) {
        if (renumbered[rows[k]] < 0) continue;
        part.rows[next] = renumbered[rows[k]];
        part.units[next++] = units[k];
      }
      part.starts[own + 1] = next;
    }
    return { model: part, columns };
  });
}

/** Sets apart the columns that fit whichever of the others are chosen. */
export function byOpposition(
  model: PackingModel,
  columns: readonly number[],
): { unopposed: number[]; opposed: number[] } {
  const { starts, rows } = model;
  const room = roomLeft(model, columns);
  const [unopposed, opposed]: number[][] = [[], []];
  for (const column of columns) {
    let k = starts[column];
    while (k < starts[column + 1] && room[rows[k]] >= 0) k++;
    (k < starts[column + 1] ? opposed : unopposed).push(column);
  }
  return { unopposed, opposed };
}

export function partOf(model: PackingModel, columns: readonly number[]): Part {
  return partsOf(model, [columns], roomLeft(model, columns))[0];
}

/** The smallest parts of `columns` that compete for no row, and keep each of the `bundles` together. */
export function connectedParts(
  model: PackingModel,
  columns: readonly number[],
  bundles: Iterable<readonly number[]> = [],
): Part[] {
  const { starts, rows } = model;
  const room = roomLeft(model, columns);
  const sets = new DisjointSets(starts.length);
  for (const bundle of bundles) for (const column of bundle) sets.join(column, bundle[0]);
  const firstOnRow = new Int32Array(room.length).fill(-1);
  for (const column of columns) {
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      if (firstOnRow[rows[k]] < 0) firstOnRow[rows[k]] = column;
      else if (room[rows[k]] < 0) sets.join(column, firstOnRow[rows[k]]);
    }
  }
  return partsOf(model, [...Map.groupBy(columns, (column) => sets.nameOf(column)).values()], room);
}

export function valuesIn({ columns }: Part, values: Float64Array): Float64Array {
  const own = new Float64Array(columns.length);
  for (let column = 0; column < own.length; column++) own[column] = values[columns[column]];
  return own;
}

/** Those of the whole model's `chosen` columns that are in the part, in its numbering. */
export function packingIn({ columns }: Part, chosen: ReadonlySet<number>): Packing {
  const own: number[] = [];
  for (let column = 0; column < columns.length; column++) if (chosen.has(columns[column])) own.push(column);
  return own;
}

export function packingFrom({ columns }: Part, packing: Packing): Packing {
  return packing.map((column) => columns[column]);
}

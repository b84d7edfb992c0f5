// Turns conditions into packing rows, so that the fast searches can solve a model that has them.
//
// A bidder wins one of its bids or nothing. If "nothing" is a column too, exactly one of its columns is chosen, and
// adding the same number to all of them and to a row's limit changes nothing. That makes every coefficient positive:
// "at least 2 of at most 5 units" becomes "at most 3 units forgone". A bonus on each column of such a forced list
// makes sure that the best packing has one of them.
import { commonDivisor, sum } from '../../../shared/numbers/amounts.ts';
import { bidListsOf } from '../bidLists.ts';
import type { Row } from '../linearModel.ts';
import { buildModel, entriesOf, packInTurn } from '../packingModel.ts';
import type { Entry, Packing, PackingModel } from '../packingModel.ts';
import type { Term } from './conditions.ts';
import { linearFormOf } from './linearForm.ts';

export interface PackingForm {
  /** Its columns are the original ones, then the helpers, then one for "nothing" in each forced list. */
  readonly model: PackingModel;
  /** Each list ends in its column for nothing. */
  readonly forced: readonly (readonly number[])[];
  /** The columns that each helper stands for. */
  readonly sets: readonly (readonly number[])[];
  /** Some row cannot hold, whatever is chosen. */
  readonly isImpossible: boolean;
}

/** The search by bidders counts a row's units in 32 bits. */
const LARGEST_CAPACITY = 1e9;

interface PackingRow {
  readonly capacity: number;
  readonly terms: readonly Term[];
}

/** Too large a row is rounded down to coarser units. Every solution still obeys it, and the caller checks the answer. */
function reduced({ capacity, terms }: PackingRow): PackingRow {
  const exact = commonDivisor(terms.map((term) => term[1]));
  const unit = capacity / exact > LARGEST_CAPACITY ? Math.ceil(capacity / LARGEST_CAPACITY) : exact;
  const most = Math.floor(capacity / unit);
  return {
    capacity: most,
    terms: terms
      .map(([column, units]): Term => [column, Math.min(Math.floor(units / unit), most + 1)])
      .filter((term) => term[1] > 0),
  };
}

/** A row's sides, each as an upper limit. A term that reaches a floor on its own counts for no more than the floor. */
function upperLimitsOf({ terms, min, max }: Row): PackingRow[] {
  const most = min !== undefined && min > 0 && terms.every((term) => term[1] >= 0) ? min : Infinity;
  const negated = (): Term[] => terms.map(([column, coefficient]) => [column, -Math.min(coefficient, most)]);
  return [
    ...(max === undefined ? [] : [{ capacity: max, terms }]),
    ...(min === undefined ? [] : [{ capacity: -min, terms: negated() }]),
  ];
}

function converted(original: PackingModel): PackingForm {
  const { rows, links, sets } = linearFormOf(original);
  const bidCount = original.starts.length - 1;
  const lists = [...bidListsOf(original).lists, ...sets.map((_, helper) => [bidCount + helper])];
  const listOf = new Int32Array(bidCount + sets.length);
  lists.forEach((columns, list) => columns.forEach((column) => (listOf[column] = list)));
  const forced = new Map<number, readonly number[]>();

  const shifted = ({ capacity, terms }: PackingRow): PackingRow => {
    const shifts = new Map<number, number>();
    for (const [column, coefficient] of terms)
      if (-coefficient > (shifts.get(listOf[column]) ?? 0)) shifts.set(listOf[column], -coefficient);
    const units = new Map(terms);
    for (const [list, shift] of shifts) {
      const columns = forced.get(list) ?? [...lists[list], listOf.length + forced.size];
      forced.set(list, columns);
      for (const column of columns) units.set(column, (units.get(column) ?? 0) + shift);
    }
    return { capacity: capacity + sum(shifts.values()), terms: [...units] };
  };
  const [shared, linking] = [rows.filter((row) => !links.has(row)), [...links]].map((some) =>
    some.flatMap(upperLimitsOf).map(shifted),
  );
  const choices = [...forced.values()].map((columns) => ({
    capacity: 1,
    terms: columns.map((column): Term => [column, 1]),
  }));

  // The conditions join the shared rows. The forced lists' rows come next, since a column's first such row decides its list.
  const { sharedRows } = original;
  const capacities = [...original.capacities.subarray(0, sharedRows)];
  const columns = Array.from({ length: listOf.length + forced.size }, (): Entry[] => []);
  const copyRows = (isMeant: (row: number) => boolean, offset: number): void => {
    for (let column = 0; column < bidCount; column++)
      for (const [row, units] of entriesOf(original, column))
        if (isMeant(row)) columns[column].push([row + offset, units]);
  };
  const addRow = ({ capacity, terms }: PackingRow): void => {
    const row = capacities.push(capacity) - 1;
    for (const [column, units] of terms) columns[column].push([row, units]);
  };
  const isImpossible = shared.some(({ capacity }) => capacity < 0);
  copyRows((row) => row < sharedRows, 0);
  if (!isImpossible) shared.map(reduced).forEach(addRow);
  const allShared = capacities.length;
  choices.forEach(addRow);
  copyRows((row) => row >= sharedRows, capacities.length - sharedRows);
  for (const capacity of original.capacities.subarray(sharedRows)) capacities.push(capacity);
  linking.map(reduced).forEach(addRow);
  return {
    model: buildModel(capacities, columns, allShared),
    forced: [...forced.values()],
    sets,
    isImpossible,
  };
}

const known = new WeakMap<PackingModel, PackingForm>();

/** It is kept for each model, so that one solve's warm start suits the next. */
export function packingFormOf(model: PackingModel): PackingForm {
  let form = known.get(model);
  if (!form) known.set(model, (form = converted(model)));
  return form;
}

/** The form's packing for a choice of the original columns, as far as it fits. */
export function extended({ model, forced, sets }: PackingForm, packing: Packing): Packing {
  const chosen = new Set(packing);
  const firstHelper = model.starts.length - 1 - forced.length - sets.length;
  sets.forEach((set, helper) => set.some((column) => chosen.has(column)) && chosen.add(firstHelper + helper));
  return packInTurn(model, [...chosen, ...forced.map((columns) => columns[columns.length - 1])]);
}

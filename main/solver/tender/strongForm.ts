// A tender's model as rows over its columns and its helpers. A helper stands for "this supplier wins something".
import { linearFormOf } from '../conditions/linearForm.ts';
import type { LinearModel, Row, Term } from '../linearModel.ts';
import { buildModel, entriesOf } from '../packingModel.ts';
import type { PackingModel } from '../packingModel.ts';

export interface StrongForm {
  /** The helpers are numbered from here. */
  readonly columns: number;
  /** The columns that each helper stands for. */
  readonly sets: readonly (readonly number[])[];
  readonly rows: readonly Row[];
  /** Whether some row counts helpers alone, as a limit on the number of winners does. */
  readonly countsHelpers: boolean;
}

/** For each helper: 0, 1, or `FREE`. */
export type Fixings = Int8Array;
export const FREE = -1;

const totalOf = (terms: readonly Term[]): number => terms.reduce((total, term) => total + term[1], 0);

function termsByRow(model: PackingModel, columns: Iterable<number>): Map<number, Term[]> {
  const byRow = new Map<number, Term[]>();
  for (const column of columns) {
    for (const [row, units] of entriesOf(model, column)) {
      if (!byRow.has(row)) byRow.set(row, []);
      byRow.get(row)?.push([column, units]);
    }
  }
  return byRow;
}

/**
 * A supplier that wins by a fraction may use only that fraction of each lot and of its own capacity. That is far
 * tighter than tying each bid to the helper, which is still done for a bid that fills no row.
 */
function linksOf(model: PackingModel, set: readonly number[], helper: number): Row[] {
  const { capacities } = model;
  const untied = new Set(set);
  const rows: Row[] = [];
  for (const [row, terms] of termsByRow(model, set)) {
    if (totalOf(terms) < capacities[row]) continue;
    rows.push({ terms: [...terms, [helper, -capacities[row]]], max: 0 });
    for (const [column, units] of terms) if (units === capacities[row]) untied.delete(column);
  }
  return [
    ...rows,
    ...Array.from(untied, (column): Row => ({
      terms: [
        [column, 1],
        [helper, -1],
      ],
      max: 0,
    })),
  ];
}

/** A lot's cap and its floor become one equation. */
function merged(rows: readonly Row[]): Row[] {
  return Array.from(Map.groupBy(rows, ({ terms }) => terms.join()).values(), (alike) => ({
    terms: alike[0].terms,
    min: Math.max(...alike.map(({ min = -Infinity }) => min)),
    max: Math.min(...alike.map(({ max = Infinity }) => max)),
  }));
}

const known = new WeakMap<PackingModel, StrongForm>();

function build(model: PackingModel): StrongForm {
  const { rows, links, sets } = linearFormOf(model);
  const columns = model.starts.length - 1;
  const linked = new Set(Array.from(links, ({ terms }) => terms[terms.length - 1][0]));
  const packing = Array.from(termsByRow(model, Array(columns).keys()), ([row, terms]) => ({
    terms,
    max: model.capacities[row],
  }));
  const own = rows.filter((row) => !links.has(row));
  return {
    columns,
    sets,
    rows: merged([
      ...packing.filter(({ terms, max }) => totalOf(terms) > max),
      ...own,
      ...[...linked].flatMap((helper) => linksOf(model, sets[helper - columns], helper)),
    ]),
    countsHelpers: own.some(({ terms }) => terms.length > 1 && terms.every(([column]) => column >= columns)),
  };
}

export function strongFormOf(model: PackingModel): StrongForm {
  let form = known.get(model);
  if (!form) known.set(model, (form = build(model)));
  return form;
}

/** Also fixes at 0 each helper for which a row of helpers has no room left. */
export function withFixing(
  { columns, rows }: StrongForm,
  fixings: Fixings,
  helper: number,
  level: number,
): Fixings {
  const next = fixings.with(helper, level);
  for (const { terms, max = Infinity } of level === 1 ? rows : []) {
    if (!terms.every(([column, coefficient]) => column >= columns && coefficient > 0)) continue;
    const room = max - totalOf(terms.filter(([column]) => next[column - columns] === 1));
    for (const [column, coefficient] of terms)
      if (next[column - columns] === FREE && coefficient > room) next[column - columns] = 0;
  }
  return next;
}

/** The model in which only the `open` columns can be chosen. Those are numbered afresh, and the free helpers after them. */
export function restricted(
  { columns, rows }: StrongForm,
  open: readonly number[],
  fixings: Fixings,
): LinearModel {
  const free = [...fixings.keys()].filter((helper) => fixings[helper] === FREE);
  const places = new Int32Array(columns + fixings.length).fill(-1);
  [...open, ...free.map((helper) => columns + helper)].forEach((column, place) => (places[column] = place));
  const kept = rows.flatMap(({ terms, min = -Infinity, max = Infinity }): Row[] => {
    const fixed = totalOf(terms.filter(([column]) => column >= columns && fixings[column - columns] === 1));
    const left = terms
      .filter(([column]) => places[column] >= 0)
      .map(([column, coefficient]): Term => [places[column], coefficient]);
    const [least, most] = [-1, 1].map((sign) => fixed + totalOf(left.filter((term) => sign * term[1] > 0)));
    return least >= min && most <= max ? [] : [{ terms: left, min: min - fixed, max: max - fixed }];
  });
  return {
    packingRows: buildModel(
      [],
      open.map(() => []),
    ),
    rows: kept,
    helpers: free.map(() => ({ kind: 'whole', min: 0, max: 1 })),
  };
}

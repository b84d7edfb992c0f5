import { bidListsOf } from '../bidLists.ts';
import type { LinearModel, Row } from '../linearModel.ts';
import type { PackingModel } from '../packingModel.ts';
import type { Term } from './conditions.ts';

/** A model with conditions as a linear model. Each helper column stands for "any of these columns is chosen". */
export interface LinearForm extends LinearModel {
  /** The columns that each helper stands for. */
  readonly sets: readonly (readonly number[])[];
  /** Those of the rows that keep a helper at 1 while one of its columns is chosen. */
  readonly links: ReadonlySet<Row>;
}

interface Helper {
  readonly column: number;
  readonly set: readonly number[];
  /** Whether some condition would gain from a helper that is too low, and whether one would from one too high. */
  gainsLow: boolean;
  gainsHigh: boolean;
}

const known = new WeakMap<PackingModel, LinearForm>();

function linearised(model: PackingModel): LinearForm {
  const { conditions = [], ...packingRows } = model;
  const helpers = new Map<string, Helper>();
  const rows = conditions.map(({ terms, anyOf, min, max }): Row => {
    const own = new Map<Helper, number>();
    for (const { columns: set, coefficient } of anyOf) {
      const key = set.join();
      const helper = helpers.get(key) ?? {
        column: model.starts.length - 1 + helpers.size,
        set,
        gainsLow: false,
        gainsHigh: false,
      };
      helpers.set(key, helper);
      own.set(helper, (own.get(helper) ?? 0) + coefficient);
    }
    for (const [helper, coefficient] of own) {
      helper.gainsLow ||= (coefficient > 0 ? max : min) !== undefined;
      helper.gainsHigh ||= (coefficient > 0 ? min : max) !== undefined;
    }
    return {
      terms: [...terms, ...[...own].map(([{ column }, coefficient]): Term => [column, coefficient])],
      min,
      max,
    };
  });

  const listOf = new Int32Array(model.starts.length - 1);
  bidListsOf(model).lists.forEach((columns, list) => columns.forEach((column) => (listOf[column] = list)));
  const lessHelper = (columns: readonly number[], helper: number): Term[] => [
    ...columns.map((column): Term => [column, 1]),
    [helper, -1],
  ];
  const links = new Set<Row>();
  for (const { column, set, gainsLow, gainsHigh } of helpers.values()) {
    if (gainsHigh) rows.push({ terms: lessHelper(set, column), min: 0 });
    // At most one column of a list is chosen, so one row serves the whole list.
    for (const columns of gainsLow ? Map.groupBy(set, (each) => listOf[each]).values() : [])
      links.add({ terms: lessHelper(columns, column), max: 0 });
  }
  const sets = [...helpers.values()].map(({ set }) => set);
  return {
    packingRows,
    rows: [...rows, ...links],
    helpers: sets.map(() => ({ kind: 'whole', min: 0, max: 1 })),
    sets,
    links,
  };
}

export function linearFormOf(model: PackingModel): LinearForm {
  let form = known.get(model);
  if (!form) known.set(model, (form = linearised(model)));
  return form;
}

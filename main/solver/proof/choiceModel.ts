// The model that a certificate's proofs are about: pick one option of each choice, within the capacity of each row.
// The checker works exactly. This copy is in floating point, and errs only toward keeping an option.

export interface ChoiceModel {
  /** By option: its choice, and where its entries start in `rows` and `units`. No entry is negative. */
  readonly choiceOf: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly units: Float64Array;
  readonly capacities: Float64Array;
  /** Whole numbers. The proof shows that no allocation is worth `goal`. */
  readonly values: Float64Array;
  readonly goal: number;
}

/** A case of a proof. */
export interface Case {
  /** The open options of each choice that is not yet settled. */
  readonly lists: readonly Int32Array[];
  /** What the settled choices leave of each row, and what they are worth. */
  readonly room: Float64Array;
  readonly worth: number;
  readonly settled?: { readonly options: readonly number[]; readonly earlier: Case['settled'] };
}

/** Finds the prices that bound a case, and where to split it. */
export interface Guide {
  /** One for each row. `earlier` are those of the case around this one. */
  pricesFor(node: Case, earlier: Float64Array): Float64Array;
  /** The options to suppose in turn, all of one choice, which keeps at least one other. */
  split(node: Case, prices: Float64Array): readonly number[];
  dispose?(): void;
}

export function settledIn({ settled }: Case): number[] {
  const options: number[] = [];
  for (let link = settled; link; link = link.earlier) for (const option of link.options) options.push(option);
  return options;
}

/** Settles the choices with one option left, and strikes what no longer fits. Undefined if a choice is left with none. */
export function narrowed({ starts, rows, units, values }: ChoiceModel, node: Case): Case | undefined {
  const room = node.room.slice();
  const options: number[] = [];
  let { worth } = node;
  for (const list of node.lists) {
    if (list.length !== 1) continue;
    const option = list[0];
    options.push(option);
    worth += values[option];
    for (let k = starts[option]; k < starts[option + 1]; k++)
      if ((room[rows[k]] -= units[k]) < 0) return undefined;
  }
  const lists: Int32Array[] = [];
  for (const list of node.lists) {
    if (list.length === 1) continue;
    const fitting: number[] = [];
    for (let place = 0; place < list.length; place++) {
      const option = list[place];
      const end = starts[option + 1];
      let k = starts[option];
      while (k < end && units[k] <= room[rows[k]]) k++;
      if (k === end) fitting.push(option);
    }
    if (fitting.length === 0) return undefined;
    lists.push(fitting.length === list.length ? list : new Int32Array(fitting));
  }
  return { lists, room, worth, settled: { options, earlier: node.settled } };
}

export function surplusOf(
  { starts, rows, units, values }: ChoiceModel,
  option: number,
  prices: Float64Array,
): number {
  let surplus = values[option];
  for (let k = starts[option], end = starts[option + 1]; k < end; k++) surplus -= units[k] * prices[rows[k]];
  return surplus;
}

/** No allocation of the case is worth more. It leaves each open option's surplus in `surpluses`. */
export function boundAt(
  model: ChoiceModel,
  { lists, room, worth }: Case,
  prices: Float64Array,
  surpluses: Float64Array,
): number {
  let bound = worth;
  for (let row = 0; row < room.length; row++) bound += room[row] * prices[row];
  let size = Math.abs(worth) + Math.abs(bound);
  for (const list of lists) {
    let best = -Infinity;
    for (let place = 0; place < list.length; place++) {
      const surplus = (surpluses[list[place]] = surplusOf(model, list[place], prices));
      if (surplus > best) best = surplus;
    }
    bound += best;
    size += Math.abs(best);
  }
  // This covers the rounding of every sum above.
  return bound + 1e-13 * (size + Math.abs(model.goal)) + 1e-9;
}

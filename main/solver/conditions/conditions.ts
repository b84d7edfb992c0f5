// The rows of a model that are no packing rows, such as floors. Dropping a column can break one.
export type Term = readonly [column: number, coefficient: number];

/** The sum of the chosen columns' terms lies between `min` and `max`. A side that is left out is open. */
export interface Condition {
  /** Coefficients are whole, and of either sign. No column has more than one term. */
  readonly terms: readonly Term[];
  /** Each of these adds its coefficient once, if any of its columns is chosen. */
  readonly anyOf: readonly { readonly columns: readonly number[]; readonly coefficient: number }[];
  readonly min?: number;
  readonly max?: number;
}

/** No choice of columns obeys a model's conditions. */
export class NoAllocation extends Error {
  constructor() {
    super('No allocation obeys the rules.');
  }
}

/** Gives undefined in place of `NoAllocation`. */
export async function ifFeasible<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof NoAllocation) return undefined;
    throw error;
  }
}

function totalOf({ terms, anyOf }: Condition, chosen: ReadonlySet<number>): number {
  let total = 0;
  for (const term of terms) if (chosen.has(term[0])) total += term[1];
  for (const { columns, coefficient } of anyOf)
    if (columns.some((column) => chosen.has(column))) total += coefficient;
  return total;
}

export function obeys(conditions: readonly Condition[] | undefined, columns: readonly number[]): boolean {
  const chosen = new Set(columns);
  return (conditions ?? []).every((condition) => {
    const total = totalOf(condition, chosen);
    return total >= (condition.min ?? -Infinity) && total <= (condition.max ?? Infinity);
  });
}

/** What is left of a condition for the other columns, once the `taken` ones are chosen. */
export function conditionBeside(condition: Condition, taken: ReadonlySet<number>): Condition {
  const { terms, anyOf, min, max } = condition;
  const total = totalOf(condition, taken);
  return {
    terms: terms.filter(([column]) => !taken.has(column)),
    anyOf: anyOf.filter(({ columns }) => !columns.some((column) => taken.has(column))),
    min: min === undefined ? min : min - total,
    max: max === undefined ? max : max - total,
  };
}

/** The same condition in another numbering, where each column has no, one or several columns in its place. */
export function renumbered(
  { terms, anyOf, min, max }: Condition,
  columnsFor: (column: number) => readonly number[],
): Condition {
  return {
    terms: terms.flatMap(([old, coefficient]) =>
      columnsFor(old).map((column): Term => [column, coefficient]),
    ),
    anyOf: anyOf.map(({ columns, coefficient }) => ({ columns: columns.flatMap(columnsFor), coefficient })),
    min,
    max,
  };
}

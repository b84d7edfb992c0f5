import type { Auction } from '../auction.ts';
import type { ConstraintRow } from './constraintKind.ts';
import { constraintsIn } from './constraints.ts';
import type { NamedConstraint } from './constraints.ts';

export interface NamedRow extends ConstraintRow {
  /** The constraint that states the row. */
  readonly source: NamedConstraint;
}

/** The rows of the constraints, by default in the user's order. A model takes `orderedConstraints` instead. */
export function constraintRowsOf({ goods, rules }: Auction, constraints = constraintsIn(rules)): NamedRow[] {
  return constraints.flatMap((source) =>
    source.kind.rows(source.constraint, goods).map((row) => ({ ...row, source })),
  );
}

/** A bid's index in the auction, and its coefficient in a row. */
export type Term = readonly [bid: number, coefficient: number];

/** Gives the terms of a row that are not zero. */
export function termLister({ bids }: Auction): (row: ConstraintRow) => Term[] {
  let indicesOf: Map<string, number[]> | undefined;
  const indicesFor = (bidder: string): number[] => {
    indicesOf ??= Map.groupBy(bids.keys(), (index) => bids[index].bidder);
    return indicesOf.get(bidder) ?? [];
  };
  return (row) =>
    (row.bidders?.flatMap(indicesFor) ?? [...bids.keys()])
      .filter((index) => bids[index].items.length > 0)
      .map((index): Term => [index, row.coefficientOf(bids[index])])
      .filter(([, coefficient]) => coefficient !== 0);
}
